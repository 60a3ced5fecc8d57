import type { RenderableLayer } from '@westerly/core';
import type {
  DrapeFrame,
  Draping,
  Span,
  SurfaceItem,
  SurfaceLayer,
  SurfaceQueue,
  SurfaceTileSource,
  TileStats,
} from '@westerly/core/internal';
import { Strata } from './strata.js';
import { Studio, type TileSettings } from './studio.js';
import { layoutFor } from './tile-layout.js';

/** With the camera at rest there is no flight to stall, so sharpening gets this many times the budget. */
const RESTING_BUDGET = 10;
/** Milliseconds of a budget kept back, since the last objects are painted and sent off after the deadline. */
const OVERRUN = 1;
/** In flight, tiles are painted with half the texels. */
const FLIGHT_DETAIL = 0.7;
/** Milliseconds between frames that show how far the backlog has come. */
const SHOWING_INTERVAL = 300;

/** Paints a window's surface objects: in its frames, and between them for crowded layers. */
export class TileSource implements SurfaceTileSource {
  pending = false;
  /** Tiles with something on them in the last frame. */
  tileCount = 0;
  readonly #queue: SurfaceQueue;
  readonly #studio = new Studio();
  readonly #strata: Strata;
  #frameStart = 0;
  /** The count of texels painted at the start of the last frame, and when memory was last freed. */
  #painted = { atFrame: 0, atRest: 0 };
  #repaintAll = false;
  /** Whether any tile may be for a terrain that has been replaced. */
  #hasOldTerrain = false;

  constructor(queue: SurfaceQueue) {
    this.#queue = queue;
    this.#strata = new Strata(queue, this.#studio);
  }

  get settings(): TileSettings {
    return this.#studio.settings;
  }

  get stats(): TileStats {
    const { tilesPainted, texelsPainted } = this.#studio;
    return { tilesPainted, texelsPainted, tileCacheBytes: this.#bytes };
  }

  get backlog(): number {
    return this.#strata.list.reduce((sum, { crowded, wanted }) => sum + (crowded ? wanted.size : 0), 0);
  }

  invalidate(layer: RenderableLayer, span: Span, margin: number, cause?: SurfaceItem['entry']): void {
    this.#strata.invalidate(layer, span, margin, cause);
  }

  invalidateLayer(layer: SurfaceLayer): void {
    this.#strata.invalidateLayer(layer);
  }

  layerMoved(layer: RenderableLayer): void {
    this.#strata.layerMoved(layer);
  }

  /** Has the next frame start again from an empty cache, or only take note of new settings. */
  refresh(repaintAll: boolean): void {
    this.#repaintAll ||= repaintAll;
    this.#queue.requestFrame();
  }

  drape(frame: DrapeFrame): Draping[] {
    if (frame.number !== this.#studio.frame?.number) this.#beginFrame(frame);
    const { settings, pace } = this.#studio;
    const shown = this.#strata.list.filter(({ layers }) => layers.length > 0);
    const detail = settings.detail * (pace.flying ? FLIGHT_DETAIL : 1);
    for (const ground of shown.length > 0 ? frame.tiles : []) {
      const layout = layoutFor(ground, frame.view, detail, settings.tileSize);
      for (const stratum of shown) stratum.prepare(ground, layout);
    }
    const deadline = this.#frameStart + settings.paintBudget * (pace.settled ? RESTING_BUDGET : 1) - OVERRUN;
    for (const stratum of shown) {
      this.pending ||= stratum.waiting || (!stratum.crowded && stratum.wanted.size > 0);
      // Each half of a split map would otherwise throw away the other's unfinished work.
      if (!stratum.crowded) stratum.sharpen(deadline, frame.view.space.kind !== 'map');
    }

    const drapings = shown.map((stratum) => ({
      drapes: frame.tiles.map((ground) => stratum.drapeFor(ground, frame)),
      opacity: stratum.bakesOpacity ? undefined : stratum.layers[0].shown.layer.opacity,
    }));
    this.tileCount += frame.tiles.filter((_, i) => drapings.some(({ drapes }) => drapes[i])).length;
    const hiddenFirst = this.#strata.list.toSorted((a, b) => a.layers.length - b.layers.length);
    for (const { cache } of hiddenFirst)
      cache.trim(settings.cacheBudget - this.#bytes + cache.bytes, frame.number);
    if (this.#hasOldTerrain) this.#dropOldTerrain(frame);
    return drapings;
  }

  paintBacklog(deadline: number): void {
    const stratum = this.#strata.list.find(({ crowded, wanted }) => crowded && wanted.size > 0);
    try {
      if (!stratum?.sharpen(deadline, true)) return;
    } catch (error) {
      stratum?.clear();
      throw error;
    }
    if (this.backlog === 0 || performance.now() - this.#frameStart > SHOWING_INTERVAL)
      this.#queue.requestFrame();
  }

  destroy(): void {
    for (const stratum of this.#strata.list) stratum.clear();
  }

  get #bytes(): number {
    return this.#strata.list.reduce((sum, { cache }) => sum + cache.bytes, 0);
  }

  /** A tile keeps its view, and so its terrain, in memory. Those on screen stay until they are painted again. */
  #dropOldTerrain({ view, number }: DrapeFrame): void {
    this.#hasOldTerrain = false;
    for (const { cache } of this.#strata.list) {
      for (const tile of cache.tiles.filter(({ layout }) => layout.terrain !== view.scenery.terrain)) {
        if (tile.lastFrame === number) this.#hasOldTerrain = true;
        else cache.delete(tile.key);
      }
    }
  }

  /** After a frame that painted nothing and left nothing to paint. */
  #restIfDone({ view }: DrapeFrame): void {
    const { texelsPainted, frame } = this.#studio;
    const still = texelsPainted === this.#painted.atFrame && view === frame?.view;
    this.#painted.atFrame = texelsPainted;
    if (!still || this.pending || this.backlog > 0 || texelsPainted === this.#painted.atRest) return;
    this.#painted.atRest = texelsPainted;
    this.#studio.rest();
    for (const stratum of this.#strata.list) stratum.rest();
  }

  #beginFrame(frame: DrapeFrame): void {
    this.#frameStart = performance.now();
    this.#restIfDone(frame);
    this.pending = false;
    this.tileCount = 0;
    const reshaped = frame.view.space.kind !== this.#studio.frame?.view.space.kind;
    if (this.#repaintAll || reshaped || this.settings.forceTileUpdates) this.destroy();
    this.#repaintAll = false;
    this.#hasOldTerrain ||= frame.view.scenery.terrain !== this.#studio.frame?.view.scenery.terrain;
    this.#strata.arrange();
    const { list } = this.#strata;
    this.#studio.beginFrame(
      frame,
      list.some(({ changes }) => !changes.isEmpty),
    );
    for (const stratum of list) stratum.beginFrame();
  }
}

/** Attaches a source to a window's queue, unless it has one. */
export function tileSourceOf(queue: SurfaceQueue): TileSource {
  return (queue.tileSource ??= new TileSource(queue)) as TileSource;
}
