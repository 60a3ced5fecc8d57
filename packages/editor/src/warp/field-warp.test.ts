import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FieldWarp } from './field-warp.js';

/** Edges from lists of x, y, x, y. */
const edges = (...lists) =>
  lists.map(([a, b, c, d]) => [
    [a, b],
    [c, d],
  ]);
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

const coordinate = fc.integer({ min: -100_000, max: 100_000 }).map((n) => n / 1000);
const point = fc.tuple(coordinate, coordinate);
const edge = fc.tuple(point, point).filter(([a, b]) => gap(a, b) > 0.5);
const contour = fc.array(edge, { minLength: 1, maxLength: 8 });
const pairs = fc.array(fc.tuple(edge, edge), { minLength: 1, maxLength: 8 }).map((list) => ({
  from: list.map(([from]) => from),
  to: list.map(([, to]) => to),
}));
const between = (min, max) => fc.double({ min, max, noNaN: true });
const parameters = fc.record({ a: between(1e-6, 10), b: between(0, 4), p: between(0, 1) });

/** Beier and Neely's equations, as they are written. */
function byTheBook({ from, to, a, b, p }, [x, y]) {
  let [sumX, sumY, sum] = [0, 0, 0];
  from.forEach(([P, Q], i) => {
    const [R, S] = to[i];
    const [length, dx, dy, ex, ey] = [gap(P, Q), Q[0] - P[0], Q[1] - P[1], S[0] - R[0], S[1] - R[1]];
    const u = ((x - P[0]) * dx + (y - P[1]) * dy) / length ** 2;
    const v = ((y - P[1]) * dx - (x - P[0]) * dy) / length;
    const distance = u < 0 ? gap([x, y], P) : u > 1 ? gap([x, y], Q) : Math.abs(v);
    const weight = (length ** p / (a + distance)) ** b;
    sumX += weight * (R[0] + u * ex - (v * ey) / gap(R, S));
    sumY += weight * (R[1] + u * ey + (v * ex) / gap(R, S));
    sum += weight;
  });
  return [sumX / sum, sumY / sum];
}

test('it follows the published equations', () => {
  fc.assert(
    fc.property(pairs, parameters, point, (contours, settings, at) => {
      const options = { ...contours, ...settings };
      expect(gap(new FieldWarp(options).apply(at), byTheBook(options, at))).toBeLessThan(1e-8);
    }),
  );
});

test('equal contours, or none, change nothing', () => {
  fc.assert(
    fc.property(contour, parameters, point, (from, settings, at) => {
      expect(gap(new FieldWarp({ from, to: structuredClone(from), ...settings }).apply(at), at)).toBe(0);
    }),
  );
  expect(new FieldWarp().apply([3, 4])).toEqual([3, 4]);
  expect([...new FieldWarp({ grid: [3, 4] }).applyToGrid()]).toEqual([3, 4]);
});

test('moving and turning all edges together does the same to every point', () => {
  fc.assert(
    fc.property(contour, parameters, point, between(-4, 4), point, (from, settings, shift, angle, at) => {
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      const move = ([x, y]) => [c * x - s * y + shift[0], s * x + c * y + shift[1]];
      const warp = new FieldWarp({ from, to: from.map((ends) => ends.map(move)), ...settings });
      expect(gap(warp.apply(at), move(at))).toBeLessThan(1e-9);
    }),
  );
});

test.each([1e-9, Number.MIN_VALUE])('with a = %d, points on an edge stay on it', (a) => {
  const warp = new FieldWarp({
    from: edges([0, 0, 4, 0], [0, 3, 4, 3]),
    to: edges([1, 1, 9, -1], [0, 5, 3, 8]),
    a,
    b: 8,
  });
  for (const u of [0, 0.3, 1]) expect(gap(warp.apply([4 * u, 0]), [1 + 8 * u, 1 - 2 * u])).toBeLessThan(1e-9);
});

test('cached, uncached and single results agree', () => {
  fc.assert(
    fc.property(
      pairs,
      parameters,
      fc.array(point),
      fc.array(edge, { maxLength: 2 }),
      (contours, settings, points, constantEdges) => {
        const options = { from: contours.from, ...settings, constantEdges, grid: points.flat() };
        const [cached, plain] = [true, false].map((caching) => new FieldWarp({ ...options, caching }));
        cached.applyToGrid();
        cached.to = plain.to = contours.to;
        expect([cached.hasCachedWeights, plain.hasCachedWeights]).toEqual([true, false]);
        expect(cached.applyToGrid()).toEqual(plain.applyToGrid());
        expect([...cached.applyToGrid()]).toEqual(points.flatMap((at) => plain.apply(at)));
      },
    ),
  );
});

const BASE = {
  from: edges([0, 0, 4, 0], [0, 3, 2, 3]),
  to: edges([0, 1, 4, 0], [0, 5, 2, 4]),
  constantEdges: edges([6, 0, 6, 3]),
  grid: [1, 1, 5, 2],
};

test.each([
  { from: edges([0, 0, 5, 1], [0, 3, 2, 3]) },
  { grid: [2, 2, 3, 1] },
  { a: 2 },
  { b: 1 },
  { p: 1 },
  { constantEdges: edges([-1, 0, -1, 3]) },
  { useConstantEdges: false },
])('setting %j drops the weights', (change) => {
  const warp = new FieldWarp(BASE);
  const before = warp.applyToGrid();
  Object.assign(warp, change);
  expect(warp.hasCachedWeights).toBe(false);
  expect(warp.applyToGrid()).not.toEqual(before);
  expect(warp.applyToGrid()).toEqual(new FieldWarp({ ...BASE, ...change, caching: false }).applyToGrid());
});

test('a constant edge pins what is on it', () => {
  const warp = new FieldWarp({ ...BASE, a: 1e-9 });
  expect(gap(warp.apply([6, 2]), [6, 2])).toBeLessThan(1e-9);
  warp.useConstantEdges = false;
  expect(gap(warp.apply([6, 2]), [6, 2])).toBeGreaterThan(0.3);
});

test('a differential warp goes step by step, and caches nothing', () => {
  const { from, to, grid } = BASE;
  const [last, settings] = [edges([1, 2, 4, -2], [3, 5, 5, 4]), { a: 0.1, b: 2, p: 0.5 }];
  const warp = new FieldWarp({ from, to, grid, ...settings, differential: true });
  warp.applyToGrid();
  warp.to = last;
  const expected = byTheBook(
    { from: to, to: last, ...settings },
    byTheBook({ from, to, ...settings }, [5, 2]),
  );
  expect(gap(warp.applyToGrid().slice(2), expected)).toBeLessThan(1e-12);
  expect(gap(warp.apply([5, 2]), expected)).toBeLessThan(1e-12);
  expect(warp.hasCachedWeights).toBe(false);
  warp.differential = false;
  expect(gap(warp.apply([5, 2]), byTheBook({ from, to: last, ...settings }, [5, 2]))).toBeLessThan(1e-12);
  expect(gap(warp.apply([5, 2]), expected)).toBeGreaterThan(0.1);
});

test('bad input is named, and changes nothing', () => {
  expect(() => new FieldWarp({ from: BASE.from, to: BASE.to.slice(1) })).toThrow(
    /to.length must be 2, to match.*got 1/,
  );
  const warp = new FieldWarp(BASE);
  const before = warp.apply([1, 1]);
  for (const [change, message] of [
    [{ to: edges([0, 0, 1, 1], [2, 2, 2, 2]) }, /to\[1\] must be an edge whose length is not zero/],
    [{ from: edges([0, 0, NaN, 1]) }, /from\[0\]\[1\]\[0\] must be finite/],
    [{ a: 0 }, /a must be greater than 0/],
    [{ b: -1 }, /b must be from 0 to 8/],
    [{ grid: [1, 2, 3] }, /grid.length must be even/],
  ])
    expect(() => Object.assign(warp, change)).toThrow(message);
  expect(warp.apply([1, 1])).toEqual(before);
  warp.from = edges([0, 0, 1, 1]);
  expect(() => warp.apply([1, 1])).toThrow(/to match/);
});

test('the parameters describe themselves', () => {
  const warp = new FieldWarp();
  expect(FieldWarp.parameters.map((each) => [each.name, each.default])).toEqual([
    ['a', warp.a],
    ['b', warp.b],
    ['p', warp.p],
  ]);
});
