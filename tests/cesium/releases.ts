import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { QUIET, run } from '../../tools/npm.js';
import { repository } from '../../tools/packages.js';

/** Each with the parts that it shipped with: its own ranges would bring later ones. `npm test` runs 1.145. */
export const RELEASES = {
  '1.130.0': ['@cesium/engine@18.0.0', '@cesium/widgets@12.1.0'],
  '1.138.0': ['@cesium/engine@22.3.0', '@cesium/widgets@14.3.0'],
  '1.148.0': ['@cesium/engine@26.6.0', '@cesium/widgets@16.3.2'],
};

/** This one is put together from its published parts. */
const FROM_PARTS = '1.148.0';

/** Like the published `cesium`, this package only passes on what its parts export. */
async function packFromParts(version, folder) {
  const ranges = RELEASES[version].map((part) => part.split(/(?<=.)@/)).map(([name, at]) => [name, `^${at}`]);
  const dependencies = Object.fromEntries(ranges);
  const manifest = { name: 'cesium', version, type: 'module', main: 'Source/Cesium.js', dependencies };
  const exports = ranges.map(([name]) => `export * from '${name}';\n`);
  const source = join(folder, 'parts');
  mkdirSync(join(source, 'Source'), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(source, manifest.main), `export const VERSION = '${version}';\n${exports.join('')}`);
  await run(source, 'npm', 'pack', '--pack-destination', folder);
  return `./cesium-${version}.tgz`;
}

/** Makes `folder` an app that has this release of Cesium, and nothing else. */
export async function installRelease(version, folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  if (version !== FROM_PARTS)
    return run(folder, 'npm', 'install', ...QUIET, '-E', `cesium@${version}`, ...RELEASES[version]);

  await run(folder, 'npm', 'install', ...QUIET, await packFromParts(version, folder));
  const assets = { Assets: 'Source/Assets', ThirdParty: 'Source/ThirdParty', Workers: 'Build/Workers' };
  for (const [name, path] of Object.entries(assets)) {
    const target = join(folder, 'node_modules/cesium/Build/Cesium', name);
    cpSync(join(folder, 'node_modules/@cesium/engine', path), target, { recursive: true });
  }
}

/** The folder of an app with this release, installed once. */
export async function cachedRelease(version) {
  const folder = `${repository}.cache/cesium/${version}`;
  const done = join(folder, 'installed');
  if (!existsSync(done)) await installRelease(version, folder);
  writeFileSync(done, '');
  return folder;
}
