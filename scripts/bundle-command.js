// Finding and reading NestJS's six hundred files is half of a short command's time, so the command is one file.
const { execFileSync } = require('node:child_process');
const { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { dependencies } = require('../package.json');

const dist = join(__dirname, '../dist');
const bin = join(dist, 'src/cli/main.js');
const command = join(dist, 'src/cli/command.js');

/** What every command loads. Our other dependencies load from node_modules, when they are needed. */
const EVERYWHERE = [
  ...['@nestjs/common', '@nestjs/core', 'reflect-metadata', 'rxjs'],
  ...['class-validator', 'commander', 'decimal.js', 'env-paths', 'fastest-levenshtein', 'lru-cache'],
];

function isBundled(path) {
  // NestJS asks for these only in its ValidationPipe and serializer, which we never use.
  if (['class-validator', 'class-transformer'].includes(path)) return false;
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
  return EVERYWHERE.includes(name) || !(name in dependencies || name.startsWith('@nestjs/'));
}

/** The server runs on the installed NestJS, and its errors must be of the classes that the command knows. */
const KEPT_APART = ['src/interfaces/http/server', 'events/values/error', 'src/platform/package-root'].map((file) =>
  join(dist, file),
);

const choose = {
  name: 'choose',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      if (!path.startsWith('.')) return isBundled(path) ? undefined : { external: true };
      const file = join(resolveDir, path);
      if (!KEPT_APART.includes(file)) return undefined;
      return { path: relative(dirname(command), file).replaceAll('\\', '/'), external: true };
    }),
};

/** Our dependencies load these at once, and no command uses them. They take a tenth of a question's time. */
const putOff = {
  name: 'put-off',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?(child_process|http)$/ }, ({ path, importer, namespace }) =>
      namespace === 'file' && /[\\/](commander|@nestjs)[\\/]/.test(importer) ? { path, namespace: 'later' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'later' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require('${path}')[key] });`,
      resolveDir: __dirname,
    }));
    bundler.onLoad({ filter: /@nestjs.*logger\.service\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /new Intl\.DateTimeFormat\([^)]*\)/,
        '{ format: (date) => $&.format(date) }',
      ),
    }));
  },
};

function licensesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
}

/** V8 compiles a function when it first runs, so the bytecode is taken after the commonest commands have run. */
function storeBytecode() {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-build-'));
  const [ledger, bills, out] = ['ledger.db', 'bills.csv', 'out.csv'].map((name) => join(folder, name));
  const keep = `const { script, cache } = require(process.argv[1]);
    process.on('exit', () => fs.writeFileSync(cache, script.createCachedData()));`;
  try {
    execFileSync(process.execPath, [bin, 'init', '--ledger', ledger]);
    writeFileSync(bills, 'account,class,from,to,therms\n1,2,2020-10-15,2020-11-15,50.5\n');
    for (const args of [
      ['rates', '--on', '2020-11-01'],
      ['rebill', bills, '--out', out],
    ])
      execFileSync(process.execPath, ['-e', keep, bin, ...args, '--ledger', ledger]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

module.exports = async function bundleCommand() {
  const { metafile, outputFiles } = await build({
    entryPoints: [join(dist, 'src/interfaces/cli/entry.js')],
    outfile: command,
    write: false,
    bundle: true,
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    banner: { js: '(function (require, __dirname, exports) {' },
    footer: { js: '})' },
    legalComments: 'none',
    logLevel: 'warning',
    plugins: [putOff, choose],
  });
  // As ASCII, it is read with no decoding. Only patterns and templates have other letters, and both take escapes.
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  mkdirSync(dirname(command), { recursive: true });
  writeFileSync(command, outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
  writeFileSync(join(dist, 'BUNDLED-LICENSES.txt'), licensesOf(Object.keys(metafile.inputs)).join('\n\n'));
  copyFileSync(join(dist, 'src/interfaces/cli/launch.js'), bin);
  storeBytecode();
};
