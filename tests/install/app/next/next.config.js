import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const cesium = join(createRequire(import.meta.url).resolve('cesium/package.json'), '../Build/Cesium');
for (const part of ['Assets', 'ThirdParty', 'Widgets', 'Workers'])
  cpSync(join(cesium, part), join('public/cesium', part), { recursive: true });

export default {
  output: 'export',
  compiler: { define: { CESIUM_BASE_URL: '/cesium/' } },
};
