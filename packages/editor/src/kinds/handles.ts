/** The handles that several kinds have in common. */
import { destination, type Position } from '@westerly/core';
import { carryBetween, modulo, RADIANS, survey, withAltitudeOf } from '@westerly/core/internal';
import type { ControlPointPurpose, Handle, Place } from '../definition.js';

/** Puts a location at the height where a shape's handles stand. */
export type Level = (location: Position) => Place;

export const onGround: Level = (position) => ({ position });

/** CSS pixels between an altitude handle and the point that it raises. */
export const LIFT = 24;
export const SIZE_DECIMALS = 3;

export const flat = ([longitude, latitude]: Position): Position => [longitude, latitude];

export const normalAzimuth = (degrees: number): number => modulo(degrees, 360);

/** Metres that a position lies ahead of an origin, and to the right, when facing along an azimuth. */
export function offsetFrom(
  origin: Position,
  azimuth: number,
  to: Position,
): { ahead: number; right: number } {
  const line = survey(origin, to);
  const angle = (line.azimuth - azimuth) * RADIANS;
  return { ahead: line.distance * Math.cos(angle), right: line.distance * Math.sin(angle) };
}

export function locationHandle<State>(
  level: Level,
  index: number,
  position: Position,
  set: (position: Position) => Partial<State> | undefined,
): Handle<State> {
  return {
    ...level(position),
    purpose: 'location',
    role: 'location',
    index,
    drag: (to) => set(withAltitudeOf(to, position)),
  };
}

export interface Size<State> {
  readonly purpose: ControlPointPurpose;
  readonly origin: Position;
  readonly azimuth: number;
  /** Metres. */
  readonly value: number;
  /** The handle stands this share of the value from the origin: a half, for a full width. Default 1. */
  readonly share?: number;
  /** Dragging past the origin gives 0, rather than being ignored. */
  readonly mayBeZero?: boolean;
  /** Metres from the origin at which the handle waits while the value is 0. */
  readonly rest?: number;
  set(value: number): Partial<State> | undefined;
}

/** A handle that slides along a line from an origin. */
export function sizeHandle<State>(level: Level, size: Size<State>): Handle<State> {
  const { purpose, origin, azimuth, value, share = 1, rest = 0 } = size;
  return {
    ...level(destination(origin, azimuth, value * share || rest)),
    purpose,
    role: 'size',
    drag(to) {
      const { ahead } = offsetFrom(origin, azimuth, to);
      return ahead > 0 || size.mayBeZero ? size.set(Math.max(ahead, 0) / share) : undefined;
    },
    describe: (format) => format.length(value, SIZE_DECIMALS),
  };
}

export interface Angle<State> {
  /** Default `rotation`. */
  readonly purpose?: ControlPointPurpose;
  readonly pivot: Position;
  readonly azimuth: number;
  /** Metres from the pivot. */
  readonly distance: number;
  /** `turn` is degrees clockwise from where the handle was. */
  set(azimuth: number, turn: number): Partial<State>;
}

/** A handle that swings about a pivot. */
export function angleHandle<State>(level: Level, angle: Angle<State>): Handle<State> {
  const { purpose = 'rotation', pivot, azimuth, distance } = angle;
  return {
    ...level(destination(pivot, azimuth, distance)),
    purpose,
    role: 'angle',
    pivot: purpose === 'rotation' ? level(pivot).position : undefined,
    drag(to) {
      const line = survey(pivot, to);
      return line.distance > 0 ? angle.set(normalAzimuth(line.azimuth), line.azimuth - azimuth) : undefined;
    },
    describe: (format) => format.angle(normalAzimuth(azimuth)),
  };
}

/** The rotation handle of a shape that is turned by carrying its positions round. */
export function turningHandle<State>(
  level: Level,
  arm: Pick<Angle<State>, 'pivot' | 'azimuth' | 'distance'>,
  move: (carry: (position: Position) => Position) => Partial<State>,
): Handle<State> {
  return angleHandle(level, { ...arm, set: (_, turn) => move(carryBetween(arm.pivot, arm.pivot, turn)) });
}

/** The handles of one leg or layer, as handles of the whole. */
export function partHandles<Part, State>(
  handles: readonly Handle<Part>[],
  part: number,
  replace: (change: Partial<Part>) => Partial<State>,
): Handle<State>[] {
  return handles.map((handle) => ({
    ...handle,
    part,
    drag(to) {
      const change = handle.drag(to);
      return change && replace(change);
    },
  }));
}
