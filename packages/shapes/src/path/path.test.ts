import { Globe, Grid, sectorContains, toCartesian } from '@westerly/core';
import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import { Path } from './path.js';

const A = 6378137;
const metres = (from, to) => geographiclib.Geodesic.WGS84.Inverse(from[1], from[0], to[1], to[0]).s12;
const degrees = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const anywhere = fc.tuple(degrees(-180, 180), degrees(-89, 89));

/** A ridge along 0.01° east, 400 m high, falling evenly to 0 at 0° and 0.02°. */
const ridge = new Globe({
  elevation: new Grid({
    sector: [0, -0.01, 0.02, 0.01],
    width: 201,
    height: 2,
    values: Array.from({ length: 402 }, (_, i) => 400 - 4 * Math.abs((i % 201) - 100)),
  }),
});
const ACROSS_RIDGE = (altitude) => [
  [0, 0, altitude],
  [0.02, 0, altitude],
];
const HALF_WIDTH = (A * Math.PI) / 18_000;

test('has the defaults of its page', () => {
  expect(new Path().toOptions()).toMatchObject({
    positions: [],
    pathType: 'linear',
    altitudeMode: 'absolute',
    followTerrain: false,
    numSubsegments: 10,
    terrainConformance: 10,
    offset: 0,
    extrude: false,
    drawVerticals: true,
    showPositions: false,
    showPositionsScale: 10,
    showPositionsThreshold: 1e6,
    outlinePickWidth: 10,
  });
  const path = new Path({ surfacePath: true });
  expect([path.altitudeMode, path.followTerrain, path.surfacePath]).toEqual(['clampToGround', true, true]);
  path.surfacePath = false;
  expect([path.altitudeMode, path.followTerrain]).toEqual(['absolute', false]);
  expect([path.getLength(), path.sector, path.referencePosition, path.getExtent()]).toEqual([
    0,
    undefined,
    undefined,
    undefined,
  ]);
});

describe('its length is that of the line as drawn', () => {
  test.each([
    [
      [
        [0, 0],
        [0, 1],
      ],
      { pathType: 'greatCircle' },
      110_574.389,
    ],
    [
      [
        [179, 0],
        [-179, 0],
      ],
      { pathType: 'greatCircle' },
      222_638.982,
    ],
    [
      [
        [179, 0],
        [-179, 0],
      ],
      { pathType: 'rhumbLine' },
      222_638.982,
    ],
    [
      [
        [179, 0],
        [-179, 0],
      ],
      { followTerrain: true },
      222_638.982,
    ],
    [
      [
        [179, 0, 500],
        [-179, 0, 500],
      ],
      { surfacePath: true },
      222_638.982,
    ],
    [
      [
        [0, 60],
        [90, 60],
      ],
      { pathType: 'greatCircle' },
      4_621_284.366,
    ],
    [
      [
        [0, 60],
        [90, 60],
      ],
      { pathType: 'rhumbLine', altitudeMode: 'clampToGround' },
      5_022_000.142,
    ],
    [
      [
        [57.91244852568739, -12.720360910785889],
        [-121.90490684689753, 12.186856600402097],
      ],
      { pathType: 'greatCircle' },
      19_943_314.845,
    ],
    [
      [
        [0, 0],
        [90, 0],
      ],
      {},
      A * Math.SQRT2,
    ],
    [
      [
        [0, 0, 1e4],
        [90, 0, 1e4],
      ],
      { pathType: 'greatCircle' },
      ((A + 1e4) * Math.PI) / 2,
    ],
    [
      [
        [5, 5, 100],
        [5, 5, 900],
      ],
      { pathType: 'greatCircle' },
      800,
    ],
  ])('%j %j', (positions, options, length) => {
    expect(Math.abs(new Path({ positions, ...options }).getLength() - length)).toBeLessThan(0.001);
  });

  test.each([
    [{ positions: ACROSS_RIDGE(0), surfacePath: true }, 2 * Math.hypot(HALF_WIDTH, 400)],
    [
      { positions: ACROSS_RIDGE(50), altitudeMode: 'relativeToGround', followTerrain: true },
      2 * Math.hypot(HALF_WIDTH, 400),
    ],
    [
      {
        positions: ACROSS_RIDGE(0),
        altitudeMode: 'clampToGround',
        pathType: 'greatCircle',
        numSubsegments: 2,
      },
      2 * Math.hypot(HALF_WIDTH, 400),
    ],
    [{ positions: ACROSS_RIDGE(0), altitudeMode: 'clampToGround' }, 2 * HALF_WIDTH],
    [{ positions: ACROSS_RIDGE(500), followTerrain: true }, 2 * HALF_WIDTH],
  ])('over a ridge: %j', async (options, length) => {
    const path = new Path(options);
    expect(Math.abs(path.getLength(ridge) - length)).toBeLessThan(0.5);
    expect(await path.getLengthAsync(ridge)).toBeCloseTo(path.getLength(ridge), 6);
  });
});

test('its tessellation has the subsegments, colours and indices asked for', () => {
  const path = new Path({
    positions: [
      [0, 0, 0],
      [40, 0, 400],
      [40, 20, 0],
    ],
    pathType: 'greatCircle',
    numSubsegments: 4,
    positionColors: ['#000', '#fff'],
    attributes: { outlineColor: 'red' },
  });
  const { positions, colors, indices, ordinals } = path.getTessellation();
  expect([positions.length, indices, ordinals]).toEqual([9, [0, 4, 8], [0, 1, 2]]);
  expect(positions[1]).toEqual([expect.closeTo(10, 9), expect.closeTo(0, 9), 100]);
  expect([colors[2], colors[4], colors[8]]).toEqual(['#808080ff', '#ffffffff', '#ff0000ff']);
  expect(() => positions.push([0, 0])).toThrow(TypeError);
  path.attributes.outlineColor = 'blue';
  expect(path.getTessellation().colors[8]).toBe('#0000ffff');
  path.pathType = 'linear';
  expect(path.getTessellation().positions).toEqual(path.positions);

  const draped = new Path({ positions: ACROSS_RIDGE(0), surfacePath: true, offset: 7 }).getTessellation(
    ridge,
  ).positions;
  expect(draped.length).toBeGreaterThan(200);
  for (const [longitude, , height] of draped)
    expect(height).toBeCloseTo(407 - 4e4 * Math.abs(longitude - 0.01), 3);
});

test('appending in any pieces gives the path that the whole list does', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 700 }), { maxLength: 5 }), (sizes) => {
      const track = new Path({ positionColors: [] });
      const [all, colors] = [[], []];
      for (const size of sizes) {
        const more = Array.from({ length: size }, (_, i) => [
          (all.length + i) / 100,
          Math.sin(all.length + i),
          i,
        ]);
        const tints = more.map((_, i) => (i % 2 ? 'red' : 'blue'));
        track.append(more, tints);
        track.getTessellation();
        all.push(...more);
        colors.push(...tints);
      }
      expect(track.getTessellation()).toEqual(
        new Path({ positions: all, positionColors: colors }).getTessellation(),
      );
      expect(track.getTessellation().positions).toEqual(all.length > 1 ? all : []);
    }),
    { numRuns: 15 },
  );
});

test('makeClosed repeats the first position, once', () => {
  const path = new Path({
    positions: [
      [0, 0, 5],
      [1, 0],
      [1, 1],
    ],
  });
  path.makeClosed();
  path.makeClosed();
  expect(path.positions).toEqual([
    [0, 0, 5],
    [1, 0],
    [1, 1],
    [0, 0, 5],
  ]);
});

test('moving it anywhere keeps its sides, and puts its middle position on the target', () => {
  fc.assert(
    fc.property(anywhere, (target) => {
      const given = [
        [9, 44, 100],
        [10, 45, 200],
        [11.5, 44.2, 300],
      ];
      const path = new Path({ positions: given });
      path.moveTo([...target, 1200]);
      const moved = path.positions;
      expect(metres(path.referencePosition, target)).toBeLessThan(1e-6);
      expect(moved.map((position) => position[2])).toEqual([1100, 1200, 1300]);
      for (const [i, j] of [
        [0, 1],
        [1, 2],
        [0, 2],
      ])
        expect(metres(moved[i], moved[j]) / metres(given[i], given[j])).toBeCloseTo(1, 5);
    }),
  );
  const path = new Path({
    positions: [
      [177, 80, 5],
      [179, 80, 6],
    ],
  });
  path.move([2, 0, 10]);
  expect(path.positions).toEqual([
    [179, 80, 15],
    [-179, 80, 16],
  ]);
  path.move([0, 15]);
  expect(path.referencePosition).toEqual([1, 85, 16]);
});

test('its sector holds the whole line, and its extent the ground under a curtain', () => {
  fc.assert(
    fc.property(anywhere, anywhere, fc.constantFrom('greatCircle', 'rhumbLine'), (from, to, pathType) => {
      const path = new Path({ positions: [from, to], pathType, numSubsegments: 30 });
      const [west, south, east, north] = path.sector;
      const padded =
        east - west === 360 ? path.sector : [west - 1e-7, south - 1e-7, east + 1e-7, north + 1e-7];
      for (const position of path.getTessellation().positions)
        expect(sectorContains(padded, position)).toBe(true);
    }),
  );
  expect(
    new Path({
      positions: [
        [179, 0],
        [-179, 1],
      ],
    }).sector,
  ).toEqual([179, 0, -179, 1]);
  expect(new Path({ positions: ACROSS_RIDGE(900), extrude: true }).getExtent(ridge)).toMatchObject({
    minAltitude: 0,
    maxAltitude: 900,
  });
  expect(
    new Path({ positions: ACROSS_RIDGE(50), altitudeMode: 'relativeToGround' }).getExtent(ridge),
  ).toMatchObject({ minAltitude: 50, maxAltitude: 450 });
});

test('a ray meets the curtain above the ground, and the line within a tolerance', () => {
  const path = new Path({ positions: ACROSS_RIDGE(900), pathType: 'greatCircle', extrude: true });
  const northward = (longitude, height) => {
    const [x, y] = toCartesian([longitude, 0, height]);
    return { origin: [x, y, -1000], direction: [0, 0, 3] };
  };
  expect(path.intersect(northward(0.01, 600), ridge)).toEqual([
    {
      distance: expect.closeTo(1000, 6),
      position: [expect.closeTo(0.01, 9), expect.closeTo(0, 9), expect.closeTo(600, 5)],
    },
  ]);
  expect(path.intersect(northward(0.01, 300), ridge)).toEqual([]);
  expect(path.intersect(northward(0.002, 300), ridge)).toHaveLength(1);
  expect(path.intersect({ ...northward(0.01, 600), direction: [0, 0, -1] }, ridge)).toEqual([]);
  path.extrude = false;
  expect([600, 897, 900].map((height) => path.intersect(northward(0.01, height)).length)).toEqual([0, 0, 1]);
  expect(path.intersect(northward(0.01, 897), undefined, 5)[0].position[2]).toBeCloseTo(900, 1);
  expect(() => path.intersect({ origin: [0, 0, 0], direction: [0, 0, 0] })).toThrow(/ray.direction/);
});
