// Checks the build in dist/ against every release frozen in api/. With `--source` it checks the sources instead,
// which needs no build.
import { readdirSync } from 'node:fs';
import { packageNames, repository } from '../packages.js';
import { findBreaks } from './breaks.js';
import { findUnexported } from './unexported.js';

const entry = repository + (process.argv.includes('--source') ? 'packages/*/src/index.ts' : 'dist/*/index.d.ts');
const versions = readdirSync(`${repository}api`);
const problems = [
  ...findUnexported(packageNames, entry),
  ...versions.flatMap((version) => findBreaks(version, entry)),
];
console.log(problems.join('\n') || `All that compiled against ${versions.join(', ')} still compiles.`);
process.exitCode = problems.length > 0 ? 1 : 0;
