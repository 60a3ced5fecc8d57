import ts from 'typescript';
import { compile, exportsOf, hasModifier, isOwn, publicMembersOf, resolve } from './compiler.js';

const FORMAT = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;

const showSignature = (checker, signature) =>
  checker.signatureToSignatureDeclaration(signature, ts.SyntaxKind.FunctionType, undefined, FORMAT);

/** The types that a user meets through one export, as the compiler shows them. A hidden base is not among them. */
function shownTypes(checker, symbol) {
  const show = (type, flags = 0) => checker.typeToTypeNode(type, undefined, FORMAT | flags);
  const showMembers = (type) =>
    publicMembersOf(checker, type).flatMap((member) => {
      const setter = member.declarations.find(ts.isSetAccessor);
      const read = show(checker.getTypeOfSymbol(member));
      return setter ? [read, show(checker.getTypeAtLocation(setter.parameters[0]))] : read;
    });

  const value = checker.getTypeOfSymbol(symbol);
  if (!(symbol.flags & ts.SymbolFlags.Type)) {
    const signatures = value.getCallSignatures();
    return signatures.length > 0 ? signatures.map((each) => showSignature(checker, each)) : [show(value)];
  }
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  // A user meets only what a conditional type works out to.
  if (declared.flags & ts.TypeFlags.Conditional) return [];
  if (declared.isUnion()) return declared.types.map((choice) => show(choice));
  const members = checker.isArrayLikeType(declared) ? [] : showMembers(declared);
  if (symbol.flags & ts.SymbolFlags.TypeAlias && members.length === 0)
    return [show(declared, ts.NodeBuilderFlags.InTypeAlias)];
  return [...members, ...showMembers(value)];
}

function shownConstructors(checker, symbol) {
  return checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .filter(({ declaration }) => !declaration || !hasModifier(declaration, ts.ModifierFlags.Private))
    .map((signature) => showSignature(checker, signature));
}

/** The compiler marks each name that it writes with what it stands for. */
function symbolsIn(node, found = new Set()) {
  if (ts.isIdentifier(node) && node.symbol) found.add(node.symbol);
  ts.forEachChild(node, (child) => void symbolsIn(child, found));
  return found;
}

/** The packages' own types that the public API names, but that a user cannot import. */
export function findUnexported(packages, entry, texts) {
  const files = packages.map((name) => entry.replace('*', name));
  const program = compile(files, entry, texts);
  const checker = program.getTypeChecker();
  const exported = files.flatMap((file) => exportsOf(program, file));
  const known = new Set(exported.map(({ symbol }) => symbol));
  const NAMED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
  const isHidden = (symbol) => symbol.flags & NAMED && !known.has(symbol) && symbol.declarations.every(isOwn);

  return exported.flatMap(({ name, symbol, isValue }) => {
    const shown = [...shownTypes(checker, symbol), ...(isValue ? shownConstructors(checker, symbol) : [])];
    const named = new Set(shown.flatMap((node) => [...symbolsIn(node)]).map((each) => resolve(checker, each)));
    return [...named].filter(isHidden).map((each) => `${name} names ${each.name}, which is not exported`);
  });
}
