import type { Position } from '@westerly/core';
import { numberIn, oneOf } from '@westerly/core/internal';
import { TERRAIN_CHECKS, type TerrainOptions } from '../ground/ground.js';

/** What sight lines and viewsheds both accept. */
export interface SightOptions extends TerrainOptions {
  /** What altitudes are measured from. A position without one is on the ground. Default `absolute`. */
  readonly altitudeMode?: 'absolute' | 'relativeToGround';
  /** How far a ray bends, as a share of the Earth's curve: 0.13 for light and 0.25 for radio. Default 0. */
  readonly refraction?: number;
}

/** Metres by which an eye or a target may lie under the ground and still count as on it. */
export const BURIAL = 0.001;

export const SIGHT_CHECKS = {
  ...TERRAIN_CHECKS,
  altitudeMode: oneOf('absolute', 'relativeToGround'),
  refraction: numberIn(-1, 1),
};

/** Metres above the ellipsoid, given the ground's height there. NaN if that is needed and unknown. */
export function altitudeOf(position: Position, ground: number, { altitudeMode }: SightOptions): number {
  if (position[2] === undefined) return ground;
  return altitudeMode === 'relativeToGround' ? ground + position[2] : position[2];
}
