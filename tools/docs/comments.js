// What an editor shows on hover: each public class needs an example, and each option a comment with its default.
import ts from 'typescript';
import { exportsOf, isOwn, publicMembersOf } from '../api/compiler.js';
import { repository } from '../packages.js';

/** The ways that a comment says what happens when its option is left out. */
const STATES_DEFAULT = /default|\bwithout (it|one|them|this)\b|\bunless\b|\bleft out\b/i;

function placeOf(node) {
  const source = node.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(node.getStart());
  return { page: source.fileName.replace(repository, ''), line: line + 1 };
}

function problemAt(node, message) {
  const { page, line } = placeOf(node);
  return `${page}:${line}: ${message}`;
}

const exampleTagsOf = (symbol) =>
  symbol.declarations
    .flatMap((node) => ts.getJSDocTags(node))
    .filter((tag) => tag.tagName.text === 'example');

/** The code of an `@example`, with or without a fence. */
function codeOf(tag) {
  const text = ts.getTextOfJSDocComment(tag.comment) ?? '';
  return text.match(/```\w*\n([^]*?)```/)?.[1] ?? text;
}

/** The types of options that a function, constructor or method takes. */
function optionTypesOf(checker, symbol) {
  const type = checker.getTypeOfSymbol(symbol);
  return [...type.getCallSignatures(), ...type.getConstructSignatures()]
    .flatMap(({ parameters }) => parameters)
    .filter(
      ({ name, valueDeclaration: node }) =>
        name === 'options' || (node && ts.isObjectBindingPattern(node.name)),
    )
    .map((parameter) => checker.getNonNullableType(checker.getTypeOfSymbol(parameter)))
    .filter((each) => each.symbol?.name === '__type');
}

function problemOfOption(checker, option) {
  const comment = ts.displayPartsToString(option.getDocumentationComment(checker));
  if (comment === '') return `the option ${option.name} has no comment`;
  const isOptional = option.flags & ts.SymbolFlags.Optional;
  if (isOptional && !STATES_DEFAULT.test(comment))
    return `the option ${option.name} does not give its default`;
  return undefined;
}

/** Reads the comments of all that `entries` export. Gives what they lack, their examples, and each name's file. */
export function readComments(program, entries) {
  const checker = program.getTypeChecker();
  const problems = new Set();
  const tags = new Set();
  const homes = new Map();
  const optionTypes = new Set();

  for (const entry of entries) {
    for (const { name, symbol, isValue } of exportsOf(program, entry)) {
      if (!isOwn(symbol.declarations[0])) continue;
      homes.set(name, { entry, isValue });
      const declared = checker.getDeclaredTypeOfSymbol(symbol);
      const members = symbol.flags & ts.SymbolFlags.Type ? publicMembersOf(checker, declared) : [];
      const statics = isValue ? publicMembersOf(checker, checker.getTypeOfSymbol(symbol)) : [];
      for (const each of [symbol, ...members, ...statics]) {
        for (const tag of exampleTagsOf(each)) tags.add(tag);
        for (const type of optionTypesOf(checker, each)) optionTypes.add(type);
      }
      if (name.endsWith('Options') && !isValue) optionTypes.add(declared);
      if (isValue && symbol.flags & ts.SymbolFlags.Class && exampleTagsOf(symbol).length === 0)
        problems.add(problemAt(symbol.valueDeclaration, `the class ${name} has no @example`));
    }
  }
  for (const option of [...optionTypes].flatMap((type) => publicMembersOf(checker, type))) {
    const problem = problemOfOption(checker, option);
    if (problem) problems.add(problemAt(option.declarations[0], problem));
  }

  const examples = [...tags].map((tag) => {
    const { page, line } = placeOf(tag);
    return { page, line: line + 1, code: codeOf(tag) };
  });
  return { problems: [...problems], examples, homes };
}

/** One line that imports the public names which an example uses but does not declare. */
export function importsFor(code, homes) {
  const declared = [
    ...code.matchAll(/^import ([^]*?) from|\b(?:class|interface|const|let|function) (\w+|{[^}]*})/gm),
  ];
  const own = new Set(declared.flatMap(([, imported, named]) => (imported ?? named).match(/\w+/g) ?? []));
  return [...new Set(code.match(/\w+/g))]
    .filter((word) => homes.has(word) && !own.has(word))
    .map((name) => {
      const { entry, isValue } = homes.get(name);
      return `import ${isValue ? '' : 'type '}{ ${name} } from ${JSON.stringify(entry)}; `;
    })
    .join('');
}
