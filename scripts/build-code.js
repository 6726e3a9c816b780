// Writes what runs: a file for each source file, the bundled command, and the page.
const { chmodSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join, posix, relative, sep } = require('node:path');
const { build } = require('esbuild');
const ts = require('typescript');
const { dependencies } = require('../package.json');
const { compilerOptions, include: FOLDERS } = require('../tsconfig.json');

const root = join(__dirname, '..');
const PAGE = join(root, 'src/interfaces/web');

/** NestJS injects by the types of a constructor's parameters, which only TypeScript's own compiler writes down. */
const decoratorMetadata = {
  name: 'decorator-metadata',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!source.includes("from '@nestjs/common'")) return undefined;
      const options = { compilerOptions: { ...compilerOptions, module: 'esnext' }, fileName: path };
      return { contents: ts.transpileModule(source, options).outputText };
    }),
};

const FOR_NODE = {
  absWorkingDir: root,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
};

function compileFiles() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  );
  const sources = files.filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.startsWith(PAGE));
  // The server has a route for each of the page's views.
  const entryPoints = [...sources, join(PAGE, 'views.ts')];
  return build({ ...FOR_NODE, entryPoints, outbase: root, outdir: 'dist', plugins: [decoratorMetadata] });
}

/** What every command loads. Our other dependencies load from node_modules, when they are needed. */
const BUNDLED = [
  ...['@nestjs/common', '@nestjs/core', 'reflect-metadata', 'rxjs'],
  ...['class-validator', 'commander', 'decimal.js', 'env-paths', 'fastest-levenshtein', 'lru-cache'],
];

function isBundled(path) {
  // NestJS asks for these only in its ValidationPipe and serializer, which we never use.
  if (['class-validator', 'class-transformer'].includes(path)) return false;
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
  return BUNDLED.includes(name) || !(name in dependencies || name.startsWith('@nestjs/'));
}

/** The server runs on the installed NestJS, and its errors must be of the classes that the command knows. */
const KEPT_APART = ['src/interfaces/http/server', 'events/values/error', 'src/platform/package-root'];

const externals = {
  name: 'externals',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      if (!path.startsWith('.')) return isBundled(path) ? undefined : { external: true };
      const file = relative(root, join(resolveDir, path)).replaceAll(sep, '/');
      return KEPT_APART.includes(file) ? { path: posix.relative('src/cli', file), external: true } : undefined;
    }),
};

function readLicenses(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(root, folder, file), 'utf8')}`;
  });
}

/** Finding and reading NestJS's six hundred files is half of a short command's time, so the command is one file. */
async function bundleCommand() {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: { main: 'src/interfaces/cli/main.ts', 'rebill-thread': 'src/features/rebill/threads/worker.ts' },
    outdir: 'dist/src/cli',
    bundle: true,
    banner: { js: '#!/usr/bin/env node' },
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    legalComments: 'none',
    plugins: [decoratorMetadata, externals],
  });
  writeFileSync(join(root, 'dist/BUNDLED-LICENSES.txt'), readLicenses(Object.keys(metafile.inputs)).join('\n\n'));
  chmodSync(join(root, 'dist/src/cli/main.js'), 0o755);
}

async function bundlePage() {
  const { declarations } = require('../dist/src/features/declarations');
  await build({
    absWorkingDir: PAGE,
    entryPoints: ['index.html', 'icon.svg', 'page.tsx', 'page.css'],
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: join(root, 'dist/web'),
    define: { DECLARATIONS: JSON.stringify(await declarations()) },
    bundle: true,
    minify: true,
    target: ['chrome111', 'firefox115', 'safari16.4'],
    logLevel: 'warning',
  });
}

module.exports = () => Promise.all([compileFiles().then(bundlePage), bundleCommand()]);

if (require.main === module) void module.exports();
