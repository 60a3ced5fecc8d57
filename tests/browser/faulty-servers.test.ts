import { ShapeEditor } from '@westerly/editor';
import { Path, SurfaceCircle } from '@westerly/shapes';
import { CustomHeightmapTerrainProvider, UrlTemplateImageryProvider } from 'cesium';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { fill, stroke } from '../support/shapes.ts';

async function serverThat(mode) {
  onTestFinished(() => commands.faultyServer('stop'));
  return commands.faultyServer(mode);
}

function terrainFrom(address) {
  const provider = new CustomHeightmapTerrainProvider({
    width: 33,
    height: 33,
    async callback(x, y, level) {
      const response = await fetch(`${address}/${level}/${x}/${y}`);
      if (!response.ok) throw new Error(`Status ${response.status}`);
      return new Float32Array(33 * 33).fill(Number(await response.text()));
    },
  });
  // Without a listener, Cesium logs every tile that fails.
  provider.errorEvent.addEventListener(() => {});
  return provider;
}

async function expectShapesAndEditingToWork({ wwd, layer, nextFrame }) {
  const circle = layer.add(new SurfaceCircle({ center: [10, 45], radius: 5000, attributes: fill('red') }));
  layer.add(
    new Path({
      positions: [
        [9.8, 45.1],
        [10.2, 45.1],
      ],
      surfacePath: true,
      attributes: stroke('lime', 4),
    }),
  );
  await wwd.goTo({ center: [10, 45], range: 41_570 });
  // A pixel is 100 m.
  const expectRadius = (pixels) => async () => {
    const picture = await nextFrame();
    expect(Math.abs(Math.sqrt(picture.count('red', 100) / Math.PI) - pixels)).toBeLessThan(2);
    expect(picture.count('lime')).toBeGreaterThan(600);
  };
  await vi.waitFor(expectRadius(50), 120_000);
  const editor = new ShapeEditor(wwd, circle);
  editor.armed = true;
  await mouseOn(wwd.canvas).drag({ x: 290, y: 180 }, { x: 320, y: 180 });
  editor.armed = false;
  await vi.waitFor(expectRadius(80), 60_000);
}

test.each(['fail', 'stall'])(
  'shapes and editing work when the imagery server does nothing but %s',
  async (mode) => {
    const imagery = new UrlTemplateImageryProvider({ url: `${await serverThat(mode)}/{z}/{x}/{y}.png` });
    imagery.errorEvent.addEventListener(() => {});
    await expectShapesAndEditingToWork(openGlobe({ imagery }));
  },
);

test('shapes and editing work when the terrain server fails, and that is reported once', async () => {
  const globe = openGlobe({ terrain: terrainFrom(await serverThat('fail')) });
  await expectShapesAndEditingToWork(globe);
  expect(globe.errors.splice(0).map(({ error }) => error.message)).toEqual([
    expect.stringMatching(/terrain provider failed/),
  ]);
  await expect(globe.wwd.globe.sampleElevations([[10, 45]])).rejects.toThrow(/no height for 1 of 1/);
});

test('shapes and editing work when the terrain server stalls, and the terrain comes when it wakes', async () => {
  const globe = openGlobe({ terrain: terrainFrom(await serverThat('stall')) });
  await expectShapesAndEditingToWork(globe);
  expect(globe.errors.splice(0).map(({ error }) => error.message)).toEqual([
    expect.stringMatching(/has not answered/),
  ]);
  await commands.faultyServer('work');
  await vi.waitFor(() => expect(globe.wwd.globe.getElevation([10, 45])).toBeCloseTo(700, 0), 120_000);
});
