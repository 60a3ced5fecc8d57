import { Globe, Grid } from '@westerly/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AnalyticSurface, GridPlayback } from './index.js';

const sector = [10, 40, 12, 41] as const;
const small = (more = {}) =>
  new AnalyticSurface({ sector, width: 3, height: 2, values: [1, 2, 3, 4, 5, 6], ...more });

describe('options', () => {
  test('the defaults are a flat grid of 10 × 10 points', () => {
    const surface = new AnalyticSurface();
    expect(surface).toMatchObject({
      kind: 'AnalyticSurface',
      width: 10,
      height: 10,
      altitude: 0,
      verticalScale: 1,
      altitudeMode: 'absolute',
      drawShadow: true,
    });
    expect(surface.values).toEqual(new Float32Array(100));
  });

  test.each([
    ['width', 0, RangeError, /width must be from 1 to 8192; got 0/],
    ['height', 8193, RangeError, /height must be from 1 to 8192; got 8193/],
    ['width', 2.5, RangeError, /width must be a whole number/],
    ['sector', [0, 0, NaN, 1], RangeError, /sector must be finite/],
    [
      'values',
      new Grid({ sector, width: 9000, height: 1, values: new Uint8Array(9000) }),
      RangeError,
      /values.width must be from 1 to 8192/,
    ],
    ['values', [1, '2'], TypeError, /values\[1\] must be a number/],
    ['values', null, TypeError, /values must be/],
    ['values', [{ value: 1, color: 'nope' }], RangeError, /colors must be a CSS colour/],
    ['colors', new Uint8Array(5), RangeError, /colors.length/],
    ['range', [2, 1], RangeError, /range must be/],
    ['ramp', 'rainbow', RangeError, /ramp must be one of/],
    ['ramp', ['red'], RangeError, /ramp.length/],
    ['ramp', { breaks: [2, 1], colors: ['red', 'red', 'red'] }, RangeError, /rising/],
    ['ramp', { breaks: [1], colors: ['red', 'red', 'red'] }, RangeError, /one more than the breaks/],
    ['ramp', null, TypeError, /ramp must be/],
    ['verticalScale', Infinity, RangeError, /verticalScale/],
  ])('a bad %s is refused and changes nothing (%#)', (name, value, type, message) => {
    const surface = small();
    const before = surface.toOptions();
    expect(() => (surface[name] = value)).toThrow(type);
    expect(() => (surface[name] = value)).toThrow(message);
    expect(surface.toOptions()).toEqual(before);
  });

  test('options may come in any order, and survive JSON', () => {
    const options = small({
      values: [1, -9999.9, NaN, 4],
      missingDataSignal: -9999.9,
      ramp: {
        stops: [
          [0, 'red'],
          [5, 'blue'],
        ],
      },
      range: [1, 9],
      rampScale: 'logarithmic',
      altitude: 5,
      shadowOpacity: 0.5,
    }).toOptions();
    const text = JSON.stringify({ ...options, values: [...(options.values as Float32Array)] });
    const entries = Object.entries(JSON.parse(text));
    fc.assert(
      fc.property(fc.shuffledSubarray(entries, { minLength: entries.length }), (shuffled) => {
        const surface = new AnalyticSurface(Object.fromEntries(shuffled));
        expect([...surface.values]).toEqual([1, NaN, NaN, 4, 0, 0]);
        expect(surface.toOptions()).toEqual(options);
      }),
    );
  });

  test('a clone, and the array that was given, share nothing with the surface', () => {
    const values = Float32Array.of(1, 2, 3, 4, 5, 6);
    const surface = small({ values, colors: ['red'] });
    const copy = surface.clone();
    values[0] = 50;
    surface.updateValues({ column: 1, row: 0, width: 2, height: 2, values: [7, 8, 9, 10] });
    expect([...surface.values]).toEqual([1, 7, 8, 4, 9, 10]);
    expect([...copy.values]).toEqual([1, 2, 3, 4, 5, 6]);
    expect([...copy.colors!]).toEqual([255, 0, 0, 255]);
    expect(() => surface.updateValues({ column: 2, row: 0, width: 2, height: 1, values: [0, 0] })).toThrow(
      /width must be from 1 to 1/,
    );
  });
});

describe('values', () => {
  test('they run row by row from the north-west, and a Grid brings its sector', () => {
    const surface = new AnalyticSurface({
      values: new Grid({
        sector: [179, 0, -179, 1],
        width: 3,
        height: 2,
        values: Int16Array.of(1, 2, 3, 4, 5, 6),
      }),
    });
    expect(
      [
        [179, 1],
        [-179, 1],
        [179, 0],
        [-179.5, 0.5],
        [0, 0.5],
      ].map(([x, y]) => surface.valueAt([x, y])),
    ).toEqual([1, 3, 4, expect.closeTo(4, 9), NaN]);
  });

  test('the extremes keep up with partial updates', () => {
    const sample = fc.oneof(
      fc.float(),
      fc.constantFrom(NaN, Infinity, -Infinity),
      fc.integer({ min: -9, max: 9 }),
    );
    const side = fc.integer({ min: 1, max: 21 });
    fc.assert(
      fc.property(
        side,
        side,
        fc.array(fc.tuple(fc.nat(), fc.nat(), sample), { maxLength: 30 }),
        (width, height, edits) => {
          const expected = Array.from({ length: width * height }, (_, i) => (i % 7) - 3);
          const surface = new AnalyticSurface({ sector, width, height, values: expected });
          for (const [x, y, value] of edits) {
            surface.updateValues({
              column: x % width,
              row: y % height,
              width: 1,
              height: 1,
              values: [value],
            });
            expected[(y % height) * width + (x % width)] = value;
            const finite = expected.filter(Number.isFinite);
            const range = finite.length > 0 ? [Math.min(...finite) + 0, Math.max(...finite) + 0] : undefined;
            expect(surface.extremeValues?.map((end) => end + 0)).toEqual(range);
          }
        },
      ),
    );
  });

  test.each([
    ['absolute', 40, 90],
    ['relativeToGround', 540, 590],
    ['clampToGround', 500, 500],
  ])('the extent in %s mode', (altitudeMode, minAltitude, maxAltitude) => {
    const elevation = new Grid({ sector: [0, 30, 20, 50], width: 1, height: 1, values: [500] });
    const extent = small({ altitude: 100, verticalScale: -10, altitudeMode }).getExtent(
      new Globe({ elevation }),
    );
    expect(extent).toEqual({
      sector,
      minAltitude: expect.closeTo(minAltitude),
      maxAltitude: expect.closeTo(maxAltitude),
    });
  });

  test('extreme values leave out NaN and the missing-data signal', () => {
    expect(AnalyticSurface.computeExtremeValues(Float32Array.of(-9999.9, NaN, 0, 300.25), -9999.9)).toEqual([
      0, 300.25,
    ]);
    expect(AnalyticSurface.computeExtremeValues(AnalyticSurface.createDefaultValues(2))).toEqual([0, 0]);
    expect(AnalyticSurface.computeExtremeValues([NaN])).toBeUndefined();
  });

  test('the gradient is linear in hue, and fades in over its lowest tenth', () => {
    const points = AnalyticSurface.createColorGradientValues([0, 5, 25, 50, 200, -1], {
      minValue: 0,
      maxValue: 100,
      missingDataSignal: -1,
    });
    expect(points.map(({ color }) => color)).toEqual([
      '#0000ff00',
      '#0033ff80',
      '#00ffffff',
      '#00ff00ff',
      '#ff0000ff',
      '#0000ff00',
    ]);
    const surface = small({ values: points });
    expect([...surface.values]).toEqual([0, 5, 25, 50, 200, NaN]);
    expect([...surface.colors!.subarray(4, 8)]).toEqual([0, 0x33, 255, 128]);
  });
});

test.each([
  [{}, [1, 6, 99, NaN], ['#440154ff', '#fde725ff', '#fde725ff', '#00000000']],
  [{ ramp: 'hues', range: [0, 4] }, [0, 1, 3, 4], ['#0000ffff', '#00ffffff', '#ffff00ff', '#ff0000ff']],
  [
    { ramp: ['red', 'lime', 'blue'], range: [1, 100], rampScale: 'logarithmic' },
    [-1, 10, 100],
    ['#ff0000ff', '#00ff00ff', '#0000ffff'],
  ],
  [
    { ramp: ['red', 'lime', 'blue'], values: [0, 4, 400, 4, 4, 4], rampScale: 'logarithmic' },
    [4, 40],
    ['#ff0000ff', '#00ff00ff'],
  ],
  [
    {
      ramp: {
        stops: [
          [0, '#000'],
          [0.001, '#c80000'],
          [1e6, '#0000c8'],
        ],
      },
    },
    [0.0005, 5e5],
    ['#640000ff', '#640064ff'],
  ],
  [
    { ramp: { breaks: [0.1, 0.2, 1e6], colors: ['red', 'lime', 'blue', 'white'] } },
    [0.0999, 0.1, 0.2, 1e6],
    ['#ff0000ff', '#00ff00ff', '#0000ffff', '#ffffffff'],
  ],
  [{ ramp: 'blueRed', values: [-1, 0, 0, 0, 0, 8] }, [-8, 8], ['#053061ff', '#67001fff']],
  [{ ramp: (t) => (t < 0.5 ? 'red' : 'blue') }, [3, 4], ['#ff0000ff', '#0000ffff']],
  [{ ramp: ['red', 'lime', 'blue'], values: [7, 7, 7, 7, 7, 7] }, [7], ['#00ff00ff']],
])('ramps give each value its colour (%#)', (options, values, colors) => {
  const surface = small(options);
  expect(values.map((value) => surface.colorOf(value))).toEqual(colors);
});

describe('playback', () => {
  const frames = [
    [0, 0, NaN, -1],
    [10, 20, 5, 3],
    [30, 20, 5, 3],
  ].map((values) => new Grid({ sector, width: 2, height: 2, values }));

  test('blends frames by their times, and takes missing data from the nearer frame', () => {
    const surface = new AnalyticSurface({ missingDataSignal: -1 });
    const playback = new GridPlayback({ surface, frames, times: [100, 110, 150] });
    const at = (time: number) => ((playback.time = time), [...surface.values]);
    expect(surface.sector).toEqual(sector);
    expect(at(102)).toEqual([2, 4, NaN, NaN]);
    expect(at(108)).toEqual([8, 16, 5, 3]);
    expect(at(120)).toEqual([15, 20, 5, 3]);
    expect(at(999)).toEqual([30, 20, 5, 3]);
    playback.interpolate = false;
    expect(at(149)).toEqual([10, 20, 5, 3]);
    expect(playback.extremeValues).toEqual([0, 30]);
  });

  test('refuses frames of the wrong size and times out of order', () => {
    expect(() => new GridPlayback({ surface: small(), frames: [[1]] })).toThrow(
      /frames\[0\] must be 3 × 2 values/,
    );
    expect(() => new GridPlayback({ surface: small(), frames, times: [0, 2, 1] })).toThrow(
      /times must be 3 rising numbers/,
    );
  });
});
