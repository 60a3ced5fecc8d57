import type { Properties } from '../feature.js';

export interface Translation {
  readonly proj4: string;
  readonly isGCS: boolean;
  /** What turns the file's units into the PROJ string's. */
  readonly conversionParameters: { readonly x: number; readonly z: number };
  readonly errors: { readonly CRSNotSupported?: number };
}

/** Looks GeoTIFF keys up in the EPSG tables. Typed here, as the library's types do not resolve under NodeNext. */
export async function translateGeoKeys(keys: Properties): Promise<Translation> {
  const library: unknown = await import('geotiff-geokeys-to-proj4');
  return (library as { toProj4(keys: Properties): Translation }).toProj4(keys);
}
