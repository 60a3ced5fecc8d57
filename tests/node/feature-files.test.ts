import { read, restoreScene, saveScene, write } from '@westerly/formats';
import { FeatureLayer, Placemark, SurfacePolygon } from '@westerly/shapes';
import { expect, test } from 'vitest';

const interiorColor = { by: 'v', breaks: [2], ramp: ['#ff0000', '#0000ff'] };

function layerWith(options) {
  const layer = new FeatureLayer({ name: 'Zones', ...options });
  for (const v of [1, 2, 3]) {
    const boundaries = [
      [
        [v, 0],
        [v + 1, 0],
        [v, 1],
      ],
    ];
    layer.add(new SurfacePolygon({ boundaries, properties: { v, name: `Zone ${v}` } }));
  }
  return layer;
}

test('rules are saved with the scene, and the shapes keep their own look', async () => {
  const style = { interiorColor, outlineWidth: 3, outlineDashes: { by: 'name', categories: { $: [2, 2] } } };
  const { text, warnings } = await saveScene(layerWith({ style, cluster: { distance: 30 } }));
  const [layer] = (await restoreScene(text)).layers;
  expect([warnings, layer.constructor, layer.name, layer.style]).toEqual([[], FeatureLayer, 'Zones', style]);
  expect([...layer].map((shape) => layer.attributesOf(shape).interiorColor)).toEqual([
    '#ff0000',
    '#0000ff',
    '#0000ff',
  ]);
  expect([...layer][0].attributes.outlineWidth).toBe(1);
  expect(layer.cluster).toEqual({ distance: 30 });
});

test('functions are left out of a saved scene, each with a warning', async () => {
  const style = { interiorColor, outlineWidth: () => 2, outlineColor: { by: 'v', ramp: () => 'teal' } };
  const { text, warnings } = await saveScene(layerWith({ style, filter: () => true }));
  expect(warnings.map(({ message }) => message)).toEqual(
    [/ramp is a function/, /style.outlineWidth.*not saved/, /filter.*not saved/].map((each) =>
      expect.stringMatching(each),
    ),
  );
  expect(Object.keys((await restoreScene(text)).layers[0].style)).toEqual(['interiorColor', 'outlineColor']);
});

test.each([
  { interiorPattern: { image: '/a.png' } },
  { interiorPattern: { by: 'v', categories: { 1: { image: '/a.png' } } } },
  { icon: '/a.png' },
  { icon: { by: 'v', breaks: [2], ramp: ['data:,', '/a.png'] } },
  { icon: { by: 'name' } },
])('without fetchLinks, a restored style loses %j', async (linked) => {
  const { text } = await saveScene(layerWith({ style: { interiorColor, ...linked } }));
  expect((await restoreScene(text)).layers[0].style).toEqual({ interiorColor, ...linked });
  const { layers, warnings } = await restoreScene(text, { fetchLinks: false });
  expect([layers[0].style, warnings.length]).toEqual([{ interiorColor }, 1]);
});

test('a damaged rule is refused with its place in the file', async () => {
  const { text } = await saveScene(layerWith({ style: { interiorColor } }));
  await expect(restoreScene(text.replace('"breaks"', '"brakes"'))).rejects.toThrow(/layers\[0\].*brakes/);
});

test.each(['geojson', 'kml'])(
  '%s carries the look as drawn, without what the filter hides',
  async (format) => {
    const layer = layerWith({
      style: { interiorColor, size: 14 },
      filter: ({ properties }) => properties.v !== 2,
    });
    layer.add(new Placemark({ properties: { v: 0 } }));
    const { text, warnings } = await write(layer, format);
    const { shapes } = await read(text);
    expect(shapes.map(({ attributes }) => attributes.interiorColor.slice(0, 7))).toEqual([
      '#ff0000',
      '#0000ff',
      '#ff0000',
    ]);
    expect(shapes[2].size).toBeCloseTo(14);
    expect(warnings).toMatchObject([{ code: 'skipped', message: expect.stringMatching(/Zone 2.*filter/) }]);
  },
);

test("an export's warnings name the layer's own shapes", async () => {
  const layer = layerWith({ style: { outlineDashes: [2, 2] } });
  const { warnings } = await write(layer, 'geojson');
  expect(warnings[0].shapes.map((shape) => layer.has(shape))).toEqual([true, true, true]);
});

test('a list of layers is written with the look that each gives its shapes', async () => {
  const layers = ['#ff0000', '#0000ff'].map((interiorColor) => {
    const layer = new FeatureLayer({
      style: { interiorColor },
      filter: ({ properties }) => !properties.hidden,
    });
    layer.addAll([new Placemark(), new Placemark({ properties: { hidden: true } })]);
    return layer;
  });
  const { features } = JSON.parse((await write(layers, 'geojson')).text);
  expect(features.map(({ properties }) => properties['marker-color'])).toEqual(['#ff0000', '#0000ff']);
});
