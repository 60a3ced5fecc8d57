import { quote } from '@westerly/core/internal';
import { crsError, WGS84, type Crs } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import type { Layout } from './raster.js';
import { fitsGlobe } from './to-grid.js';

/** For a raster that states no system: WGS84, with a warning, if its numbers can only be degrees. */
export function assumeDegrees(layout: Omit<Layout, 'crs'>, noun: string, context: ReadContext): Crs {
  const { width, height, transform } = layout;
  const [step, , x, , stepDown, y] = transform;
  // Whole units counted from zero are a model's own frame, unless they span the globe.
  const fromZero = x <= step && x >= 0 && (y + stepDown * (height - 1) >= 0 || Math.abs(y) <= step);
  const local = step >= 1 && fromZero && width * step < 360;
  if (local || !fitsGlobe(layout))
    throw crsError(
      `The ${noun} starts at ${quote([x, y])}, which is not in degrees, and it states no coordinate system`,
    );
  context.warnOnce(
    'assumed',
    `The ${noun} states no coordinate system and was taken as WGS84 degrees, which fit it. If not, set the crs option.`,
  );
  return WGS84;
}
