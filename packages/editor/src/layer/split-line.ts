/** Cutting a line into pieces where another meets it. */
import type { Position, Vec3 } from '@westerly/core';
import { separation } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { ArcIndex, arcsThrough, crossingOf, kindsOf } from '@westerly/shapes/internal';
import { groundPoint, nearestAlong, stationOn } from '../edit/along.js';
import { edgeCount, edgeOf, type Line } from '../edit/edges.js';
import { definitionOf, stateOf } from '../registry.js';

/** The kinds whose `positions` are one line. */
const LINES = ['SurfacePolyline', 'Path', 'Curtain', 'Route'];
/** Metres within which places are one. */
const SAME_PLACE = 0.01;

export const isLine = (shape: Shape): boolean => kindsOf(shape).some((kind) => LINES.includes(kind));

/** Where a knife crosses or touches a line, as the index of an edge plus the fraction along it, in order. */
function stationsOf(line: Line, knife: readonly Position[]): number[] {
  const { positions, pathType = 'greatCircle' } = line;
  const blades = new ArcIndex(arcsThrough(knife, false, 'greatCircle').map((arc) => ({ arc })));
  const stations = knife.map((position) => stationOn(line, position, SAME_PLACE));
  for (let index = 0; index < edgeCount(line); index++) {
    const ends = [positions[index], positions[(index + 1) % positions.length]];
    for (const arc of arcsThrough(ends, false, pathType === 'straight' ? 'greatCircle' : pathType)) {
      blades.nearArc(arc, SAME_PLACE, ({ arc: blade }) => {
        if (stationOn({ positions: [blade.from, blade.to] }, ends[0], SAME_PLACE) !== undefined)
          stations.push(index);
        const crossing = crossingOf(arc, blade);
        if (crossing) stations.push(index + nearestAlong(edgeOf(line, index), crossing.point, 0.5).fraction);
      });
    }
  }
  // A cut that is a hair from a vertex is at that vertex.
  const settled = (station: number): number => {
    const vertex = Math.round(station);
    return separation(pointAt(line, station), pointAt(line, vertex)) < SAME_PLACE ? vertex : station;
  };
  return stations
    .filter((station) => station !== undefined)
    .map(settled)
    .sort((a, b) => a - b);
}

function positionAt(line: Line, station: number): Position {
  const index = Math.floor(station) % line.positions.length;
  return Number.isInteger(station) ? line.positions[index] : edgeOf(line, index)(station % 1);
}

const pointAt = (line: Line, station: number): Vec3 => groundPoint(positionAt(line, station));

/** Copies of a shape, one for each stretch of it between the knife's cuts. None if the knife cuts nothing. */
export function splitLine(shape: Shape, knife: readonly Position[]): Shape[] {
  const state = stateOf(shape);
  const [line] = definitionOf(shape).vertices?.(state) ?? [];
  if (!line || edgeCount(line) === 0) return [];
  const count = line.positions.length;
  const cuts = stationsOf(line, knife);
  const all = line.closed
    ? [...cuts, ...cuts.slice(0, 1).map((cut) => cut + count)]
    : [0, ...cuts, count - 1];
  const ends = all.filter(
    (station, i) =>
      i === 0 ||
      station - all[i - 1] > 1 ||
      separation(pointAt(line, station), pointAt(line, all[i - 1])) > SAME_PLACE,
  );
  if (ends.length < 3) return [];

  const { positionColors: colors } = state;
  return ends.slice(1).map((end, i) => {
    const stations = [ends[i]];
    for (let index = Math.floor(ends[i]) + 1; index < end; index++) stations.push(index);
    stations.push(end);
    return Object.assign(shape.clone(), {
      // A ring's last cut is its first, and must be the very same position.
      positions: stations.map((station) =>
        positionAt(line, line.closed && station === all.at(-1) ? all[0] : station),
      ),
      highlighted: false,
      ...(state.closed === true && { closed: false }),
      ...(Array.isArray(colors) && {
        positionColors: stations.map((station) => colors[Math.round(station) % count]),
      }),
    });
  });
}
