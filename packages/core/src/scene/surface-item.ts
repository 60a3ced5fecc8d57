import type { Sector } from '../geo/sector.js';
import { spanOf, type Span } from '../geo/span.js';
import type { DrawContext } from '../layers/draw-context.js';
import type { Placed } from '../layers/placed.js';
import type { SurfaceHit, SurfaceQuery } from '../pick/surface-query.js';
import type { Entry } from './entry.js';

/** Keys of the methods that only the queue and the picker call, which keeps them out of the public API. */
export const CHANGED_SECTOR: unique symbol = Symbol('changedSector');
export const PICK_SURFACE: unique symbol = Symbol('pickSurface');
export const SELF_FADING: unique symbol = Symbol('selfFading');
export const WEIGHT: unique symbol = Symbol('weight');

/** Something painted on the ground. `AbstractSurfaceObject` is the public form of this. */
export interface SurfaceRenderable {
  readonly stateKey: number;
  readonly delegateOwner?: unknown;
  /** CSS pixels by which it may be painted or picked beyond its sectors. */
  readonly pixelMargin: number;
  /** Whether it is painted by code that may apply the layer's opacity itself. It never changes. */
  readonly [SELF_FADING]?: boolean;
  /** For one that stands for a crowd: the work of painting it on some ground, counted in small objects. */
  [WEIGHT]?(sector: Sector, texels: number): number;
  getSectors(): readonly Sector[];
  /** The only ground that looks different since an earlier state, when that is less than all of it. */
  [CHANGED_SECTOR](sinceStateKey: number): Sector | undefined;
  [PICK_SURFACE](query: SurfaceQuery, dc: DrawContext): SurfaceHit | undefined;
}

/** Bounds are kept as whole numbers of these steps in a degree, because each fraction would be an object of its own. */
const STEPS = 1e6;

/** One state of one surface object. */
export class SurfaceItem implements Placed, Span {
  readonly object: SurfaceRenderable;
  readonly entry: Entry;
  readonly owner: unknown;
  readonly sequence: number;
  readonly stateKey: number;
  readonly margin: number;
  removed = false;
  /** It threw, and is skipped until it changes. */
  failed = false;
  #west = 0;
  #south = 0;
  #east = 0;
  #north = 0;

  constructor(object: SurfaceRenderable, entry: Entry, sequence: number, sector: Sector) {
    this.object = object;
    this.entry = entry;
    this.owner = object.delegateOwner;
    this.sequence = sequence;
    this.stateKey = object.stateKey;
    this.margin = Math.ceil(object.pixelMargin);
    const { west, south, east, north } = spanOf(sector);
    this.#west = Math.floor(west * STEPS) | 0;
    this.#south = Math.floor(south * STEPS) | 0;
    this.#east = Math.ceil(east * STEPS) | 0;
    this.#north = Math.ceil(north * STEPS) | 0;
  }

  get selfFading(): boolean {
    return this.object[SELF_FADING] === true;
  }

  get west(): number {
    return this.#west / STEPS;
  }

  get south(): number {
    return this.#south / STEPS;
  }

  get east(): number {
    return this.#east / STEPS;
  }

  get north(): number {
    return this.#north / STEPS;
  }
}
