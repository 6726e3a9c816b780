const { execFileSync } = require('node:child_process');
const { chmodSync, rmSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Types are checked by `npm run typecheck`; leaving that out here halves the time of an install.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { cwd: root, stdio: 'inherit' });
chmodSync(join(root, 'dist/src/cli/main.js'), 0o755);
