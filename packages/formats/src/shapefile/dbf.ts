/** A shapefile's attributes: a dBASE table, with a row for each shape. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { distinctNames, setProperty } from '../read/records.js';
import { parseDecimal } from '../text/numbers.js';
import { decoderFor, encodingNamed, encodingOfLanguage, type Decode } from './code-pages.js';
import { viewOf } from './shp.js';

interface Field {
  readonly name: Uint8Array;
  readonly type: string;
  /** From the start of a row. */
  readonly offset: number;
  readonly width: number;
}

/** Bytes in the table's own header, and in that of each field. */
const HEADER = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;
/** The Julian day of 1 January 1970. */
const UNIX_EPOCH = 2440588;

function numberIn(text: string): number | string | null {
  const number = parseDecimal(text);
  // Asterisks are how writers mark a missing number, or one that did not fit.
  if (Number.isNaN(number)) return /^[*.\s-]*$|nan|inf|#/i.test(text) ? null : text;
  const whole = /^(-?\d{16,19})(\.0*)?$/.exec(text)?.[1];
  return whole && !Number.isSafeInteger(number) ? whole : number;
}

function dateIn(text: string): string | null {
  return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
}

function timeIn(view: DataView): string | null {
  const day = view.getUint32(0, true);
  const date = new Date((day - UNIX_EPOCH) * 864e5 + view.getUint32(4, true));
  return day === 0 || Number.isNaN(date.getTime()) ? null : date.toISOString();
}

const FROM_TEXT: Readonly<Record<string, ((text: string) => unknown) | undefined>> = {
  N: numberIn,
  F: numberIn,
  D: dateIn,
  L: (text) => (/^[ty1]/i.test(text) ? true : /^[fn0]/i.test(text) ? false : null),
};

/** FoxPro's, by type and width. */
const FROM_BYTES: Readonly<Record<string, ((view: DataView) => unknown) | undefined>> = {
  I4: (view) => view.getInt32(0, true),
  B8: (view) => view.getFloat64(0, true),
  Y8: (view) => Number(view.getBigInt64(0, true)) / 1e4,
  T8: timeIn,
};

const isText = ({ type }: Field): boolean => type === 'C' || type === 'V';
const isKnown = (field: Field): boolean =>
  isText(field) || field.type in FROM_TEXT || field.type + field.width in FROM_BYTES;

function readFields(bytes: Uint8Array, headerLength: number, rowLength: number): Field[] {
  const starts: number[] = [];
  for (let at = HEADER; at + HEADER <= headerLength && bytes[at] !== END_OF_FIELDS; at += HEADER)
    starts.push(at);
  // Some writers make text wider than 255 by using the count of decimals as a high byte.
  const wideWidth = (at: number): number =>
    bytes[at + 16] + (bytes[at + 11] === 0x43 ? 256 * bytes[at + 17] : 0);
  const isWide = starts.reduce((sum, at) => sum + wideWidth(at), 1) === rowLength;
  let offset = 1;
  return starts.map((at) => {
    const name = bytes.subarray(at, at + 11);
    const width = isWide ? wideWidth(at) : bytes[at + 16];
    const type = String.fromCharCode(bytes[at + 11]).toUpperCase();
    offset += width;
    if (offset > rowLength)
      throw new ReadError('malformed', 'The .dbf is damaged: its fields are wider than its rows.');
    return {
      name: name.includes(0) ? name.subarray(0, name.indexOf(0)) : name,
      type,
      offset: offset - width,
      width,
    };
  });
}

export class DbfTable {
  /** Rows that the file holds in full. */
  readonly length: number;
  readonly #bytes: Uint8Array;
  readonly #fields: readonly Field[];
  readonly #headerLength: number;
  readonly #rowLength: number;
  #names: readonly string[] = [];
  #decode = decoderFor('utf-8');

  /** `cpg` is the text of the `.cpg` file. */
  static async open(bytes: Uint8Array, cpg: string | undefined, context: ReadContext): Promise<DbfTable> {
    const table = new DbfTable(bytes);
    table.#decode = await table.#chooseDecoder(cpg, context);
    table.#names = distinctNames(table.#fields.map(({ name }) => table.#decode(name).trim()));
    // FoxPro's field of type 0 is its own bookkeeping.
    const unknown = table.#names.filter(
      (_, index) => !isKnown(table.#fields[index]) && table.#fields[index].type !== '0',
    );
    if (unknown.length > 0)
      context.warn(
        'ignored',
        `The fields ${quote(unknown)} are memos or of an unknown type, and were left out.`,
      );
    return table;
  }

  private constructor(bytes: Uint8Array) {
    const view = viewOf(bytes);
    this.#bytes = bytes;
    this.#headerLength = bytes.length < HEADER ? 0 : view.getUint16(8, true);
    if (this.#headerLength < HEADER || this.#headerLength > bytes.length)
      throw new ReadError('malformed', 'The .dbf is cut short, or is no dBASE table.');
    if ((bytes[0] & 7) === 4 && this.#headerLength % 48 === 21)
      throw new ReadError('unsupported', 'The .dbf is a dBASE 7 table. Save it as dBASE III or IV.');
    this.#rowLength = Math.max(view.getUint16(10, true), 1);
    this.#fields = readFields(bytes, this.#headerLength, this.#rowLength);
    const room = Math.floor((bytes.length - this.#headerLength) / this.#rowLength);
    this.length = Math.min(view.getUint32(4, true), room);
  }

  isDeleted(row: number): boolean {
    return row < this.length && this.#bytes[this.#headerLength + row * this.#rowLength] === DELETED;
  }

  /** A blank value is null. */
  properties(row: number): Properties {
    const properties: Properties = {};
    if (row >= this.length) return properties;
    for (const [index, field] of this.#fields.entries())
      if (isKnown(field)) setProperty(properties, this.#names[index], this.#value(row, field));
    return properties;
  }

  #value(row: number, field: Field): unknown {
    const fromBytes = isText(field) ? undefined : FROM_BYTES[field.type + field.width];
    if (fromBytes) {
      const start = this.#headerLength + row * this.#rowLength + field.offset;
      return fromBytes(viewOf(this.#bytes.subarray(start, start + field.width)));
    }
    const cell = this.#cell(row, field);
    if (cell.length === 0) return null;
    const text = isAscii(cell)
      ? String.fromCharCode.apply(null, cell as unknown as number[])
      : this.#decode(cell);
    const convert = FROM_TEXT[field.type];
    return convert ? convert(text) : text;
  }

  /** Without its padding. */
  #cell(row: number, { offset, width }: Field): Uint8Array {
    const bytes = this.#bytes;
    let start = this.#headerLength + row * this.#rowLength + offset;
    const limit = start + width;
    while (start < limit && bytes[start] === SPACE) start++;
    let end = start;
    while (end < limit && bytes[end] !== 0) end++;
    while (end > start && bytes[end - 1] === SPACE) end--;
    return bytes.subarray(start, end);
  }

  /** The first text that is not UTF-8; else whether any text shows itself to be UTF-8 by more than ASCII. */
  async #surveyText(context: ReadContext): Promise<Uint8Array | boolean> {
    const decode = decoderFor('utf-8', true);
    const fields = this.#fields.filter(isText);
    let proven = false;
    let cutShort: Uint8Array | undefined;
    for (let row = -1; row < this.length; row++) {
      const texts =
        row < 0 ? this.#fields.map(({ name }) => name) : fields.map((field) => this.#cell(row, field));
      for (const text of texts) {
        if (isAscii(text)) continue;
        try {
          // A lone accent at the end could be the start of a character that was cut in two.
          if (/[\u0080-\uffff]/.test(decode(text))) proven = true;
          else cutShort ??= text;
        } catch {
          return text;
        }
      }
      if (row % 64 === 0) await context.pause(row / this.length);
    }
    return proven || (cutShort ?? false);
  }

  /** The caller decides, then the `.cpg`, then the language byte. */
  async #chooseDecoder(cpg: string | undefined, context: ReadContext): Promise<Decode> {
    const given = context.options.encoding;
    const stated = encodingNamed(given ?? cpg ?? '');
    if (stated && (given || stated !== 'utf-8')) return decoderFor(stated);
    const language = stated ? undefined : encodingOfLanguage(this.#bytes[29]);
    // Programs write the byte for Western Europe whatever the text is, so only the others are believed at once.
    if (language && language !== 'windows-1252') return decoderFor(language);
    const survey = await this.#surveyText(context);
    if (typeof survey === 'boolean') return decoderFor('utf-8');
    const decode = decoderFor('windows-1252');
    if (language && cpg === undefined) return decode;
    const doubt =
      cpg === undefined ? 'The .dbf states no code page' : `The .cpg says ${quote(cpg)}, which does not fit`;
    context.warn(
      'assumed',
      `${doubt}, so the text was read as Windows-1252. If ${quote(decode(survey))} looks wrong, set the encoding option.`,
    );
    return decode;
  }
}

function isAscii(bytes: Uint8Array): boolean {
  for (const byte of bytes) if (byte > 127) return false;
  return true;
}
