import { exec } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repository } from '../../tools/workspace.ts';

/** Builds the sandbox once for all its tests, and returns the function that removes the build. */
export async function setup(project) {
  const outDir = await mkdtemp(join(tmpdir(), 'westerly-sandbox-'));
  const env = { ...process.env, NODE_ENV: 'production' };
  await promisify(exec)(`npm run build:sandbox -- --outDir "${outDir}"`, { cwd: repository, env });
  project.provide('sandboxBuild', outDir);
  return () => rm(outDir, { recursive: true });
}
