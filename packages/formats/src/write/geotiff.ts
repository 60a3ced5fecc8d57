/** Resamples surface images, however they are placed, to one raster in longitude and latitude. */
import type { Renderable, Sector } from '@westerly/core';
import {
  clamp,
  lerp,
  outOfRange,
  sectorFromSpan,
  sectorWidth,
  unionOfSectors,
} from '@westerly/core/internal';
import { SurfaceImage } from '@westerly/shapes';
import { ImagePoint, placementOf, type ImagePlacement } from '@westerly/shapes/internal';
import { pixelsOf, type Pixels } from '../images.js';
import { messageOf } from '../read/problems.js';
import type { WriteContext } from './context.js';
import { encodeGeoTiff, type GeoRaster } from './encode-geotiff.js';
import { LONGEST_SIDE } from './options.js';

interface Source {
  readonly placement: ImagePlacement;
  readonly sector: Sector;
  readonly pixels: Pixels;
  readonly opacity: number;
  /** Degrees of longitude and latitude that one of its pixels stands for. */
  readonly detail: readonly [east: number, north: number];
}

/** Pixels along a side, unless the caller asks for more or an image has more. */
const USUAL_LONGEST_SIDE = 4096;
/** Samples each way in a pixel that covers several of the image's. */
const MOST_TAPS = 8;

/** Places each way at which an image's scale is read. */
const SCALE_SAMPLES = 24;

function sectorOf(placement: ImagePlacement): Sector {
  const { west, south, east, north } = placement.span;
  // Near a pole the span is the whole cap, however little of it the image covers.
  return east - west < 360 ? sectorFromSpan(west, south, east, north) : placement.toOutline().sector;
}

/** The median over the image, which a pole within it does not upset. */
function detailOf(placement: ImagePlacement, sector: Sector, { width, height }: Pixels): Source['detail'] {
  const [east, north, point] = [[] as number[], [] as number[], new ImagePoint()];
  const share = (step: number): number => ((step % SCALE_SAMPLES) + 0.5) / SCALE_SAMPLES;
  for (let i = 0; i < SCALE_SAMPLES ** 2; i++) {
    const latitude = lerp(sector[1], sector[3], share(Math.floor(i / SCALE_SAMPLES)));
    if (!placement.locate(sector[0] + sectorWidth(sector) * share(i), latitude, point)) continue;
    east.push(1 / Math.hypot(point.uAcross * width, point.vAcross * height));
    north.push(1 / Math.hypot(point.uDown * width, point.vDown * height));
  }
  const median = (values: number[]): number | undefined => values.sort((a, b) => a - b)[values.length >> 1];
  return [median(east) ?? sectorWidth(sector) / width, median(north) ?? (sector[3] - sector[1]) / height];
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
  const { placement, pixels, detail, opacity } = source;
  const [stepEast, stepSouth] = [sectorWidth(sector) / width, (sector[3] - sector[1]) / height];
  const taps = clamp(Math.round(Math.max(stepEast / detail[0], stepSouth / detail[1])) || 1, 1, MOST_TAPS);
  const [data, sum] = [new Uint8ClampedArray(4 * width * height), new Float64Array(4)];
  const point = new ImagePoint();
  const covers = (x: number, y: number): boolean =>
    placement.locate(sector[0] + x * stepEast, sector[3] - y * stepSouth, point);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (!covers(column + 0.5, row + 0.5)) continue;
      const { u, v } = point;
      sum.fill(0);
      for (let tap = 0; tap < taps * taps; tap++) {
        const inside =
          taps > 1 &&
          covers(column + ((tap % taps) + 0.5) / taps, row + (Math.floor(tap / taps) + 0.5) / taps);
        addSample(pixels, inside ? point.u : u, inside ? point.v : v, sum);
      }
      const at = 4 * (row * width + column);
      for (let channel = 0; channel < 3; channel++) data[at + channel] = sum[channel] / sum[3];
      data[at + 3] = (opacity * sum[3]) / (taps * taps);
    }
    await context.pacer.pause();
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
      const placement = placementOf(shape);
      if (!placement || shape.image === undefined) throw new Error('it has no image or no place');
      const pixels = await pixelsOf(shape.image);
      const sector = sectorOf(placement);
      sources.push({
        placement,
        sector,
        pixels,
        opacity: shape.opacity,
        detail: detailOf(placement, sector, pixels),
      });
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
  const sector = unionOfSectors(sources.map((source) => source.sector));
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
