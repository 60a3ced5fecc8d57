/** The coordinate system that a GeoTIFF's keys describe (OGC GeoTIFF 1.1, annexes B and C). */
import { DEGREES } from '@westerly/core/internal';
import type { Properties } from '../../feature.js';
import type { ReadContext } from '../../read/context.js';
import { crsFrom, resolveCrs, WGS84, type Crs } from '../crs.js';
import { defineByCodes, recognise } from '../define.js';
import {
  ellipsoidOfAxes,
  NotUnderstood,
  type Datum,
  type Definition,
  type Ellipsoid,
  type Heights,
  type Projection,
} from '../definition.js';
import { projectionOf } from '../methods.js';
import {
  conversionByCode,
  ellipsoidByCode,
  findDatum,
  heightsByCode,
  meridianByCode,
  metresByUnitCode,
} from '../registry.js';
import { datumOf, shiftOfTerms } from './stated.js';

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;

/** By EPSG unit code. */
const DEGREES_PER_UNIT: Readonly<Record<number, number | undefined>> = {
  9101: DEGREES,
  9102: 1,
  9105: 0.9,
  9122: 1,
};

/** By ProjCoordTransGeoKey. */
const METHODS: Readonly<Record<number, string | undefined>> = {
  1: 'Transverse Mercator',
  3: 'Hotine Oblique Mercator (variant A)',
  4: 'Laborde Oblique Mercator',
  7: 'Mercator',
  8: 'Lambert Conic Conformal (2SP)',
  9: 'Lambert Conic Conformal (1SP)',
  10: 'Lambert Azimuthal Equal Area',
  11: 'Albers Equal Area',
  12: 'Azimuthal Equidistant',
  13: 'Equidistant Conic',
  14: 'Stereographic',
  15: 'Polar Stereographic',
  16: 'Oblique Stereographic',
  17: 'Equirectangular',
  18: 'Cassini-Soldner',
  19: 'Gnomonic',
  20: 'Miller Cylindrical',
  21: 'Orthographic',
  22: 'Polyconic',
  23: 'Robinson',
  24: 'Sinusoidal',
  25: 'Van der Grinten',
  26: 'New Zealand Map Grid',
  27: 'Transverse Mercator (South Orientated)',
  28: 'Cylindrical Equal Area',
  9815: 'Hotine Oblique Mercator (variant B)',
};

/** Each parameter with the keys that may hold it; writers differ in which they use. */
const PARAMETER_KEYS: Readonly<Record<string, readonly string[]>> = {
  latitude_of_origin: ['ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat'],
  central_meridian: [
    'ProjStraightVertPoleLong',
    'ProjNatOriginLong',
    'ProjFalseOriginLong',
    'ProjCenterLong',
  ],
  standard_parallel_1: ['ProjStdParallel1'],
  standard_parallel_2: ['ProjStdParallel2'],
  scale_factor: ['ProjScaleAtNatOrigin', 'ProjScaleAtCenter'],
  azimuth: ['ProjAzimuthAngle'],
  rectified_grid_angle: ['ProjRectifiedGridAngle'],
  false_easting: ['ProjFalseEasting', 'ProjFalseOriginEasting', 'ProjCenterEasting'],
  false_northing: ['ProjFalseNorthing', 'ProjFalseOriginNorthing', 'ProjCenterNorthing'],
};

function numberKey(keys: Properties, name: string): number | undefined {
  const value = keys[`${name}GeoKey`];
  return typeof value === 'number' ? value : undefined;
}

function codeKey(keys: Properties, name: string): number | undefined {
  const code = numberKey(keys, name);
  return code === 0 || code === USER_DEFINED ? undefined : code;
}

function angularUnit(keys: Properties): number {
  const code = codeKey(keys, 'GeogAngularUnits') ?? 9102;
  const degrees = DEGREES_PER_UNIT[code];
  if (degrees === undefined) throw new NotUnderstood(`its angular unit, EPSG:${code}, is unknown`);
  return degrees;
}

async function linearUnit(keys: Properties): Promise<number | undefined> {
  const code = codeKey(keys, 'ProjLinearUnits');
  if (code === undefined) return numberKey(keys, 'ProjLinearUnitSize');
  const metres = await metresByUnitCode(code);
  if (!metres) throw new NotUnderstood(`its unit of length, EPSG:${code}, is unknown`);
  return metres;
}

async function ellipsoidIn(keys: Properties): Promise<Ellipsoid | undefined> {
  const semiMajor = numberKey(keys, 'GeogSemiMajorAxis');
  const inverseFlattening = numberKey(keys, 'GeogInvFlattening');
  if (semiMajor === undefined) return ellipsoidByCode(codeKey(keys, 'GeogEllipsoid') ?? 0);
  if (inverseFlattening !== undefined) return { semiMajor, inverseFlattening };
  return ellipsoidOfAxes(semiMajor, numberKey(keys, 'GeogSemiMinorAxis') ?? semiMajor);
}

async function datumIn(keys: Properties): Promise<Datum> {
  // GDAL and Esri name the parts of a datum of their own in the citation: "GCS Name = …|Datum = …|".
  const citation = String(keys.GeogCitationGeoKey ?? '');
  const clues = {
    names: [
      /Datum = ([^|]*)/.exec(citation)?.[1] ?? '',
      /GCS Name = ([^|]*)/.exec(citation)?.[1] ?? citation,
    ],
    geographicCode: codeKey(keys, 'GeographicType'),
    datumCode: codeKey(keys, 'GeogGeodeticDatum'),
  };
  const coded = await findDatum({ ...clues, names: [] });
  const ellipsoid = coded?.ellipsoid ?? (await ellipsoidIn(keys));
  if (!ellipsoid) throw new NotUnderstood('it has no ellipsoid');

  const meridianCode = codeKey(keys, 'GeogPrimeMeridian');
  const listed = meridianCode === undefined ? coded?.primeMeridian : await meridianByCode(meridianCode);
  const primeMeridian = listed ?? (numberKey(keys, 'GeogPrimeMeridianLong') ?? 0) * angularUnit(keys);
  const terms = keys.GeogTOWGS84GeoKey;
  const shift = ArrayBuffer.isView(terms) ? shiftOfTerms([...(terms as Float64Array)]) : undefined;
  return datumOf({ ...clues, ellipsoid, primeMeridian, shift });
}

async function projectionIn(keys: Properties, metres: number): Promise<Projection> {
  const code = codeKey(keys, 'Projection');
  const listed = code === undefined ? undefined : await conversionByCode(code);
  if (listed) return listed;
  const method = METHODS[codeKey(keys, 'ProjCoordTrans') ?? 0];
  if (!method) throw new NotUnderstood('it has no projection that is known');
  const parameters = Object.entries(PARAMETER_KEYS).flatMap(([name, spellings]) => {
    const value = spellings.map((key) => numberKey(keys, key)).find((each) => each !== undefined);
    return value === undefined ? [] : [[name, name.startsWith('false') ? value * metres : value] as const];
  });
  return projectionOf(method, parameters);
}

function isGeographic(keys: Properties): boolean {
  const model = numberKey(keys, 'GTModelType');
  return model ? model === GEOGRAPHIC_MODEL : !Object.keys(keys).some((key) => key.startsWith('Proj'));
}

async function define(keys: Properties, name: string): Promise<Definition> {
  const code = codeKey(keys, 'ProjectedCSType');
  if (code !== undefined) {
    // A unit beside the code overrules the code's own, as in State Plane rasters in feet.
    const listed = await defineByCodes(code);
    return { ...listed, unit: (await linearUnit(keys)) ?? listed.unit };
  }
  if (isGeographic(keys)) {
    const geographicCode = codeKey(keys, 'GeographicType');
    const listed = geographicCode === undefined ? undefined : await defineByCodes(geographicCode);
    const unit = listed && !codeKey(keys, 'GeogAngularUnits') ? listed.unit : angularUnit(keys);
    const datum = listed && !keys.GeogTOWGS84GeoKey ? listed.datum : await datumIn(keys);
    return recognise({ name: listed?.name ?? name, datum, unit });
  }
  const unit = (await linearUnit(keys)) ?? 1;
  return recognise({ name, datum: await datumIn(keys), projection: await projectionIn(keys, unit), unit });
}

export async function crsFromGeoKeys(keys: Properties, context: ReadContext): Promise<Crs> {
  const citation = String(
    keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? keys.GeogCitationGeoKey ?? 'unnamed',
  );
  const projected = codeKey(keys, 'ProjectedCSType');
  const esriWkt = /ESRI PE String = (.*\])/.exec(citation)?.[1];
  if (esriWkt && projected === undefined) return resolveCrs(esriWkt, context);
  const inDegrees = DEGREES_PER_UNIT[codeKey(keys, 'GeogAngularUnits') ?? 9102] === 1;
  const code = projected ?? (isGeographic(keys) ? codeKey(keys, 'GeographicType') : undefined);
  if (code === 4326 && inDegrees) return WGS84;
  return crsFrom(code === undefined ? citation : `EPSG:${code}`, () => define(keys, citation), context);
}

/** Undefined if the keys say nothing of heights. */
export async function heightsFromGeoKeys(keys: Properties): Promise<Heights | undefined> {
  const system = codeKey(keys, 'VerticalCSType');
  const unit = codeKey(keys, 'VerticalUnits');
  if (system === undefined && unit === undefined) return undefined;
  const listed = system === undefined ? undefined : await heightsByCode(system);
  // GeoTIFF 1.0 had codes of its own for ellipsoids.
  const ellipsoidal = system !== undefined && system > 5000 && system <= 5033;
  const metres = unit === undefined ? undefined : await metresByUnitCode(unit);
  const upward = listed?.metresPerUnit ?? 1;
  return {
    metresPerUnit: metres ? metres * Math.sign(upward) : upward,
    from: ellipsoidal ? 'ellipsoid' : listed?.from,
  };
}
