import { crsError } from './crs.js';
import { translateGeoKeys } from './geokey-tables.js';

/** Web Mercator, as it was numbered before EPSG took it in. */
const WEB_MERCATOR_ALIASES = [900913, 102100, 102113, 3785];

/** What the first list has wrong, going by PROJ 9: Krovak's reversed axes, and a false easting in chains. */
const CORRECTIONS: Readonly<Record<number, string | undefined>> = {
  2065: '+axis=swu',
  5513: '+axis=swu',
  3167: '+x_0=804670.24',
  24571: '+x_0=804671.299775',
};

/**
 * The PROJ string for an EPSG code. Two lists are needed: the first has datum shifts but stops some years
 * back, and the second is current but has few shifts, which the newer datums hardly need.
 */
export async function epsgDefinition(code: number): Promise<string> {
  if (WEB_MERCATOR_ALIASES.includes(code)) return 'EPSG:3857';
  const list = (await import('proj4-list')).default as unknown as Record<
    string,
    readonly string[] | undefined
  >;
  const listed = list[`EPSG:${code}`]?.[1];
  if (listed?.includes('+proj=')) return `${listed} ${CORRECTIONS[code] ?? ''}`;

  const { proj4, errors, isGCS, conversionParameters } = await translateGeoKeys({
    ProjectedCSTypeGeoKey: code,
  });
  // For a code that it lacks, the library falls back on degrees with no ellipsoid.
  if (errors.CRSNotSupported !== undefined || !/\+(a|ellps)=/.test(proj4)) {
    throw crsError(`The coordinate system EPSG:${code} is unknown`);
  }
  if (isGCS && Math.abs(conversionParameters.x - 1) > 1e-9) {
    throw crsError(`EPSG:${code} has angles that are not degrees`);
  }
  // The second list has oblique Mercators wrong by hundreds of kilometres.
  if (/\+proj=(omerc|labrd)/.test(proj4))
    throw crsError(`The coordinate system EPSG:${code} is not known by its code`);
  // Files put east first whatever the authority's order, so only reversed axes matter.
  return proj4.replace(/\+axis=(\w+)/, (_, axes: string) =>
    /^(ws|sw)/.test(axes) ? `+axis=${axes.slice(0, 2)}u` : '',
  );
}
