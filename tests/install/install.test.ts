// The ways to install other than the root package's tarball, which bundlers.test.ts runs.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { preview } from 'vite';
import { describe, expect, test } from 'vitest';
import { QUIET, run } from '../../tools/npm.js';
import { manifestOf, packageNames, repository } from '../../tools/packages.js';
import { installRelease } from '../cesium/releases.ts';
import { expectToWorkInNode, installApp, VITE_AND_TYPES, WORKS } from './fresh-app.ts';
import { tarball, work } from './packed.ts';
import { visit, viteConfigOf } from './visit.ts';

test('the single packages compile under strict TypeScript, and work in Node and with Vite', async () => {
  const root = join(work, 'single');
  const tarballs = packageNames.map((name) => tarball(`westerly-${name}`));
  await installApp(root, [...tarballs, ...VITE_AND_TYPES], '@westerly/');
  await run(root, 'npx', 'tsc', '--noEmit');
  await expectToWorkInNode(root);
  await run(root, 'npx', 'vite', 'build');
  expect(await visit(await preview(viteConfigOf(root)))).toEqual(WORKS);
});

test(
  'the last commit, installed by git, builds every entry and works in Node',
  { timeout: 600_000 },
  async () => {
    const root = join(work, 'git');
    await installApp(root, [`git+${pathToFileURL(repository)}`]);
    const entries = Object.values(manifestOf('.').exports).filter((entry) => entry.types);
    const files = [...entries.flatMap(Object.values), 'dist/browser/westerly.js'];
    expect(files.filter((file) => !existsSync(join(root, 'node_modules/westerly', file)))).toEqual([]);
    await expectToWorkInNode(root);
  },
);

describe('an app that has its own Cesium', () => {
  const VERSION =
    "import('westerly/core').then(() => import('cesium')).then(({ VERSION }) => console.log(VERSION))";

  test.each(['1.130.0', '1.148.0'])(
    'keeps %s, with no forced flag, and Westerly imports',
    async (version) => {
      const root = join(work, `has-${version}`);
      await installRelease(version, root);
      await run(root, 'npm', 'install', ...QUIET, tarball('westerly'));
      // Some releases leave out their patch number.
      expect([version, version.replace(/\.0$/, '')]).toContain(await run(root, 'node', '-e', VERSION));
      // Its widgets and its own entry must still share one engine.
      const from = (owner, name) => createRequire(owner).resolve(`${name}/package.json`);
      const cesium = from(join(root, 'package.json'), 'cesium');
      expect(from(from(cesium, '@cesium/widgets'), '@cesium/engine')).toBe(from(cesium, '@cesium/engine'));
    },
  );
});
