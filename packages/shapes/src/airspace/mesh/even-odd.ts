/**
 * Finds the areas that the even–odd rule fills, for plane rings that cross. `plan` has x and y for each point,
 * and `next` the following point of its ring. An edge has the number of its first point. No point may lie
 * exactly on another edge.
 */
import { lerp } from '@westerly/core/internal';

export interface Crossing {
  readonly edges: readonly [number, number];
  /** How far along each of the two it is. */
  readonly fractions: readonly [number, number];
}

/** Positive when three points turn left. */
export function turnOf(plan: readonly number[], a: number, b: number, c: number): number {
  const x = plan[2 * a];
  const y = plan[2 * a + 1];
  return (plan[2 * b] - x) * (plan[2 * c + 1] - y) - (plan[2 * b + 1] - y) * (plan[2 * c] - x);
}

/** Whether there is one ring, which always turns the same way and goes round once. */
function isConvex(plan: readonly number[], next: readonly number[]): boolean {
  const turnsLeft = turnOf(plan, 0, next[0], next[next[0]]) > 0;
  let reversals = 0;
  for (let a = 0; a < next.length; a++) {
    const b = next[a];
    if (turnOf(plan, a, b, next[b]) > 0 !== turnsLeft) return false;
    if (plan[2 * b] > plan[2 * a] !== plan[2 * next[b]] > plan[2 * b]) reversals++;
  }
  return reversals <= 2;
}

export function findCrossings(plan: readonly number[], next: readonly number[]): Crossing[] {
  const crossings: Crossing[] = [];
  if (next.length < 4 || isConvex(plan, next)) return crossings;
  const lefts = next.map((after, edge) => Math.min(plan[2 * edge], plan[2 * after]));
  const edges = [...next.keys()].sort((a, b) => lefts[a] - lefts[b]);
  edges.forEach((a, i) => {
    const right = Math.max(plan[2 * a], plan[2 * next[a]]);
    for (let j = i + 1; j < edges.length && lefts[edges[j]] <= right; j++) {
      const b = edges[j];
      if (next[a] === b || next[b] === a) continue;
      const aStart = turnOf(plan, b, next[b], a);
      const aEnd = turnOf(plan, b, next[b], next[a]);
      if (aStart > 0 === aEnd > 0) continue;
      const bStart = turnOf(plan, a, next[a], b);
      const bEnd = turnOf(plan, a, next[a], next[b]);
      if (bStart > 0 === bEnd > 0) continue;
      crossings.push({ edges: [a, b], fractions: [aStart / (aStart - aEnd), bStart / (bStart - bEnd)] });
    }
  });
  return crossings;
}

/** Whether a ray eastward from a point crosses an edge. */
function isEastOf(points: readonly number[], point: number, from: number, to: number): boolean {
  const y = points[2 * point + 1];
  const rises = points[2 * to + 1] > y;
  return points[2 * from + 1] > y !== rises && turnOf(points, from, to, point) > 0 === rises;
}

function areaOf(points: readonly number[], ring: readonly number[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turnOf(points, ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

/** For each ring, its points in order with the crossings among them, from its westernmost point. */
function ringsWithCrossings(
  plan: readonly number[],
  next: readonly number[],
  crossings: readonly Crossing[],
): number[][] {
  const onEdges: { point: number; fraction: number }[][] = next.map(() => []);
  crossings.forEach(({ edges, fractions }, i) => {
    for (const side of [0, 1])
      onEdges[edges[side]].push({ point: next.length + i, fraction: fractions[side] });
  });
  const rings: number[][] = [];
  for (let first = 0; first < next.length;) {
    let westernmost = first;
    let last = first;
    while (next[last] !== first) if (plan[2 * ++last] < plan[2 * westernmost]) westernmost = last;
    const ring: number[] = [];
    let edge = westernmost;
    do {
      ring.push(edge);
      for (const { point } of onEdges[edge].sort((a, b) => a.fraction - b.fraction)) ring.push(point);
      edge = next[edge];
    } while (edge !== westernmost);
    rings.push(ring);
    first = last + 1;
  }
  return rings;
}

/** For each point, where the boundary goes on to with the filled side on its left: one way, or two at a crossing. */
function waysOn(points: readonly number[], rings: readonly number[][], next: readonly number[]): number[][] {
  const ways: number[][] = Array.from({ length: points.length / 2 }, () => []);
  for (const ring of rings) {
    // Just west of its westernmost point is outside the ring itself, so the other rings decide what is there.
    const [start] = ring;
    const own = new Set(ring);
    const around = next.filter((to, from) => !own.has(from) && isEastOf(points, start, from, to)).length;
    const before = ring.findLast((point) => point < next.length) as number;
    let filledOnLeft = turnOf(points, before, start, next[start]) > 0 === (around % 2 === 0);
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % ring.length];
      if (from >= next.length) filledOnLeft = !filledOnLeft;
      if (filledOnLeft) ways[from].push(to);
      else ways[to].push(from);
    });
  }
  return ways;
}

/** Follows the ways round each filled area, turning left at crossings. Holes come out clockwise. */
function loopsOf(points: readonly number[], ways: number[][]): number[][] {
  const loops: number[][] = [];
  const taken = ways.map((each) => each.map(() => false));
  ways.forEach((firstWays, first) => {
    for (const firstWay of firstWays.keys()) {
      const loop: number[] = [];
      let point = first;
      let way = firstWay;
      while (taken[point][way] === false) {
        taken[point][way] = true;
        loop.push(point);
        const reached = ways[point][way];
        const [one, other] = ways[reached];
        way = Number(
          other !== undefined && turnOf(points, point, reached, other) > turnOf(points, point, reached, one),
        );
        point = reached;
      }
      if (loop.length > 2) loops.push(loop);
    }
  });
  return loops;
}

/** `points` is the plan followed by the crossings. Each area is an outer ring and its holes, as numbers of points. */
export function evenOddAreas(
  plan: readonly number[],
  next: readonly number[],
  crossings: readonly Crossing[],
): { points: number[]; areas: number[][][] } {
  const points = [...plan];
  for (const { edges, fractions } of crossings) {
    for (const axis of [0, 1])
      points.push(lerp(plan[2 * edges[0] + axis], plan[2 * next[edges[0]] + axis], fractions[0]));
  }
  const ways = waysOn(points, ringsWithCrossings(plan, next, crossings), next);
  const loops = loopsOf(points, ways).map((ring) => ({ ring, area: areaOf(points, ring) }));
  const outers = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const areas = outers.map(({ ring }) => [ring]);
  for (const { ring: hole, area } of loops) {
    if (area >= 0) continue;
    // A crossing may be on the outer ring too, but the rings' own points are on one loop each.
    const probe = hole.find((point) => point < next.length) ?? hole[0];
    const holds = ([ring]: number[][]): boolean =>
      ring.filter((from, i) => isEastOf(points, probe, from, ring[(i + 1) % ring.length])).length % 2 === 1;
    areas.find(holds)?.push(hole);
  }
  return { points, areas };
}
