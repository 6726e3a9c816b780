// Finding and reading NestJS's six hundred files is half of a short command's time, so the command is one file.
const { readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { dependencies } = require('../package.json');

const dist = join(__dirname, '../dist');
const worker = join(dist, 'src/features/rebill/threads/worker.js');
const command = join(dist, 'src/cli/main.js');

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

module.exports = async function bundleCommand() {
  const built = await Promise.all([
    build({
      ...COMMON,
      entryPoints: [join(dist, 'src/interfaces/cli/main.js')],
      outfile: command,
      plugins: [choose(KEPT_APART)],
    }),
    // A thread of rebill shares nothing with its parent, and is of no use until it has loaded.
    build({ ...COMMON, entryPoints: [worker], outfile: worker, allowOverwrite: true, plugins: [choose([])] }),
  ]);
  const inputs = built.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(dist, 'BUNDLED-LICENSES.txt'), licensesOf(inputs).join('\n\n'));
};
