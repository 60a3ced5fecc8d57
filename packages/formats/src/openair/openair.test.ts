import { distanceBetween, interpolate, type Position } from '@westerly/core';
import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const circle = (ceiling: string, center = '47:00:00 N 008:00:00 E'): string =>
  `AC R\nAN Test\nAL GND\nAH ${ceiling}\nV X=${center}\nDC 1\n`;

describe('a file', async () => {
  const result = await readFeatures(fixture('airspace.txt'));
  const [quarter, range, bite] = partsOf(result, 'airspace');
  const ringOf = ({ footprint }: typeof quarter) =>
    (footprint as { positions: readonly Position[] }).positions;

  test('keeps names, classes, limits as written, and pens', () => {
    expect(result.warnings).toEqual([]);
    expect(result.features[0].properties).toEqual({
      class: 'D',
      name: 'Zürich quarter',
      floor: '1500ft AGL',
      ceiling: 'FL95',
    });
    expect(result.features[0].style).toEqual({ lineColor: '#0000ffff', lineWidth: 2 });
  });

  test('a circle has its radius in metres, and its ceiling above the ellipsoid', () => {
    expect(range).toEqual({
      kind: 'airspace',
      footprint: { kind: 'circle', center: [8, 46.5], radius: 4630 },
      floor: { altitude: 0, altitudeMode: 'relativeToGround' },
      ceiling: { altitude: expect.closeTo(1050.7, 1), altitudeMode: 'absolute' },
    });
  });

  test('an arc ends where GeodSolve says, and no chord strays half a metre', () => {
    const [center, ...arc] = ringOf(quarter);
    expect([arc[0], arc.at(-1)]).toEqual([
      near([8, 47.0832946141], 9),
      near([8.1217522977, 46.999935275], 9),
    ]);
    for (const [index, position] of arc.slice(1).entries()) {
      expect(position[0]).toBeGreaterThan(arc[index][0]);
      expect(Math.abs(9260 - distanceBetween(center, interpolate(arc[index], position, 0.5)))).toBeLessThan(
        0.5,
      );
    }
  });

  test('V D=- turns the other way', () => {
    expect(Math.min(...ringOf(bite).map(([longitude]) => longitude))).toBeCloseTo(8 - 0.1217, 3);
  });
});

test.each<[string[], number, string]>([
  [
    ['FL95', 'FL 095', 'fl95', '9500', '9500ft', '9,500 FT AMSL', '9500F MSL', '9500 ALT', '9500MSL'],
    2895.6,
    'absolute',
  ],
  [['1500m', '1500 M AMSL', '1500mMSL', '1.500 m', '1500 m * at night'], 1500, 'absolute'],
  [
    ['1000ft AGL', '1000 GND', '1000FT ASFC', '1000 ft (AGL)', '304.8m agl', 'GND+1000'],
    304.8,
    'relativeToGround',
  ],
  [['GND', 'SFC', '0 AGL', 'Ground'], 0, 'relativeToGround'],
  [['UNL', 'UNLIM', 'Unlimited'], 20116.8, 'absolute'],
])('limits spelled %j', async (spellings, altitude, altitudeMode) => {
  const result = await readFeatures(spellings.map((text) => circle(text)).join(''), { geoid: false });
  expect(result.warnings).toEqual([]);
  expect(partsOf(result, 'airspace').map(({ ceiling }) => ceiling)).toEqual(
    spellings.map(() => ({ altitude: expect.closeTo(altitude, 6), altitudeMode })),
  );
});

test.each([
  '33:30:36 S 070:15:00 W',
  '33:30.6S 70:15W',
  '33:30:36.0s,070:15:00w',
  'S33:30:36 W070:15:00',
  '333036S 0701500W',
])('the position %s', async (text) => {
  const [{ footprint }] = partsOf(await readFeatures(circle('FL50', text)), 'airspace');
  expect(footprint).toMatchObject({ center: near([-70.25, -33.51], 9) });
});

test('two points are a wall, and a name may come before the class', async () => {
  const cable = (name: string) =>
    `AN ${name}\nAC Q\nAL GND\nAH 300 AGL\nDP 47:00 N 8:00 E\nDP 47:30 N 8:00 E\nDP 47:00 N 8:00 E\n`;
  const { features } = await readFeatures(cable('a') + cable('b'));
  expect(features.map(({ name }) => name)).toEqual(['a', 'b']);
  expect(features[1].geometries[0]).toMatchObject({
    footprint: {
      kind: 'line',
      positions: [
        [8, 47],
        [8, 47.5],
      ],
    },
  });
});

test('faults are reported, and spoil only their own airspace', async () => {
  const noCenter = circle('FL50').replace(/V X.*\n/, '');
  const result = await readFeatures(
    circle('Ask ATC') + circle('FL50', '47:99 N 8:00 E') + noCenter + circle('FL115/3000ft AGL'),
  );
  expect(result.features).toHaveLength(1);
  expect(messagesOf(result).join()).toMatch(/"Ask ATC".*line 11.*not a position.*centre.*taken as "FL115"/);
});
