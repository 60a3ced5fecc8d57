// Writes a program that uses a released package in every way that its frozen declarations allowed: it reads,
// assigns, calls, constructs, implements and overrides. The names in it are imported from today's build, so the
// compiler alone judges whether a change is a break.
import { basename } from 'node:path';
import ts from 'typescript';
import { exportsOf, hasModifier, publicMembersOf } from './compiler.js';

const { Abstract, Private, Protected, Readonly } = ts.ModifierFlags;

/** Westerly makes these and programs only read them, so they may gain members. Others may gain only optional ones. */
const RECEIVED = new Set(['AirspaceFootprint', 'AirspacePassage', 'ControlPoint', 'DrawContext', 'ElevationProfile', 'FeatureReference', 'HandleContext', 'LabelLayout', 'LayerList', 'Measurement', 'MenuAction', 'PathIntersection', 'PathTessellation', 'PickedObject', 'ProposedEdit', 'ReadLimits', 'RestoredScene', 'SavedWindow', 'SurfaceTileDrawContext', 'View', 'WarpParameter', 'WindowStats', 'Clearance', 'Control', 'CutAndFill', 'GridSeries', 'ImageryStream', 'LineOfSight', 'OpenedFile', 'Progress', 'StreamedImagery', 'StreamedTerrain', 'TerrainStream', 'VectorTileInfo']);
const isReceived = (name) => RECEIVED.has(name) || /(Event|Events|Result|Warning)$/.test(name);

const oneLine = (node) => node.getText().replace(/\s+/g, ' ');
const listOf = (nodes, text) => (nodes?.length ? `<${nodes.map(text).join(', ')}>` : '');
const typeParametersOf = (node) => listOf(node.typeParameters, oneLine);
const typeArgumentsOf = (node) => listOf(node.typeParameters, ({ name }) => name.text);
const accessOf = (name) => (ts.isIdentifier(name) ? `.${name.text}` : `[${name.getText().replace(/^\[|\]$/g, '')}]`);
const isMethod = (node) => ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
const isProtected = (member) => hasModifier(member.declarations[0], Protected);

/** A declared type, with `this` spelled out for use outside its class. */
const typeOf = (node, self) => oneLine(node.type).replace(/\bthis\b/g, self);

/** Calls with the fewest arguments and with the most, each returning what it used to. */
function calls(signature, callee, self, result = typeOf(signature, self)) {
  const all = [...signature.parameters];
  const required = all.filter((each) => !each.questionToken && !each.dotDotDotToken);
  const argument = (each) => {
    const type = each.questionToken ? `(${typeOf(each, self)}) | undefined` : typeOf(each, self);
    return `${each.dotDotDotToken ? '...' : ''}some<${type}>()`;
  };
  const returns = result.replace(/^\w+ is .*/, 'boolean');
  const lists = required.length < all.length ? [required, all] : [all];
  return lists.map(
    (list) => `(${typeParametersOf(signature)}(): ${returns} => ${callee}(${list.map(argument).join(', ')}));`,
  );
}

function memberUses(member, target, self) {
  return member.declarations.flatMap((node) => {
    const path = target + accessOf(node.name);
    if (isMethod(node)) return calls(node, node.questionToken ? `${path}!` : path, self);
    if (ts.isSetAccessor(node)) return `${path} = some<${typeOf(node.parameters[0], self)}>();`;
    const declared = node.type ? typeOf(node, self) : oneLine(node.initializer);
    const type = node.questionToken ? `(${declared}) | undefined` : declared;
    const read = `take<${type}>(${path});`;
    return ts.isGetAccessor(node) || hasModifier(node, Readonly) ? read : [read, `${path} = some<${type}>();`];
  });
}

/** Overrides a member as it was declared, and reaches the base's through `super`. */
function overrides(member) {
  const [first] = member.declarations;
  const words = isProtected(member) ? 'protected override' : 'override';
  const name = first.name.getText();
  const inherited = hasModifier(first, Abstract) ? 'some<never>()' : `super${accessOf(first.name)}`;
  return member.declarations.map((node) => {
    if (ts.isGetAccessor(node)) return `${words} get ${name}(): ${oneLine(node.type)} { return ${inherited}; }`;
    if (ts.isSetAccessor(node)) {
      const body = hasModifier(first, Abstract) ? '' : `${inherited} = value;`;
      return `${words} set ${name}(value: ${oneLine(node.parameters[0].type)}) { ${body} }`;
    }
    if (!isMethod(node)) return `${words} ${name} = some<${oneLine(node.type ?? node.initializer)}>();`;
    const parameters = node.parameters.map(oneLine).join(', ');
    const passed = node.parameters.map((each) => (each.dotDotDotToken ? '...' : '') + oneLine(each.name));
    const body = hasModifier(node, Abstract) ? inherited : `${inherited}(${passed.join(', ')})`;
    return `${words} ${name}${typeParametersOf(node)}(${parameters}): ${oneLine(node.type)} { return ${body}; }`;
  });
}

/** A class's bases, nearest first, each with the type arguments that it is given. */
function basesOf(checker, node) {
  const clause = node.heritageClauses?.[0].types[0];
  const base = clause && checker.getTypeAtLocation(clause).symbol.declarations.find(ts.isClassDeclaration);
  return base ? [{ base, given: clause.typeArguments ?? [] }, ...basesOf(checker, base)] : [];
}

function classUses({ checker, publicNames }, symbol) {
  const node = symbol.valueDeclaration;
  const self = symbol.name + typeArgumentsOf(node);
  const bases = basesOf(checker, node);
  const members = publicMembersOf(checker, checker.getDeclaredTypeOfSymbol(symbol));
  const statics = publicMembersOf(checker, checker.getTypeOfSymbol(symbol));
  const lines = [
    ...bases.flatMap(({ base, given }) =>
      given.flatMap((type, i) => {
        const { text } = base.typeParameters[i].name;
        return text === oneLine(type) ? [] : `type ${text} = ${oneLine(type)};`;
      }),
    ),
    ...bases
      .filter(({ base }) => publicNames.has(base.name.text))
      .map(({ base }) => `take<${base.name.text}>(some<${self}>());`),
    ...members.filter((each) => !isProtected(each)).flatMap((each) => memberUses(each, `some<${self}>()`, self)),
    ...statics.flatMap((each) => memberUses(each, symbol.name, self)),
  ];

  const chain = [node, ...bases.map(({ base }) => base)];
  const constructor = chain.flatMap((each) => each.members).find(ts.isConstructorDeclaration);
  const isSealed = ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'sealed');
  if (isSealed || (constructor && hasModifier(constructor, Private))) return lines;

  const signature = constructor ?? { parameters: [] };
  const isAbstract = ({ declarations }) => hasModifier(declarations[0], Abstract);
  return [
    ...lines,
    ...(hasModifier(node, Abstract) ? [] : calls(signature, `new ${self}`, self, self)),
    // The least that a subclass had to give, and then the most that it could.
    `class Least extends ${self} {`,
    ...members.filter(isAbstract).flatMap(overrides),
    '}',
    `class Most extends ${self} {`,
    ...members.flatMap(overrides),
    '}',
    ...calls(signature, 'new Least', self, self),
  ];
}

/** Object literals, since only they are checked for members that have gone. */
function literals(members, self) {
  const entry = ({ declarations: [{ name }] }) => `${name.getText()}: released${accessOf(name)}`;
  const required = members.filter((member) => !(member.flags & ts.SymbolFlags.Optional));
  return [required, members].map((list) => `take<${self}>({ ${list.map(entry).join(', ')} });`);
}

function typeUses({ checker, returned }, symbol) {
  const { name } = symbol;
  const [node] = symbol.declarations;
  const self = symbol.name + typeArgumentsOf(node);
  const released = `Released${self}`;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  // A named union may gain choices.
  if (type.isUnion()) return [`take<${self}>(some<${released}>());`];
  const members = checker.isArrayLikeType(type) ? [] : publicMembersOf(checker, type).filter((each) => !isProtected(each));
  if (members.length === 0 && isReceived(name)) return [];
  if (members.length === 0) return [`take<${self}>(some<${released}>());`, `take<${released}>(some<${self}>());`];

  const reads = (member) => {
    const [first] = member.declarations;
    if (isMethod(first) || ts.isClassElement(first)) return memberUses(member, `some<${self}>()`, self);
    return `take<${released}['${member.name}']>(some<${self}>()${accessOf(first.name)});`;
  };
  // Options that are never handed back may come to accept more.
  const isOnlyGiven = name.endsWith('Options') && !returned.has(name);
  return [
    ...(isReceived(name) ? [] : [`const released = some<${released}>();`, ...literals(members, self)]),
    ...(isOnlyGiven ? [] : members.flatMap(reads)),
  ];
}

function valueUses({ name, declarations }) {
  return declarations.flatMap((node) => {
    const signature = ts.isFunctionDeclaration(node) ? node : node.type;
    return ts.isFunctionLike(signature) ? calls(signature, name, '') : `take<${oneLine(node.type)}>(${name});`;
  });
}

/** The frozen file's imports and hidden helpers as they are, and its public types renamed to stand beside today's. */
function preamble(source, exported) {
  const locals = new Set(exported.map(({ symbol }) => symbol.name));
  return source.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) return [];
    // What is taken out of a union is taken out of it as it was, since it may have gained choices.
    const text = oneLine(statement).replace(/Exclude<(\w+)/g, (whole, union) =>
      locals.has(union) ? `Exclude<Released${union}` : whole,
    );
    if (ts.isImportDeclaration(statement)) return text.includes("'./") ? [] : text;
    const name = (statement.name ?? statement.declarationList.declarations[0].name).text;
    // A hidden class is known only by its name.
    if (!locals.has(name)) return ts.isClassDeclaration(statement) ? `interface ${name}${typeParametersOf(statement)} {}` : text;
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    return isType ? text.replace(name, `Released${name}`) : [];
  });
}

/** A type that a package only passes on is used with the package that declares it. */
const ownExportsOf = (program, file) =>
  exportsOf(program, file).filter(({ symbol }) => symbol.declarations[0].getSourceFile().fileName === file);

/** What the programs for all of a release's packages need to know of the release as a whole. */
export function describeRelease(program, files) {
  const text = files.map((file) => program.getSourceFile(file).text).join('\n');
  const results = text.match(/\): .*;$/gm).join();
  const imports = files.flatMap((file) =>
    ownExportsOf(program, file).map(({ name, isValue }) => ({
      name,
      text: `import { ${isValue ? '' : 'type '}${name} } from 'westerly/${basename(file, '.d.ts')}';`,
    })),
  );
  return {
    program,
    imports,
    checker: program.getTypeChecker(),
    publicNames: new Set(imports.map(({ name }) => name)),
    returned: new Set(results.match(/\w+Options\b/g)),
  };
}

/** The program's lines, each with the name of the export that it uses. */
export function everyUse(release, file, packageName) {
  const exported = ownExportsOf(release.program, file);
  const opening = [
    ...preamble(release.program.getSourceFile(file), exported),
    'declare function some<T>(): T;',
    'declare function take<T>(value: T): void;',
  ];
  const uses = exported.flatMap(({ name, symbol, isValue }) => {
    const isType = symbol.flags & ts.SymbolFlags.Type;
    const generic = isType ? typeParametersOf(symbol.declarations[0]) : '';
    const usesOfType = isValue ? classUses : typeUses;
    const body = isType ? usesOfType(release, symbol) : valueUses(symbol);
    return [
      `function use${name}${generic}() {`,
      ...body,
      '}',
    ].map((text) => ({ name, text }));
  });
  return [...release.imports, ...opening.map((text) => ({ name: packageName, text })), ...uses];
}
