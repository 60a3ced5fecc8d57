/** Fills the rims of a footprint with triangles. */
import type { Position, Vec3 } from '@westerly/core';
import {
  addScaled,
  DEGREES,
  EQUATORIAL_RADIUS,
  dot,
  localAxes,
  norm,
  scale,
  separation,
  type Location,
} from '@westerly/core/internal';
import earcut, { deviation, refine } from 'earcut';
import { evenOddAreas, findCrossings, turnOf, type Crossing } from './even-odd.js';
import type { Rim } from './rim.js';
import { stationBetween, type Station, type Surveyor } from './surveyor.js';

/** A flat picture of a footprint. */
export interface Chart {
  /** At its centre. */
  readonly metresPerUnit: number;
  project(station: Station): readonly [x: number, y: number];
}

export interface Cap {
  readonly stations: Station[];
  /** Anticlockwise on the chart. */
  triangles: number[];
  /** The x and y of each station on the chart. */
  readonly plan: number[];
  /** For each station of the rims, the next one round. */
  readonly next: number[];
}

const MOST_STATIONS = 30_000;
const DEEPEST_DIVISION = 32;

/** The stereographic projection, which has no trouble with 180° or the poles, and keeps triangles' shapes. */
export class StereographicChart implements Chart {
  readonly metresPerUnit = 2 * EQUATORIAL_RADIUS;
  readonly #axes: { east: Vec3; north: Vec3; up: Vec3 };

  constructor(center: Position) {
    this.#axes = localAxes(center);
  }

  project({ location }: Station): readonly [number, number] {
    const { up } = localAxes(location);
    const depth = Math.max(1 + dot(up, this.#axes.up), 1e-9);
    return [dot(up, this.#axes.east) / depth, dot(up, this.#axes.north) / depth];
  }

  locate(x: number, y: number): Location {
    const { east, north, up } = this.#axes;
    const normal = addScaled(addScaled(scale(up, 1 - x * x - y * y), east, 2 * x), north, 2 * y);
    return [
      Math.atan2(normal[1], normal[0]) * DEGREES,
      Math.atan2(normal[2], norm(normal[0], normal[1])) * DEGREES,
    ];
  }
}

/** Also says, for each rim, whether the inside is on its left. */
export function planCap(rims: readonly Rim[], chart: Chart): { cap: Cap; leftHanded: boolean[] } {
  const [stations, plan, next]: [Station[], number[], number[]] = [[], [], []];
  const leftHanded = rims.map((rim, index) => {
    const first = stations.length;
    for (let i = 0; i < rim.length - 1; i++) {
      stations.push(rim[i].station);
      plan.push(...chart.project(rim[i].station));
      next.push(i === rim.length - 2 ? first : first + i + 1);
    }
    let area = 0;
    for (let i = first; i < stations.length; i++) area += turnOf(plan, first, i, next[i]);
    return area > 0 === (index === 0);
  });
  return { cap: { stations, triangles: [], plan, next }, leftHanded };
}

export function fillCap(cap: Cap): void {
  const { plan, next } = cap;
  // Earcut drops points in a straight line, which may differ in height. A nudge keeps them.
  const size = plan.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let i = 0; i < plan.length; i++) plan[i] += size * 1e-9 * ((i * i * 0.618034) % 1);
  const crossings = findCrossings(plan, next);
  if (crossings.length > 0) return fillTangledCap(cap, crossings);
  const holes = next.flatMap((after, i) => (after <= i && i + 1 < next.length ? i + 1 : []));
  const triangles = triangulate(plan, holes);
  // The areas fail to add up if a hole lies outside the ring, or within another hole.
  if (holes.length > 0 && deviation(plan, holes, 2, triangles) > 1e-9) return fillTangledCap(cap, []);
  cap.triangles = triangles;
}

function triangulate(plan: readonly number[], holes: number[]): number[] {
  const triangles = earcut(plan, holes);
  let area = 0;
  for (let at = 0; at < triangles.length; at += 3)
    area += turnOf(plan, triangles[at], triangles[at + 1], triangles[at + 2]);
  return area < 0 ? triangles.reverse() : triangles;
}

/** Replaces the rims with those of the areas that the even–odd rule fills, and fills each. */
function fillTangledCap(cap: Cap, crossings: readonly Crossing[]): void {
  const stations = [...cap.stations];
  for (const { edges, fractions } of crossings)
    stations.push(stationBetween(stations[edges[0]], stations[cap.next[edges[0]]], fractions[0]));
  const { points, areas } = evenOddAreas(cap.plan, cap.next, crossings);
  const { plan, next } = cap;
  cap.stations.length = plan.length = next.length = 0;
  for (const rings of areas) {
    const first = next.length;
    const starts: number[] = [];
    for (const ring of rings) {
      const start = next.length;
      starts.push(start - first);
      ring.forEach((point, i) => {
        cap.stations.push(stations[point]);
        plan.push(points[2 * point], points[2 * point + 1]);
        next.push(start + ((i + 1) % ring.length));
      });
    }
    for (const corner of triangulate(plan.slice(2 * first), starts.slice(1)))
      cap.triangles.push(first + corner);
  }
}

/**
 * Halves edges until the cap follows the Earth's curve and the ground. Each edge is judged once, for
 * both of its triangles, and the rims are left as they are, so no cracks open.
 */
export function divideCap(cap: Cap, chart: StereographicChart, surveyor: Surveyor): void {
  const { stations, plan, next } = cap;
  refine(cap.triangles, plan);
  const middles = new Map<number, number | undefined>();
  const middleOf = (a: number, b: number, depth: number): number | undefined => {
    if (next[a] === b || next[b] === a) return undefined;
    const key = Math.min(a, b) * 2 ** 24 + Math.max(a, b);
    if (middles.has(key)) return middles.get(key);
    let index: number | undefined;
    if (depth < DEEPEST_DIVISION && stations.length < next.length + MOST_STATIONS) {
      const [x, y] = [(plan[2 * a] + plan[2 * b]) / 2, (plan[2 * a + 1] + plan[2 * b + 1]) / 2];
      const middle = surveyor.stationAt(chart.locate(x, y), (stations[a].rise + stations[b].rise) / 2);
      if (!surveyor.canJoin(stations[a], middle, stations[b])) {
        index = stations.push(middle) - 1;
        plan.push(x, y);
      }
    }
    middles.set(key, index);
    return index;
  };

  // A round at a time, so that running out of stations leaves the whole cap equally coarse.
  let pending = cap.triangles;
  cap.triangles = [];
  for (let depth = 0; pending.length > 0; depth++) {
    const halves: number[] = [];
    for (let at = 0; at < pending.length; at += 3) {
      let [longest, split] = [-1, undefined as number[] | undefined];
      for (let i = 0; i < 3; i++) {
        const [a, b, c] = [pending[at + i], pending[at + ((i + 1) % 3)], pending[at + ((i + 2) % 3)]];
        const middle = middleOf(a, b, depth);
        if (middle === undefined) continue;
        const length = separation(stations[a].point, stations[b].point);
        if (length > longest) [longest, split] = [length, [a, middle, c, middle, b, c]];
      }
      if (split) halves.push(...split);
      else cap.triangles.push(pending[at], pending[at + 1], pending[at + 2]);
    }
    pending = halves;
  }
}
