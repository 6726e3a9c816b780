// Writes what runs: a file for each source file, the bundled command, and the page.
const { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { isAbsolute, join, posix, relative, sep } = require('node:path');
const esbuild = require('esbuild');
const rolldown = require('rolldown');
const { dependencies } = require('../package.json');
const { include: FOLDERS } = require('../tsconfig.json');

const root = join(__dirname, '..');
const PAGE = join(root, 'src/interfaces/web');
const COMMAND = join(root, 'dist/src/cli');

const FOR_NODE = {
  cwd: root,
  platform: 'node',
  tsconfig: join(root, 'tsconfig.json'),
  transform: { target: 'node20' },
  checks: { ineffectiveDynamicImport: false },
};
const AS_COMMON_JS = {
  format: 'cjs',
  strict: true,
  esModule: true,
  dynamicImportInCjs: false,
  externalLiveBindings: false,
};

const isPackage = (path) => !path.startsWith('.') && !path.startsWith('\0') && !isAbsolute(path);

function compileFiles() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  );
  const sources = files.filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.startsWith(PAGE));
  return rolldown.build({
    ...FOR_NODE,
    input: sources,
    external: (path) => isPackage(path) && !path.startsWith('@oxc-project/'),
    output: { ...AS_COMMON_JS, dir: 'dist', preserveModules: true, preserveModulesRoot: root, exports: 'named' },
  });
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
  resolveId(path, importer) {
    if (!importer) return null;
    if (isPackage(path)) return isBundled(path) ? null : false;
    const file = relative(root, join(importer, '..', path)).replaceAll(sep, '/');
    return KEPT_APART.includes(file) ? { id: `${posix.relative('src/cli', file)}.js`, external: 'absolute' } : null;
  },
};

function readLicenses(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0] ?? []));
  return [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules./, '')}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
}

/** Its CommonJS build, which Node would take, is three times the size. */
const RXJS = join(require.resolve('rxjs/package.json'), '../dist/esm');
const RXJS_AS_MODULES = { rxjs$: join(RXJS, 'index.js'), 'rxjs/operators$': join(RXJS, 'operators/index.js') };

function bundle(input, output) {
  // Names are kept for the sake of stack traces.
  const minify = { compress: false, mangle: false, codegen: { removeWhitespace: true } };
  return rolldown.build({
    ...FOR_NODE,
    input,
    plugins: [externals],
    resolve: { alias: RXJS_AS_MODULES },
    makeAbsoluteExternalsRelative: false,
    output: { ...AS_COMMON_JS, dir: COMMAND, comments: false, minify, ...output },
  });
}

/**
 * Finding and reading NestJS's six hundred files is half of a short command's time. So what every command needs is one
 * file, and each operation is a few more.
 */
async function bundleCommand() {
  rmSync(COMMAND, { recursive: true, force: true });
  const [{ output }] = await Promise.all([
    bundle(
      { main: 'src/interfaces/cli/main.ts' },
      { postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : '') },
    ),
    bundle({ 'rebill-thread': 'src/features/rebill/threads/worker.ts' }, { codeSplitting: false }),
  ]);
  const licenses = readLicenses(output.flatMap(({ moduleIds = [] }) => moduleIds));
  writeFileSync(join(root, 'dist/BUNDLED-LICENSES.txt'), licenses.join('\n\n'));
  chmodSync(join(COMMAND, 'main.js'), 0o755);
}

/** rolldown does not bundle CSS. */
async function bundlePage() {
  const { declarations } = require('../dist/src/features/declarations');
  await esbuild.build({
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
