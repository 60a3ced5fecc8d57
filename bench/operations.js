/**
 * Times the union of all US counties beside Turf's, from GeoJSON to a result: node bench/operations.js [--runs 3]
 * Each run has a process of its own, and the median is reported.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { feature } from 'topojson-client';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const OUTPUT = here('../.cache/bench/operations');
/** Westerly's time as a share of Turf's. */
const TARGET = 0.5;

const loadShapes = () => import(pathToFileURL(`${OUTPUT}/shapes.js`).href);
const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);

async function westerly(pathType) {
  const { SurfaceMultiPolygon, union } = await loadShapes();
  const shapeOf = ({ geometry }) => new SurfaceMultiPolygon({ polygons: polygonsOf(geometry), pathType });
  return ({ features }) => union(features.map(shapeOf)).polygons;
}

/** Each loads its code, and gives a function from a feature collection to polygons. */
const CONTESTANTS = {
  Westerly: () => westerly('linear'),
  'Westerly, geodesic edges': () => westerly('greatCircle'),
  async Turf() {
    const { union } = await import('@turf/union');
    return (counties) => polygonsOf(union(counties).geometry);
  },
};

async function measure(name) {
  const atlas = JSON.parse(readFileSync(here('../node_modules/us-atlas/counties-10m.json'), 'utf8'));
  const counties = feature(atlas, atlas.objects.counties);
  const unite = await CONTESTANTS[name]();
  const start = performance.now();
  const cpuStart = process.cpuUsage();
  const polygons = unite(counties);
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuStart);
  const { SurfaceMultiPolygon } = await loadShapes();
  return {
    'Time, ms': elapsed,
    'CPU, ms': (user + system) / 1e3,
    Polygons: polygons.length,
    Holes: polygons.flat().length - polygons.length,
    'Area, km²': new SurfaceMultiPolygon({ polygons, pathType: 'linear' }).getArea() / 1e6,
  };
}

async function bundle() {
  const { build } = await import('vite');
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: {
      alias: [
        { find: /^@westerly\/(\w+)$/, replacement: here('../packages/$1/src/index.ts') },
        { find: /^@westerly\/(\w+)\/internal$/, replacement: here('../packages/$1/src/internal.ts') },
      ],
    },
    build: {
      ssr: here('../packages/shapes/src/index.ts'),
      outDir: OUTPUT,
      rolldownOptions: { output: { entryFileNames: 'shapes.js' } },
    },
  });
}

function medianOf(runs, name) {
  const command = [here('operations.js'), '--measure', name];
  const results = Array.from({ length: runs }, () => JSON.parse(execFileSync(process.execPath, command)));
  const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[runs >> 1];
  return Object.fromEntries(Object.keys(results[0]).map((key) => [key, Math.round(median(key))]));
}

const { values } = parseArgs({
  options: { measure: { type: 'string' }, runs: { type: 'string', default: '3' } },
});

if (values.measure) console.log(JSON.stringify(await measure(values.measure)));
else {
  await bundle();
  const table = Object.fromEntries(
    Object.keys(CONTESTANTS).map((name) => [name, medianOf(Number(values.runs), name)]),
  );
  console.table(table);
  for (const column of ['Time, ms', 'CPU, ms']) {
    const ratio = table.Westerly[column] / table.Turf[column];
    console.log(
      `${column}: Westerly ÷ Turf ${ratio.toFixed(2)} (≤ ${TARGET} ${ratio <= TARGET ? '✓' : 'missed'})`,
    );
  }
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
}
