import { readdirSync, readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { folderOrder } from '../../tools/folder-order.js';
import { repository } from '../../tools/packages.js';

const namesIn = (list) =>
  list.split(',').flatMap(
    (name) =>
      name
        .replace(/\btype\b/, '')
        .trim()
        .split(' as ')[0] || [],
  );

const sources = readdirSync(`${repository}packages`).flatMap((name) =>
  readdirSync(`${repository}packages/${name}/src`, { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'))
    .map((file) => readFileSync(`${repository}packages/${name}/src/${file}`, 'utf8')),
);

test.each(['core', 'shapes'])('%s/internal lists by name, and only what another package uses', (name) => {
  const entry = readFileSync(`${repository}packages/${name}/src/internal.ts`, 'utf8');
  expect(entry).not.toContain('* from');
  const exported = [...entry.matchAll(/\{([^}]*)\} from/g)].flatMap(([, list]) => namesIn(list));
  const imports = new RegExp(`\\{([^}]*)\\} from '@westerly/${name}/internal'`, 'g');
  const used = new Set(
    sources.flatMap((text) => [...text.matchAll(imports)].flatMap(([, list]) => namesIn(list))),
  );
  expect(exported.length).toBeGreaterThan(5);
  expect(exported.filter((each) => !used.has(each))).toEqual([]);
});

test.each([
  ['core/src/draw/line.ts', "import '../pick/hit.js';", []],
  ['core/src/draw/line.ts', "import '../scene/entry.js';", [/draw may not import scene/]],
  ['editor/src/contour/graph.ts', "await import('../warp/field.js');", [/contour may not import warp/]],
  ['editor/src/kinds/cake.ts', "export * from '../registry.js';", [/kinds may not import registry/]],
  ['shapes/src/attic/box.ts', '', [/Give attic its place/]],
])('the order of folders, for %s with %s', (file, code, patterns) => {
  const plugins = { own: { rules: { order: folderOrder } } };
  const config = { files: ['**/*.ts'], plugins, rules: { 'own/order': 'error' } };
  const problems = new Linter({ cwd: repository }).verify(code, config, `${repository}packages/${file}`);
  expect(problems.map(({ message }) => message)).toEqual(patterns.map((each) => expect.stringMatching(each)));
});
