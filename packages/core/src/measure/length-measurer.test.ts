import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  expectNear,
  expectRelative,
  numbers,
  PATH_TYPES,
  places,
} from '../../../../tests/support/geodesy.js';
import { toCartesian } from '../geo/ellipsoid.js';
import { interpolate } from '../geo/geodesy.js';
import { Globe } from '../geo/globe.js';
import { Grid } from '../geo/grid.js';
import type { Position } from '../geo/position.js';
import { separation } from '../geo/vector.js';
import { LengthMeasurer } from './length-measurer.js';
import { terrainLength } from './length.js';

const RADIUS = 6_378_137;
/** Degrees in a metre of the equator. */
const METRE = 180 / Math.PI / RADIUS;
const along = (...metres: number[]): Position[] => metres.map((east) => [east * METRE, 0]);

/** Ground on the equator, with a height every `spacing` metres eastward from 0°. */
function ground(spacing: number, heights: number[]): Globe {
  const sector = [0, -1, (heights.length - 1) * spacing * METRE, 1] as const;
  return new Globe({
    elevation: new Grid({ sector, width: heights.length, height: 2, values: [...heights, ...heights] }),
  });
}

/** Flat until it is asked for its best heights, which rise 3 m in 4 eastward. */
function remoteSlope(requests: number[] = []): Globe {
  const sampleElevations = async (positions: readonly Position[]) => {
    requests.push(positions.length);
    return positions.map(([longitude]) => (0.75 * longitude) / METRE);
  };
  return new Globe({ elevation: { range: [0, 0], elevationAt: () => 0, sampleElevations } });
}

describe('length on the ellipsoid', () => {
  it.each([
    ['greatCircle', [0, 0], [0, 1], 110_574.389],
    ['greatCircle', [179, 0], [-179, 0], 222_638.982],
    ['rhumbLine', [179, 0], [-179, 0], 222_638.982],
    ['linear', [179, 0], [-179, 0], 222_638.982],
    ['greatCircle', [0, 60], [90, 60], 4_621_284.366],
    ['rhumbLine', [0, 60], [90, 60], 5_022_000.142],
    [
      'greatCircle',
      [57.91244852568739, -12.720360910785889],
      [-121.90490684689753, 12.186856600402097],
      19_943_314.845,
    ],
  ] as const)('%s from %j to %j is %d m', (pathType, from, to, metres) => {
    const measurer = new LengthMeasurer({ positions: [from, to], pathType });
    expectNear(measurer.getLength(), metres, 1e-3);
    measurer.followTerrain = true;
    expectNear(measurer.getLength(new Globe()), metres, 1e-3);
  });

  it('is -1 for too few positions, and 0 for repeated ones', async () => {
    expect(new LengthMeasurer().getLength()).toBe(-1);
    expect(await new LengthMeasurer({ positions: [[1, 2]], followTerrain: true }).getLengthAsync()).toBe(-1);
    expect(new LengthMeasurer({ positions: along(5, 5), followTerrain: true }).getLength()).toBe(0);
  });
});

describe('length at altitude', () => {
  it('is the arc of a larger circle, or a plain climb', () => {
    const measurer = new LengthMeasurer();
    measurer.setLocations(
      new Set<Position>([
        [0, 0],
        [90, 0, 5],
      ]),
      10_000,
    );
    expectNear(measurer.getLength(), ((RADIUS + 10_000) * Math.PI) / 2, 1e-3);
    measurer.positions = [
      [7, 46, 100],
      [7, 46, 350],
    ];
    expectNear(measurer.getLength(), 250, 1e-9);
  });

  it.each(PATH_TYPES)('is the limit of ever shorter %s chords', (pathType) => {
    fc.assert(
      fc.property(places(80), places(80), numbers(-1e4, 1e6), numbers(0, 1e6), (a, b, start, end) => {
        const [from, to]: Position[] = [
          [a[0], a[1], start],
          [b[0], b[1], end],
        ];
        const [coarse, fine] = [400, 800].map((parts) => {
          const points = Array.from({ length: parts + 1 }, (_, i) =>
            toCartesian(interpolate(from, to, i / parts, pathType)),
          );
          return points.slice(1).reduce((sum, point, i) => sum + separation(points[i], point), 0);
        });
        // The error of chords falls with the square of their number, so two counts cancel it.
        expectNear(
          new LengthMeasurer({ positions: [from, to], pathType }).getLength(),
          (4 * fine - coarse) / 3,
          1e-3,
        );
      }),
      { numRuns: 20 },
    );
  });
});

describe('length over terrain', () => {
  it('is 1,250 m for a run of 1,000 m that rises 750 m, whatever the altitudes', async () => {
    const measurer = new LengthMeasurer({ followTerrain: true });
    measurer.setLocations(along(0, 1000), 9000);
    expectNear(measurer.getLength(ground(1000, [0, 750])), 1250, 0.5);
    expectNear(await measurer.getLengthAsync(ground(1000, [0, 750])), 1250, 0.5);
  });

  it('finds ridges much narrower than its default steps', () => {
    const ridges = ground(
      20,
      Array.from({ length: 5001 }, (_, i) => (i % 2) * 15),
    );
    const measurer = new LengthMeasurer({ positions: along(0, 99_999.999), followTerrain: true });
    expectRelative(measurer.getLength(ridges), 125_000, 1e-4);
  });

  it('can keep a height above the ground', () => {
    const positions: Position[] = [
      [0, 0, 0],
      [1000 * METRE, 0, 450],
    ];
    expectNear(terrainLength(positions, 'linear', ground(1000, [0, 300]), { aboveGround: true }), 1250, 0.5);
  });

  it('asks a remote terrain for its best heights, within a limit', async () => {
    const requests: number[] = [];
    const measurer = new LengthMeasurer({ positions: along(0, 1000), followTerrain: true });
    expectNear(measurer.getLength(remoteSlope()), 1000, 1e-3);
    expectNear(await measurer.getLengthAsync(remoteSlope()), 1250, 0.5);
    measurer.positions = along(0, 1e7);
    await measurer.getLengthAsync(remoteSlope(requests));
    measurer.maxTerrainSamples = 16;
    await measurer.getProfileAsync(remoteSlope(requests));
    expect(requests).toEqual([4097, 17]);
  });

  it('rejects when the terrain fails', async () => {
    const sampleElevations = () => Promise.reject(new Error('offline'));
    const globe = new Globe({ elevation: { range: [0, 0], elevationAt: () => 0, sampleElevations } });
    await expect(
      new LengthMeasurer({ positions: along(0, 9), followTerrain: true }).getLengthAsync(globe),
    ).rejects.toThrow('offline');
  });
});

describe('profile', () => {
  it('gives distances, heights, climb and descent', () => {
    const measurer = new LengthMeasurer({ positions: along(0, 1000, 2000, 3000) });
    const { points, climb, descent } = measurer.getProfile(ground(1000, [100, 400, 250, 300]));
    expectNear(climb, 350, 1e-6);
    expectNear(descent, 150, 1e-6);
    expectNear(points.at(-1)!.distance, 3000, 1e-6);
    for (const { position, distance, height } of points) {
      expectNear(distance, position[0] / METRE, 1e-6);
      if (distance <= 1000) expectNear(height, 100 + 0.3 * distance, 1e-6);
    }
  });

  it('takes the steps that it is asked for, down to 30 m', () => {
    const steps = (options: object) =>
      new LengthMeasurer({ positions: along(0, 8999), ...options }).getProfile().points.length - 1;
    expect(steps({})).toBe(128);
    expect(steps({ lengthTerrainSamplingSteps: 1e6 })).toBe(300);
    expect(steps({ lengthTerrainSamplingSteps: 1, maxSegmentLength: 1000 })).toBe(9);
  });

  it('uses the best heights when it may wait', async () => {
    expectNear(
      (await new LengthMeasurer({ positions: along(1000, 0) }).getProfileAsync(remoteSlope())).descent,
      750,
      1e-6,
    );
  });

  it('is empty without positions', () => {
    expect(new LengthMeasurer().getProfile()).toEqual({ points: [], climb: 0, descent: 0 });
  });
});

describe('properties', () => {
  it('bound the bow of a geodesic, across 180°', () => {
    const measurer = new LengthMeasurer({
      positions: [
        [135, 60],
        [-135, 60],
      ],
    });
    const [west, south, east, north] = measurer.boundingSector!;
    expect([west, south, east]).toEqual([135, 60, -135]);
    expectNear(north, interpolate([135, 60], [-135, 60], 0.5)[1], 1e-9);
    measurer.pathType = 'rhumbLine';
    expect(measurer.boundingSector).toEqual([135, 60, -135, 60]);
    expect(new LengthMeasurer().boundingSector).toBeUndefined();
  });

  it('tell a closed path', () => {
    const closed = (...positions: Position[]) => new LengthMeasurer({ positions }).closedShape;
    expect(closed([180, 0], [170, 5], [-180, 0, 0])).toBe(true);
    expect([closed([0, 0]), closed([0, 0], [1, 0]), closed([0, 0], [0, 0, 1])]).toEqual([
      false,
      false,
      false,
    ]);
  });

  it.each([
    ['positions', [[0, 95]], RangeError],
    ['positions', 'north', TypeError],
    ['pathType', 'straight', RangeError],
    ['followTerrain', 1, TypeError],
    ['maxSegmentLength', 0, RangeError],
    ['lengthTerrainSamplingSteps', 0.5, RangeError],
    ['maxTerrainSamples', Infinity, RangeError],
  ] as const)('refuse %s = %j and stay as they were', (name, value, kind) => {
    const measurer = new LengthMeasurer({ positions: along(0, 1) });
    const before = measurer[name];
    const set = () => Object.assign(measurer, { [name]: value });
    expect(set).toThrow(kind);
    expect(set).toThrow(name);
    expect(measurer[name]).toBe(before);
  });
});
