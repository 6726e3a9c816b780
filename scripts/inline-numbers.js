// An imported constant is a property lookup, which is a good part of the time of a loop over a million rows.
const ts = require('typescript');

const { SyntaxKind } = ts;
const OPERATORS = {
  [SyntaxKind.PlusToken]: (a, b) => a + b,
  [SyntaxKind.AsteriskToken]: (a, b) => a * b,
  [SyntaxKind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [SyntaxKind.LessThanLessThanToken]: (a, b) => a << b,
  [SyntaxKind.BarToken]: (a, b) => a | b,
};

/** A transformer that writes the number in place of each imported constant that is one, such as `SAFE`. */
module.exports = function inlineNumbers(checker) {
  /** NaN for anything but a number that is known before the program runs. */
  function valueOf(node) {
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken) return -valueOf(node.operand);
    if (ts.isBinaryExpression(node)) {
      const sides = [node.left, node.right].map(valueOf);
      return sides.includes(NaN) ? NaN : (OPERATORS[node.operatorToken.kind]?.(...sides) ?? NaN);
    }
    const symbol = ts.isIdentifier(node) && /^[A-Z][A-Z_]+$/.test(node.text) && checker.getSymbolAtLocation(node);
    if (!symbol) return NaN;
    const { valueDeclaration: made } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isConstant = made?.initializer && ts.isVariableDeclaration(made) && made.parent.flags & ts.NodeFlags.Const;
    return isConstant ? valueOf(made.initializer) : NaN;
  }

  return (context) => {
    function visit(node) {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeNode(node)) return node;
      if (!ts.isIdentifier(node)) return ts.visitEachChild(node, visit, context);
      const value = node.parent.name === node || node.parent.propertyName === node ? NaN : valueOf(node);
      if (Number.isNaN(value)) return node;
      const size = ts.factory.createNumericLiteral(Math.abs(value));
      return ts.factory.createParenthesizedExpression(value < 0 ? ts.factory.createPrefixMinus(size) : size);
    }
    return visit;
  };
};
