/** What of a contour lies under a point of the canvas. */
import type { Position, ScreenPoint } from '@westerly/core';
import { clamp } from '@westerly/core/internal';
import { gap } from '../locate.js';
import { ConformalPlane } from './conformal-plane.js';
import type { KeyPair } from './graph.js';
import type { Session } from './session.js';

/** CSS pixels. */
const CENTER_RADIUS = 12;
const EDGE_REACH = 5;
const FINGER_RADIUS = 22;

export type Target =
  | { readonly type: 'node'; readonly keys: readonly [number]; readonly position: Position }
  | { readonly type: 'edge'; readonly keys: KeyPair; readonly position: Position }
  | { readonly type: 'center'; readonly keys: readonly []; readonly position: Position };

/** Where a position lies on the ground, whatever its altitude. */
export const screenPointOf = ({ wwd }: Session, [longitude, latitude]: Position): ScreenPoint | undefined =>
  wwd.toScreen([longitude, latitude]);

export function radiusFor({ nodeRadius }: Session, pointerType?: string): number {
  return pointerType === 'touch' ? Math.max(nodeRadius, FINGER_RADIUS) : nodeRadius;
}

export function distanceOnScreen(session: Session, position: Position, point: ScreenPoint): number {
  const shown = screenPointOf(session, position);
  return shown ? gap(shown, point) : Infinity;
}

function nearestEdge(session: Session, point: ScreenPoint): Target | undefined {
  const ground = session.wwd.toPosition(point);
  if (!ground) return undefined;
  // Geodesics that pass near a plane's origin are straight in it.
  const plane = new ConformalPlane(ground);
  const { shape } = session;
  let best: { keys: KeyPair; x: number; y: number; square: number } | undefined;
  for (const keys of shape.edges) {
    const [[x0, y0], [x1, y1]] = keys.map((key) => plane.project(shape.getNode(key) as Position));
    const [alongX, alongY] = [x1 - x0, y1 - y0];
    const share = clamp(-(x0 * alongX + y0 * alongY) / (alongX ** 2 + alongY ** 2) || 0, 0, 1);
    const [x, y] = [x0 + share * alongX, y0 + share * alongY];
    if (!best || x * x + y * y < best.square) best = { keys, x, y, square: x * x + y * y };
  }
  return best && { type: 'edge', keys: best.keys, position: plane.unproject(best.x, best.y) };
}

/** The nearest node or centre within reach, or else an edge. Drawing heeds nodes alone. */
export function targetAt(session: Session, point: ScreenPoint, pointerType?: string): Target | undefined {
  if (!session.shape.visible) return undefined;
  let [found, least]: [Target | undefined, number] = [undefined, Infinity];
  const consider = (target: Target | undefined, reach: number): void => {
    const distance = target ? distanceOnScreen(session, target.position, point) : Infinity;
    if (distance <= reach && distance < least) [found, least] = [target, distance];
  };
  const radius = radiusFor(session, pointerType);
  const center = session.usesCenter ? session.activeCenter : undefined;
  consider(center && { type: 'center', keys: [], position: center }, Math.max(radius, CENTER_RADIUS));
  for (const [key, position] of session.shape.nodes)
    consider({ type: 'node', keys: [key], position }, radius);
  if (least === Infinity && session.mode !== 'draw')
    consider(nearestEdge(session, point), pointerType === 'touch' ? FINGER_RADIUS / 2 : EDGE_REACH);
  return found;
}
