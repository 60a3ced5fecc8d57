import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const collection = (...geometries: unknown[]): string =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: geometries.map((geometry, index) => ({
      type: 'Feature',
      properties: { name: `f${index}` },
      geometry,
    })),
  });
const line = (coordinates: unknown) => ({ type: 'LineString', coordinates });
const polygon = (...rings: string[]) => ({
  type: 'Polygon',
  coordinates: rings.map((ring) => ring.split(' ').map((pair) => pair.split(',').map(Number))),
});

test('reads parts, holes, heights, properties and simplestyle', async () => {
  const { features, warnings } = await readFeatures(fixture('places.geojson'));
  expect(warnings).toEqual([]);
  expect(features[0]).toEqual({
    id: 7,
    name: "Château d'Œx",
    properties: { name: "Château d'Œx", beds: 1250 },
    folder: [],
    visible: true,
    geometries: [
      { kind: 'point', position: [7.13, 46.47, 1010.5], altitudeMode: 'absolute', extrude: false },
    ],
  });
  expect(features[1].style).toEqual({ fillColor: '#0000ff99', lineColor: '#ff0000ff', lineWidth: 3 });
  expect(features[1].geometries[0]).toMatchObject({
    pathType: 'linear',
    altitudeMode: 'clampToGround',
    boundaries: [{ length: 4 }, { length: 3 }],
  });
  expect(features[2].geometries.map(({ kind }) => kind)).toEqual(['point', 'point', 'line', 'line']);
});

test('bad features are reported one by one, and the good ones kept', async () => {
  const triangle = polygon('0,0 1,0 1,1 0,0');
  const result = await readFeatures(
    collection(
      triangle,
      polygon('5,5 5,5 5,5 5,5'),
      line([
        [6, 6],
        [6, 6],
      ]),
      line([
        [6, 6],
        [7, null],
      ]),
      triangle,
    ),
  );
  expect(result.features.map(({ name }) => name)).toEqual(['f0', 'f4']);
  expect(result.warnings.map(({ feature }) => feature?.index)).toEqual([1, 2, 3]);
  expect(messagesOf(result)).toEqual([
    expect.stringMatching(/"f1".*3 different positions and has 1/),
    expect.stringMatching(/"f2".*2 different positions and has 1/),
    expect.stringMatching(/"f3".*\[7, null\]/),
  ]);
});

test('a bad hole, an unknown type and a null geometry are each reported', async () => {
  const result = await readFeatures(
    collection(polygon('0,0 1,0 1,1', '0.5,0.2 0.5,0.2'), { type: 'Circle' }, null),
  );
  expect(partsOf(result, 'polygon')[0].boundaries).toHaveLength(1);
  expect(messagesOf(result).join()).toMatch(/a hole was skipped.*"Circle".*no geometry/);
});

test('heights of zero throughout mean the ground', async () => {
  const [flat] = partsOf(
    await readFeatures(
      collection(
        line([
          [0, 0, 0],
          [1, 1, 0],
        ]),
      ),
    ),
    'line',
  );
  expect(flat).toMatchObject({
    altitudeMode: 'clampToGround',
    positions: [
      [0, 0],
      [1, 1],
    ],
  });
});

const POINT = '{"type":"Point","coordinates":[1,2]}';
test.each([
  ['a bare geometry', POINT, 1],
  ['an array', `[${POINT},${POINT}]`, 2],
  ['one object a line', `${POINT}\n${POINT}\n`, 2],
  ['a text sequence', `\x1e${POINT}\n\x1e${POINT}\n`, 2],
  ['comments and trailing commas', `// it's mine\n{"features":[/* ] */{"geometry":${POINT},},],}`, 1],
  ['NaN, as Python writes it', `{"features":[{"properties":{"a":NaN},"geometry":${POINT}}]}`, 1],
  ['other letter case and quoted numbers', '{"Type":"POINT","Coordinates":["1","2"]}', 1],
])('reads %s', async (_, text, count) => {
  const result = await readFeatures(text);
  expect(partsOf(result, 'point').map(({ position }) => position)).toEqual(Array(count).fill([1, 2]));
  expect(result.warnings).toEqual([]);
});

test('a feature too large for one piece reads as JSON.parse would have it', async () => {
  const coordinates = Array.from({ length: 30_000 }, (_, i) => [i / 1000, -i / 7000]);
  const properties = JSON.parse('{"a\\"]": ["}\\\\", null, true, -1e-7], "__proto__": {"b": 1}}');
  const text = JSON.stringify({
    features: [{ type: 'Feature', properties, geometry: line(coordinates.slice(1)) }],
  });
  const result = await readFeatures(text);
  expect(JSON.stringify(partsOf(result, 'line')[0].positions)).toBe(JSON.stringify(coordinates.slice(1)));
  expect(Object.entries(result.features[0].properties)).toEqual(Object.entries(properties));
});

test('broken and foreign JSON is named as such', async () => {
  expect((await refusal('{"features":[\n{"a":1}\n{"a":2}]}')).message).toMatch(/line 3: expected a comma/);
  expect((await refusal(`{"features":[${POINT},`)).message).toMatch(/cut short/);
  expect((await refusal('{"name":"x","version":1}')).message).toMatch(/not GeoJSON.*"version"/);
});

test('a legacy crs counts even after the features, and without one metres ask for it', async () => {
  const features = [{ type: 'Point', coordinates: [4321000, 3210000] }];
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3035' } };
  const [point] = partsOf(await readFeatures(JSON.stringify({ features, crs })), 'point');
  expect(point.position).toEqual(near([10, 52], 8));
  expect(await refusal(JSON.stringify({ features }))).toMatchObject({ code: 'crs', option: 'crs' });
});

describe('edges between longitudes more than 180° apart', () => {
  const longitudes = async (ring: string, longEdges?: 'short' | 'long') => {
    const result = await readFeatures(collection(polygon(ring)), { longEdges });
    return [
      partsOf(result, 'polygon')[0]
        .boundaries[0].map(([x]) => x)
        .join(' '),
      result.warnings.length,
    ];
  };
  test.each([
    ['an unsplit polygon', '178,-17 -179,-17 -179,-15 178,-15', '178 -179 -179 178', 0],
    ['the same, clockwise', '178,-15 -179,-15 -179,-17 178,-17', '178 -179 -179 178', 0],
    ['a ring around the pole', '0,80 90,80 180,80 -90,80', '0 90 180 -90', 0],
    ['longitudes past 180', '170,0 190,0 190,5', '170 190 190', 0],
    ['the whole world', '-180,-90 180,-90 180,90 -180,90', '-180 -90 0 90 180 180 90 0 -90 -180', 0],
    ['half of it', '-90,0 90,0 90,9 -90,9', '-90 0 90 90 0 -90', 0],
    ['a clockwise box from the seam', '-180,0 -180,9 90,9 90,0', '-180 -180 -90 0 90 90 0 -90', 0],
    ['a valid box of 340°', '-170,0 170,0 170,9 -170,9', '-170 -85 0 85 170 170 85 0 -85 -170', 1],
  ])('%s', async (_, ring, expected, warnings) => {
    expect(await longitudes(ring)).toEqual([expected, warnings]);
  });

  test('longEdges settles it', async () => {
    expect(await longitudes('-170,0 170,0 170,9 -170,9', 'short')).toEqual(['-170 170 170 -170', 0]);
    const result = await readFeatures(
      collection(
        line([
          [135, 0, 30],
          [-135, 30, 0],
        ]),
      ),
      { longEdges: 'long' },
    );
    expect(partsOf(result, 'line')[0].positions).toEqual(
      [
        [135, 0, 30],
        [45, 10, 20],
        [-45, 20, 10],
        [-135, 30, 0],
      ].map((p) => near(p, 9)),
    );
  });
});
