/** Reads Mapbox Vector Tiles, versions 1 and 2.1, into typed arrays, with no object for a feature or a point. */
import { PbfReader } from 'pbf';
import { SourceError } from '../../net/source-error.js';
import { keyOf, type TileAddress } from './grid.js';
import { FARTHEST, GeometryPacker } from './geometry-packer.js';
import { TileLayer, type FeatureId, type PropertyValue } from './tile-layer.js';
import { BYTES, endOfField, expectType, readInteger, readText, readValue, VARINT } from './wire.js';

/** The most layers, features, keys and values in a tile, together. Each takes far more memory than its bytes. */
export const MOST_ITEMS = 2_000_000;
/** A layer counts as this many items, since it has a dozen arrays of its own. */
const ITEMS_IN_A_LAYER = 500;
/** Items that are read between pauses. */
const STEP = 1024;
const NEWEST_VERSION = 2;

/** What servers commonly send in place of a tile, by its first bytes. */
const IMPOSTORS: readonly [start: RegExp, what: string][] = [
  [/^(\x89PNG|\xff\xd8\xff|RIFF|GIF8)/, 'a picture'],
  [/^\s*<[!?a-z]/i, 'HTML or XML'],
  [/^\s*\{\s*"/, 'JSON'],
];

/** A layer's tables, and where its features are. They may come in any order, so features are read last. */
interface Contents {
  version: number;
  name: string | undefined;
  extent: number;
  readonly keys: string[];
  /** Where each key first is in `keys`. The format lets one be listed again. */
  readonly keyPlaces: Map<string, number>;
  readonly values: (PropertyValue | undefined)[];
  /** Pairs of start and end. */
  readonly features: number[];
  featureBytes: number;
}

class TileDecoder {
  readonly #reader: PbfReader;
  readonly #address: TileAddress;
  readonly #idProperty: string | undefined;
  #items = 0;

  constructor(bytes: Uint8Array, address: TileAddress, idProperty: string | undefined) {
    this.#reader = new PbfReader(bytes);
    this.#address = address;
    this.#idProperty = idProperty;
  }

  *read(): Generator<void, TileLayer[]> {
    const reader = this.#reader;
    const layers: TileLayer[] = [];
    let unknownVersion: number | undefined;
    while (reader.pos < reader.length) {
      const tag = reader.readVarint();
      const end = endOfField(reader, tag, reader.length);
      if (tag >>> 3 === 3) {
        expectType(tag, BYTES);
        this.#count(ITEMS_IN_A_LAYER);
        const contents = yield* this.#readContents(end);
        // A layer of a later version must not cost the tile its other layers (section 4.1).
        if (contents.version > NEWEST_VERSION) unknownVersion = contents.version;
        else {
          const layer = yield* this.#pack(contents);
          if (layer.count > 0) layers.push(layer);
        }
      }
      reader.pos = end;
    }
    if (unknownVersion !== undefined && layers.length === 0)
      throw new Error(`a layer is of version ${unknownVersion}, and only 1 and 2 are known`);
    return layers;
  }

  /** Returns whether it is time for a pause. */
  #count(items: number): boolean {
    this.#items += items;
    if (this.#items <= MOST_ITEMS) return this.#items % STEP === 0;
    const limit = MOST_ITEMS.toLocaleString('en-US');
    throw new SourceError('oversized', `Tile ${keyOf(this.#address)} has over ${limit} features and values`);
  }

  *#readContents(layerEnd: number): Generator<void, Contents> {
    const contents: Contents = {
      version: 1,
      name: undefined,
      extent: 4096,
      keys: [],
      keyPlaces: new Map(),
      values: [],
      features: [],
      featureBytes: 0,
    };
    while (this.#reader.pos < layerEnd && contents.version <= NEWEST_VERSION) {
      this.#readLayerField(contents, layerEnd);
      if (this.#count(1)) yield;
    }
    return contents;
  }

  #readLayerField(contents: Contents, layerEnd: number): void {
    const reader = this.#reader;
    const tag = reader.readVarint();
    const end = endOfField(reader, tag, layerEnd);
    const field = tag >>> 3;
    if (field <= 5 || field === 15) expectType(tag, field <= 4 ? BYTES : VARINT);
    if (field === 2) {
      contents.features.push(reader.pos, end);
      contents.featureBytes += end - reader.pos;
    } else if (field === 4) contents.values.push(readValue(reader, end));
    else if (field === 3) {
      const key = readText(reader, end);
      if (!contents.keyPlaces.has(key)) contents.keyPlaces.set(key, contents.keys.length);
      contents.keys.push(key);
    } else if (field === 1) contents.name = readText(reader, end);
    else if (field === 5) contents.extent = reader.readVarint();
    else if (field === 15) contents.version = reader.readVarint();
    reader.pos = end;
  }

  *#pack(contents: Contents): Generator<void, TileLayer> {
    const { name, extent, features, featureBytes } = contents;
    if (name === undefined) throw new Error('a layer has no name');
    if (!(extent > 0 && extent <= FARTHEST)) throw new Error(`a layer's extent is ${extent}`);
    const packer = new FeaturePacker(this.#reader, contents, featureBytes, this.#idProperty);
    for (let first = 0; first < features.length; first += 2 * STEP) {
      packer.addAll(first, Math.min(first + 2 * STEP, features.length));
      yield;
    }
    return new TileLayer(name, this.#address, extent, packer.finish());
  }
}

/** Reads the features of one layer. Those with no geometry, or one of an unknown kind, are left out. */
class FeaturePacker {
  readonly #reader: PbfReader;
  readonly #contents: Contents;
  readonly #geometry: GeometryPacker;
  /** Where the id's property is among the keys, and whether it comes before the feature's own id. */
  readonly #idKey: number;
  readonly #prefersProperty: boolean;
  readonly #numberIds: Float64Array;
  readonly #firstTag: Uint32Array;
  readonly #tags: Uint32Array;
  #textIds: (string | undefined)[] | undefined;
  #count = 0;

  constructor(reader: PbfReader, contents: Contents, bytes: number, idProperty: string | undefined) {
    const most = contents.features.length / 2;
    this.#reader = reader;
    this.#contents = contents;
    this.#geometry = new GeometryPacker(reader, most, bytes);
    this.#idKey = contents.keys.indexOf(idProperty ?? 'id');
    this.#prefersProperty = idProperty !== undefined;
    this.#numberIds = new Float64Array(most);
    this.#firstTag = new Uint32Array(most + 1);
    this.#tags = new Uint32Array(bytes);
  }

  /** Takes a range of `Contents.features`. */
  addAll(from: number, to: number): void {
    const { features } = this.#contents;
    for (let at = from; at < to; at += 2) this.#add(features[at], features[at + 1]);
  }

  finish(): TileLayer['packed'] {
    const count = this.#count;
    const { keys, values } = this.#contents;
    return {
      ...this.#geometry.finish(),
      numberIds: this.#numberIds.subarray(0, count),
      textIds: this.#textIds,
      firstTag: this.#firstTag.subarray(0, count + 1),
      tags: this.#tags.slice(0, this.#firstTag[count]),
      keys,
      values,
    };
  }

  #add(start: number, featureEnd: number): void {
    const reader = this.#reader;
    const index = this.#count;
    let id: FeatureId | undefined;
    let type = 0;
    let geometryStart = 0;
    let geometryEnd = 0;
    let tagEnd = this.#firstTag[index];
    for (reader.pos = start; reader.pos < featureEnd;) {
      const tag = reader.readVarint();
      const end = endOfField(reader, tag, featureEnd);
      const field = tag >>> 3;
      if (field <= 4) expectType(tag, field % 2 === 1 ? VARINT : BYTES);
      if (field === 1) id = readInteger(reader, end, 'unsigned');
      else if (field === 2) tagEnd = this.#readTags(tagEnd, end);
      else if (field === 3) type = reader.readVarint();
      else if (field === 4) {
        geometryStart = reader.pos;
        geometryEnd = end;
      }
      reader.pos = end;
    }
    if (!this.#geometry.add(type, geometryStart, geometryEnd)) return;
    this.#firstTag[++this.#count] = tagEnd;
    if (this.#prefersProperty || id === undefined) id = this.#idProperty(index) ?? id;
    this.#numberIds[index] = typeof id === 'number' ? id : NaN;
    if (typeof id === 'string')
      (this.#textIds ??= Array.from(this.#numberIds, (): string | undefined => undefined))[index] = id;
  }

  /** Returns where the next tag goes. */
  #readTags(first: number, end: number): number {
    const reader = this.#reader;
    const { keys, keyPlaces, values } = this.#contents;
    const hasRepeats = keyPlaces.size < keys.length;
    let at = first;
    while (reader.pos < end) {
      const key = reader.readVarint();
      const value = reader.readVarint();
      if (reader.pos > end || key >= keys.length || value >= values.length)
        throw new Error('a feature has a property that is not in the tables');
      this.#tags[at++] = hasRepeats ? (keyPlaces.get(keys[key]) ?? key) : key;
      this.#tags[at++] = value;
    }
    return at;
  }

  #idProperty(index: number): FeatureId | undefined {
    for (let at = this.#firstTag[index]; at < this.#firstTag[index + 1]; at += 2) {
      if (this.#tags[at] !== this.#idKey) continue;
      const value = this.#contents.values[this.#tags[at + 1]];
      return typeof value === 'boolean' ? undefined : value;
    }
    return undefined;
  }
}

/**
 * Yields wherever it may pause, and returns the layers that have features.
 * @throws SourceError for bytes that are no vector tile, or one that is too large.
 */
export function* decodeTile(
  bytes: Uint8Array,
  address: TileAddress,
  idProperty?: string,
): Generator<void, TileLayer[]> {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const impostor = IMPOSTORS.find(([pattern]) => pattern.test(start))?.[1];
  try {
    if (impostor) throw new Error(`it is ${impostor}`);
    return yield* new TileDecoder(bytes, address, idProperty).read();
  } catch (cause) {
    if (cause instanceof SourceError) throw cause;
    const message = `Tile ${keyOf(address)} cannot be read as a vector tile: ${(cause as Error).message}`;
    throw new SourceError('corrupt', message, { cause });
  }
}
