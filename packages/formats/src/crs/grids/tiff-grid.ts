/** Datum grids in PROJ's GeoTIFF form: an image for each patch, with bands of offsets in latitude and longitude. */
import { quote } from '@westerly/core/internal';
import type { GeoTIFFImage } from 'geotiff';
import type { ReadContext } from '../../read/context.js';
import { enforce } from '../../read/limits.js';
import { blameFile } from '../../read/problems.js';
import { readBands } from '../../tiff/bands.js';
import { cellCount, DAMAGED, openImages, placementOf } from '../../tiff/images.js';
import { NotUnderstood } from '../definition.js';
import { findDatum } from '../registry.js';
import type { Patch, ShiftGrid } from './shift-grid.js';

/** Canada's grid has 114. */
const MOST_PATCHES = 2000;
const DEGREES_IN: ReadonlyMap<unknown, number> = new Map([
  [undefined, 1 / 3600],
  ['arc-second', 1 / 3600],
  ['degree', 1],
  ['radian', 180 / Math.PI],
]);

async function metadataOf(image: GeoTIFFImage, band: number | null): Promise<Record<string, unknown>> {
  return (await blameFile(DAMAGED, () => image.getGDALMetadata(band))) ?? {};
}

/** A band's number, and what turns its samples into degrees. Later images may leave the description to the first. */
async function bandFor(
  name: string,
  usual: number,
  image: GeoTIFFImage,
  first: GeoTIFFImage,
): Promise<[band: number, (sample: number) => number]> {
  const described = [];
  for (let band = 0; band < Math.min(image.getSamplesPerPixel(), 4); band++)
    described.push({ ...(await metadataOf(first, band)), ...(await metadataOf(image, band)) });
  const named = described.findIndex(({ DESCRIPTION }) => DESCRIPTION === name);
  const band = named < 0 ? usual : named;
  const { UNITTYPE, SCALE = 1, OFFSET = 0, positive_value: direction } = described[band];
  const degrees = DEGREES_IN.get(UNITTYPE);
  if (!degrees) throw new NotUnderstood(`its unit, ${quote(UNITTYPE)}, is not an angle`);
  const factor = direction === 'west' ? -degrees : degrees;
  return [band, (sample) => (sample * Number(SCALE) + Number(OFFSET)) * factor];
}

export async function readTiffGrid(bytes: Uint8Array, context: ReadContext): Promise<ShiftGrid> {
  const images = await openImages(bytes, MOST_PATCHES);
  const [first] = images;
  const keys = (await blameFile(DAMAGED, () => first.getGeoKeys())) ?? {};
  const { TYPE, target_crs_epsg_code: targetCode } = await metadataOf(first, null);
  if (TYPE !== undefined && TYPE !== 'HORIZONTAL_OFFSET')
    throw new NotUnderstood(`it is of type ${quote(TYPE)}, not HORIZONTAL_OFFSET`);
  enforce(
    context.limits,
    'cells',
    images.reduce((sum, image) => sum + cellCount(image), 0),
  );

  const patches: Patch[] = [];
  for (const image of images) {
    const columns = image.getWidth();
    const rows = image.getHeight();
    const [stepEast = 0, , west = 0, , down = 0, north = 0] =
      placementOf(image, keys.GTRasterTypeGeoKey) ?? [];
    if (image.getSamplesPerPixel() < 2 || columns < 2 || rows < 2 || !(stepEast > 0 && down < 0))
      throw new NotUnderstood('it is not an upright grid of offsets in latitude and longitude');
    const [northBand, toNorth] = await bandFor('latitude_offset', 0, image, first);
    const [eastBand, toEast] = await bandFor('longitude_offset', 1, image, first);
    const [norths, easts] = await readBands(
      image,
      [northBand, eastBand],
      { fileSize: bytes.length, blank: 0 },
      context,
    );
    const offsetAt: Patch['offsetAt'] = (column, row) => {
      const index = (rows - 1 - row) * columns + column;
      return [toEast(easts[index]), toNorth(norths[index])];
    };
    patches.push({
      west,
      south: north + down * (rows - 1),
      stepEast,
      stepNorth: -down,
      columns,
      rows,
      offsetAt,
    });
  }
  const source = await findDatum({ names: [], geographicCode: Number(keys.GeographicTypeGeoKey) });
  const target = await findDatum({ names: [], geographicCode: Number(targetCode) });
  return { patches, source: source?.ellipsoid, target };
}
