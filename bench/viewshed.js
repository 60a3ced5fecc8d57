/**
 * Races `viewshed` against `gdal_viewshed` on the same made-up mountains, for some cells and for four times as
 * many: node bench/viewshed.js [--side 2048] [--runs 5]
 * Each run has a process of its own, the two take turns, and the median is reported.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundleForNode } from './runner/node-bundle.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const OUTPUT = here('../.cache/bench/viewshed');
/** Metres: across a cell, the target's height above the ground, and in a degree at the equator. */
const [CELL, TARGET, DEGREE_EAST, DEGREE_NORTH] = [10, 2, 111_319.49, 110_574.28];
/** Metres above the ground. The lower sees about 5% of it, and the higher 38%, which is more work. */
const MASTS = [30, 300];
/** Samples along a side of a grid so small that only GDAL's start-up is timed. */
const TINY = 16;

const radiusOf = (side) => (side / 2 - 1) * CELL;
const heightsIn = (side) => new Float32Array(readFileSync(`${OUTPUT}/${side}.raw`).buffer);

/** Writes the heights bare, and as an uncompressed GeoTIFF in metres. The observer's sample is at the origin. */
function writeMountains(side) {
  const heights = new Float32Array(side * side).map((_, i) => {
    let [x, y, height] = [(i % side) - side / 2, Math.floor(i / side) - side / 2, 0];
    for (let size = 160; size >= 5; size /= 2) {
      height += 1.2 * size * (1 - Math.abs(Math.sin(x / size + 1) * Math.cos(y / size + 2)));
      [x, y] = [0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x];
    }
    return height;
  });
  writeFileSync(`${OUTPUT}/${side}.raw`, heights);
  writeFileSync(
    `${OUTPUT}/${side}.hdr`,
    `ENVI\nsamples = ${side}\nlines = ${side}\nbands = 1\ndata type = 4\nbyte order = 0\n`,
  );
  const [near, far] = [(side / 2 + 0.5) * CELL, (side / 2 - 0.5) * CELL];
  const place = ['-a_srs', 'EPSG:4087', '-a_ullr', -near, near, far, -far].map(String);
  execFileSync('gdal_translate', ['-q', ...place, `${side}.raw`, `${side}.tif`], { cwd: OUTPUT });
}

async function timeWesterly(side, mast) {
  const { viewshedOf } = await import(pathToFileURL(`${OUTPUT}/viewshed.js`).href);
  const values = heightsIn(side);
  const [near, far] = [(side / 2) * CELL, (side / 2 - 1) * CELL];
  const sector = [-near / DEGREE_EAST, -far / DEGREE_NORTH, far / DEGREE_EAST, near / DEGREE_NORTH];
  const options = {
    observer: [0, 0, mast],
    altitudeMode: 'relativeToGround',
    radius: radiusOf(side),
    targetHeight: TARGET,
  };
  const times = [];
  let seen;
  while (times.length < 4) {
    const start = performance.now();
    seen = await viewshedOf({ sector, width: side, height: side, values }, options);
    times.push(performance.now() - start);
  }

  // GDAL crops its result to the radius, and says where that starts.
  const header = readFileSync(`${OUTPUT}/seen.hdr`, 'utf8');
  const width = Number(/samples = (\d+)/.exec(header)[1]);
  const [left, top] = /map info = \{(.*)\}/.exec(header)[1].split(',').slice(3, 5).map(Number);
  let [same, compared] = [0, 0];
  readFileSync(`${OUTPUT}/seen.raw`).forEach((theirs, i) => {
    if (i % 11 !== 0) return;
    const [x, y] = [left + ((i % width) + 0.5) * CELL, top - (Math.floor(i / width) + 0.5) * CELL];
    const ours = seen.sample(x / DEGREE_EAST, y / DEGREE_NORTH);
    compared += Number(!Number.isNaN(ours));
    same += Number(ours === theirs);
  });
  return { first: times[0], again: times[3], agreement: (100 * same) / compared };
}

function timeGdal(side, mast) {
  const settings = [
    '-ox',
    0,
    '-oy',
    0,
    '-oz',
    mast,
    '-tz',
    TARGET,
    '-md',
    radiusOf(side),
    '-cc',
    1,
    '-vv',
    1,
  ];
  const start = performance.now();
  execFileSync('gdal_viewshed', ['-q', '-f', 'ENVI', ...settings.map(String), `${side}.tif`, 'seen.raw'], {
    cwd: OUTPUT,
  });
  return performance.now() - start;
}

function race(side, mast, runs) {
  const results = Array.from({ length: runs }, () => {
    const [startUp, gdal] = [timeGdal(TINY, mast), timeGdal(side, mast)];
    const ours = execFileSync(process.execPath, [
      here('viewshed.js'),
      '--measure',
      `${mast}`,
      '--side',
      `${side}`,
    ]);
    return { startUp, gdal, ...JSON.parse(ours) };
  });
  const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[runs >> 1];
  return {
    'First call, ms': median('first'),
    'Fourth call, ms': median('again'),
    'gdal_viewshed, ms': median('gdal'),
    'Its start-up, ms': median('startUp'),
    Ratio: median('first') / median('gdal'),
    'Agreement, %': median('agreement'),
  };
}

const { values } = parseArgs({
  options: {
    measure: { type: 'string' },
    side: { type: 'string', default: '2048' },
    runs: { type: 'string', default: '5' },
  },
});
const side = Number(values.side);

if (values.measure) console.log(JSON.stringify(await timeWesterly(side, Number(values.measure))));
else {
  if (spawnSync('gdal_viewshed', ['--version']).error)
    throw new Error('This needs gdal_viewshed, which Debian has in gdal-bin.');
  await bundleForNode(here('contestants/viewshed.ts'), OUTPUT, 'viewshed.js');
  for (const each of [TINY, side, 2 * side]) writeMountains(each);
  const rounded = (row) =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key, +value.toFixed(2)]));
  const times = ['First call, ms', 'Fourth call, ms', 'gdal_viewshed, ms'];
  const table = {};
  for (const mast of MASTS) {
    const [small, large] = [side, 2 * side].map((each) => race(each, mast, Number(values.runs)));
    table[`${side}², from ${mast} m`] = rounded(small);
    table[`${2 * side}², from ${mast} m`] = rounded(large);
    table[`Growth, from ${mast} m`] = rounded(
      Object.fromEntries(times.map((key) => [key, large[key] / small[key]])),
    );
  }
  rmSync(OUTPUT, { recursive: true });
  console.table(table);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
}
