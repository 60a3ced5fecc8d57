/** Where a GeoTIFF lies, by its tags or its sidecars. */
import type { GeoTIFFImage } from 'geotiff';
import { chooseCrs, crsError, resolveCrs, WGS84, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import type { Affine, Layout } from '../raster/raster.js';
import { auxiliarySystem, auxiliaryTransform, sidecarCrs, sidecarTransform } from '../raster/sidecars.js';
import { assumeDegrees } from '../raster/unstated-crs.js';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { placementOf } from '../tiff/images.js';

function statesCrs(keys: Properties): boolean {
  return Object.keys(keys).some((key) =>
    /^(Geographic|GeogGeodetic|GeogEllipsoid|GeogSemi|Proj(?!Linear)|PCS)/.test(key),
  );
}

async function crsOfKeys(keys: Properties, context: ReadContext): Promise<Crs> {
  const { GTModelTypeGeoKey: model, GeographicTypeGeoKey: code, GeogAngularUnitsGeoKey: unit = 9102 } = keys;
  // Plain degrees are so common that they are worth knowing without the code for all other systems.
  if (model === 2 && code === 4326 && unit === 9102 && !keys.ProjectedCSTypeGeoKey) return WGS84;
  return (await import('../crs/spellings/geokeys.js')).crsFromGeoKeys(keys, context);
}

async function statedCrs(
  keys: Properties,
  auxiliary: string,
  context: ReadContext,
): Promise<(() => Promise<Crs>) | undefined> {
  const system = auxiliarySystem(auxiliary);
  if (system) return () => resolveCrs(system, context);
  return statesCrs(keys) ? () => crsOfKeys(keys, context) : sidecarCrs(context);
}

/**
 * For the cells of `image`, which is `main` or an overview of it. An .aux.xml overrules the tags, as it does
 * in GDAL and ArcGIS, which put corrections there.
 */
export async function layoutOf(
  main: GeoTIFFImage,
  image: GeoTIFFImage,
  keys: Properties,
  auxiliary: string,
  context: ReadContext,
): Promise<Layout> {
  const own = auxiliaryTransform(auxiliary) ?? placementOf(main, keys.GTRasterTypeGeoKey);
  const stated = own ?? (await sidecarTransform('tif', context));
  if (!stated) {
    const problem = main.fileDirectory.hasTag('ModelTiepoint')
      ? 'is placed by control points. Warp it with GDAL: gdalwarp FILE out.tif'
      : 'does not say where it lies. Give it together with its world file (.tfw), or save it as a GeoTIFF';
    throw new ReadError('unsupported', `The TIFF ${problem}.`);
  }
  if (/<(SourceGCPs|GCPList)/.test(auxiliary))
    context.warn(
      'ignored',
      'The control points in the .aux.xml were not used. To apply them: gdalwarp FILE out.tif.',
    );
  const width = image.getWidth();
  const height = image.getHeight();
  const wider = main.getWidth() / width;
  const taller = main.getHeight() / height;
  const [a, b, c, d, e, f] = stated;
  // An overview's first centre, in the main image's cells.
  const column = (wider - 1) / 2;
  const row = (taller - 1) / 2;
  const transform: Affine = [
    a * wider,
    b * taller,
    c + a * column + b * row,
    d * wider,
    e * taller,
    f + d * column + e * row,
  ];

  const crs = await chooseCrs(await statedCrs(keys, auxiliary, context), context);
  if (!crs && own) throw crsError('The GeoTIFF states no coordinate system');
  return {
    width,
    height,
    transform,
    crs: crs ?? assumeDegrees({ width, height, transform }, 'TIFF', context),
  };
}
