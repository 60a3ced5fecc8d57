import type { Position } from '@westerly/core';
import {
  Placemark,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  type Shape,
  type ShapeOptions,
} from '@westerly/shapes';
import type { SnapLine } from '@westerly/shapes/internal';
import { positionAt } from '../data/grid.js';
import { LINE, POINT } from '../data/tile-layer.js';
import type { Chain, Vertex } from './stitch.js';

type Ring = readonly Vertex[];

/** What is straight in a tile. */
const PATH_TYPE = 'rhumbLine';

/** An edge of half the world or more gets points along it, or it would go the other way round. */
export function positionsOf({ vertices, closed }: Chain): Position[] {
  return vertices.flatMap(({ x, y }, i) => {
    const next = vertices[i + 1] ?? vertices[closed ? 0 : i];
    const shares = Math.abs(next.x - x) < 0.5 ? [0] : [0, 1 / 3, 2 / 3];
    return shares.map((share) => positionAt(x + (next.x - x) * share, y + (next.y - y) * share));
  });
}

function signedArea(ring: Ring): number {
  const [origin] = ring;
  return ring.reduce((sum, { x, y }, i) => {
    const next = ring[(i + 1) % ring.length];
    return sum + ((x - origin.x) * (next.y - origin.y) - (next.x - origin.x) * (y - origin.y)) / 2;
  }, 0);
}

function contains(ring: Ring, { x, y }: Vertex): boolean {
  let inside = false;
  for (let i = 0, last = ring.length - 1; i < ring.length; last = i++) {
    const from = ring[last];
    const to = ring[i];
    if (from.y <= y !== to.y <= y && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x))
      inside = !inside;
  }
  return inside;
}

/** The largest ring is a shell, and tells which way shells run. A hole goes to the smallest shell round it. */
function nest(chains: readonly Chain[]): Chain[][] {
  const rings = chains
    .map((chain) => ({ chain, area: signedArea(chain.vertices) }))
    .filter(({ area }) => area !== 0)
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const polygons: Chain[][] = [];
  for (const { chain, area } of rings) {
    // A hole may touch its shell at a vertex, so two are tried.
    const isRound = ([shell]: Chain[]): boolean =>
      chain.vertices.slice(0, 2).some((vertex) => contains(shell.vertices, vertex));
    const polygon = area * rings[0].area < 0 ? polygons.findLast(isRound) : undefined;
    if (polygon) polygon.push(chain);
    else polygons.push([chain]);
  }
  return polygons;
}

export function shapesOf(chains: readonly Chain[], type: number, options: ShapeOptions): Shape[] {
  if (type === POINT)
    return chains.map((chain) => new Placemark({ ...options, position: positionsOf(chain)[0] }));
  const surface = { ...options, pathType: PATH_TYPE } as const;
  if (type === LINE)
    return chains.map((chain) => new SurfacePolyline({ ...surface, positions: positionsOf(chain) }));
  const polygons = nest(chains).map((rings) => rings.map(positionsOf));
  if (polygons.length > 1) return [new SurfaceMultiPolygon({ ...surface, polygons })];
  return polygons.map((boundaries) => new SurfacePolygon({ ...surface, boundaries }));
}

export function snapLineOf(chain: Chain): SnapLine {
  const corners = chain.vertices.filter(({ isCut }) => !isCut).map(({ x, y }) => positionAt(x, y));
  return { positions: positionsOf(chain), closed: chain.closed, pathType: PATH_TYPE, corners };
}
