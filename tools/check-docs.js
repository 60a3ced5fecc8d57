// Compiles every example in the manual and in the public API's comments, checks that those comments are complete,
// and that the manual's links lead somewhere.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { importsFor, readComments } from './docs/comments.js';
import { deadLinks } from './docs/links.js';
import { packageNames, repository } from './packages.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...packageNames.map((name) => `packages/${name}/README.md`),
  ...readdirSync(`${repository}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const folder = `${repository}.cache/examples`;
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

// Most examples go on from a window and a layer.
const given = join(folder, 'given.d.ts');
writeFileSync(
  given,
  "declare const wwd: import('@westerly/core').WorldWindow;\ndeclare const layer: import('@westerly/core').RenderableLayer;\n",
);

const base = ts.getParsedCommandLineOfConfigFile(`${repository}tsconfig.json`, {}, ts.sys).options;
const options = {
  ...base,
  jsx: ts.JsxEmit.ReactJSX,
  paths: { ...base.paths, 'westerly/*': base.paths['@westerly/*'] },
};
const entries = packageNames.map((name) => `${repository}packages/${name}/src/index.ts`);
const sources = ts.createProgram(entries, options);
const { problems, examples, homes } = readComments(sources, entries);
for (const example of examples) example.code = importsFor(example.code, homes) + example.code;

for (const page of pages) {
  const text = readFileSync(repository + page, 'utf8');
  for (const { 1: extension, 2: code, index } of text.matchAll(/^```(tsx?)\n([^]*?)^```/gm))
    examples.push({ page, line: text.slice(0, index).split('\n').length + 1, code, extension });
  // A package's own page is for those who install that package alone.
  if (!page.startsWith('packages/') && /(from|import\()\s*['"]@westerly\//.test(text))
    problems.push(`${page}: import from 'westerly/…', not from '@westerly/…'`);
  for (const link of deadLinks(repository + page)) problems.push(`${page}: nothing at ${link}`);
}

const files = examples.map(({ code, extension = 'ts' }, index) => {
  const file = join(folder, `example-${index}.${extension}`);
  writeFileSync(file, `${code}\nexport {};\n`);
  return file;
});
// The sources are parsed once, for both programs.
const host = ts.createCompilerHost(options);
const parse = host.getSourceFile;
host.getSourceFile = (name, ...rest) => sources.getSourceFile(name) ?? parse(name, ...rest);
const program = ts.createProgram([given, ...files], options, host);
for (const [index, { page, line }] of examples.entries()) {
  const source = program.getSourceFile(files[index]);
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]) {
    problems.push(
      `${page}:${line + source.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  }
}

console.log(
  problems.join('\n') || `${examples.length} examples in ${pages.length} pages and the API compile.`,
);
process.exitCode = problems.length > 0 || examples.length === 0 ? 1 : 0;
