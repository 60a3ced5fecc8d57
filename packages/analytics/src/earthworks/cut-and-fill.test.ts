import { Globe } from '@westerly/core';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative } from '../../../../tests/support/geodesy.ts';
import { globeAround, gridAround, offset, SITES, streamed } from '../../../../tests/support/made-terrain.ts';
import { cutAndFill } from './cut-and-fill.js';

const squareAt = (site, half) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => offset(site, x * half, y * half));
/** 100 m high and 400 m in radius. */
const cone = (east, north) => Math.max(100 - Math.hypot(east, north) / 4, 0);
const CONE = (Math.PI * 400 ** 2 * 100) / 3;

describe.each(Object.entries(SITES))('%s, within 0.1%%', (_, site) => {
  const boundaries = [squareAt(site, 500)];
  const onSlope = (east, north) => 20 + east / 10 + north / 20;

  test('a cone above a level, and the room round it below', async () => {
    const globe = globeAround(site, 800, 4, cone);
    const { cut, fill, cutArea, fillArea, unknownArea } = await cutAndFill({ boundaries, level: 50, globe });
    expectRelative(cut, CONE / 8, 1e-3);
    expectRelative(fill, 1000 ** 2 * 50 - (7 * CONE) / 8, 1e-3);
    expectRelative(cutArea, Math.PI * 200 ** 2, 1e-3);
    expectRelative(cutArea + fillArea + unknownArea, 1000 ** 2, 1e-3);
  });

  test('a tilted plane, with a hole, on a grid or streamed', async () => {
    const plane = globeAround(site, 800, 20, (east) => 20 + east / 10);
    for (const globe of [plane, streamed(plane).globe]) {
      const options = { boundaries: [...boundaries, squareAt(site, 100)], level: 20, globe, resolution: 10 };
      const { cut, fill } = await cutAndFill(options);
      for (const volume of [cut, fill]) expectRelative(volume, (500 ** 3 - 100 ** 3) / 10, 1e-3);
    }
  });

  test('a heap on a hillside, against its rim or an earlier survey', async () => {
    const globe = globeAround(site, 800, 4, (east, north) => onSlope(east, north) + cone(east, north));
    for (const level of ['rim', gridAround(site, 800, 20, onSlope)]) {
      const { cut, fill } = await cutAndFill({ boundaries, level, globe });
      expectRelative(cut, CONE, 1e-3);
      expectNear(fill, 0, CONE / 1000);
    }
  });
});

test('missing ground is an unknown area, and adds no volume', async () => {
  const site = [8, 46];
  const globe = globeAround(site, 800, 4, (east) => (east > 250 ? NaN : 10));
  const { cut, fill, unknownArea } = await cutAndFill({ boundaries: [squareAt(site, 500)], level: 4, globe });
  expectRelative(unknownArea, 250_000, 0.01);
  expectRelative(cut, 6 * (1e6 - unknownArea), 1e-3);
  expect(fill).toBe(0);
});

test('a ring with no area has no volume, and bad requests are refused by name', async () => {
  const boundaries = [squareAt([8, 46], 500)];
  expect(await cutAndFill({ boundaries: [boundaries[0].slice(2)], level: 5 })).toMatchObject({
    cut: 0,
    fill: 0,
  });
  await expect(cutAndFill({ boundaries })).rejects.toThrow(/^level/);
  await expect(cutAndFill({ level: 1 })).rejects.toThrow(/^boundaries/);
  await expect(cutAndFill({ boundaries, level: 1, globe: new Globe(), resolution: 0.01 })).rejects.toThrow(
    /limit/,
  );
});
