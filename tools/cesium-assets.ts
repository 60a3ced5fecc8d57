import { cpSync, createReadStream, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join, posix, resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';

const FOLDER = 'cesium';
const PARTS = ['Assets', 'ThirdParty', 'Workers'];
const CONTENT_TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
  '.xml': 'application/xml',
};

/** Serves Cesium's workers and imagery in development, and copies them into a build. */
export function cesiumAssets(): Plugin {
  const source = join(dirname(createRequire(import.meta.url).resolve('cesium/package.json')), 'Build/Cesium');
  let config: ResolvedConfig;
  return {
    name: 'westerly:cesium-assets',
    configResolved(resolved) {
      config = resolved;
    },
    transformIndexHtml: () => [
      { tag: 'script', children: `window.CESIUM_BASE_URL = ${JSON.stringify(`${config.base}${FOLDER}/`)};` },
    ],
    configureServer(server) {
      server.middlewares.use(`${config.base}${FOLDER}`, (request, response) => {
        // Normalising from the root removes any `..`.
        const file = join(source, posix.normalize(new URL(request.url ?? '/', 'file:').pathname));
        if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
          response.writeHead(404).end();
          return;
        }
        response.setHeader('Content-Type', CONTENT_TYPES[extname(file)] ?? 'application/octet-stream');
        createReadStream(file).pipe(response);
      });
    },
    writeBundle() {
      for (const part of PARTS) {
        cpSync(join(source, part), resolve(config.root, config.build.outDir, FOLDER, part), {
          recursive: true,
        });
      }
    },
  };
}
