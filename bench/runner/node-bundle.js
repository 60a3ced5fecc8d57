import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Builds a module, with the packages' sources that it imports, into a file that Node can load. */
export async function bundleForNode(entry, outDir, fileName) {
  const { build } = await import('vite');
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: {
      alias: [
        { find: /^@westerly\/(\w+)$/, replacement: here('../../packages/$1/src/index.ts') },
        { find: /^@westerly\/(\w+)\/internal$/, replacement: here('../../packages/$1/src/internal.ts') },
      ],
    },
    build: { ssr: entry, outDir, rolldownOptions: { output: { entryFileNames: fileName } } },
  });
}
