import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshRelief } from './relief-mesh.ts';

function reliefOf(cells, heightAt) {
  const heights = Array.from({ length: (cells + 1) ** 2 }, (_, i) =>
    heightAt(i % (cells + 1), Math.floor(i / (cells + 1))),
  );
  return { cells, heights };
}

const areaOf = ([ax, ay], [bx, by], [cx, cy]) => ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;

function trianglesOf({ xs, ys, corners }) {
  const points = corners.map((vertex) => [xs[vertex], ys[vertex]]);
  return Array.from({ length: points.length / 3 }, (_, i) => points.slice(3 * i, 3 * i + 3));
}

/** Tries every sample in every triangle. Infinite if a sample is in none. */
function greatestError({ cells, heights }, triangles) {
  const heightOf = ([x, y]) => heights[y * (cells + 1) + x];
  const errors = heights.map((height, i) => {
    const sample = [i % (cells + 1), Math.floor(i / (cells + 1))];
    const misses = triangles.flatMap(([a, b, c]) => {
      const shares = [areaOf(sample, b, c), areaOf(a, sample, c), areaOf(a, b, sample)];
      if (shares.some((share) => share < 0)) return [];
      const sum = shares[0] * heightOf(a) + shares[1] * heightOf(b) + shares[2] * heightOf(c);
      return Math.abs(sum / areaOf(a, b, c) - height);
    });
    return misses.length === 0 ? Infinity : Math.max(...misses);
  });
  return Math.max(...errors);
}

const anyRelief = fc
  .array(fc.oneof(fc.constant(0), fc.double({ min: -100, max: 100, noNaN: true })), {
    minLength: 81,
    maxLength: 81,
  })
  .map((heights) => ({ cells: 8, heights }));
const anyTolerance = fc.constantFrom(0, 1, 20, 60, 150);
const anySpacing = fc.constantFrom(1, 2, 4, 8);

test('a mesh covers its square once, and is within the tolerance of every sample', () => {
  fc.assert(
    fc.property(anyRelief, anyTolerance, anySpacing, (relief, tolerance, spacing) => {
      const mesh = meshRelief(relief, tolerance, spacing);
      const triangles = trianglesOf(mesh);
      const areas = triangles.map((corners) => areaOf(...corners));
      expect(Math.min(...areas)).toBeGreaterThan(0);
      expect(areas.reduce((sum, area) => sum + area)).toBe(64);
      const edges = triangles.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]);
      expect(new Set(edges).size).toBe(edges.length);
      expect(new Set(mesh.xs.map((x, i) => `${x} ${mesh.ys[i]}`)).size).toBe(mesh.xs.length);
      expect(greatestError(relief, triangles)).toBeLessThan(tolerance + 1e-9);
    }),
    { numRuns: 60 },
  );
});

test('two squares side by side have the same vertices where they meet', () => {
  fc.assert(
    fc.property(anyRelief, anyRelief, anyTolerance, anySpacing, (west, east, tolerance, spacing) => {
      const joined = reliefOf(8, (x, y) => (x === 0 ? west.heights[9 * y + 8] : east.heights[9 * y + x]));
      const rowsAt = (relief, column) => {
        const { xs, ys } = meshRelief(relief, tolerance, spacing);
        return ys.filter((_, i) => xs[i] === column).sort();
      };
      expect(rowsAt(joined, 0)).toEqual(rowsAt(west, 8));
    }),
    { numRuns: 60 },
  );
});

test('a plane keeps only the vertices that the spacing asks for, and a spike adds few', () => {
  const plane = (x, y) => 3 * x - 7 * y;
  const count = (heightAt, spacing) => meshRelief(reliefOf(64, heightAt), 0.01, spacing).xs.length;
  expect([count(plane, 64), count(plane, 8), count(plane, 1)]).toEqual([4, 81, 4225]);
  const spiked = count((x, y) => plane(x, y) + (x === 21 && y === 43 ? 50 : 0), 64);
  expect(spiked).toBeGreaterThan(4);
  expect(spiked).toBeLessThan(30);
});
