import { distanceBetween, Globe, Grid, interpolate } from '@westerly/core';
import {
  Orbit,
  Path,
  Placemark,
  Polygon,
  SurfaceCircle,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceSector,
} from '@westerly/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { near } from '../test/support.js';
import { read, write } from './index.js';

const featuresOf = async (shapes, options?) =>
  JSON.parse((await write(shapes, 'geojson', options)).text).features;
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);
const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
const again = async (shapes, format) => (await read((await write(shapes, format)).text)).shapes;

/** The area on the ellipsoid of a ring that is straight on the map, positive counter-clockwise. */
function mapArea(ring) {
  const [e, b, radians] = [0.0818191908426215, 6356752.314245179, Math.PI / 180];
  const zone = (s) => (b * b * (s / (1 - e * e * s * s) + Math.atanh(e * s) / e)) / 2;
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
    const [start, middle, end] = [y0, (y0 + y1) / 2, y1].map((y) => zone(Math.sin(y * radians)));
    area -= ((x1 - x0) * radians * (start + 4 * middle + end)) / 6;
  }
  return area;
}

/** Checks RFC 7946's rules for polygons on the way. */
function areaOf(geometry) {
  let sum = 0;
  for (const rings of polygonsOf(geometry)) {
    rings.forEach((ring, index) => {
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)).toBe(true);
      expect(Math.sign(mapArea(ring))).toBe(index === 0 ? 1 : -1);
      sum += mapArea(ring);
    });
  }
  return sum;
}

describe('GeoJSON at 180° and the poles', () => {
  const fiji = [
    [178, -17],
    [-179, -17],
    [-179, -15],
    [178, -15],
  ];
  const cap = [
    [0, 80],
    [90, 80],
    [180, 80],
    [-90, 80],
  ];
  const south = cap.map(([x, y]) => [x, -y]);

  // Areas from GeographicLib's Planimeter.
  test.each([
    ['a ring across 180°', fiji, 'greatCircle', 2, 71_074_794_726],
    ['a geodesic cap', cap, 'greatCircle', 1, 2_507_270_031_170],
    ['a rhumb cap', cap, 'rhumbLine', 1, 3_908_572_761_837],
    ['a southern cap', south, 'greatCircle', 1, 2_507_270_031_170],
    [
      'an octant with a corner on the pole',
      [
        [135, 0],
        [-135, 0],
        [0, 90],
      ],
      'greatCircle',
      2,
      510_065_621_724_088 / 8,
    ],
  ])('%s keeps its area in either winding', async (_, ring, pathType, pieces, area) => {
    for (const outer of [ring, ring.toReversed()]) {
      const shape = new SurfacePolygon({ boundaries: [outer], pathType });
      const [{ geometry }] = await featuresOf([shape]);
      expect(polygonsOf(geometry)).toHaveLength(pieces);
      expect(areaOf(geometry) / area).toBeCloseTo(1, 4);
      for (const format of ['geojson', 'kml'])
        expect((await again([shape], format))[0].getArea() / area).toBeCloseTo(1, 4);
    }
  });

  test('a hole that crosses becomes two notches, and one that does not stays a hole', async () => {
    const box = (west, south, east, north) => [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ];
    const boundaries = [box(170, 0, -170, 10), box(179, 4, -179, 6), box(-175, 4, -174, 6)];
    const [{ geometry }] = await featuresOf([new SurfacePolygon({ boundaries, pathType: 'linear' })]);
    expect(geometry.coordinates.map((rings) => [Math.sign(rings[0][0][0]), rings.length]).sort()).toEqual([
      [-1, 2],
      [1, 1],
    ]);
    const closed = (ring) => mapArea([...ring, ring[0]]);
    expect(areaOf(geometry) / (closed(box(0, 0, 20, 10)) - closed(box(0, 4, 3, 6)))).toBeCloseTo(1, 9);

    const band = new SurfacePolygon({
      boundaries: [box(-180, 0, 180, 10), boundaries[1]],
      pathType: 'linear',
    });
    expect(
      areaOf((await featuresOf([band]))[0].geometry) / (closed(box(0, 0, 360, 10)) - closed(box(0, 4, 2, 6))),
    ).toBeCloseTo(1, 9);
  });

  test.each([
    [[-170, -10, 170, 10]],
    [[170, -10, -170, 10]],
    [[-180, -90, 180, 90]],
    [[100, 60, 180, 90]],
    [[-180, -90, 180, -60]],
  ])('the sector %j keeps its area', async (sector) => {
    const shape = new SurfaceSector({ sector });
    expect(areaOf((await featuresOf([shape]))[0].geometry) / shape.getArea()).toBeCloseTo(1, 9);
  });

  test('any circle keeps its area, wherever it lies', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 150, max: 210 }),
        fc.integer({ min: -90, max: 90 }),
        fc.integer({ min: 200, max: 4000 }),
        async (x, y, km) => {
          const circle = new SurfaceCircle({ center: [x, y], radius: 1000 * km });
          const [{ geometry }] = await featuresOf([circle], { tolerance: 200 });
          expect(Math.abs(areaOf(geometry) - circle.getArea())).toBeLessThan(200 * circle.getPerimeter());
        },
      ),
      { numRuns: 40 },
    ));

  test('a star that crosses many times, with vertices on 180°, keeps its area', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 16, maxLength: 16 }),
        fc.integer({ min: 176, max: 184 }),
        async (radii, x) => {
          const eighth = [
            [2, 0],
            [2, 1],
            [1, 1],
            [1, 2],
          ];
          const rays = [0, 1, 2, 3].flatMap((turn) =>
            eighth.map(
              ([a, b]) =>
                [
                  [a, b],
                  [-b, a],
                  [-a, -b],
                  [b, -a],
                ][turn],
            ),
          );
          const ring = rays.map(([a, b], i) => [x + a * radii[i], (b * radii[i]) / 10]);
          const wrapped = ring.map(([a, b]) => [a > 180 ? a - 360 : a, b]);
          const [{ geometry }] = await featuresOf([
            new SurfacePolygon({ boundaries: [wrapped], pathType: 'linear' }),
          ]);
          expect(areaOf(geometry) / mapArea([...ring, ring[0]])).toBeCloseTo(1, 7);
        },
      ),
      { numRuns: 300 },
    ));

  test('a line is cut, with its height at the cut and its times still on their points', async () => {
    const positions = [
      [179, 0, 100],
      [-177, 4, 500],
    ];
    const [{ geometry, properties }] = await featuresOf([
      new Path({ positions, followTerrain: true, properties: { times: ['a', 'b'] } }),
    ]);
    expect(geometry.coordinates).toEqual([
      [positions[0], [180, 1, 200]],
      [[-180, 1, 200], positions[1]],
    ]);
    expect(properties.times).toEqual(['a', null, null, 'b']);
  });

  test('a geodesic is followed to within the tolerance', async () => {
    const [from, to] = [
      [0, 60],
      [90, 60],
    ];
    const [{ geometry }] = await featuresOf([new SurfacePolyline({ positions: [from, to] })], {
      tolerance: 50,
    });
    const points = geometry.coordinates;
    expect(points.length).toBeLessThan(600);
    for (let i = 1; i < points.length; i++) {
      const middle = interpolate(points[i - 1], points[i], 0.5, 'linear');
      const onGeodesic = interpolate(from, to, distanceBetween(from, middle) / 4_621_284.366);
      expect(distanceBetween(middle, onGeodesic)).toBeLessThan(50);
    }
  });
});

describe('heights', () => {
  test.each([
    [8, 46.5, 1050.7],
    [78, 5, 895.3],
  ])('1,000 m in KML at (%d, %d) is %d m, and is written back as 1,000', async (x, y, height) => {
    const { shapes } = await read(
      `<kml><Placemark><Point><altitudeMode>absolute</altitudeMode><coordinates>${x},${y},1000</coordinates></Point></Placemark></kml>`,
    );
    expect(shapes[0].position[2]).toBeCloseTo(height, 0);
    expect((await write(shapes, 'kml')).text).toContain(`<coordinates>${x},${y},1000</coordinates>`);
    expect((await write(shapes, 'gpx')).text).toContain('<ele>1000</ele>');
    expect((await write(shapes, 'gpx', { geoid: false })).text).toContain(`<ele>${Math.floor(height)}.`);
  });

  test('heights above the ground need a globe in GeoJSON, and stay as they are in KML', async () => {
    const shapes = [new Placemark({ position: [8, 46, 30], altitudeMode: 'relativeToGround' })];
    expect(messagesOf(await write(shapes, 'geojson'))).toEqual([expect.stringContaining('globe option')]);
    expect((await featuresOf(shapes))[0].geometry.coordinates).toEqual([8, 46]);
    const globe = new Globe({
      elevation: new Grid({ sector: [7, 45, 9, 47], width: 1, height: 1, values: [900] }),
    });
    expect((await featuresOf(shapes, { globe }))[0].geometry.coordinates).toEqual([8, 46, 930]);
    expect((await again(shapes, 'kml'))[0]).toMatchObject({
      position: [8, 46, 30],
      altitudeMode: 'relativeToGround',
    });
  });
});

test('a track keeps its segments, and its missing heights and times, through GPX and KML', async () => {
  const point = (x, ele, time) =>
    `<trkpt lat="46" lon="${x}">${ele ? `<ele>${ele}</ele>` : ''}${time ? `<time>2024-05-01T10:0${time}:00Z</time>` : ''}</trkpt>`;
  const segments = [point(8, 500, 1) + point(8.001, undefined, 2), point(8.1, 700) + point(8.101, 710, 4)];
  const { shapes } = await read(
    `<gpx><trk><name>Walk</name>${segments.map((points) => `<trkseg>${points}</trkseg>`).join('')}</trk></gpx>`,
  );
  const at = (minute) => `2024-05-01T10:0${minute}:00.000Z`;
  for (const copy of [shapes, await again(shapes, 'gpx'), await again(shapes, 'kml')]) {
    expect(copy.map(({ positions }) => positions.map((position) => position.length))).toEqual([
      [3, 2],
      [3, 3],
    ]);
    expect(copy.map(({ properties }) => properties.times)).toEqual([
      [at(1), at(2)],
      [null, at(4)],
    ]);
    expect(copy[1].positions[1]).toEqual(near(shapes[1].positions[1], 3));
  }
  const { text, warnings } = await write(shapes, 'gpx');
  expect([text.match(/<trk>/g).length, text.match(/<trkseg>/g).length, warnings]).toEqual([1, 2, []]);
  expect((await write(shapes, 'gpx', { routes: true })).text.match(/<rte>/g)).toHaveLength(2);
});

test('a circle and an orbit appear in KML as outlines, with warnings that say so', async () => {
  const shapes = [
    new SurfaceCircle({ center: [8, 46], radius: 1000, properties: { name: 'Zone' } }),
    new Orbit({ start: [8, 46], end: [8.1, 46], width: 2000, upperAltitude: 900 }),
  ];
  const written = await write(shapes, 'kml');
  expect(written.warnings).toMatchObject([
    {
      code: 'approximated',
      message: 'SurfaceCircle "Zone": written as its outline, to within 1 m.',
      shapes: [shapes[0]],
    },
    { code: 'approximated', message: expect.stringMatching(/^Orbit: .*outline/) },
  ]);
  const [circle, orbit] = (await read(written.text)).shapes;
  for (const position of circle.boundaries[0])
    expect(Math.abs(distanceBetween([8, 46], position) - 1000)).toBeLessThan(1);
  expect(orbit).toMatchObject({ kind: 'Polygon', extrude: true });
  for (const position of orbit.boundaries[0]) expect(position[2]).toBeCloseTo(900, 3);
  const area = new SurfacePolygon({ boundaries: orbit.boundaries }).getArea();
  expect(area / (Math.PI * 1e6 + 2000 * distanceBetween([8, 46], [8.1, 46]))).toBeCloseTo(1, 2);
});

describe.each(['geojson', 'kml', 'gpx'])('%s', (format) => {
  const text = fc.oneof(
    fc.constant('<b>A & B</b>'),
    fc.string({ unit: fc.constantFrom(...'a<>&"\']é山😀;'), minLength: 1 }),
  );
  const color = fc
    .tuple(fc.integer({ min: 0, max: 0xffffff }), fc.integer({ min: 1, max: 255 }))
    .map(([rgb, alpha]) => `#${(rgb * 256 + alpha).toString(16).padStart(8, '0')}`);
  const degrees = (most) => fc.integer({ min: -most * 1e7, max: most * 1e7 }).map((n) => n / 1e7);
  const data = fc.record({
    name: text,
    note: text,
    count: fc.integer(),
    share: fc.double({ noNaN: true, min: 1e-9, max: 1e9 }),
  });

  test('points and lines come back with their places, data and colours', () =>
    fc.assert(
      fc.asyncProperty(degrees(179), degrees(85), data, color, async (x, y, properties, outlineColor) => {
        const positions = [
          [x, y, 120.5],
          [x + 0.001, y - 0.002, 99],
        ];
        const shapes = [
          new Placemark({ position: positions[0], properties }),
          new Path({ positions, properties: { ...properties }, attributes: { outlineColor } }),
        ];
        const [point, line] = await again(shapes, format);
        expect(point.position).toEqual([x, y, expect.closeTo(120.5, 3)]);
        expect(line.positions).toEqual(
          positions.map(([a, b, c]) => [...near([a, b], 12), expect.closeTo(c, 3)]),
        );
        expect(point.properties).toEqual(properties);
        expect(line.properties).toMatchObject(properties);
        expect(line.attributes.outlineColor).toBe(outlineColor);
      }),
    ));

  if (format !== 'gpx')
    test('polygons come back with their holes and styles', () =>
      fc.assert(
        fc.asyncProperty(
          degrees(170),
          degrees(80),
          color,
          color,
          fc.integer({ min: 1, max: 9 }),
          async (x, y, interiorColor, outlineColor, outlineWidth) => {
            const boundaries = [
              [
                [x, y],
                [x + 4, y],
                [x, y + 4],
              ],
              [
                [x + 1, y + 1],
                [x + 1, y + 2],
                [x + 2, y + 1],
              ],
            ];
            const attributes = { interiorColor, outlineColor, outlineWidth };
            const [polygon] = await again(
              [new SurfacePolygon({ boundaries, pathType: 'linear', attributes })],
              format,
            );
            expect(polygon.boundaries).toEqual(
              boundaries.map((ring) => ring.map((position) => near(position, 12))),
            );
            expect(polygon.attributes).toMatchObject(attributes);
          },
        ),
      ));

  test('what cannot be written is reported, and the rest is', async () => {
    const loop = {};
    loop.self = loop;
    const written = await write(
      [
        new Path({
          positions: [
            [1, 1],
            [1, 1],
          ],
        }),
        new Polygon(),
        { render() {} },
        new Placemark({ position: [1, 2], properties: { name: 'a\u0001', act() {}, loop } }),
      ],
      format,
    );
    expect(written.warnings.filter(({ code }) => code === 'skipped')).toHaveLength(3);
    expect(messagesOf(written).join()).toMatch(/"act".*"loop"/);
    expect((await read(written.text)).shapes).toHaveLength(1);
  });
});

test('KML keeps folders, visibility, times, highlights and multi-part features', async () => {
  const source = `<kml><Style id="n"><LineStyle><color>ff00ff00</color><width>4</width></LineStyle></Style>
    <Style id="h"><LineStyle><color>ffff0000</color></LineStyle></Style>
    <StyleMap id="m"><Pair><key>normal</key><styleUrl>#n</styleUrl></Pair><Pair><key>highlight</key><styleUrl>#h</styleUrl></Pair></StyleMap>
    <Folder><name>A</name><Folder><name>B</name><Placemark><name>P</name><visibility>0</visibility><description>&lt;i&gt;x</description>
    <TimeSpan><begin>2020</begin></TimeSpan><styleUrl>#m</styleUrl><MultiGeometry><Point><coordinates>1,1</coordinates></Point>
    <LineString><coordinates>1,1 2,2</coordinates></LineString></MultiGeometry></Placemark></Folder></Folder></kml>`;
  const { text, warnings } = await write((await read(source)).shapes, 'kml');
  expect([text.match(/<Placemark>/g).length, warnings]).toEqual([1, []]);
  const [, line] = (await read(text)).shapes;
  expect(line.properties).toEqual({
    name: 'P',
    description: '<i>x',
    folder: ['A', 'B'],
    begin: '2020-01-01T00:00:00.000Z',
  });
  expect(line).toMatchObject({
    visible: false,
    attributes: { outlineColor: '#00ff00ff', outlineWidth: 4 },
    highlightAttributes: { outlineColor: '#0000ffff' },
  });
});

test('one warning stands for every shape with the same problem', async () => {
  const circles = Array.from({ length: 50 }, () => new SurfaceCircle({ radius: 10 }));
  const { warnings } = await write(circles, 'geojson');
  expect(warnings).toMatchObject([
    { message: expect.stringContaining('and 49 more'), shapes: { length: 50 } },
  ]);
});

test('bad arguments are named, and an abort ends the write', async () => {
  await expect(write([], 'shp')).rejects.toThrow(/format must be one of/);
  await expect(write(new Path(), 'kml')).rejects.toThrow(/shapes must be a list/);
  await expect(write([null], 'kml')).rejects.toThrow(/shapes\[0\]/);
  await expect(write([], 'kml', { tolerance: 0 })).rejects.toThrow(/tolerance/);
  await expect(write([], 'kml', { signal: AbortSignal.abort(new Error('Stopped')) })).rejects.toThrow(
    'Stopped',
  );
});

test.each(['geojson', 'kml', 'gpx'])('%s warns of a label that differs from the name', async (format) => {
  const mark = new Placemark({ position: [1, 2], label: 'Old', properties: { name: 'Old' } });
  const aboutLabel = async () =>
    messagesOf(await write([mark], format)).filter((text) => /name property/.test(text));
  expect(await aboutLabel()).toEqual([]);
  mark.label = 'New';
  expect(await aboutLabel()).toHaveLength(1);
});
