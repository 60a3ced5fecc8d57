import { defineConfig } from 'vitest/config';
import { cesiumAssets } from '../../packages/vite/src/index.ts';
import { browserProject, chromium, timeouts } from '../../tools/browser-project.ts';
import { sourceAliases } from '../../tools/workspace.ts';
import { cachedRelease, RELEASES } from './releases.ts';

/** Serves the assets of the Cesium in `root`, in place of the repository's. */
function assetsOf(root) {
  const plugin = cesiumAssets();
  return { ...plugin, configResolved: (config) => plugin.configResolved({ ...config, root }) };
}

async function projectFor(version, order) {
  const folder = await cachedRelease(version);
  const project = browserProject(await chromium(), {
    name: version,
    include: ['tests/browser/**/*.test.ts'],
    env: { CESIUM_UNDER_TEST: version },
    sequence: { groupOrder: order },
  });
  const cesium = { find: /^cesium$/, replacement: `${folder}/node_modules/cesium/Source/Cesium.js` };
  return {
    ...project,
    resolve: { alias: [cesium, ...sourceAliases] },
    plugins: project.plugins.map((plugin) =>
      plugin.name === cesiumAssets().name ? assetsOf(folder) : plugin,
    ),
  };
}

// Any browser test can run on these releases. `npm run test:cesium` names the ones that CI runs.
const projects = [];
for (const version of Object.keys(RELEASES)) projects.push(await projectFor(version, projects.length));

export default defineConfig({ test: { ...timeouts, projects } });
