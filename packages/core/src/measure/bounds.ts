/** Sectors that hold whole edges, which may bow beyond their ends. */
import { createEdge, type Edge } from '../geo/edge.js';
import { wrapLongitude, type PathType, type Position } from '../geo/position.js';
import { boundingSector, unionOfSectors, type Sector } from '../geo/sector.js';
import { bisect } from '../util/math.js';
import { isBand } from './area.js';
import { flattenRing } from './flat-ring.js';

/** The latitude at which an edge turns from north to south or back. The shortest line does so once at most. */
function turningLatitude(edge: Edge): number | undefined {
  const northward = edge.velocity(0)[1];
  if (northward * edge.velocity(1)[1] >= 0) return undefined;
  return edge.at(bisect((fraction) => edge.velocity(fraction)[1] * northward > 0, 0, 1, 48))[1];
}

function atPole(position: Position): boolean {
  return Math.abs(position[1]) === 90;
}

function edgeSector(from: Position, to: Position, pathType: PathType): Sector {
  const latitudes = [from[1], to[1]];
  let [start, end] = [from[0], to[0]];
  if (pathType !== 'linear' && (atPole(from) || atPole(to))) {
    // The edge follows a meridian, whatever longitude the pole was given.
    start = end = atPole(from) ? to[0] : from[0];
  } else if (pathType === 'greatCircle') {
    latitudes.push(turningLatitude(createEdge(from, to, pathType)) ?? from[1]);
  }
  // The ends are used as given, not as sums, so that the sectors of two edges meet exactly.
  const turn = wrapLongitude(end - start);
  const [west, east] = turn < 0 ? [end, start] : [start, turn === 0 ? start : end];
  return [wrapLongitude(west), Math.min(...latitudes), wrapLongitude(east), Math.max(...latitudes)];
}

/** Undefined for no positions. */
export function pathSector(positions: readonly Position[], pathType: PathType): Sector | undefined {
  const sectors = positions.slice(1).flatMap((to, i) => {
    const staysAtPole = atPole(to) && to[1] === positions[i][1];
    return staysAtPole ? [] : [edgeSector(positions[i], to, pathType)];
  });
  return unionOfSectors(sectors) ?? boundingSector(positions);
}

/** The bounds of all that a ring encloses, a pole included. Undefined for no positions. */
export function ringSector(ring: readonly Position[], pathType: PathType): Sector | undefined {
  const outline = pathSector([...ring, ...ring.slice(0, 1)], pathType);
  if (!outline) return undefined;
  const { holdsSouthPole, holdsNorthPole } = flattenRing(ring, pathType);
  // A pole on the outline itself is not surrounded.
  const surroundsPole = (holdsSouthPole && outline[1] > -90) || (holdsNorthPole && outline[3] < 90);
  if (!surroundsPole && !isBand(ring)) return outline;
  return [-180, holdsSouthPole ? -90 : outline[1], 180, holdsNorthPole ? 90 : outline[3]];
}
