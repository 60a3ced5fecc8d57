import type { Span, TileTexture } from '@westerly/core/internal';
import type { SurfaceTile } from './surface-tile.js';

/** Blank tiles take no texture memory, so the count needs a limit of its own. */
const MOST_TILES = 2048;

/** Painted tiles by key, least recently used first. */
export class TileCache {
  bytes = 0;
  readonly #tiles = new Map<string, SurfaceTile>();

  get size(): number {
    return this.#tiles.size;
  }

  get tiles(): SurfaceTile[] {
    return [...this.#tiles.values()];
  }

  get(key: string): SurfaceTile | undefined {
    return this.#tiles.get(key);
  }

  /** Replaces any tile with the same key. */
  put(tile: SurfaceTile): void {
    this.delete(tile.key);
    this.#tiles.set(tile.key, tile);
    this.bytes += tile.texture?.bytes ?? 0;
  }

  giveTexture(tile: SurfaceTile, texture: TileTexture): void {
    tile.texture = texture;
    if (this.#tiles.get(tile.key) === tile) this.bytes += texture.bytes;
  }

  use(tile: SurfaceTile, frame: number): void {
    tile.lastFrame = frame;
    this.#tiles.delete(tile.key);
    this.#tiles.set(tile.key, tile);
  }

  delete(key: string): void {
    const texture = this.#tiles.get(key)?.texture;
    this.bytes -= texture?.bytes ?? 0;
    texture?.destroy();
    this.#tiles.delete(key);
  }

  invalidate(span: Span, margin: number): void {
    for (const tile of this.#tiles.values()) tile.invalidate(span, margin);
  }

  /** Tiles used in `frame` stay, even over the budget. */
  trim(budget: number, frame: number): void {
    for (const tile of this.#tiles.values()) {
      if (tile.lastFrame === frame || (this.bytes <= budget && this.size <= MOST_TILES)) return;
      this.delete(tile.key);
    }
  }

  clear(): void {
    for (const key of this.#tiles.keys()) this.delete(key);
  }
}
