import { RetainedRenderable, type DrawContext, type PreRenderable } from '@westerly/core';
import {
  groundHeight,
  spanOf,
  WHOLE_GLOBE,
  type FrameContext,
  type SceneView,
  type Span,
} from '@westerly/core/internal';
import { patternImage, tileSourceOf } from '@westerly/shapes/internal';
import { Cover } from '../data/cover.js';
import { common, spanOfBounds } from '../data/grid.js';
import { judgeFor } from '../data/sight.js';
import { POINT, type TileLayer } from '../data/tile-layer.js';
import { Ground } from './ground.js';
import { Labels } from './labels.js';
import { Marks } from './marks.js';
import type { Shared } from './shared.js';

/** Milliseconds for which tiles that have come wait for others, so that the ground is not repainted for each. */
const GATHERING_TIME = 250;

/** One layer in one window. It asks for the tiles that the view needs, and draws those that it has. */
export class Overlay extends RetainedRenderable implements PreRenderable {
  readonly cover: Cover;
  readonly #shared: Shared;
  /** The overlays that are showing. This one is among them from its first visit until it rests. */
  readonly #showing: Set<Overlay>;
  readonly #ground: Ground;
  readonly #marks: Marks;
  readonly #labels: Labels;
  #window:
    | { readonly repaint: (span: Span, margin: number) => void; readonly report: (error: unknown) => void }
    | undefined;
  /** The window is not idle until this is done. */
  #wait: { readonly promise: Promise<void>; readonly end: () => void } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #reportedFailure: Error | undefined;
  #patternsLacking = 0;
  /** The view of a visit that found the source still opening. */
  #earlyView: SceneView | undefined;
  /** Metres: the lowest and the highest ground that the tiles were chosen for. */
  #heights: readonly number[] = [];

  constructor(shared: Shared, showing: Set<Overlay>) {
    super();
    this.#shared = shared;
    this.#showing = showing;
    this.cover = new Cover(shared.store, ({ span }) => this.#repaint(span));
    this.#ground = new Ground(this.cover, shared);
    this.#marks = new Marks(shared);
    this.#labels = new Labels(shared);
  }

  preRender(dc: DrawContext): void {
    const context = dc as FrameContext;
    const { store, styling } = this.#shared;
    const { entry, layer } = context;
    const tiles = tileSourceOf(context.surfaceQueue);
    this.#window ??= {
      repaint: (span, margin) => tiles.invalidate(layer, span, margin),
      report: (error) => entry.report(error),
    };
    this.#showing.add(this);
    const view = dc.view as SceneView;
    this.#earlyView = store.source ? undefined : view;
    const isLoading = store.source ? this.#updateCover(view, (x, y) => dc.groundHeight(x, y)) : this.#open();
    if (isLoading) dc.waitFor(this.#beginWait());
    else this.#endWait();
    if (!isLoading && styling.settle()) for (const overlay of this.#showing) overlay.restyled();
    this.#loadPatterns(dc);
    context.addSurfaceRenderable(this.#ground);
  }

  render(dc: DrawContext): void {
    this.#marks.draw(dc as FrameContext, this.cover.inSight);
    this.#labels.draw(dc as FrameContext, dc.view as SceneView, this.cover.inSight);
  }

  /** Has the window visit it again. */
  wake(): void {
    this.#endWait();
    this.changed();
  }

  /** Ground that loads may bring other tiles into sight, though the camera rests. */
  followGround({ globe }: SceneView): void {
    const [lowest, highest] = globe.elevation.range;
    if (lowest !== this.#heights[0] || highest !== this.#heights[1]) this.changed();
    this.#heights = [lowest, highest];
  }

  tilesChanged(): void {
    const view = this.#earlyView;
    // The first requests need not wait for a frame, which would have nothing new to show.
    if (view && this.#shared.store.source) {
      this.#earlyView = undefined;
      if (this.#updateCover(view, (x, y) => groundHeight(view.globe, x, y))) return;
    }
    if (this.#shared.store.isLoading) this.#timer ??= setTimeout(() => this.wake(), GATHERING_TIME);
    else this.wake();
  }

  restyled(): void {
    this.#repaint(spanOf(WHOLE_GLOBE));
    this.#labels.clear();
    this.changed();
  }

  /** One feature has been hidden, shown or highlighted. */
  featureChanged(layer: TileLayer, index: number): void {
    const box = layer.toWorld(layer.boxAt(index));
    const cells = layer.packed.types[index] === POINT ? [] : this.cover.cellsIn(box);
    for (const { bounds, span } of cells.filter(({ tile }) => tile.layers.includes(layer))) {
      const within = common(box, bounds);
      const { west, south, east, north } = spanOfBounds(within);
      // At the top and bottom of the map, an area is painted as far as the pole.
      this.#repaint({
        west,
        east,
        south: within.bottom === 1 ? span.south : south,
        north: within.top === 0 ? span.north : north,
      });
    }
    this.changed();
  }

  labelsChanged(): void {
    this.#labels.invalidate();
  }

  report(error: unknown): void {
    this.#window?.report(error);
  }

  /** Lets go of its tiles, and cancels the requests that no other window needs. */
  rest(): void {
    this.#showing.delete(this);
    this.#shared.store.demand(this, undefined);
    this.cover.clear();
    this.#marks.clear();
    this.#labels.clear();
    this.wake();
  }

  /** Returns whether it is still opening. */
  #open(): boolean {
    const { store } = this.#shared;
    // Its failure is kept, and each window reports that for itself.
    store.open().catch(() => undefined);
    if (store.failure && store.failure !== this.#reportedFailure) this.report(store.failure);
    this.#reportedFailure = store.failure;
    return !store.failure;
  }

  /** Returns whether tiles are on their way. */
  #updateCover(view: SceneView, heightAt: (longitude: number, latitude: number) => number): boolean {
    const { store } = this.#shared;
    const demand = this.cover.update(judgeFor(view, store.levels, heightAt));
    store.demand(this, demand);
    return store.awaits(demand);
  }

  #loadPatterns(dc: DrawContext): void {
    const lacking = [...this.#shared.styling.patterns].filter((pattern) => !patternImage(pattern, dc)).length;
    if (lacking < this.#patternsLacking) this.#repaint(spanOf(WHOLE_GLOBE));
    this.#patternsLacking = lacking;
  }

  #repaint(span: Span): void {
    this.#window?.repaint(span, this.#shared.styling.widest / 2 + 1);
  }

  #beginWait(): Promise<void> {
    if (!this.#wait) {
      let end!: () => void;
      const promise = new Promise<void>((resolve) => (end = resolve));
      this.#wait = { promise, end };
    }
    return this.#wait.promise;
  }

  #endWait(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#wait?.end();
    this.#wait = undefined;
  }
}
