import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { QUIET, run } from '../../tools/npm.js';
import { repository } from '../../tools/packages.js';

/** Each with the parts that it shipped with: its own ranges would bring later ones. `npm test` runs 1.145. */
export const RELEASES = {
  // Its engine imports a file that zip.js 2.8 no longer has.
  '1.130.0': ['@cesium/engine@18.0.0', '@cesium/widgets@12.1.0', '@zip.js/zip.js@2.7.73'],
  '1.138.0': ['@cesium/engine@22.3.0', '@cesium/widgets@14.3.0'],
  '1.148.0': ['@cesium/engine@26.6.0', '@cesium/widgets@16.3.2'],
};

/** Makes `folder` an app that has this release of Cesium, and nothing else. */
export async function installRelease(version, folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', ...QUIET, '-E', `cesium@${version}`, ...RELEASES[version]);
}

/** The folder of an app with this release, installed once. */
export async function cachedRelease(version) {
  const folder = `${repository}.cache/cesium/${version}`;
  const record = join(folder, 'installed');
  const parts = RELEASES[version].join(' ');
  if (existsSync(record) && readFileSync(record, 'utf8') === parts) return folder;
  await installRelease(version, folder);
  writeFileSync(record, parts);
  return folder;
}
