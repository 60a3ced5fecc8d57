import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { deadLinks } from '../../tools/docs/links.js';
import { exportAll } from '../../tools/one-entry.js';

test('the one browser module is refused if two packages use a name for different things', () => {
  const modules = new Map([
    ['a.js', { Legend: class {} }],
    ['b.js', { Legend: class {} }],
  ]);
  expect(() => exportAll(modules)).toThrow(/a\.js and b\.js .* Legend/);
});

test('a thing that two packages share is exported once', () => {
  const Grid = class {};
  const modules = new Map([
    ['a.js', { Grid }],
    ['b.js', { Grid, read: 1 }],
  ]);
  expect(exportAll(modules)).toBe('export { Grid } from "a.js";\nexport { read } from "b.js";\n');
});

test('a link is dead if its file or its heading is missing', () => {
  const folder = mkdtempSync(join(tmpdir(), 'westerly-links-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'b.md'), "## Cesium's `version`, 2D\n```sh\n# comment\n```\n");
  const alive = ['b.md', 'b.md#cesiums-version-2d', '#top', 'https://example.com/'];
  const dead = ['c.md', 'b.md#comment', '#bottom'];
  writeFileSync(
    join(folder, 'a.md'),
    `# Top\n${[...alive, ...dead].map((link) => `[x](${link})`).join(' ')}`,
  );
  expect(deadLinks(join(folder, 'a.md'))).toEqual(dead);
});
