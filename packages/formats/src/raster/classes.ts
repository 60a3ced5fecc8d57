import type { ReadContext } from '../read/context.js';
import type { Raster } from './raster.js';

/** Different values. The largest common legends, of crops, have about 130, but those come with colour tables. */
const MOST_CLASSES = 64;
/** So few different values are classes however they are scattered. */
const FEW_CLASSES = 12;
/** Cells for each value, below which a raster is too small to judge. */
const LEAST_REPEATS = 10;
/** The share of cells that equal those to their left and above, from which values lie in patches. */
const PATCHY = 0.25;

/** The number of classes, if the first frame holds a few whole numbers that repeat as classes do. */
async function countClasses(
  { width, height, frames: [values] }: Raster,
  context: ReadContext,
): Promise<number> {
  const seen = new Set<number>();
  let present = 0;
  let inPatches = 0;
  for (let row = 0; row < height; row++) {
    for (let i = row * width; i < (row + 1) * width; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      present++;
      if (i > 0 && value === values[i - 1]) {
        if (row > 0 && value === values[i - width]) inPatches++;
      } else if (!Number.isInteger(value) || seen.add(value).size > MOST_CLASSES) {
        return 0;
      }
    }
    await context.pause();
  }
  const repeats = seen.size > 1 && present >= LEAST_REPEATS * seen.size;
  return repeats && (seen.size <= FEW_CLASSES || inPatches >= PATCHY * present) ? seen.size : 0;
}

/** The caller's word, else the file's, else a guess that is reported. */
export async function holdsClasses(raster: Raster, context: ReadContext): Promise<boolean> {
  const { resampling, terrain } = context.options;
  if (resampling) return resampling === 'nearest';
  if (terrain) return false;
  if (raster.categorical !== undefined) return raster.categorical;
  const count = await countClasses(raster, context);
  if (count === 0) return false;
  context.warnOnce(
    'assumed',
    `The grid holds only ${count} different whole numbers, which were taken as classes and are not interpolated. If they are amounts, set the resampling option to 'bilinear'.`,
  );
  return true;
}
