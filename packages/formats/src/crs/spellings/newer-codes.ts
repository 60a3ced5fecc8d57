import { NotUnderstood, type Definition } from '../definition.js';
import { fromProjString } from './proj-string.js';

/** Typed here, as the library's types do not resolve under NodeNext. */
interface Library {
  toProj4(keys: { ProjectedCSTypeGeoKey: number }): {
    readonly proj4: string;
    readonly isGCS: boolean;
    /** What turns the system's units into the PROJ string's. */
    readonly conversionParameters: { readonly x: number };
    readonly errors: { readonly CRSNotSupported?: number };
  };
}

/** For a code issued since the tables were made. This list is kept current, but has no areas and few shifts. */
export async function newerSystem(code: number): Promise<Definition> {
  const library = (await import('geotiff-geokeys-to-proj4')) as unknown as Library;
  const { proj4, errors, isGCS, conversionParameters } = library.toProj4({ ProjectedCSTypeGeoKey: code });
  // For a code that it lacks, the library falls back on degrees with no ellipsoid.
  const unknown = errors.CRSNotSupported !== undefined || !/\+(a|ellps)=/.test(proj4);
  // It has oblique Mercators wrong by hundreds of kilometres.
  const wrong = /\+proj=(omerc|labrd)/.test(proj4) || (isGCS && Math.abs(conversionParameters.x - 1) > 1e-9);
  if (unknown || wrong) throw new NotUnderstood(`EPSG:${code} is unknown`);
  return { ...(await fromProjString(proj4)), name: `EPSG:${code}` };
}
