// Writes what follows from the types: the library's declarations, and the schemas of the answers for OpenAPI.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');
const typeSchemas = require('./type-schemas');

const root = join(__dirname, '..');

module.exports = function buildTypes() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  // Types are checked by `npm run typecheck`. Leaving that out here halves the time of an install.
  const program = ts.createProgram(fileNames, { ...options, noCheck: true, emitDeclarationOnly: true });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

  const { checker, components, toSchema, exported } = typeSchemas(program);
  const operations = checker.getPropertiesOfType(exported(join(root, 'src/features/operations.ts'), 'Answers'));
  const answers = Object.fromEntries(operations.map((each) => [each.name, toSchema(checker.getTypeOfSymbol(each))]));
  toSchema(exported(join(root, 'src/interfaces/http/problem.ts'), 'ProblemDocument'));
  writeFileSync(join(root, 'dist/answers.json'), JSON.stringify({ answers, components }));
};
