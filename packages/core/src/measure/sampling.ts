/** How finely, and how often, a measurement reads the terrain. */
import { groundHeight, type Globe } from '../geo/globe.js';
import type { Position } from '../geo/position.js';

/** The most heights read for one measurement: from memory, and from a model that fetches them. */
export const MOST_SAMPLES = 200_000;
const MOST_FETCHED_SAMPLES = 4096;
/** Metres, for a remote terrain that does not state its own: that of the common worldwide models. */
const USUAL_RESOLUTION = 30;

/** Metres between the terrain's samples. Infinite when nothing is known of them. */
export function resolutionOf({ elevation }: Globe): number {
  return elevation.resolution || (elevation.sampleElevations ? USUAL_RESOLUTION : Infinity);
}

/** The default limit on the samples of an asynchronous measurement. */
export function mostAsyncSamples({ elevation }: Globe): number {
  return elevation.sampleElevations ? MOST_FETCHED_SAMPLES : MOST_SAMPLES;
}

/** The synchronous counterpart of `Globe.sampleElevations`. */
export function knownElevations(globe: Globe, positions: readonly Position[]): number[] {
  return positions.map((position) => groundHeight(globe, position[0], position[1]));
}
