/** A GeoTIFF as a picture, or one of its bands through a ramp. */
import { ColorScale, type ColorRamp, type ValueRange } from '@westerly/core';
import { finiteRange, fitRange, lookUpColor, RampTable, readRamp } from '@westerly/core/internal';
import { openCog, type Cog } from '../cog/open-cog.js';
import type { Line } from '../pyramid/feed.js';
import { blendColors, blendValues, nearestCell } from '../pyramid/interpolate.js';
import { DEFAULT_CACHE_BUDGET } from '../pyramid/raster-options.js';
import type { ImageryOptions } from './options.js';
import type { Picture } from './picture.js';
import { warpedImages, type Warp } from './warped-tiles.js';

type Coloring = Pick<Warp, 'pyramid' | 'interpolate' | 'colorOf'> & Pick<Picture, 'colorScale'>;

/** The values that stand for the file's: its stated least and greatest, or else those of its coarsest level. */
async function typicalValues(
  cog: Cog,
  needsSpread: boolean,
  signal?: AbortSignal,
): Promise<ArrayLike<number>> {
  if (cog.tiff.statedRange && !needsSpread) return cog.tiff.statedRange;
  const parts = await Promise.all((await cog.survey({ signal })).map((bands) => cog.tiff.toValues(bands)));
  const values = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    values.set(part, filled);
    filled += part.length;
  }
  return values;
}

async function throughRamp(
  cog: Cog,
  ramp: ColorRamp,
  options: ImageryOptions,
  signal?: AbortSignal,
): Promise<Coloring> {
  const { rampScale = 'linear' } = options;
  const palette = readRamp(ramp);
  // Stops and breaks bring their own values.
  let range: ValueRange | undefined = options.range ?? (palette.knots && [0, 1]);
  if (!range) {
    const values = await typicalValues(cog, rampScale === 'logarithmic', signal);
    range = fitRange(palette, rampScale, values, finiteRange(values) ?? [0, 1]);
  }
  const table = new RampTable(palette, range, rampScale);
  return {
    pyramid: cog.pyramidOf((bands) => cog.tiff.toValues(bands)),
    interpolate: blendValues,
    colorOf: (value) => lookUpColor(table, value),
    colorScale: new ColorScale({ ramp, range, rampScale }),
  };
}

async function asPicture(cog: Cog, { range }: ImageryOptions, signal?: AbortSignal): Promise<Coloring> {
  const { tiff } = cog;
  const stretch = range ?? tiff.stretch ?? tiff.surveyStretch(await cog.survey({ signal }));
  return { pyramid: cog.pyramidOf((bands) => tiff.toColors(bands, stretch)), interpolate: blendColors };
}

export async function openCogPicture(
  address: string | Blob,
  options: ImageryOptions,
  line: Line,
  signal: AbortSignal | undefined,
): Promise<Picture> {
  const { band, ramp, nodata, crs, sector, credit = '', cacheBudget = DEFAULT_CACHE_BUDGET } = options;
  if (options.bands && (band || ramp))
    throw new TypeError('bands makes a picture, so it cannot go with band or ramp');
  if (options.rampScale && !ramp) throw new TypeError('rampScale needs a ramp');
  const bands = band || ramp ? [band ?? 1] : options.bands;
  const cog = await openCog(address, line.connection, { bands, nodata, crs, sector }, signal);
  const { colorScale, ...coloring } = await (ramp
    ? throughRamp(cog, ramp, options, signal)
    : asPicture(cog, options, signal));
  const { resampling = cog.tiff.holdsClasses ? 'nearest' : 'bilinear' } = options;
  const interpolate = resampling === 'nearest' ? nearestCell : coloring.interpolate;
  return {
    images: warpedImages({ ...coloring, interpolate, credit, cacheBudget }, line),
    sector: cog.sector,
    colorScale,
  };
}
