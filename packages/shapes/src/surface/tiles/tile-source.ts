import type {
  Drape,
  DrapeFrame,
  SceneView,
  Span,
  SurfaceItem,
  SurfaceQueue,
  SurfaceTileSource,
  TerrainTile,
  TileStats,
} from '@westerly/core/internal';
import { Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import { Backdrops } from './backdrops.js';
import { ChangeList } from './change-list.js';
import { PaintJob } from './paint-job.js';
import { SurfaceTile } from './surface-tile.js';
import { TileCache } from './tile-cache.js';
import { layoutFor, type TileLayout } from './tile-layout.js';

export interface TileSettings {
  tileSize: number;
  detail: number;
  useLinearFilter: boolean;
  useMipmaps: boolean;
  forceTileUpdates: boolean;
  cacheBudget: number;
  paintBudget: number;
}

/** Milliseconds without a change of view after which line widths are put right. */
const SETTLE_TIME = 80;
/** With the camera at rest there is no flight to stall, so sharpening gets this many times the budget. */
const RESTING_BUDGET = 10;
/** How far a tile may be magnified while a sharper one is painted. A flight must not stall; a jump may. */
const MOST_BLUR = { inFlight: 20, otherwise: 2.5 };
/** In flight, tiles are painted with half the texels, in strips small enough to keep to the budget. */
const FLIGHT_DETAIL = 0.7;
const STRIP_TEXELS = 24_000;
/** A tile magnified this much is sharpened without waiting for the camera to settle. */
const NOTICEABLE_BLUR = 1.5;
/** So is one whose lines are too wide or too thin by this factor. */
const NOTICEABLE_WIDTH = 3;
/** Milliseconds without an edit after which what was painted over backdrops is painted properly. */
const EDIT_PAUSE = 250;

/**
 * Decides what to paint in each frame. What has changed, and ground with nothing to show for it, is
 * painted at once. Sharpening what already shows shares a time budget, and may take several frames.
 */
export class TileSource implements SurfaceTileSource {
  readonly settings: TileSettings = {
    tileSize: 1024,
    detail: 1,
    useLinearFilter: true,
    useMipmaps: true,
    forceTileUpdates: false,
    cacheBudget: 128 * 2 ** 20,
    paintBudget: 4,
  };
  pending = false;
  /** Tiles with something on them in the last frame. */
  tileCount = 0;
  readonly #queue: SurfaceQueue;
  readonly #backdrops: Backdrops;
  readonly #cache = new TileCache();
  readonly #changes = new ChangeList();
  readonly #urgentSheet = new Sheet();
  readonly #backgroundSheet = new Sheet();
  /** The tile being sharpened, which shows only once all its strips are painted. */
  #background: { tile: SurfaceTile; strips: Patch[]; job?: PaintJob } | undefined;
  #frame = {
    number: -1,
    view: undefined as SceneView | undefined,
    deadline: 0,
    settled: false,
    unchanged: false,
  };
  #lastChange = -Infinity;
  #lastMove = { time: -Infinity, frame: -Infinity, inFlight: false };
  #tilesPainted = 0;
  #texelsPainted = 0;
  #repaintAll = false;

  constructor(queue: SurfaceQueue) {
    this.#queue = queue;
    this.#backdrops = new Backdrops(queue);
  }

  get stats(): TileStats {
    return {
      tilesPainted: this.#tilesPainted,
      texelsPainted: this.#texelsPainted,
      tileCacheBytes: this.#cache.bytes,
    };
  }

  invalidate(span: Span, margin: number, cause?: SurfaceItem['entry']): void {
    if (this.#cache.size > 0 || this.#background) this.#changes.add(span, margin, cause);
  }

  /** Has the next frame start again from an empty cache, or only take note of new settings. */
  refresh(repaintAll: boolean): void {
    this.#repaintAll ||= repaintAll;
    this.#queue.requestFrame();
  }

  drape(frame: DrapeFrame): (Drape | undefined)[] {
    if (frame.number !== this.#frame.number) this.#beginFrame(frame);
    if (this.#queue.size === 0) return [];
    const flying = this.#lastMove.inFlight && !this.#frame.settled;
    const detail = this.settings.detail * (flying ? FLIGHT_DETAIL : 1);
    const wanted = new Map<string, TileLayout>();
    for (const ground of frame.tiles) {
      const layout = layoutFor(ground, frame.view, detail, this.settings.tileSize);
      const tile = this.#bringUpToDate(ground, layout, frame);
      const suits = !flying && tile.key === ground.key && tile.suits(layout);
      if (suits && !tile.layered) continue;
      this.pending = true;
      if (suits ? this.#frame.unchanged : this.#frame.settled || isFarOff(tile, ground, layout))
        wanted.set(ground.key, layout);
    }
    this.#sharpen(wanted, frame);

    const drapes = frame.tiles.map((ground) => {
      const tile = this.#cache.get(ground.key) ?? (this.#standInFor(ground) as SurfaceTile);
      this.#cache.use(tile, frame.number);
      return tile.texture && { texture: tile.texture, sector: tile.layout.sector };
    });
    this.tileCount += drapes.filter(Boolean).length;
    this.#cache.trim(this.settings.cacheBudget, frame.number);
    return drapes;
  }

  destroy(): void {
    this.#cache.clear();
    this.#dropBackground();
  }

  #beginFrame({ number, view }: DrapeFrame): void {
    const now = performance.now();
    const last = this.#frame.view;
    if (last && view !== last)
      this.#lastMove = { time: now, frame: number, inFlight: number - this.#lastMove.frame <= 2 };
    const settled = now - this.#lastMove.time > SETTLE_TIME;
    const deadline = now + this.settings.paintBudget * (settled ? RESTING_BUDGET : 1);
    const changes = this.#changes.take();
    if (changes.length > 0) this.#lastChange = now;
    this.#frame = { number, view, deadline, settled, unchanged: now - this.#lastChange > EDIT_PAUSE };
    this.pending = false;
    this.tileCount = 0;

    const reshaped = view.space.kind !== last?.space.kind;
    if (this.#repaintAll || reshaped || this.settings.forceTileUpdates || this.#queue.size === 0)
      this.destroy();
    this.#repaintAll = false;
    this.#backdrops.note(changes.map(({ cause }) => cause));
    for (const change of changes) {
      this.#cache.invalidate(change, change.margin);
      this.#background?.tile.invalidate(change, change.margin);
    }
  }

  /** Returns a tile that is right for this ground, though perhaps not sharp. */
  #bringUpToDate(ground: TerrainTile, layout: TileLayout, frame: DrapeFrame): SurfaceTile {
    const own = this.#cache.get(ground.key);
    const known = own ?? this.#standInFor(ground);
    const mostBlur = this.#lastMove.inFlight ? MOST_BLUR.inFlight : MOST_BLUR.otherwise;
    // A blank stand-in says that there is little to paint, so the tile itself may as well be.
    const usable = known?.texture ? layout.scaleY <= mostBlur * known.layout.scaleY : known === own;
    if (known && usable && (!known.mostlyDirty || (known === own && this.#backdrops.editing))) {
      this.#patch(known, frame);
      return known;
    }
    const tile = new SurfaceTile(ground.key, layout);
    const job = new PaintJob(this.#queue, this.#urgentSheet, layout, layout.whole);
    job.run(Infinity);
    this.#cache.put(tile);
    if (job.isEmpty) return tile;
    this.#tilesPainted++;
    this.#upload(tile, job, frame);
    return tile;
  }

  #standInFor(ground: TerrainTile): SurfaceTile | undefined {
    for (let ancestor = ground.parent; ancestor; ancestor = ancestor.parent) {
      const tile = this.#cache.get(ancestor.key);
      if (tile) return tile;
    }
    return undefined;
  }

  #patch(tile: SurfaceTile, frame: DrapeFrame): void {
    if (tile.dirty.length > 0) this.#tilesPainted++;
    for (const patch of tile.dirty.splice(0)) {
      const job = this.#backdrops.jobFor(tile, patch, this.#urgentSheet);
      job.run(Infinity);
      this.#upload(tile, job, frame);
    }
  }

  /** Nearest first. At least a little is done in every frame, however late it is. */
  #sharpen(wanted: Map<string, TileLayout>, frame: DrapeFrame): void {
    const started = this.#background?.tile.key;
    const order = [...wanted].sort(
      ([keyA, a], [keyB, b]) =>
        Number(keyB === started) - Number(keyA === started) || a.degreesPerPixel - b.degreesPerPixel,
    );
    const { deadline, settled } = this.#frame;
    for (const [key, layout] of order) {
      if (this.#background?.tile.key !== key) {
        this.#dropBackground();
        this.#background = {
          tile: new SurfaceTile(key, layout),
          strips: settled ? [layout.whole] : layout.strips(STRIP_TEXELS),
        };
      }
      const work = this.#background;
      const { tile, strips } = work;
      while (strips.length > 0) {
        work.job ??= new PaintJob(this.#queue, this.#backgroundSheet, tile.layout, strips[0]);
        // Each half of a split map would otherwise throw away the other's unfinished work.
        const pausable = frame.view.space.kind !== 'map';
        if (!work.job.run(pausable ? deadline : Infinity)) return;
        if (!work.job.isEmpty) this.#upload(tile, work.job, frame);
        work.job = undefined;
        strips.shift();
        if (pausable && strips.length > 0 && performance.now() > deadline) return;
      }
      this.#background = undefined;
      this.#cache.put(tile);
      if (tile.texture) this.#tilesPainted++;
      // Objects may have changed while it was being painted.
      this.#patch(tile, frame);
      if (performance.now() > deadline) return;
    }
  }

  #dropBackground(): void {
    this.#background?.tile.texture?.destroy();
    this.#background = undefined;
  }

  #upload(tile: SurfaceTile, job: PaintJob, frame: DrapeFrame): void {
    const { left, top, right, bottom } = job.patch;
    const [width, height] = [right - left, bottom - top];
    const texels = job.read();
    if (texels && !tile.texture) {
      const filtering = { linear: this.settings.useLinearFilter, mipmaps: this.settings.useMipmaps };
      this.#cache.giveTexture(tile, frame.createTexture(tile.layout.width, tile.layout.height, filtering));
    }
    tile.texture?.write(texels ?? new Uint8Array(4 * width * height), left, top, width, height);
    tile.note(job.uses, job.isLayered);
    this.#texelsPainted += width * height;
  }
}

function isFarOff(tile: SurfaceTile, ground: TerrainTile, wanted: TileLayout): boolean {
  return (
    tile.key !== ground.key ||
    wanted.scaleY > NOTICEABLE_BLUR * tile.layout.scaleY ||
    tile.widthError(wanted) > NOTICEABLE_WIDTH
  );
}

/** Attaches a source to a window's queue, unless it has one. */
export function tileSourceOf(queue: SurfaceQueue): TileSource {
  return (queue.tileSource ??= new TileSource(queue)) as TileSource;
}
