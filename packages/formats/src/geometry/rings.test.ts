import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nestRings } from './rings.js';

test('rings within rings find their polygons, in any order and either winding', async () => {
  const sites = fc.uniqueArray(fc.record({ place: fc.nat(399), depth: fc.integer({ min: 1, max: 5 }) }), {
    selector: ({ place }) => place,
    minLength: 1,
    maxLength: 80,
    size: 'max',
  });
  const property = fc.asyncProperty(sites, fc.boolean(), fc.nat(), async (list, flipped, seed) => {
    // Diamonds around one centre: an island, its lake, an island in that, and so on.
    const expected = list.flatMap(({ place, depth }) => {
      const [x, y] = [12 * (place % 20), 12 * Math.floor(place / 20)];
      const rings = Array.from({ length: depth }, (_, level) => {
        const r = 5 - level;
        const ring = [
          [x - r, y],
          [x, y + r],
          [x + r, y],
          [x, y - r],
        ];
        return (level % 2 === 1) === flipped ? ring : ring.reverse();
      });
      return [rings.slice(0, 2), rings.slice(2, 4), rings.slice(4)].filter(({ length }) => length > 0);
    });
    const rings = expected.flat();
    const [shuffled] = fc.sample(fc.shuffledSubarray(rings, { minLength: rings.length }), {
      seed,
      numRuns: 1,
    });
    const found = await nestRings(shuffled, () => undefined);
    expect(found.map(String).sort()).toEqual(expected.map(String).sort());
  });
  await fc.assert(property, { numRuns: 40 });
});
