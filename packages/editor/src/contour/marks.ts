/** What a `PolygonShapeEditor` draws over the contour: the pending edge, the region and the centre. */
import { interpolate, type DrawContext, type Position, type ScreenPoint } from '@westerly/core';
import { lerp } from '@westerly/core/internal';
import { drawRing } from '../drawing.js';
import { gap } from '../locate.js';
import type { GlobeEdge } from './graph.js';
import type { Session } from './session.js';
import { targetAt } from './targets.js';

/** Pieces in a line that has to follow the ground. */
const PIECES = 64;
const MARK_COLOR = '#ffe14d';
const CENTER_COLOR = '#1fc24d';

const shares = (): number[] => Array.from({ length: PIECES + 1 }, (_, i) => i / PIECES);

/** The edge that a click would add, or the span of the drag under way. */
export function editEdgeOf(session: Session): GlobeEdge | undefined {
  const { wwd, shape, state, anchor, pointer } = session;
  if (state === 'ready' || !pointer) return undefined;
  const start = state === 'drawing' ? shape.lastPosition : anchor && wwd.toPosition(anchor);
  const end = (state === 'drawing' && targetAt(session, pointer)?.position) || wwd.toPosition(pointer);
  return start && end && [start, end];
}

function regionOutline(start: ScreenPoint, end: ScreenPoint, round: boolean): ScreenPoint[] {
  const radius = gap(start, end);
  if (round) {
    const angles = shares().map((share) => 2 * Math.PI * share);
    return angles.map((angle) => ({
      x: start.x + radius * Math.cos(angle),
      y: start.y + radius * Math.sin(angle),
    }));
  }
  const corners = [start, { x: end.x, y: start.y }, end, { x: start.x, y: end.y }, start];
  return shares().map((share) => {
    const side = Math.min(Math.floor(4 * share), 3);
    const [from, to] = [corners[side], corners[side + 1]];
    return { x: lerp(from.x, to.x, 4 * share - side), y: lerp(from.y, to.y, 4 * share - side) };
  });
}

/** Dashes on a dark line, to read over any map. It breaks where a position is missing. */
function drawDashes(dc: DrawContext, course: readonly (Position | undefined)[]): void {
  const runs: Position[][] = [[]];
  for (const position of course) {
    if (position) runs[runs.length - 1].push(position);
    else runs.push([]);
  }
  for (const positions of runs.filter((run) => run.length > 1)) {
    const line = { positions, altitudeMode: 'clampToGround' } as const;
    dc.drawLine({ ...line, color: '#10151c', width: 3.5 });
    dc.drawLine({ ...line, color: MARK_COLOR, width: 2, dashes: [6, 4] });
  }
}

export function drawMarks(dc: DrawContext, session: Session): void {
  const { shape, state, anchor, pointer } = session;
  dc.watch(shape);
  if (!shape.visible) return;
  const onGround = ([longitude, latitude]: Position): Position => [
    longitude,
    latitude,
    dc.groundHeight(longitude, latitude),
  ];
  if (state === 'drawing') {
    // The pointer's end of the edge is fixed to the canvas, so it depends on the view.
    const edge = dc.view.visibleSector && editEdgeOf(session);
    if (edge)
      drawDashes(
        dc,
        shares().map((share) => interpolate(edge[0], edge[1], share)),
      );
    if (shape.lastPosition)
      drawRing(dc, onGround(shape.lastPosition), Math.max(2 * session.nodeRadius, 8), MARK_COLOR);
  }
  if (anchor && pointer && state.startsWith('selecting')) {
    const outline = regionOutline(anchor, pointer, state === 'selectingCircle');
    drawDashes(
      dc,
      outline.map((point) => dc.view.toPosition(point)),
    );
  }
  const center = session.usesCenter ? session.activeCenter : undefined;
  if (!center) return;
  drawRing(dc, onGround(center), 22, CENTER_COLOR);
  dc.drawPoints({ positions: [onGround(center)], color: CENTER_COLOR, size: 6, onTop: true });
}
