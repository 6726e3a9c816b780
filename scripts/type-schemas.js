// JSON Schemas from TypeScript types, so that an answer is declared once: as its type.
const ts = require('typescript');

const refTo = (name) => ({ $ref: `#/components/schemas/${name}` });

/** The checker sees these as `string`, so they are told by the words of a property's declaration. */
const STRINGS = { Day: { type: 'string', format: 'date' }, Figure: refTo('Figure'), Hash: refTo('Hash') };

const isPublic = ({ valueDeclaration: it }) => !it || !(ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Private);

module.exports = function typeSchemas(program) {
  const checker = program.getTypeChecker();
  const names = new Map();
  const components = {
    Hash: { type: 'string', pattern: '^[0-9a-f]{64}$' },
    Figure: {
      type: 'string',
      pattern: '^(-?\\d+(\\.\\d+)?|unknown)$',
      description: 'An exact decimal, or `unknown` where the tariff names a figure that is not on record.',
    },
  };
  const isOurs = (symbol) => symbol?.declarations?.some((it) => !it.getSourceFile().fileName.includes('node_modules'));

  function unionSchema(type, string) {
    const members = type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
    const words = members.filter((each) => each.isStringLiteral()).map(({ value }) => value);
    const others = members
      .filter((each) => !each.isStringLiteral())
      .map((each) => JSON.stringify(toSchema(each, string)));
    const all = [
      ...(words.length > 0 ? [{ type: 'string', enum: words }] : []),
      ...[...new Set(others)].map((it) => JSON.parse(it)),
    ];
    return all.length === 1 ? all[0] : { anyOf: all };
  }

  function objectSchema(type, string) {
    const [index] = checker.getIndexInfosOfType(type);
    if (index) return { type: 'object', additionalProperties: toSchema(index.type, string) };
    const keys = checker.getPropertiesOfType(type).filter(isPublic);
    const properties = keys.map((key) => {
      const declared = /\b(Day|Figure|Hash)\b/.exec(key.declarations?.[0]?.type?.getText() ?? '')?.[1];
      const description = ts.displayPartsToString(key.getDocumentationComment(checker)) || undefined;
      return [key.name, { ...toSchema(checker.getTypeOfSymbol(key), STRINGS[declared]), description }];
    });
    const required = keys.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
    // Later releases may add keys, so none is forbidden.
    return { type: 'object', properties: Object.fromEntries(properties), required };
  }

  function inline(type, string) {
    const { flags } = type;
    if (flags & ts.TypeFlags.Null) return { type: 'null' };
    if (flags & ts.TypeFlags.BooleanLike) return { type: 'boolean' };
    // No figure is a number, so every number is a count.
    if (flags & ts.TypeFlags.NumberLike) return { type: 'integer' };
    if (type.isStringLiteral()) return { type: 'string', enum: [type.value] };
    if (flags & ts.TypeFlags.StringLike) return string ?? { type: 'string' };
    if (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
    if (flags & ts.TypeFlags.NonPrimitive) return { type: 'object' };
    if (type.isUnion()) return unionSchema(type, string);
    if (checker.isArrayLikeType(type)) return { type: 'array', items: toSchema(type.getNumberIndexType(), string) };
    if (type.getCallSignatures().length > 0 || (type.isClassOrInterface() && !isOurs(type.symbol))) return {};
    return type.symbol && !isOurs(type.symbol) && !type.aliasSymbol ? {} : objectSchema(type, string);
  }

  function toSchema(type, string) {
    const symbol = type.aliasTypeArguments ? undefined : (type.aliasSymbol ?? type.symbol);
    if (!isOurs(symbol) || symbol.name.startsWith('__')) return inline(type, string);
    if (!names.has(type)) {
      let { name } = symbol;
      for (let count = 2; name in components; count++) name = `${symbol.name}${count}`;
      names.set(type, name);
      components[name] = {};
      components[name] = inline(type);
    }
    return refTo(names.get(type));
  }

  /** The type of what a file exports under a name. */
  function exported(file, name) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    let symbol = checker.getExportsOfModule(module).find((each) => each.name === name);
    if (symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    return checker.getDeclaredTypeOfSymbol(symbol);
  }

  return { checker, components, toSchema, exported };
};
