import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repository } from '../../tools/packages.js';

// These record what was released. If one of them fails a check, mend the code and leave the file.
const SCENE_V1 = '22d64666dcf304e4992f9b564e6ef51e820a2ef0e4b0b63b0c2ca17ff3e85101';
const RELEASES = { '0.1.0': 'bcd357f27184eed083f6534cbc1da9d14e5570760aee5501d26221a49873ef19' };

function sha256(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(readFileSync(repository + path));
  return hash.digest('hex');
}

function filesOf(version) {
  const names = readdirSync(`${repository}api/${version}`, { recursive: true });
  const paths = names.map((name) => `api/${version}/${name.replaceAll('\\', '/')}`);
  return paths.filter((path) => path.endsWith('.ts')).sort();
}

test('the version 1 scene is as it was released', () => {
  expect(sha256(['packages/formats/fixtures/scene-v1.json'])).toBe(SCENE_V1);
});

test("each release's declarations and programs are as they were frozen", () => {
  const hashes = readdirSync(`${repository}api`).map((version) => [version, sha256(filesOf(version))]);
  expect(Object.fromEntries(hashes)).toEqual(RELEASES);
});
