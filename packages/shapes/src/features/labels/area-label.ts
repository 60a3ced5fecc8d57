/** Keeps a label inside the part of an area that is in sight. */
import { sectorContains, type Position, type ScreenPoint, type Sector } from '@westerly/core';
import { rectangleAround, type Placer, type SceneView } from '@westerly/core/internal';
import type { SurfaceShape } from '../../surface/surface-shape.js';

/** The canvas is sounded at this many points each way. */
const PROBES = 15;
/** The best places that are tried before giving up. */
const MOST_TRIES = 6;

type Area = Pick<SurfaceShape, 'contains'>;

interface Probe extends ScreenPoint {
  readonly position: Position | undefined;
}

const probesByView = new WeakMap<SceneView, Probe[]>();

function probesOf(view: SceneView): Probe[] {
  let probes = probesByView.get(view);
  if (!probes) {
    probes = Array.from({ length: PROBES ** 2 }, (_, i) => {
      const x = (((i % PROBES) + 0.5) * view.width) / PROBES;
      const y = ((Math.floor(i / PROBES) + 0.5) * view.height) / PROBES;
      return { x, y, position: view.toPosition({ x, y }) };
    });
    probesByView.set(view, probes);
  }
  return probes;
}

/** Positions in the area, from the farthest from its edge and the canvas's to the nearest. */
function placesInSight(shape: Area, sector: Sector, view: SceneView): Position[] {
  const inside: Probe[] = [];
  const outside: Probe[] = [];
  for (const probe of probesOf(view)) {
    const { position } = probe;
    (position && sectorContains(sector, position) && shape.contains(position) ? inside : outside).push(probe);
  }
  const roomAt = ({ x, y }: Probe): number =>
    outside.reduce(
      (least, other) => Math.min(least, Math.hypot(other.x - x, other.y - y)),
      Math.min(x, y, view.width - x, view.height - y),
    );
  const offCenter = ({ x, y }: Probe): number => Math.hypot(x - view.width / 2, y - view.height / 2);
  return inside
    .map((probe) => ({ probe, room: Math.round(roomAt(probe)) }))
    .sort((a, b) => b.room - a.room || offCenter(a.probe) - offCenter(b.probe))
    .slice(0, MOST_TRIES)
    .map(({ probe }) => probe.position as Position);
}

/** Where a position is on the canvas, if a label there would be wholly on it. */
function wholeAt(position: Position, placer: Placer): ScreenPoint | undefined {
  const { view } = placer;
  const point = view.project(view.toPoint(position));
  if (!point) return undefined;
  const { x, y, width, height } = rectangleAround(placer.boxAt(point, 0));
  return x >= 0 && y >= 0 && x + width <= view.width && y + height <= view.height ? point : undefined;
}

/**
 * Takes the area's own label position while that is in sight. Otherwise it keeps its `last` place on the ground
 * for as long as it can, and then moves to the roomiest. Returns the place if it is not the area's own.
 */
export function placeInArea(
  shape: Area,
  { own, sector }: { readonly own: Position; readonly sector: Sector },
  placer: Placer,
  last: Position | undefined,
): Position | undefined {
  const ownPoint = wholeAt(own, placer);
  if (ownPoint && !placer.fits(ownPoint, 0)) return undefined;
  if (ownPoint && placer.put(own, 0)) return undefined;
  const takes = (position: Position): boolean => {
    const point = wholeAt(position, placer);
    return point !== undefined && placer.fits(point, 0) && placer.put(position, 0);
  };
  if (last && shape.contains(last) && takes(last)) return last;
  return placesInSight(shape, sector, placer.view)
    .map(([x, y]): Position => [x, y])
    .find(takes);
}
