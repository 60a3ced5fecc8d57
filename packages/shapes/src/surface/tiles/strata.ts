import type { RenderableLayer } from '@westerly/core';
import type { Span, SurfaceItem, SurfaceLayer, SurfaceQueue } from '@westerly/core/internal';
import { Stratum } from './stratum.js';
import type { Studio } from './studio.js';

/** A layer is crowded from this many objects on, and until it has half as many. */
const CROWD = 10_000;

/** Where a layer is painted, and with what opacity: 0 if it is left out. */
interface Placing {
  readonly stratum: Stratum;
  readonly opacity: number;
}

/**
 * Shares a window's layers out among strata. A crowded layer has its own, so that it is faded, hidden and
 * moved without painting, and is left alone when others change. The layers between crowded ones share one.
 */
export class Strata {
  /** From the bottom to the top. */
  list: Stratum[] = [];
  readonly #queue: SurfaceQueue;
  readonly #studio: Studio;
  #placings = new Map<RenderableLayer, Placing>();
  /** The shared strata, by the crowded layer that they lie on. */
  #shared = new Map<RenderableLayer | undefined, Stratum>();

  constructor(queue: SurfaceQueue, studio: Studio) {
    this.#queue = queue;
    this.#studio = studio;
  }

  invalidate(layer: RenderableLayer, span: Span, margin: number, cause?: SurfaceItem['entry']): void {
    const placing = this.#placings.get(layer);
    if (placing && placing.opacity > 0 && placing.stratum.hasTiles)
      placing.stratum.changes.add(span, margin, cause);
  }

  invalidateLayer(layer: SurfaceLayer, placing = this.#placings.get(layer.shown.layer)): void {
    if (!placing || placing.opacity === 0 || !placing.stratum.hasTiles) return;
    const { changes } = placing.stratum;
    if (layer.index.size >= CROWD) changes.add(layer.bounds, layer.reach);
    else for (const item of layer.index.all()) changes.add(item, item.margin);
  }

  layerMoved(moved: RenderableLayer): void {
    const stratum = this.#placings.get(moved)?.stratum;
    const layer = this.#queue.layers.find(({ shown }) => shown.layer === moved);
    if (layer && stratum && !stratum.crowded) this.invalidateLayer(layer);
  }

  /** Follows the layers as they now are. */
  arrange(): void {
    const [placings, shared, list] = [
      new Map<RenderableLayer, Placing>(),
      new Map<RenderableLayer | undefined, Stratum>(),
      [] as Stratum[],
    ];
    let beneath: RenderableLayer | undefined;
    for (const layer of this.#queue.layers) {
      const key = layer.shown.layer;
      const before = this.#placings.get(key);
      const own = before?.stratum.crowded ? before.stratum : undefined;
      const crowded = layer.crowd !== undefined || layer.index.size >= (own ? CROWD / 2 : CROWD);
      const known = crowded ? own : (shared.get(beneath) ?? this.#shared.get(beneath));
      const stratum = known ?? new Stratum(this.#queue, this.#studio, crowded);
      if (crowded) beneath = key;
      else shared.set(beneath, stratum);
      if (stratum !== list.at(-1)) list.push(Object.assign(stratum, { layers: [] }));

      stratum.bakesOpacity = !crowded || layer.selfFading > 0;
      const shownAt = stratum.bakesOpacity ? key.opacity : 1;
      // A crowd that is hidden keeps its picture.
      const hiddenAt = crowded && before?.stratum === stratum ? before.opacity : Number(crowded);
      const placing = { stratum, opacity: layer.shown.active ? shownAt : hiddenAt };
      if (layer.shown.active) stratum.layers.push(layer);
      if (before?.stratum !== stratum || before.opacity !== placing.opacity) {
        if (before) this.invalidateLayer(layer, before);
        this.invalidateLayer(layer, placing);
      }
      placings.set(key, placing);
    }
    for (const stratum of this.list) if (!list.includes(stratum)) stratum.clear();
    [this.list, this.#placings, this.#shared] = [list, placings, shared];
  }
}
