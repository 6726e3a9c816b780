import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../../platform/package-root';

/** The bundle that the build makes of `worker.ts`. */
export const workerFile = (): string => join(PACKAGE_ROOT, 'dist/src/cli/rebill-thread.js');
