import { fromCartesian, toCartesian, type Position, type Vec3 } from '@westerly/core';
import { add, checkArray, checkNumber, magnitude, scale, wrapLongitude } from '@westerly/core/internal';

/** A shape that can be moved as a whole, keeping its size and its bearing to north. */
export interface Movable {
  /** The point that `moveTo` puts on its target. Undefined for a shape with no positions. */
  readonly referencePosition: Position | undefined;
  moveTo(position: Position): void;
  /** Moves by degrees east and north, and metres up. */
  move(delta: readonly [east: number, north: number, up?: number]): void;
}

/** `Movable.move`, in terms of `moveTo`. A move past a pole comes down the other side. */
export function moveBy(shape: Movable, delta: Parameters<Movable['move']>[0]): void {
  const [east, north, up] = [0, 1, 2].map((i) =>
    checkNumber(`delta[${i}]`, checkArray('delta', delta)[i] ?? (i === 2 ? 0 : undefined)),
  );
  const from = shape.referencePosition;
  if (!from) return;
  const arc = wrapLongitude(from[1] + north);
  const overPole = Math.abs(arc) > 90;
  const longitude = wrapLongitude(from[0] + east + (overPole ? 180 : 0));
  const latitude = overPole ? 180 * Math.sign(arc) - arc : arc;
  shape.moveTo(up === 0 ? [longitude, latitude] : [longitude, latitude, (from[2] ?? 0) + up]);
}

/** The mean of the positions in space, dropped to the ellipsoid. A repeat of the first at the end is not counted. */
export function centerOf(positions: readonly Position[]): Position | undefined {
  if (positions.length === 0) return undefined;
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const distinct =
    positions.length > 1 && first[0] === last[0] && first[1] === last[1] ? positions.slice(1) : positions;
  const sum = distinct.reduce<Vec3>(
    (total, [longitude, latitude]) => add(total, toCartesian([longitude, latitude])),
    [0, 0, 0],
  );
  const mean = scale(sum, 1 / distinct.length);
  // Positions spread evenly round the globe have no centre.
  const [longitude, latitude] = magnitude(mean) < 1e5 ? first : fromCartesian(mean);
  return [longitude, latitude];
}
