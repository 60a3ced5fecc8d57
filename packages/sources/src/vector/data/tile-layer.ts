import type { Bounds, TileAddress } from './grid.js';

/** A number beyond 2⁵³ is given as its digits. */
export type FeatureId = number | string;
export type PropertyValue = string | number | boolean;

/** The kinds of geometry, numbered as in the format. */
export const POINT = 1;
export const LINE = 2;
export const POLYGON = 3;

/** Each `first…` list has one more entry than it has items, so that the next item's start is this one's end. */
export interface PackedFeatures {
  readonly types: Uint8Array;
  /** NaN for a feature whose id is text, or that has none. */
  readonly numberIds: Float64Array;
  readonly textIds: readonly (string | undefined)[] | undefined;
  /** Left, top, right and bottom of each feature. */
  readonly boxes: Int32Array;
  /** A part is a ring, a line, or all of a feature's points. */
  readonly firstPart: Uint32Array;
  /** For each part, where it starts in `points`. */
  readonly firstPoint: Uint32Array;
  /** Pairs of x and y. A ring's first point is not repeated. */
  readonly points: Int32Array;
  readonly firstTag: Uint32Array;
  /** Pairs of places in `keys` and `values`. */
  readonly tags: Uint32Array;
  readonly keys: readonly string[];
  readonly values: readonly (PropertyValue | undefined)[];
}

/** Equal for an id and its text, so that 12 and '12' name one feature. */
export function idKey(id: FeatureId): FeatureId {
  return typeof id === 'string' && String(Number(id)) === id && id !== 'NaN' ? Number(id) : id;
}

/** Features that follow one another mostly lie together, so a search passes over this many at a time. */
const GROUP = 16;

function groupBoxesOf(boxes: Int32Array): Int32Array {
  const groups = new Int32Array(4 * Math.ceil(boxes.length / 4 / GROUP));
  for (let group = 0; group < groups.length; group += 4) {
    const first = group * GROUP;
    const end = Math.min(first + 4 * GROUP, boxes.length);
    for (let side = 0; side < 4; side++) groups[group + side] = boxes[first + side];
    for (let at = first + 4; at < end; at += 4) {
      groups[group] = Math.min(groups[group], boxes[at]);
      groups[group + 1] = Math.min(groups[group + 1], boxes[at + 1]);
      groups[group + 2] = Math.max(groups[group + 2], boxes[at + 2]);
      groups[group + 3] = Math.max(groups[group + 3], boxes[at + 3]);
    }
  }
  return groups;
}

function meets(boxes: Int32Array, at: number, { left, top, right, bottom }: Bounds): boolean {
  return boxes[at + 1] <= bottom && boxes[at + 3] >= top && boxes[at] <= right && boxes[at + 2] >= left;
}

/** One source layer of one tile. Its features are rows of typed arrays, and are known by their index. */
export class TileLayer {
  readonly name: string;
  readonly address: TileAddress;
  /** The tile's side, in its own units. */
  readonly extent: number;
  readonly packed: PackedFeatures;
  readonly count: number;
  readonly hasPoints: boolean;
  /** One unit, in world coordinates. */
  readonly unit: number;
  #groupBoxes: Int32Array | undefined;

  constructor(name: string, address: TileAddress, extent: number, packed: PackedFeatures) {
    this.name = name;
    this.address = address;
    this.extent = extent;
    this.packed = packed;
    this.count = packed.types.length;
    this.hasPoints = packed.types.includes(POINT);
    this.unit = 2 ** -address.z / extent;
  }

  idAt(index: number): FeatureId | undefined {
    const id = this.packed.numberIds[index];
    return Number.isNaN(id) ? this.packed.textIds?.[index] : id;
  }

  indicesOf(id: FeatureId): number[] {
    const { numberIds, textIds } = this.packed;
    const key = idKey(id);
    const found: number[] = [];
    if (typeof key === 'number')
      for (let at = numberIds.indexOf(key); at >= 0; at = numberIds.indexOf(key, at + 1)) found.push(at);
    const text = String(id);
    if (textIds)
      for (let at = textIds.indexOf(text); at >= 0; at = textIds.indexOf(text, at + 1)) found.push(at);
    return found;
  }

  /** Where in `values` a feature's value for one of `keys` is, or -1. */
  valueIndexAt(index: number, key: number): number {
    const { firstTag, tags } = this.packed;
    for (let at = firstTag[index]; at < firstTag[index + 1]; at += 2)
      if (tags[at] === key) return tags[at + 1];
    return -1;
  }

  propertiesAt(index: number): Record<string, PropertyValue> {
    const { firstTag, tags, keys, values } = this.packed;
    const properties: Record<string, PropertyValue> = {};
    for (let at = firstTag[index]; at < firstTag[index + 1]; at += 2) {
      const key = keys[tags[at]];
      const value = values[tags[at + 1]];
      if (value === undefined) continue;
      if (key === '__proto__') Object.defineProperty(properties, key, { value, enumerable: true });
      else properties[key] = value;
    }
    return properties;
  }

  boxAt(index: number): Bounds {
    const { boxes } = this.packed;
    const at = 4 * index;
    return { left: boxes[at], top: boxes[at + 1], right: boxes[at + 2], bottom: boxes[at + 3] };
  }

  /** The features whose boxes meet a rectangle, from the bottom to the top. */
  search(bounds: Bounds): number[] {
    const { boxes } = this.packed;
    const groups = (this.#groupBoxes ??= groupBoxesOf(boxes));
    const found: number[] = [];
    for (let group = 0; group < groups.length; group += 4) {
      if (!meets(groups, group, bounds)) continue;
      const end = Math.min((group + 4) * GROUP, boxes.length);
      for (let at = group * GROUP; at < end; at += 4) if (meets(boxes, at, bounds)) found.push(at >> 2);
    }
    return found;
  }

  /** Whether a feature runs on past the tile's border, into the buffer that most tiles have. */
  overhangs(index: number): boolean {
    const { left, top, right, bottom } = this.boxAt(index);
    return left < 0 || top < 0 || right > this.extent || bottom > this.extent;
  }

  unitX(worldX: number): number {
    return (worldX * 2 ** this.address.z - this.address.x) * this.extent;
  }

  unitY(worldY: number): number {
    return (worldY * 2 ** this.address.z - this.address.y) * this.extent;
  }

  worldX(x: number): number {
    return (this.address.x * this.extent + x) * this.unit;
  }

  worldY(y: number): number {
    return (this.address.y * this.extent + y) * this.unit;
  }

  toUnits({ left, top, right, bottom }: Bounds): Bounds {
    return {
      left: this.unitX(left),
      top: this.unitY(top),
      right: this.unitX(right),
      bottom: this.unitY(bottom),
    };
  }

  toWorld({ left, top, right, bottom }: Bounds): Bounds {
    return {
      left: this.worldX(left),
      top: this.worldY(top),
      right: this.worldX(right),
      bottom: this.worldY(bottom),
    };
  }
}

/** The part of a feature that one tile holds. */
export interface Piece {
  readonly layer: TileLayer;
  readonly index: number;
  /** The ground that the tile answers for, in world coordinates: all its own, or less where it stands in. */
  readonly within: Bounds;
}
