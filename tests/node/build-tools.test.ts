import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { importsFor, readComments } from '../../tools/docs/comments.js';
import { deadLinks } from '../../tools/docs/links.js';
import { exportAll } from '../../tools/one-entry.js';

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'westerly-tools-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('the one browser module is refused if two packages use a name for different things', () => {
  const modules = new Map([
    ['a.js', { Legend: () => {} }],
    ['b.js', { Legend: () => {} }],
  ]);
  expect(() => exportAll(modules)).toThrow(/a\.js and b\.js .* Legend/);
});

test('a thing that two packages share is exported once', () => {
  const Grid = () => {};
  const modules = new Map([
    ['a.js', { Grid }],
    ['b.js', { Grid, read: 1 }],
  ]);
  expect(exportAll(modules)).toBe('export { Grid } from "a.js";\nexport { read } from "b.js";\n');
});

test('a link is dead if its file or its heading is missing', () => {
  const folder = emptyFolder();
  writeFileSync(join(folder, 'b.md'), "## Cesium's `version`, 2D\n```sh\n# comment\n```\n");
  const alive = ['b.md', 'b.md#cesiums-version-2d', '#top', 'https://example.com/'];
  const dead = ['c.md', 'b.md#comment', '#bottom'];
  writeFileSync(
    join(folder, 'a.md'),
    `# Top\n${[...alive, ...dead].map((link) => `[x](${link})`).join(' ')}`,
  );
  expect(deadLinks(join(folder, 'a.md'))).toEqual(dead);
});

test('the check of comments names what each lacks, and finds the examples', () => {
  const entry = join(emptyFolder(), 'index.ts');
  const source = `
    export interface DotOptions {
      /** Where it is. */
      center: number;
      /** Metres. Default 1. */
      size?: number;
      /** Degrees. */
      heading?: number;
      color?: string;
    }
    /**
     * @example
     * new Dot();
     */
    export class Dot {}
    export class Ring {
      grow(options: { by: number }) {}
    }`;
  writeFileSync(entry, source);
  const { problems, examples, homes } = readComments(ts.createProgram([entry], { noLib: true, types: [] }), [
    entry,
  ]);
  expect(problems.map((problem) => problem.replace(/.*index\.ts:/, ''))).toEqual([
    '16: the class Ring has no @example',
    '8: the option heading does not give its default',
    '9: the option color has no comment',
    '17: the option by has no comment',
  ]);
  expect(examples).toMatchObject([{ line: 13, code: 'new Dot();' }]);
  expect(importsFor('class Ring extends Dot {}', homes)).toBe(
    `import { Dot } from ${JSON.stringify(entry)}; `,
  );
});
