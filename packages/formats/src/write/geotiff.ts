/** Resamples surface images, however they are placed, to one raster in longitude and latitude. */
import type { Renderable, Sector } from '@westerly/core';
import { clamp, outOfRange, sectorFromSpan, sectorWidth, unionOfSectors } from '@westerly/core/internal';
import { SurfaceImage } from '@westerly/shapes';
import { pixelsOf, type Pixels } from '../images.js';
import { messageOf } from '../read/problems.js';
import type { WriteContext } from './context.js';
import { encodeGeoTiff, type GeoRaster } from './encode-geotiff.js';
import { cellsOf, locateIn, type ImageCells } from './image-cells.js';
import { LONGEST_SIDE } from './options.js';

interface Source extends ImageCells {
  readonly pixels: Pixels;
  readonly opacity: number;
  /** Degrees of longitude and latitude that one of its pixels stands for. */
  readonly detail: readonly [east: number, north: number];
}

/** Pixels along a side, unless the caller asks for more or an image has more. */
const USUAL_LONGEST_SIDE = 4096;
/** Samples each way in a pixel that covers several of the image's. */
const MOST_TAPS = 8;

function detailOf({ plane, cells, columns, rows }: ImageCells, { width, height }: Pixels): Source['detail'] {
  const mean = (axis: number): number =>
    cells.reduce((sum, { corners: [a, b, c] }) => {
      const [across, down] = [
        (plane.reach(a, b)[axis] * columns) / width,
        (plane.reach(a, c)[axis] * rows) / height,
      ];
      return sum + Math.hypot(across, down);
    }, 0) / cells.length;
  return [mean(0), mean(1)];
}

/** Adds a bilinear sample to `sum`. Colour is weighted by alpha, so that clear pixels lend no tint. */
function addSample({ width, height, data }: Pixels, u: number, v: number, sum: Float64Array): void {
  const [x, y] = [clamp(u * width - 0.5, 0, width - 1), clamp(v * height - 0.5, 0, height - 1)];
  const [column, row] = [Math.floor(x), Math.floor(y)];
  for (let corner = 0; corner < 4; corner++) {
    const weight = (corner & 1 ? x - column : 1 - x + column) * (corner & 2 ? y - row : 1 - y + row);
    if (weight === 0) continue;
    const at = 4 * ((row + (corner >> 1)) * width + column + (corner & 1));
    const alpha = data[at + 3] * weight;
    for (let channel = 0; channel < 3; channel++) sum[channel] += data[at + channel] * alpha;
    sum[3] += alpha;
  }
}

async function resample(
  source: Source,
  raster: Omit<GeoRaster, 'data'>,
  context: WriteContext,
): Promise<Uint8ClampedArray> {
  const { sector, width, height } = raster;
  const { plane, pixels, columns, rows, detail, opacity } = source;
  const [stepEast, stepSouth] = [sectorWidth(sector) / width, (sector[3] - sector[1]) / height];
  const taps = clamp(Math.round(Math.max(stepEast / detail[0], stepSouth / detail[1])) || 1, 1, MOST_TAPS);
  const [data, sum] = [new Uint8ClampedArray(4 * width * height), new Float64Array(4)];
  const range = (from: number, to: number, count: number): number[] => [
    Math.max(Math.floor(from), 0),
    Math.min(Math.ceil(to), count),
  ];
  // Where a mesh folds, the cell that comes last is on top.
  for (const cell of source.cells) {
    const { span } = cell;
    const [top, bottom] = range(
      (sector[3] - span.north) / stepSouth,
      (sector[3] - span.south) / stepSouth,
      height,
    );
    const nearest = sector[0] + 360 * Math.floor((span.west - sector[0]) / 360);
    for (const west of [nearest, nearest + 360]) {
      const [left, right] = range((span.west - west) / stepEast, (span.east - west) / stepEast, width);
      for (let row = top; row < bottom && left < right; row++) {
        for (let column = left; column < right; column++) {
          const find = (x: number, y: number): ReturnType<typeof locateIn> =>
            locateIn(cell, plane.project(west + (column + x) * stepEast, sector[3] - (row + y) * stepSouth));
          const centre = find(0.5, 0.5);
          if (!centre) continue;
          sum.fill(0);
          for (let tap = 0; tap < taps * taps; tap++) {
            const [across, down] =
              (taps > 1 && find(((tap % taps) + 0.5) / taps, (Math.floor(tap / taps) + 0.5) / taps)) ||
              centre;
            addSample(pixels, (cell.column + across) / columns, (cell.row + down) / rows, sum);
          }
          const at = 4 * (row * width + column);
          for (let channel = 0; channel < 3; channel++) data[at + channel] = sum[channel] / sum[3];
          data[at + 3] = (opacity * sum[3]) / (taps * taps);
        }
        await context.pacer.pause();
      }
    }
  }
  return data;
}

function layOver(below: Uint8ClampedArray, above: Uint8ClampedArray): void {
  for (let at = 0; at < below.length; at += 4) {
    const [top, through] = [above[at + 3], below[at + 3] * (1 - above[at + 3] / 255)];
    if (top === 0) continue;
    for (let i = at; i < at + 3; i++) below[i] = (above[i] * top + below[i] * through) / (top + through);
    below[at + 3] = top + through;
  }
}

async function sourcesOf(shapes: readonly Renderable[], context: WriteContext): Promise<Source[]> {
  const sources: Source[] = [];
  for (const shape of shapes) {
    const note = context.report.about(shape);
    if (!(shape instanceof SurfaceImage)) {
      note('skipped', 'left out, because a GeoTIFF holds only surface images');
      continue;
    }
    try {
      const cells = cellsOf(shape);
      if (!cells || shape.image === undefined) throw new Error('it has no image or no place');
      const pixels = await pixelsOf(shape.image);
      sources.push({ ...cells, pixels, opacity: shape.opacity, detail: detailOf(cells, pixels) });
    } catch (error) {
      note('skipped', `left out, because ${messageOf(error)}`);
    }
  }
  return sources;
}

function sizeFor(
  sector: Sector,
  sources: readonly Source[],
  context: WriteContext,
): { width: number; height: number } {
  const [across, down] = [sectorWidth(sector), sector[3] - sector[1]].map((degrees, axis) =>
    sources.reduce((most, { detail }) => Math.max(most, detail[axis] > 0 ? degrees / detail[axis] : 1), 1),
  );
  const usual = sources.reduce(
    (most, { pixels }) => Math.max(most, pixels.width, pixels.height),
    USUAL_LONGEST_SIDE,
  );
  const { width, height } = context.options;
  const fit = Math.min(Math.min(usual, LONGEST_SIDE) / Math.max(across, down), 1);
  if (fit < 0.999 && width === undefined && height === undefined)
    context.report.about()(
      'approximated',
      'The raster is coarser than the images; set the width option for more detail',
    );
  const scale = width ? width / across : height ? height / down : fit;
  const side = (pixels: number): number => clamp(Math.round(pixels * scale), 1, LONGEST_SIDE);
  return { width: width ?? side(across), height: height ?? side(down) };
}

export async function writeGeoTiff(
  shapes: readonly Renderable[],
  context: WriteContext,
): Promise<Uint8Array<ArrayBuffer>> {
  const sources = await sourcesOf(shapes, context);
  const sector = unionOfSectors(
    sources.flatMap(({ cells }) =>
      cells.map(({ span }) => sectorFromSpan(span.west, span.south, span.east, span.north)),
    ),
  );
  if (!sector || sectorWidth(sector) === 0 || sector[1] === sector[3]) {
    const { message } = outOfRange('shapes', 'a list with a SurfaceImage that covers some ground', shapes);
    throw new RangeError(
      [`${message}.`, ...context.report.warnings.map((warning) => warning.message)].join(' '),
    );
  }
  const raster = { sector, ...sizeFor(sector, sources, context) };
  const data = await resample(sources[0], raster, context);
  for (const source of sources.slice(1)) layOver(data, await resample(source, raster, context));
  return encodeGeoTiff({ ...raster, data });
}
