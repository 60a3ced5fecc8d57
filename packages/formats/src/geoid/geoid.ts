import type { Geoid } from '@westerly/core';
import { checkPosition } from '@westerly/core/internal';

/** `Geoid.heightAt` without checks or allocation, for inner loops. */
export type SeaLevel = (longitude: number, latitude: number) => number;

let loading: Promise<SeaLevel> | undefined;

/** The model is large, so it loads with the first height that needs it. */
export function loadSeaLevel(): Promise<SeaLevel> {
  loading ??= import('./decode.js').then(
    ({ decodeGeoid }) => decodeGeoid(),
    (error: unknown) => {
      // The connection may be back next time.
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

/**
 * Loads EGM96, the model of sea level that GPS receivers, SRTM and KML use.
 *
 * @example
 * const geoid = await loadGeoid();
 * const summit: Position = [6.8652, 45.8326];
 * const aboveEllipsoid = 4806 + geoid.heightAt(summit);
 */
export async function loadGeoid(): Promise<Geoid> {
  const seaLevel = await loadSeaLevel();
  return {
    heightAt: (position) => {
      const [longitude, latitude] = checkPosition('position', position);
      return seaLevel(longitude, latitude);
    },
  };
}
