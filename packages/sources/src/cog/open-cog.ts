/** A Cloud-Optimised GeoTIFF as a pyramid, whose x and y are the full image's columns and rows. */
import type { Sector } from '@westerly/core';
import { sectorFromSpan } from '@westerly/core/internal';
import {
  openTiff,
  type ColorBands,
  type StreamedTiff,
  type StreamedTiffOptions,
} from '@westerly/formats/internal';
import type { Connection } from '../net/connection.js';
import { openRanges } from '../net/ranges.js';
import type { Need } from '../net/scheduler.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { unitSizeIn, type Cells, type Level, type Pyramid } from '../pyramid/pyramid.js';

export interface CogOptions extends StreamedTiffOptions {
  /** Takes the place of the file's own extent. */
  readonly sector?: Sector;
}

export interface Cog {
  readonly tiff: StreamedTiff;
  readonly sector: Sector;
  /** Blocks from all over the coarsest level, to judge the file's values by. */
  survey(need: Need): Promise<ColorBands[]>;
  pyramidOf(decode: (bands: ColorBands) => Cells | Promise<Cells>): Pyramid;
}

/** Cells in the coarsest level, all of which a distant view reads. */
const LARGEST_TOP = 4096 * 4096;
const SURVEYED_BLOCKS = 16;
/** The share of its size by which a raster's curved edge may bulge past the points that its bounds come from. */
const BULGE = 0.02;

/** The reader's errors, as a source's. Those of the connection, and of bad options, stay as they are. */
function asSourceError(error: unknown, address: string | Blob): unknown {
  const { name, code, message } = Object(error) as Partial<Record<string, string>>;
  if (name !== 'ReadError') return error;
  const kind = code === 'malformed' ? 'corrupt' : code === 'limit' ? 'oversized' : 'unsupported';
  return new SourceError(kind, `${shownAddress(address)} cannot be read. ${message}`, { cause: error });
}

function levelsOf({ levels }: StreamedTiff): Level[] {
  return levels.map(({ width, height, blockWidth, blockHeight }) => {
    const scaleX = width / levels[0].width;
    const scaleY = height / levels[0].height;
    // All levels have the same outer edges, which lie half a cell beyond the first centres.
    const offsets = { offsetX: (scaleX - 1) / 2, offsetY: (scaleY - 1) / 2 };
    return { width, height, blockWidth, blockHeight, scaleX, scaleY, ...offsets };
  });
}

function widen([west, south, east, north]: StreamedTiff['footprint']['bounds']): Sector {
  const across = BULGE * (east - west);
  const up = BULGE * (north - south);
  return sectorFromSpan(west - across, south - up, east + across, north + up);
}

export async function openCog(
  address: string | Blob,
  connection: Connection,
  options: CogOptions,
  signal: AbortSignal | undefined,
): Promise<Cog> {
  const ranges = openRanges(address, connection);
  const blame = (error: unknown): never => {
    throw asSourceError(error, address);
  };
  const tiff = await openTiff((offset, length) => ranges.read(offset, length, { signal }), options).catch(
    blame,
  );
  const topIndex = tiff.levels.length - 1;
  const top = tiff.levels[topIndex];
  if (top.width * top.height > LARGEST_TOP) {
    throw new SourceError(
      'unsupported',
      `${shownAddress(address)} has no overview smaller than ${top.width} × ${top.height} cells, which is too ` +
        'many for a distant view. Add overviews with GDAL: gdal_translate -of COG FILE out.tif',
    );
  }

  const readBlock = (
    index: number,
    column: number,
    row: number,
    need: Need,
  ): [Promise<ColorBands>, width: number] => {
    const level = tiff.levels[index];
    const left = column * level.blockWidth;
    const top = row * level.blockHeight;
    const width = Math.min(level.blockWidth, level.width - left);
    const height = Math.min(level.blockHeight, level.height - top);
    const bands = level.read({ left, top, width, height }, (offset, length) =>
      ranges.read(offset, length, need),
    );
    return [bands.catch(blame), width];
  };

  const { bounds, cellSize } = tiff.footprint;
  const ownSector = sectorFromSpan(...bounds);
  return {
    tiff,
    sector: options.sector ?? ownSector,
    survey(need) {
      const across = Math.ceil(top.width / top.blockWidth);
      const count = across * Math.ceil(top.height / top.blockHeight);
      // An odd step does not fall in the same few columns of every row.
      const step = count > SURVEYED_BLOCKS ? Math.ceil(count / SURVEYED_BLOCKS) | 1 : 1;
      const blocks = Array.from({ length: Math.ceil(count / step) }, (_, i) => i * step);
      return Promise.all(
        blocks.map((block) => readBlock(topIndex, block % across, Math.floor(block / across), need)[0]),
      );
    },
    pyramidOf: (decode) => ({
      levels: levelsOf(tiff),
      reach: options.sector ?? widen(bounds),
      unitSize: unitSizeIn(tiff.mapping.toCell, ownSector) || cellSize,
      wraps: tiff.wraps,
      fillsGaps: false,
      hasSmallTop: true,
      locate: tiff.mapping.toCell,
      async loadBlock(level, column, row, need) {
        const [bands, width] = readBlock(level, column, row, need);
        return { width, cells: await decode(await bands) };
      },
    }),
  };
}
