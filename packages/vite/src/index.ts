import { cpSync, createReadStream, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join, posix, resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';

export interface CesiumAssetsOptions {
  /** Where the assets go, under the app's base and in its build. Default `cesium`. */
  readonly folder?: string;
}

const PARTS = ['Assets', 'ThirdParty', 'Widgets', 'Workers'];
const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.xml': 'application/xml',
};

function findAssets(root: string): string {
  try {
    return join(
      dirname(createRequire(join(root, 'package.json')).resolve('cesium/package.json')),
      'Build/Cesium',
    );
  } catch (cause) {
    throw new Error(`The package cesium was not found from ${root}. Install it beside Westerly.`, { cause });
  }
}

/** Serves Cesium's workers and imagery in development, copies them into a build, and tells Cesium where they are. */
export function cesiumAssets({ folder = 'cesium' }: CesiumAssetsOptions = {}): Plugin {
  let config: ResolvedConfig;
  return {
    name: 'westerly:cesium-assets',
    config({ base = '/' }, { command }) {
      // A relative base means nothing to the development server, and a full address means only its path.
      const served = command === 'serve' ? new URL(base, 'file:///').pathname : base || './';
      return {
        define: { CESIUM_BASE_URL: JSON.stringify(`${served.replace(/\/?$/, '/')}${folder}/`) },
        resolve: { dedupe: ['cesium'] },
      };
    },
    configResolved(resolved) {
      config = resolved;
    },
    configureServer(server) {
      const source = findAssets(config.root);
      server.middlewares.use(posix.join(config.base, folder), (request, response) => {
        // Parsing as an address removes any `..`.
        const path = new URL(request.url ?? '/', 'file:///').pathname;
        const file = join(source, path);
        if (!PARTS.includes(path.split('/')[1]) || !statSync(file, { throwIfNoEntry: false })?.isFile()) {
          response.writeHead(404).end();
          return;
        }
        response.setHeader('Content-Type', CONTENT_TYPES[extname(file)] ?? 'application/octet-stream');
        createReadStream(file).pipe(response);
      });
    },
    writeBundle({ dir }) {
      if (config.build.ssr) return;
      const target = resolve(config.root, dir ?? config.build.outDir, folder);
      for (const part of PARTS)
        cpSync(join(findAssets(config.root), part), join(target, part), { recursive: true });
    },
  };
}
