import type { PathType } from '@westerly/core';
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { NotUnderstood, type Definition, type Heights } from './definition.js';

export type Pair = readonly [x: number, y: number];

/** A coordinate system. Its x is east and its y north, as in files, whatever order its authority gives. */
export interface Crs {
  /** Longitude and latitude that need no conversion. */
  readonly isWgs84: boolean;
  readonly isProjected: boolean;
  /** The edge type nearest to a straight line in this system. */
  readonly pathType: PathType;
  /** What a third coordinate means, if the system says. */
  readonly heights?: Heights;
  /** Of a projected system's x and y. */
  readonly metresPerUnit?: number;
  /** By how much x grows once around the globe, where it grows evenly. Default 360 unless projected. */
  readonly period?: number;
  /** Warns, once, if a position of the file lands where the system is not used. */
  readonly check?: (x: number, y: number, longitude: number, latitude: number) => void;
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

/** The code in `2056`, `EPSG:2056`, an OGC URN or URL, or `+init=epsg:2056`. */
function codeIn(name: string): number | undefined {
  if (/^(.*[:/])?CRS:?84h$/i.test(name)) return 4979;
  if (/^(.*[:/])?(CRS:?84|WGS[ _-]?(19)?84)$/i.test(name)) return 4326;
  if (/^(.*[:/])?(CRS:?|NAD ?)83$/i.test(name)) return 4269;
  if (/^(.*[:/])?(CRS:?|NAD ?)27$/i.test(name)) return 4267;
  if (/^GOOGLE$/i.test(name)) return 3857;
  const code = /^(?:[^[\]]*(?:EPSG|ESRI|SRID)(?:[:/#= ]+[\d.]*[:/]|\.xml#|[:/#= ]*))?(\d+)$/i.exec(name)?.[1];
  return code === undefined ? undefined : Number(code);
}

/** A horizontal code and perhaps a vertical one, as in `EPSG:2056+5728` or a compound URN or URL. */
function codesIn(name: string): number[] | undefined {
  if (name.length > 300 || /[[{]|proj=/.test(name)) return undefined;
  const bare = name.replace(/^urn:ogc:def:crs,|^.*crs-compound\?1=|\s+\+(no_defs|type=crs|wktext)\b/gi, '');
  const codes = bare.split(/(?<=\w)\s*(?:\+|,|&2=)\s*/).map(codeIn);
  return codes.length <= 2 && codes.every((code) => code !== undefined) ? codes : undefined;
}

/** Builds a system, and turns what is not understood in it into an error that asks for the `crs` option. */
export async function crsFrom(
  label: string,
  define: () => Promise<Definition>,
  context: ReadContext,
): Promise<Crs> {
  const { createCrs } = await import('./compute/create-crs.js');
  try {
    return await createCrs(await define(), context);
  } catch (error) {
    if (!(error instanceof NotUnderstood)) throw error;
    throw crsError(`The coordinate system ${quote(label)} cannot be used: ${error.message}`);
  }
}

/** From an EPSG or Esri code in any usual spelling, WKT of any version, PROJJSON or a PROJ string. */
export async function resolveCrs(name: string | number, context: ReadContext): Promise<Crs> {
  const text = String(name).replaceAll('\0', '').trim();
  const [code, verticalCode] = codesIn(text) ?? [];
  if (code === 4326 && verticalCode === undefined) return WGS84;
  if (code === 4979) return { ...WGS84, heights: { metresPerUnit: 1, from: 'ellipsoid' } };
  const { defineByCodes, defineByText } = await import('./define.js');
  if (code === undefined) {
    const label = /^(?:\{[^]*?"name"\s*:\s*|[^"]*)"([^"]*)"/.exec(text.slice(0, 1000))?.[1] ?? text;
    const warn = (problem: string): void =>
      context.warnOnce('assumed', `The coordinate system ${quote(label)} ${problem}.`);
    return crsFrom(label, () => defineByText(text, warn), context);
  }
  const define = async (): Promise<Definition> => {
    const definition = await defineByCodes(code, verticalCode);
    if (definition.projection || definition.unit === 1) return definition;
    const problem = `EPSG:${code} is defined in grads; coordinates without a stated unit were taken as degrees.`;
    context.warnOnce('assumed', problem);
    return { ...definition, unit: 1 };
  };
  return crsFrom(`EPSG:${code}`, define, context);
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
