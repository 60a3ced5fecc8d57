import type { Renderable, RenderableLayer } from '@westerly/core';
import { Placemark } from '../../marker/placemark.js';
import { PointTree, type Cell } from './point-tree.js';

/** Each changed placemark is sought through the whole tree, so past this many it is quicker to start again. */
const MOST_CHANGED = 200;
const MOST_RECENT = 4000;

/** The placemarks of a layer that show. A few edits go into a small second tree, and leave the large one standing. */
export class PointIndex {
  readonly #layer: RenderableLayer;
  readonly #passes: (renderable: Renderable) => boolean;
  readonly #changed = new Set<Placemark>();
  readonly #recent = new Set<Placemark>();
  #settled: PointTree | undefined;
  #roots: readonly Cell[] | undefined;

  constructor(layer: RenderableLayer, passes: (renderable: Renderable) => boolean) {
    this.#layer = layer;
    this.#passes = passes;
  }

  /** A new list whenever any point has come, gone or moved. */
  get roots(): readonly Cell[] {
    const settled = (this.#settled ??= new PointTree([...this.#layer].filter((each) => this.#counts(each))));
    for (const placemark of this.#changed) {
      const row = settled.placemarks.indexOf(placemark);
      if (row >= 0 && this.#layer.has(placemark) && this.#counts(placemark) && settled.isInPlace(row))
        continue;
      if (row >= 0) settled.remove(row);
      this.#recent.add(placemark);
      this.#roots = undefined;
    }
    this.#changed.clear();
    if (this.#roots) return this.#roots;
    for (const placemark of this.#recent) if (!this.#layer.has(placemark)) this.#recent.delete(placemark);
    const recent = new PointTree([...this.#recent].filter((each) => this.#counts(each)));
    return (this.#roots = [settled.root, recent.root]);
  }

  added(renderable: Renderable): void {
    if (!this.#settled || !(renderable instanceof Placemark) || this.#changed.has(renderable)) return;
    this.#roots = undefined;
    if (this.#recent.add(renderable).size > MOST_RECENT) this.reset();
  }

  /** Also for one that has been removed. */
  changed(renderable: Renderable): void {
    if (!this.#settled || !(renderable instanceof Placemark)) return;
    if (this.#recent.has(renderable)) this.#roots = undefined;
    else if (this.#changed.add(renderable).size > MOST_CHANGED || this.#recent.size > MOST_RECENT)
      this.reset();
  }

  reset(): void {
    this.#settled = this.#roots = undefined;
    this.#changed.clear();
    this.#recent.clear();
  }

  #counts(renderable: Renderable): renderable is Placemark {
    try {
      return renderable instanceof Placemark && renderable.visible && this.#passes(renderable);
    } catch {
      // The window reports a filter's fault when it visits the placemark.
      return false;
    }
  }
}
