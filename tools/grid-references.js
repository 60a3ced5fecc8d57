// Records what GeographicLib's GeoConvert makes of some positions: node tools/grid-references.js
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { repository } from './packages.js';

const convert = (flags, lines) =>
  execFileSync('GeoConvert', flags, { input: lines.join('\n'), encoding: 'utf8' })
    .trim()
    .split('\n');

// On and beside each edge of the zones of Norway and Svalbard, the polar caps, the equator and 180°.
const longitudes = [-180, -179.9999, -0.0001, 0, 2.9999, 3, 8.9999, 9, 12, 20.9999, 21, 33, 41.9999, 42, 180];
const latitudes = [-90, -80.0001, -80, -0.0001, 0, 55.9999, 56, 63.9999, 64, 72, 83.9999, 84, 90];
const edges = latitudes.flatMap((latitude) => longitudes.map((longitude) => [longitude, latitude]));
// A spiral from pole to pole, which meets every zone and band.
const spiral = Array.from({ length: 150 }, (_, i) =>
  [((i * 137.50776) % 360) - 180, 1.2 * i - 89.4].map((degrees) => Number(degrees.toFixed(5))),
);
const positions = [...edges, ...spiral];
const lines = positions.map(([longitude, latitude]) => `${latitude} ${longitude}`);
const utm = convert(['-u', '-l', '-p', '3'], lines);
const mgrs = convert(['-m'], lines);
const middles = convert(['-g', '-p', '4'], mgrs);
const rows = positions.map((position, i) =>
  JSON.stringify([position, utm[i], mgrs[i], middles[i].split(' ').map(Number).reverse()]),
);
const source = `${convert(['--version'], [])[0]}. Each row: position, UTM, MGRS, and the middle of that square.`;
writeFileSync(
  `${repository}tests/fixtures/grid-references.json`,
  `{\n  "source": ${JSON.stringify(source)},\n  "rows": [\n    ${rows.join(',\n    ')}\n  ]\n}\n`,
);
