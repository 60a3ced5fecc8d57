import type { PathType } from '@westerly/core';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';

export type Pair = readonly [x: number, y: number];

/** A coordinate system. Its x is east and its y north, as in files, whatever order its authority gives. */
export interface Crs {
  /** Longitude and latitude that need no conversion. */
  readonly isWgs84: boolean;
  readonly isProjected: boolean;
  /** The edge type nearest to a straight line in this system. */
  readonly pathType: PathType;
  /** Both give NaN where the system does not reach. */
  toWgs84(x: number, y: number): Pair;
  fromWgs84(longitude: number, latitude: number): Pair;
}

export const WGS84: Crs = {
  isWgs84: true,
  isProjected: false,
  pathType: 'linear',
  toWgs84: (x, y) => [x, y],
  fromWgs84: (longitude, latitude) => [longitude, latitude],
};

/** WGS84 for want of a statement. Positions that cannot be degrees then ask for the `crs` option. */
export const ASSUMED_WGS84: Crs = { ...WGS84 };

/** The EPSG code in `2056`, `EPSG:2056`, `EPSG:2056+5728`, an OGC URN or URL, or `+init=epsg:2056`. */
function epsgCode(name: string): number | undefined {
  if (name.length > 200) return undefined;
  if (/^(.*[:/])?(CRS:?84h?|WGS[ _-]?(19)?84)$/i.test(name)) return 4326;
  const code = /^(?:[^[\]]*(?:EPSG|ESRI|SRID)(?:[:/#= ]+[\d.]*[:/]|\.xml#|[:/#= ]*))?(\d+)(?:\+\d+)?$/i.exec(
    name,
  )?.[1];
  return code === undefined ? undefined : Number(code);
}

/** From an EPSG code in any usual spelling, WKT, PROJJSON or a PROJ string. */
export async function resolveCrs(name: string | number, context: ReadContext): Promise<Crs> {
  const text = String(name).trim();
  const code = epsgCode(text);
  if (code === 4326 || code === 4979) return WGS84;
  const { createCrs } = await import('./projection.js');
  if (code === undefined) return createCrs(text, /^[^"]*"([^"]*)"/.exec(text)?.[1] ?? text, context);
  const { epsgDefinition } = await import('./epsg.js');
  const { DOUBTFUL_CODES, WRONG_CODES } = await import('./doubtful-codes.js');
  if (WRONG_CODES.includes(code))
    throw crsError(
      `The definition of EPSG:${code} at hand is kilometres away from that of PROJ, so it was not used`,
    );
  const [metres] = DOUBTFUL_CODES.find(([, codes]) => codes.includes(code)) ?? [];
  if (metres !== undefined)
    context.warnOnce(
      'approximated',
      `Positions in EPSG:${code} may be up to ${metres} m from where PROJ puts them.`,
    );
  return createCrs(await epsgDefinition(code), `EPSG:${code}`, context);
}

/** The file's own system if it states a usable one, else the caller's, else undefined. */
export async function chooseCrs(
  stated: (() => Promise<Crs>) | undefined,
  context: ReadContext,
): Promise<Crs | undefined> {
  const given = context.options.crs;
  if (stated) {
    try {
      const crs = await stated();
      if (given !== undefined) {
        context.warnOnce('ignored', 'The file states its coordinate system, so the crs option was not used.');
      }
      return crs;
    } catch (error) {
      if (given === undefined || !(error instanceof ReadError)) throw error;
    }
  }
  return given === undefined ? undefined : resolveCrs(given, context);
}

export function crsError(problem: string, cause?: unknown): ReadError {
  const advice = "Give an EPSG code such as 'EPSG:32632', WKT or a PROJ string as the crs option.";
  return new ReadError(
    'crs',
    `${problem}. ${advice}`,
    cause === undefined ? { option: 'crs' } : { option: 'crs', cause },
  );
}
