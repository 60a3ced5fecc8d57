/**
 * Times `read` from bytes to shapes, and `write`, and measures their memory, for some parcels and for ten times
 * as many: node bench/formats.js [--parcels 20000] [--runs 3] [case…]
 * Each run has a process of its own, and the median is reported. The shapefile, GeoPackage and rasters need GDAL.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundleForNode } from './runner/node-bundle.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const OUTPUT = here('../.cache/bench/formats');
const WARM_UP = 400;

/** `written` is the format to time the writing of; without it, the reading is timed. */
async function measure(path, written) {
  const { read, write } = await import(pathToFileURL(`${OUTPUT}/formats.js`).href);
  const { shapes: few } = await read(readFileSync(`${OUTPUT}/input-${WARM_UP}`));
  if (written) await write(few, written);
  const given = written && (await read(readFileSync(path))).shapes;
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  const bytes = readFileSync(path);
  const start = performance.now();
  const cpuStart = process.cpuUsage();
  const result = await (written ? write(given, written) : read(bytes));
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuStart);
  globalThis.gc();
  return {
    'Input, MB': bytes.length / 1e6,
    'Time, ms': elapsed,
    'CPU, ms': (user + system) / 1e3,
    'Kept, MB': (process.memoryUsage().heapUsed - heapUsed) / 1e6,
    'Peak, MB': (process.resourceUsage().maxRSS * 1024 - rss) / 1e6,
    Shapes: (given || result.shapes).length,
  };
}

function medianOf(runs, args) {
  const command = ['--expose-gc', here('formats.js'), '--measure', ...args];
  const results = Array.from({ length: runs }, () => JSON.parse(execFileSync(process.execPath, command)));
  const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[runs >> 1];
  return Object.fromEntries(Object.keys(results[0]).map((key) => [key, +median(key).toFixed(1)]));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    measure: { type: 'boolean' },
    parcels: { type: 'string', default: '20000' },
    runs: { type: 'string', default: '3' },
  },
});

if (values.measure) console.log(JSON.stringify(await measure(...positionals)));
else {
  const { comb, INPUTS } = await import('./format-inputs.js');
  const { RASTER_INPUTS } = await import('./raster-inputs.js');
  const cases = {
    ...Object.fromEntries(
      Object.entries({ ...INPUTS, ...RASTER_INPUTS }).map(([name, make]) => [name, [make]]),
    ),
    'write-shapefile': [INPUTS.geojson, 'shapefile'],
    'write-across-180': [(count) => comb(count / 5), 'geojson'],
  };
  const unknown = positionals.find((name) => !(name in cases));
  if (unknown)
    throw new RangeError(`There is no case ${unknown}. Choose from: ${Object.keys(cases).join(' ')}`);
  mkdirSync(OUTPUT, { recursive: true });
  await bundleForNode(here('../packages/formats/src/index.ts'), OUTPUT, 'formats.js');
  const sizes = [Number(values.parcels), 10 * Number(values.parcels)];
  const table = {};
  for (const name of positionals.length > 0 ? positionals : Object.keys(cases)) {
    const [make, ...written] = cases[name];
    for (const size of [WARM_UP, ...sizes]) writeFileSync(`${OUTPUT}/input-${size}`, make(size, OUTPUT));
    const [small, large] = sizes.map((size) =>
      medianOf(Number(values.runs), [`${OUTPUT}/input-${size}`, ...written]),
    );
    for (const size of sizes) rmSync(`${OUTPUT}/input-${size}`);
    table[name] = small;
    table[`${name} × 10`] = large;
    table[`${name}, ratio`] = Object.fromEntries(
      Object.keys(small).map((key) => [key, +(large[key] / small[key]).toFixed(1)]),
    );
  }
  console.table(table);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
}
