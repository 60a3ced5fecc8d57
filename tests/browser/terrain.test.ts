import { LengthMeasurer } from '@westerly/core';
import { Path, Placemark, SurfacePolygon } from '@westerly/shapes';
import { CustomHeightmapTerrainProvider } from 'cesium';
import { expect, test } from 'vitest';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fill, gap, gridOf, square, stroke } from '../support/shapes.ts';

const CENTER = { x: 240, y: 180 };
const level = (height, size = 1, samples = 2) => gridOf([-size, -size, size, size], samples, () => height);

/** A Cesium provider of 33 × 33 height maps. Both functions get the level of the tile, which waits for whatever `gate` returns. */
function providerOf(heightAt, gate = () => undefined) {
  return new CustomHeightmapTerrainProvider({
    width: 33,
    height: 33,
    async callback(x, y, depth) {
      await gate(depth);
      const size = 180 / 2 ** depth;
      return Float32Array.from({ length: 33 * 33 }, (_, i) =>
        heightAt(-180 + size * (x + (i % 33) / 32), 90 - size * (y + Math.floor(i / 33) / 32), depth),
      );
    },
  });
}

test('terrain can be changed while running, the finest grid wins, and shapes follow', async () => {
  const { wwd, layer, look } = openGlobe();
  const { globe } = wwd;
  layer.add(new Placemark({ position: [0, 0, 0], altitudeMode: 'clampToGround', attributes: fill('red') }));
  layer.add(new SurfacePolygon({ boundaries: [square(0.008, -0.002, 0.004)], attributes: fill('lime') }));
  for (const [terrain, height] of [
    [level(700), 700],
    [[level(700), level(1300, 0.1, 9), level(200, 2)], 1300],
    [providerOf(() => 400), 400],
    [undefined, 0],
  ]) {
    wwd.terrain = terrain;
    const picture = await look({ center: [0, 0, 600], range: 6000, tilt: 55 });
    expect(wwd.terrain).toBe(terrain);
    expect(globe.getElevation([0, 0])).toBeCloseTo(height, 0);
    expect(gap(picture.centerOf('red'), wwd.toScreen([0, 0, height]))).toBeLessThan(1);
    expect(gap(picture.centerOf('lime'), wwd.toScreen([0.01, 0, height]))).toBeLessThan(1);
    expect(wwd.toPosition(CENTER)[2]).toBeCloseTo(height, 0);
  }
});

test('shapes update when better elevations arrive, and work while the provider stalls', async () => {
  let release;
  const stalled = new Promise((resolve) => (release = resolve));
  const { wwd, layer, look, nextFrame } = openGlobe({
    terrain: providerOf(
      (_x, _y, depth) => (depth > 2 ? 900 : 100),
      (depth) => depth > 2 && stalled,
    ),
  });
  const path = layer.add(
    new Path({
      positions: [
        [1, 1, 200],
        [1.02, 1, 200],
      ],
      altitudeMode: 'relativeToGround',
      attributes: stroke('red', 4),
    }),
  );
  await wwd.goTo({ center: [1.01, 1, 600], range: 6000, tilt: 55 });
  while (wwd.globe.getElevation([1.01, 1]) < 99) await animationFrames(1);
  await nextFrame();
  expect(gap((await nextFrame()).centerOf('red'), wwd.toScreen([1.01, 1, 300]))).toBeLessThan(1);
  expect(wwd.pick(wwd.toScreen([1.01, 1, 300]))[0].object).toBe(path);
  release();
  expect(gap((await look()).centerOf('red'), wwd.toScreen([1.01, 1, 1100]))).toBeLessThan(1);
});

test('a run over a slope measures the same from any range and exaggeration, and from a provider out of sight', async () => {
  // 1,000 m east along the equator, rising 750 m.
  const degrees = 1000 / 111_319.491;
  const slope = (longitude) => Math.min(Math.max((longitude / degrees) * 750 - 375, -1500), 1500);
  const positions = [
    [0, 0],
    [degrees, 0],
  ];
  const measurer = new LengthMeasurer({ positions, followTerrain: true });
  const path = new Path({ positions, surfacePath: true });
  const { wwd, look } = openGlobe({
    width: 160,
    height: 120,
    terrain: gridOf([-degrees, -degrees, 2 * degrees, 2 * degrees], 4, slope),
  });
  for (const [range, exaggeration] of [
    [2e7, 1],
    [5000, 3],
  ]) {
    wwd.verticalExaggeration = exaggeration;
    await look({ center: [0, 0], range });
    for (const measured of [measurer, path])
      expect(Math.abs(measured.getLength(wwd.globe) - 1250)).toBeLessThan(0.5);
  }
  wwd.terrain = providerOf(slope);
  await look({ center: [120, 40], range: 1e7 });
  for (const measured of [measurer, path])
    expect(Math.abs((await measured.getLengthAsync(wwd.globe)) - 1250)).toBeLessThan(0.5);
});

test('a path on rough ground neither sinks nor floats at any range', async () => {
  const rough = (x, y) =>
    1500 + 500 * Math.sin(x * 150) * Math.cos(y * 130) + 90 * Math.sin(x * 700 + y * 500);
  const { wwd, layer, look } = openGlobe({ terrain: gridOf([-0.2, -0.2, 0.2, 0.2], 481, rough) });
  const positions = [
    [-0.15, -0.03],
    [0.15, 0.03],
  ];
  layer.add(new Path({ positions, surfacePath: true, attributes: stroke('red', 3) }));
  for (const range of [300, 3000, 30_000, 150_000]) {
    const picture = await look({ center: [0, 0], range, tilt: 40 });
    // Wherever the true ground under the line is in sight, the line is there.
    const span = Math.min(range / 3e5, 0.15);
    const points = Array.from({ length: 101 }, (_, i) => (i / 50 - 1) * span).flatMap(
      (x) => wwd.toScreen([x, x / 5]) ?? [],
    );
    const drawn = picture.find('red');
    expect(points.length).toBeGreaterThan(60);
    for (const point of points.filter(({ x, y }) => x > 0 && x < 480 && y > 0 && y < 360)) {
      expect(Math.min(...drawn.map((pixel) => gap(pixel, point))), `at ${range} m`).toBeLessThan(2);
    }
  }
});

test('hillshade lights slopes that face north-west', async () => {
  const terrain = gridOf([-0.1, -0.1, 0.1, 0.1], 101, (x, y) => Math.max(3000 - 6e4 * Math.hypot(x, y), 0));
  const { wwd, look } = openGlobe({ terrain, hillshade: true });
  const brightness = (picture) =>
    [
      [-0.02, 0.02],
      [0.07, 0],
      [0.02, -0.02],
    ].map((position) => picture.at(wwd.toScreen(position))[1]);
  const [lit, flat, shaded] = brightness(await look({ center: [0, 0], range: 2e4 }));
  expect(lit).toBeGreaterThan(flat + 15);
  expect(shaded).toBeLessThan(flat - 5);
  wwd.hillshade = false;
  expect(brightness(await look())).toEqual([flat, flat, flat]);
});
