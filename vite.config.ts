import { defineConfig } from 'vite';
import { cesiumAssets } from './packages/vite/src/index.ts';
import { sandboxTiles } from './tools/sandbox-tiles.ts';
import { repository, sourceAliases } from './tools/workspace.ts';

export default defineConfig({
  root: `${repository}apps/sandbox`,
  cacheDir: `${repository}node_modules/.vite/sandbox`,
  plugins: [cesiumAssets(), sandboxTiles()],
  resolve: { alias: sourceAliases },
  build: { chunkSizeWarningLimit: 6000 },
});
