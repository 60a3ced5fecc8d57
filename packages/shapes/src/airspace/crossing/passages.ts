import type { Globe, Position } from '@westerly/core';
import type { Volume } from '../geometry/volume.js';
import type { Segment } from './segments.js';

/** A stretch of a path inside an airspace. Altitudes are metres above the ellipsoid. */
export interface AirspacePassage {
  /** Where the path enters, or its start if that is inside. */
  readonly entry: Position;
  /** Where the path leaves, or its end if that is inside. */
  readonly exit: Position;
  /** Metres along the path from its start, climbs and descents included. */
  readonly entryDistance: number;
  readonly exitDistance: number;
}

/** Metres. Stretches closer than this are one, as where two parts of an airspace touch. */
const SMALLEST_GAP = 0.01;

export function passagesThrough(
  volumes: readonly Volume[],
  segments: readonly Segment[],
  globe: Globe,
): AirspacePassage[] {
  const finders = volumes.map((volume) => volume.spanFinder(globe));
  const passages: AirspacePassage[] = [];
  // Segments are measured only as far as the last that is inside.
  let [measured, travelled] = [0, 0];
  segments.forEach((segment, index) => {
    for (const [from, to] of finders.flatMap((find) => find(segment)).sort((a, b) => a[0] - b[0])) {
      while (measured < index) travelled += segments[measured++].distanceTo(1);
      const entry = { entry: segment.at(from), entryDistance: travelled + segment.distanceTo(from) };
      const exit = { exit: segment.at(to), exitDistance: travelled + segment.distanceTo(to) };
      const last = passages.at(-1);
      if (!last || entry.entryDistance > last.exitDistance + SMALLEST_GAP)
        passages.push({ ...entry, ...exit });
      else if (exit.exitDistance > last.exitDistance) passages[passages.length - 1] = { ...last, ...exit };
    }
  });
  return passages;
}
