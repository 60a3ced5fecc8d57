/** What a drag does to a shape. Each step is worked out afresh from the state at the drag's start. */
import { fromCartesian, toCartesian, type Position, type ScreenPoint } from '@westerly/core';
import {
  add,
  carryBetween,
  groundHeight,
  separation,
  subtract,
  survey,
  type Carry,
  type SceneView,
} from '@westerly/core/internal';
import type { Place, ShapeDefinition, ShapeState } from '../definition.js';
import { flat } from '../kinds/handles.js';
import type { AnyHandle, Change } from './handle-set.js';
import { heightOfPlace, locateLevel, plus, resolve, verticalThrough } from '../locate.js';
import { quickCarry } from './quick-carry.js';
import type { Snap } from './snapper.js';

export interface Step {
  /** Undefined when the pointer is off the globe, or asks for something impossible. */
  readonly change: Change | undefined;
  readonly snap?: Snap;
  /** Degrees clockwise, for a rotation. */
  readonly turn?: number;
  /** Present if `change` is only a close likeness. It gives the change to end the drag with. */
  readonly exactly?: () => Change | undefined;
}

/** `offset` is how far the pointer has come. `snapNear` is missing while snapping is off. */
export type Motion = (
  view: SceneView,
  offset: ScreenPoint,
  snapNear?: (point: ScreenPoint) => Snap | undefined,
) => Step;

const NO_STEP: Step = { change: undefined };
const CORRECTIONS = 8;

function altitudeMotion(startView: SceneView, handle: AnyHandle): Motion {
  const [longitude, latitude, given = 0] = handle.position;
  const base = resolve(startView, handle);
  const datum = heightOfPlace(handle, startView.globe) - given;
  const lowest = Math.min(groundHeight(startView.globe, longitude, latitude), base[2]);
  const start = verticalThrough(startView, base, true)?.foot;
  return (view, offset) => {
    const altitude = start && verticalThrough(view, base, true)?.altitudeAt(plus(start, offset));
    if (altitude === undefined) return NO_STEP;
    return { change: handle.drag([longitude, latitude, Math.max(altitude, lowest) - datum]) };
  };
}

/** `turnQuickly` is for a shape with too many vertices to turn exactly at each step. */
export function handleMotion(
  startView: SceneView,
  handle: AnyHandle,
  turnQuickly?: (carry: Carry) => Change,
): Motion {
  if (handle.role === 'altitude') return altitudeMotion(startView, handle);
  const start = startView.project(startView.toPoint(resolve(startView, handle)));
  const { pivot, position, purpose, role } = handle;
  return (view, offset, snapNear) => {
    if (!start) return NO_STEP;
    const point = plus(start, offset);
    const snap = role === 'location' || role === 'insert' ? snapNear?.(point) : undefined;
    const to: Position | undefined = snap
      ? [snap.position[0], snap.position[1], position[2] ?? 0]
      : locateLevel(view, point, handle);
    if (!to) return NO_STEP;
    const turn =
      pivot && purpose === 'rotation' ? survey(pivot, to).azimuth - survey(pivot, position).azimuth : 0;
    if (!pivot || turn === 0 || !turnQuickly) return { change: handle.drag(to), snap, turn };
    return { change: turnQuickly(quickCarry(pivot, pivot, turn)), turn, exactly: () => handle.drag(to) };
  };
}

/** Where a shape's centre must go so that, with its bearing to north kept, the point `grabbed` lands on `target`. */
export function centerFor(center: Position, grabbed: Position, target: Position): Position {
  const wanted = toCartesian(flat(target));
  let guess = carryBetween(grabbed, target)(flat(center));
  let best = { center: guess, miss: Infinity };
  for (let round = 0; round < CORRECTIONS; round++) {
    const landed = toCartesian(flat(carryBetween(center, guess)(grabbed)));
    const miss = separation(landed, wanted);
    // Beside a pole, a small move swings north about, and the corrections may only make things worse.
    if (miss >= best.miss) break;
    best = { center: guess, miss };
    guess = flat(fromCartesian(add(toCartesian(guess), subtract(wanted, landed))));
  }
  return best.center;
}

/** Where a body was taken hold of. */
export interface Grab {
  readonly point: ScreenPoint;
  readonly position: Position | undefined;
}

/** Follows a body that is moved by the point that was grabbed, or without one by its centre, and gives that centre. */
export function centerMotion(
  startView: SceneView,
  center: Place,
  grab?: Grab,
): (view: SceneView, offset: ScreenPoint) => Position | undefined {
  const [longitude, latitude, height = 0] = grab?.position ?? resolve(startView, center);
  const { altitudeMode = 'clampToGround' } = center;
  const ground = altitudeMode === 'absolute' ? 0 : groundHeight(startView.globe, longitude, latitude);
  const level: Place = { position: [longitude, latitude, height - ground], altitudeMode, surfaces: true };
  const start = grab?.point ?? startView.project(startView.toPoint(resolve(startView, level)));
  const grabbed = start && locateLevel(startView, start, level);
  return (view, offset) => {
    const target = grabbed && locateLevel(view, plus(start, offset), level);
    return target && centerFor(center.position, grabbed, target);
  };
}

/** Moves a whole shape. One that `isLarge` moves exactly only at the end. */
export function bodyMotion(
  startView: SceneView,
  definition: ShapeDefinition<ShapeState>,
  { state, isLarge }: { readonly state: ShapeState; readonly isLarge: boolean },
  grab?: Grab,
): Motion {
  const center = definition.center(state);
  if (!center) return () => NO_STEP;
  const follow = centerMotion(startView, center, grab);
  return (view, offset) => {
    const to = follow(view, offset);
    if (!to) return NO_STEP;
    const exactly = (): Change => definition.move(state, carryBetween(center.position, to));
    if (!isLarge) return { change: exactly() };
    return { change: definition.move(state, quickCarry(center.position, to)), exactly };
  };
}
