import { readFile } from 'node:fs/promises';
import type { DevEnvironment, Plugin } from 'vite';

const CHUNK_IMPORT = /^(import .* from "\.\/([^"]+))"/gm;

async function readBundle({ depsOptimizer }: DevEnvironment): Promise<string | undefined> {
  await depsOptimizer?.metadata.discovered.cesium?.processing;
  const metadata = depsOptimizer?.metadata;
  if (!metadata?.optimized.cesium) return undefined;
  const code = await readFile(metadata.optimized.cesium.file, 'utf8');
  // Vite asks for each chunk with its version, and a chunk under two addresses would be two modules.
  return code.replace(CHUNK_IMPORT, (_, start: string, name: string) => {
    const chunk = metadata.depInfoList.find(({ file }) => file.endsWith(`/${name}`));
    return `${start}?v=${chunk?.browserHash ?? metadata.browserHash}"`;
  });
}

/**
 * Serves Vite's bundle of Cesium to tests as it lies on disk. Parsing its 12 MB again and inlining its
 * source map would take longer than most test files do.
 */
export function serveCesiumUnparsed(): Plugin {
  return {
    name: 'westerly:cesium-unparsed',
    config: () => ({ server: { preTransformRequests: false } }),
    configureServer({ middlewares, environments }): void {
      middlewares.use(async (request, response, next) => {
        const code = request.url?.includes('/deps/cesium.js?') && (await readBundle(environments.client));
        if (!code) return next();
        response.setHeader('Content-Type', 'text/javascript');
        response.end(code);
      });
    },
  };
}
