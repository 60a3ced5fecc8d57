import { toCartesian } from '@westerly/core';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fixture, near } from '../test/support.js';
import { read } from './index.js';

const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const triangle = (x) => [
  [
    [x, 0],
    [x + 1, 0],
    [x, 1],
    [x, 0],
  ],
];
const kindsOf = ({ shapes }) => shapes.map((shape) => shape.kind);

test('bad features are each reported with their reason, and the good ones are kept', async () => {
  const result = await read(
    collection(
      feature('Polygon', triangle(0)),
      feature('Polygon', [Array(4).fill([5, 5])], { name: 'ring' }),
      feature('LineString', [
        [6, 6],
        [6, 6],
      ]),
      feature('LineString', [
        [7, 7],
        [7, null],
      ]),
      feature('Polygon', triangle(2)),
    ),
  );
  expect(result.shapes.map((shape) => shape.contains([2.2, 0.2]))).toEqual([false, true]);
  expect(result.warnings.map(({ feature }) => feature.index)).toEqual([1, 2, 3]);
  expect(result.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/Feature 2 "ring".*because/),
    expect.stringMatching(/Feature 3.*because/),
    expect.stringMatching(/Feature 4.*\[7, null\]/),
  ]);
});

test('an untidy KML file gives one opaque red line', async () => {
  const text = `\ufeff\n<?xml version="1.0" encoding="UTF-16"?>
    <kml><Document><Style id="s"><LineStyle><color> ff0000ff </color></LineStyle></Style>
    <Placemark><name>Côte</name><styleUrl> #s </styleUrl>
    <LineString><coordinates>3, 44 3.1, 44.1</coordinates></LineString></Placemark>
    <Placemark><Point><coordinates/></Point></Placemark></Document></kml>`;
  const { shapes, warnings } = await read(Buffer.from(text));
  expect(shapes).toHaveLength(1);
  expect(shapes[0].positions).toEqual([
    [3, 44],
    [3.1, 44.1],
  ]);
  expect(shapes[0].properties).toEqual({ name: 'Côte' });
  expect(shapes[0].attributes).toMatchObject({ outlineColor: '#ff0000ff', outlineOpacity: 1 });
  expect(warnings.filter(({ code }) => code === 'skipped').map(({ feature }) => feature.index)).toEqual([1]);
});

test('the parts of a feature share their look and data, but features with equal styles do not', async () => {
  const lines = [
    [
      [0, 0],
      [1, 1],
    ],
    [
      [2, 2],
      [3, 3],
    ],
  ];
  const { shapes } = await read(
    collection(
      feature('MultiLineString', lines, { stroke: 'red' }),
      feature('LineString', lines[0], { stroke: 'red' }),
    ),
  );
  shapes[0].attributes.outlineColor = 'blue';
  shapes[0].properties.seen = true;
  expect(shapes.map(({ attributes, properties }) => [attributes.outlineColor, properties.seen])).toEqual([
    ['blue', true],
    ['blue', true],
    ['#ff0000ff', undefined],
  ]);
});

test('each geometry becomes the shape that suits its heights', async () => {
  const raised = (positions) => positions.map(([x, y]) => [x, y, 500]);
  const result = await read(
    collection(
      { ...feature('Point', [1, 2], { name: '<b>A & B</b>' }), id: 7 },
      feature('MultiPolygon', [triangle(0), triangle(2)]),
      feature('Polygon', triangle(0).map(raised)),
      feature(
        'LineString',
        raised([
          [0, 60],
          [40, 60],
        ]),
      ),
    ),
  );
  expect(kindsOf(result)).toEqual(['Placemark', 'SurfaceMultiPolygon', 'Polygon', 'Path']);
  expect(result.shapes[0]).toMatchObject({ label: '<b>A & B</b>', properties: { id: 7 } });
  // Along the parallel, 500 m up, and not along the chord.
  const [x] = toCartesian([0, 60, 500]);
  expect(result.shapes[3].getLength()).toBeCloseTo((x * 40 * Math.PI) / 180, -2);
  expect(
    (await read(collection(feature('Point', [1, 2], { name: 'A' })), { labels: false })).shapes[0].label,
  ).toBe('');
});

test('OpenAir gives cylinders, prisms, and curtains for cables', async () => {
  const head = (name) => `AC R\nAN ${name}\nAL 1000ft AGL\nAH 10000ft MSL\n`;
  const result = await read(
    `${head('Circle')}V X=46:30:00N 008:00:00E\nDC 2\n` +
      `${head('Ring')}DP 46:00:00N 008:00:00E\nDP 46:00:00N 009:00:00E\nDP 47:00:00N 008:00:00E\n` +
      `${head('Cable')}DP 46:00:00N 008:00:00E\nDP 46:01:00N 008:00:00E\n`,
  );
  expect(kindsOf(result)).toEqual(['CappedCylinder', 'PolygonAirspace', 'Curtain']);
  const { outerRadius, lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } =
    result.shapes[0];
  expect([outerRadius, lowerAltitude, upperAltitude]).toEqual(near([3704, 304.8, 3048 + 50.7], 0));
  expect([lowerTerrainConforming, upperTerrainConforming]).toEqual([true, false]);
});

test('overlays come first, by draw order, with their images embedded', async () => {
  const overlay = (name, order) =>
    `<GroundOverlay><name>${name}</name><drawOrder>${order}</drawOrder><Icon><href>a.png</href></Icon>
     <LatLonBox><north>2</north><south>1</south><east>4</east><west>3</west></LatLonBox></GroundOverlay>`;
  const kml = `<kml><Folder><name>Maps</name><Placemark><name>pin</name><TimeStamp><when>2024-05-01</when></TimeStamp>
    <Point><coordinates>1,1</coordinates></Point></Placemark>${overlay('top', 2)}${overlay('bottom', 1)}</Folder></kml>`;
  const png = Buffer.from('iVBORw0KGgoAAAANSUhEUg==', 'base64');
  const { shapes } = await read(zipSync({ 'doc.kml': Buffer.from(kml), 'a.png': png }));
  expect(shapes.map(({ properties }) => properties.name)).toEqual(['bottom', 'top', 'pin']);
  expect(shapes[0]).toMatchObject({
    sector: [3, 1, 4, 2],
    image: 'data:image/png;base64,iVBORw0KGgoAAAANSUhEUg==',
  });
  expect(shapes[2].properties).toEqual({ name: 'pin', folder: ['Maps'], time: '2024-05-01T00:00:00.000Z' });
});

test('a grid comes as a grid, and a saved scene is sent to restoreScene', async () => {
  expect(await read(fixture('rasters/coding-plain.tif'))).toMatchObject({
    shapes: [],
    grids: [expect.anything()],
  });
  await expect(read(fixture('scene-v1.json'))).rejects.toThrow(/restoreScene/);
});
