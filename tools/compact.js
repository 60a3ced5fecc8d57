// Takes out of the published JavaScript what an app's minifier cannot. None of it changes a name or a behaviour,
// and the source maps still lead to the source as written.
import ts from 'typescript';

const { factory } = ts;
const hasModifier = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;

/** Shaders are template literals marked as GLSL. Spaces beside signs stay, and line breaks for the preprocessor. */
function compactShader(node) {
  const template = ts.findAncestor(node, ts.isTemplateLiteral);
  if (!template.getFullText().trimStart().startsWith('/* glsl */')) return node;
  const text = node.text
    .replace(/ *\/\/.*/g, '')
    .replace(/\n\s+/g, '\n')
    .replace(/ *([=,(){};?:*]) */g, '$1')
    .replace(/([;{}])\n(?=[^#])/g, '$1');
  return factory.createTemplateLiteralLikeNode(node.kind, text, undefined, undefined);
}

/** The digits of the `const NAME = 12` at the top of a module that an identifier reads, if it does. */
function constantAt(node, checker) {
  const symbol = checker.getSymbolAtLocation(node);
  const declaration = (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
  const isConstant =
    declaration?.initializer &&
    ts.isVariableDeclaration(declaration) &&
    ts.isVarConst(declaration) &&
    declaration.name !== node &&
    ts.isSourceFile(declaration.parent.parent.parent);
  return isConstant && ts.isNumericLiteral(declaration.initializer)
    ? declaration.initializer.text
    : undefined;
}

/** `const [a, b] = [x, y]` as `const a = x, b = y`, which also spares an array and an iterator. */
function unpair(node) {
  const { name, initializer } = node;
  const isPairing =
    ts.isArrayBindingPattern(name) &&
    initializer?.kind === ts.SyntaxKind.ArrayLiteralExpression &&
    name.elements.length === initializer.elements.length &&
    name.elements.every((element) => element.name && !element.initializer && !element.dotDotDotToken) &&
    !initializer.elements.some((element) => ts.isSpreadElement(element) || ts.isOmittedExpression(element));
  if (!isPairing) return node;
  return name.elements.map((element, i) =>
    factory.createVariableDeclaration(element.name, undefined, undefined, initializer.elements[i]),
  );
}

/** `readonly x: number` compiles to a definition that the constructor's assignment then repeats. */
function isRepeatedField(node) {
  return (
    ts.isPropertyDeclaration(node) &&
    ts.isIdentifier(node.name) &&
    !node.initializer &&
    hasModifier(node, ts.ModifierFlags.Readonly)
  );
}

export const compact = (program) => (context) => (file) => {
  const checker = program.getTypeChecker();
  const visit = (node) => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return node;
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node;
    if (isRepeatedField(node)) return undefined;
    if (ts.isTemplateLiteralToken(node)) return compactShader(node);
    if (ts.isVariableDeclaration(node)) return unpair(ts.visitEachChild(node, visit, context));
    const digits = ts.isIdentifier(node) ? constantAt(node, checker) : undefined;
    return digits
      ? ts.setSourceMapRange(factory.createNumericLiteral(digits), node)
      : ts.visitEachChild(node, visit, context);
  };
  return visit(file);
};
