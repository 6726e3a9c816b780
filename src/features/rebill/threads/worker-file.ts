import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../../platform/package-root';

/** From the package's root, since the command is bundled into a file elsewhere. */
export const workerFile = (): string => join(PACKAGE_ROOT, 'dist/src/features/rebill/threads/worker.js');
