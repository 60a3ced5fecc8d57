import { existsSync, readdirSync } from 'node:fs';
import ts from 'typescript';
import { repository } from '../packages.js';
import { compile } from './compiler.js';
import { describeRelease, everyUse } from './every-use.js';

const filesIn = (folder, ending) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(ending)) : [];

/** The generated programs of a release, by the file name that each is compiled under. */
function usesOf(folder, version) {
  const packages = filesIn(folder, '.d.ts').map((name) => name.replace('.d.ts', ''));
  const fileOf = (name) => `${folder}/${name}.d.ts`;
  const files = packages.map(fileOf);
  const release = describeRelease(compile(files, fileOf('*')), files);
  return new Map(
    packages.map((name) => [`${repository}api/${version}-${name}.ts`, everyUse(release, fileOf(name), name)]),
  );
}

/**
 * What no longer compiles, of all that a release allowed and of the programs frozen with it.
 * `entry` and `texts` say what to compile against, as for `compile`.
 */
export function findBreaks(version, entry, texts = new Map()) {
  const folder = `${repository}api/${version}`;
  const uses = usesOf(folder, version);
  const programs = filesIn(`${folder}/programs`, '.ts').map((name) => `${folder}/programs/${name}`);
  const generated = [...uses].map(([file, lines]) => [file, lines.map(({ text }) => text).join('\n')]);
  const roots = [...uses.keys(), ...programs];
  const program = compile(roots, entry, new Map([...texts, ...generated]));

  const breaks = roots.flatMap((file) => {
    const source = program.getSourceFile(file);
    const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    return diagnostics.map(({ start, messageText }) => {
      const { line } = source.getLineAndCharacterOfPosition(start);
      const message = ts.flattenDiagnosticMessageText(messageText, ' ');
      const use = uses.get(file)?.[line];
      if (use) return `${use.name} of ${version}: ${message}\n    ${use.text}`;
      return `${file.replace(repository, '')}:${line + 1}: ${message}`;
    });
  });
  return [...new Set(breaks)];
}
