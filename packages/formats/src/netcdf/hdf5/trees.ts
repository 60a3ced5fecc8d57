/** HDF5's two kinds of B-tree. Only their leaves' contents matter here, so each is walked whole. */
import type { Cursor } from '../cursor.js';
import { damaged } from '../variable.js';
import type { Hdf5File } from './file.js';

/** Bytes of a newer node's signature, version, type and checksum. */
const NODE_OVERHEAD = 10;
/** Levels. Eight would hold more records than any file. */
const DEEPEST = 16;

/** The older kind, of a group's members or a variable's chunks: each key, with the address that follows it. */
export function* oldTreeEntries(
  file: Hdf5File,
  address: number | undefined,
  keySize: number,
  above = DEEPEST,
): Generator<[key: Uint8Array, child: number | undefined]> {
  const cursor = file.visit(address).expect('TREE').skip(1);
  const level = cursor.unsigned(1);
  const count = cursor.unsigned(2);
  if (level >= above) throw damaged('a tree has its levels out of order');
  cursor.skip(2 * file.addressSize);
  for (let i = 0; i < count; i++) {
    const key = cursor.take(keySize);
    const child = file.address(cursor);
    if (level === 0) yield [key, child];
    else yield* oldTreeEntries(file, child, keySize, level);
  }
}

function bytesToCount(most: number): number {
  return Math.floor(Math.log2(Math.max(most, 1)) / 8) + 1;
}

/** The newer kind, of links or attributes. */
export function newTreeRecords(file: Hdf5File, address: number | undefined): Uint8Array[] {
  const header = file.visit(address).expect('BTHD').skip(2);
  const nodeSize = header.unsigned(4);
  const recordSize = header.unsigned(2);
  const depth = header.unsigned(2);
  const root = file.address(header.skip(2));
  if (depth > DEEPEST || recordSize === 0) throw damaged('a tree makes no sense');

  // A pointer holds its child's number of records and, above the lowest, the number under that child.
  // Each takes as many bytes as the most that could be there.
  let mostUnder = Math.floor((nodeSize - NODE_OVERHEAD) / recordSize);
  const countSize = bytesToCount(mostUnder);
  const totalSizes = [0, 0];
  for (let level = 1; level < depth; level++) {
    const pointerSize = file.addressSize + countSize + totalSizes[level];
    const most = Math.floor((nodeSize - NODE_OVERHEAD - pointerSize) / (recordSize + pointerSize));
    mostUnder = (most + 1) * mostUnder + most;
    totalSizes.push(bytesToCount(mostUnder));
  }

  const records: Uint8Array[] = [];
  const walk = (node: number | undefined, count: number, level: number): void => {
    const cursor: Cursor = file
      .visit(node)
      .expect(level === 0 ? 'BTLF' : 'BTIN')
      .skip(2);
    if ((records.length + count) * recordSize > file.bytes.length)
      throw damaged('a tree is larger than the file');
    for (let i = 0; i < count; i++) records.push(cursor.take(recordSize));
    for (let i = 0; level > 0 && i <= count; i++) {
      walk(file.address(cursor), cursor.unsigned(countSize), level - 1);
      cursor.skip(totalSizes[level]);
    }
  };
  if (root !== undefined) walk(root, header.unsigned(2), depth);
  return records;
}
