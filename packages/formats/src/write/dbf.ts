/** Encodes properties as a dBASE III table in UTF-8. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { WriteContext } from './context.js';
import type { Note } from './report.js';
import { decimal } from './xml.js';

export interface DbfRow {
  readonly properties: Properties;
  readonly note: Note;
}

type FieldType = 'C' | 'N' | 'L' | 'D';

interface Field {
  readonly key: string;
  name: string;
  /** Undefined while every value has been null. */
  type: FieldType | undefined;
  /** Bytes in the longest value as text. */
  textWidth: number;
  /** Of numbers: characters before the point, and after it. */
  digits: number;
  decimals: number;
  /** Characters in the longest of the integers that came as text. */
  longDigits: number;
  width: number;
}

/** The format's limits: bytes in a name and in a text, and fields in a table. */
const LONGEST_NAME = 10;
const LONGEST_TEXT = 254;
const MOST_FIELDS = 255;
/** Characters. Numbers that would need more are written with exponents, which take 24 at most. */
const WIDEST_NUMBER = 40;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

function typeOf(value: unknown): FieldType {
  if (typeof value === 'number') return 'N';
  if (typeof value === 'boolean') return 'L';
  return typeof value === 'string' && /^[1-9]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(value)
    ? 'D'
    : 'C';
}

/** As much of the text as fits in so many bytes, in whole characters. */
function shortened(text: string, bytes: number): string {
  const room = new Uint8Array(bytes);
  return decoder.decode(room.subarray(0, encoder.encodeInto(text, room).written));
}

/** As the readers give an integer of 64 bits. It goes in a field of integers as well as in one of text. */
function isLongInteger(value: unknown): value is string {
  return (
    typeof value === 'string' && /^-?[1-9]\d{15,17}$/.test(value) && !Number.isSafeInteger(Number(value))
  );
}

function observe(field: Field, value: unknown, note: Note): void {
  if (isLongInteger(value)) {
    field.longDigits = Math.max(field.longDigits, value.length);
    field.textWidth = Math.max(field.textWidth, value.length);
    return;
  }
  const type = typeOf(value);
  const isMixed = field.type !== undefined && field.type !== type;
  if (isMixed && [type, field.type].some((each) => each === 'N' || each === 'L'))
    note(
      'approximated',
      `the property ${quote(field.key)} differs in type from shape to shape, so all of it is text`,
    );
  if (typeof value === 'object')
    note('approximated', `its property ${quote(field.key)} is written as JSON text`);
  field.type = isMixed ? 'C' : type;
  const length = encoder.encode(textOf(value)).length;
  if (length > LONGEST_TEXT)
    note('approximated', `its property ${quote(field.key)} was cut to ${LONGEST_TEXT} bytes`);
  field.textWidth = Math.max(field.textWidth, Math.min(length, LONGEST_TEXT));
  if (typeof value !== 'number') return;
  const [whole, fraction = ''] = decimal(value).split('.');
  field.digits = Math.max(field.digits, Math.abs(value) < 1e21 ? whole.length : Infinity);
  field.decimals = Math.max(field.decimals, fraction.length);
}

/** Names that fit keep their spelling, and the others make way for them. Case does not tell fields apart. */
function assignNames(fields: readonly Field[], note: Note): void {
  const taken = new Set<string>();
  const fits = ({ key }: Field): boolean => shortened(key, LONGEST_NAME) === key;
  for (const field of [...fields.filter(fits), ...fields.filter((other) => !fits(other))]) {
    const wanted = field.key.replace(/[\p{C}\s]/gu, '_') || 'field';
    field.name = shortened(wanted, LONGEST_NAME);
    for (let n = 1; taken.has(field.name.toLowerCase()); n++)
      field.name = `${shortened(wanted, LONGEST_NAME - `_${n}`.length)}_${n}`;
    taken.add(field.name.toLowerCase());
    if (field.name !== field.key)
      note('approximated', `The property ${quote(field.key)} is written as the field ${quote(field.name)}`);
  }
}

function assignWidth(field: Field): void {
  if (field.longDigits > 0 && (field.type !== 'N' || field.decimals > 0 || field.digits > 18))
    field.type = 'C';
  field.digits = Math.max(field.digits, field.longDigits);
  const { type, digits, textWidth } = field;
  if (type !== 'N') {
    field.decimals = 0;
    field.width = type === 'D' ? 8 : type === 'L' ? 1 : textWidth;
    return;
  }
  // Programs take a field without decimals for integers, of 18 digits at most.
  if (digits > 18 && field.longDigits === 0) field.decimals ||= 1;
  field.width = digits + (field.decimals > 0 ? 1 + field.decimals : 0);
  if (field.width > WIDEST_NUMBER) Object.assign(field, { width: 24, decimals: 15, digits: Infinity });
}

function cellOf(value: unknown, { type, width, digits, decimals }: Field): string {
  if (value === null || value === undefined)
    return type === 'N' ? '*'.repeat(width) : type === 'D' ? '00000000' : '';
  if (type === 'L') return value ? 'T' : 'F';
  if (type === 'D') return String(value).replaceAll('-', '');
  if (type !== 'N') return textOf(value);
  if (typeof value === 'string') return value.padStart(width);
  if (digits === Infinity) return (value as number).toExponential().padStart(width);
  const [whole, fraction = ''] = decimal(value as number).split('.');
  return (decimals > 0 ? `${whole}.${fraction.padEnd(decimals, '0')}` : whole).padStart(width);
}

async function fieldsOf(rows: readonly DbfRow[], context: WriteContext): Promise<Field[]> {
  const fields = new Map<string, Field>();
  for (const { properties, note } of rows) {
    for (const [key, value] of Object.entries(properties)) {
      if (!fields.has(key) && fields.size < MOST_FIELDS)
        fields.set(key, {
          key,
          name: key,
          type: undefined,
          textWidth: 1,
          digits: 1,
          decimals: 0,
          longDigits: 0,
          width: 0,
        });
      const field = fields.get(key);
      if (!field)
        note('ignored', `some of its properties were left out, since a table holds ${MOST_FIELDS} fields`);
      else if (value !== null) observe(field, value, note);
    }
    await context.pacer.pause();
  }
  const list = [...fields.values()];
  assignNames(list, context.report.about());
  list.forEach(assignWidth);
  return list;
}

export async function encodeDbf(given: readonly DbfRow[], context: WriteContext): Promise<Uint8Array> {
  // A table needs a field.
  const isBare = given.every(({ properties }) => Object.keys(properties).length === 0);
  const rows = isBare ? given.map(({ note }, FID) => ({ note, properties: { FID } })) : given;
  const fields = await fieldsOf(rows, context);
  const headerLength = 33 + 32 * fields.length;
  const rowLength = fields.reduce((sum, { width }) => sum + width, 1);
  const bytes = new Uint8Array(headerLength + rows.length * rowLength + 1).fill(0x20, headerLength);
  const view = new DataView(bytes.buffer);
  const today = new Date();
  bytes.set([3, today.getUTCFullYear() - 1900, today.getUTCMonth() + 1, today.getUTCDate()]);
  view.setUint32(4, rows.length, true);
  view.setUint16(8, headerLength, true);
  view.setUint16(10, rowLength, true);
  for (const [index, { name, type = 'C', width, decimals }] of fields.entries()) {
    const at = 32 * (index + 1);
    bytes.set(encoder.encode(name), at);
    bytes[at + 11] = type.charCodeAt(0);
    bytes.set([width, decimals], at + 16);
  }
  bytes[headerLength - 1] = 0x0d;
  bytes[bytes.length - 1] = 0x1a;
  for (const [index, { properties }] of rows.entries()) {
    let at = headerLength + index * rowLength + 1;
    for (const field of fields) {
      const value = Object.hasOwn(properties, field.key) ? (properties as Properties)[field.key] : null;
      encoder.encodeInto(cellOf(value, field), bytes.subarray(at, at + field.width));
      at += field.width;
    }
    await context.pacer.pause();
  }
  return bytes;
}
