/** Adds a picture whose pixels are at hand. */
import { cellMapping } from '../raster/footprint.js';
import { latticeOver } from '../raster/lattice.js';
import type { Layout } from '../raster/raster.js';
import type { ReadContext } from '../read/context.js';
import { addPicture, placeInBounds, placePicture, type Place } from './placement.js';
import { encodePng, type Pixels } from './png.js';

/** A pixel by its index, row by row, with red in the low byte and alpha in the high one. */
export type ColorAt = (index: number) => number;

/** Pixels. Every browser can put a picture of this size on a canvas. */
const LONGEST_SIDE = 16_384;
const MOST_PIXELS = 8192 * 8192;
/** Samples up to which a small picture is resampled more finely than its own pixels. */
const FINE_PIXELS = 1e6;

/** By how much each side is too long to be shown; at most 1 if it is not. */
export function excessOf(width: number, height: number): number {
  return Math.max(width / LONGEST_SIDE, height / LONGEST_SIDE, Math.sqrt((width * height) / MOST_PIXELS));
}

function thinned({ width, height }: Layout, colorAt: ColorAt, context: ReadContext): Pixels {
  const excess = Math.max(excessOf(width, height), 1);
  const [columns, rows] = [width, height].map((side) => Math.max(Math.floor(side / excess), 1));
  if (excess > 1)
    context.warn(
      'approximated',
      `The picture is too large to show, and was reduced to ${columns} × ${rows} pixels.`,
    );
  const readRow = (row: number, colors: Uint32Array): void => {
    const start = Math.floor(((row + 0.5) * height) / rows) * width;
    const step = width / columns;
    for (let i = 0; i < columns; i++) colors[i] = colorAt(start + Math.floor((i + 0.5) * step));
  };
  return { width: columns, height: rows, readRow };
}

/** For maps of the whole world, whose corners lie nowhere. Each pixel spans the step between two samples. */
function resampled(layout: Layout, colorAt: ColorAt): [Pixels, Place] {
  const mapping = cellMapping(layout);
  let lattice = latticeOver(layout, mapping, FINE_PIXELS, MOST_PIXELS);
  const excess = excessOf(lattice.width, lattice.height);
  if (excess > 1)
    lattice = latticeOver(layout, mapping, FINE_PIXELS, (lattice.width * lattice.height) / excess ** 2);
  const { west, north, stepEast } = lattice;
  const width = lattice.width - 1;
  const height = lattice.height - 1;
  const readRow = (row: number, colors: Uint32Array): void => {
    const cells = lattice.cellsOfRow(row + 0.5, 0.5);
    for (let i = 0; i < width; i++) {
      const x = Math.round(cells[2 * i]);
      const y = Math.round(cells[2 * i + 1]);
      colors[i] =
        x >= 0 && x < layout.width && y >= 0 && y < layout.height ? colorAt(y * layout.width + x) : 0;
    }
  };
  return [{ width, height, readRow }, placeInBounds(west, lattice.sector[1], west + width * stepEast, north)];
}

export async function addDecodedPicture(
  layout: Layout,
  colorAt: ColorAt,
  smoothing: boolean,
  context: ReadContext,
): Promise<void> {
  const direct = await placePicture(layout, context);
  const [pixels, place] = direct ? [thinned(layout, colorAt, context), direct] : resampled(layout, colorAt);
  addPicture(
    { bytes: await encodePng(pixels, context), mediaType: 'image/png' },
    { ...place, smoothing },
    context,
  );
}
