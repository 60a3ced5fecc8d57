/** The part of a LERC 2 block that the library decodes and then drops: which cells are valid. */
export interface LercMask {
  readonly cells: number;
  /** Values in each cell. */
  readonly depth: number;
  isValid(cell: number): boolean;
}

const END_OF_RUNS = -32768;

export function lercMaskOf(block: Uint8Array): LercMask {
  const view = new DataView(block.buffer, block.byteOffset, block.byteLength);
  const version = view.getInt32(6, true);
  // A checksum came with version 3, and the depth with version 4.
  let at = version >= 3 ? 14 : 10;
  const next = (): number => view.getInt32((at += 4) - 4, true);
  const cells = next() * next();
  const depth = version >= 4 ? next() : 1;
  const validCells = next();
  // Past three more integers and three doubles.
  at += 36;
  if (next() === 0) return { cells, depth, isValid: () => validCells > 0 };

  // Runs of bytes: a positive count copies so many, and a negative one repeats the next.
  const bits = new Uint8Array(Math.ceil(cells / 8));
  let filled = 0;
  for (let count = view.getInt16(at, true); count !== END_OF_RUNS; count = view.getInt16(at, true)) {
    at += 2;
    if (count > 0) bits.set(block.subarray(at, at + count), filled);
    else bits.fill(block[at], filled, filled - count);
    at += count > 0 ? count : 1;
    filled += Math.abs(count);
  }
  return { cells, depth, isValid: (cell) => (bits[cell >> 3] & (128 >> (cell & 7))) !== 0 };
}
