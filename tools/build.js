// Compiles every package into its dist folder.
import { rmSync } from 'node:fs';
import ts from 'typescript';
import { compact } from './compact.js';
import { packageNames, repository } from './packages.js';

for (const name of packageNames)
  rmSync(`${repository}packages/${name}/dist`, { recursive: true, force: true });

const builder = ts.createSolutionBuilder(
  ts.createSolutionBuilderHost(),
  [`${repository}tsconfig.build.json`],
  { force: true },
);
for (let project; !process.exitCode && (project = builder.getNextInvalidatedProject());) {
  const program = project.getProgram?.();
  process.exitCode = project.done(undefined, undefined, program && { before: [compact(program)] });
}
