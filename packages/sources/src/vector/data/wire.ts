/** Protocol Buffers, read strictly: `pbf` by itself reads on past the end of a message without a word. */
import type { PbfReader } from 'pbf';
import type { PropertyValue } from './tile-layer.js';

/** The wire types, which are the last three bits of a field's tag. */
export const VARINT = 0;
const FIXED64 = 1;
export const BYTES = 2;
const FIXED32 = 5;

/** The wire type of each field of a `Value`, by its number. */
const VALUE_TYPES = [undefined, BYTES, FIXED32, FIXED64, VARINT, VARINT, VARINT, VARINT];
/** A varint of up to this many bytes has 49 bits, which a number holds exactly even with a sign. */
const SHORT_VARINT = 7;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Takes the tag just read. Leaves the reader at the field's content, and returns where that ends. */
export function endOfField(reader: PbfReader, tag: number, limit: number): number {
  const type = tag & 7;
  let end = reader.pos;
  if (type === BYTES) end = reader.readVarint() + reader.pos;
  else if (type === VARINT) while (reader.buf[end++] > 127);
  else if (type === FIXED64) end += 8;
  else if (type === FIXED32) end += 4;
  else throw new Error('it is not in Protocol Buffers');
  if (tag < 8) throw new Error('it is not in Protocol Buffers');
  if (!(end <= limit)) throw new Error('it ends in the middle of a field');
  return end;
}

export function expectType(tag: number, type: number): void {
  if ((tag & 7) !== type) throw new Error(`field ${tag >>> 3} is of the wrong type`);
}

export function readText(reader: PbfReader, end: number): string {
  const { buf, pos } = reader;
  // A decoder's call costs more than a short word does.
  if (end - pos > 12) return utf8.decode(buf.subarray(pos, end));
  let text = '';
  for (let at = pos; at < end; at++) {
    if (buf[at] > 127) return utf8.decode(buf.subarray(pos, end));
    text += String.fromCharCode(buf[at]);
  }
  return text;
}

/** One that a number cannot hold exactly is given as its digits. */
export function readInteger(
  reader: PbfReader,
  end: number,
  form: 'unsigned' | 'signed' | 'zigzag',
): number | string {
  if (end - reader.pos <= SHORT_VARINT) return form === 'zigzag' ? reader.readSVarint() : reader.readVarint();
  let bits = 0n;
  for (let at = Math.min(end, reader.pos + 10) - 1; at >= reader.pos; at--)
    bits = (bits << 7n) | BigInt(reader.buf[at] & 127);
  bits = BigInt.asUintN(64, bits);
  if (form === 'signed') bits = BigInt.asIntN(64, bits);
  if (form === 'zigzag') bits = (bits >> 1n) ^ -(bits & 1n);
  return Number.isSafeInteger(Number(bits)) ? Number(bits) : String(bits);
}

/** 0.1, and not 0.10000000149011612, where both are the same in single precision. */
function shortest(float: number): number {
  const short = Number(float.toPrecision(7));
  return Math.fround(short) === float ? short : float;
}

/** Undefined for a value of no known kind. */
export function readValue(reader: PbfReader, valueEnd: number): PropertyValue | undefined {
  let value: PropertyValue | undefined;
  while (reader.pos < valueEnd) {
    const tag = reader.readVarint();
    const end = endOfField(reader, tag, valueEnd);
    const field = tag >>> 3;
    expectType(tag, VALUE_TYPES[field] ?? tag & 7);
    if (field === 1) value = readText(reader, end);
    else if (field === 2) value = shortest(reader.readFloat());
    else if (field === 3) value = reader.readDouble();
    else if (field === 4) value = readInteger(reader, end, 'signed');
    else if (field === 5) value = readInteger(reader, end, 'unsigned');
    else if (field === 6) value = readInteger(reader, end, 'zigzag');
    else if (field === 7) value = reader.readBoolean();
    reader.pos = end;
  }
  return value;
}
