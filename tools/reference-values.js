/**
 * Rewrites tests/fixtures/reference-values.json from GeographicLib's programs, which must be on the
 * PATH (Debian: geographiclib-tools). Run it as `node tools/reference-values.js`.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';

const TARGET = new URL('../tests/fixtures/reference-values.json', import.meta.url);

let state = 84;
/** A fixed sequence (Park and Miller's), so that the table changes only when this script does. */
function between(min, max) {
  state = (state * 48271) % 2147483647;
  return Number((min + ((max - min) * state) / 2147483647).toFixed(6));
}
const anywhere = () => [between(-180, 180), between(-89, 89)];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Fixed notation, because the programs read the "e" of an exponent as east. */
const line = (...numbers) => numbers.map((number) => number.toFixed(15)).join(' ');
const latitudeFirst = ([longitude, latitude]) => line(latitude, longitude);

function run(program, flags, lines) {
  const output = execFileSync(program, [...flags, '-p', '10'], { input: `${lines.join('\n')}\n` });
  return String(output)
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
}

/** A linear edge as the corners of so many short geodesics that the difference is lost. */
function alongLinear(from, to, parts) {
  const east = to[0] - from[0] - 360 * Math.round((to[0] - from[0]) / 360);
  return times(parts + 1, (i) => [from[0] + (east * i) / parts, from[1] + ((to[1] - from[1]) * i) / parts]);
}

const pairs = [
  [
    [0, 0],
    [0, 1],
  ],
  [
    [179, 0],
    [-179, 0],
  ],
  [
    [0, 60],
    [90, 60],
  ],
  [
    [10, 45],
    [10.00001, 45.00001],
  ],
  [
    [-60, 30],
    [100, 30.000000001],
  ],
  [
    [0, 89.9],
    [170, 89.999],
  ],
  [
    [-179.5, -89.99],
    [20, -89],
  ],
  [
    [0, 0],
    [179.7, 0.1],
  ],
  [
    [30, -40],
    [-150.01, 39.99],
  ],
  [
    [5, -89.9],
    [100, 89.9],
  ],
  ...times(20, () => [anywhere(), anywhere()]),
];
const polarPairs = [
  [
    [0, 90],
    [50, 10],
  ],
  [
    [120, 35],
    [-20, -90],
  ],
  [
    [0, -90],
    [0, 90],
  ],
];

const rings = [
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  [
    [178, -17],
    [-179, -17],
    [-179, -15],
    [178, -15],
  ],
  [
    [0, 80],
    [90, 80],
    [180, 80],
    [-90, 80],
  ],
  [
    [10, -70],
    [130, -85],
    [-110, -60],
  ],
  [
    [7, 46],
    [7.0002, 46],
    [7.0001, 46.0001],
  ],
  [
    [0, 89.9],
    [100, 89.99],
    [-140, 89.95],
  ],
  [
    [0, -10],
    [120, 5],
    [-120, 8],
  ],
  [
    [-100, -60],
    [0, -70],
    [100, -60],
    [110, 65],
    [0, 70],
    [-110, 60],
  ],
  ...times(12, (i) => {
    const [[longitude, latitude], size] = [anywhere(), 30 / 2 ** i];
    return times(5, (corner) => {
      const [angle, radius] = [(corner * 2 * Math.PI) / 5, between(0.4, 1) * size];
      const point = [longitude + radius * Math.cos(angle), latitude * 0.6 + radius * Math.sin(angle)];
      return point.map((degrees) => Number(degrees.toFixed(6)));
    });
  }),
];

function lines(program, list) {
  const solved = run(
    program,
    ['-i'],
    list.map((pair) => pair.map(latitudeFirst).join(' ')),
  );
  // GeodSolve prints two azimuths before the length, RhumbSolve one.
  const legs = solved.map((row) => ({ azimuth: row[0], length: row[program === 'GeodSolve' ? 2 : 1] }));
  const thirds = legs.map(
    ({ azimuth, length }, i) => `${latitudeFirst(list[i][0])} ${line(azimuth, length / 3)}`,
  );
  return run(program, [], thirds).map(([latitude, longitude], i) => ({
    from: list[i][0],
    to: list[i][1],
    ...legs[i],
    third: [longitude, latitude],
  }));
}

function polygon(flags, ring) {
  const [[, perimeter, area]] = run('Planimeter', flags, ring.map(latitudeFirst));
  return { perimeter, area: Math.abs(area) };
}

/** The error of short geodesics falls with the square of their number, so two counts cancel it. */
function linearLength([from, to]) {
  const [coarse, fine] = [2000, 4000].map(
    (parts) => run('Planimeter', ['-l'], alongLinear(from, to, parts).map(latitudeFirst))[0][1],
  );
  return { from, to, length: (4 * fine - coarse) / 3 };
}

function linearArea(ring) {
  // Each corner adds rounding error, which a small ring would feel, and it needs few.
  const span = Math.max(...ring.flatMap(([x, y]) => [Math.abs(x - ring[0][0]), Math.abs(y - ring[0][1])]));
  const count = Math.min(Math.ceil(span * 100), 500);
  const [coarse, fine] = [count, 2 * count].map((parts) => {
    const corners = ring.flatMap((from, i) => alongLinear(from, ring[(i + 1) % ring.length], parts).slice(1));
    return polygon([], corners).area;
  });
  return { area: (4 * fine - coarse) / 3 };
}

const positions = [
  [0, 90, 0],
  [180, 0, -11000],
  [45, -89.999999, 8000],
  [-75, 40, 35786000],
  ...times(8, () => [...anywhere(), between(-500, 20000)]),
];
const points = run(
  'CartConvert',
  [],
  positions.map(([x, y, z]) => line(y, x, z)),
);

const tables = {
  greatCircle: lines('GeodSolve', [...pairs, ...polarPairs]),
  rhumbLine: lines('RhumbSolve', pairs),
  linear: [...pairs, ...polarPairs].map(linearLength),
  rings: rings.map((ring) => ({
    ring,
    greatCircle: polygon([], ring),
    rhumbLine: polygon(['-R'], ring),
    linear: linearArea(ring),
  })),
  cartesian: positions.map((position, i) => ({ position, point: points[i] })),
};

const source = String(execFileSync('GeodSolve', ['--version']))
  .trim()
  .replace('GeodSolve: ', '');
const sections = Object.entries(tables).map(
  ([name, rows]) => `"${name}": [\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`,
);
mkdirSync(new URL('.', TARGET), { recursive: true });
writeFileSync(TARGET, `{\n"source": ${JSON.stringify(source)},\n${sections.join(',\n')}\n}\n`);
