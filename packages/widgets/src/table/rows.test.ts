import { RenderableLayer } from '@westerly/core';
import { Pacer } from '@westerly/core/internal';
import { FeatureLayer, Placemark } from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readContents, searchRows, sortRows } from './rows.js';

const pacer = new Pacer(undefined);

function contentsOf(records: Record<string, unknown>[], layer = new RenderableLayer()) {
  layer.addAll(records.map((properties) => new Placemark({ properties })));
  return readContents(layer, undefined, pacer);
}

async function sorted(values: unknown[], descending = false): Promise<unknown[]> {
  const { rows } = await contentsOf(values.map((value) => ({ value })));
  return (await sortRows(rows, { by: 'value', descending }, pacer)).map(({ properties }) => properties.value);
}

test('numbers come before text, even as text, and empty values last either way', async () => {
  const values = ['Road 10', null, '-2.5', 'road 9', 10, NaN, '9', 3n, 'École', ''];
  expect(await sorted(values)).toEqual(['-2.5', 3n, '9', 10, 'École', 'road 9', 'Road 10', null, NaN, '']);
  expect(await sorted(values, true)).toEqual([
    'Road 10',
    'road 9',
    'École',
    10,
    '9',
    3n,
    '-2.5',
    null,
    NaN,
    '',
  ]);
});

test('rows are ordered as the built-in stable sort orders them', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: -9, max: 9 }), { size: 'large' }),
      fc.boolean(),
      async (values, descending) => {
        const { rows } = await contentsOf(values.map((value) => ({ value })));
        const wanted = values
          .map((_, i) => i)
          .sort((a, b) => (descending ? -1 : 1) * (values[a] - values[b]));
        const found = await sortRows(rows, { by: 'value', descending }, pacer);
        expect(found.map(({ number }) => number - 1)).toEqual(wanted);
      },
    ),
    { numRuns: 30 },
  ));

test('a search needs every word, in any column, whatever the capitals and accents', async () => {
  const { rows, columns } = await contentsOf([
    { name: 'Zürich', canton: 'ZH', people: 421_878 },
    { name: 'Genève', canton: 'GE', tags: { lake: 'Léman' } },
    { name: 'Zug', constructor: 'x' },
  ]);
  const numbers = async (search: string): Promise<number[]> =>
    (await searchRows(rows, columns, search, pacer)).map(({ number }) => number);
  expect(await numbers('zu')).toEqual([1, 3]);
  expect(await numbers(' 878  ZÜR ')).toEqual([1]);
  expect(await numbers('leman')).toEqual([2]);
  expect(await numbers('ichzh')).toEqual([]);
  expect(await numbers('function')).toEqual([]);
});

test("a layer's filter leaves rows out, and columns stop at 100", async () => {
  const layer = new FeatureLayer({ filter: ({ properties }) => !('key0' in properties) });
  const { rows, columns } = await contentsOf(
    Array.from({ length: 150 }, (_, i) => ({ [`key${i}`]: i })),
    layer,
  );
  expect([rows.length, columns.length, columns[0]]).toEqual([
    149,
    100,
    { key: 'key1', numeric: true, characters: 6 },
  ]);
});

test('long work lets other tasks run, and can be aborted', async () => {
  const { rows } = await contentsOf(Array.from({ length: 2000 }, (_, value) => ({ value })));
  const aborter = new AbortController();
  setImmediate(() => aborter.abort(new Error('Enough')));
  await expect(sortRows(rows, { by: 'value' }, new Pacer(aborter.signal, 0))).rejects.toThrow('Enough');
});
