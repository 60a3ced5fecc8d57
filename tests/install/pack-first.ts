import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../tools/npm.js';
import { packageNames, repository } from '../../tools/packages.js';

/** Builds and packs once, into a folder that also takes the tests' apps. */
export async function setup({ provide }) {
  await run(repository, 'npm', 'run', 'build');
  const work = await mkdtemp(join(tmpdir(), 'westerly-install-'));
  const packages = [
    '--include-workspace-root',
    ...packageNames.flatMap((name) => ['-w', `packages/${name}`]),
  ];
  await run(repository, 'npm', 'pack', '--ignore-scripts', '--pack-destination', work, ...packages);
  provide('work', work);
  return () => rm(work, { recursive: true, force: true });
}
