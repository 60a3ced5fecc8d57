/** Web Mercator tiles whose colours are heights, as a pyramid. Its x and y run from 0 to 1 across the world. */
import type { Sector } from '@westerly/core';
import { clamp } from '@westerly/core/internal';
import type { Pair } from '@westerly/formats/internal';
import type { Need } from '../net/scheduler.js';
import { SourceError } from '../net/source-error.js';
import type { Pixels } from '../pyramid/decode-image.js';
import { hasFewTiles, MERCATOR_LIMIT, mercatorY } from '../pyramid/mercator.js';
import { unitSizeIn, type Block, type Level, type Pyramid } from '../pyramid/pyramid.js';
import type { TileSource } from '../tiles/tile-source.js';
import { exactPixels } from './exact-pixels.js';

/** Terrarium has steps of 1/256 m from −32,768 m, and Terrain-RGB steps of 0.1 m from −10,000 m. */
export type HeightEncoding = 'terrarium' | 'terrain-rgb';

/** Metres, from red, green and blue read as one number of 24 bits. */
const DECODERS: Readonly<Record<HeightEncoding, (stored: number) => number>> = {
  terrarium: (stored) => stored / 256 - 32_768,
  'terrain-rgb': (stored) => (stored - 100_000) / 10,
};

/** The deepest level of the common worldwide sets, for a source that does not state its own. */
const USUAL_MAX_ZOOM = 15;
/** A TileJSON's default is 30, and each level that a source lacks costs a request. Cells here are 4 cm. */
const DEEPEST_ZOOM = 22;
const USUAL_TILE_SIZE = 256;

/** Some sets repeat one or two of their neighbours' pixels round each tile. */
function borderOf(side: number): number {
  return [1, 2].find((border) => side > 64 && Number.isInteger(Math.log2(side - 2 * border))) ?? 0;
}

/** Clear pixels are holes, and so are black ones, which no encoder gives to real ground. */
function heightsOf({ width, data }: Pixels, decode: (stored: number) => number): Block {
  const border = borderOf(width);
  const side = width - 2 * border;
  const cells = new Float32Array(side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const at = 4 * ((row + border) * width + column + border);
      const stored = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
      cells[row * side + column] = stored === 0 || data[at + 3] === 0 ? NaN : decode(stored);
    }
  }
  return { width: side, cells };
}

export class HeightTiles implements Pyramid {
  levels: readonly Level[];
  readonly reach: Sector;
  readonly unitSize: number;
  readonly wraps = true;
  readonly fillsGaps = true;
  readonly hasSmallTop: boolean;
  readonly #tiles: TileSource;
  readonly #decode: (stored: number) => number;
  readonly #maxZoom: number;
  /** Pixels. The first tile tells. */
  #tileSize: number | undefined;

  constructor(tiles: TileSource, encoding: HeightEncoding) {
    this.#tiles = tiles;
    this.#decode = DECODERS[encoding];
    this.#maxZoom = Math.max(Math.min(tiles.maxZoom ?? USUAL_MAX_ZOOM, DEEPEST_ZOOM), tiles.minZoom);
    const [west, south, east, north] = tiles.sector;
    const [bottom, top] = [south, north].map((latitude) => clamp(latitude, -MERCATOR_LIMIT, MERCATOR_LIMIT));
    this.reach = [west, bottom, east, top];
    this.unitSize = unitSizeIn(this.locate, this.reach);
    this.hasSmallTop = hasFewTiles(this.reach, tiles.minZoom);
    this.levels = this.#levelsFor(USUAL_TILE_SIZE);
  }

  locate(longitude: number, latitude: number): Pair {
    return [(longitude + 180) / 360, mercatorY(latitude)];
  }

  async loadBlock(level: number, column: number, row: number, need: Need): Promise<Block | undefined> {
    const zoom = this.#maxZoom - level;
    const bytes = await this.#tiles.getTile(zoom, column, row, need);
    if (!bytes) return undefined;
    const subject = `Terrain tile ${zoom}/${column}/${row}`;
    const pixels = await exactPixels(bytes, subject);
    const size = `${pixels.width} × ${pixels.height} pixels`;
    if (pixels.width !== pixels.height)
      throw new SourceError('corrupt', `${subject} is not square: it has ${size}.`);
    const block = heightsOf(pixels, this.#decode);
    if (this.#tileSize === undefined && block.width !== USUAL_TILE_SIZE)
      this.levels = this.#levelsFor(block.width);
    this.#tileSize ??= block.width;
    if (block.width === this.#tileSize) return block;
    throw new SourceError(
      'corrupt',
      `${subject} has ${size}, and those before it had ${this.#tileSize} a side.`,
    );
  }

  #levelsFor(tileSize: number): Level[] {
    return Array.from({ length: this.#maxZoom - this.#tiles.minZoom + 1 }, (_, level) => {
      const side = tileSize * 2 ** (this.#maxZoom - level);
      const blocks = { blockWidth: tileSize, blockHeight: tileSize };
      return {
        width: side,
        height: side,
        ...blocks,
        scaleX: side,
        scaleY: side,
        offsetX: -0.5,
        offsetY: -0.5,
      };
    });
  }
}
