/** PROJ strings, such as `+proj=utm +zone=32 +datum=WGS84`. */
import { DEGREES, quote } from '@westerly/core/internal';
import proj4 from 'proj4';
import {
  axesOf,
  ellipsoidOfAxes,
  NotUnderstood,
  type Datum,
  type Definition,
  type Heights,
  type Parameters,
  type Projection,
} from '../definition.js';
import { isNeutral, takes, TAKES } from '../methods.js';
import { findDatum, utmProjection } from '../registry.js';
import { shiftOfTerms } from './stated.js';

/** A flag has the empty string. */
type Terms = Readonly<Record<string, string | undefined>>;

/** The members of proj4's parsed definition that are read here. */
interface Parsed {
  readonly a: number;
  readonly b: number;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
  readonly datum_params?: readonly (number | string)[];
}

/** The geographic system of each datum that PROJ knows by name. */
const DATUM_CODES: ReadonlyMap<string, number> = new Map([
  ['wgs84', 4326],
  ['nad83', 4269],
  ['nad27', 4267],
  ['ggrs87', 4121],
  ['potsdam', 4314],
  ['carthage', 4223],
  ['hermannskogel', 4312],
  ['ire65', 4299],
  ['nzgd49', 4272],
  ['osgb36', 4277],
]);
const SHAPE_TERMS = ['ellps', 'datum', 'a', 'b', 'rf', 'R'];
/** Terms that are not the projection's. */
const GENERAL =
  /^(proj|ellps|datum|a|b|rf|f|R|R_A|pm|towgs84|nadgrids|units|to_meter|axis|geoidgrids|geoid_crs|vunits|vto_meter|no_defs|wktext|type|title|over|lon_wrap)$/;
const WORDS = ['sweep', 'o_proj'];

function parse(text: string): Parsed {
  return new proj4.Proj(`+proj=longlat ${text}`) as unknown as Parsed;
}

/** Also reads angles such as `46d57'8.66"N`. */
function numberOf(name: string, text: string): number {
  const match = /^(-?)([\d.]+)(?:d(?:([\d.]+)'?(?:([\d.]+)"?)?)?)?([NSEW]?)$/i.exec(text);
  let value = text === '' ? NaN : Number(text);
  if (Number.isNaN(value) && match) {
    const [, minus, degrees, minutes = 0, seconds = 0, side] = match;
    value =
      (minus || /[SW]/i.test(side) ? -1 : 1) *
      (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600);
  }
  if (!Number.isFinite(value)) throw new NotUnderstood(`${quote(`+${name}=${text}`)} is not a number`);
  return value;
}

function metresIn(name: string | undefined, size: string | undefined): number | undefined {
  if (size !== undefined) {
    const [top, bottom = '1'] = size.split('/');
    return numberOf('to_meter', top) / numberOf('to_meter', bottom);
  }
  if (name === undefined) return undefined;
  const metres = name === 'm' ? 1 : parse(`+units=${name}`).to_meter;
  if (!metres) throw new NotUnderstood(`its unit, ${quote(name)}, is unknown`);
  return metres;
}

function primeMeridianOf(text = 'greenwich'): number {
  if (!/^[a-z]+$/i.test(text)) return numberOf('pm', text);
  const degrees =
    text.toLowerCase() === 'greenwich' ? 0 : Number(parse(`+pm=${text}`).from_greenwich) * DEGREES;
  if (Number.isNaN(degrees)) throw new NotUnderstood(`its prime meridian, ${quote(text)}, is unknown`);
  return degrees;
}

async function datumOf(terms: Terms): Promise<Datum> {
  const primeMeridian = primeMeridianOf(terms.pm);
  const stated =
    terms.towgs84 === undefined ? undefined : [shiftOfTerms(terms.towgs84.split(',').map(Number))];
  const geographicCode = DATUM_CODES.get(terms.datum?.toLowerCase() ?? '');
  const known = geographicCode && (await findDatum({ names: [], geographicCode }));
  if (known && !stated && primeMeridian === 0) return known;
  if (known) return { ...known, primeMeridian, shifts: stated ?? known.shifts };

  const shape = SHAPE_TERMS.filter((name) => name in terms).map((name) => `+${name}=${terms[name]}`);
  if (terms.f !== undefined) shape.push(`+rf=${1 / numberOf('f', terms.f)}`);
  // Alone, a semi-major axis is a sphere's radius.
  if (shape.length === 1 && terms.a !== undefined) shape.push(`+b=${terms.a}`);
  const { a, b, datum_params: listed } = parse(shape.join(' '));
  // proj4 takes any name that it lacks for WGS84.
  if (terms.datum !== undefined && !listed)
    throw new NotUnderstood(`its datum, ${quote(terms.datum)}, is unknown`);
  if (terms.ellps !== undefined && !/^(WGS84|GRS80)$/i.test(terms.ellps) && b === parse('').b)
    throw new NotUnderstood(`its ellipsoid, ${quote(terms.ellps)}, is unknown`);
  const unshifted = terms.nadgrids === '@null' ? [0, 0, 0] : undefined;
  const shift = unshifted ?? listed?.map(Number);
  const shifts = stated ?? (shift ? [shiftOfTerms(shift)] : []);
  return { name: terms.datum ?? '', ellipsoid: ellipsoidOfAxes(a, b), primeMeridian, shifts };
}

function projectionOf(terms: Terms): Projection | undefined {
  const method = terms.proj ?? '';
  if (/^(longlat|latlong|lonlat|latlon)$/.test(method)) return undefined;
  if (method === 'geocent') throw new NotUnderstood('it is geocentric');
  if (method === 'utm') {
    const zone = numberOf('zone', terms.zone ?? '');
    if (!Number.isInteger(zone) || zone < 1 || zone > 60)
      throw new NotUnderstood(`there is no UTM zone ${zone}`);
    return {
      ...utmProjection(zone, 'south' in terms),
      doubt: unusedIn(terms, (name) => /^(zone|south|north)$/.test(name)),
    };
  }
  if (!Object.hasOwn(TAKES, method) && method !== 'ob_tran')
    throw new NotUnderstood(`its projection, ${quote(method)}, is not supported`);

  const used = (name: string): boolean => method === 'ob_tran' || takes(method, name);
  const parameters: Parameters = {};
  for (const [name, text = ''] of Object.entries(terms)) {
    if (GENERAL.test(name) || !used(name)) continue;
    if (text === '') parameters[name] = true;
    else parameters[name] = WORDS.includes(name) ? text : numberOf(name, text);
  }
  const sphere = 'R_A' in terms ? 'authalic' : undefined;
  const axes = 'czech' in terms ? 'ws' : undefined;
  delete parameters.czech;
  return { method, parameters, sphere, axes, doubt: unusedIn(terms, used) };
}

/** PROJ passes over terms that a method does not take. Here that is said, since one may be a misspelling. */
function unusedIn(terms: Terms, used: (name: string) => boolean): string | undefined {
  const unused = Object.entries(terms)
    .filter(([name, text]) => !GENERAL.test(name) && !used(name) && (!text || !isNeutral(name, Number(text))))
    .map(([name]) => `+${name}`);
  return unused.length > 0 ? `has ${quote(unused.join(' '))}, which its projection does not use` : undefined;
}

function heightsOf(terms: Terms): Heights | undefined {
  const metresPerUnit = metresIn(terms.vunits, terms.vto_meter);
  if ('geoidgrids' in terms) return { metresPerUnit: metresPerUnit ?? 1, from: 'seaLevel' };
  return metresPerUnit === undefined ? undefined : { metresPerUnit };
}

export async function fromProjString(text: string): Promise<Definition> {
  const pairs = [...text.matchAll(/(?:^|[\s+])\+?(\w+)(?:\s*=\s*(\S*))?/g)];
  const terms: Terms = Object.fromEntries(
    pairs.map(([, name, value = '']) => [name === 'k' ? 'k_0' : name, value]),
  );
  const projection = projectionOf(terms);
  return {
    name: text,
    datum: await datumOf(terms),
    projection,
    unit: projection ? (metresIn(terms.units, terms.to_meter) ?? 1) : 1,
    axes: projection && axesOf([...(terms.axis ?? '')]),
    heights: heightsOf(terms),
  };
}
