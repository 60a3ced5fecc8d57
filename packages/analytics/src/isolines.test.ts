import { Grid } from '@westerly/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnalyticSurface, createIsolines } from './index.js';

const gridOf = (sector, width, height, valueAt) =>
  new Grid({
    sector,
    width,
    height,
    values: Array.from({ length: width * height }, (_, i) => valueAt(i % width, Math.floor(i / width))),
  });
const cone = (x, y) => Math.hypot(x - 20, y - 20) / 10;

test('the isolines of a cone are closed circles, also across 180°', () => {
  const lines = createIsolines(gridOf([178, -2, -178, 2], 41, 41, cone), { levels: [1, 1.5, 9] });
  expect(lines.map(({ kind, properties }) => [kind, properties.level])).toEqual([
    ['SurfacePolyline', 1],
    ['SurfacePolyline', 1.5],
  ]);
  for (const { positions, properties } of lines) {
    expect(positions.at(-1)).toEqual(positions[0]);
    for (const [x, y] of positions)
      expect(Math.hypot(180 - Math.abs(x), y)).toBeCloseTo(properties.level as number, 2);
  }
});

test('a line stops at missing data, and does not run round it', () => {
  const [line, ...others] = createIsolines(
    gridOf([-2, -2, 2, 2], 41, 41, (x, y) => (x > 20 ? NaN : cone(x, y))),
    { levels: [1.05] },
  );
  expect(others).toEqual([]);
  expect([line.positions[0][1], line.positions.at(-1)![1]].sort()).toEqual([
    expect.closeTo(-1.05),
    expect.closeTo(1.05),
  ]);
});

test.each([
  [[0, -90, 350, 90], 36],
  [[-180, -90, 180, 90], 37],
])('a line round the world is one ring (%j)', (sector, width) => {
  const lines = createIsolines(
    gridOf(sector, width, 19, (_, y) => y),
    { levels: [2.5] },
  );
  expect(lines.map(({ positions }) => positions.length)).toEqual([37]);
  expect(lines[0].positions.at(-1)).toEqual(lines[0].positions[0]);
});

test('a saddle is parted as the bilinear surface is', () => {
  const saddle = new Grid({ sector: [0, 0, 1, 1], width: 2, height: 2, values: [1, 0, 0, 1] });
  for (const level of [0.4, 0.6]) {
    const lines = createIsolines(saddle, { levels: [level] });
    expect(lines).toHaveLength(2);
    for (const {
      positions: [a, b],
    } of lines)
      expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeCloseTo(0.4 * Math.SQRT2);
  }
});

test('on a raised surface they are paths at its height', () => {
  const surface = new AnalyticSurface({
    values: gridOf([-2, -2, 2, 2], 41, 41, cone),
    altitude: 100,
    verticalScale: 50,
  });
  const [line] = createIsolines(surface, {
    levels: [1.5],
    attributes: (level) => ({ outlineWidth: 2 * level }),
  });
  expect([
    line.kind,
    line.attributes.outlineWidth,
    ...new Set(line.positions.map((position) => position[2])),
  ]).toEqual(['Path', 3, 175]);
});

test('every crossed edge has one vertex, with the value of the level', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 360, maxLength: 360 }), (values) => {
      const grid = new Grid({ sector: [0, 0, 19, 17], width: 20, height: 18, values });
      const vertices = createIsolines(grid, { levels: [2.5] }).flatMap(({ positions }) => positions);
      const crossed = (i: number, j: number) => Number(j < 360 && values[i] > 2.5 !== values[j] > 2.5);
      const edges = values.reduce(
        (sum, _, i) => sum + (i % 20 < 19 ? crossed(i, i + 1) : 0) + crossed(i, i + 20),
        0,
      );
      expect(new Set(vertices.map(String)).size).toBe(edges);
      expect(vertices.filter((vertex) => !(Math.abs(grid.valueAt(vertex) - 2.5) < 1e-6))).toEqual([]);
    }),
    { numRuns: 30 },
  );
});
