import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partsOf, refusal } from '../../test/support.js';
import { readFeatures } from '../read-features.js';
import { LongText } from './long-text.js';

/** Characters that are decoded at a time, and that the JSON scanner holds. */
const PIECE = 1 << 16;
const WINDOW = 1 << 20;

test('a text in pieces is cut and searched as the whole is', () => {
  const piece = fc.string({ unit: fc.constantFrom('a', 'é', '\n'), maxLength: 5 });
  fc.assert(
    fc.property(fc.array(piece), fc.nat(30), fc.nat(30), (pieces, start, end) => {
      const answers = (text) => [
        text.length,
        text.slice(start),
        text.slice(start, end),
        text.indexOf('\n', start),
      ];
      expect(answers(new LongText(pieces))).toEqual(answers(pieces.join('')));
    }),
  );
});

test.each([-2, -1, 0, 1])('a CR LF %i from the end of a piece is one line break', async (shift) => {
  const start = 'lon,lat,note\r\n8,47,'.padEnd(PIECE - 1 + shift, 'x');
  const { features, warnings } = await readFeatures(Buffer.from(`${start}\r\nnone,47\r\n9,48\r\n`));
  expect([features.length, warnings.map(({ feature }) => feature.line)]).toEqual([2, [3]]);
});

test('JSON is read whole, with texts and comments longer than the window', async () => {
  const long = 'é\\"'.repeat(WINDOW);
  const features = Array.from({ length: 12_000 }, (_, id) => ({
    type: 'Feature',
    properties: { id, note: id === 5000 ? long : '' },
    geometry: { type: 'Point', coordinates: [id / 100, 47] },
  }));
  const comments = `/* ${'*'.repeat(3 * WINDOW)} */ // ${'/'.repeat(3 * WINDOW)}\n`;
  const text = `{${comments}"features":${JSON.stringify(features)},\n"type":"FeatureCollection"}`;
  const result = await readFeatures(Buffer.from(text));
  expect(partsOf(result, 'point').map(({ position }) => position[0])).toEqual(
    features.map((_, id) => id / 100),
  );
  expect(result.features[5000].properties.note === long).toBe(true);
  expect((await refusal(text.slice(0, -1))).message).toMatch(/line 3.*cut short/);
});

test('no cell of an ASCII grid is cut in two', async () => {
  const values = Array.from({ length: 300 * 300 }, (_, i) => i + 0.5);
  const text = `ncols 300\nnrows 300\nxllcorner 8\nyllcorner 47\ncellsize 0.001\n${values.join(' ')}`;
  const [grid] = (await readFeatures(text)).grids;
  expect(values.findIndex((value, i) => grid.values[i] !== value)).toBe(-1);
});
