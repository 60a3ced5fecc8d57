import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectNear, numbers } from '../../../../tests/support/geodesy.js';
import { Globe, heightOf } from './globe.js';
import { Grid } from './grid.js';

const level = (reach: number, height: number) =>
  new Grid({ sector: [-reach, -reach, reach, reach], width: 2, height: 2, values: Array(4).fill(height) });

describe('Globe', () => {
  it('reads the finest grid that covers a place, in whatever order they come', () => {
    const grids = fc.shuffledSubarray([level(1, 300), level(2, 200), level(3, 100)], { minLength: 3 });
    fc.assert(
      fc.property(grids, numbers(-4, 4), numbers(-4, 4), (elevation, x, y) => {
        const reach = Math.max(Math.abs(x), Math.abs(y));
        const expected = reach <= 1 ? 300 : reach <= 2 ? 200 : reach <= 3 ? 100 : 0;
        expectNear(new Globe({ elevation }).getElevation([x, y]), expected, 1e-9);
      }),
    );
  });

  it('falls through the gaps of a fine grid', () => {
    const globe = new Globe({ elevation: [level(1, NaN), level(2, -50)] });
    expect(globe.getElevation([0, 0])).toBe(-50);
    expect(globe.elevation.range).toEqual([-50, 0]);
  });

  it('has the resolution of the closest samples in either direction', () => {
    const strip = new Grid({ sector: [0, 0, 1, 1], width: 101, height: 2, values: Array(202).fill(0) });
    expectNear(new Globe({ elevation: [level(1, 0), strip] }).elevation.resolution!, 1113.195, 1e-3);
    expect(new Globe().elevation.resolution).toBeUndefined();
  });

  it('samples the best heights of a model, with 0 for those it lacks', async () => {
    const globe = new Globe({
      elevation: { range: [0, 9], elevationAt: () => 1, sampleElevations: async () => [9, NaN] },
    });
    expect(
      await globe.sampleElevations([
        [0, 0],
        [1, 1],
      ]),
    ).toEqual([9, 0]);
    expect(await new Globe({ elevation: level(1, 7) }).sampleElevations([[0, 0]])).toEqual([7]);
  });

  it('reads an altitude in each mode', () => {
    const globe = new Globe({ elevation: level(1, 100) });
    const modes = ['absolute', 'relativeToGround', 'clampToGround'] as const;
    expect(modes.map((mode) => heightOf([0, 0, 5], mode, globe))).toEqual([5, 105, 100]);
  });

  it('refuses other things as elevation', () => {
    expect(() => new Globe({ elevation: 5 as never })).toThrow(/elevation .*5/);
  });
});
