import { SurfaceCircle } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { attachTo, openViewer } from '../support/plain-host.ts';
import { solidImagery } from '../support/imagery.ts';
import { fill, gridOf } from '../support/shapes.ts';

const VIEW = { center: [10, 23], range: 4e6 };
const WEST = [3, 23];
const EAST = [17, 23];
const eastOnly = (color) => solidImagery(color, [10, 10, 30, 40]);
const namesAt = (wwd, picture) => [WEST, EAST].map((position) => picture.nameAt(wwd.toScreen(position)));

test("a window's imagery can be replaced, stacked, faded, hidden and taken away, all under its shapes", async () => {
  const { wwd, layer, look } = openGlobe({ width: 240, height: 180 });
  layer.add(new SurfaceCircle({ center: [10, 23], radius: 2e5, attributes: fill('lime') }));
  const red = solidImagery('red');
  const blue = eastOnly('blue');
  const show = async (imagery) => {
    wwd.imagery = imagery;
    const picture = await look(VIEW);
    expect(wwd.imagery).toEqual(imagery);
    expect(picture.nameAt(wwd.toScreen([10, 23]))).toBe('lime');
    return picture;
  };

  expect(namesAt(wwd, await show(red))).toEqual(['red', 'red']);
  expect(namesAt(wwd, await show([red, blue]))).toEqual(['red', 'blue']);
  const requests = red.requests + blue.requests;
  expect(namesAt(wwd, await show([blue, red]))).toEqual(['red', 'red']);
  const faded = await show([red, { source: blue, opacity: 0.25 }]);
  expect(faded.at(wwd.toScreen(EAST))).toEqual([191, 0, 64].map((level) => expect.closeTo(level, -0.7)));
  expect(red.requests + blue.requests).toBe(requests);
  expect(namesAt(wwd, await show([red, { source: blue, visible: false }]))).toEqual(['red', 'red']);

  // A regional picture ends at its edge, over the plain globe or over the Sahara.
  expect(namesAt(wwd, await show([false, blue]))).toEqual(['ground', 'blue']);
  const sahara = (await show(true)).at(wwd.toScreen(WEST));
  expect(sahara[0]).toBeGreaterThan(180);
  expect((await show(blue)).at(wwd.toScreen(WEST))).toEqual(sahara);
  expect(namesAt(wwd, await show(false))).toEqual(['ground', 'ground']);
  expect(wwd.scene.imageryLayers.length).toBe(0);
});

test('hillshade, and a layer added through the scene, stay over new imagery', async () => {
  const terrain = gridOf([9, 22, 11, 24], 2, () => 100);
  const { wwd, look } = openGlobe({ width: 240, height: 180, terrain, hillshade: true });
  const { imageryLayers } = wwd.scene;
  const hillshade = imageryLayers.get(0);
  imageryLayers.addImageryProvider(eastOnly('blue'));
  wwd.imagery = solidImagery('red');
  expect(namesAt(wwd, await look(VIEW))).toEqual(['red', 'blue']);
  expect(imageryLayers.indexOf(hillshade)).toBe(imageryLayers.length - 2);
});

test("attached, it lies over the host's imagery or hides it, and destroy puts that back", async () => {
  const viewer = openViewer();
  const theirs = viewer.imageryLayers.addImageryProvider(solidImagery('red'));
  const { wwd, look } = attachTo(viewer);
  expect(wwd.imagery).toBe(true);
  const blue = eastOnly('blue');
  wwd.imagery = blue;
  expect(namesAt(wwd, await look(VIEW))).toEqual(['red', 'blue']);
  wwd.imagery = [false, blue];
  expect(namesAt(wwd, await look())).toEqual(['ground', 'blue']);
  wwd.destroy();
  expect([viewer.imageryLayers.length, theirs.show]).toEqual([1, true]);
});

test('bad imagery is named and changes nothing, and what is read back cannot be changed in silence', () => {
  const source = solidImagery('red');
  const { wwd } = openGlobe({ width: 64, height: 48, imagery: [{ source, opacity: 0.5 }] });
  const refusals = [
    ['streets', /imagery must be.*"streets"/],
    [[source, { source, opacity: 2 }], /imagery\[1\].opacity/],
    [[source, false], /imagery\[1\].*only the first/],
    [{ source, alpha: 0.5 }, /"alpha"/],
    [{ source: 'a.png' }, /imagery.source/],
    [Promise.resolve(source), /Await it/],
  ];
  for (const [value, message] of refusals) expect(() => (wwd.imagery = value)).toThrow(message);
  expect(() => (wwd.imagery[0].opacity = 1)).toThrow(TypeError);
  expect(() => wwd.imagery.push(source)).toThrow(TypeError);
  expect([wwd.scene.imageryLayers.length, wwd.scene.imageryLayers.get(1).alpha]).toEqual([2, 0.5]);
});
