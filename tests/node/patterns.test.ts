import { RenderableLayer } from '@westerly/core';
import { restoreScene, saveScene, write } from '@westerly/formats';
import { Cake, Curtain, ShapeAttributes, SurfaceCircle } from '@westerly/shapes';
import { expect, test } from 'vitest';

const circle = (interiorPattern) =>
  new SurfaceCircle({ center: [8, 47], radius: 1000, attributes: { interiorPattern } });
const layerOf = (...shapes) => {
  const layer = new RenderableLayer();
  layer.addAll(shapes);
  return layer;
};
const patternsIn = ({ layers }) => [...layers[0]].map((shape) => shape.attributes.interiorPattern);

test.each([
  ['stripes', /interiorPattern must be one of 'none', 'hatch'/],
  [{}, /must have a type or an image/],
  [{ type: 'dots', image: 'a.png' }, /and not both/],
  [{ type: 'dots', colour: 'red' }, /has no option "colour"/],
  [{ type: 'dots', color: 'reddish' }, /interiorPattern.color must be a CSS colour/],
  [{ type: 'hatch', spacing: 0 }, /interiorPattern.spacing must be/],
  [null, /must be an object/],
])('the pattern %j is refused by name', (interiorPattern, message) => {
  expect(() => new ShapeAttributes({ interiorPattern })).toThrow(message);
});

test('a pattern is copied, so a later change to the given object does nothing', () => {
  const given = { type: 'hatch', angle: 10 };
  const shape = circle(given);
  given.angle = 20;
  expect(shape.attributes.interiorPattern).toEqual({ type: 'hatch', angle: 10 });
});

test('patterns are saved, and their images obey fetchLinks', async () => {
  const dots = { type: 'dots', color: 'red', background: 'white', spacing: 12, angle: 30, width: 3 };
  const patterns = ['none', 'hatch', dots, { image: 'marsh.png', spacing: 32 }];
  const { text } = await saveScene(layerOf(...patterns.map(circle)));
  expect(patternsIn(await restoreScene(text))).toEqual(patterns);
  const offline = await restoreScene(text, { fetchLinks: false });
  expect(patternsIn(offline)).toEqual([...patterns.slice(0, 3), 'none']);
  expect(offline.warnings[0].message).toMatch(/marsh.png/);
});

test('fetchLinks holds for a pattern written in place, in a part of a shape', async () => {
  const { text } = await saveScene(layerOf(new Cake({ layers: [{ center: [8, 47], outerRadius: 900 }] })));
  const scene = JSON.parse(text);
  const inPlace = { interiorPattern: { image: 'tracker.png' } };
  scene.objects.at(-1).options.attributes = inPlace;
  scene.objects.at(-1).options.layers[0].attributes = inPlace;
  const restored = await restoreScene(JSON.stringify(scene), { fetchLinks: false });
  expect((await saveScene(restored.layers[0])).text).not.toContain('tracker.png');
});

test.each(['geojson', 'kml', 'gpx', 'shapefile'])(
  '%s reports all that it loses of a look',
  async (format) => {
    const attributes = { interiorPattern: 'dots', outlineDashes: [4, 4] };
    const wall = new Curtain({
      positions: [
        [8, 47],
        [9, 47],
      ],
      attributes,
      alwaysOnTop: true,
    });
    const shapes = [circle('dots'), circle('none'), wall];
    const { warnings } = await write(shapes, format);
    const losing = (what) =>
      warnings
        .filter(({ message }) => message.includes(what))
        .flatMap((warning) => warning.shapes.map((shape) => shapes.indexOf(shape)));
    expect(['its pattern', 'its dashes', 'always on top'].map(losing)).toEqual([[0, 2], [2], [2]]);
  },
);

test('a shapefile reports that it loses colours', async () => {
  const red = new SurfaceCircle({ center: [8, 47], radius: 1000, attributes: { interiorColor: 'red' } });
  const { warnings } = await write([circle('none'), red], 'shapefile');
  expect(warnings.find(({ message }) => message.includes('its colours')).shapes).toEqual([red]);
});
