import type { Position } from '@westerly/core';
import { createEdge, outlinePaths } from '@westerly/core/internal';
import type { PathType } from '@westerly/core';
import { LocalFrame } from '../ground/local-frame.js';
import type { Work } from '../work.js';

export type Heights = (longitude: number, latitude: number) => number;

/**
 * The plane that best fits the ground along a ring, by least squares, with each metre of the ring counting
 * alike. It is a plane in heights, so it follows the Earth's curve, and a level rim gives a level. It is
 * NaN everywhere if too little of the rim is known to fix it.
 */
export function* fitRimPlane(
  ring: readonly Position[],
  pathType: PathType,
  step: number,
  groundAt: Heights,
): Work<Heights> {
  const frame = new LocalFrame([ring[0][0], ring[0][1]]);
  // Sums, over the metres of the rim, of 1, east (x), north (y), height (z) and their products.
  const sum = { one: 0, x: 0, y: 0, z: 0, xx: 0, xy: 0, yy: 0, xz: 0, yz: 0 };
  const add = ([longitude, latitude]: Position, metres: number): void => {
    const z = groundAt(longitude, latitude);
    if (Number.isNaN(z)) return;
    frame.project(longitude, latitude, 0);
    const { east: x, north: y } = frame;
    sum.one += metres;
    sum.x += metres * x;
    sum.y += metres * y;
    sum.z += metres * z;
    sum.xx += metres * x * x;
    sum.xy += metres * x * y;
    sum.yy += metres * y * y;
    sum.xz += metres * x * z;
    sum.yz += metres * y * z;
  };
  for (const path of outlinePaths(ring, pathType)) {
    for (let i = 1; i < path.length; i++) {
      const edge = createEdge(path[i - 1], path[i], pathType);
      const { length } = edge;
      const parts = Math.ceil(length / step);
      for (let part = 0; part < parts; part++) add(edge.at((part + 0.5) / parts), length / parts);
      yield i / path.length;
    }
  }

  const [x, y, z] = [sum.x / sum.one, sum.y / sum.one, sum.z / sum.one];
  const [xx, xy, yy] = [sum.xx / sum.one - x * x, sum.xy / sum.one - x * y, sum.yy / sum.one - y * y];
  const [xz, yz] = [sum.xz / sum.one - x * z, sum.yz / sum.one - y * z];
  const determinant = xx * yy - xy * xy;
  // Known ground along one straight edge says nothing of the tilt across it.
  if (!(determinant > 1e-8 * (xx + yy) ** 2)) return () => NaN;
  const [riseEast, riseNorth] = [(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant];
  return (longitude, latitude) => {
    frame.project(longitude, latitude, 0);
    return z + riseEast * (frame.east - x) + riseNorth * (frame.north - y);
  };
}
