/** SRTM tiles (.hgt): big-endian 16-bit heights over one degree, placed only by the file's name. */
import { quote } from '@westerly/core/internal';
import { WGS84 } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import { withoutFolders } from '../read/files.js';
import { enforce } from '../read/limits.js';
import { ReadError } from '../read/problems.js';
import { addRaster } from './to-grid.js';

const VOID = -32768;

/** The south-west corner. */
function cornerOf(name: string): [west: number, south: number] {
  const [, northOrSouth = '', latitude, eastOrWest = '', longitude] =
    /([NS])(\d\d)_?([EW])(\d{3})/.exec(name.toUpperCase()) ?? [];
  const south = Number(latitude) * (northOrSouth === 'S' ? -1 : 1);
  const west = Number(longitude) * (eastOrWest === 'W' ? -1 : 1);
  if (south >= -90 && south < 90 && west >= -180 && west < 180) return [west, south];
  const problem = `An SRTM tile is placed by its name, such as N46E010.hgt, and ${quote(name)} names no place.`;
  throw new ReadError('ambiguous', problem, { option: 'name' });
}

/** Tiles share their edges, so a side has one sample more than it has steps of whole arc seconds. */
function sizeOf(byteCount: number): [width: number, height: number] {
  // Beyond 50° some tiles have every second column.
  if (byteCount === 2 * 1801 * 3601) return [1801, 3601];
  const side = Math.sqrt(byteCount / 2);
  if (Number.isInteger(side) && side > 1 && (3600 % (side - 1) === 0 || (side - 1) % 3600 === 0))
    return [side, side];
  const problem = `An SRTM tile has 1201 × 1201 or 3601 × 3601 heights, but this has ${byteCount} bytes. It may be cut short.`;
  throw new ReadError('malformed', problem);
}

export async function readSrtm(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const [west, south] = cornerOf(withoutFolders(context.file.name));
  const [width, height] = sizeOf(bytes.length);
  enforce(context.limits, 'cells', width * height);
  context.stage(0.8);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const values = new Float32Array(width * height);
  for (let row = 0; row < height; row++) {
    for (let i = row * width; i < (row + 1) * width; i++) {
      const metres = view.getInt16(2 * i);
      values[i] = metres === VOID ? NaN : metres;
    }
    await context.pause(row / height);
  }
  const transform = [1 / (width - 1), 0, west, 0, -1 / (height - 1), south + 1] as const;
  await addRaster({ width, height, frames: [values], transform, crs: WGS84, categorical: false }, context, {
    unit: 'm',
  });
}
