import type { Globe } from '@westerly/core';
import { groundHeight } from '@westerly/core/internal';
import type { Airspace } from '@westerly/shapes';
import { volumesOf, type Segment } from '@westerly/shapes/internal';
import type { Work } from '../work.js';

/** A stretch of a path inside one part of an airspace. Distances are metres along the ellipsoid from the start. */
export interface AirspaceCrossing {
  readonly airspace: Airspace;
  readonly startDistance: number;
  readonly endDistance: number;
  /** Its floor and ceiling along the stretch, in metres above the ellipsoid. NaN over unknown ground that they follow. */
  readonly levels: readonly { readonly distance: number; readonly floor: number; readonly ceiling: number }[];
}

/** Metres. Stretches closer than this are one, as on either side of a vertex. */
const SMALLEST_GAP = 0.01;
/** Metres by which a footprint may stray. Only its levels are wanted. */
const ROUGH = 1000;

/** The index of the first point at or past a distance. */
function firstFrom(points: readonly { distance: number }[], distance: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle].distance < distance) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `lengths` are those of the segments, and `points` the ground along them all. */
export function* findCrossings(
  airspaces: readonly Airspace[],
  segments: readonly Segment[],
  lengths: readonly number[],
  points: readonly { distance: number; height: number }[],
  globe: Globe,
): Work<AirspaceCrossing[]> {
  const crossings: AirspaceCrossing[] = [];
  for (const [index, airspace] of airspaces.entries()) {
    for (const volume of volumesOf(airspace)) {
      const find = volume.spanFinder(globe);
      const stretches: [start: number, end: number][] = [];
      let travelled = 0;
      for (const [i, segment] of segments.entries()) {
        for (const [from, to] of find(segment)) {
          const [start, end] = [travelled + from * lengths[i], travelled + to * lengths[i]];
          const last = stretches.at(-1);
          if (last && start <= last[1] + SMALLEST_GAP) last[1] = Math.max(last[1], end);
          else stretches.push([start, end]);
        }
        travelled += lengths[i];
        yield (index + i / segments.length) / airspaces.length;
      }
      if (stretches.length === 0) continue;

      const {
        lowerAltitude,
        upperAltitude,
        lowerTerrainConforming,
        upperTerrainConforming,
        groundReference,
      } = volume.getFootprint(ROUGH);
      const reference = groundReference && groundHeight(globe, groundReference[0], groundReference[1]);
      const followsGround = !groundReference && (lowerTerrainConforming || upperTerrainConforming);
      const levelsAt = (distance: number): AirspaceCrossing['levels'][number] => {
        const ground = reference ?? points[Math.min(firstFrom(points, distance), points.length - 1)].height;
        const floor = lowerAltitude + (lowerTerrainConforming ? ground : 0);
        return { distance, floor, ceiling: upperAltitude + (upperTerrainConforming ? ground : 0) };
      };
      for (const [startDistance, endDistance] of stretches) {
        const between = followsGround
          ? points.slice(firstFrom(points, startDistance), firstFrom(points, endDistance))
          : [];
        const distances = [startDistance, ...between.map(({ distance }) => distance), endDistance];
        crossings.push({ airspace, startDistance, endDistance, levels: distances.map(levelsAt) });
      }
    }
  }
  return crossings.sort((a, b) => a.startDistance - b.startDistance);
}
