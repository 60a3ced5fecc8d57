/**
 * The part of HDF5 that NetCDF 4 uses, after the HDF5 File Format Specification, version 3.0.
 * It is read here, not by a library, so that a read can take one chunk at a time, pause, and keep to its limits.
 */
import { Cursor } from '../cursor.js';
import { damaged } from '../variable.js';

/** Bytes in the smallest structure. A walk that visits more of them than the file can hold is going in circles. */
const SMALLEST_BLOCK = 8;
/** Blocks that are rightly visited again, such as a heap's for each of its objects. */
const SPARE_VISITS = 100_000;

export class Hdf5File {
  readonly bytes: Uint8Array;
  /** Bytes in an address, and in a length. */
  readonly addressSize: number;
  readonly lengthSize: number;
  /** The address of the root group's header. */
  readonly root: number;
  #visitsLeft: number;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#visitsLeft = bytes.length / SMALLEST_BLOCK + SPARE_VISITS;
    const cursor = new Cursor(bytes, 8);
    const version = cursor.unsigned(1);
    if (version < 2) cursor.skip(4);
    this.addressSize = cursor.unsigned(1);
    this.lengthSize = cursor.unsigned(1);
    if (version > 3 || ![this.addressSize, this.lengthSize].every((size) => size === 4 || size === 8))
      throw damaged('its first block makes no sense');
    cursor.skip([9, 13, 1, 1][version] + 2 * this.addressSize);
    if (cursor.unsigned(this.addressSize) > bytes.length) throw damaged('it is cut short');
    this.root = cursor.skip(version < 2 ? 2 * this.addressSize : 0).unsigned(this.addressSize);
  }

  /** Starts reading the structure at an address. */
  visit(address: number | undefined): Cursor {
    if (--this.#visitsLeft < 0) throw damaged('its blocks refer to one another in a circle');
    if (address === undefined) throw damaged('a block has no address');
    return new Cursor(this.bytes, address);
  }

  /** Undefined for all ones, which stand for none. */
  address(cursor: Cursor): number | undefined {
    const address = cursor.unsigned(this.addressSize);
    return address >= 256 ** this.addressSize - 1 ? undefined : address;
  }

  length(cursor: Cursor): number {
    return cursor.unsigned(this.lengthSize);
  }
}
