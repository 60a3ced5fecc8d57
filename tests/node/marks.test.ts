import { RenderableLayer } from '@westerly/core';
import { read, restoreScene, saveScene, write } from '@westerly/formats';
import { LabeledPath, Placemark } from '@westerly/shapes';
import { expect, test } from 'vitest';

const ICON =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const layerOf = (...shapes) => {
  const layer = new RenderableLayer();
  layer.addAll(shapes);
  return layer;
};
const plane = (options) => new Placemark({ position: [8, 47, 3000], icon: ICON, ...options });
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');
const kmlWith = (
  style,
  point = '',
) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><Style>${style}</Style>
  <Point>${point}<altitudeMode>absolute</altitudeMode><coordinates>8,47,3000</coordinates></Point></Placemark></kml>`;
const iconStyle = (more) => `<IconStyle>${more}<Icon><href>${ICON}</href></Icon></IconStyle>`;
const firstIn = async (text) => (await read(text)).shapes[0];

test.each([
  [Placemark, { heading: NaN }, /heading must be finite/],
  [Placemark, { rotation: '90' }, /rotation must be a number/],
  [Placemark, { iconColor: 'reddish' }, /iconColor must be a CSS colour/],
  [Placemark, { extrude: 1 }, /extrude must be true or false/],
  [LabeledPath, { labelSpacing: 0 }, /labelSpacing must be greater than 0/],
])('a bad option is refused by name: %#', (Kind, options, message) => {
  expect(() => new Kind(options)).toThrow(message);
});

test('a scene keeps how marks and labels are turned', async () => {
  const mark = { heading: 0, rotation: -30, iconColor: 'gold', extrude: true, labelPriority: 3 };
  const line = { alongLine: true, labelSpacing: 200, labelPriority: -1 };
  const { text } = await saveScene(layerOf(plane(mark), new LabeledPath(line)));
  const [first, second] = (await restoreScene(text)).layers[0];
  expect(first.toOptions()).toMatchObject(mark);
  expect(second.toOptions()).toMatchObject(line);
});

test('KML gives a heading, a tint, an anchor and a line to the ground', async () => {
  const style =
    iconStyle(
      '<color>80ff8000</color><heading>135</heading><hotSpot x="0.25" y="0" xunits="fraction" yunits="fraction"/>',
    ) + '<LineStyle><color>ff0000ff</color><width>3</width></LineStyle>';
  const result = await read(kmlWith(style, '<extrude>1</extrude>'));
  const [mark] = result.shapes;
  expect(mark.toOptions()).toMatchObject({
    heading: 135,
    iconColor: '#0080ff80',
    iconAnchor: { x: 0.25, y: 1 },
    extrude: true,
    attributes: { outlineColor: '#ff0000ff', outlineWidth: 3 },
  });
  expect(result.warnings).toEqual([]);
});

test("KML's heading of 0 is upright, and 360 is north", async () => {
  expect((await firstIn(kmlWith(iconStyle('<heading>0</heading>')))).heading).toBeUndefined();
  expect((await firstIn(kmlWith(iconStyle('<heading>360</heading>')))).heading).toBe(0);
  expect((await write(layerOf(plane({ heading: 0 })), 'kml')).text).toContain('<heading>360</heading>');
  expect((await write(layerOf(plane()), 'kml')).text).not.toMatch(/<heading>|<color>|<extrude>/);
});

test('KML is written with them, in the order of its schema', async () => {
  const attributes = { outlineColor: 'red', outlineWidth: 3 };
  const { text } = await write(
    layerOf(plane({ heading: -45, iconColor: '#0080ff', size: 64, extrude: true, attributes })),
    'kml',
  );
  expect(text).toContain('<IconStyle><color>ffff8000</color><scale>2</scale><heading>315</heading><Icon>');
  expect(text).toContain('<LineStyle><color>ff0000ff</color><width>3</width></LineStyle>');
  expect(text).toContain('<Point><extrude>1</extrude>');
});

test('KML has no rotation on the screen, so it joins the heading, with a warning', async () => {
  const result = await write(layerOf(plane({ heading: 40, rotation: 15 })), 'kml');
  expect(result.text).toContain('<heading>55</heading>');
  expect(messagesOf(result)).toMatch(/rotation on the screen/);
});

test('marks that share their properties but not their heading stay apart', async () => {
  const first = plane({ heading: 10 });
  const second = plane({ heading: 20, properties: first.properties, attributes: first.attributes });
  const { shapes } = await read((await write(layerOf(first, second), 'kml')).text);
  expect(shapes.map(({ heading }) => heading)).toEqual([10, 20]);
});

test.each(['geojson', 'gpx', 'shapefile'])('%s reports what it loses of a mark', async (format) => {
  const mark = plane({ heading: 0, rotation: 5, iconColor: 'red', extrude: true });
  const messages = messagesOf(await write(layerOf(mark), format));
  for (const lost of ['heading', 'rotation', "icon's colour", 'line to the ground'])
    expect(messages).toContain(`without its ${lost}`);
  expect(messagesOf(await write(layerOf(plane()), format))).not.toMatch(/heading|rotation|colour|ground/);
});
