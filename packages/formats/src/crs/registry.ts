/** Looks systems up in the tables that tools/crs-tables.py writes. Each table loads when it is first needed. */
import { kilometresAcross } from './area.js';
import {
  nameKey,
  NotUnderstood,
  sameEllipsoid,
  WGS84_DATUM,
  WGS84_ELLIPSOID,
  type Area,
  type Axes,
  type Datum,
  type Definition,
  type Ellipsoid,
  type Heights,
  type Projection,
} from './definition.js';
import { isNeutral, projectionOf } from './methods.js';

type Row = readonly string[];

/** Web Mercator, with the numbers that it had before EPSG took it in. */
const WEB_MERCATOR_CODES = [3857, 900913, 102100, 102113, 3785];
const WGS84_NAME = /^(wgs(19)?84|worldgeodeticsystem1984)$/;

function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: T | undefined;
  return async () => (loaded ??= await load());
}

function rowsOf(table: string): Row[] {
  return table.split('\n').map((line) => line.split('|'));
}

/** For tables whose first column is the step from the code before. */
function byCode(table: string): Map<number, Row> {
  let code = 0;
  return new Map(rowsOf(table).map(([step, ...row]) => [(code += Number(step)), row]));
}

function numbersOf(text: string): number[] {
  return text.split(',').map(Number);
}

function areaOf([west, south, east, north]: readonly number[]): Area {
  return [west, south, east, north];
}

function ellipsoidOf(text: string): Ellipsoid {
  const [semiMajor, inverseFlattening] = numbersOf(text);
  return { semiMajor, inverseFlattening };
}

const datumTables = once(async () => {
  const tables = await import('./tables/datums.js');
  return {
    datums: rowsOf(tables.DATUMS),
    geographic: byCode(tables.GEOGRAPHIC),
    ellipsoids: byCode(tables.ELLIPSOIDS),
    meridians: byCode(tables.MERIDIANS),
    lengthUnits: byCode(tables.LENGTH_UNITS),
  };
});

const projectedTables = once(async () => {
  const tables = await import('./tables/projected.js');
  const systems = byCode(tables.PROJECTED);
  let unused = 0;
  for (const [code, [datum, conversion, ...rest]] of systems)
    if (conversion === '') systems.set(code, [datum, String(unused++), ...rest]);
  return {
    systems,
    methods: rowsOf(tables.METHODS),
    conversions: rowsOf(tables.CONVERSIONS),
    conversionCodes: byCode(tables.CONVERSION_CODES),
  };
});

const verticalTables = once(async () => {
  const tables = await import('./tables/vertical.js');
  return { vertical: byCode(tables.VERTICAL), compound: byCode(tables.COMPOUND) };
});

async function datumAt(row: number): Promise<Datum> {
  const [, name, , ellipsoid, meridian, area, shifts] = (await datumTables()).datums[row];
  return {
    name,
    row,
    ellipsoid: ellipsoidOf(ellipsoid),
    primeMeridian: Number(meridian),
    area: areaOf(numbersOf(area)),
    shifts: (shifts ? shifts.split(' ') : [])
      .map(numbersOf)
      .map((numbers) => ({ area: areaOf(numbers), accuracy: numbers[4], terms: numbers.slice(5) })),
  };
}

async function conversionAt(row: number): Promise<Projection> {
  const { methods, conversions } = await projectedTables();
  const [method, values] = conversions[row];
  const [name, ...parameters] = methods[Number(method)];
  return projectionOf(
    name,
    numbersOf(values).map((value, i) => [parameters[i], value]),
  );
}

export function utmProjection(zone: number, south: boolean): Projection {
  const parameters = { lat_0: 0, lon_0: 6 * zone - 183, k_0: 0.9996, x_0: 500_000, y_0: south ? 1e7 : 0 };
  return { method: 'tmerc', parameters };
}

/** Web Mercator and UTM on WGS84 are so common that they are worth knowing without a table. */
function commonSystem(code: number): Omit<Definition, 'name'> | undefined {
  const common = { datum: WGS84_DATUM, unit: 1 };
  if (WEB_MERCATOR_CODES.includes(code))
    return { ...common, projection: { method: 'merc', parameters: {}, sphere: 'major' } };
  const zone = code % 100;
  const south = code - zone === 32700;
  if (zone < 1 || zone > 60 || !(south || code - zone === 32600)) return undefined;
  const area: Area = [6 * zone - 186, south ? -80 : 0, 6 * zone - 180, south ? 0 : 84];
  return { ...common, projection: utmProjection(zone, south), area };
}

/** A geographic, projected or compound system of EPSG's or Esri's. */
export async function systemByCode(code: number): Promise<Definition | undefined> {
  const name = `EPSG:${code}`;
  const common = commonSystem(code);
  if (common) return { name, ...common };

  const geographic = (await datumTables()).geographic.get(code);
  if (geographic) {
    const [row, unit, axisCount] = geographic;
    const datum = await datumAt(Number(row));
    const heights = axisCount ? ({ metresPerUnit: 1, from: 'ellipsoid' } as const) : undefined;
    return { name, datum, unit: Number(unit || 1), area: datum.area, heights };
  }

  const projected = (await projectedTables()).systems.get(code);
  if (projected) {
    const [datum, conversion, area, unit, axes] = projected;
    return {
      name,
      datum: await datumAt(Number(datum)),
      projection: await conversionAt(Number(conversion)),
      unit: Number(unit || 1),
      axes: (axes || undefined) as Axes | undefined,
      area: areaOf(numbersOf(area)),
    };
  }

  const [horizontal, vertical] = (await verticalTables()).compound.get(code) ?? [];
  const base = horizontal ? await systemByCode(Number(horizontal)) : undefined;
  return base && { ...base, name, heights: await heightsByCode(Number(vertical)) };
}

/** Of a vertical system, or of a geographic one in three dimensions. */
export async function heightsByCode(code: number): Promise<Heights | undefined> {
  const [metres, ellipsoidal] = (await verticalTables()).vertical.get(code) ?? [];
  if (metres) return { metresPerUnit: Number(metres), from: ellipsoidal ? 'ellipsoid' : 'seaLevel' };
  const axisCount = (await datumTables()).geographic.get(code)?.[2];
  return axisCount ? { metresPerUnit: 1, from: 'ellipsoid' } : undefined;
}

/** Whether EPSG lists a projected system's northing before its easting, which services follow and files do not. */
export async function listsNorthingFirst(code: number): Promise<boolean> {
  const { NORTHING_FIRST } = await import('./tables/axis-order.js');
  return [...byCode(NORTHING_FIRST)].some(
    ([first, [count]]) => code >= first && code < first + Number(count),
  );
}

export async function conversionByCode(code: number): Promise<Projection | undefined> {
  const row = (await projectedTables()).conversionCodes.get(code);
  return row && conversionAt(Number(row[0]));
}

export async function ellipsoidByCode(code: number): Promise<Ellipsoid | undefined> {
  const row = (await datumTables()).ellipsoids.get(code);
  return row && ellipsoidOf(row[0]);
}

/** Degrees east of Greenwich. */
export async function meridianByCode(code: number): Promise<number | undefined> {
  const row = (await datumTables()).meridians.get(code);
  return row && Number(row[0]);
}

export async function metresByUnitCode(code: number): Promise<number | undefined> {
  if (code === 9001) return 1;
  const row = (await datumTables()).lengthUnits.get(code);
  return row && Number(row[0]);
}

export interface DatumClues {
  /** Of the datum and of its geographic system, the more telling first. */
  readonly names: readonly string[];
  readonly datumCode?: number;
  readonly geographicCode?: number;
  /** If given, a datum on another ellipsoid is not the one meant, whatever its name. */
  readonly ellipsoid?: Ellipsoid;
}

export async function findDatum(clues: DatumClues): Promise<Datum | undefined> {
  const { names, datumCode, geographicCode, ellipsoid } = clues;
  const fits = (other: Ellipsoid): boolean => !ellipsoid || sameEllipsoid(ellipsoid, other);
  const keys = names.map(nameKey).filter((key) => key !== '' && key !== 'unknown');
  if ((WGS84_NAME.test(keys[0] ?? '') || geographicCode === 4326) && fits(WGS84_ELLIPSOID))
    return WGS84_DATUM;

  const { datums, geographic } = await datumTables();
  const candidates = [
    Number(geographic.get(geographicCode ?? 0)?.[0] ?? -1),
    datums.findIndex(([code]) => code === String(datumCode)),
    ...keys.map((key) =>
      datums.findIndex((row) => row[2].split(' ').includes(key) && fits(ellipsoidOf(row[3]))),
    ),
  ];
  const row = candidates.find((index) => index >= 0 && fits(ellipsoidOf(datums[index][3])));
  return row === undefined ? undefined : datumAt(row);
}

/** To about a decimetre, whether the parameter is an angle, a length or a scale. */
export function sameProjection(one: Projection, other: Projection): boolean {
  const names = Object.keys({ ...one.parameters, ...other.parameters });
  const agree = (name: string): boolean => {
    const value = one.parameters[name];
    const otherValue = other.parameters[name];
    if (isNeutral(name, value) && isNeutral(name, otherValue)) return true;
    const tolerance = name === 'x_0' || name === 'y_0' ? 0.1 : 1e-6;
    return value === otherValue || Math.abs(Number(value) - Number(otherValue)) < tolerance;
  };
  return one.method === other.method && names.every(agree);
}

/** The listed system with this datum, projection and unit. Of several, the one with the largest area. */
export async function findSystem({
  datum,
  projection,
  unit,
}: Definition): Promise<Pick<Definition, 'area' | 'projection'> | undefined> {
  if (!projection) return undefined;
  if (datum === WGS84_DATUM) {
    const zone = (Number(projection.parameters.lon_0) + 183) / 6;
    const utm = commonSystem((projection.parameters.y_0 ? 32700 : 32600) + Math.round(zone));
    return utm?.projection && sameProjection(utm.projection, projection) ? utm : undefined;
  }
  if (datum.row === undefined) return undefined;
  const row = String(datum.row);
  const found: { area: Area; projection: Projection }[] = [];
  for (const [datumRow, conversion, area, metres] of (await projectedTables()).systems.values()) {
    if (datumRow !== row || Math.abs(Number(metres || 1) / unit - 1) > 1e-5) continue;
    try {
      const listed = await conversionAt(Number(conversion));
      if (sameProjection(listed, projection))
        found.push({ area: areaOf(numbersOf(area)), projection: listed });
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
    }
  }
  return found.sort((one, other) => kilometresAcross(other.area) - kilometresAcross(one.area)).at(0);
}
