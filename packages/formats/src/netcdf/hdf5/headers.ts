/** An object's header: a list of messages, each saying one thing about it. */
import { Cursor } from '../cursor.js';
import { damaged } from '../variable.js';
import type { Hdf5File } from './file.js';
import { openFractalHeap } from './heaps.js';
import { newTreeRecords } from './trees.js';

export const Message = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  fill: 5,
  link: 6,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;

/** The messages' contents, by type. */
export type Header = ReadonlyMap<number, readonly Uint8Array[]>;

/** Bits of a header's flags. */
const HAS_ORDER = 4;
const HAS_THRESHOLDS = 16;
const HAS_TIMES = 32;
/** The bit of a message's flags that says it is kept elsewhere. */
const SHARED = 2;
const CHECKSUM_SIZE = 4;

/** `isShared` is for the header of a named type, which refers to no other. */
export function readHeader(file: Hdf5File, address: number | undefined, isShared = false): Header {
  const start = file.visit(address);
  const isNew = start.signature() === 'OHDR';
  const flags = isNew ? start.skip(1).unsigned(1) : 0;
  if (isNew) start.skip((flags & HAS_TIMES ? 16 : 0) + (flags & HAS_THRESHOLDS ? 4 : 0));
  const size = isNew ? start.unsigned(1 << (flags & 3)) : start.skip(4).unsigned(4);
  const blocks = [start.skip(isNew ? 0 : 4).take(size)];
  const orderSize = flags & HAS_ORDER ? 2 : 0;

  const header = new Map<number, Uint8Array[]>();
  let total = size;
  for (const block of blocks) {
    const cursor = new Cursor(block);
    while (cursor.left >= (isNew ? 4 + orderSize : 8)) {
      const type = cursor.unsigned(isNew ? 1 : 2);
      const length = cursor.unsigned(2);
      const shared = cursor.unsigned(1) & SHARED;
      let content = cursor.skip(isNew ? orderSize : 3).take(length);
      if (type === Message.continuation) {
        const pointer = new Cursor(content);
        const next = file.visit(file.address(pointer)).take(file.length(pointer));
        if ((total += next.length) > file.bytes.length) throw damaged('a header has no end');
        blocks.push(isNew ? next.subarray(4, -CHECKSUM_SIZE) : next);
        continue;
      }
      if (shared && type === Message.datatype && !isShared) content = sharedType(file, content);
      if (!header.has(type)) header.set(type, []);
      header.get(type)?.push(content);
    }
  }
  return header;
}

/** The datatype message of a named type, such as an enumeration. */
export function sharedType(file: Hdf5File, pointer: Uint8Array): Uint8Array {
  const address = file.address(new Cursor(pointer, pointer[0] === 1 ? 8 : 2));
  return readHeader(file, address, true).get(Message.datatype)?.[0] ?? new Uint8Array();
}

/** An object's link or attribute messages: those in its header, and those in a heap if it has many. */
export function listMessages(file: Hdf5File, header: Header, kind: 'link' | 'attribute'): Uint8Array[] {
  const inHeader = header.get(Message[kind]) ?? [];
  const info = header.get(kind === 'link' ? Message.linkInfo : Message.attributeInfo)?.[0];
  if (!info) return [...inHeader];
  const cursor = new Cursor(info, 2).skip(info[1] & 1 ? (kind === 'link' ? 8 : 2) : 0);
  const heap = file.address(cursor);
  if (heap === undefined) return [...inHeader];
  const find = openFractalHeap(file, heap);
  // A link's record has a hash before its ID, and an attribute's has more after it.
  const ids = newTreeRecords(file, file.address(cursor)).map((record) =>
    kind === 'link' ? record.subarray(4) : record.subarray(0, 8),
  );
  return [...inHeader, ...ids.map(find).filter((message) => message !== undefined)];
}
