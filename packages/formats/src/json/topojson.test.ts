import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { fixture, messagesOf, partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

test('decodes quantised, shared and reversed arcs, with a folder for each object', async () => {
  const result = await readFeatures(fixture('fields.topojson'));
  expect(result.format).toBe('topojson');
  expect(result.features.map(({ id, name, folder }) => [id, name, folder])).toEqual([
    ['w', 'Prés', ['fields']],
    ['e', undefined, ['fields']],
    [undefined, undefined, ['well']],
  ]);
  expect(partsOf(result, 'polygon')[1].boundaries).toEqual([
    [
      [11, 40],
      [12, 40.5],
      [11, 41],
    ],
  ]);
  expect(partsOf(result, 'point')[0].position).toEqual([10.5, 40.5]);
});

test('a missing arc spoils only its own feature', async () => {
  const result = await readFeatures(String(fixture('fields.topojson')).replace('[[0, 1]]', '[[0, 9]]'));
  expect(result.features).toHaveLength(2);
  expect(messagesOf(result)).toEqual([expect.stringMatching(/"Prés".*arc 9 does not exist/)]);
});

test('arcs used over and over are refused before they are expanded', async () => {
  const objects = { line: { type: 'LineString', arcs: Array(20_000).fill(0) } };
  const text = JSON.stringify({ type: 'Topology', objects, arcs: [Array(20_000).fill([1, 1])] });
  expect((await refusal(text)).message).toMatch(/400,000,000 positions/);
});

test("world-atlas's Russia, Fiji and Antarctica get no edge across the map", async () => {
  const bytes = readFileSync(createRequire(import.meta.url).resolve('world-atlas/countries-110m.json'));
  const [judged, short] = [await readFeatures(bytes), await readFeatures(bytes, { longEdges: 'short' })];
  for (const name of ['Russia', 'Fiji', 'Antarctica']) {
    const [ours, expected] = [judged, short].map(({ features }) =>
      features.find((feature) => feature.name === name)!,
    );
    expect(ours.geometries, name).toEqual(expected.geometries);
  }
});

test('types may be in any case, but a transform must be numbers', async () => {
  const text = String(fixture('fields.topojson'));
  expect(await readFeatures(text.replaceAll('"Polygon"', '" POLYGON"'))).toEqual(await readFeatures(text));
  expect((await refusal(text.replace('0.5', 'null'))).message).toMatch(/transform/);
});
