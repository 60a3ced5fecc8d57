import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { parquetOf, wkbPoint } from '../test/parquet.js';
import { fixture, messagesOf, refusal } from '../test/support.js';
import { readFeatures } from './read-features.js';
import type { Feature } from './feature.js';
import { read } from './read.js';
import { write } from './write.js';

const TEXT_FIXTURES = {
  'places.geojson': 'geojson',
  'fields.topojson': 'topojson',
  'survey.kml': 'kml',
  'walk.gpx': 'gpx',
  'stations.csv': 'csv',
  'shapes.wkt': 'wkt',
  'airspace.txt': 'openair',
  'hill.asc': 'esriAscii',
};

test.each(Object.entries(TEXT_FIXTURES))(
  '%s is known by its content, however it was saved',
  async (name, format) => {
    const text = String(fixture(name));
    const clean = await readFeatures(text, { name: format === 'csv' ? 'download' : 'misnamed.kml' });
    expect(clean.format).toBe(format);
    const utf16 = (content: string) => Buffer.from(content, 'utf16le');
    for (const input of [
      `\ufeff\n${text}`,
      text.replaceAll('\n', '\r'),
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}\x1a`),
      utf16(`\ufeff${text}`),
      utf16(`\ufeff${text}`).swap16(),
      utf16(text),
      `\`\`\`text\n${text}\`\`\`\n`,
      text.replaceAll('\n', '\0\0\n'),
      Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)!),
      Buffer.from(`padding${text}`).subarray(7),
      new TextEncoder().encode(text).buffer,
      new Blob([text]),
      gzipSync(text),
    ]) {
      // A series is named after its file.
      expect({ ...(await readFeatures(input)), series: clean.series }).toEqual(clean);
    }
  },
);

describe('code pages', () => {
  const table = Buffer.from('name,lat,lon\n\x80 \xe8,1,2', 'latin1');

  test('Windows-1252 is assumed, with a warning that names the option', async () => {
    const result = await readFeatures(table);
    expect(result.features[0].name).toBe('€ è');
    expect(messagesOf(result)).toEqual([expect.stringMatching(/encoding option/)]);
  });

  test('a stray byte does not spoil UTF-8', async () => {
    const result = await readFeatures(
      Buffer.concat([Buffer.from('lat,lon,name\n1,2,Côte'), Uint8Array.of(0xe9)]),
    );
    expect(result.features[0].name).toBe('Côte\ufffd');
    expect(messagesOf(result)).toEqual([expect.stringMatching(/stray bytes from line 2/)]);
  });

  test('the option or an XML declaration settles it', async () => {
    const gpx =
      '<?xml version="1.0" encoding="windows-1250"?><gpx><wpt lat="1" lon="2"><name>\x80 \xe8</name></wpt></gpx>';
    for (const result of [
      await readFeatures(table, { encoding: 'windows-1250' }),
      await readFeatures(Buffer.from(gpx, 'latin1')),
    ]) {
      expect([result.features[0].name, result.warnings]).toEqual(['€ č', []]);
    }
    expect((await refusal(table, { encoding: 'utf-8' })).code).toBe('encoding');
  });
});

test.each([
  ['', /empty/],
  ['Dear diary', /no known format/],
  ['<!DOCTYPE html><html></html>', /web page/],
  ['<svg/>', /"svg"/],
  ['\0\0\x27\x0a\0\0', /shapefile is cut short/],
  ['\x01\x02\0\x03\x04\x05\x06\x07', /binary/],
])('%j is refused by name', async (text, message) => {
  expect((await refusal(Buffer.from(text))).message).toMatch(message);
});

test('bad arguments are named', async () => {
  await expect(readFeatures(7 as never)).rejects.toThrow(/input must be/);
  await expect(readFeatures('', { srs: 1 } as never)).rejects.toThrow(/no option "srs"/);
  await expect(readFeatures('', { encoding: 'runes' })).rejects.toThrow(/encoding must be/);
  await expect(readFeatures('', { limits: { cells: -1 } })).rejects.toThrow(/limits.cells/);
});

describe('limits', () => {
  test.each([
    ['JSON', `{"a":${'['.repeat(1e6)}`],
    ['XML', `<kml>${'<Folder>'.repeat(1e5)}`],
    ['WKT', 'GEOMETRYCOLLECTION('.repeat(1e4)],
  ])('deep %s is refused', async (_, text) => {
    expect((await refusal(text)).message).toMatch(/limits.nesting/);
  });

  test('a Blob that is too large is refused unread', async () => {
    const blob = new Blob(['12345']);
    const reading = vi.spyOn(blob, 'arrayBuffer');
    expect((await refusal(blob, { limits: { bytes: 4 } })).code).toBe('limit');
    expect(reading).not.toHaveBeenCalled();
  });

  test('text, unzipped size and positions', async () => {
    const bytes = fixture('places.geojson');
    expect((await refusal(bytes, { limits: { textBytes: 99 } })).message).toMatch(/limits.textBytes/);
    expect((await refusal(gzipSync(bytes), { limits: { unzippedBytes: 99 } })).message).toMatch(
      /limits.unzippedBytes/,
    );
    expect((await refusal(bytes, { limits: { positions: 9 } })).message).toMatch(/limits.positions/);
  });

  test('warnings past the limit are counted', async () => {
    const result = await readFeatures(`lat,lon\n1,2${'\n1,x'.repeat(9)}`, { limits: { warnings: 2 } });
    expect(messagesOf(result).slice(2)).toEqual([expect.stringMatching(/^7 more warnings/)]);
  });
});

describe.each([
  ['GeoJSON', `{"features":[${Array(500).fill('{"type":"Point","coordinates":[1,2]}').join()}]}`],
  [
    'KML',
    `<kml>${'<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>\n'.repeat(500)}</kml>`,
  ],
  ['GPX', `<gpx>${'<wpt lat="1" lon="2"/>'.repeat(500)}</gpx>`],
  ['CSV', `lat,lon${'\n1,2'.repeat(500)}`],
  ['WKT', 'POINT (1 2)\n'.repeat(500)],
  ['OpenAir', 'AC R\nAL GND\nAH 9 AGL\nV X=1:00 N 2:00 E\nDC 1\n'.repeat(500)],
  ['Esri JSON', `{"features":[${Array(500).fill('{"geometry":{"x":1,"y":2}}').join()}]}`],
  ['a shapefile', (await write((await read(`lat,lon${'\n1,2'.repeat(500)}`)).shapes, 'shapefile')).bytes],
  ['a GeoPackage', fixture('vectors/points.gpkg.gz')],
  ['GeoParquet', parquetOf(Array(500).fill(wkbPoint(1, 2)))],
])('a long read of %s', (_, text) => {
  test('stops at the limit on positions', async () => {
    expect((await refusal(text, { limits: { positions: 99 } })).message).toMatch(/limits.positions/);
  });

  test('streams its features and reports rising progress', async () => {
    const [streamed, fractions]: [Feature[], number[]] = [[], []];
    const result = await readFeatures(text, {
      onFeature: (feature) => streamed.push(feature),
      onProgress: (fraction) => fractions.push(fraction),
    });
    expect([streamed.length, result.features.length, fractions.at(-1)]).toEqual([500, 0, 1]);
    expect(fractions.length).toBeGreaterThan(10);
    expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
  });

  test('lets another task run, and stops when that aborts it', async ({ onTestFinished }) => {
    const controller = new AbortController();
    let count = 0;
    // A clock on which each feature takes a millisecond.
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => count);
    onTestFinished(() => clock.mockRestore());
    const onFeature = () => void (count++ === 0 && setImmediate(() => controller.abort(new Error('Enough'))));
    await expect(readFeatures(text, { signal: controller.signal, onFeature })).rejects.toThrow('Enough');
    expect(count).toBeLessThan(50);
  });
});
