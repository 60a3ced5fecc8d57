import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

const kml = (content: string): string => `<kml><Document>${content}</Document></kml>`;
const point = (name: string): string =>
  `<Placemark><name>${name}</name><Point><coordinates>1,2</coordinates></Point></Placemark>`;
const link = (href: string): string =>
  `<NetworkLink><name>L</name><Link><href>${href}</href></Link></NetworkLink>`;
const BOX = '<north>1</north><south>-1</south><east>-179</east><west>177</west>';
const overlay = (href: string, place = `<LatLonBox>${BOX}</LatLonBox>`): string =>
  `<GroundOverlay><color>33ffffff</color><Icon><href>${href}</href></Icon>${place}</GroundOverlay>`;
const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 1, 2, 3);

describe('a document', async () => {
  const result = await readFeatures(fixture('survey.kml'));
  const [hall, masts, track] = result.features;

  test('folders pass on their names, visibility and time', () => {
    expect(result.warnings).toEqual([]);
    expect(hall).toMatchObject({ id: 'hall', folder: ['Survey', 'Bâtiments'], visible: false });
    expect(hall.time).toEqual({ begin: Date.UTC(2020, 4) });
    expect(masts).toMatchObject({ folder: ['Survey'], visible: true });
  });

  test('an inline style lies over a style map that is defined later', () => {
    expect(hall.style).toEqual({
      lineColor: '#ff0000ff',
      lineWidth: 4,
      fillColor: '#0080ff80',
      outline: false,
    });
    expect(hall.highlightStyle).toEqual({ lineColor: '#ffff00ff', lineWidth: 4 });
  });

  test('a polygon keeps its heights, hole and extrusion', () => {
    expect(hall.geometries[0]).toMatchObject({
      altitudeMode: 'relativeToGround',
      extrude: true,
      boundaries: [
        [
          [8, 46, 10],
          [8.1, 46, 20],
          [8.1, 46.1, 30],
        ],
        { length: 3 },
      ],
    });
  });

  test('a name is plain text; extended data has its declared type', () => {
    expect(masts.properties).toEqual({ name: '<b>A & B</b>', code: '007', height: 12.5, lit: true });
  });

  test('absolute altitudes are above sea level, unless the geoid is off', async () => {
    expect(partsOf(result, 'point').map(({ position }) => position[2])).toEqual(near([1050.7, 895.3], 1));
    const plain = await readFeatures(fixture('survey.kml'), { geoid: false });
    expect(partsOf(plain, 'point').map(({ position }) => position[2])).toEqual([1000, 1000]);
  });

  test("a track's times and data stay with their positions across a gap", () => {
    expect(track.geometries[0]).toMatchObject({
      positions: [
        [8, 46],
        [8.2, 46.2],
      ],
      times: [Date.UTC(2024, 2, 1, 10), Date.UTC(2024, 2, 1, 10, 1)],
      vertexProperties: [{ pulse: 90 }, { pulse: 99 }],
    });
  });
});

test('an untidy file', async () => {
  const text = `\ufeff\n<?xml version="1.0" encoding="UTF-16"?>
    <kml><Document><Style id="s"><LineStyle><color> ff0000ff </color></LineStyle></Style>
    <Placemark><name>Côte</name><styleUrl> #s </styleUrl>
    <LineString><coordinates>3, 44 3.1, 44.1</coordinates></LineString></Placemark>
    <Placemark><Point><coordinates/></Point></Placemark></Document></kml>`;
  const result = await readFeatures(Buffer.from(text));
  expect(result.features).toMatchObject([
    {
      name: 'Côte',
      style: { lineColor: '#ff0000ff' },
      geometries: [
        {
          positions: [
            [3, 44],
            [3.1, 44.1],
          ],
        },
      ],
    },
  ]);
  expect(messagesOf(result)).toEqual([expect.stringMatching(/line 6.*a point was skipped.*no coordinates/)]);
});

test('unescaped HTML and ampersands are kept as written', async () => {
  const description = 'One<br>two <a href="?a&b">three</a>';
  const { features } = await readFeatures(
    kml(point('R & D').replace('<Point>', `<description>${description}</description>$&`)),
  );
  expect(features[0].properties).toEqual({ name: 'R & D', description });
});

test('a file cut short gives what is whole, and no position made of half a number', async () => {
  const result = await readFeatures(`<kml>${point('a')}<Placemark><Point><coordinates>8.5,4`);
  expect(result.features.map(({ name }) => name)).toEqual(['a']);
  expect(messagesOf(result)[0]).toMatch(/cut short/);
});

test('an unclosed element is an error with its line', async () => {
  expect((await refusal(kml(`\n<Placemark>${point('a')}`))).message).toMatch(
    /<Placemark> from line 2 is not closed/,
  );
});

test('what cannot be shown is reported', async () => {
  const result = await readFeatures(
    `<!DOCTYPE kml [<!ENTITY a "b">]>` +
      kml(`<StyleMap id="m"><Pair><styleUrl>#m</styleUrl></Pair></StyleMap><ScreenOverlay/>
      <Placemark><styleUrl>#m</styleUrl><Model/></Placemark><Placemark><styleUrl>#gone</styleUrl></Placemark>`),
  );
  expect(messagesOf(result).join()).toMatch(/entities.*ScreenOverlay.*3D model.*back to itself.*"#gone"/);
});

describe('KMZ', () => {
  test('finds images and linked documents, however their paths are spelled', async () => {
    const result = await readFeatures(
      zipSync({
        '__MACOSX/._main.kml': PNG,
        'main.kml': strToU8(kml(link('parts\\More.kml'))),
        'parts/more.kml': strToU8(kml(overlay('../files/my%20map.png') + link('../main.kml'))),
        'files/My Map.png': PNG,
        'spare.kml': strToU8(kml('')),
      }),
    );
    expect(result.features).toMatchObject([
      {
        folder: ['L'],
        geometries: [
          { image: { bytes: PNG, mediaType: 'image/png' }, sector: [177, -1, -179, 1], opacity: 0.2 },
        ],
      },
    ]);
    expect(messagesOf(result).join()).toMatch(/read already.*"spare.kml"/);
  });

  test('an overlay turns counter-clockwise, and a quad keeps its corners', async () => {
    const href = `data:image/png;base64,${Buffer.from(PNG).toString('base64')}`;
    const quad = '<gx:LatLonQuad><coordinates>0,0 2,0 3,1 0,2</coordinates></gx:LatLonQuad>';
    const text = kml(
      overlay(href, `<LatLonBox>${BOX}<rotation>90</rotation></LatLonBox>`) + overlay(href, quad),
    );
    const [turned, free] = partsOf(await readFeatures(text), 'overlay');
    expect([turned.corners[0], turned.sector]).toEqual([near([180, -2], 9), undefined]);
    expect(free.corners).toEqual([
      [0, 0],
      [2, 0],
      [3, 1],
      [0, 2],
    ]);
  });

  test('refuses other archives, damage and too much data', async () => {
    expect((await refusal(zipSync({ 'icon.png': PNG }))).message).toMatch(/"icon.png".*holds data/);
    const stored = Buffer.from(zipSync({ 'doc.kml': strToU8(kml(point('a'))) }, { level: 0 }));
    expect((await refusal(stored.subarray(0, -30))).message).toMatch(/cut short/);
    stored.write('7', stored.indexOf('1,2'));
    expect((await refusal(stored)).message).toMatch(/checksum/);

    const packed = Buffer.from(zipSync({ 'doc.kml': new Uint8Array(100_000) }));
    const sizeAt = packed.indexOf('PK\x01\x02') + 24;
    packed.writeUInt32LE(4e9, sizeAt);
    expect((await refusal(packed)).message).toMatch(/limits.unzippedBytes/);
    packed.writeUInt32LE(10, sizeAt);
    expect((await refusal(packed)).message).toMatch(/more than it states/);
  });
});

test('links are fetched only when the caller allows it', async ({ onTestFinished }) => {
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    response.statusCode = url === '/gone.kml' ? 404 : 200;
    response.end(url.endsWith('.png') ? PNG : kml(point('far') + overlay('map.png')));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const text = kml(link(`${baseUrl}a/b.kml`) + link('gone.kml'));

  const closed = await readFeatures(text, { baseUrl });
  expect([requests, closed.features]).toEqual([[], []]);
  expect(messagesOf(closed)[0]).toMatch(/fetchLinks/);

  const open = await readFeatures(text, { baseUrl, fetchLinks: true });
  expect(requests).toEqual(['/a/b.kml', '/a/map.png', '/gone.kml']);
  expect(open.features.map(({ geometries }) => geometries[0].kind)).toEqual(['point', 'overlay']);
  expect(messagesOf(open)).toEqual([expect.stringMatching(/HTTP 404/)]);
});

test("an endless chain of links, through the caller's own fetcher, ends at the limit", async () => {
  let count = 0;
  const fetchLinks = async () => strToU8(kml(link(`${count++}.kml`)));
  expect((await refusal(kml(link('a.kml')), { fetchLinks, limits: { links: 5 } })).code).toBe('limit');
  expect(count).toBe(5);
});
