import { meridianRadius, normalRadius } from '../geo/ellipsoid.js';

/** How many times longer a step is at `height` metres than the step below it on the ellipsoid. */
export function stretchAt(latitude: number, height: number): readonly [east: number, north: number] {
  return [1 + height / normalRadius(latitude), 1 + height / meridianRadius(latitude)];
}
