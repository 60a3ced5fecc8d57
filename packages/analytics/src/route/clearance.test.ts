import { CappedCylinder, Path } from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { expectNear, expectSamePlace } from '../../../../tests/support/geodesy.ts';
import { globeAround, offset, SITES, streamed } from '../../../../tests/support/made-terrain.ts';
import { clearance } from './clearance.js';

/** A cone 100 m high with slopes of 1 in 2, on a plain at 50 m. */
const hill = (east, north) => 50 + Math.max(100 - Math.hypot(east, north) / 2, 0);
const spans = (stretches) => stretches.map(({ startDistance, endDistance }) => [startDistance, endDistance]);
const about = (metres, tolerance) => expect.toSatisfy((seen) => Math.abs(seen - metres) <= tolerance);

describe.each(Object.entries(SITES))('%s', (_, site) => {
  const globe = globeAround(site, 1000, 4, hill);
  // It passes 80 m north of the summit.
  const path = [offset(site, -600, 80, 160), offset(site, 600, 80, 160)];

  test('the least clearance, and the stretch under a limit, follow the cone', async () => {
    for (const terrain of [{ globe }, { globe: streamed(globe).globe, resolution: 4 }]) {
      const { least, belowLimit, unknown, climb } = await clearance({ path, limit: 60, ...terrain });
      expectNear(least.clearance, 50, 0.1);
      expectNear(least.distance, 600, 5);
      // The ground is at 100 m on the circle of 100 m, whose chord here is 120 m.
      expect([spans(belowLimit), unknown]).toEqual([[[about(540, 1), about(660, 1)]], []]);
      expectNear(climb, 60, 0.1);
    }
  });

  test('a corridor takes in the ground beside the path, and beyond its end', async () => {
    const narrow = await clearance({ path, corridor: 100, globe });
    expectNear(narrow.least.clearance, 25, 0.1);
    expectSamePlace(narrow.least.highest, offset(site, 0, 30), 3);
    const short = await clearance({
      path: [offset(site, -600, 0, 160), offset(site, -80, 0, 160)],
      corridor: 100,
      globe,
    });
    expectNear(short.least.clearance, 25, 0.1);
  });

  test('airspaces are listed where the path is inside them, with their levels', async () => {
    const zone = { center: offset(site, 0, 0), outerRadius: 170 };
    const airspaces = [
      new CappedCylinder({ ...zone, lowerAltitude: 100, upperAltitude: 300 }),
      new CappedCylinder({ ...zone, lowerAltitude: 200, upperAltitude: 300 }),
      new CappedCylinder({ ...zone, upperAltitude: 60, upperTerrainConforming: true }),
    ];
    const { crossings } = await clearance({ path, airspaces, globe });
    expect(crossings.map(({ airspace }) => airspaces.indexOf(airspace))).toEqual([0, 2]);
    expect(spans(crossings)).toEqual([
      [about(450, 1), about(750, 1)],
      [about(540, 2), about(660, 2)],
    ]);
    expect(crossings[0].levels[0]).toMatchObject({ floor: 100, ceiling: 300 });
    expectNear(Math.max(...crossings[1].levels.map(({ ceiling }) => ceiling)), 170, 0.1);
  });
});

const site = [8, 46];

test('a mast of one sample is found anywhere in the corridor, also outside a turn', async () => {
  for (const [east, north] of [
    [-300, 40],
    [130, -40],
    [330, 30],
  ]) {
    const globe = globeAround(site, 1000, 10, (x, y) => (Math.hypot(x - east, y - north) < 5 ? 90 : 0));
    const path = [offset(site, -600, 0, 100), offset(site, 300, 0, 100), offset(site, 300, -500, 100)];
    expectNear((await clearance({ path, corridor: 100, globe })).least.clearance, 10, 1e-3);
  }
});

test('a Path keeps to its altitude mode', async () => {
  const globe = globeAround(site, 1000, 4, hill);
  const positions = [offset(site, -600, 0, 30), offset(site, 600, 0, 30)];
  const leastOf = async (options) =>
    (await clearance({ path: new Path({ positions, altitudeMode: 'relativeToGround', ...options }), globe }))
      .least.clearance;
  expectNear(await leastOf({ followTerrain: true }), 30, 1e-6);
  expectNear(await leastOf({ followTerrain: false }), -70, 0.1);
});

test('missing ground is listed, and is not taken for sea level', async () => {
  const globe = globeAround(site, 1000, 4, (east) => (Math.abs(east) < 100 ? NaN : -400));
  const path = [offset(site, -600, 0, -300), offset(site, 600, 0, -300)];
  const { least, belowLimit, unknown } = await clearance({ path, globe });
  expect([least.clearance, belowLimit, spans(unknown)]).toEqual([
    about(100, 0.1),
    [],
    [[about(500, 5), about(700, 5)]],
  ]);
  expect(
    (
      await clearance({
        path: [
          [9, 46, 10],
          [9.01, 46, 10],
        ],
        globe,
      })
    ).least,
  ).toBeUndefined();
});

test('bad requests are refused by name', async () => {
  const path = [
    [0, 0, 10],
    [20, 0, 10],
  ];
  await expect(clearance({ path: [path[0]] })).rejects.toThrow(/^path/);
  await expect(clearance({})).rejects.toThrow(/^path/);
  await expect(clearance({ path, airspaces: [{}] })).rejects.toThrow(/^airspaces\[0\]/);
  await expect(clearance({ path, corridor: 40_000, resolution: 30 })).rejects.toThrow(/limit/);
});
