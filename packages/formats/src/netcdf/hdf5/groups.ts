import { Cursor } from '../cursor.js';
import { decodeName } from '../variable.js';
import type { Hdf5File } from './file.js';
import { listMessages, Message, type Header } from './headers.js';
import { oldTreeEntries } from './trees.js';

export interface Link {
  readonly name: string;
  readonly address: number | undefined;
  /** Of its creation, if the file keeps that. */
  readonly order: number;
}

/** Bits of a link's flags. */
const HAS_ORDER = 4;
const HAS_KIND = 8;
const HAS_CHARACTER_SET = 16;
/** Bytes. NetCDF's own limit. */
const LONGEST_NAME = 256;

/** A soft or external link has no address. */
function linkIn(file: Hdf5File, message: Uint8Array): Link {
  const flags = message[1];
  const cursor = new Cursor(message, 2);
  const isHard = !(flags & HAS_KIND) || cursor.unsigned(1) === 0;
  const order = flags & HAS_ORDER ? cursor.unsigned(8) : 0;
  if (flags & HAS_CHARACTER_SET) cursor.skip(1);
  const name = decodeName(cursor.take(cursor.unsigned(1 << (flags & 3))));
  return { name, order, address: isHard ? file.address(cursor) : undefined };
}

/** The older form: a tree of entries, with their names in a heap. */
function symbolsIn(file: Hdf5File, table: Uint8Array): Link[] {
  const cursor = new Cursor(table);
  const tree = file.address(cursor);
  const heap = file.visit(file.address(cursor)).expect('HEAP');
  const names = file.address(heap.skip(4 + 2 * file.lengthSize)) ?? 0;
  const links: Link[] = [];
  for (const [, address] of oldTreeEntries(file, tree, file.lengthSize)) {
    const node = file.visit(address).expect('SNOD').skip(2);
    for (let left = node.unsigned(2); left > 0; left--) {
      const name = file.visit(names + node.unsigned(file.addressSize));
      links.push({
        name: decodeName(name.take(Math.min(name.left, LONGEST_NAME))),
        address: file.address(node),
        order: 0,
      });
      node.skip(24);
    }
  }
  return links;
}

/** In the order in which they were made. Empty for an object that is no group. */
export function membersOf(file: Hdf5File, header: Header): Link[] {
  const table = header.get(Message.symbolTable)?.[0];
  const links = table
    ? symbolsIn(file, table)
    : listMessages(file, header, 'link').map((message) => linkIn(file, message));
  return links.filter(({ address }) => address !== undefined).sort((one, other) => one.order - other.order);
}
