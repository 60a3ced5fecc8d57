import { toCartesian, type Position } from '@westerly/core';
import {
  DEGREES,
  FLATTENING,
  localAxes,
  meridianRadius,
  normalRadius,
  RADIANS,
  writeCartesian,
  type Carry,
} from '@westerly/core/internal';
import { flat } from '../kinds/handles.js';

/** The tangent of a latitude is this many times z over the distance from the axis. */
const STEEPENING = 1 / (1 - FLATTENING) ** 2;

/**
 * Nearly `carryBetween`, with distances from `from` multiplied by `factor`. It moves positions as one rigid
 * body in space and solves no geodesic, so it stands in for the exact move while a drag is under way.
 */
export function quickCarry(from: Position, to: Position, turn = 0, factor = 1): Carry {
  const [startX, startY, startZ] = toCartesian(flat(from));
  const [endX, endY, endZ] = toCartesian(flat(to));
  const old = localAxes(from);
  const now = localAxes(to);
  const sine = Math.sin(turn * RADIANS);
  const cosine = Math.cos(turn * RADIANS);
  const radius = Math.sqrt(normalRadius(from[1]) * meridianRadius(from[1]));
  const point = new Float64Array(3);
  return (position) => {
    writeCartesian(position[0], position[1], 0, point, 0);
    const dx = point[0] - startX;
    const dy = point[1] - startY;
    const dz = point[2] - startZ;
    const right = dx * old.east[0] + dy * old.east[1];
    const ahead = dx * old.north[0] + dy * old.north[1] + dz * old.north[2];
    let up = dx * old.up[0] + dy * old.up[1] + dz * old.up[2];
    let east = right * cosine + ahead * sine;
    let north = ahead * cosine - right * sine;
    const level = factor === 1 ? 0 : Math.sqrt(east * east + north * north);
    if (level > 0) {
      // Distances along the ground are angles at the centre of the sphere that fits best here.
      const angle = factor * Math.atan2(level, radius + up);
      const stretch = (radius * Math.sin(angle)) / level;
      east *= stretch;
      north *= stretch;
      up = radius * (Math.cos(angle) - 1);
    }
    const x = endX + east * now.east[0] + north * now.north[0] + up * now.up[0];
    const y = endY + east * now.east[1] + north * now.north[1] + up * now.up[1];
    const z = endZ + north * now.north[2] + up * now.up[2];
    const longitude = Math.atan2(y, x) * DEGREES;
    const latitude = Math.atan((STEEPENING * z) / Math.sqrt(x * x + y * y)) * DEGREES;
    return position.length > 2 ? [longitude, latitude, position[2]] : [longitude, latitude];
  };
}
