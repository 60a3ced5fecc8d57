// Records the public declarations of the build in dist/ as api/<version>/. Run once, for a release.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { manifestOf, packageNames, repository } from '../packages.js';
import { compile, exportsOf, hasModifier, isHidden, isOwn, resolve } from './compiler.js';

const folder = `${repository}api/${manifestOf('.').version}`;
if (existsSync(`${folder}/core.d.ts`)) throw new Error(`${folder} is frozen already. Raise the version first.`);

const entry = `${repository}dist/*/index.d.ts`;
const entryOf = (name) => entry.replace('*', name);
const program = compile(packageNames.map(entryOf), entry);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

/** For each public symbol, its package and its name there. */
const homes = new Map();
for (const home of packageNames) {
  for (const { name, symbol } of exportsOf(program, entryOf(home))) {
    // A package may also export another's type.
    const isDeclaredHere = symbol.declarations[0].getSourceFile().fileName.includes(`/dist/${home}/`);
    if (isDeclaredHere || !homes.has(symbol)) homes.set(symbol, { home, name });
  }
}

const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node);
const isImplements = (node) => ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword;
const isLeftOut = (node) =>
  node.kind === ts.SyntaxKind.ExportKeyword || isImplements(node) || (isMember(node) && isHidden(node));

/** A user cannot write a subclass that would need a hidden member. */
function isSealed(symbol) {
  const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
  return members.some(
    ({ valueDeclaration: node }) => node && isHidden(node) && hasModifier(node, ts.ModifierFlags.Abstract),
  );
}

const hiddenNames = new Map();
const takenNames = new Set([...homes.values()].map(({ name }) => name));

/** Public things go by their public names. A hidden one steps aside for those, and for other files' of its name. */
function nameOf(symbol) {
  if (homes.has(symbol)) return homes.get(symbol).name;
  if (!isOwn(symbol.declarations[0])) return symbol.name;
  if (!hiddenNames.has(symbol)) {
    let name = symbol.name;
    for (let count = 1; takenNames.has(name); count++) name = `Hidden${symbol.name}${count}`;
    takenNames.add(name);
    hiddenNames.set(symbol, name);
  }
  return hiddenNames.get(symbol);
}

/** The compiler marks each name that it writes with what it stands for. */
const symbolAt = (name) => (name.pos < 0 ? (name.right ?? name).symbol : checker.getSymbolAtLocation(name));

const isTableType = (node) =>
  node.pos >= 0 &&
  (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) &&
  /^(OptionsOf|PropertiesOf)<typeof /.test(node.getText());

const tableTypes = new Map();

/** A type that comes from a table of options, as a plain interface. The table itself is no promise. */
function spelledOut(node) {
  if (tableTypes.has(node)) return tableTypes.get(node);
  const { factory } = ts;
  const isGiven = node.getText().startsWith('OptionsOf');
  const flags = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;
  const members = checker.getPropertiesOfType(checker.getTypeAtLocation(node)).map((member) =>
    factory.createPropertySignature(
      isGiven ? [factory.createModifier(ts.SyntaxKind.ReadonlyKeyword)] : undefined,
      member.name,
      member.flags & ts.SymbolFlags.Optional ? factory.createToken(ts.SyntaxKind.QuestionToken) : undefined,
      checker.typeToTypeNode(checker.getTypeOfSymbol(member), undefined, flags),
    ),
  );
  const name = `HiddenTable${tableTypes.size}`;
  tableTypes.set(node, factory.createInterfaceDeclaration(undefined, name, undefined, undefined, members));
  return tableTypes.get(node);
}

function renamed(identifier) {
  const local = symbolAt(identifier);
  const symbol = local && resolve(checker, local);
  const isDeclaration = symbol?.flags & ts.SymbolFlags.ModuleMember && !ts.isParameter(symbol.declarations[0]);
  return isDeclaration ? ts.factory.createIdentifier(nameOf(symbol)) : identifier;
}

/** Gives the statement, after the table types that it uses. */
function print(statement) {
  const tables = [];
  const strip = (context) => {
    const visit = (node) => {
      if (isLeftOut(node)) return undefined;
      if (isTableType(node)) {
        const table = spelledOut(node);
        tables.push(...print(table));
        if (ts.isTypeReferenceNode(node)) return ts.factory.createTypeReferenceNode(table.name);
        return ts.factory.createExpressionWithTypeArguments(table.name);
      }
      // How a function takes its argument apart is its own affair.
      if (ts.isObjectBindingPattern(node)) return ts.factory.createIdentifier('options');
      if (ts.isIdentifier(node)) return renamed(node);
      const visited = ts.visitEachChild(node, visit, context);
      if (!ts.isImportTypeNode(visited)) return visited;
      return ts.factory.createTypeReferenceNode(visited.qualifier, visited.typeArguments);
    };
    return visit;
  };
  const [stripped] = ts.transform(statement, [strip]).transformed;
  return [...tables, printer.printNode(ts.EmitHint.Unspecified, stripped, statement.getSourceFile())];
}

/** The library that a type comes from, unless it is the language's own. */
function libraryOf(node) {
  const file = node.getSourceFile();
  return ts.isExternalModule(file) || ts.findAncestor(node, ts.isAmbientModule)
    ? file.fileName.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)[1]
    : undefined;
}

function referencesIn(node, found = []) {
  if (isLeftOut(node)) return found;
  if (isTableType(node)) return referencesIn(spelledOut(node), found);
  if (ts.isTypeReferenceNode(node)) found.push(node.typeName);
  if (ts.isTypeQueryNode(node)) found.push(node.exprName);
  if (ts.isImportTypeNode(node)) found.push(node.qualifier);
  if (ts.isExpressionWithTypeArguments(node)) found.push(node.expression);
  ts.forEachChild(node, (child) => void referencesIn(child, found));
  return found;
}

function freeze(home) {
  const exported = exportsOf(program, entryOf(home));
  const isBorrowed = ({ symbol }) => homes.get(symbol).home !== home;
  // A set visits what is added while it is iterated, so this reaches every hidden base and helper.
  const needed = new Set(exported.filter((each) => !isBorrowed(each)).map(({ symbol }) => symbol));
  const imports = new Set(
    exported.filter(isBorrowed).map(({ name, symbol }) => `import type { ${name} } from './${homes.get(symbol).home}.js';`),
  );
  const statements = [];

  for (const symbol of needed) {
    if (symbol.flags & ts.SymbolFlags.Class && isSealed(symbol)) statements.push('/** @sealed */');
    for (const declaration of symbol.declarations) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      statements.push(...print(statement));
      for (const name of referencesIn(statement)) {
        const target = resolve(checker, symbolAt(name));
        const [node] = target.declarations;
        if (ts.isTypeParameterDeclaration(node)) continue;
        const owner = homes.get(target)?.home ?? home;
        const from = isOwn(node) ? owner !== home && `./${owner}.js` : libraryOf(node);
        if (from) imports.add(`import type { ${nameOf(target)} } from '${from}';`);
        else if (isOwn(node)) needed.add(target);
      }
    }
  }
  const list = exported.map(({ name, isValue }) => `    ${isValue ? '' : 'type '}${name},`);
  return [...[...imports].sort(), ...statements, 'export {', ...list, '};', ''].join('\n');
}

mkdirSync(folder, { recursive: true });
for (const name of packageNames) writeFileSync(`${folder}/${name}.d.ts`, freeze(name));
