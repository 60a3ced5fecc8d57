import type { ReadContext } from '../read/context.js';
import type { Cells } from './raster.js';

/** What programs put in empty cells, and then fail to declare. */
const MARKERS = [-9999, -32767, -32768, -99999, -999999, -(2 ** 31)];
/** The lowest float32 is one too, written to any number of digits. */
const LOWEST_FLOAT = -3.4e38;
/** Cells between pauses. */
const BATCH = 1 << 18;

async function twoLowest(values: Cells, context: ReadContext): Promise<[lowest: number, next: number]> {
  let lowest = Infinity;
  let next = Infinity;
  for (let start = 0; start < values.length; start += BATCH) {
    const end = Math.min(start + BATCH, values.length);
    for (let i = start; i < end; i++) {
      const value = values[i];
      if (!(value < next) || value === lowest) continue;
      next = Math.max(value, lowest);
      lowest = Math.min(value, lowest);
    }
    await context.pause();
  }
  return [lowest, next];
}

/** Makes holes, in place, of a usual marker that lies far below every other value. The first frame decides. */
export async function clearUnstatedNodata(frames: readonly Cells[], context: ReadContext): Promise<void> {
  const [lowest, next] = await twoLowest(frames[0], context);
  if (!(MARKERS.includes(lowest) || lowest < LOWEST_FLOAT) || next < lowest / 2 || next === Infinity) return;
  context.warnOnce(
    'assumed',
    `Cells of ${lowest} were taken as empty, though the file does not say that they are.`,
  );
  for (const values of frames) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] === lowest) values[i] = NaN;
      if (i % BATCH === 0) await context.pause();
    }
  }
}
