/** What a drag does to a shape. Each step is worked out afresh from the state at the drag's start. */
import { fromCartesian, toCartesian, type Position, type ScreenPoint } from '@westerly/core';
import {
  add,
  carryBetween,
  groundHeight,
  separation,
  subtract,
  survey,
  type SceneView,
} from '@westerly/core/internal';
import type { Place, ShapeDefinition, ShapeState } from '../definition.js';
import { flat } from '../kinds/handles.js';
import type { AnyHandle, Change } from './handle-set.js';
import { heightOfPlace, locateLevel, plus, resolve, verticalThrough } from '../locate.js';
import type { Snap } from './snapper.js';

export interface Step {
  /** Undefined when the pointer is off the globe, or asks for something impossible. */
  readonly change: Change | undefined;
  readonly snap?: Snap;
  /** Degrees clockwise, for a rotation. */
  readonly turn?: number;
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

export function handleMotion(startView: SceneView, handle: AnyHandle): Motion {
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
    return { change: handle.drag(to), snap, turn };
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

/** Moves the whole shape by the point of it that was grabbed, or without one by its centre. */
export function bodyMotion(
  startView: SceneView,
  definition: ShapeDefinition<ShapeState>,
  state: ShapeState,
  grab?: { readonly point: ScreenPoint; readonly position: Position | undefined },
): Motion {
  const center = definition.center(state);
  if (!center) return () => NO_STEP;
  const [longitude, latitude, height = 0] = grab?.position ?? resolve(startView, center);
  const { altitudeMode = 'clampToGround' } = center;
  const ground = altitudeMode === 'absolute' ? 0 : groundHeight(startView.globe, longitude, latitude);
  const level: Place = { position: [longitude, latitude, height - ground], altitudeMode, surfaces: true };
  const start = grab?.point ?? startView.project(startView.toPoint(resolve(startView, level)));
  const grabbed = start && locateLevel(startView, start, level);
  return (view, offset) => {
    const target = grabbed && locateLevel(view, plus(start, offset), level);
    if (!target) return NO_STEP;
    const carry = carryBetween(center.position, centerFor(center.position, grabbed, target));
    return { change: definition.move(state, carry) };
  };
}
