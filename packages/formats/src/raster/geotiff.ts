import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { chooseCrs, crsError } from '../crs/crs.js';
import { translateGeoKeys } from '../crs/geokey-tables.js';
import { angularUnit, crsFromGeoKeys, METRES_PER_UNIT, statesCrs } from '../crs/geokeys.js';
import type { Properties } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError } from '../read/problems.js';
import { METRES_PER_FOOT, parseDecimal } from '../text/numbers.js';
import type { Affine, Raster } from './raster.js';
import { DAMAGED, readBand, type Coding } from './tiff-band.js';
import { addRaster } from './to-grid.js';

const PIXEL_IS_POINT = 2;
/** Bits of NewSubfileType. */
const [OVERVIEW, MASK] = [1, 4];
/** Images looked at in one file, whose chain of them may be a circle. */
const MOST_IMAGES = 64;

async function openImages(bytes: Uint8Array): Promise<GeoTIFFImage[]> {
  const whole = bytes.byteLength === bytes.buffer.byteLength;
  const tiff = await fromArrayBuffer((whole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer);
  // Tags that the library loads lazily are read as little-endian, whatever the file's order.
  tiff.parser.eager = true;
  const images = [await tiff.getImage(0)];
  while (images.length < MOST_IMAGES && images[images.length - 1].fileDirectory.nextIFDByteOffset !== 0) {
    images.push(await tiff.getImage(images.length));
  }
  return images;
}

function kindOf(image: GeoTIFFImage): number {
  return Number(image.fileDirectory.getValue('NewSubfileType') ?? 0);
}

function cellCount(image: GeoTIFFImage): number {
  const sides = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  if (!sides.every((side) => Number.isInteger(side) && side > 0)) {
    throw new ReadError('malformed', `${DAMAGED}: it has no width, no height or no bands.`);
  }
  return sides[0] * sides[1];
}

/** The main image, or its largest overview within the limit on cells. */
function chooseImage(images: readonly GeoTIFFImage[], context: ReadContext): GeoTIFFImage {
  const [main] = images;
  if (images.slice(1).some((image) => (kindOf(image) & (OVERVIEW | MASK)) === 0)) {
    context.warn('skipped', 'The GeoTIFF holds several images, and only the first was read.');
  }
  if (cellCount(main) <= context.limits.cells) return main;
  const [overview] = images
    .filter((image) => kindOf(image) === OVERVIEW && cellCount(image) <= context.limits.cells)
    .sort((a, b) => cellCount(b) - cellCount(a));
  if (!overview) enforce(context.limits, 'cells', cellCount(main));
  const size = `${overview.getWidth()} × ${overview.getHeight()}`;
  context.warn(
    'approximated',
    `The GeoTIFF has more cells than limits.cells, so its ${size} overview was read.`,
  );
  return overview;
}

/** For the cells of `image`, which is `main` or an overview of it. `unit` scales the model's coordinates. */
function transformOf(main: GeoTIFFImage, image: GeoTIFFImage, keys: Properties, unit: number): Affine {
  const [matrix, tie, scale] = (['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'] as const).map(
    (tag) => main.fileDirectory.getValue(tag),
  );
  let model: number[];
  if (tie && scale)
    model = [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
  else if (matrix) model = [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  else {
    const problem = tie
      ? 'is placed by control points; warp it first'
      : 'does not say where it lies; save it as a GeoTIFF';
    throw new ReadError('unsupported', `The TIFF ${problem}.`);
  }
  const [a, b, c, d, e, f] = model.map((term) => term * unit);
  const [wider, taller] = [main.getWidth() / image.getWidth(), main.getHeight() / image.getHeight()];
  // The first centre in raster space, whose origin is the first cell's corner or, as PixelIsPoint, its centre.
  const origin = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  const [column, row] = [wider / 2 - origin, taller / 2 - origin];
  return [a * wider, b * taller, c + a * column + b * row, d * wider, e * taller, f + d * column + e * row];
}

/** From the tags that GDAL adds. */
async function codingOf(main: GeoTIFFImage, band: number): Promise<Coding & { unit: string }> {
  const metadata = (await main.getGDALMetadata(band)) ?? {};
  const [scale, offset] = [metadata.SCALE ?? 1, metadata.OFFSET ?? 0].map((value) =>
    parseDecimal(String(value)),
  );
  if (Number.isNaN(scale + offset)) throw new Error('its scale or offset is not a number');
  const nodata = main.fileDirectory.getValue('GDAL_NODATA')?.replaceAll('\0', '');
  return {
    nodata: nodata ? parseDecimal(nodata) : undefined,
    scale,
    offset,
    unit: String(metadata.UNITTYPE ?? ''),
  };
}

async function heightsOf(keys: Properties, unit: string): Promise<Raster['heights']> {
  const system = Number(keys.VerticalCSTypeGeoKey);
  // WGS84 and ETRS89 in three dimensions, and GeoTIFF 1.0's own codes for ellipsoids.
  const ellipsoidal = system === 4979 || system === 4937 || (system > 5000 && system <= 5033);
  let metresPerUnit = METRES_PER_UNIT[Number(keys.VerticalUnitsGeoKey)];
  if (/\b(ft|foot|feet)\b/i.test(unit))
    metresPerUnit ??= /us/i.test(unit) ? METRES_PER_UNIT[9003] : METRES_PER_FOOT;
  if (!metresPerUnit && system > 0) {
    metresPerUnit = (await translateGeoKeys({ VerticalCSTypeGeoKey: system })).conversionParameters.z;
  }
  return { metresPerUnit: metresPerUnit ?? 1, ellipsoidal };
}

function chooseBand(image: GeoTIFFImage, context: ReadContext): number {
  const [bands, { band }] = [image.getSamplesPerPixel(), context.options];
  if (band !== undefined && band > bands)
    throw new RangeError(`band must be from 1 to ${bands}; got ${band}`);
  if (band === undefined && bands > 1) {
    context.warn(
      'assumed',
      `The GeoTIFF has ${bands} bands, and the first was read. Choose with the band option.`,
    );
  }
  return (band ?? 1) - 1;
}

export async function readGeoTiff(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const images = await blameFile(DAMAGED, () => openImages(bytes));
  const [main, image] = [images[0], chooseImage(images, context)];
  const band = chooseBand(image, context);
  const keys: Properties = (await blameFile(DAMAGED, () => main.getGeoKeys())) ?? {};
  const transform = transformOf(main, image, keys, angularUnit(keys));
  const crs = await chooseCrs(statesCrs(keys) ? () => crsFromGeoKeys(keys, context) : undefined, context);
  if (!crs) throw crsError('The GeoTIFF states no coordinate system');
  const coding = await blameFile(DAMAGED, () => codingOf(main, band));

  context.stage(crs.isWgs84 ? 0.85 : 0.4);
  const values = await readBand(image, band, coding, bytes.length, context);
  const [width, height] = [image.getWidth(), image.getHeight()];
  const mask = images.find(
    (other) => kindOf(other) & MASK && other.getWidth() === width && other.getHeight() === height,
  );
  if (mask && cellCount(mask) > 0) {
    const shown = await readBand(mask, 0, { nodata: 0, scale: 1, offset: 0 }, bytes.length, context);
    for (let i = 0; i < values.length; i++) if (Number.isNaN(shown[i])) values[i] = NaN;
  }
  const heights = context.options.terrain ? await heightsOf(keys, coding.unit) : undefined;
  await addRaster({ width, height, values, transform, crs, heights }, context);
}
