/** A GeoTIFF that stays where it is, and is read a block of one overview at a time. */
import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import type { Heights } from '../crs/definition.js';
import type { Properties } from '../feature.js';
import {
  cellMapping,
  checkTransform,
  footprintOf,
  type CellMapping,
  type RasterFootprint,
} from '../raster/footprint.js';
import type { Layout } from '../raster/raster.js';
import { clearUnstatedNodata } from '../raster/unstated-nodata.js';
import { ReadContext } from '../read/context.js';
import { blameFile, ReadError } from '../read/problems.js';
import { bandReader, nodataOf, type BandReader, type CellWindow } from '../tiff/bands.js';
import { cellCount, DAMAGED, listImages } from '../tiff/images.js';
import { colorsOf, plainStretch, surveyStretch, type ColorBands, type Stretch } from './colors.js';
import { contentsOf, kindOf, maskOf, MOST_IMAGES, OVERVIEW, type Contents } from './contents.js';
import { layoutOf } from './layout.js';
import { blockSource, tagSource, type ReadRange } from './ranges.js';
import { heightsOf, metadataOf, toValues, type BandMetadata } from './values.js';

export interface StreamedTiffOptions {
  /** One or three, counted from 1. Default: those that make the file's colours. */
  readonly bands?: readonly number[];
  /** Takes the place of the file's. */
  readonly nodata?: number;
  /** For a file that states none. */
  readonly crs?: string | number;
}

/** The full image or an overview. */
export interface TiffLevel {
  readonly width: number;
  readonly height: number;
  /** Of the windows that are cheapest to read: a tile, or some strips. */
  readonly blockWidth: number;
  readonly blockHeight: number;
  read(window: CellWindow, read: ReadRange): Promise<ColorBands>;
}

export interface StreamedTiff {
  /** Finest first. */
  readonly levels: readonly TiffLevel[];
  /** For the cells of the first level. */
  readonly mapping: CellMapping;
  readonly footprint: RasterFootprint;
  /** Whether its last column lies beside its first. */
  readonly wraps: boolean;
  readonly holdsClasses: boolean;
  /** Whether the file's bands are the channels of a colour. */
  readonly isInColor: boolean;
  /** Undefined where only a survey can tell. */
  readonly stretch: Stretch | undefined;
  /** The least and the greatest value of the first band, if the file states them. */
  readonly statedRange: readonly [min: number, max: number] | undefined;
  surveyStretch(parts: readonly ColorBands[]): Stretch;
  /** With red in the low byte and alpha in the high one. */
  toColors(bands: ColorBands, stretch: Stretch): Uint32Array;
  /** Of the first band, scaled, with NaN for holes. */
  toValues(bands: ColorBands): Promise<Float32Array>;
  heights(): Promise<Heights | undefined>;
}

/** Bytes that one tile or strip may unpack to. */
const LARGEST_BLOCK = 1 << 27;
/** Thin strips are read together, up to about this many cells. */
const CELLS_IN_STRIPS = 1 << 18;

/** What goes wrong with the connection is no damage to the file, and is passed on as it is. */
async function readImages(read: ReadRange): Promise<GeoTIFFImage[]> {
  let fault: unknown;
  const source = tagSource((offset, length) =>
    read(offset, length).catch((error: unknown) => {
      throw (fault = error);
    }),
  );
  try {
    return await blameFile(DAMAGED, async () => listImages(await GeoTIFF.fromSource(source), MOST_IMAGES));
  } catch (error) {
    throw fault ?? error;
  }
}

/** The bands to read, counted from 0, and what they are taken for. */
function chooseBands(main: GeoTIFFImage, stored: Contents, chosen?: readonly number[]): [number[], Contents] {
  if (!chosen) return [Array.from({ length: stored.colorBands }, (_, i) => i), stored];
  const count = main.getSamplesPerPixel();
  const stray = chosen.find((band) => band > count);
  if (stray !== undefined) throw new RangeError(`band must be from 1 to ${count}; got ${stray}`);
  const bands = chosen.map((band) => band - 1);
  if (bands.length === 1 && bands[0] === 0 && stored.colorBands === 1) return [bands, stored];
  const alphaBand = bands.some((band) => band === stored.alphaBand) ? undefined : stored.alphaBand;
  return [
    bands,
    { ...stored, model: bands.length > 1 ? 'rgb' : 'grey', colorBands: bands.length, alphaBand },
  ];
}

function levelOf(
  image: GeoTIFFImage,
  readers: { bands: BandReader; mask: BandReader | undefined },
  { colorBands }: Contents,
  nodata: number,
): TiffLevel {
  const blockWidth = image.getTileWidth();
  const rows = image.getTileHeight();
  const strips = image.isTiled ? 1 : Math.max(Math.floor(CELLS_IN_STRIPS / (blockWidth * rows)), 1);
  return {
    width: image.getWidth(),
    height: image.getHeight(),
    blockWidth,
    blockHeight: rows * strips,
    async read(window, read) {
      const ranges = [...readers.bands.rangesOf(window), ...(readers.mask?.rangesOf(window) ?? [])];
      const source = await blockSource(ranges, read);
      const bands = await readers.bands.read(window, source);
      const masks = await readers.mask?.read(window, source);
      return { colors: bands.slice(0, colorBands), alpha: bands[colorBands], mask: masks?.[0], nodata };
    },
  };
}

function goesRoundGlobe({ crs, width, transform: [step, skew, , tilt] }: Layout): boolean {
  const period = crs.period ?? (crs.isProjected ? NaN : 360);
  return skew === 0 && tilt === 0 && Math.abs(Math.abs(step) * width - period) < Math.abs(step) / 2;
}

async function statedRangeOf(
  main: GeoTIFFImage,
  band: number,
  { scale, offset }: BandMetadata,
): Promise<[number, number] | undefined> {
  const { STATISTICS_MINIMUM: min, STATISTICS_MAXIMUM: max } = (await main.getGDALMetadata(band)) ?? {};
  const ends = [min, max].map((stored) => Number.parseFloat(String(stored)) * scale + offset);
  return ends.every(Number.isFinite) ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

/** Reads the tags, and no cells. */
export async function openStreamedTiff(read: ReadRange, options: StreamedTiffOptions): Promise<StreamedTiff> {
  const context = new ReadContext({ crs: options.crs, limits: { unzippedBytes: LARGEST_BLOCK } });
  const images = await readImages(read);
  const [main] = images;
  cellCount(main);
  const stored = await blameFile(DAMAGED, () => contentsOf(main));
  const [bands, contents] = chooseBands(main, stored, options.bands);
  const keys: Properties = (await blameFile(DAMAGED, () => main.getGeoKeys())) ?? {};
  const layout = await layoutOf(main, main, keys, '', context);
  checkTransform(layout.transform);
  const mapping = cellMapping(layout);
  const metadata = await blameFile(DAMAGED, () => metadataOf(main, bands[0]));
  const nodata = options.nodata ?? nodataOf(main);
  const statesNodata = options.nodata !== undefined || main.fileDirectory.hasTag('GDAL_NODATA');

  const overviews = images
    .slice(1)
    .filter((image) => kindOf(image) === OVERVIEW && cellCount(image) < cellCount(main))
    .filter((image) => image.getSamplesPerPixel() === main.getSamplesPerPixel())
    .sort((a, b) => cellCount(b) - cellCount(a));
  const wanted = contents.alphaBand === undefined ? bands : [...bands, contents.alphaBand];
  const levels: TiffLevel[] = [];
  for (const image of [main, ...overviews]) {
    const mask = maskOf(image, images);
    const readers = {
      bands: await bandReader(
        image,
        wanted,
        { fileSize: Infinity, blank: statesNodata ? nodata : 0 },
        context,
      ),
      mask: mask && (await bandReader(mask, [0], { fileSize: Infinity, blank: 0 }, context)),
    };
    levels.push(levelOf(image, readers, contents, nodata));
  }
  if (levels.some(({ blockWidth, blockHeight }) => !(blockWidth * blockHeight >= 1)))
    throw new ReadError('malformed', `${DAMAGED}: its blocks have no size.`);

  return {
    levels,
    mapping,
    footprint: footprintOf(layout, mapping),
    wraps: goesRoundGlobe(layout),
    holdsClasses: stored.model === 'palette' || metadata.thematic,
    isInColor: stored.colorBands > 1,
    stretch: plainStretch(main, contents),
    statedRange: await statedRangeOf(main, bands[0], metadata),
    surveyStretch: (parts) => surveyStretch(parts, context),
    toColors(block, stretch) {
      const colorAt = colorsOf(main, contents, block, stretch);
      const colors = new Uint32Array(block.colors[0].length);
      for (let i = 0; i < colors.length; i++) colors[i] = colorAt(i);
      return colors;
    },
    async toValues({ colors, alpha, mask }) {
      const covers = [alpha, mask].filter((cover) => cover !== undefined);
      const values = await toValues(colors[0], nodata, metadata, covers, context);
      if (!statesNodata) await clearUnstatedNodata([values], context);
      return values instanceof Float32Array ? values : new Float32Array(values);
    },
    heights: async () => (await heightsOf(keys, metadata.unit)) ?? layout.crs.heights,
  };
}
