// Finding and reading NestJS's six hundred files is half of a short command's time, so the command is one file.
const { execFileSync } = require('node:child_process');
const { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { dependencies } = require('../package.json');

const dist = join(__dirname, '../dist');
const worker = join(dist, 'src/features/rebill/threads/worker.js');
const bin = join(dist, 'src/cli/main.js');
const command = join(dist, 'src/cli/command.js');

/** What every command loads. Our other dependencies load from node_modules, when they are needed. */
function isBundled(path) {
  // NestJS asks for these only in its ValidationPipe and serializer, which we never use.
  if (['class-validator', 'class-transformer'].includes(path)) return false;
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
  return (
    ['@nestjs/common', '@nestjs/core', 'rxjs', 'class-validator', 'lru-cache'].includes(name) ||
    !(name in dependencies || name.startsWith('@nestjs/'))
  );
}

/** The server runs on the installed NestJS, and its errors must be of the classes that the command knows. */
const KEPT_APART = ['src/interfaces/http/server', 'events/values/error', 'src/platform/package-root'].map((file) =>
  join(dist, file),
);

const choose = (keptApart) => ({
  name: 'choose',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      if (!path.startsWith('.')) return isBundled(path) ? undefined : { external: true };
      const file = join(resolveDir, path);
      if (!keptApart.includes(file)) return undefined;
      return { path: relative(dirname(command), file).replaceAll('\\', '/'), external: true };
    }),
});

function licensesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
}

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  logLevel: 'warning',
};

/** V8 compiles a function when it first runs, so the bytecode is taken after a question has been answered. */
function storeBytecode() {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-build-'));
  const ledger = ['--ledger', join(folder, 'ledger.db')];
  const keep = `const { script, cache } = require(process.argv[1]);
    process.on('exit', () => fs.writeFileSync(cache, script.createCachedData()));`;
  try {
    execFileSync(process.execPath, [bin, 'init', ...ledger]);
    execFileSync(process.execPath, ['-e', keep, bin, 'rates', '--on', '2020-11-01', ...ledger]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

module.exports = async function bundleCommand() {
  const built = await Promise.all([
    build({
      ...COMMON,
      entryPoints: [join(dist, 'src/interfaces/cli/main.js')],
      outfile: command,
      banner: { js: '(function (require, __dirname, exports) {' },
      footer: { js: '})' },
      legalComments: 'none',
      plugins: [choose(KEPT_APART)],
    }),
    // A thread of rebill shares nothing with its parent, and is of no use until it has loaded.
    build({ ...COMMON, entryPoints: [worker], outfile: worker, allowOverwrite: true, plugins: [choose([])] }),
  ]);
  const inputs = built.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(dist, 'BUNDLED-LICENSES.txt'), licensesOf(inputs).join('\n\n'));
  copyFileSync(join(dist, 'src/interfaces/cli/launch.js'), bin);
  storeBytecode();
};
