import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { numbers, places } from '../../../../tests/support/geodesy.js';
import {
  boundingSector,
  checkSector,
  sectorCenter,
  sectorContains,
  sectorFromSpan,
  sectorsIntersect,
  sectorWidth,
  unionOfSectors,
  type Sector,
} from './sector.js';

// Whole degrees, so that a list of the meridians inside is an exact model of a sector.
const degrees = fc.integer({ min: -180, max: 180 });
const sectors = fc.tuple(degrees, fc.integer({ min: 0, max: 200 })).map(([west, width]): Sector => {
  return [west, -10, west + width > 180 ? west + width - 360 : west + width, 10];
});

/** The half degrees that a sector covers, numbered from 0 to 719. */
function covered([west, , east]: Sector): Set<number> {
  const end = east < west ? east + 360 : east;
  return new Set(Array.from({ length: 2 * (end - west) + 1 }, (_, i) => (2 * west + i + 720) % 720));
}

describe('sectors', () => {
  it('run east from their west edge', () => {
    expect(sectorWidth([-170, 0, 170, 1])).toBe(340);
    expect(sectorWidth([170, 0, -170, 1])).toBe(20);
    expect(sectorCenter([170, 0, -160, 10])).toEqual([-175, 5]);
    expect(sectorFromSpan(170, -95, 190, 5)).toEqual([170, -90, -170, 5]);
    expect(sectorFromSpan(10, 0, 400, 5)).toEqual([-180, 0, 180, 5]);
  });

  it('contain their own meridians, however those are written', () => {
    fc.assert(
      fc.property(sectors, degrees, fc.integer({ min: -2, max: 2 }), (sector, longitude, turns) => {
        const inside = covered(sector).has((2 * longitude + 720) % 720);
        expect(sectorContains(sector, [longitude + 360 * turns, 10])).toBe(inside);
        expect(sectorContains(sector, [longitude, 10.1])).toBe(false);
      }),
    );
  });

  it('intersect when they share a meridian', () => {
    fc.assert(
      fc.property(sectors, sectors, (a, b) => {
        const inB = covered(b);
        expect(sectorsIntersect(a, b)).toBe([...covered(a)].some((half) => inB.has(half)));
        expect(sectorsIntersect(a, [b[0], 11, b[2], 12])).toBe(false);
      }),
    );
  });

  it('unite into all but their widest gap', () => {
    fc.assert(
      fc.property(fc.array(sectors, { minLength: 1, maxLength: 4 }), (list) => {
        const all = new Set(list.flatMap((sector) => [...covered(sector)]));
        let [gap, widest] = [0, 0];
        for (let half = 0; half < 1440; half++) {
          gap = all.has(half % 720) ? 0 : gap + 1;
          widest = Math.max(widest, gap);
        }
        const union = unionOfSectors(list)!;
        const inUnion = covered(union);
        expect([...all].filter((half) => !inUnion.has(half))).toEqual([]);
        expect(sectorWidth(union)).toBe(widest === 0 ? 360 : 360 - (widest + 1) / 2);
      }),
      { numRuns: 300 },
    );
  });

  it('bound any positions', () => {
    expect(boundingSector([])).toBeUndefined();
    expect(
      boundingSector([
        [179, 1],
        [-178, -2],
      ]),
    ).toEqual([179, -2, -178, 1]);
    fc.assert(
      fc.property(fc.array(places(), { minLength: 1 }), (positions) => {
        const sector = boundingSector(positions)!;
        expect(positions.filter((position) => !sectorContains(sector, position))).toEqual([]);
      }),
    );
  });

  it('end exactly on the outermost positions', () => {
    fc.assert(
      fc.property(numbers(-80, 80), numbers(-80, 80), (a, b) => {
        expect(
          boundingSector([
            [a, 0],
            [b, 0],
          ]),
        ).toEqual([Math.min(a, b), 0, Math.max(a, b), 0]);
      }),
    );
  });

  it('are checked', () => {
    expect(() => checkSector('sector', [0, 5, 1, 4])).toThrow(RangeError);
    expect(() => checkSector('sector', [0, 0, 1])).toThrow(TypeError);
  });
});
