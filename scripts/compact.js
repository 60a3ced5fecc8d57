// Takes out of the published JavaScript what an app's minifier cannot. None of it changes a name or a behaviour,
// and the source maps still lead to the source as written.
import ts from 'typescript';

const { factory } = ts;
const hasModifier = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;

/** Shaders are template literals marked as GLSL. Line breaks stay, for the preprocessor. */
function withoutShaderComments(node) {
  const template = ts.findAncestor(node, ts.isTemplateLiteral);
  if (!template.getFullText().trimStart().startsWith('/* glsl */')) return node;
  const text = node.text.replace(/ *\/\/.*/g, '').replace(/\n\s+/g, '\n');
  return factory.createTemplateLiteralLikeNode(node.kind, text, undefined, undefined);
}

/** The digits of the module's own `const NAME = 12` that an identifier reads, if it does. */
function constantAt(node, checker) {
  const [declaration] = checker.getSymbolAtLocation(node)?.declarations ?? [];
  const isConstant =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    ts.isVarConst(declaration) &&
    declaration.name !== node &&
    declaration.parent.parent.parent === node.getSourceFile();
  return isConstant && ts.isNumericLiteral(declaration.initializer)
    ? declaration.initializer.text
    : undefined;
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
    if (ts.isExportDeclaration(node)) return node;
    if (isRepeatedField(node)) return undefined;
    if (ts.isTemplateLiteralToken(node)) return withoutShaderComments(node);
    const digits = ts.isIdentifier(node) ? constantAt(node, checker) : undefined;
    return digits
      ? ts.setSourceMapRange(factory.createNumericLiteral(digits), node)
      : ts.visitEachChild(node, visit, context);
  };
  return visit(file);
};
