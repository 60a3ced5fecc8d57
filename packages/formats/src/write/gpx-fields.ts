/** Properties as GPX's own elements where it has them, and otherwise as extensions. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { Note } from './report.js';
import { decimal, escapeXml, tag, textTag } from './xml.js';

/** Properties that have elements, in the schema's order, each with the values that the schema allows. */
type Fields = Readonly<Record<string, (value: unknown) => boolean>>;

const isScalar = (value: unknown): boolean => value !== undefined && typeof value !== 'object';
const isNumber = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) < 1e15;
const countTo = (most: number) => (value: unknown) =>
  isNumber(value) && Number.isInteger(value) && value >= 0 && value <= most;

const DESCRIPTION: Fields = {
  name: isScalar,
  cmt: isScalar,
  description: isScalar,
  src: isScalar,
  link: isScalar,
};
export const LINE_FIELDS: Fields = { ...DESCRIPTION, number: countTo(Infinity), type: isScalar };
export const POINT_FIELDS: Fields = {
  magvar: (value) => isNumber(value) && value >= 0 && value < 360,
  geoidheight: isNumber,
  ...DESCRIPTION,
  sym: isScalar,
  type: isScalar,
  fix: (value) => typeof value === 'string' && /^(none|2d|3d|dgps|pps)$/.test(value),
  sat: countTo(Infinity),
  hdop: isNumber,
  vdop: isNumber,
  pdop: isNumber,
  ageofdgpsdata: isNumber,
  dgpsid: countTo(1023),
};
/** Garmin's TrackPointExtension, where sports programs look for these. */
export const SENSOR_FIELDS: Fields = {
  atemp: isNumber,
  wtemp: isNumber,
  depth: isNumber,
  hr: (value) => countTo(255)(value) && value !== 0,
  cad: countTo(254),
};

const XML_NAME =
  /^[A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff][\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff]*$/;

/** `style` is XML for the extensions. */
export function describe(
  properties: Properties,
  fields: Fields,
  note: Note,
  { style = '', sensors = {} }: { style?: string; sensors?: Fields } = {},
): string {
  const textOf = (key: string): string => {
    const value = properties[key];
    return typeof value === 'number' ? decimal(value) : String(value);
  };
  const keysIn = (table: Fields): string[] => Object.keys(table).filter((key) => table[key](properties[key]));
  const ownKeys = keysIn(fields);
  const sensorKeys = keysIn(sensors);
  const own = ownKeys.map((key) =>
    key === 'link'
      ? `<link href="${escapeXml(textOf(key), note)}"/>`
      : textTag(key === 'description' ? 'desc' : key, textOf(key), note),
  );
  const readings = sensorKeys.map((key) => tag(`gpxtpx:${key}`, textOf(key))).join('');
  const others = Object.entries(properties).map(([key, value]) => {
    if (value === null || value === undefined || ownKeys.includes(key) || sensorKeys.includes(key)) return '';
    if (isScalar(value) && XML_NAME.test(key)) return textTag(`data:${key}`, textOf(key), note);
    note('ignored', `its property ${quote(key)} has no place in GPX`);
    return '';
  });
  const extensions = style + tag('gpxtpx:TrackPointExtension', readings || undefined) + others.join('');
  return own.join('') + tag('extensions', extensions || undefined);
}
