/** A coordinate system as plain data. Every spelling is brought to this, and only this is computed with. */

/** Degrees. `east` is less than `west` across 180°. */
export type Area = readonly [west: number, south: number, east: number, north: number];

export interface Ellipsoid {
  /** Metres. */
  readonly semiMajor: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
}

/** A Helmert shift to WGS84. */
export interface Shift {
  /** Three translations in metres, then perhaps three position-vector rotations in arc seconds and a scale in ppm. */
  readonly terms: readonly number[];
  /** Where it holds. Default everywhere. */
  readonly area?: Area;
  /** Metres. */
  readonly accuracy?: number;
}

export interface Datum {
  readonly name: string;
  readonly ellipsoid: Ellipsoid;
  /** Degrees east of Greenwich. */
  readonly primeMeridian: number;
  /** Best first. Empty if none is known. */
  readonly shifts: readonly Shift[];
  readonly area?: Area;
  /** Its row in the registry, if it is there. */
  readonly row?: number;
}

/** By PROJ's names, in degrees and metres. A flag is `true`. */
export type Parameters = Record<string, number | string | true>;

export interface Projection {
  /** PROJ's name. */
  readonly method: string;
  readonly parameters: Readonly<Parameters>;
  /** Computed on a sphere in place of the datum's ellipsoid: of its semi-major axis, or of its area. */
  readonly sphere?: 'major' | 'authalic';
  /** The axes that the method itself implies. */
  readonly axes?: Axes;
  /** Why positions may differ from what the file's maker meant. */
  readonly doubt?: string;
}

/** The directions of a file's x and y. */
export type Axes = 'en' | 'ws' | 'sw' | 'wn' | 'nw' | 'es';

export interface Heights {
  /** Negative for depths. */
  readonly metresPerUnit: number;
  /** Undefined where only the unit is stated. */
  readonly from?: 'ellipsoid' | 'seaLevel';
}

export interface Definition {
  /** For messages. */
  readonly name: string;
  readonly datum: Datum;
  /** Undefined for longitude and latitude. */
  readonly projection?: Projection;
  /** Metres in a unit of a projected system, or degrees in a unit of a geographic one. */
  readonly unit: number;
  readonly axes?: Axes;
  readonly area?: Area;
  readonly heights?: Heights;
  /** The code that its text claims. */
  readonly code?: number;
}

/** Why a definition cannot be used, as the end of a sentence. */
export class NotUnderstood extends Error {}

export const WGS84_ELLIPSOID: Ellipsoid = { semiMajor: 6378137, inverseFlattening: 298.257223563 };

export const WGS84_DATUM: Datum = {
  name: 'WGS 84',
  ellipsoid: WGS84_ELLIPSOID,
  primeMeridian: 0,
  shifts: [{ terms: [0, 0, 0] }],
};

/** A name without the case, punctuation and prefixes in which its spellings differ. */
export function nameKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(d|gcs)_| ensemble$/g, '')
    .replace(/[^a-z0-9]/g, '');
}

export function ellipsoidOfAxes(semiMajor: number, semiMinor: number): Ellipsoid {
  return { semiMajor, inverseFlattening: semiMajor === semiMinor ? 0 : semiMajor / (semiMajor - semiMinor) };
}

export function semiMinorOf({ semiMajor, inverseFlattening }: Ellipsoid): number {
  return inverseFlattening === 0 ? semiMajor : semiMajor * (1 - 1 / inverseFlattening);
}

/** To within a metre, since ellipsoids are written to few digits. */
export function sameEllipsoid(one: Ellipsoid, other: Ellipsoid): boolean {
  return Math.abs(one.semiMajor - other.semiMajor) < 1 && Math.abs(semiMinorOf(one) - semiMinorOf(other)) < 1;
}

/** Files put east first whatever the authority's order, so only axes that run west or south tell. */
export function axesOf(directions: readonly string[]): Axes | undefined {
  const letters = directions.map((direction) => direction.charAt(0).toLowerCase());
  const pair = letters.slice(0, 2).join('');
  if (['ws', 'sw', 'wn', 'nw', 'es'].includes(pair)) return pair as Axes;
  return pair === 'en' ? 'en' : undefined;
}
