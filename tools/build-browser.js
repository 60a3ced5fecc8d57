// Makes dist/browser from the root package: one module for a page with no bundler, and what it loads on demand.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { licensesPlugin } from './licenses.js';
import { exportAll } from './one-entry.js';
import { packageNames, repository } from './packages.js';

const modules = new Map();
for (const name of packageNames.filter((each) => each !== 'vite')) {
  const file = `${repository}dist/${name}/index.js`;
  modules.set(file, await import(pathToFileURL(file)));
}
const entry = `${repository}.cache/westerly.js`;
mkdirSync(`${repository}.cache`, { recursive: true });
writeFileSync(entry, exportAll(modules));

const preface = `Westerly

Its tables of coordinate systems are converted from PROJ's database, and so from the EPSG Geodetic Parameter
Dataset (IOGP) and Esri's projection engine database (Apache-2.0). Its geoid is EGM96, by NGA and NASA.

${readFileSync(`${repository}LICENSE`, 'utf8')}`;

await build({
  root: repository,
  base: './',
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  // A page has no `process`, and a library build leaves this for the app's bundler.
  define: { 'process.env.NODE_ENV': '"production"' },
  plugins: [licensesPlugin('LICENSES.txt', preface)],
  build: {
    outDir: 'dist/browser',
    target: 'es2023',
    reportCompressedSize: false,
    lib: { entry, formats: ['es'], fileName: () => 'westerly.js' },
    minify: false,
    rolldownOptions: {
      external: ['cesium'],
      output: {
        minify: true,
        // Error messages name a shape by its class.
        keepNames: true,
        postBanner: '/*! Westerly. Its licence, and those of the libraries in it, are in LICENSES.txt. */',
        chunkFileNames: '[name]-[hash].js',
        // All that is needed at once is one request, however many of the later chunks share it.
        codeSplitting: { groups: [{ name: 'main', tags: ['$initial'] }] },
      },
    },
  },
});
