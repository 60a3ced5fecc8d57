import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numbers } from '../../../tests/support/geodesy.ts';
import { distanceToChord, LineTree } from './seen-line.js';

function treeOf(points) {
  const distances = [0];
  for (let i = 1; i < points.length; i++)
    distances.push(
      distances[i - 1] + Math.hypot(...points[i].map((value, axis) => value - points[i - 1][axis])),
    );
  return new LineTree(Float64Array.from(points.flat()), distances);
}

test('noise of a few pixels adds little to a line as it is seen, which never strays far from it', () => {
  const strays = fc.array(fc.tuple(numbers(-1.5, 1.5), numbers(-1.5, 1.5)), {
    minLength: 400,
    maxLength: 400,
  });
  fc.assert(
    fc.property(strays, (offsets) => {
      const points = offsets.map(([x, y], i) => [0.65 * i + x, y, 0]);
      const { kept, length } = treeOf(points).seenAt(1, 2);
      expect(length / (0.65 * 399)).toBeLessThan(1.2);
      const flat = Float64Array.from(points.flat());
      for (let i = 1; i < kept.length; i++) {
        for (let point = kept[i - 1]; point < kept[i]; point++)
          expect(distanceToChord(flat, point, kept[i - 1], kept[i])).toBeLessThanOrEqual(4);
      }
    }),
    { numRuns: 30 },
  );
});

test('a circle of any size is no tangle, and keeps its length', () => {
  fc.assert(
    fc.property(numbers(3, 500), (radius) => {
      const points = Array.from({ length: 201 }, (_, i) =>
        [Math.cos((i * Math.PI) / 100), Math.sin((i * Math.PI) / 100), 0].map((value) => radius * value),
      );
      const { length, cutsTangle } = treeOf(points).seenAt(1, 10);
      expect(cutsTangle).not.toContain(true);
      expect(length / (2 * Math.PI * radius)).toBeGreaterThan(0.97);
    }),
  );
});
