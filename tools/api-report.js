// Compares the public API with the reports in api/, one line for each export and member.
// `--update` records additions. Nothing here records a removal or a change: released lines must stay true.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { packageNames, repository } from './packages.js';

const entryOf = (name) => `${repository}packages/${name}/src/index.ts`;
const { options } = ts.getParsedCommandLineOfConfigFile(`${repository}tsconfig.json`, {}, ts.sys);
const program = ts.createProgram(packageNames.map(entryOf), options);
const checker = program.getTypeChecker();
const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const isOwn = (symbol) =>
  symbol.declarations?.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
const flagsOf = (node) => ts.getCombinedModifierFlags(node);

/** The order within a union depends on what the compiler met first, so it is sorted. */
function print(type, flags = 0) {
  const sortUnions = (context) => (root) => {
    const visit = (node) => {
      const visited = ts.visitEachChild(node, visit, context);
      return ts.isUnionTypeNode(visited)
        ? ts.factory.createUnionTypeNode([...visited.types].sort((a, b) => (text(a) < text(b) ? -1 : 1)))
        : visited;
    };
    return visit(root);
  };
  const text = (node) =>
    ts
      .createPrinter({ removeComments: true })
      .printNode(ts.EmitHint.Unspecified, node, program.getSourceFiles()[0]);
  const node = checker.typeToTypeNode(type, undefined, FORMAT | flags);
  return text(ts.transform(node, [sortUnions]).transformed[0])
    .replace(/\s+/g, ' ')
    .replace(/import\("[^"]*"[^)]*\)\./g, '');
}

function memberLines(owner, type, skip = () => false) {
  return checker.getPropertiesOfType(type).flatMap((member) => {
    const node = member.declarations?.[0];
    // Symbol keys, other than the language's own, belong to the packages themselves.
    const hidden = /^(#|__@(?!iterator))/.test(member.name) || member.name === 'prototype';
    if (!node || hidden || !isOwn(member) || flagsOf(node) & ts.ModifierFlags.Private || skip(member))
      return [];
    const getOnly = member.flags & ts.SymbolFlags.GetAccessor && !(member.flags & ts.SymbolFlags.SetAccessor);
    const words = [
      flagsOf(node) & ts.ModifierFlags.Protected && 'protected',
      flagsOf(node) & ts.ModifierFlags.Abstract && 'abstract',
      (getOnly || flagsOf(node) & ts.ModifierFlags.Readonly) && 'readonly',
    ].filter(Boolean);
    const name = `${owner}.${member.name.replace(/^__@(\w+).*/, '[Symbol.$1]')}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}`;
    const read = print(checker.getTypeOfSymbol(member));
    const setter = member.declarations.find(ts.isSetAccessor);
    const written = setter ? print(checker.getTypeAtLocation(setter.parameters[0])) : read;
    return [
      [...words, `${name}: ${read}`].join(' '),
      ...(written === read ? [] : [`set ${name}: ${written}`]),
    ];
  });
}

/** A line for each choice of a union and each member of an object, so that a new one is only an addition. */
function aliasLines(name, type) {
  if (type.isUnion()) return type.types.map((choice) => `type ${name} allows ${print(choice)}`).sort();
  const members = checker.isArrayLikeType(type) ? [] : memberLines(name, type);
  return members.length > 0
    ? [`interface ${name}`, ...members]
    : [`type ${name} = ${print(type, ts.TypeFormatFlags.InTypeAlias)}`];
}

function exportLines(exported, publicSymbols) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const { name } = exported;
  if (symbol.flags & ts.SymbolFlags.TypeAlias)
    return aliasLines(name, checker.getDeclaredTypeOfSymbol(symbol));
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
    const type = checker.getTypeOfSymbol(symbol);
    const overloads = type
      .getCallSignatures()
      .map((signature) => `function ${name}${checker.signatureToString(signature, undefined, FORMAT)}`);
    return overloads.length > 1
      ? overloads
      : [`value ${name}: ${print(type, ts.TypeFormatFlags.UseStructuralFallback)}`];
  }
  const instance = checker.getDeclaredTypeOfSymbol(symbol);
  const bases = checker.getBaseTypes(instance).filter((base) => publicSymbols.has(base.symbol));
  // What a public base declares is in that base's lines.
  const inherited = (member) =>
    bases.some((base) => base.getProperty(member.name)?.declarations?.[0] === member.declarations[0]);
  const asValue =
    symbol.flags & ts.SymbolFlags.Class && !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
  const lines = [
    `${asValue ? 'class' : 'interface'} ${name}`,
    ...bases.map((base) => `${name} extends ${base.symbol.name}`),
    ...memberLines(name, instance, inherited),
  ];
  if (!asValue) return lines;
  const statics = checker.getTypeOfSymbol(symbol);
  const constructors = statics
    .getConstructSignatures()
    .filter(({ declaration }) => !declaration || !(flagsOf(declaration) & ts.ModifierFlags.Private));
  return [
    ...lines,
    ...constructors.map(
      (signature) => `new ${name}${checker.signatureToString(signature, undefined, FORMAT)}`,
    ),
    ...memberLines(`static ${name}`, statics),
  ];
}

const exportsOf = (name) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entryOf(name))));
const publicSymbols = new Set(
  packageNames
    .flatMap(exportsOf)
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)),
);
/** A line that names one of the packages' own types would miss changes to it, unless that is exported too. */
const ownTypeNames = new Set(
  program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .flatMap(({ statements }) =>
      statements.filter(
        (node) =>
          ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node),
      ),
    )
    .map(({ name }) => name.text),
);
for (const symbol of publicSymbols) ownTypeNames.delete(symbol.name);

const update = process.argv.includes('--update');
const problems = [];
for (const name of packageNames) {
  const file = `${repository}api/${name}.txt`;
  const now = exportsOf(name)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((symbol) => exportLines(symbol, publicSymbols));
  const unnamed = new Set(now.flatMap((line) => line.match(/\w+/g)).filter((word) => ownTypeNames.has(word)));
  problems.push(
    ...[...unnamed].map((type) => `${type} is in the public API of ${name}, but is not exported`),
  );
  const recorded = existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean) : [];
  const lost = recorded.filter((line) => !now.includes(line));
  problems.push(...lost.map((line) => `Removed or changed in ${name}: ${line}`));
  if (update && lost.length === 0) writeFileSync(file, `${now.join('\n')}\n`);
  else if (!update)
    problems.push(
      ...now
        .filter((line) => !recorded.includes(line))
        .map((line) => `Not yet in api/${name}.txt (npm run api:update): ${line}`),
    );
}
console.log(problems.join('\n') || 'The public API matches its reports.');
process.exitCode = problems.length > 0 ? 1 : 0;
