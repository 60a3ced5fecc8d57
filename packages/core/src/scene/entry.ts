import { toFew, toList, type Few } from '../util/few.js';
import type { DrawContext } from '../layers/draw-context.js';
import type { LayerEntry } from '../layers/placed.js';
import type { LayerScene } from './layer-scene.js';
import { moverFor, type Mover } from './movers.js';
import type { Part } from './part.js';
import type { PreRenderable, Renderable } from '../layers/renderable.js';
import type { SurfaceItem } from './surface-item.js';
import type { Watchable, Watcher } from '../layers/watchable.js';

export const NONE: readonly never[] = [];

/** One renderable in one layer of one window, with what its last visit left there. */
export class Entry implements LayerEntry, Watcher {
  readonly renderable: Renderable & Partial<PreRenderable>;
  readonly layer: LayerScene;
  order: number;
  /** By key. Undefined for the many entries that are only on the surface. */
  parts: Map<unknown, Part> | undefined;
  mover: Mover | undefined;
  /** Whether it is waiting for a visit. */
  queued = false;
  removed = false;
  /** Whether its layer's style has changed it since the last visit, which its own state does not tell. */
  restyled = false;
  /** The message last reported for it, so that one that fails in every frame is reported once. */
  failure: string | undefined;
  #surfaceItems: Few<SurfaceItem> = NONE;
  #watched: Few<Watchable> = NONE;

  constructor(renderable: Renderable, layer: LayerScene, order: number) {
    this.renderable = renderable;
    this.layer = layer;
    this.order = order;
  }

  get surfaceItems(): readonly SurfaceItem[] {
    return toList(this.#surfaceItems);
  }

  /** Apart from a retained renderable itself, which is watched for as long as the entry lasts. */
  get watched(): readonly Watchable[] {
    return toList(this.#watched);
  }

  keep(surfaceItems: readonly SurfaceItem[], watched: readonly Watchable[]): void {
    this.#surfaceItems = toFew(surfaceItems);
    this.#watched = toFew(watched);
  }

  get pickObject(): unknown {
    return this.renderable.delegateOwner ?? this.renderable;
  }

  /** The context for calling into this entry's surface objects outside a visit. */
  get context(): DrawContext {
    return this.layer.model.context.outsideVisit(this);
  }

  report(error: unknown): void {
    this.layer.model.report(this, error);
  }

  restyle(): void {
    this.restyled = true;
    this.parts?.forEach((part) => (part.stale = true));
    this.layer.queue(this);
  }

  sourceChanged(): void {
    this.layer.queue(this);
  }

  sourceMoved(source: Watchable): void {
    if (this.queued) return;
    const mover = (source as object) === this.renderable ? (this.mover ??= moverFor(this)) : undefined;
    if (mover) this.layer.model.queueMove(mover);
    else this.layer.queue(this);
  }
}
