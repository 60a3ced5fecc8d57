import { createReadStream } from 'node:fs';
import type { Plugin } from 'vite';
import { repository } from './workspace.ts';

const ID = '\0cesium-prebuilt';
/** How Vite spells that in an address. */
const ADDRESS = '/@id/__x00__cesium-prebuilt';

/**
 * Gives tests the bundle that Cesium publishes, with its debug checks, as it lies on disk. For Vite to
 * bundle and parse those 11 MB would take longer than most test files do.
 */
export function serveCesiumUnparsed(root: string = repository): Plugin {
  return {
    name: 'westerly:cesium-unparsed',
    enforce: 'pre',
    config: () => ({ server: { preTransformRequests: false } }),
    resolveId: (source) => (source === 'cesium' ? ID : undefined),
    configureServer({ middlewares }): void {
      middlewares.use((request, response, next) => {
        if (!request.url?.startsWith(ADDRESS)) return next();
        response.setHeader('Content-Type', 'text/javascript');
        createReadStream(`${root}/node_modules/cesium/Build/CesiumUnminified/index.js`).pipe(response);
      });
    },
  };
}
