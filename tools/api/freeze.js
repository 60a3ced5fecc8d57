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
  for (const { name, symbol } of exportsOf(program, entryOf(home))) homes.set(symbol, { home, name });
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

/** Public things go by their public names, and a hidden one steps aside for them. */
function nameOf(symbol) {
  if (homes.has(symbol)) return homes.get(symbol).name;
  const isTaken = [...homes.values()].some(({ name }) => name === symbol.name);
  return isTaken ? `Hidden${symbol.name}` : symbol.name;
}

function renamed(identifier) {
  const local = checker.getSymbolAtLocation(identifier);
  const symbol = local && resolve(checker, local);
  const isDeclaration = symbol?.flags & ts.SymbolFlags.ModuleMember && !ts.isParameter(symbol.declarations[0]);
  return isDeclaration ? ts.factory.createIdentifier(nameOf(symbol)) : identifier;
}

function print(statement) {
  const strip = (context) => {
    const visit = (node) => {
      if (isLeftOut(node)) return undefined;
      if (ts.isIdentifier(node)) return renamed(node);
      const visited = ts.visitEachChild(node, visit, context);
      if (!ts.isImportTypeNode(visited)) return visited;
      return ts.factory.createTypeReferenceNode(visited.qualifier, visited.typeArguments);
    };
    return visit;
  };
  const [stripped] = ts.transform(statement, [strip]).transformed;
  return printer.printNode(ts.EmitHint.Unspecified, stripped, statement.getSourceFile());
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
  if (ts.isTypeReferenceNode(node)) found.push(node.typeName);
  if (ts.isTypeQueryNode(node)) found.push(node.exprName);
  if (ts.isImportTypeNode(node)) found.push(node.qualifier);
  if (ts.isExpressionWithTypeArguments(node)) found.push(node.expression);
  ts.forEachChild(node, (child) => void referencesIn(child, found));
  return found;
}

function freeze(home) {
  const exported = exportsOf(program, entryOf(home));
  // A set visits what is added while it is iterated, so this reaches every hidden base and helper.
  const needed = new Set(exported.map(({ symbol }) => symbol));
  const imports = new Set();
  const statements = [];

  for (const symbol of needed) {
    if (symbol.flags & ts.SymbolFlags.Class && isSealed(symbol)) statements.push('/** @sealed */');
    for (const declaration of symbol.declarations) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      statements.push(print(statement));
      for (const name of referencesIn(statement)) {
        const target = resolve(checker, checker.getSymbolAtLocation(name));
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
