import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Frustum } from '../view/box.js';
import { LiveIndex } from './live-index.js';

const overlap = (a, b) => [0, 1, 2].every((axis) => a[axis] <= b[axis + 3] && b[axis] <= a[axis + 3]);

function createIndex(onTest = () => {}) {
  return new LiveIndex({
    boxOf: ({ box }) => box,
    volumeOf: ([x0, y0, z0, x1, y1, z1]) =>
      new Frustum(
        [
          [1, 0, 0, -x0],
          [-1, 0, 0, x1],
          [0, 1, 0, -y0],
          [0, -1, 0, y1],
          [0, 0, 1, -z0],
          [0, 0, -1, z1],
        ].flat(),
      ),
    matches: ({ box }, query) => (onTest(), overlap(box, query)),
  });
}

function found(index, query) {
  const ids = [];
  index.search(query, ({ id }) => ids.push(id));
  return ids.sort((a, b) => a - b);
}

// Whole numbers at very different scales give ties, piles and far outliers.
const coordinate = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(1e-6, 1, 1, 1e7))
  .map(([n, unit]) => n * unit);
const boxes = fc
  .array(coordinate, { minLength: 6, maxLength: 6 })
  .map((box) => box.map((value, i) => (i < 3 ? value : box[i - 3] + Math.abs(value))));

test('finds what a scan finds, through adding, packing and removing', () => {
  const batch = fc.record({
    added: fc.array(boxes, { minLength: 20, maxLength: 400, size: 'max' }),
    removeEvery: fc.integer({ min: 2, max: 9 }),
    queries: fc.array(boxes, { minLength: 5 }),
  });
  fc.assert(
    fc.property(fc.array(batch, { minLength: 1, maxLength: 4 }), (batches) => {
      const [index, items] = [createIndex(), []];
      for (const { added, removeEvery, queries } of batches) {
        for (const box of added) index.add(items[items.push({ id: items.length, box, removed: false }) - 1]);
        index.pack();
        for (const item of items) if (!item.removed && item.id % removeEvery === 0) index.remove(item);
        for (const query of queries)
          expect(found(index, query)).toEqual(
            items.filter(({ box, removed }) => !removed && overlap(box, query)).map(({ id }) => id),
          );
      }
    }),
    { numRuns: 30 },
  );
});

test('looks at few items of a shuffled city, though one outlier is a world away', () => {
  let tests = 0;
  const index = createIndex(() => tests++);
  const cell = (x, y) => [x, y, 0, x + 0.5, y + 0.5, 0];
  index.add({ id: -1, box: cell(1e9, 1e9), removed: false });
  for (let i = 0; i < 10_000; i++) {
    const id = (i * 7919) % 10_000;
    index.add({ id, box: cell(id % 100, Math.floor(id / 100)), removed: false });
  }
  index.pack();
  expect(found(index, cell(37, 52))).toEqual([5237]);
  expect(tests).toBeLessThan(50);
});

test('packs a pile of equal boxes', () => {
  const index = createIndex();
  for (let id = 0; id < 500; id++) index.add({ id, box: [1, 2, 3, 1, 2, 3], removed: false });
  index.pack();
  expect(found(index, [0, 0, 0, 5, 5, 5])).toHaveLength(500);
});
