import {
  clamp,
  type Drape,
  type DrapeFrame,
  type SurfaceLayer,
  type SurfaceQueue,
  type TerrainTile,
} from '@westerly/core/internal';
import { Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import { Backdrops } from './backdrops.js';
import { ChangeList } from './change-list.js';
import { PaintJob, type Subject } from './paint-job.js';
import { gapsBetween, patchwork, piecesIn } from './patchwork.js';
import type { Studio } from './studio.js';
import { SurfaceTile } from './surface-tile.js';
import { TileCache } from './tile-cache.js';
import type { TileLayout } from './tile-layout.js';

/** How far a tile may be magnified while a sharper one is painted. A flight must not stall; a jump may. */
const MOST_BLUR = { inFlight: 20, otherwise: 2.5 };
/** In flight, tiles are painted in strips small enough to keep to the budget. */
const STRIP_TEXELS = 48_000;
/** A tile magnified this much is sharpened without waiting for the camera to settle. */
const NOTICEABLE_BLUR = 1.5;
/** So is one whose lines are too wide or too thin by this factor. */
const NOTICEABLE_WIDTH = 3;

/** In flight, a blurred tile gives way to one this many times as sharp, and at least this share of the wanted. */
const DRAFT = { gain: 2.2, leastShare: 0.35 };

/** A tile to paint, and how many times too coarse its ground looks meanwhile. */
interface Want {
  readonly layout: TileLayout;
  readonly blur: number;
}

const blurOf = (tile: SurfaceTile, wanted: TileLayout): number => wanted.scaleY / tile.layout.scaleY;

function isFarOff(tile: SurfaceTile, ground: TerrainTile, wanted: TileLayout): boolean {
  return (
    tile.key !== ground.key ||
    blurOf(tile, wanted) > NOTICEABLE_BLUR ||
    tile.widthError(wanted) > NOTICEABLE_WIDTH
  );
}

/**
 * The tiles that some layers are painted on together. What has changed, and ground with nothing to show for
 * it, is painted at once. Sharpening what already shows is wanted, and comes as time allows. A crowded layer
 * has a stratum of its own, in which whatever is too much for a frame is also only wanted.
 */
export class Stratum implements Subject {
  readonly queue: SurfaceQueue;
  readonly crowded: boolean;
  /** From the bottom to the top. */
  layers: SurfaceLayer[] = [];
  bakesOpacity = true;
  readonly cache = new TileCache();
  readonly changes = new ChangeList();
  /** The tiles that the last frame would have liked, by key. */
  wanted = new Map<string, Want>();
  /** Whether the last frame showed a tile that is not right, and is not wanted yet either. */
  waiting = false;
  readonly #studio: Studio;
  readonly #backdrops = new Backdrops(this);
  #sheet: Sheet | undefined;
  /** Whether this frame's changes are to a few objects, and not sweeping. */
  #edited = false;
  #wantedBefore = new Map<string, Want>();
  /** The tile being sharpened, which shows only once all its strips are painted. */
  #background: { tile: SurfaceTile; strips: Patch[]; job?: PaintJob } | undefined;

  constructor(queue: SurfaceQueue, studio: Studio, crowded: boolean) {
    this.queue = queue;
    this.#studio = studio;
    this.crowded = crowded;
  }

  /** Whether it has anything that a change could put out of date. */
  get hasTiles(): boolean {
    return this.cache.size > 0 || this.#background !== undefined;
  }

  beginFrame(): void {
    [this.#wantedBefore, this.wanted, this.waiting] = [this.wanted, new Map<string, Want>(), false];
    const changes = this.changes.take();
    this.#edited = changes.length > 0 && changes.every(({ cause }) => cause !== undefined);
    this.#backdrops.note(changes.map(({ cause }) => cause));
    for (const change of changes) {
      this.cache.invalidate(change, change.margin);
      this.#background?.tile.invalidate(change, change.margin);
    }
  }

  /** Paints what cannot wait on some ground, and takes note of what can. */
  prepare(ground: TerrainTile, layout: TileLayout): void {
    const { flying, settled, unchanged } = this.#studio.pace;
    const tile = this.#bringUpToDate(ground, layout);
    if (!tile || tile.dirty.length > 0 || tile.makeshift)
      return void this.wanted.set(ground.key, { layout, blur: 1 });
    const suits = !flying && tile.key === ground.key && tile.suits(layout);
    if (suits && !tile.layered) return;
    const isDue = suits ? unchanged : settled || isFarOff(tile, ground, layout);
    if (!isDue) this.waiting = true;
    else if (!this.#drafts) this.wanted.set(ground.key, { layout, blur: 1 });
    else this.#wantDraft(ground, layout, blurOf(tile, layout));
  }

  drapeFor(ground: TerrainTile, frame: DrapeFrame): Drape | undefined {
    const tile = this.cache.get(ground.key) ?? this.#standInFor(ground);
    if (tile) this.cache.use(tile, frame.number);
    return tile?.texture && { texture: tile.texture, sector: tile.layout.sector };
  }

  /**
   * Paints wanted tiles, the most blurred first and then the nearest, and at least a little however late it is. Unless `pausable`, it
   * finishes each tile that it starts. Returns whether it finished any.
   */
  sharpen(deadline: number, pausable: boolean): boolean {
    const started = this.#background?.tile.key;
    const order = [...this.wanted].sort(
      ([keyA, a], [keyB, b]) =>
        Number(keyB === started) - Number(keyA === started) ||
        b.blur - a.blur ||
        a.layout.degreesPerPixel - b.layout.degreesPerPixel,
    );
    for (const [key, { layout }] of order) {
      if (!this.#paintInBackground(key, layout, pausable ? deadline : Infinity)) break;
      this.wanted.delete(key);
      if (performance.now() > deadline) break;
    }
    return this.wanted.size < order.length;
  }

  /** Frees the memory that painting takes. */
  rest(): void {
    this.#dropBackground();
    this.#sheet = undefined;
  }

  clear(): void {
    this.cache.clear();
    this.wanted.clear();
    this.#dropBackground();
  }

  /** Whether tiles sharpen by steps. A crowd's cost is in its objects, so fewer texels would save it nothing. */
  get #drafts(): boolean {
    return this.#studio.pace.flying && !this.crowded;
  }

  /** Many cheap tiles keep the whole view nearly sharp, where one full tile would be out of sight when done. */
  #wantDraft(ground: TerrainTile, layout: TileLayout, blur: number): void {
    const share = clamp(DRAFT.gain / blur, DRAFT.leastShare, 1);
    this.wanted.set(ground.key, { layout: layout.coarser(share), blur });
    // A tile that has been divided since it was begun will still stand in for its parts.
    const begun = this.#background?.tile;
    if (begun && begun.key === ground.parent?.key) this.wanted.set(begun.key, { layout: begun.layout, blur });
  }

  /** Returns the best tile that there is for this ground. Only a crowd may leave none, or a dirty one. */
  #bringUpToDate(ground: TerrainTile, layout: TileLayout): SurfaceTile | undefined {
    const own = this.cache.get(ground.key);
    const known = own ?? this.#standInFor(ground);
    const mostBlur = this.#studio.pace.inFlight ? MOST_BLUR.inFlight : MOST_BLUR.otherwise;
    // A blank stand-in says that there is little to paint, so the tile itself may as well be.
    const usable = known?.texture ? layout.scaleY <= mostBlur * known.layout.scaleY : known === own;
    if (known && usable && (!known.mostlyDirty || (known === own && this.#backdrops.editing))) {
      this.#patch(known);
      return known;
    }
    // What has changed out of sight is new ground to a flight, and no change that must show at once.
    const isNew = !known || (known.mostlyDirty && known.lastFrame < this.#studio.frameNumber - 1);
    const pieced = isNew && this.#drafts ? this.#pieceTogether(ground, layout) : undefined;
    if (pieced) return pieced;
    // A flight has no time for all of a tile's texels.
    const isDraft = this.#studio.pace.flying && (isNew || (known.texture && !usable));
    return this.#paintAnew(ground, layout, isDraft ? layout.coarser(DRAFT.leastShare) : layout, known);
  }

  /** Paints a whole tile at once. If that is too much for a crowd, it wants `layout` and makes do meanwhile. */
  #paintAnew(
    ground: TerrainTile,
    layout: TileLayout,
    painted: TileLayout,
    known: SurfaceTile | undefined,
  ): SurfaceTile | undefined {
    const job = new PaintJob(this, this.#studio.sheet, painted, painted.whole);
    if (this.crowded && (this.#wantedBefore.has(ground.key) || !this.#studio.affords(job, 'bulk'))) {
      this.wanted.set(ground.key, { layout, blur: 1 });
      if (known?.key === ground.key) return known;
      const makeshift = patchwork(piecesIn(this.cache, ground), ground, layout, known, this.#studio);
      if (makeshift) this.cache.put(makeshift);
      return makeshift ?? known;
    }
    const tile = new SurfaceTile(ground.key, painted);
    job.run(Infinity);
    this.cache.put(tile);
    if (job.isEmpty) return tile;
    this.#studio.tilesPainted++;
    this.#upload(tile, job);
    return tile;
  }

  /** For a flight that backs away: the tiles that it has just shown, and a draft of what lies between them. */
  #pieceTogether(ground: TerrainTile, layout: TileLayout): SurfaceTile | undefined {
    const pieces = piecesIn(this.cache, ground).filter(({ dirty }) => dirty.length === 0);
    if (!pieces.some(({ texture }) => texture)) return undefined;
    const draft = new SurfaceTile(ground.key, layout.coarser(DRAFT.leastShare));
    draft.dirty = gapsBetween(pieces, draft.layout);
    this.#patch(draft);
    const tile = patchwork(pieces, ground, layout, draft, this.#studio);
    draft.texture?.destroy();
    if (tile) this.cache.put(tile);
    return tile;
  }

  #standInFor(ground: TerrainTile): SurfaceTile | undefined {
    for (let ancestor = ground.parent; ancestor; ancestor = ancestor.parent) {
      const tile = this.cache.get(ancestor.key);
      if (tile) return tile;
    }
    return undefined;
  }

  #patch(tile: SurfaceTile): void {
    const patches = tile.dirty.splice(0);
    for (const patch of patches) {
      const job = this.#backdrops.jobFor(tile, patch, this.#studio.sheet);
      if (this.crowded && !this.#studio.affords(job, this.#edited ? 'edit' : 'bulk')) tile.dirty.push(patch);
      else {
        job.run(Infinity);
        this.#upload(tile, job);
      }
    }
    if (tile.dirty.length < patches.length) this.#studio.tilesPainted++;
  }

  /** Returns whether the tile is finished. */
  #paintInBackground(key: string, layout: TileLayout, deadline: number): boolean {
    if (this.#background?.tile.key !== key) {
      this.#dropBackground();
      const whole = this.crowded || this.#studio.pace.settled;
      this.#background = {
        tile: new SurfaceTile(key, layout),
        strips: whole ? [layout.whole] : layout.strips(STRIP_TEXELS),
      };
    }
    const work = this.#background;
    const { tile, strips } = work;
    while (strips.length > 0) {
      work.job ??= new PaintJob(this, (this.#sheet ??= new Sheet()), tile.layout, strips[0]);
      if (!work.job.run(deadline)) return false;
      if (!work.job.isEmpty) this.#upload(tile, work.job);
      work.job = undefined;
      strips.shift();
      if (strips.length > 0 && performance.now() > deadline) return false;
    }
    this.#background = undefined;
    const old = this.cache.get(key);
    if (old) this.#backdrops.handOn(old, tile);
    this.cache.put(tile);
    if (tile.texture) this.#studio.tilesPainted++;
    // Objects may have changed while it was being painted.
    this.#patch(tile);
    return true;
  }

  #dropBackground(): void {
    this.#background?.tile.texture?.destroy();
    this.#background = undefined;
  }

  #upload(tile: SurfaceTile, job: PaintJob): void {
    const { left, top, right, bottom } = job.patch;
    const [width, height] = [right - left, bottom - top];
    const texels = job.read();
    if (texels && !tile.texture) this.cache.giveTexture(tile, this.#studio.createTexture(tile.layout));
    tile.texture?.write(texels ?? new Uint8Array(4 * width * height), left, top, width, height);
    tile.note(job.uses, job.isLayered);
    this.#studio.texelsPainted += width * height;
  }
}
