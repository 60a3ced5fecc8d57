/** The drags of a `PolygonShapeEditor`. Every step is worked out from the state at the start. */
import type { DragSelectEvent, Position, ScreenPoint } from '@westerly/core';
import { carryBetween, norm } from '@westerly/core/internal';
import { gap, minus, plus } from '../locate.js';
import type { Drag } from '../input/gestures.js';
import { isShortcut } from '../input/keys.js';
import { ConformalPlane } from './conformal-plane.js';
import { rotation, scaling } from './matrix.js';
import type { ContourEditorState, Session } from './session.js';
import { screenPointOf, type Target } from './targets.js';

/** CSS pixels. Grabbed nearer than this to an axis, the selection is not scaled across it. */
const SHORTEST_LEVER = 8;

const TRANSFORMS = {
  draw: { state: 'translating', label: 'Move' },
  translate: { state: 'translating', label: 'Move' },
  scale: { state: 'scaling', label: 'Scale' },
  rotate: { state: 'rotating', label: 'Rotate' },
} as const;

/** Gives a drag the editor's state and the history, for as long as it lasts. */
function track(
  session: Session,
  state: ContourEditorState,
  start: ScreenPoint,
  cancel: () => void,
  drag: Drag,
): Drag {
  const release = session.history.hold(cancel);
  const close = (how: 'end' | 'cancel'): void => {
    release();
    session.anchor = session.pivot = undefined;
    drag[how]();
    session.enter('ready');
  };
  session.anchor = session.pointer = start;
  return {
    move(event) {
      session.pointer = event.point;
      drag.move(event);
      if (session.anchor) session.enter(state);
    },
    end: () => close('end'),
    cancel: () => close('cancel'),
  };
}

/** Where the thing that was grabbed now belongs. It keeps its offset from the pointer. */
function follower(
  session: Session,
  grabbed: Position,
  start: ScreenPoint,
): (point: ScreenPoint) => Position | undefined {
  const offset = minus(screenPointOf(session, grabbed) ?? start, start);
  return (point) => {
    const ground = session.wwd.toPosition(plus(point, offset));
    return ground && [ground[0], ground[1]];
  };
}

/** The matrix that takes `from` to `to` by turning or scaling about `center`. */
function matrixFor(
  session: Session,
  center: Position,
  from: Position,
  to: Position,
  even: boolean,
): number[] {
  const plane = new ConformalPlane(center);
  const [[x0, y0], [x1, y1]] = [plane.project(from), plane.project(to)];
  if (session.mode === 'rotate') return rotation(Math.atan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1));
  const lever = SHORTEST_LEVER * session.wwd.view.metresPerPixel(from);
  const factor = (before: number, now: number): number => (Math.abs(before) < lever ? 1 : now / before);
  const overall = factor(norm(x0, y0), norm(x1, y1));
  return even ? scaling(overall, overall) : scaling(factor(x0, x1), factor(y0, y1));
}

export function dragSelection(
  session: Session,
  target: Target,
  event: DragSelectEvent,
  cancel: () => void,
): Drag {
  const { shape } = session;
  if (!target.keys.every((key) => shape.isSelected(key)))
    session.setSelection([...(event.pointerEvent.shiftKey ? shape.selection.keys() : []), ...target.keys]);
  shape.updateSelection();
  const before = shape.graph;
  const { state, label } = TRANSFORMS[session.mode];
  const center = (session.pivot = session.usesCenter ? session.activeCenter : undefined);
  const follow = follower(session, target.position, event.startPoint);
  return track(session, state, event.startPoint, cancel, {
    move({ point, pointerEvent }) {
      const to = follow(point);
      if (!to) return;
      const transform = center
        ? matrixFor(session, center, target.position, to, isShortcut(pointerEvent))
        : carryBetween(target.position, to);
      session.change(() => shape.applyTransformation(transform, { center, relativeTo: 'remembered' }), shape);
    },
    end: () => session.record(label, before, shape),
    cancel: () => session.change(() => (shape.graph = before), shape),
  });
}

export function dragCenter(
  session: Session,
  target: Target,
  event: DragSelectEvent,
  cancel: () => void,
): Drag {
  const before = session.center;
  const follow = follower(session, target.position, event.startPoint);
  return track(session, 'movingCenter', event.startPoint, cancel, {
    move: ({ point }) => void (session.center = follow(point) ?? session.center),
    end() {},
    cancel: () => void (session.center = before),
  });
}

/** With Shift it adds to the selection, or removes if all that it holds is selected already. */
export function dragRegion(session: Session, event: DragSelectEvent, cancel: () => void): Drag {
  const [{ shape }, start, round] = [session, event.startPoint, session.regionMode === 'circle'];
  let end = start;
  const holds = (point: ScreenPoint | undefined): boolean => {
    if (!point) return false;
    if (round) return gap(point, start) <= gap(end, start);
    return (point.x - start.x) * (point.x - end.x) <= 0 && (point.y - start.y) * (point.y - end.y) <= 0;
  };
  return track(session, round ? 'selectingCircle' : 'selectingBox', start, cancel, {
    move: ({ point }) => void (end = point),
    end() {
      const keys = [...shape.nodes].filter(([, at]) => holds(screenPointOf(session, at))).map(([key]) => key);
      if (event.pointerEvent.shiftKey) toggle(session, keys);
      else session.setSelection(keys);
    },
    cancel() {},
  });
}

export function toggle(session: Session, keys: readonly number[]): void {
  const selection = new Set(session.shape.selection.keys());
  const removing = keys.every((key) => selection.has(key));
  for (const key of keys) selection[removing ? 'delete' : 'add'](key);
  session.setSelection(selection);
}
