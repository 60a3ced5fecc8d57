import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { describe, expect, test } from 'vitest';
import { deadLinks } from '../../tools/docs/links.js';
import { run } from '../../tools/npm.js';
import { packageNames } from '../../tools/packages.js';
import { tarball, work } from './packed.ts';

describe.each(['westerly', ...packageNames.map((name) => `westerly-${name}`)])('%s', (name) => {
  test('passes publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball(name))).buffer };
    expect((await publint({ pack, level: 'warning' })).messages).toEqual([]);
  });

  test('has a README, and no page with a link to what was not packed', async () => {
    const folder = join(work, `unpacked-${name}`);
    mkdirSync(folder);
    await run(folder, 'tar', '-xzf', tarball(name), '--strip-components=1', '--exclude=package/dist');
    const pages = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.md'));
    expect(pages).toContain('README.md');
    expect(pages.flatMap((page) => deadLinks(join(folder, page)).map((link) => `${page}: ${link}`))).toEqual(
      [],
    );
  });
});
