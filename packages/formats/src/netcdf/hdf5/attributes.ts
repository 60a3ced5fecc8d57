import { Cursor } from '../cursor.js';
import {
  decodeName,
  isReadable,
  product,
  toNumbers,
  type Attributes,
  type Numbers,
  type NumberType,
} from '../variable.js';
import type { Hdf5File } from './file.js';
import { listMessages, sharedType, type Header } from './headers.js';
import { globalObject } from './heaps.js';

/** Classes of datatype. */
const INTEGER = 0;
const FLOAT = 1;
const STRING = 3;
const ENUMERATION = 8;
const VARYING = 9;
/** The kind of dataspace that holds nothing. */
const EMPTY_SPACE = 2;
/** HDF5's own limit. */
const MOST_DIMENSIONS = 32;

/** Undefined for anything but numbers. */
export function numberTypeOf(datatype: Uint8Array): NumberType | undefined {
  // An enumeration is followed by its integer type.
  const cursor = new Cursor(datatype, (datatype[0] & 15) === ENUMERATION ? 8 : 0);
  const kind = cursor.unsigned(1) & 15;
  const bits = cursor.unsigned(3);
  if (kind !== INTEGER && kind !== FLOAT) return undefined;
  const integer = bits & 8 ? 'signed' : 'unsigned';
  const type: NumberType = {
    kind: kind === FLOAT ? 'float' : integer,
    size: cursor.unsigned(4),
    bigEndian: (bits & 1) === 1,
  };
  return isReadable(type) ? type : undefined;
}

export function shapeOf(file: Hdf5File, dataspace: Uint8Array): number[] {
  const [version, rank, , kind] = dataspace;
  if (version > 1 && kind === EMPTY_SPACE) return [0];
  const cursor = new Cursor(dataspace, version === 1 ? 8 : 4);
  return Array.from({ length: Math.min(rank, MOST_DIMENSIONS) }, () => file.length(cursor));
}

export interface Described {
  readonly attributes: Attributes;
  /** The address of the variable that stands for each dimension. */
  readonly dimensionList: readonly (number | undefined)[];
}

export function readAttributes(file: Hdf5File, header: Header): Described {
  const attributes = new Map<string, string | Numbers>();
  const dimensionList: (number | undefined)[] = [];
  for (const message of listMessages(file, header, 'attribute')) {
    const [version, flags] = message;
    const cursor = new Cursor(message, 2);
    const sizes = [cursor.unsigned(2), cursor.unsigned(2), cursor.unsigned(2)];
    if (version === 3) cursor.skip(1);
    const [nameBytes, stated, dataspace] = sizes.map((size) =>
      cursor.take(version === 1 ? 8 * Math.ceil(size / 8) : size),
    );
    const name = decodeName(nameBytes);
    const datatype = version > 1 && flags & 1 ? sharedType(file, stated) : stated;
    const count = product(shapeOf(file, dataspace));
    const type = numberTypeOf(datatype);
    const kind = datatype[0] & 15;
    if (count === 0) continue;
    if (type) {
      attributes.set(name, toNumbers(new Uint8Array(cursor.take(count * type.size)), type));
    } else if (kind === STRING) {
      attributes.set(name, decodeName(cursor.take(new Cursor(datatype, 4).unsigned(4))));
    } else if (kind === VARYING && (datatype[1] & 15) === 1) {
      attributes.set(name, decodeName(globalObject(file, cursor)));
    } else if (kind === VARYING && name === 'DIMENSION_LIST') {
      for (let i = 0; i < Math.min(count, MOST_DIMENSIONS); i++) {
        const references = globalObject(file, cursor);
        dimensionList.push(references.length > 0 ? file.address(new Cursor(references)) : undefined);
      }
    }
  }
  return { attributes, dimensionList };
}
