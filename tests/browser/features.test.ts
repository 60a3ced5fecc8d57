import { ShapeEditor } from '@westerly/editor';
import {
  CappedCylinder,
  FeatureLayer,
  Path,
  Placemark,
  SurfaceCircle,
  SurfaceMultiPolygon,
  SurfacePolyline,
} from '@westerly/shapes';
import { expect, test, vi } from 'vitest';
import { openGlobe } from '../support/globe.ts';

const VIEW = { center: [0, 0], range: 9e5 };
const RGB = { by: 'v', ramp: ['red', 'lime', 'blue'] };
const PLACES = [
  [-2.5, 0],
  [0, 0],
  [2.5, 0],
];

function openFeatures(options) {
  const globe = openGlobe({ width: 320, height: 240 });
  const layer = globe.wwd.layers.add(new FeatureLayer(options));
  const at = (position) => globe.wwd.view.toScreen(position);
  const colorsAt = (picture, places = PLACES) => places.map((place) => picture.nameAt(at(place)));
  const pickAt = (place) => globe.wwd.pick(at(place))[0]?.object;
  return { ...globe, plain: globe.layer, layer, at, colorsAt, pickAt };
}

const circles = () =>
  PLACES.map(
    (center, v) =>
      new SurfaceCircle({
        center,
        radius: 8e4,
        attributes: { interiorColor: 'yellow' },
        properties: { v, w: -v },
      }),
  );

test('a rule paints surface shapes, and follows the style, the data and the filter', async () => {
  const { wwd, layer, plain, look, colorsAt, pickAt } = openFeatures({ style: { interiorColor: RGB } });
  const shapes = circles();
  layer.addAll(shapes);
  expect(colorsAt(await look(VIEW))).toEqual(['red', 'lime', 'blue']);

  const { visits } = wwd.stats;
  layer.style = { interiorColor: { ...RGB, by: 'w' } };
  expect(colorsAt(await look())).toEqual(['blue', 'lime', 'red']);
  expect(wwd.stats.visits).toBe(visits);

  shapes[1].properties = { w: 0 };
  expect(colorsAt(await look())).toEqual(['blue', 'blue', 'red']);
  // A shape far away widens the range.
  layer.add(new SurfaceCircle({ center: [90, 0], properties: { w: 2 } }));
  expect(colorsAt(await look())).toEqual(['lime', 'lime', 'red']);

  layer.filter = ({ properties }) => properties.w !== 0;
  expect(colorsAt(await look())).toEqual(['ground', 'ground', 'red']);
  expect(PLACES.map(pickAt)).toEqual([undefined, undefined, shapes[2]]);
  shapes[0].properties = { w: 2 };
  // The same shape in a plain layer has its own look.
  plain.add(shapes[1]);
  expect(colorsAt(await look())).toEqual(['blue', 'yellow', 'red']);
  layer.filter = undefined;
  layer.style = undefined;
  expect(colorsAt(await look())).toEqual(['yellow', 'yellow', 'yellow']);
});

test('every family of shape takes the style, and wider outlines are painted and picked whole', async () => {
  const { layer, look, at, colorsAt, pickAt } = openFeatures({
    style: { interiorColor: RGB, outlineColor: RGB, enableLighting: false, outlineWidth: 4 },
  });
  const line = new SurfacePolyline({
    positions: [
      [-1, -1.5],
      [1, -1.5],
    ],
    properties: { v: 2 },
  });
  layer.addAll([
    new Path({
      positions: [
        [-2.5, -0.5, 1000],
        [-2.5, 0.5, 1000],
      ],
      properties: { v: 0 },
    }),
    new Placemark({ position: PLACES[1], properties: { v: 1 } }),
    new CappedCylinder({
      center: PLACES[2],
      outerRadius: 5e4,
      lowerAltitude: 0,
      upperAltitude: 1000,
      properties: { v: 2 },
    }),
    new SurfaceMultiPolygon({
      polygons: [
        [
          [
            [-1, 1],
            [1, 1],
            [0, 2],
          ],
        ],
      ],
      properties: { v: 0 },
    }),
    line,
  ]);
  const places = [...PLACES, [0, 1.4], [0, -1.5]];
  expect(colorsAt(await look(VIEW), places)).toEqual(['red', 'lime', 'blue', 'red', 'blue']);

  layer.style = () => ({
    interiorColor: 'cyan',
    outlineColor: 'cyan',
    enableLighting: false,
    outlineWidth: 30,
  });
  const picture = await look();
  expect(colorsAt(picture, places)).toEqual(Array(5).fill('cyan'));
  expect(picture.thickness(at([0, -1.5]), 'y', 'cyan', 20)).toBeGreaterThan(27);
  expect(pickAt([0, -1.8])).toBe(line);
});

test('highlighting and editing work over the style', async () => {
  const { wwd, layer, look, at, colorsAt } = openFeatures({ style: { interiorColor: RGB } });
  const shapes = circles();
  layer.addAll(shapes);
  Object.assign(shapes[0], {
    highlightAttributes: { outlineColor: 'magenta', outlineWidth: 5 },
    highlighted: true,
  });
  const picture = await look(VIEW);
  expect(colorsAt(picture, [PLACES[0], [-2.5, 0.723]])).toEqual(['red', 'magenta']);

  const editor = new ShapeEditor(wwd, shapes[1]);
  editor.armed = true;
  shapes[1].radius = 1.5e5;
  const [red, green, blue] = (await look()).at(at([0.7, 0.7]));
  expect([red < 100, green > 240, blue < 100]).toEqual([true, true, true]);
  editor.armed = false;
  expect(shapes[1].attributes.interiorColor).toBe('yellow');
});

test('a function that throws loses only its shape, and a missing property is told to the console once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const interiorColor = ({ properties }) => ['red', 'no colour', 'blue'][properties.v];
  const { layer, look, errors, colorsAt } = openFeatures({
    style: { interiorColor, outlineWidth: { by: 'width' } },
  });
  const shapes = circles();
  layer.addAll(shapes);
  expect(colorsAt(await look(VIEW))).toEqual(['red', 'ground', 'blue']);
  expect(errors.splice(0).map(({ renderable }) => renderable)).toEqual([shapes[1]]);
  layer.style = { ...layer.style, interiorColor: RGB };
  expect(colorsAt(await look())).toEqual(['red', 'lime', 'blue']);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"width".*"v", "w"/)]]);
  warn.mockRestore();
});

test('shapes that were given no attributes share their defaults, until one is changed', async () => {
  const { layer, look, colorsAt } = openFeatures({ style: { drawOutline: false } });
  const shapes = PLACES.map((center) => new SurfaceCircle({ center, radius: 8e4 }));
  layer.addAll(shapes);
  const amber = colorsAt(await look(VIEW))[0];
  const { attributes } = shapes[1];
  await look();
  attributes.interiorColor = 'red';
  expect(colorsAt(await look())).toEqual([amber, 'red', amber]);
  layer.style = undefined;
  expect(layer.attributesOf(shapes[0])).toBe(layer.attributesOf(shapes[2]));
});
