const { execFileSync } = require('node:child_process');
const { chmodSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');
const bundleCommand = require('./bundle-command');

const root = join(__dirname, '..');

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Types are checked by `npm run typecheck`; leaving that out here halves the time of an install.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { cwd: root, stdio: 'inherit' });

buildSync({
  absWorkingDir: join(root, 'src/interfaces/web'),
  entryPoints: ['index.html', 'icon.svg', 'page.tsx', 'page.css'],
  loader: { '.html': 'copy', '.svg': 'copy' },
  outdir: join(root, 'dist/web'),
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox115', 'safari16.4'],
  logLevel: 'warning',
});

bundleCommand().then(() => chmodSync(join(root, 'dist/src/cli/main.js'), 0o755));
