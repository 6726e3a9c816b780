// What a build offers to programs: its commands' help, its OpenAPI document and its library's types.
// `node scripts/pin-release.js CHECKOUT FOLDER` stores them, for the tests to hold every later release to.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const ts = require('typescript');
const typeSchemas = require('./type-schemas');

const binOf = (root) => join(root, require(join(root, 'package.json')).bin.ratebook);

function helpOf(root) {
  const help = (...args) => execFileSync(process.execPath, [binOf(root), ...args, '--help'], { encoding: 'utf8' });
  const names = [...help().matchAll(/^ {2}([a-z-]+) /gm)].map(([, name]) => name);
  const commands = names.filter((name) => !name.startsWith('-') && !['help', 'ratebook'].includes(name));
  return Object.fromEntries(commands.map((name) => [name, help(name).split('\n')]));
}

async function apiOf(root) {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-pin-'));
  const ledger = ['--ledger', join(folder, 'ledger.db')];
  execFileSync(process.execPath, [binOf(root), 'init', '--empty', ...ledger]);
  const server = spawn(process.execPath, [binOf(root), 'serve', '--port', '0', '--json', ...ledger]);
  try {
    const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
    return await (await fetch(`${url}/openapi.json`)).json();
  } finally {
    server.kill();
    await once(server, 'close');
    rmSync(folder, { recursive: true });
  }
}

/** Each export, and each public member of a class, with the schemas of what it takes and gives. */
function libraryOf(root) {
  const index = join(root, require(join(root, 'package.json')).types);
  const options = { strict: true, target: 'ES2023', module: 'commonjs', moduleResolution: 'bundler', types: ['node'] };
  const program = ts.createProgram([index], ts.convertCompilerOptionsFromJson(options, root).options);
  const { checker, components, schemaOf, isPublic } = typeSchemas(program);
  const describe = (type) => {
    const [call] = type.getCallSignatures();
    if (!call) return { gives: schemaOf(type) };
    const takes = call.parameters.map((each) => ({
      required: !checker.isOptionalParameter(each.valueDeclaration),
      schema: schemaOf(checker.getTypeOfSymbol(each)),
    }));
    return { takes, gives: schemaOf(checker.getAwaitedType(call.getReturnType())) };
  };
  const exports = {};
  for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(index)))) {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const [value, declared] = [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)];
    if (alias.declarations.some(ts.isTypeOnlyExportDeclaration) || !(symbol.flags & ts.SymbolFlags.Value)) {
      exports[alias.name] = { gives: schemaOf(declared) };
    } else if (symbol.flags & ts.SymbolFlags.Class) {
      for (const member of [...value.getProperties(), ...declared.getProperties()].filter(
        (it) => it.valueDeclaration && isPublic(it),
      )) {
        exports[`${alias.name}.${member.name}`] = describe(checker.getTypeOfSymbol(member));
      }
    } else exports[alias.name] = describe(value);
  }
  return JSON.parse(JSON.stringify({ exports, components: { schemas: components } }));
}

module.exports = { libraryOf };

async function pin(root, folder) {
  mkdirSync(folder, { recursive: true });
  const offered = { help: helpOf(root), openapi: await apiOf(root), library: libraryOf(root) };
  for (const [name, content] of Object.entries(offered)) {
    writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(content, null, 1)}\n`);
  }
}

if (require.main === module) void pin(resolve(process.argv[2]), process.argv[3]);
