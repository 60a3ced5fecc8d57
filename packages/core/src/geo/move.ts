import { survey, travel } from './edge.js';
import { withAltitudeOf, wrapLongitude, type Position } from './position.js';

/** Carries a position along with a moving shape. Its altitude stays. */
export type Carry = (position: Position) => Position;

/**
 * The move that takes `from` to `to` and turns `turn` degrees clockwise about it. Every position keeps
 * its distance and azimuth from the reference, so a shape keeps its size and its bearing to north.
 */
export function carryBetween(from: Position, to: Position, turn = 0): Carry {
  if (turn === 0 && from[1] === to[1]) {
    // Along a parallel the ellipsoid is the same everywhere, so this is exact.
    const shift = to[0] - from[0];
    return (position) => withAltitudeOf([wrapLongitude(position[0] + shift), position[1]], position);
  }
  return (position) => {
    const { distance, azimuth } = survey(from, position);
    return withAltitudeOf(distance === 0 ? to : travel(to, azimuth + turn, distance).location, position);
  };
}
