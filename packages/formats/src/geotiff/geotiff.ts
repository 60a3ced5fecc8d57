import type { GeoTIFFImage } from 'geotiff';
import type { Properties } from '../feature.js';
import { auxiliaryBand, auxiliaryOf } from '../raster/sidecars.js';
import { addRaster, toGrids } from '../raster/to-grid.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError } from '../read/problems.js';
import { nodataOf, readBands } from '../tiff/bands.js';
import { cellCount, DAMAGED, openImages } from '../tiff/images.js';
import { contentsOf, kindOf, MASK, MOST_IMAGES, OVERVIEW, readMask, type Contents } from './contents.js';
import { layoutOf } from './layout.js';
import { heightsOf, metadataOf, toValues } from './values.js';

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

/** Which of a picture and a grid to make. */
function chooseResults({ model }: Contents, context: ReadContext): { picture: boolean; grid: boolean } {
  const { picture, band, terrain } = context.options;
  if (picture !== undefined) return { picture, grid: !picture };
  const inColor = model !== 'grey' && model !== 'negative';
  return { picture: inColor && band === undefined && !terrain, grid: true };
}

/** Counted from 0. */
function chooseBand(
  image: GeoTIFFImage,
  contents: Contents,
  asPicture: boolean,
  context: ReadContext,
): number {
  const { band } = context.options;
  const bands = image.getSamplesPerPixel();
  if (band !== undefined && band > bands)
    throw new RangeError(`band must be from 1 to ${bands}; got ${band}`);
  const unread = bands - (asPicture ? contents.colorBands : 1) - (contents.alphaBand === undefined ? 0 : 1);
  if (band === undefined && unread > 0) {
    const read = asPicture && contents.colorBands > 1 ? `first ${contents.colorBands} were` : 'first was';
    context.warn(
      'assumed',
      `The GeoTIFF has ${bands} bands, and the ${read} read. Choose with the band option.`,
    );
  }
  return (band ?? 1) - 1;
}

export async function readGeoTiff(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const images = await openImages(bytes, MOST_IMAGES);
  const [main] = images;
  const image = chooseImage(images, context);
  const stored = await blameFile(DAMAGED, () => contentsOf(main));
  const wanted = chooseResults(stored, context);
  const band = chooseBand(image, stored, wanted.picture, context);
  // One band of several is shown in grey.
  const alone = context.options.band !== undefined && stored.colorBands > 1;
  const contents: Contents = alone ? { ...stored, model: 'grey', colorBands: 1 } : stored;
  const keys: Properties = (await blameFile(DAMAGED, () => main.getGeoKeys())) ?? {};
  const auxiliary = await auxiliaryOf(context);
  const layout = await layoutOf(main, image, keys, auxiliary, context);
  const { nodata = nodataOf(main), ...corrections } = auxiliaryBand(auxiliary, band);
  const metadata = { ...(await blameFile(DAMAGED, () => metadataOf(main, band))), ...corrections };

  context.stage(layout.crs.isWgs84 && !wanted.picture ? 0.85 : 0.4);
  const numbers = Array.from({ length: wanted.picture ? contents.colorBands : 1 }, (_, i) => band + i);
  const alphaBands =
    contents.alphaBand === undefined || contents.alphaBand === band ? [] : [contents.alphaBand];
  if (Math.max(...numbers, ...alphaBands) >= image.getSamplesPerPixel())
    throw new ReadError('malformed', `${DAMAGED}: its overview has too few bands.`);
  const blank = main.fileDirectory.hasTag('GDAL_NODATA') ? nodata : 0;
  const colors = await readBands(
    image,
    [...numbers, ...alphaBands],
    { fileSize: bytes.length, blank },
    context,
  );
  const alpha = alphaBands.length > 0 ? colors.pop() : undefined;
  const mask = await readMask(image, images, bytes.length, context);

  if (wanted.picture) {
    context.stage(wanted.grid ? 0.75 : 1);
    const { colorsOf, plainStretch, surveyStretch } = await import('./colors.js');
    const { addDecodedPicture } = await import('../picture/decoded.js');
    const { resampling = contents.model === 'palette' ? 'nearest' : 'bilinear' } = context.options;
    const bands = { colors, alpha, mask, nodata };
    const stretch = plainStretch(main, contents) ?? surveyStretch([bands], context);
    const colorAt = colorsOf(main, contents, bands, stretch);
    await addDecodedPicture(layout, colorAt, resampling === 'bilinear', context);
  }
  if (!wanted.grid) return;

  const covers = [alpha, mask].filter((cover) => cover !== undefined);
  const frames = [await toValues(colors[0], nodata, metadata, covers, context)];
  const heights = context.options.terrain ? await heightsOf(keys, metadata.unit) : undefined;
  const isClasses = stored.model === 'palette' || metadata.thematic;
  const categorical = isClasses || (stored.colorBands > 1 ? false : undefined);
  const raster = { ...layout, frames, heights, categorical };
  context.stage(0.95);
  // A picture's first band is there for those who ask for it, and is no quantity to show beside the picture.
  if (wanted.picture) context.grids.push(...(await toGrids(raster, context)));
  else await addRaster(raster, context, { title: metadata.title, unit: metadata.unit });
}
