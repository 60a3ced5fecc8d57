import { readFileSync } from 'node:fs';
import { read } from '@westerly/formats';
import { expect, test } from 'vitest';
import { gdal, hasGdal, hasSamples, samplePath } from '../support/needs.ts';

const PLACES = 4000;
/** Steps of the golden ratio's two-dimensional cousin spread points evenly, and never in line with cells. */
const STEPS = [0.754_877_666_2, 0.569_840_291];
/** In cells. */
const SHIFTS = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

// One is speckle and the other holds a single value, so a few cells cannot show that they are in place.
test.skipIf(!hasGdal || !hasSamples).each(['utm10n-float32-lzw-nan.tif', 'web-mercator-hillshade.tif'])(
  '%s fits GDAL better where it lies than a cell away in any direction',
  async (name) => {
    const bytes = readFileSync(samplePath(`grid/${name}`));
    const { size, bands } = JSON.parse(gdal('gdalinfo', ['-json', '{}'], name, bytes));
    const ask = (program, args, points) =>
      gdal(program, [...args, '{}'], name, bytes, points.map((point) => point.join(' ')).join('\n'))
        .trim()
        .split('\n')
        .map((line) => line.split(' ').map(Number));
    const cells = Array.from({ length: PLACES }, (_, i) =>
      STEPS.map((step, axis) => Math.floor(((i * step) % 1) * size[axis])),
    );
    const expected = ask('gdallocationinfo', ['-valonly'], cells).map(([value]) =>
      Math.fround(value) === Math.fround(bands[0].noDataValue) ? NaN : value,
    );
    const known = expected.filter(Number.isFinite);
    expect(known.length).toBeGreaterThan(50);

    const [grid] = (await read(bytes)).grids;
    // Data where GDAL has none, or the reverse, counts as much as the typical value.
    const penalty = known.toSorted((a, b) => a - b)[known.length >> 1] || 1;
    const centers = SHIFTS.flatMap(([right, down]) =>
      cells.map(([column, row]) => [column + 0.5 + right, row + 0.5 + down]),
    );
    const positions = ask('gdaltransform', ['-t_srs', 'EPSG:4326', '-output_xy'], centers);
    const [inPlace, ...shifted] = SHIFTS.map((_, shift) =>
      expected.reduce((misfit, wanted, i) => {
        const value = grid.valueAt(positions[shift * PLACES + i]);
        if (Number.isNaN(value) !== Number.isNaN(wanted)) return misfit + penalty;
        return misfit + (Math.abs(value - wanted) || 0);
      }, 0),
    );
    expect(inPlace).toBeLessThan(0.5 * Math.min(...shifted));
  },
);
