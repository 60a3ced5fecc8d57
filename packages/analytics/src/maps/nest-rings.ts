import type { GridPlace } from '../trace-level.js';
import type { Work } from '../work.js';

type Ring = readonly GridPlace[];

/** In square cells. A ring this small only circles one sample that equals a level. */
const LEAST_AREA = 1e-8;

/** Positive for a clockwise ring, with rows running down. */
function areaOf(ring: Ring): number {
  const [x, y] = ring[0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++)
    sum += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  return sum / 2;
}

/**
 * Groups rings into polygons: an outer ring, which runs clockwise, and then its holes. No two may touch,
 * and no edge may be longer than a cell. The nearest ring due west of a hole is of the same polygon.
 */
export function* nestRings(all: readonly Ring[], columns: number): Work<Ring[][]> {
  const rings = all.filter((ring) => Math.abs(areaOf(ring)) > LEAST_AREA);
  const polygonOf = rings.map((ring) => (areaOf(ring) > 0 ? [ring] : undefined));
  const polygons = polygonOf.filter((polygon) => polygon !== undefined);
  if (polygons.length === rings.length) return polygons;

  /** For each cell, the edges in it that are not level, as the ring's index and then the vertex's. */
  const cells = new Map<number, number[]>();
  const holes: { index: number; westmost: GridPlace }[] = [];
  for (const [index, ring] of rings.entries()) {
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % ring.length];
      if (from[1] === to[1]) return;
      const key = Math.floor(Math.min(from[1], to[1])) * (columns + 1) + Math.floor(Math.min(from[0], to[0]));
      if (!cells.get(key)?.push(index, i)) cells.set(key, [index, i]);
    });
    if (!polygonOf[index]) holes.push({ index, westmost: ring.reduce((a, b) => (b[0] < a[0] ? b : a)) });
    yield 0;
  }

  const ringWestOf = ([x, y]: GridPlace, own: number): number => {
    let [nearest, found] = [-Infinity, -1];
    for (let column = Math.floor(x); column >= 0 && found < 0; column--) {
      const edges = cells.get(Math.floor(y) * (columns + 1) + column) ?? [];
      for (let i = 0; i < edges.length; i += 2) {
        const ring = rings[edges[i]];
        const [from, to] = [ring[edges[i + 1]], ring[(edges[i + 1] + 1) % ring.length]];
        if (edges[i] === own || from[1] > y === to[1] > y) continue;
        const crossing = from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
        if (crossing < x && crossing > nearest) [nearest, found] = [crossing, edges[i]];
      }
    }
    return found;
  };
  for (const { index, westmost } of holes.sort((a, b) => a.westmost[0] - b.westmost[0])) {
    polygonOf[index] = polygonOf[ringWestOf(westmost, index)];
    polygonOf[index]?.push(rings[index]);
    yield 0;
  }
  return polygons;
}
