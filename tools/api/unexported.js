import ts from 'typescript';
import { compile, exportsOf, hasModifier, isOwn, publicMembersOf } from './compiler.js';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const isNamedType = (node) =>
  ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);

/** The types that a user meets through one export, as the compiler shows them. A hidden base is not among them. */
function shownTypes(checker, symbol) {
  const show = (type, flags = 0) => checker.typeToString(type, undefined, FORMAT | flags);
  const showSignature = (signature) => checker.signatureToString(signature, undefined, FORMAT);
  const showMembers = (type) =>
    publicMembersOf(checker, type).flatMap((member) => {
      const setter = member.declarations.find(ts.isSetAccessor);
      const read = show(checker.getTypeOfSymbol(member));
      return setter ? [read, show(checker.getTypeAtLocation(setter.parameters[0]))] : read;
    });

  const value = checker.getTypeOfSymbol(symbol);
  if (!(symbol.flags & ts.SymbolFlags.Type)) {
    const signatures = value.getCallSignatures();
    return signatures.length > 0 ? signatures.map(showSignature) : [show(value)];
  }
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  // A user meets only what a conditional type works out to.
  if (declared.flags & ts.TypeFlags.Conditional) return [];
  if (declared.isUnion()) return declared.types.map((choice) => show(choice));
  const members = checker.isArrayLikeType(declared) ? [] : showMembers(declared);
  if (symbol.flags & ts.SymbolFlags.TypeAlias && members.length === 0)
    return [show(declared, ts.TypeFormatFlags.InTypeAlias)];
  return [...members, ...showMembers(value)];
}

function shownConstructors(checker, symbol) {
  return checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .filter(({ declaration }) => !declaration || !hasModifier(declaration, ts.ModifierFlags.Private))
    .map((signature) => checker.signatureToString(signature, undefined, FORMAT));
}

/** The packages' own types that the public API names, but that a user cannot import. */
export function findUnexported(packages, entry, texts) {
  const files = packages.map((name) => entry.replace('*', name));
  const program = compile(files, entry, texts);
  const checker = program.getTypeChecker();
  const exported = files.flatMap((file) => exportsOf(program, file));
  const declared = program
    .getSourceFiles()
    .filter(isOwn)
    .flatMap(({ statements }) => statements.filter(isNamedType));
  const hidden = new Set(declared.map(({ name }) => name.text));
  for (const { symbol } of exported) hidden.delete(symbol.name);

  return exported.flatMap(({ name, symbol, isValue }) => {
    const shown = [...shownTypes(checker, symbol), ...(isValue ? shownConstructors(checker, symbol) : [])];
    const words = new Set(shown.join().replace(/"[^"]*"/g, '').match(/\w+/g));
    return [...words].filter((word) => hidden.has(word)).map((word) => `${name} names ${word}, which is not exported`);
  });
}
