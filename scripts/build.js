const { chmodSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');
const ts = require('typescript');
const bundleCommand = require('./bundle-command');
const inlineNumbers = require('./inline-numbers');
const typeSchemas = require('./type-schemas');

const root = join(__dirname, '..');

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Types are checked by `npm run typecheck`; leaving that out here halves the time of an install.
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(fileNames, { ...options, noCheck: true });
const transformers = { before: [inlineNumbers(program.getTypeChecker())] };
const { diagnostics } = program.emit(undefined, undefined, undefined, false, transformers);
const faults = [...program.getSyntacticDiagnostics(), ...diagnostics];
if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));

const { checker, components, schemaOf, nameShape, exported } = typeSchemas(program);
for (const [name, file] of Object.entries({ Kind: 'kinds', Options: 'change', Sheet: 'change' })) {
  nameShape(name, exported(join(root, `events/filings/${file}.ts`), name));
}
const operations = checker.getPropertiesOfType(exported(join(root, 'src/features/operations.ts'), 'Answers'));
const answers = Object.fromEntries(operations.map((each) => [each.name, schemaOf(checker.getTypeOfSymbol(each))]));
schemaOf(exported(join(root, 'src/interfaces/http/problem.ts'), 'ProblemDocument'));
writeFileSync(join(root, 'dist/answers.json'), JSON.stringify({ answers, components }));

async function buildPage() {
  const { declarations } = require('../dist/src/features/declarations');
  buildSync({
    absWorkingDir: join(root, 'src/interfaces/web'),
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

buildPage()
  .then(bundleCommand)
  .then(() => chmodSync(join(root, 'dist/src/cli/main.js'), 0o755));
