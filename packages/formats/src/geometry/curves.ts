/** The curved types of SQL/MM, as positions along them. */
import { lerp, modulo, RADIANS } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { Unusable } from '../read/problems.js';

/** x and y in the file's own system, then a height and a measure, each NaN or absent if there is none. */
export type Coordinates = number[];

/** A geometry in GeoJSON's form. */
export interface RawGeometry {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometries?: readonly RawGeometry[];
}

/** A chord over this angle falls inside its arc by 0.015% of the radius. */
const STEP = 2 * RADIANS;
const TURN = 2 * Math.PI;

/** The centre of the circle through three positions. Undefined if they are in line. */
function centreOf(start: Coordinates, middle: Coordinates, end: Coordinates): Coordinates | undefined {
  const mx = middle[0] - start[0];
  const my = middle[1] - start[1];
  const ex = end[0] - start[0];
  const ey = end[1] - start[1];
  // A whole circle ends where it starts, and its middle lies opposite.
  if (ex === 0 && ey === 0) return [start[0] + mx / 2, start[1] + my / 2];
  const cross = mx * ey - my * ex;
  const m = mx * mx + my * my;
  const e = ex * ex + ey * ey;
  if (!(Math.abs(cross) > 1e-9 * Math.sqrt(m * e))) return undefined;
  return [start[0] + (ey * m - my * e) / (2 * cross), start[1] + (mx * e - ex * m) / (2 * cross)];
}

/** Adds the positions after `from`, up to `to`. `sign` is 1 for counter-clockwise. */
function sweep(
  line: Coordinates[],
  from: Coordinates,
  to: Coordinates,
  centre: Coordinates,
  sign: number,
): void {
  const [x, y] = centre;
  const radius = Math.hypot(from[0] - x, from[1] - y);
  const start = Math.atan2(from[1] - y, from[0] - x);
  const angle = modulo(sign * (Math.atan2(to[1] - y, to[0] - x) - start), TURN);
  const steps = Math.ceil(angle / STEP);
  for (let step = 1; step < steps; step++) {
    const fraction = step / steps;
    const direction = start + sign * angle * fraction;
    const rest = from.slice(2).map((value, index) => lerp(value, to[index + 2], fraction));
    line.push([x + radius * Math.cos(direction), y + radius * Math.sin(direction), ...rest]);
  }
  line.push(to);
}

/** A circular string, in which each arc is a start, a position on the way and an end. */
export async function strokeArcs(
  positions: readonly Coordinates[],
  context: ReadContext,
): Promise<Coordinates[]> {
  if (positions.length > 0 && positions.length % 2 === 0)
    throw new Unusable('its circular string has an even number of positions');
  const line = positions.slice(0, 1);
  for (let i = 2; i < positions.length; i += 2) {
    const [start, middle, end] = positions.slice(i - 2, i + 1);
    const centre = centreOf(start, middle, end);
    if (centre) {
      const turn =
        (middle[0] - start[0]) * (end[1] - start[1]) - (middle[1] - start[1]) * (end[0] - start[0]);
      sweep(line, start, middle, centre, turn < 0 ? -1 : 1);
      sweep(line, middle, end, centre, turn < 0 ? -1 : 1);
    } else line.push(middle, end);
    enforce(context.limits, 'positions', line.length);
    await context.pause();
  }
  return line;
}

function linesOf(members: readonly RawGeometry[]): Coordinates[][] {
  if (members.some(({ type }) => type !== 'LineString')) throw new Unusable('a part of its curve is no line');
  return members.map(({ coordinates }) => coordinates as Coordinates[]);
}

/** Each piece starts where the last one ends. */
export function compoundCurve(pieces: readonly RawGeometry[]): RawGeometry {
  const coordinates = linesOf(pieces).flatMap((line, index) => (index === 0 ? line : line.slice(1)));
  return { type: 'LineString', coordinates };
}

export function curvePolygon(rings: readonly RawGeometry[]): RawGeometry {
  return { type: 'Polygon', coordinates: linesOf(rings) };
}

export function collection(geometries: readonly RawGeometry[]): RawGeometry {
  return { type: 'GeometryCollection', geometries };
}
