import { keyOf, type TileAddress } from './grid.js';
import { POLYGON, type TileLayer } from './tile-layer.js';

/** Bytes of heap, roughly: for a tile or a layer as such, for a value, and for a feature's look. */
const OVERHEAD = { tile: 2048, layer: 2048, value: 20, feature: 8 };
/** Painting this many vertices costs about as much as one small shape. */
const VERTICES_IN_AN_OBJECT = 3;

function bytesOf({ packed, count }: TileLayer): number {
  const { keys, values, textIds, ...arrays } = packed;
  let bytes = OVERHEAD.layer + OVERHEAD.feature * (count + (textIds?.length ?? 0));
  for (const array of Object.values(arrays)) bytes += array.buffer.byteLength;
  for (const list of [keys, values])
    for (const value of list) bytes += OVERHEAD.value + (typeof value === 'string' ? 2 * value.length : 0);
  return bytes;
}

function depthOf({ packed: { types, boxes }, extent }: TileLayer): number {
  let area = 0;
  for (let at = 0; at < boxes.length; at += 4) {
    if (types[at >> 2] !== POLYGON) continue;
    area += Math.min(boxes[at + 2] - boxes[at], extent) * Math.min(boxes[at + 3] - boxes[at + 1], extent);
  }
  return area / extent ** 2;
}

/** A decoded tile. One that the source lacks has no layers. */
export class Tile {
  readonly address: TileAddress;
  readonly key: string;
  readonly layers: readonly TileLayer[];
  readonly bytes: number;
  /** The work of painting it, counted in small shapes. */
  readonly weight: number;
  /** How many times over the boxes of its polygons would cover it. */
  readonly depth: number;
  /** A stale tile still shows, until the one that replaces it has come. A dropped one has left the cache. */
  state: 'fresh' | 'stale' | 'dropped' = 'fresh';

  constructor(address: TileAddress, layers: readonly TileLayer[]) {
    this.address = address;
    this.key = keyOf(address);
    this.layers = layers;
    this.bytes = layers.reduce((sum, layer) => sum + bytesOf(layer), OVERHEAD.tile);
    this.depth = layers.reduce((sum, layer) => sum + depthOf(layer), 0);
    this.weight = layers.reduce(
      (sum, { packed }) => sum + packed.points.length / 2 / VERTICES_IN_AN_OBJECT,
      0,
    );
  }
}
