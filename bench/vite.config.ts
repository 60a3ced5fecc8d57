import { defineConfig, type Plugin } from 'vite';
import { cesiumAssets } from '../packages/vite/src/index.ts';
import { repository, sourceAliases } from '../tools/workspace.ts';
import { parcelServer } from './runner/parcel-server.ts';

const DEBUG_BLOCK = /\/\/>>includeStart\('debug'[^]*?\/\/>>includeEnd\('debug'\);?/g;

/** Drops Cesium's argument checks, as its own release build does. */
const releaseCesium: Plugin = {
  name: 'release-cesium',
  transform: {
    filter: { id: /@cesium\/engine\/Source\/.*\.js$/, code: 'includeStart' },
    handler: (code) => ({ code: code.replace(DEBUG_BLOCK, ''), map: null }),
  },
};

export default defineConfig({
  root: `${repository}bench`,
  logLevel: 'error',
  plugins: [releaseCesium, cesiumAssets(), parcelServer()],
  resolve: { alias: sourceAliases },
  build: { emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
  // Cross-origin isolation gives timers their finest grain, 5 µs.
  preview: {
    host: '127.0.0.1',
    port: 0,
    headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
  },
});
