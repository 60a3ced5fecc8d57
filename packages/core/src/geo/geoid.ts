import type { Position } from './position.js';

/** Sea level. `loadGeoid` in `westerly/formats` gives EGM96, and an app may bring a national model of its own. */
export interface Geoid {
  /** Metres by which sea level lies above the ellipsoid there. The position's own altitude is not used. */
  heightAt(position: Position): number;
}
