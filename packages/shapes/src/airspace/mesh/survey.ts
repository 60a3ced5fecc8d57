import { toCartesian, type DrawContext, type Position } from '@westerly/core';
import { norm, separation } from '@westerly/core/internal';
import type { Chain } from '../geometry/sides.js';
import { detailWithin } from './detail.js';
import { coarseStations, rimOf, type Rim } from './rim.js';
import { sagOf, stationAt, Surveyor, type HeightsAt } from './surveyor.js';

export interface Site {
  readonly chains: readonly Chain[];
  readonly center: Position;
  readonly closed: boolean;
}

export interface Survey {
  readonly rims: readonly Rim[];
  readonly surveyor: Surveyor;
  /** Whether triangles right across the footprint would sink visibly below the Earth's curve. */
  readonly curved: boolean;
}

/** Metres, when the terrain does not say how fine it is. */
const USUAL_SPACING = 10;

export function groundSpacingOf({ elevation }: DrawContext['globe']): number | undefined {
  return elevation.range[0] === elevation.range[1] ? undefined : (elevation.resolution ?? USUAL_SPACING);
}

/** Divides a footprint's boundaries as finely as the view needs. */
export function surveySite(
  dc: DrawContext,
  site: Site,
  heightsAt: HeightsAt,
  followsGround: boolean,
): Survey {
  const { chains, center, closed } = site;
  const coarse = chains.map((chain) =>
    coarseStations(chain, closed, (location, rise) => stationAt(heightsAt, location, rise)),
  );
  const middle = toCartesian([center[0], center[1]]);
  let [reach, lowest, highest] = [0, Infinity, -Infinity];
  for (const stations of coarse[0]) {
    for (const { point, floor, ceiling } of stations) {
      reach = Math.max(reach, separation(point, middle));
      lowest = Math.min(lowest, floor, ceiling);
      highest = Math.max(highest, ceiling);
    }
  }
  const heart: Position = [center[0], center[1], (lowest + highest) / 2];
  const radius = norm(reach, (highest - lowest) / 2);
  const tolerates = detailWithin(dc, heart, radius);
  const surveyor = new Surveyor({
    heightsAt,
    tolerates,
    eyeAltitude: dc.view.eyePosition[2] ?? 0,
    groundSpacing: followsGround ? groundSpacingOf(dc.globe) : undefined,
  });
  return {
    rims: chains.map((chain, index) => rimOf(chain, coarse[index], closed, surveyor)),
    surveyor,
    curved: closed && !tolerates(sagOf(2 * reach), heart, radius),
  };
}
