// The camera ends where it was sent, whatever Cesium would have done with it.
import { distanceBetween } from '@westerly/core';
import { read } from '@westerly/formats';
import { Cartesian3, CustomHeightmapTerrainProvider, Math as CesiumMath, SceneMode } from 'cesium';
import { expect, test } from 'vitest';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { attachTo, openViewer } from '../support/plain-host.ts';
import { hasSamples, sampleUrl } from '../support/served-samples.ts';
import { gridOf } from '../support/shapes.ts';

const SMALL = { width: 96, height: 72 };
const SHAFT = [10.8654, 46.8413];

/** A plateau at 3,000 m with a narrow hollow down to 2,000 m, which coarse tiles bridge. */
const hollow = (longitude, latitude) =>
  2000 + Math.min(distanceBetween(SHAFT, [longitude, latitude]) / 2, 1000);
const hollowGrid = () => gridOf([SHAFT[0] - 0.1, SHAFT[1] - 0.1, SHAFT[0] + 0.1, SHAFT[1] + 0.1], 41, hollow);

function expectAt(wwd, center, range, tolerance) {
  expect(distanceBetween(wwd.viewpoint.center, center)).toBeLessThan(tolerance);
  expect(Math.abs(wwd.viewpoint.range - range)).toBeLessThan(tolerance);
}

async function dive(terrain, options = {}) {
  const { wwd, look } = openGlobe({ ...SMALL, terrain });
  await look({ center: SHAFT, range: 3e6 });
  await look({ center: SHAFT, range: 50, ...options });
  await animationFrames(5);
  return wwd;
}

test.each([0, 0.2])(
  'a dive of %f s into a hollow that coarse terrain hides ends at its range',
  async (duration) => {
    expectAt(await dive(hollowGrid(), { duration }), SHAFT, 50, 0.01);
  },
);

test.skipIf(!hasSamples)('so does a dive into the Ötztal', async () => {
  const { grids } = await read(new URL(sampleUrl('terrain/oetztal-srtm.tif')));
  expectAt(await dive(grids[0]), SHAFT, 50, 0.01);
});

test('over streamed terrain, a centre without an altitude ends on the ground that loads', async () => {
  const size = 9;
  const terrain = new CustomHeightmapTerrainProvider({
    width: size,
    height: size,
    // Each level finds the ground higher, up to 2,400 m.
    callback: (x, y, level) => new Float32Array(size * size).fill(200 * Math.min(level, 12)),
  });
  const wwd = await dive(terrain);
  expect(wwd.view.eyePosition[2]).toBeCloseTo(2450, 0);
});

test('an eye that is truly underground is still lifted out', async () => {
  const { wwd, look } = openGlobe({ ...SMALL, terrain: gridOf([9, 44, 11, 46], 2, () => 1000) });
  await look({ center: [10, 45, 900], range: 50 });
  await expect.poll(() => wwd.view.eyePosition[2], { timeout: 60_000 }).toBeGreaterThan(1000);
});

test('a host that moves the camera while the ground loads keeps it', async () => {
  const { wwd, look } = openGlobe({ ...SMALL, terrain: hollowGrid() });
  await wwd.goTo({ center: SHAFT, range: 50 });
  wwd.scene.camera.zoomOut(5000);
  await look();
  expectAt(wwd, SHAFT, 5050, 0.01);
});

test.each([0, 0.2])('a goTo of %f s takes the camera from a tracked entity', async (duration) => {
  const viewer = openViewer();
  const { wwd, look } = attachTo(viewer);
  viewer.trackedEntity = viewer.entities.add({
    position: Cartesian3.fromDegrees(-70, 10),
    point: { pixelSize: 5 },
    viewFrom: new Cartesian3(0, -1e6, 4e6),
  });
  await expect.poll(() => wwd.viewpoint.center[0], { timeout: 60_000 }).toBeCloseTo(-70, 1);
  await look({ center: [10, 45], range: 5e6, duration });
  expectAt(wwd, [10, 45], 5e6, 0.01);
  expect(viewer.trackedEntity).toBeUndefined();
});

test.each(['3d', '2d'])(
  'after the map, a window that began in %s shows all the ground from 1 m',
  async (mode) => {
    const { wwd, look } = openGlobe({ ...SMALL, mode });
    wwd.mode = '2d';
    await look();
    wwd.mode = '3d';
    const picture = await look({ center: [10, 45], range: 1, tilt: 30 });
    expect(wwd.scene.camera.frustum.near).toBe(0.1);
    expect(picture.count('ground', 8)).toBe(SMALL.width * SMALL.height);
  },
);

test("the host's own field of view and planes come back after the map", async () => {
  const viewer = openViewer();
  const settings = { fov: CesiumMath.toRadians(40), near: 0.25, far: 2e9 };
  Object.assign(viewer.camera.frustum, settings);
  const { wwd, nextFrame } = attachTo(viewer);
  wwd.mode = '2d';
  await nextFrame();
  wwd.mode = '3d';
  expect(viewer.camera.frustum).toMatchObject(settings);
});

test('a host that began on the map gets the usual planes in 3D, and its own mode back', async () => {
  for (const sceneMode of [SceneMode.SCENE2D, SceneMode.COLUMBUS_VIEW]) {
    const viewer = openViewer({ sceneMode });
    const { wwd, nextFrame } = attachTo(viewer);
    wwd.mode = '2d';
    await nextFrame();
    wwd.mode = '3d';
    expect(viewer.camera.frustum.near).toBe(0.1);
    wwd.destroy();
    expect(viewer.scene.mode).toBe(sceneMode);
  }
});
