import { expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const PARCELS = fixture('vectors/parcels.esri.json');
const RADIUS = 6378137;
const toMercator = ([x, y]) => [
  (x * Math.PI * RADIUS) / 180,
  RADIUS * Math.atanh(Math.sin((y * Math.PI) / 180)),
];
const placesIn = async (value) =>
  (await readFeatures(JSON.stringify(value), { geoid: false })).features
    .flatMap(({ geometries }) => geometries)
    .map((part) => part.position ?? part.positions ?? part.boundaries);

test('a feature set has its system, dates, holes and curves, as text or parsed', async () => {
  const result = await readFeatures(PARCELS);
  expect([result.format, result.warnings]).toEqual(['esriJson', []]);
  expect(result.features[0].properties).toEqual({
    OBJECTID: 1,
    NAME: 'Meadow',
    name: 'Meadow',
    SURVEYED: '2024-05-01T10:00:00.000Z',
  });
  const [meadow, strip, pond] = partsOf(result, 'polygon').map(({ boundaries }) =>
    boundaries.map((ring) => ring.map(toMercator)),
  );
  expect([meadow.map((ring) => ring[0]), strip.length]).toEqual([
    [near([9e5, 59e5], 3), near([902e3, 5902e3], 3)],
    1,
  ]);
  const ys = pond[0].map(([, y]) => y);
  // A cubic curve reaches three quarters of the way to level control points.
  expect([Math.min(...ys), Math.max(...ys)]).toEqual(near([-675, 1000], 3));
  expect(await readFeatures(JSON.parse(String(PARCELS), (_, value) => Object.freeze(value)))).toEqual(result);
});

test.each([
  [{ x: 8, y: 47, z: 5, spatialReference: { wkid: 4326 } }, [[8, 47, 5]]],
  [
    {
      attributes: {},
      geometry: {
        points: [
          [8, 47],
          [9, 47],
        ],
      },
    },
    [
      [8, 47],
      [9, 47],
    ],
  ],
  [{ features: [{ attributes: {}, geometry: { x: 8, y: 47 } }] }, [[8, 47]]],
  [
    {
      hasM: true,
      features: [
        {
          geometry: {
            paths: [
              [
                [8, 47, 1],
                [9, 47, 2],
              ],
            ],
          },
        },
      ],
    },
    [
      [
        [8, 47],
        [9, 47],
      ],
    ],
  ],
  [
    {
      layers: [{ layerDefinition: { name: 'a' }, featureSet: { features: [{ geometry: { x: 8, y: 47 } }] } }],
    },
    [[8, 47]],
  ],
  [
    {
      transform: { originPosition: 'upperLeft', scale: [0.5, 0.5], translate: [8, 47] },
      features: [
        {
          geometry: {
            paths: [
              [
                [2, 2],
                [2, -4],
              ],
            ],
          },
        },
      ],
    },
    [
      [
        [9, 46],
        [10, 48],
      ],
    ],
  ],
])('%j', async (value, places) => {
  expect(await placesIn(value)).toEqual(places);
});

test.each([0, 1])('an arc about a centre, with clockwise %i', async (clockwise) => {
  const [line] = await placesIn({
    spatialReference: { wkid: 4326 },
    curvePaths: [[[7, 0], { a: [[9, 0], [8, 0], 0, clockwise] }]],
  });
  expect(line).toContainEqual(near([8, clockwise ? 1 : -1], 9));
});

test('a service that failed or stopped short is not taken at its word', async () => {
  expect((await refusal('{"error":{"code":499,"message":"Token Required"}}')).message).toMatch(
    /server's error.*Token Required/,
  );
  for (const root of [
    { exceededTransferLimit: true, geometryType: 'esriGeometryPoint' },
    { type: 'FeatureCollection', properties: { exceededTransferLimit: true } },
  ])
    expect(messagesOf(await readFeatures(JSON.stringify({ ...root, features: [] })))).toEqual([
      expect.stringMatching(/only some/),
    ]);
});
