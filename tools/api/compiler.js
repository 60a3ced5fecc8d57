// What the API tools share: one way to compile, and to list a package's exports and a type's public members.
import ts from 'typescript';
import { repository } from '../packages.js';

const parsed = new Map();

/**
 * Compiles as a strict app would. `entry` is the file that `westerly/*` stands for, with a `*` for the package.
 * `texts` gives the content of files that are not on disk, or that differ from it.
 */
export function compile(roots, entry, texts = new Map()) {
  const base = ts.getParsedCommandLineOfConfigFile(`${repository}tsconfig.json`, {}, ts.sys).options;
  const options = { ...base, paths: { ...base.paths, 'westerly/*': [entry] } };
  const host = ts.createCompilerHost(options, true);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, version) => {
    if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version, true);
    if (!name.includes('/node_modules/')) return parse(name, version);
    if (!parsed.has(name)) parsed.set(name, parse(name, version));
    return parsed.get(name);
  };
  return ts.createProgram(roots, options, host);
}

export const hasModifier = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;

export const isOwn = (node) => !node.getSourceFile().fileName.includes('/node_modules/');

export function resolve(checker, symbol) {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  // Another package may have added members to it.
  return checker.getMergedSymbol(target);
}

/** Each export of a file: its public name, what it stands for, and whether it is more than a type. */
export function exportsOf(program, file) {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is missing. Has \`npm run build\` been run?`);
  return checker.getExportsOfModule(checker.getSymbolAtLocation(source)).map((exported) => {
    const symbol = resolve(checker, exported);
    const typeOnly = exported.declarations.some(ts.isTypeOnlyExportDeclaration);
    return { name: exported.name, symbol, isValue: !typeOnly && (symbol.flags & ts.SymbolFlags.Value) !== 0 };
  });
}

/** Private members, and those keyed by a symbol other than the language's own, belong to the packages. */
export function isHidden(member) {
  const { name } = member;
  if (name && ts.isPrivateIdentifier(name)) return true;
  if (name && ts.isComputedPropertyName(name)) return !name.getText().startsWith('[Symbol.');
  return !ts.isConstructorDeclaration(member) && hasModifier(member, ts.ModifierFlags.Private);
}

export function publicMembersOf(checker, type) {
  return checker.getPropertiesOfType(type).filter(({ declarations }) => {
    const node = declarations?.[0];
    return node && isOwn(node) && !isHidden(node);
  });
}
