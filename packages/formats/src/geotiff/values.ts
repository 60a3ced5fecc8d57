/** A GeoTIFF's band as numbers. */
import type { GeoTIFFImage } from 'geotiff';
import type { Heights } from '../crs/definition.js';
import type { Properties } from '../feature.js';
import { metresInUnit } from '../raster/length-units.js';
import type { Cells } from '../raster/raster.js';
import type { ReadContext } from '../read/context.js';
import { parseDecimal } from '../text/numbers.js';
import type { Samples } from '../tiff/bands.js';

/** From the metadata that GDAL adds. */
export interface BandMetadata {
  readonly scale: number;
  readonly offset: number;
  readonly unit: string | undefined;
  readonly title: string | undefined;
  readonly thematic: boolean;
}

/** Cells between pauses. */
const BATCH = 1 << 16;
/** The lowest float32, a common marker, is written to any number of digits. */
const LOWEST_FLOAT = -3.4028e38;

export async function metadataOf(image: GeoTIFFImage, band: number): Promise<BandMetadata> {
  const metadata = (await image.getGDALMetadata(band)) ?? {};
  const [scale, offset] = [metadata.SCALE ?? 1, metadata.OFFSET ?? 0].map((value) =>
    parseDecimal(String(value)),
  );
  if (Number.isNaN(scale + offset)) throw new Error('its scale or offset is not a number');
  const [unit, title] = [metadata.UNITTYPE, metadata.DESCRIPTION].map((text) =>
    text ? String(text) : undefined,
  );
  return { scale, offset, unit, title, thematic: metadata.LAYER_TYPE === 'thematic' };
}

/** Whether a stored number is a value. The nodata tag is decimal text, so a float32 matches it only when rounded. */
export function presenceTest(samples: Samples, nodata: number): (stored: number) => boolean {
  const single = samples instanceof Float32Array;
  const marker = single ? Math.fround(nodata) : nodata;
  const floor = single && nodata < LOWEST_FLOAT ? LOWEST_FLOAT : -Infinity;
  return (stored) => stored !== marker && stored > floor && stored < Infinity;
}

/** `covers` are masks and alpha bands, which are zero at holes. Floats may be converted in place. */
export async function toValues(
  samples: Samples,
  nodata: number,
  { scale, offset }: BandMetadata,
  covers: readonly Samples[],
  context: ReadContext,
): Promise<Cells> {
  const fitsSingle =
    (samples instanceof Float32Array || samples.BYTES_PER_ELEMENT <= 2) && scale === 1 && offset === 0;
  const Type = fitsSingle ? Float32Array : Float64Array;
  const values = samples instanceof Type ? samples : new Type(samples.length);
  const isPresent = presenceTest(samples, nodata);
  for (let start = 0; start < values.length; start += BATCH) {
    const end = Math.min(start + BATCH, values.length);
    for (let i = start; i < end; i++) values[i] = isPresent(samples[i]) ? samples[i] * scale + offset : NaN;
    for (const cover of covers) for (let i = start; i < end; i++) if (cover[i] === 0) values[i] = NaN;
    await context.pause();
  }
  return values;
}

/** The keys' word on heights, else the band's unit. */
export async function heightsOf(keys: Properties, unit: string | undefined): Promise<Heights | undefined> {
  const stated = await (await import('../crs/spellings/geokeys.js')).heightsFromGeoKeys(keys);
  const metres = metresInUnit(unit);
  if (metres === undefined || metres === 1 || keys.VerticalUnitsGeoKey !== undefined) return stated;
  return { ...stated, metresPerUnit: metres * Math.sign(stated?.metresPerUnit ?? 1) };
}
