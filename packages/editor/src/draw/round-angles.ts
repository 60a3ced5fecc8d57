/** Holding the next edge of a drawing to a right angle or a round bearing. */
import { azimuthBetween, destination, distanceBetween, type Position } from '@westerly/core';
import { RADIANS, wrapLongitude } from '@westerly/core/internal';
import { flat, normalAzimuth, offsetFrom } from '../kinds/handles.js';

/** The path types along which a bearing can be followed. */
export type Course = 'greatCircle' | 'rhumbLine';

/** Degrees between round bearings. */
const BEARING_STEP = 15;

const roundTo = (value: number, step: number): number => Math.round(value / step) * step;

/**
 * The position near `target` that is at a right angle to the last edge, or else on a round bearing from the last
 * point. On a ring, it is drawn by up to `reach` metres to where the closing edge makes a right angle too.
 */
export function roundedTarget(
  points: readonly Position[],
  target: Position,
  { course, closed, reach }: { course: Course; closed: boolean; reach: number },
): Position {
  const last = flat(points[points.length - 1]);
  const previous = points.at(-2);
  const aimed = azimuthBetween(last, target, course);
  const back = previous && azimuthBetween(last, previous, course);
  const square = back === undefined ? undefined : back + roundTo(aimed - back, 90);
  const isSquare = square !== undefined && Math.abs(wrapLongitude(aimed - square)) <= BEARING_STEP / 2;
  const bearing = normalAzimuth(isSquare ? square : roundTo(aimed, BEARING_STEP));

  const distance = distanceBetween(last, flat(target), course) * Math.cos((aimed - bearing) * RADIANS);
  const abreast = closed && points.length > 2 ? offsetFrom(last, bearing, points[0]).ahead : Infinity;
  const closes = abreast > reach && Math.abs(abreast - distance) <= reach;
  return destination(last, bearing, closes ? abreast : distance, course);
}
