import {
  applyOptions,
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkNumber,
  checkObject,
} from '../util/check.js';
import type { Geoid } from './geoid.js';
import { checkPosition, wrapLongitude, type Position } from './position.js';

export type LengthUnit = 'm' | 'km' | 'mi' | 'nmi' | 'yd' | 'ft';
export type AreaUnit = 'm2' | 'km2' | 'mi2' | 'nmi2' | 'ha' | 'acre' | 'yd2' | 'ft2';
export type UnitSystem = 'metric' | 'imperial' | 'nautical';

export interface UnitsFormatOptions {
  /** Presets the three units. Those given beside it win. Default `metric`. */
  readonly system?: UnitSystem;
  /** By default the system's: km, mi or NM. */
  readonly lengthUnit?: LengthUnit;
  /** By default the system's: km, mi or ft. */
  readonly altitudeUnit?: LengthUnit;
  /** By default the system's: km², mi² or NM². */
  readonly areaUnit?: AreaUnit;
  /** Writes small lengths and areas in a smaller unit, such as m for km. Default false. */
  readonly adaptive?: boolean;
  /** Decimal places of lengths, altitudes and areas. Default 1. */
  readonly decimals?: number;
  /** Writes angles as degrees, minutes and seconds. Default false. */
  readonly dms?: boolean;
  /** Decimal places of angles. Default 4, or 0 (of seconds) with `dms`. */
  readonly angleDecimals?: number;
  /** With this, heights are written above sea level. By default they are above the ellipsoid. */
  readonly geoid?: Geoid;
  /** Metres from which heights are written as flight levels. By default none is. */
  readonly flightLevelsFrom?: number;
}

interface Unit<Name> {
  /** Metres, or square metres. */
  readonly size: number;
  readonly symbol: string;
  /** What an adaptive format uses for less than one of this unit. */
  readonly smaller?: Name;
}

const FOOT = 0.3048;
const MILE = 5280 * FOOT;
const NAUTICAL_MILE = 1852;
const FLIGHT_LEVEL = 100 * FOOT;

const LENGTH_UNITS: Record<LengthUnit, Unit<LengthUnit>> = {
  m: { size: 1, symbol: 'm' },
  km: { size: 1000, symbol: 'km', smaller: 'm' },
  mi: { size: MILE, symbol: 'mi', smaller: 'ft' },
  nmi: { size: NAUTICAL_MILE, symbol: 'NM', smaller: 'm' },
  yd: { size: 3 * FOOT, symbol: 'yd' },
  ft: { size: FOOT, symbol: 'ft' },
};

/** Undefined for a name that is no unit of length. */
export function metresIn(unit: string): number | undefined {
  return Object.hasOwn(LENGTH_UNITS, unit) ? LENGTH_UNITS[unit as LengthUnit].size : undefined;
}

const AREA_UNITS: Record<AreaUnit, Unit<AreaUnit>> = {
  m2: { size: 1, symbol: 'm²' },
  km2: { size: 1e6, symbol: 'km²', smaller: 'ha' },
  mi2: { size: MILE ** 2, symbol: 'mi²', smaller: 'acre' },
  nmi2: { size: NAUTICAL_MILE ** 2, symbol: 'NM²', smaller: 'ha' },
  ha: { size: 1e4, symbol: 'ha', smaller: 'm2' },
  acre: { size: 43_560 * FOOT ** 2, symbol: 'ac', smaller: 'ft2' },
  yd2: { size: 9 * FOOT ** 2, symbol: 'yd²' },
  ft2: { size: FOOT ** 2, symbol: 'ft²' },
};

const SYSTEMS: Record<UnitSystem, readonly [length: LengthUnit, altitude: LengthUnit, area: AreaUnit]> = {
  metric: ['km', 'km', 'km2'],
  imperial: ['mi', 'mi', 'mi2'],
  nautical: ['nmi', 'ft', 'nmi2'],
};

/** With more, a count of the last digit's units in 360° would not be exact in a double. */
const MOST_DECIMALS = 9;

function checkKey<Name extends string>(name: string, value: unknown, table: Record<Name, unknown>): Name {
  return checkChoice(name, value, Object.keys(table) as Name[]);
}

function checkDecimals(name: string, value: unknown): number {
  return checkInteger(name, value, 0, MOST_DECIMALS);
}

/** A minus sign, unless the value was rounded to nothing. */
function signOf(value: number, digits: string): string {
  return value < 0 && /[1-9]/.test(digits) ? '-' : '';
}

function grouped(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return signOf(value, digits) + digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

function sexagesimal(degrees: number, decimals: number): string {
  // Rounded once, before it is split, so that 59.99″ carries into the minutes and on.
  const perSecond = 10 ** decimals;
  const ticks = Math.round(degrees * 3600 * perSecond);
  const minutes = Math.floor(ticks / (60 * perSecond));
  const seconds = ((ticks % (60 * perSecond)) / perSecond).toFixed(decimals);
  const twoDigits = (text: string): string => text.replace(/^\d(?!\d)/, '0$&');
  return `${Math.floor(minutes / 60)}°${twoDigits(String(minutes % 60))}′${twoDigits(seconds)}″`;
}

/**
 * Writes metres, square metres and degrees as text, the same in every locale.
 *
 * @example
 * const units = new UnitsFormat({ adaptive: true });
 * units.length(250); // '250.0 m'
 * units.area(25_000); // '2.5 ha'
 */
export class UnitsFormat {
  #lengthUnit: LengthUnit = 'km';
  #altitudeUnit: LengthUnit = 'km';
  #areaUnit: AreaUnit = 'km2';
  #adaptive = false;
  #decimals = 1;
  #dms = false;
  #angleDecimals: number | undefined;
  #geoid: Geoid | undefined;
  #flightLevelsFrom: number | undefined;

  constructor(options: UnitsFormatOptions = {}) {
    const { system = 'metric', ...rest } = checkObject('options', options);
    this.system = system;
    applyOptions(this, rest);
  }

  /** Sets the three units at once. It reads undefined when they match no system. */
  get system(): UnitSystem | undefined {
    const units = [this.#lengthUnit, this.#altitudeUnit, this.#areaUnit];
    return (Object.keys(SYSTEMS) as UnitSystem[]).find((name) =>
      SYSTEMS[name].every((unit, i) => unit === units[i]),
    );
  }
  set system(value: UnitSystem) {
    [this.#lengthUnit, this.#altitudeUnit, this.#areaUnit] = SYSTEMS[checkKey('system', value, SYSTEMS)];
  }

  get lengthUnit(): LengthUnit {
    return this.#lengthUnit;
  }
  set lengthUnit(value: LengthUnit) {
    this.#lengthUnit = checkKey('lengthUnit', value, LENGTH_UNITS);
  }

  get altitudeUnit(): LengthUnit {
    return this.#altitudeUnit;
  }
  set altitudeUnit(value: LengthUnit) {
    this.#altitudeUnit = checkKey('altitudeUnit', value, LENGTH_UNITS);
  }

  get areaUnit(): AreaUnit {
    return this.#areaUnit;
  }
  set areaUnit(value: AreaUnit) {
    this.#areaUnit = checkKey('areaUnit', value, AREA_UNITS);
  }

  /** Whether less than one of a large unit is written in a smaller one: 250 m for 0.25 km. */
  get adaptive(): boolean {
    return this.#adaptive;
  }
  set adaptive(value: boolean) {
    this.#adaptive = checkBoolean('adaptive', value);
  }

  /** Of lengths, altitudes and areas. The default is 1. */
  get decimals(): number {
    return this.#decimals;
  }
  set decimals(value: number) {
    this.#decimals = checkDecimals('decimals', value);
  }

  /** Whether angles are written in degrees, minutes and seconds. */
  get dms(): boolean {
    return this.#dms;
  }
  set dms(value: boolean) {
    this.#dms = checkBoolean('dms', value);
  }

  /** Of degrees, or with `dms` of seconds. Until it is set, 4 for degrees and 0 for seconds. */
  get angleDecimals(): number {
    return this.#angleDecimals ?? (this.#dms ? 0 : 4);
  }
  set angleDecimals(value: number) {
    this.#angleDecimals = checkDecimals('angleDecimals', value);
  }

  /** With this, `height` and `position` write heights above sea level. */
  get geoid(): Geoid | undefined {
    return this.#geoid;
  }
  set geoid(value: Geoid | undefined) {
    if (value !== undefined) checkFunction('geoid.heightAt', checkObject('geoid', value).heightAt);
    this.#geoid = value;
  }

  /** The transition altitude: metres from which `height` and `position` write flight levels. */
  get flightLevelsFrom(): number | undefined {
    return this.#flightLevelsFrom;
  }
  set flightLevelsFrom(value: number | undefined) {
    this.#flightLevelsFrom = value === undefined ? value : checkNumber('flightLevelsFrom', value, 0);
  }

  length(metres: number, decimals: number = this.decimals): string {
    return this.#quantity(checkNumber('metres', metres), LENGTH_UNITS, this.#lengthUnit, decimals);
  }

  /** Metres as they are, such as a climb or a height above the ground. */
  altitude(metres: number, decimals: number = this.decimals): string {
    return this.#quantity(checkNumber('metres', metres), LENGTH_UNITS, this.#altitudeUnit, decimals);
  }

  /** The absolute altitude of a position: `1,500.0 ft MSL` with a `geoid`, or `FL095` from `flightLevelsFrom` up. */
  height(position: Position, decimals: number = this.decimals): string {
    const [, , altitude = 0] = checkPosition('position', position);
    const metres = altitude - (this.#geoid?.heightAt(position) ?? 0);
    // To the nearest level, so that a ceiling at the transition altitude is one all round its rim.
    const level = Math.round(metres / FLIGHT_LEVEL);
    if (level >= Math.round((this.#flightLevelsFrom ?? Infinity) / FLIGHT_LEVEL) && level > 0)
      return `FL${String(level).padStart(3, '0')}`;
    return this.altitude(metres, decimals) + (this.#geoid ? ' MSL' : '');
  }

  area(squareMetres: number, decimals: number = this.decimals): string {
    return this.#quantity(checkNumber('squareMetres', squareMetres), AREA_UNITS, this.#areaUnit, decimals);
  }

  angle(degrees: number, decimals: number = this.angleDecimals): string {
    const size = Math.abs(checkNumber('degrees', degrees));
    checkDecimals('decimals', decimals);
    const digits = this.#dms ? sexagesimal(size, decimals) : `${size.toFixed(decimals)}°`;
    return signOf(degrees, digits) + digits;
  }

  /** Such as `12.3456°N`. */
  latitude(degrees: number, decimals: number = this.angleDecimals): string {
    const text = this.angle(checkNumber('latitude', degrees, -90, 90), decimals);
    return text.startsWith('-') ? `${text.slice(1)}S` : `${text}N`;
  }

  /** Such as `45.6789°W`, brought within 180° of Greenwich. */
  longitude(degrees: number, decimals: number = this.angleDecimals): string {
    const text = this.angle(wrapLongitude(checkNumber('longitude', degrees)), decimals);
    return text.startsWith('-') ? `${text.slice(1)}W` : `${text}E`;
  }

  /** Latitude, longitude and, if the position has one, altitude. `decimals` is for the angles. */
  position(position: Position, decimals: number = this.angleDecimals): string {
    const [longitude, latitude, altitude] = checkPosition('position', position);
    const place = `${this.latitude(latitude, decimals)} ${this.longitude(longitude, decimals)}`;
    return altitude === undefined ? place : `${place} ${this.height(position)}`;
  }

  #quantity<Name extends string>(
    value: number,
    units: Record<Name, Unit<Name>>,
    name: Name,
    decimals: number,
  ): string {
    checkDecimals('decimals', decimals);
    let unit = units[name];
    while (this.#adaptive && unit.smaller) {
      const smaller = units[unit.smaller];
      // Compared as it would be written, so that 999.96 m is 1.0 km and not 1,000.0 m.
      const written = Number(Math.abs(value / smaller.size).toFixed(decimals));
      if (Math.max(written * smaller.size, Math.abs(value)) >= unit.size * (1 - 1e-12)) break;
      unit = smaller;
    }
    return `${grouped(value / unit.size, decimals)} ${unit.symbol}`;
  }
}
