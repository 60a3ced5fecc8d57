/** CF's grid mappings (appendix F). */
import { quote } from '@westerly/core/internal';
import { crsFrom, resolveCrs, type Crs } from '../crs/crs.js';
import { recognise } from '../crs/define.js';
import {
  ellipsoidOfAxes,
  NotUnderstood,
  WGS84_DATUM,
  type Datum,
  type Definition,
  type Ellipsoid,
  type Projection,
} from '../crs/definition.js';
import { projectionOf } from '../crs/methods.js';
import { utmProjection } from '../crs/registry.js';
import { datumOf, shiftOfTerms } from '../crs/spellings/stated.js';
import type { ReadContext } from '../read/context.js';
import { numbersOf, textOf, type Attributes } from './variable.js';

/** Where GDAL, rioxarray, Esri and others put the whole system as text. */
const TEXTS = ['crs_wkt', 'spatial_ref', 'esri_pe_string'];
const LESSER_TEXTS = ['epsg_code', 'proj4text', 'proj4_params', 'proj4string', 'proj4'];

/** Mappings whose names are not known to the table of methods as they are. */
const METHODS: ReadonlyMap<string, string> = new Map([
  ['albers_conical_equal_area', 'Albers'],
  ['oblique_mercator', 'Hotine Oblique Mercator (variant B)'],
]);

/** Each parameter, with the attributes that may hold it. */
const PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  latitude_of_origin: ['latitude_of_projection_origin'],
  central_meridian: [
    'longitude_of_central_meridian',
    'straight_vertical_longitude_from_pole',
    'longitude_of_projection_origin',
  ],
  scale_factor: ['scale_factor_at_central_meridian', 'scale_factor_at_projection_origin'],
  azimuth: ['azimuth_of_central_line'],
  height: ['perspective_point_height'],
};

function numberOf(attributes: Attributes, ...names: readonly string[]): number | undefined {
  return names.flatMap((name) => numbersOf(attributes, name).slice(0, 1)).at(0);
}

function ellipsoidIn(attributes: Attributes): Ellipsoid | undefined {
  const radius = numberOf(attributes, 'earth_radius', 'semi_major_axis');
  if (radius === undefined) return undefined;
  // Some writers give kilometres.
  const scale = radius < 1e4 ? 1000 : 1;
  const minor = numberOf(attributes, 'semi_minor_axis');
  if (minor !== undefined) return ellipsoidOfAxes(radius * scale, minor * scale);
  return { semiMajor: radius * scale, inverseFlattening: numberOf(attributes, 'inverse_flattening') ?? 0 };
}

/** Whether the mapping says what figure of the Earth it is on. */
export function statesEllipsoid(attributes: Attributes): boolean {
  return (
    ellipsoidIn(attributes) !== undefined ||
    [...TEXTS, ...LESSER_TEXTS].some((name) => textOf(attributes, name))
  );
}

async function datumIn(attributes: Attributes): Promise<Datum> {
  const ellipsoid = ellipsoidIn(attributes);
  if (!ellipsoid) return WGS84_DATUM;
  const terms = numbersOf(attributes, 'towgs84');
  return datumOf({
    names: ['horizontal_datum_name', 'geographic_crs_name'].map((name) => textOf(attributes, name) ?? ''),
    ellipsoid,
    primeMeridian: numberOf(attributes, 'longitude_of_prime_meridian') ?? 0,
    shift: terms.length > 0 ? shiftOfTerms(terms) : undefined,
  });
}

/** `metres` is the unit of x and y, in which the false easting and northing are too. */
function projectionIn(name: string, attributes: Attributes, metres: number): Projection | undefined {
  if (name === 'latitude_longitude') return undefined;
  if (name === 'rotated_latitude_longitude') {
    const latitude = numberOf(attributes, 'grid_north_pole_latitude');
    const longitude = numberOf(attributes, 'grid_north_pole_longitude');
    if (latitude === undefined || longitude === undefined)
      throw new NotUnderstood('it does not say where its pole is');
    const o_lon_p = numberOf(attributes, 'north_pole_grid_longitude') ?? 0;
    return {
      method: 'ob_tran',
      parameters: { o_proj: 'longlat', o_lat_p: latitude, o_lon_p, lon_0: longitude + 180 },
    };
  }
  const zone = numberOf(attributes, 'utm_zone_number');
  if (name === 'universal_transverse_mercator' && zone) return utmProjection(Math.abs(zone), zone < 0);

  const given: [string, number | undefined][] = [
    ...Object.entries(PARAMETERS).map(([key, names]): [string, number | undefined] => [
      key,
      numberOf(attributes, ...names),
    ]),
    ['standard_parallel_1', numbersOf(attributes, 'standard_parallel').at(0)],
    ['standard_parallel_2', numbersOf(attributes, 'standard_parallel').at(1)],
    ['false_easting', (numberOf(attributes, 'false_easting') ?? 0) * metres],
    ['false_northing', (numberOf(attributes, 'false_northing') ?? 0) * metres],
  ];
  const sweep =
    textOf(attributes, 'sweep_angle_axis') ?? (textOf(attributes, 'fixed_angle_axis') === 'y' ? 'x' : 'y');
  const method =
    name === 'geostationary' ? `Geostationary Satellite (Sweep ${sweep})` : (METHODS.get(name) ?? name);
  return projectionOf(
    method,
    given.filter((pair): pair is [string, number] => pair[1] !== undefined),
  );
}

/** For `chooseCrs`. Undefined if the attributes state no system. */
export function mappingCrs(
  attributes: Attributes,
  metres: number,
  context: ReadContext,
): (() => Promise<Crs>) | undefined {
  const name = textOf(attributes, 'grid_mapping_name');
  // The WKT of a rotated pole has no standard form, and its attributes do.
  const whole = name === 'rotated_latitude_longitude' ? [] : TEXTS;
  const lesser = name && ellipsoidIn(attributes) ? [] : LESSER_TEXTS;
  const text = [...whole, ...(whole.length > 0 ? lesser : [])]
    .map((key) => textOf(attributes, key))
    .find(Boolean);
  if (text) return () => resolveCrs(text, context);
  if (!name) return undefined;
  const define = async (): Promise<Definition> => {
    const projection = projectionIn(name, attributes, metres);
    if (projection && projection.method !== 'ob_tran' && !statesEllipsoid(attributes)) {
      const problem = `The grid mapping ${quote(name)} names no figure of the Earth, and WGS84 was taken.`;
      context.warnOnce('assumed', `${problem} If a sphere was meant, cells may be kilometres off.`);
    }
    return recognise({ name, datum: await datumIn(attributes), projection, unit: 1 });
  };
  return () => crsFrom(name, define, context);
}
