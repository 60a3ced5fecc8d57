import { WorldWindow } from '@westerly/core';
import {
  checkBoolean,
  checkInstance,
  checkInteger,
  checkLimit,
  checkNumber,
  modelOf,
} from '@westerly/core/internal';
import { tileSourceOf, type TileSource } from './tiles/tile-source.js';

const builders = new WeakMap<WorldWindow, SurfaceObjectTileBuilder>();

/**
 * Paints all the surface objects of a window into the tiles that are draped on its terrain.
 * Each window has one, made when it is first needed; use this class only to tune it.
 *
 * @example
 * SurfaceObjectTileBuilder.of(wwd).cacheBudget = 64 * 2 ** 20; // bytes
 */
export class SurfaceObjectTileBuilder {
  readonly #source: TileSource;

  static of(window: WorldWindow): SurfaceObjectTileBuilder {
    checkInstance('window', window, WorldWindow, 'a WorldWindow');
    const builder =
      builders.get(window) ?? new SurfaceObjectTileBuilder(tileSourceOf(modelOf(window).surface));
    builders.set(window, builder);
    return builder;
  }

  private constructor(source: TileSource) {
    this.#source = source;
  }

  /** The most texels along a tile's side. A tile gets fewer when it is smaller on screen. Default 1024. */
  get tileSize(): number {
    return this.#source.settings.tileSize;
  }
  set tileSize(value: number) {
    this.#source.settings.tileSize = checkInteger('tileSize', value, 16, 4096);
    this.#source.refresh(true);
  }

  /** Texels for each device pixel, each way. Default 1. */
  get detail(): number {
    return this.#source.settings.detail;
  }
  set detail(value: number) {
    this.#source.settings.detail = checkNumber('detail', value, 0.05, 4);
    this.#source.refresh(true);
  }

  /** False shows the nearest texel. Default true. */
  get useLinearFilter(): boolean {
    return this.#source.settings.useLinearFilter;
  }
  set useLinearFilter(value: boolean) {
    this.#source.settings.useLinearFilter = checkBoolean('useLinearFilter', value);
    this.#source.refresh(true);
  }

  /** Keeps distant and tilted tiles from shimmering, for a third more memory. Default true. */
  get useMipmaps(): boolean {
    return this.#source.settings.useMipmaps;
  }
  set useMipmaps(value: boolean) {
    this.#source.settings.useMipmaps = checkBoolean('useMipmaps', value);
    this.#source.refresh(true);
  }

  /** Paints every tile afresh in every frame, changed or not. Default false. */
  get forceTileUpdates(): boolean {
    return this.#source.settings.forceTileUpdates;
  }
  set forceTileUpdates(value: boolean) {
    this.#source.settings.forceTileUpdates = checkBoolean('forceTileUpdates', value);
    this.#source.refresh(false);
  }

  /** Bytes of texture to keep. Tiles on screen are kept even beyond it. Default 128 MiB. */
  get cacheBudget(): number {
    return this.#source.settings.cacheBudget;
  }
  set cacheBudget(value: number) {
    this.#source.settings.cacheBudget = checkLimit('cacheBudget', value, 0);
    this.#source.refresh(false);
  }

  /** Milliseconds a frame for sharpening tiles while the camera moves. Changes never wait for it. Default 4. */
  get paintBudget(): number {
    return this.#source.settings.paintBudget;
  }
  set paintBudget(value: number) {
    this.#source.settings.paintBudget = checkLimit('paintBudget', value, 0);
  }

  /** Tiles with something on them in the last frame. */
  get tileCount(): number {
    return this.#source.tileCount;
  }

  /** Empties the cache. The next frame paints what it needs again. */
  clearTiles(): void {
    this.#source.refresh(true);
  }
}
