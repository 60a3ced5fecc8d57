import { checkInstance, checkInteger } from '../util/check.js';
import { RenderableLayer } from './layer.js';

/** The layers of a window, from the bottom to the top. */
export class LayerList implements Iterable<RenderableLayer> {
  #layers: readonly RenderableLayer[] = [];
  readonly #onChange: (layers: readonly RenderableLayer[]) => void;

  constructor(onChange: (layers: readonly RenderableLayer[]) => void) {
    this.#onChange = onChange;
  }

  get size(): number {
    return this.#layers.length;
  }

  /** Puts a layer on top, or at `index`. A layer that is already here moves. */
  add<T extends RenderableLayer>(layer: T, index?: number): T {
    checkInstance('layer', layer, RenderableLayer, 'a RenderableLayer');
    const others = this.#layers.filter((other) => other !== layer);
    this.#set(others.toSpliced(checkInteger('index', index ?? others.length, 0, others.length), 0, layer));
    return layer;
  }

  /** Returns whether it was here. */
  remove(layer: RenderableLayer): boolean {
    if (!this.has(layer)) return false;
    this.#set(this.#layers.filter((other) => other !== layer));
    return true;
  }

  clear(): void {
    this.#set([]);
  }

  has(layer: RenderableLayer): boolean {
    return this.#layers.includes(layer);
  }

  [Symbol.iterator](): Iterator<RenderableLayer> {
    return this.#layers.values();
  }

  #set(layers: readonly RenderableLayer[]): void {
    this.#onChange(layers);
    this.#layers = layers;
  }
}
