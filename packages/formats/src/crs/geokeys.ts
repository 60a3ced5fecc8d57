/** The coordinate system that a GeoTIFF's keys describe (OGC GeoTIFF 1.1, annexes B and C). */
import { DEGREES, quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { crsError, resolveCrs, type Crs } from './crs.js';
import { translateGeoKeys } from './geokey-tables.js';

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;

/** By EPSG unit code. */
export const METRES_PER_UNIT: Readonly<Record<number, number | undefined>> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9005: 0.3047972654,
  9014: 1.8288,
  9030: 1852,
  9036: 1000,
  9096: 0.9144,
};
const DEGREES_PER_UNIT: Readonly<Record<number, number | undefined>> = {
  9101: DEGREES,
  9102: 1,
  9105: 0.9,
  9122: 1,
};

/** PROJ's names, by ProjCoordTransGeoKey. */
const METHODS: Readonly<Record<number, string | undefined>> = {
  1: 'tmerc',
  3: 'omerc +no_uoff',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  15: 'stere',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  19: 'gnom',
  20: 'mill',
  21: 'ortho',
  22: 'poly',
  23: 'robin',
  24: 'sinu',
  25: 'vandg',
  26: 'nzmg',
  27: 'tmerc +axis=wsu',
  28: 'cea',
  9815: 'omerc',
};
const [LAMBERT_ONE_PARALLEL, POLAR_STEREOGRAPHIC] = [9, 15];

/** The first of these keys that is set; writers differ in which they use for one parameter. */
function numberKey(keys: Properties, ...names: string[]): number | undefined {
  return names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
}

function codeKey(keys: Properties, name: string): number | undefined {
  const code = numberKey(keys, name);
  return code === 0 || code === USER_DEFINED ? undefined : code;
}

function parametersOf(definition: string, wanted: boolean): string {
  const ofDatum = /^\+(ellps|datum|a|b|rf|R|pm|towgs84)=/;
  return definition
    .split(/\s+/)
    .filter((parameter) => ofDatum.test(parameter) === wanted)
    .join(' ');
}

async function datumParameters(keys: Properties): Promise<string> {
  const datum = codeKey(keys, 'GeogGeodeticDatum') ?? 0;
  // EPSG numbers the classic datums 2000 above their geographic systems.
  const code = codeKey(keys, 'GeographicType') ?? (datum > 6000 && datum < 7000 ? datum - 2000 : undefined);
  if (code === 4326) return '+datum=WGS84';
  const shift = ArrayBuffer.isView(keys.GeogTOWGS84GeoKey)
    ? ` +towgs84=${String(keys.GeogTOWGS84GeoKey)}`
    : '';
  if (code !== undefined)
    return parametersOf(await (await import('./epsg.js')).epsgDefinition(code), true) + shift;

  const geographic = Object.fromEntries(Object.entries(keys).filter(([key]) => key.startsWith('Geog')));
  const parameters = parametersOf((await translateGeoKeys(geographic)).proj4, true);
  if (!/\+(a|ellps)=/.test(parameters)) throw crsError("The GeoTIFF's coordinate system has no ellipsoid");
  return parameters;
}

async function projectionParameters(keys: Properties, metres: number, label: string): Promise<string> {
  const conversion = codeKey(keys, 'Projection');
  if (conversion !== undefined) {
    const { proj4, isGCS } = await translateGeoKeys({ ProjectionGeoKey: conversion });
    if (!isGCS) return parametersOf(proj4, false);
  }
  const code = codeKey(keys, 'ProjCoordTrans') ?? 0;
  const method = METHODS[code];
  if (!method)
    throw crsError(`The GeoTIFF's coordinate system ${quote(label)} has no projection that is known`);

  const latitude = numberKey(keys, 'ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat') ?? 0;
  const longitude =
    numberKey(
      keys,
      'ProjStraightVertPoleLong',
      'ProjNatOriginLong',
      'ProjFalseOriginLong',
      'ProjCenterLong',
    ) ?? 0;
  const parallel = numberKey(keys, 'ProjStdParallel1');
  const parameters: Record<string, number | undefined> = {
    lat_0: latitude,
    lon_0: longitude,
    k_0: numberKey(keys, 'ProjScaleAtNatOrigin', 'ProjScaleAtCenter'),
    x_0: (numberKey(keys, 'ProjFalseEasting', 'ProjFalseOriginEasting', 'ProjCenterEasting') ?? 0) * metres,
    y_0:
      (numberKey(keys, 'ProjFalseNorthing', 'ProjFalseOriginNorthing', 'ProjCenterNorthing') ?? 0) * metres,
  };
  if (code === POLAR_STEREOGRAPHIC) {
    // The origin's latitude holds the parallel of true scale.
    Object.assign(parameters, { lat_0: latitude < 0 ? -90 : 90, lat_ts: latitude });
  } else if (method.startsWith('omerc')) {
    const alpha = numberKey(keys, 'ProjAzimuthAngle');
    Object.assign(parameters, {
      lonc: longitude,
      alpha,
      gamma: numberKey(keys, 'ProjRectifiedGridAngle') ?? alpha,
    });
  } else if (['merc', 'eqc', 'cea'].includes(method)) {
    parameters.lat_ts = parallel;
  } else {
    parameters.lat_1 = code === LAMBERT_ONE_PARALLEL ? latitude : parallel;
    parameters.lat_2 = numberKey(keys, 'ProjStdParallel2');
  }
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `+proj=${method} ${given.map(([name, value]) => `+${name}=${value}`).join(' ')}`;
}

export function statesCrs(keys: Properties): boolean {
  return Object.keys(keys).some((key) =>
    /^(Geographic|GeogGeodetic|GeogEllipsoid|GeogSemi|Proj(?!Linear)|PCS)/.test(key),
  );
}

/** Degrees in one unit of a geographic GeoTIFF's coordinates; 1 for a projected one. */
export function angularUnit(keys: Properties): number {
  if (numberKey(keys, 'GTModelType') !== GEOGRAPHIC_MODEL) return 1;
  const code = codeKey(keys, 'GeogAngularUnits') ?? 9102;
  const degrees = DEGREES_PER_UNIT[code];
  if (degrees === undefined) throw crsError(`The GeoTIFF's angular unit, EPSG:${code}, is unknown`);
  return degrees;
}

export async function crsFromGeoKeys(keys: Properties, context: ReadContext): Promise<Crs> {
  const citation = String(
    keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? keys.GeogCitationGeoKey ?? 'unnamed',
  );
  const projected = codeKey(keys, 'ProjectedCSType');
  if (projected !== undefined) return resolveCrs(projected, context);
  const esriWkt = /ESRI PE String = (.*\])/.exec(citation)?.[1];
  if (esriWkt) return resolveCrs(esriWkt, context);

  const model = numberKey(keys, 'GTModelType');
  const geographic = model
    ? model === GEOGRAPHIC_MODEL
    : !Object.keys(keys).some((key) => key.startsWith('Proj'));
  const code = codeKey(keys, 'GeographicType');
  if (geographic && code !== undefined) return resolveCrs(code, context);

  const { createCrs } = await import('./projection.js');
  if (geographic) return createCrs(`+proj=longlat ${await datumParameters(keys)}`, citation, context);
  const unit = numberKey(keys, 'ProjLinearUnits') ?? 9001;
  const metres = METRES_PER_UNIT[unit] ?? numberKey(keys, 'ProjLinearUnitSize');
  if (!metres) throw crsError(`The GeoTIFF's unit of length, EPSG:${unit}, is unknown`);
  const projection = await projectionParameters(keys, metres, citation);
  return createCrs(`${projection} ${await datumParameters(keys)} +to_meter=${metres}`, citation, context);
}
