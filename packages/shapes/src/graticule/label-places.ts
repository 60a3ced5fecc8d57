/** Where a graticule's labels go in a view. */
import type { LabelLayout, Position, ScreenPoint, ScreenRectangle } from '@westerly/core';
import { clamp, clipSegment, lerp, longitudeNear, type SceneView } from '@westerly/core/internal';
import type { GridCell } from './grid.js';

/** CSS pixels between a label and the canvas's edge. */
const INSET = 3;
/** CSS pixels from the sides, and from the top, at which a cell whose middle is out of sight is named. */
const CORNER = { x: 90, y: 36 };
/** Pixels of depth by which the ground may hide a point that is on it. */
const ON_GROUND = 8;

interface Place {
  readonly position: Position;
  readonly point: ScreenPoint;
  /** Lower is better. */
  readonly rank: number;
}

/** The points at which all of the label is on the canvas. */
function roomFor(layout: LabelLayout): ScreenRectangle {
  const { x, y, width, height } = layout.boundsAt({ x: 0, y: 0 });
  return {
    x: INSET - x,
    y: INSET - y,
    width: layout.view.width - width - 2 * INSET,
    height: layout.view.height - height - 2 * INSET,
  };
}

function project(view: SceneView, position: Position): ScreenPoint | undefined {
  const point = view.toPoint(position);
  return view.isHidden(point, ON_GROUND, false) ? undefined : view.project(point);
}

/**
 * Where a line meets the canvas's edge, the left or the bottom by choice. One that meets no edge, as on a
 * distant globe, is labelled where it passes nearest the middle.
 */
export function placeOnLine(
  runs: readonly (readonly Position[])[],
  layout: LabelLayout,
): Position | undefined {
  const view = layout.view as SceneView;
  const room = roomFor(layout);
  const crossings: Place[] = [];
  let nearest: Place | undefined;
  for (const run of runs) {
    const points = run.map((position) => project(view, position));
    points.forEach((to, i) => {
      const from = points[i - 1];
      // On a map, a line may leave by one side and come back by the other.
      if (!from || !to || Math.abs(to.x - from.x) > view.width / 2) return;
      const inside = clipSegment(from.x, from.y, to.x, to.y, room, 0);
      if (!inside) return;
      const placeAt = (share: number, rankOf: (point: ScreenPoint) => number): Place => {
        const [start, end] = [run[i - 1], run[i]];
        const point = { x: lerp(from.x, to.x, share), y: lerp(from.y, to.y, share) };
        const longitude = lerp(start[0], longitudeNear(end[0], start[0]), share);
        return { position: [longitude, lerp(start[1], end[1], share)], point, rank: rankOf(point) };
      };
      for (const share of inside.filter((each) => each > 0 && each < 1))
        crossings.push(placeAt(share, ({ x, y }) => x / view.width - y / view.height));
      const [across, down] = [to.x - from.x, to.y - from.y];
      const along = (view.width / 2 - from.x) * across + (view.height / 2 - from.y) * down;
      const foot = placeAt(clamp(along / (across ** 2 + down ** 2 || 1), ...inside), ({ x, y }) =>
        Math.hypot(x - view.width / 2, y - view.height / 2),
      );
      if (foot.rank < (nearest?.rank ?? Infinity)) nearest = foot;
    });
  }
  // The far edge would do, but labels that change sides with their neighbours are hard to read.
  const place = crossings.sort((a, b) => a.rank - b.rank).at(0) ?? nearest;
  return place && layout.isFree(layout.boundsAt(place.point)) ? place.position : undefined;
}

const cornersByView = new WeakMap<object, Position[]>();

function cornersOf({ view }: LabelLayout): Position[] {
  let corners = cornersByView.get(view);
  if (!corners) {
    corners = [CORNER.y, view.height - CORNER.y]
      .flatMap((y) => [CORNER.x, view.width - CORNER.x].map((x) => view.toPosition({ x, y })))
      .filter((position) => position !== undefined);
    cornersByView.set(view, corners);
  }
  return corners;
}

/** The middle of a cell or, if that is off the canvas, a corner of the canvas that lies in the cell. */
export function placeInCell(cell: GridCell, layout: LabelLayout): Position | undefined {
  const point = cell.middle && project(layout.view as SceneView, cell.middle);
  if (point && clipSegment(point.x, point.y, point.x, point.y, roomFor(layout), 0)) return cell.middle;
  return cornersOf(layout).find((corner) => cell.contains(corner));
}
