import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf } from '../test/support.js';
import { readFeatures } from './read-features.js';
import { read } from './read.js';
import { write } from './write.js';

const untidy = (name) => fixture(`untidy/${name}`);
const readPlain = (input) => readFeatures(input, { geoid: false });
const rewrite = async (input, format) => (await write((await read(input)).shapes, format)).text;
const line = (coordinates) =>
  `<kml><Placemark><LineString><coordinates>${coordinates}</coordinates></LineString></Placemark></kml>`;

describe('identifiers', () => {
  test('of 64 bits keep their digits', async () => {
    const { shapes } = await read(untidy('geojson-64-bit-ids.geojson'));
    expect(shapes[0].properties).toEqual({
      id: '9007199254740993',
      osm_id: '9007199254740993',
      h3: '617700169958293503',
    });
  });

  test.each(['geojson', 'kml', 'gpx'])('keep their spelling through %s', async (format) => {
    const labels = {
      parcel: '12.10',
      zip: '01234',
      h3: '617700169958293503',
      phone: '+4131',
      country: 'NA',
      well: '12E3',
    };
    const table = `lat,lon,${Object.keys(labels)}\n1,2,${Object.values(labels)}`;
    expect((await read(await rewrite(table, format))).shapes[0].properties).toEqual(labels);
  });

  test("a feature's own id is kept beside an attribute named id", async () => {
    const { shapes } = await read(untidy('geojson-two-ids.geojson'));
    expect(shapes[0].properties).toEqual({ $id: 42, id: 'road-7' });
    const [feature] = JSON.parse((await write(shapes, 'geojson')).text).features;
    expect([feature.id, feature.properties]).toEqual([42, { id: 'road-7' }]);
  });

  test('typed KML values are numbers only where that loses nothing', async () => {
    const { features } = await readPlain(untidy('kml-typed-numbers.kml'));
    expect(features[0].properties).toEqual({ parcel: '12345678901234567891', zip: '01234', n: 1250 });
  });
});

test('a stated system gives heights their unit and datum', async () => {
  // From cs2cs with EGM96, and from GDAL.
  const [{ position: inFeet }] = partsOf(
    await readFeatures(untidy('geojson-heights-in-feet.geojson')),
    'point',
  );
  expect(inFeet[2]).toBeCloseTo(272.1, 0);
  const [{ position }] = partsOf(await readFeatures(untidy('geojson-compound-urn.geojson')), 'point');
  expect(position.slice(0, 2)).toEqual(near([5.387204, 52.155172], 4));
  const table = await readFeatures('x,y,elevation (ft)\n988000,212000,1000', { crs: 8767, geoid: false });
  expect(partsOf(table, 'point')[0].position[2]).toBeCloseTo(304.8, 2);
});

test('a table whose x is its northing is said to be far from its area', async () => {
  expect(messagesOf(await readFeatures(untidy('csv-x-is-northing.csv'), { crs: 31467 })).join()).toMatch(
    /outside/,
  );
});

describe('a mask of all but one area', () => {
  const box = (west, south, east, north) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const readRings = (...coordinates) => read({ type: 'Polygon', coordinates });

  test.each([
    [-179, -89, 179, 89],
    [-179.9, -85, 179.9, 85],
    [-179.99, -89.99, 179.99, 89.99],
    [-180, -90, 180, 90],
    [-360, -90, 360, 90],
    [-720, -85, 720, 85],
    [0, -90, 360, 90],
  ])('from %f, %f to %f, %f covers the rest in either winding', async (...edges) => {
    for (const shell of [box(...edges), box(...edges).reverse()]) {
      const { shapes, warnings } = await readRings(shell, box(6, 45, 10, 48));
      const covered = [
        [8, 47],
        [20, 47],
        [-100, -40],
        [170, 0],
      ].map((position) => shapes[0].contains(position));
      expect([covered, warnings]).toEqual([[false, true, true, true], []]);
    }
  });

  test('may have its hole across 180°', async () => {
    const { shapes } = await readRings(box(-180, -90, 180, 90), box(177, -19, -178, -16));
    expect(
      [
        [179, -17],
        [-179, -17],
        [0, -17],
      ].map((position) => shapes[0].contains(position)),
    ).toEqual([false, false, true]);
  });

  test('is told from a strip along 180° by its hole, and without one there is a warning', async () => {
    const strip = await readRings(box(-179, -89, 179, 89), box(179.2, 0, 179.8, 1));
    expect([strip.shapes[0].contains([0, 0]), strip.shapes[0].contains([180, 9]), strip.warnings]).toEqual([
      false,
      true,
      [],
    ]);
    const bare = await readRings(box(-179, -89, 179, 89));
    expect([bare.shapes[0].contains([0, 0]), messagesOf(bare)]).toEqual([
      true,
      [expect.stringMatching(/longEdges/)],
    ]);
  });
});

describe('GPX', () => {
  test('a Garmin route follows its road', async () => {
    const [{ positions, vertexProperties }] = partsOf(
      await readPlain(untidy('gpx-garmin-route.gpx')),
      'line',
    );
    expect(positions.flat()).toEqual([8.3, 46.5, 8.3, 46.52, 8.33, 46.55, 8.38, 46.55, 8.4, 46.5]);
    expect(vertexProperties).toEqual([{ name: 'Start' }, undefined, undefined, undefined, { name: 'End' }]);
  });

  test('readings are written in the elements that they came in', async () => {
    const text = await rewrite(untidy('gpx-heart-rate.gpx'), 'gpx');
    expect(text).toContain(
      '<sat>9</sat><hdop>1.2</hdop><extensions><gpxtpx:TrackPointExtension><gpxtpx:hr>140</gpxtpx:hr>',
    );
    expect(text).toContain('xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v1"');
    expect(await rewrite('lat,lon,sat\n1,2,Landsat', 'gpx')).toContain('<data:sat>Landsat</data:sat>');
  });

  test('a time in seconds is not taken for milliseconds, nor a duration for a time', async () => {
    expect(await rewrite(untidy('geojson-unix-seconds.geojson'), 'gpx')).toContain(
      '<time>2024-05-01T10:00:00.000Z</time>',
    );
    expect(await rewrite('lat,lon,time\n1,2,42', 'gpx')).toContain('<data:time>42</data:time>');
  });
});

describe('KML', () => {
  test('commas between pairs or triples', async () => {
    const positionsIn = async (input) => partsOf(await readPlain(input), 'line')[0]?.positions;
    expect((await positionsIn(untidy('kml-commas-between-pairs.kml'))).join(' ')).toBe(
      '8.1,47.1 8.2,47.2 8.3,47.1 8.4,47.3 8.5,47.2 8.6,47.4',
    );
    expect((await positionsIn(line('8,47,5,9,47,6'))).join(' ')).toBe('8,47,5 9,47,6');
    expect((await positionsIn(line('8,47,9,47'))).join(' ')).toBe('8,47 9,47');
    expect(await positionsIn(line('8,5,47,3 8,6,47,4'))).toBeUndefined();
  });

  test('an altitude offset is added', async () => {
    const [{ positions }] = partsOf(await readPlain(untidy('kml-altitude-offset.kml')), 'line');
    expect(positions.map(([, , height]) => height)).toEqual([110, 110]);
  });

  test('each outer ring is a polygon', async () => {
    const result = await readPlain(untidy('kml-two-outer-rings.kml'));
    expect(partsOf(result, 'polygon').map(({ boundaries }) => boundaries[0][0].join())).toEqual([
      '8,47',
      '10,47',
    ]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/2 outer rings/)]);
  });

  test('a repeated style id means the nearest style', async () => {
    const text = String(untidy('kml-repeated-style-id.kml'));
    const stylesLast = text.replace(/(<Style id="s">.*?<\/Style>)(<Placemark>.*?<\/Placemark>)/g, '$2$1');
    for (const input of [text, stylesLast, text.replace('</Document><Document>', '')]) {
      const { features } = await readPlain(input);
      expect(features.map(({ style }) => style.lineColor)).toEqual(['#ff0000ff', '#0000ffff']);
    }
  });
});

describe('a DJI mission', () => {
  test.each(['dji-pilot.kmz', 'dji-fly.kmz'])('%s has its waypoints at their heights', async (name) => {
    const result = await readPlain(untidy(name));
    expect(partsOf(result, 'point')).toMatchObject([
      { position: [8, 47, 40], altitudeMode: 'relativeToGround' },
      { position: [8.001, 47, 60], altitudeMode: 'relativeToGround' },
    ]);
    expect(result.features.map(({ properties }) => properties.index)).toEqual([0, 1]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/take-off point/)]);
  });

  test('has the area of its template, and each waypoint once', async () => {
    const mission = (content) =>
      strToU8(`<kml xmlns:wpml="http://www.dji.com/wpmz/1.0.2"><Folder>${content}</Folder></kml>`);
    const waypoint =
      '<Placemark><Point><coordinates>8,47</coordinates></Point><wpml:index>0</wpml:index><wpml:executeHeight>640</wpml:executeHeight></Placemark>';
    const area =
      '<Placemark><Polygon><outerBoundaryIs><coordinates>8,47 9,47 9,48</coordinates></outerBoundaryIs></Polygon></Placemark>';
    const { features, warnings } = await readFeatures(
      zipSync({
        'wpmz/template.kml': mission(waypoint + area),
        'wpmz/waylines.wpml': mission(`<wpml:executeHeightMode>WGS84</wpml:executeHeightMode>${waypoint}`),
      }),
    );
    expect(features.flatMap(({ geometries }) => geometries)).toMatchObject([
      { position: [8, 47, 640], altitudeMode: 'absolute' },
      { kind: 'polygon' },
    ]);
    expect(warnings).toEqual([]);
  });
});

describe('OpenAir', () => {
  test.each(['semicolon-comment', 'to-record'])('%s is a triangle', async (name) => {
    const result = await readPlain(untidy(`openair-${name}.txt`));
    expect(partsOf(result, 'airspace').map(({ footprint }) => footprint.positions.flat())).toEqual([
      [8, 47, 8, 47 + 1 / 6, 8 + 1 / 6, 47 + 1 / 6],
    ]);
    expect(result.warnings).toEqual([]);
  });

  test('a block without an outline styles its class', async () => {
    const { features, warnings } = await readPlain(untidy('openair-class-style-block.txt'));
    expect([features.map(({ style }) => style), warnings]).toEqual([
      [{ lineColor: '#ff0000ff', lineWidth: 2, fill: false }],
      [],
    ]);
  });
});
