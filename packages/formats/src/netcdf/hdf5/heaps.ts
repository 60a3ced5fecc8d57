import { Cursor } from '../cursor.js';
import { damaged } from '../variable.js';
import type { Hdf5File } from './file.js';

/** An object of varying length, such as a string or a list of references, from the global heap. */
export function globalObject(file: Hdf5File, reference: Cursor): Uint8Array {
  const address = file.address(reference.skip(4));
  const wanted = reference.unsigned(4);
  if (!address || wanted === 0) return new Uint8Array();
  const cursor = file
    .visit(address)
    .expect('GCOL')
    .skip(4 + file.lengthSize);
  for (let index = cursor.unsigned(2); index !== 0; index = cursor.unsigned(2)) {
    const length = file.length(cursor.skip(6));
    if (index === wanted) return cursor.take(length);
    cursor.skip(8 * Math.ceil(length / 8));
  }
  throw damaged('an object is missing from its heap');
}

/**
 * A fractal heap, where an object with many links or attributes keeps them. Returns what finds an object by
 * its ID. That gives undefined for one too large for the heap's blocks, such as a long `history`.
 */
export function openFractalHeap(file: Hdf5File, address: number): (id: Uint8Array) => Uint8Array | undefined {
  const { addressSize, lengthSize } = file;
  const header = file
    .visit(address)
    .expect('FRHP')
    .skip(10 + 10 * lengthSize + 2 * addressSize);
  const width = header.unsigned(2);
  const firstSize = file.length(header);
  const largestDirect = file.length(header);
  const offsetSize = Math.ceil(header.unsigned(2) / 8);
  const root = file.address(header.skip(2));
  const rootRows = header.unsigned(2);
  if (width === 0 || firstSize === 0) throw damaged('a heap has no room');

  /** Each block holds rows of `width` children. The first two rows' are of one size, and each later row's double. */
  const locate = (block: number | undefined, offset: number): number => {
    const cursor = file
      .visit(block)
      .expect('FHIB')
      .skip(1 + addressSize + offsetSize);
    const row = offset < width * firstSize ? 0 : Math.floor(Math.log2(offset / (width * firstSize))) + 1;
    const size = firstSize * 2 ** Math.max(row - 1, 0);
    const inRow = row === 0 ? offset : offset - width * size;
    const child = file.address(cursor.skip((row * width + Math.floor(inRow / size)) * addressSize));
    if (size <= largestDirect) return (child ?? NaN) + (inRow % size);
    if (row === 0) throw damaged('a heap makes no sense');
    return locate(child, inRow % size);
  };
  return (id) => {
    if (id[0] !== 0) return undefined;
    const cursor = new Cursor(id, 1);
    const offset = cursor.unsigned(offsetSize);
    const length = cursor.unsigned(Math.min(cursor.left, 2));
    return new Cursor(file.bytes, rootRows === 0 ? (root ?? NaN) + offset : locate(root, offset)).take(
      length,
    );
  };
}
