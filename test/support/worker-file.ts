// A thread cannot load TypeScript, so under jest the worker is bundled from its source when it is first needed.
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const ROOT = join(__dirname, '../..');
const FILE = join(tmpdir(), `ratebook-worker-${basename(ROOT)}-${process.env.JEST_WORKER_ID}.js`);
let isBuilt = false;

export function workerFile(): string {
  const options = {
    entryPoints: ['src/features/rebill/threads/worker.ts'],
    outfile: FILE,
    bundle: true,
    platform: 'node',
  };
  if (!isBuilt)
    execFileSync(process.execPath, ['-e', `require('esbuild').buildSync(${JSON.stringify(options)})`], { cwd: ROOT });
  isBuilt = true;
  return FILE;
}
