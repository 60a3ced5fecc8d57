import { Grid } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { read, restoreScene, saveScene, write } from '@westerly/formats';
import { SurfaceCircle, SurfaceImage } from '@westerly/shapes';
import { zipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';

/** Red on the left and blue on the right. */
function halves() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 16 });
  const context = canvas.getContext('2d');
  ['#ff0000', '#0000ff'].forEach((fillStyle, i) =>
    Object.assign(context, { fillStyle }).fillRect(8 * i, 0, 8, 16),
  );
  return canvas;
}

test('good features draw beside bad ones, and so does the picture in a KMZ', async () => {
  const { wwd, layer, look } = openGlobe({ width: 240, height: 180 });
  const features = [
    [
      'Polygon',
      [
        [
          [0, 0],
          [2, 0],
          [0, 2],
          [0, 0],
        ],
      ],
    ],
    ['Polygon', [Array(4).fill([5, 5])]],
    [
      'LineString',
      [
        [6, 6],
        [6, 6],
      ],
    ],
    [
      'LineString',
      [
        [7, 7],
        [7, null],
      ],
    ],
    [
      'Polygon',
      [
        [
          [3, 0],
          [5, 0],
          [3, 2],
          [3, 0],
        ],
      ],
    ],
  ].map(([type, coordinates]) => ({
    type: 'Feature',
    properties: { fill: '#00ff00', 'fill-opacity': 1 },
    geometry: { type, coordinates },
  }));
  const zones = await read(new File([JSON.stringify({ type: 'FeatureCollection', features })], 'zones.json'));
  expect(zones.warnings.map(({ feature }) => feature.index)).toEqual([1, 2, 3]);

  const kml = `<kml><GroundOverlay><Icon><href>a.png</href></Icon>
    <LatLonBox><north>-1</north><south>-3</south><east>5</east><west>0</west></LatLonBox></GroundOverlay></kml>`;
  const png = new Uint8Array(await (await fetch(halves().toDataURL())).arrayBuffer());
  const overlay = await read(new Blob([zipSync({ 'doc.kml': new TextEncoder().encode(kml), 'a.png': png })]));
  layer.addAll([...zones.shapes, ...overlay.shapes]);
  const picture = await look(layer);
  const probes = [
    [0.6, 0.6],
    [3.6, 0.6],
    [1, -2],
    [4, -2],
  ];
  expect(probes.map((position) => picture.nameAt(wwd.toScreen(position)))).toEqual([
    'lime',
    'lime',
    'red',
    'blue',
  ]);

  const { bytes } = await write(overlay.shapes, 'geotiff');
  const pixels = await (
    await (await fromArrayBuffer(bytes.buffer)).getImage()
  ).readRasters({ interleave: true });
  expect([...pixels.slice(28, 36)]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
});

test('a saved window comes back as the same picture, and a damaged file leaves it alone', async () => {
  const terrain = new Grid({
    sector: [-1, -1, 3, 3],
    width: 2,
    height: 2,
    values: Float32Array.of(0, 900, NaN, 300),
  });
  const { wwd, layer, look } = openGlobe({ width: 240, height: 180, terrain, verticalExaggeration: 2 });
  const blobUrl = URL.createObjectURL(await new Promise((resolve) => halves().toBlob(resolve)));
  layer.add(new SurfaceImage({ image: halves(), sector: [0, 0, 2, 1] }));
  layer.add(new SurfaceImage({ image: blobUrl, sector: [0, 1, 2, 2] }));
  const before = await look({ center: [1, 1], range: 6e5, heading: 30, tilt: 20 });
  expect(before.count('red')).toBeGreaterThan(500);
  const { text, warnings } = await saveScene(wwd);
  expect([warnings, text.includes('blob:')]).toEqual([[], false]);

  await expect(restoreScene(text.replace('"3d"', '"4d"'), { into: wwd })).rejects.toThrow(/window: mode/);
  expect([...wwd.layers][0]).toBe(layer);
  wwd.layers.clear();
  Object.assign(wwd, { terrain: undefined, verticalExaggeration: 1 });
  await wwd.goTo({ center: [50, 50], range: 1e6 });
  await restoreScene(text, { into: wwd });
  expect([[...wwd.terrain.values], wwd.verticalExaggeration]).toEqual([[0, 900, NaN, 300], 2]);
  expect((await look()).differenceFrom(before)).toBe(0);
});

test("an armed editor's marks are not saved, and stay on top of a restored scene", async () => {
  const { wwd, layer, look } = openGlobe({ width: 240, height: 180 });
  const editor = new ShapeEditor(wwd, layer.add(new SurfaceCircle({ center: [1, 1], radius: 5e4 })), {
    armed: true,
  });
  await look({ center: [1, 1], range: 6e5 });
  const { text, warnings } = await saveScene(wwd);
  const { layers } = await restoreScene(text, { into: wwd });
  expect([warnings, layers.map(({ size }) => size)]).toEqual([[], [1]]);
  expect([...wwd.layers][0]).toBe(layers[0]);
  expect([wwd.layers.has(layer), wwd.layers.has(editor.controlPointLayer)]).toEqual([false, true]);
  editor.armed = false;
  expect(wwd.layers.size).toBe(1);
  expect((await restoreScene((await saveScene(layer)).text)).layers.map(({ size }) => size)).toEqual([1]);
});

test('a picture with a world file lies in its projection, and its classes stay square', async () => {
  const { wwd, layer, look } = openGlobe({ width: 240, height: 180 });
  const png = await new Promise<Blob>((resolve) => halves().toBlob(resolve));
  // Pixels of 10 km in UTM zone 32, with red and blue meeting on its central meridian, 9° east.
  const files = [new File([png], 'a.png'), new File(['10000 0 0 -10000 425000 5280000'], 'a.pgw')];
  layer.addAll((await read(files, { crs: 32632, resampling: 'nearest' })).shapes);
  const picture = await look({ center: [9, 47], range: 20e3 });
  expect([8.99, 9.01].map((longitude) => picture.nameAt(wwd.toScreen([longitude, 47])))).toEqual([
    'red',
    'blue',
  ]);
});
