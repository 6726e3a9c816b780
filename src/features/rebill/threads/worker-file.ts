import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../../platform/package-root';

/** The bundled command, which runs `worker.ts` when it is started in a thread. */
export const workerFile = (): string => join(PACKAGE_ROOT, 'dist/src/cli/main.js');
