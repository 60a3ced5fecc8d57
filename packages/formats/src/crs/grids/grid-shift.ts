/** Shifts a datum by the grids that the caller gave. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../../read/context.js';
import { enforce } from '../../read/limits.js';
import type { GridFile } from '../../read/options.js';
import { ReadError } from '../../read/problems.js';
import { parametricShift, type DatumShift } from '../compute/datum-shift.js';
import type { Pair } from '../crs.js';
import { NotUnderstood, sameEllipsoid, WGS84_DATUM, type Definition } from '../definition.js';
import { readNtv2 } from './ntv2.js';
import { offsetIn, type Patch, type ShiftGrid } from './shift-grid.js';

async function bytesOf(file: GridFile, context: ReadContext): Promise<Uint8Array> {
  enforce(context.limits, 'bytes', 'size' in file ? file.size : file.byteLength);
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  return new Uint8Array('size' in file ? await file.arrayBuffer() : file);
}

async function loadGrid(file: GridFile, context: ReadContext): Promise<ShiftGrid> {
  const bytes = await bytesOf(file, context);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  try {
    if (start === 'NUM_OREC') return await readNtv2(bytes);
    if (/^(II|MM)/.test(start)) return await (await import('./tiff-grid.js')).readTiffGrid(bytes, context);
    throw new NotUnderstood('it is neither binary NTv2 (.gsb) nor GeoTIFF');
  } catch (cause) {
    const isDamaged = cause instanceof ReadError && cause.code !== 'limit';
    if (!(cause instanceof NotUnderstood || isDamaged)) throw cause;
    const problem = cause.message.replace(/\.$/, '');
    throw new ReadError('malformed', `The datum grid cannot be used: ${problem}.`, {
      option: 'datumGrid',
      cause,
    });
  }
}

/** `fallback` serves where no grid reaches, and alone if none suits the datum. */
export async function gridShift(
  definition: Definition,
  fallback: DatumShift | undefined,
  context: ReadContext,
): Promise<DatumShift | undefined> {
  const { name, datum } = definition;
  const steps: { patch: Patch; onward: DatumShift | undefined }[] = [];
  for (const file of [context.options.datumGrid ?? []].flat()) {
    const { patches, source, target } = await loadGrid(file, context);
    if (datum === WGS84_DATUM || (source && !sameEllipsoid(source, datum.ellipsoid))) continue;
    const onward = target && parametricShift({ name: target.name, datum: target, unit: 1 }, context);
    // A finer patch lies within a coarser one, and overrules it.
    for (const patch of patches.toSorted((one, other) => one.stepEast - other.stepEast))
      steps.push({ patch, onward });
  }
  if (steps.length === 0) {
    context.warnOnce(
      'ignored',
      `The datum grid was not used, because it does not start from the datum of ${quote(name)}.`,
    );
    return fallback;
  }

  const byGrid = (longitude: number, latitude: number): Pair | undefined => {
    for (const { patch, onward } of steps) {
      const offset = offsetIn(patch, longitude, latitude);
      if (!offset) continue;
      const moved: Pair = [longitude + offset[0], latitude + offset[1]];
      return onward ? onward.toWgs84(...moved) : moved;
    }
    return undefined;
  };
  return {
    toWgs84: (longitude, latitude) => {
      const moved = byGrid(longitude, latitude);
      if (moved) return moved;
      context.warnOnce(
        'approximated',
        'Some positions lie outside the datum grid, and were converted without it.',
      );
      return fallback?.toWgs84(longitude, latitude) ?? [longitude, latitude];
    },
    fromWgs84: (longitude, latitude) => {
      // Offsets change so slowly that two corrections reach a millimetre.
      let guess: Pair = fallback?.fromWgs84(longitude, latitude) ?? [longitude, latitude];
      for (let i = 0; i < 2; i++) {
        const moved = byGrid(...guess);
        if (moved) guess = [guess[0] + longitude - moved[0], guess[1] + latitude - moved[1]];
      }
      return guess;
    },
  };
}
