/**
 * Times `read` from GeoJSON bytes to shapes, and measures its memory: node bench/formats.js [megabytes…]
 * Each run has a process of its own, and the median of three is reported.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const OUTPUT = here('../.cache/bench/formats');
const INPUT = `${OUTPUT}/input.geojson`;
const RUNS = 3;

/** Parcels of 20 vertices, with three attributes each. */
function parcels(megabytes) {
  const features = [];
  for (let i = 0, size = 0; size < megabytes * 1e6; i++) {
    const [x, y] = [(i % 1000) * 0.01, 40 + Math.floor(i / 1000) * 0.01];
    const ring = Array.from({ length: 21 }, (_, step) => {
      const angle = ((step % 20) * Math.PI) / 10;
      return [x + 0.004 * Math.cos(angle), y + 0.004 * Math.sin(angle)].map((degrees) => +degrees.toFixed(6));
    });
    const properties = { name: `Parcel ${i}`, area: (i * 37) % 1000, use: ['field', 'wood', 'yard'][i % 3] };
    features.push(
      JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } }),
    );
    size += features[i].length + 2;
  }
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}]}`;
}

async function measure() {
  const { read } = await import(pathToFileURL(`${OUTPUT}/formats.js`).href);
  await read(parcels(0.2));
  globalThis.gc();
  const [before, peakBefore] = [process.memoryUsage().heapUsed, process.resourceUsage().maxRSS];
  const bytes = readFileSync(INPUT);
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const { shapes } = await read(bytes);
  const [elapsed, { user, system }] = [performance.now() - start, process.cpuUsage(cpuStart)];
  globalThis.gc();
  return {
    'Kept, MB': (process.memoryUsage().heapUsed - before) / 1e6,
    'Peak, MB': (process.resourceUsage().maxRSS - peakBefore) / 1e3,
    'Time, ms': elapsed,
    'CPU, ms': (user + system) / 1e3,
    Shapes: shapes.length,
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
      ssr: here('../packages/formats/src/index.ts'),
      outDir: OUTPUT,
      rolldownOptions: { output: { entryFileNames: 'formats.js' } },
    },
  });
}

if (process.argv[2] === '--measure') console.log(JSON.stringify(await measure()));
else {
  const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10, 100];
  if (!sizes.every((size) => size > 0)) throw new RangeError('Give sizes in megabytes, such as: 10 100');
  mkdirSync(OUTPUT, { recursive: true });
  await bundle();
  const table = {};
  for (const size of sizes) {
    writeFileSync(INPUT, parcels(size));
    const runs = Array.from({ length: RUNS }, () =>
      JSON.parse(
        execFileSync(process.execPath, ['--expose-gc', here('formats.js'), '--measure'], {
          encoding: 'utf8',
        }),
      ),
    );
    const median = (key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1]);
    table[`${size} MB`] = Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(key)]));
  }
  rmSync(INPUT);
  const [first, last] = [sizes[0], sizes.at(-1)].map((size) => table[`${size} MB`]);
  table.Ratio = Object.fromEntries(
    Object.keys(first).map((key) => [key, +(last[key] / first[key]).toFixed(1)]),
  );
  console.table(table);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
}
