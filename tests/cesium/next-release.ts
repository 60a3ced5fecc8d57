import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The parts of Cesium 1.148, the latest that has been read. */
export const NEXT_PARTS = {
  '@cesium/core': '0.1.2',
  '@cesium/engine': '26.6.0',
  '@cesium/widgets': '16.3.2',
};

/** Writes a package `cesium` 1.148 that, like the published one, only passes on what its parts export. */
export function writeNextRelease(folder) {
  const dependencies = Object.fromEntries(
    Object.entries(NEXT_PARTS).map(([name, version]) => [name, `^${version}`]),
  );
  const manifest = { name: 'cesium', version: '1.148.0', type: 'module', main: 'index.js', dependencies };
  const entry = [
    "export const VERSION = '1.148.0';",
    "export * from '@cesium/engine';",
    "export * from '@cesium/widgets';",
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'index.js'), entry.join('\n'));
}
