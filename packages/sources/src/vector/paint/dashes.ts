import { METRES_PER_DEGREE, RADIANS } from '@westerly/core/internal';
import { strokeRuns, type LineCoverage } from '@westerly/shapes/internal';
import { latitudeAt } from '../data/grid.js';
import { runsOf } from '../data/runs.js';
import type { TileLayer } from '../data/tile-layer.js';
import type { Projection } from './projection.js';

/** Metres from the first point to each. */
function distancesAlong(points: readonly number[], layer: TileLayer): number[] {
  const metresInUnit = 360 * layer.unit * METRES_PER_DEGREE;
  const distances = [0];
  for (let at = 2; at < points.length; at += 2) {
    const latitude = latitudeAt(layer.worldY((points[at - 1] + points[at + 1]) / 2));
    const units = Math.hypot(points[at] - points[at - 2], points[at + 1] - points[at - 1]);
    distances.push(distances[at / 2 - 1] + units * metresInUnit * Math.cos(latitude * RADIANS));
  }
  return distances;
}

/** Moves the point at `tip` one texel away from its neighbour. Two square ends that only touch leave a faint line. */
function extend(texels: number[], tip: number, inward: number): void {
  const dx = texels[tip] - texels[inward];
  const dy = texels[tip + 1] - texels[inward + 1];
  const length = Math.hypot(dx, dy) || Infinity;
  texels[tip] += dx / length;
  texels[tip + 1] += dy / length;
}

/**
 * A tile does not tell how far a line has come. So the pattern, given in metres, is stretched a little until each
 * run starts and ends in the middle of a dash, and the two halves make one dash across the border.
 */
export function dashFeature(
  coverage: LineCoverage,
  projection: Projection,
  index: number,
  pattern: readonly number[],
): void {
  const { layer, window } = projection;
  const span = { west: window.left, south: window.top, east: window.right, north: window.bottom };
  const period = pattern.reduce((sum, length) => sum + length, 0);
  for (const { points, cutAtStart, cutAtEnd } of runsOf(layer, index, projection.cell)) {
    const metres = distancesAlong(points, layer);
    const length = metres[metres.length - 1];
    const repeats = Math.round(length / period);
    const distances = metres.map((distance) => (distance * repeats * period) / length + pattern[0] / 2);
    const isAt = (dash: readonly number[], at: number, end: number): boolean =>
      Math.abs(dash[at] - points[end]) + Math.abs(dash[at + 1] - points[end + 1]) < 1e-6;
    for (const dash of strokeRuns(
      { points, distances: repeats > 0 ? distances : undefined },
      span,
      pattern,
    )) {
      const texels = projection.project(dash);
      if (cutAtStart && isAt(dash, 0, 0)) extend(texels, 0, 2);
      if (cutAtEnd && isAt(dash, dash.length - 2, points.length - 2))
        extend(texels, texels.length - 2, texels.length - 4);
      coverage.addDash(texels);
    }
  }
}
