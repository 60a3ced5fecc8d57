// Compiles every TypeScript example in the documentation, and checks that its relative links lead somewhere.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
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

const problems = [];
const examples = new Map();
for (const page of pages) {
  const text = readFileSync(repository + page, 'utf8');
  for (const { 1: extension, 2: code, index } of text.matchAll(/^```(tsx?)\n([^]*?)^```/gm)) {
    const file = join(folder, `example-${examples.size}.${extension}`);
    writeFileSync(file, `${code}export {};\n`);
    examples.set(file, { page, line: text.slice(0, index).split('\n').length + 1 });
  }
  // A package's own page is for those who install that package alone.
  if (!page.startsWith('packages/') && /(from|import\()\s*['"]@westerly\//.test(text))
    problems.push(`${page}: import from 'westerly/…', not from '@westerly/…'`);
  for (const [, link] of text.replace(/^```[^]*?^```/gm, '').matchAll(/\]\((?!\w+:|#)([^)#]+)[^)]*\)/g)) {
    if (!existsSync(join(repository, dirname(page), link))) problems.push(`${page}: nothing at ${link}`);
  }
}

const { options } = ts.getParsedCommandLineOfConfigFile(`${repository}tsconfig.json`, {}, ts.sys);
const program = ts.createProgram([given, ...examples.keys()], {
  ...options,
  jsx: ts.JsxEmit.ReactJSX,
  paths: { ...options.paths, 'westerly/*': options.paths['@westerly/*'] },
});
for (const [file, { page, line }] of examples) {
  const source = program.getSourceFile(file);
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]) {
    problems.push(
      `${page}:${line + source.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  }
}

console.log(problems.join('\n') || `${examples.size} examples in ${pages.length} pages compile.`);
process.exitCode = problems.length > 0 || examples.size === 0 ? 1 : 0;
