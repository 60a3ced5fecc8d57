// Compiles every package into its dist folder.
import { rmSync } from 'node:fs';
import ts from 'typescript';
import { packageNames, repository } from './packages.js';

for (const name of packageNames)
  rmSync(`${repository}packages/${name}/dist`, { recursive: true, force: true });

const host = ts.createSolutionBuilderHost();
process.exitCode = ts
  .createSolutionBuilder(host, [`${repository}tsconfig.build.json`], { force: true })
  .build();
