import { unionOfExtents, type Extent } from '../geo/extent.js';
import type { Globe } from '../geo/globe.js';
import {
  applyOptions,
  checkBoolean,
  checkLimit,
  checkNumber,
  checkString,
  wrongType,
} from '../util/check.js';
import type { Renderable } from './renderable.js';

export interface RenderableLayerOptions {
  readonly name?: string;
  readonly enabled?: boolean;
  readonly opacity?: number;
  readonly pickEnabled?: boolean;
  readonly minActiveAltitude?: number;
  readonly maxActiveAltitude?: number;
}

/** A window's view of one layer. */
export interface LayerObserver {
  added(renderable: Renderable): void;
  removed(renderable: Renderable): void;
  settingsChanged(): void;
}

export let observersOf: (layer: RenderableLayer) => Set<LayerObserver>;

/** The layers that editors and tools draw their own marks in. They are no part of a saved scene. */
export const toolLayers = new WeakSet<RenderableLayer>();

function checkRenderable(name: string, value: Renderable): void {
  if (typeof value?.render !== 'function')
    throw wrongType(name, 'a shape, or an object with a render method', value);
}

/** Renderables that are drawn together, later ones over earlier ones. One layer may be in several windows. */
export class RenderableLayer implements Iterable<Renderable> {
  readonly #renderables = new Set<Renderable>();
  readonly #observers = new Set<LayerObserver>();
  #name = '';
  #enabled = true;
  #opacity = 1;
  #pickEnabled = true;
  #minActiveAltitude = -Infinity;
  #maxActiveAltitude = Infinity;

  static {
    observersOf = (layer) => layer.#observers;
  }

  constructor(options: RenderableLayerOptions = {}) {
    applyOptions(this, options);
  }

  get name(): string {
    return this.#name;
  }
  set name(value: string) {
    this.#name = checkString('name', value);
  }

  /** A disabled layer is neither drawn nor picked. */
  get enabled(): boolean {
    return this.#enabled;
  }
  set enabled(value: boolean) {
    this.#enabled = checkBoolean('enabled', value);
    this.#settingsChanged();
  }

  /** From 0 to 1. Multiplies the opacity of each renderable. */
  get opacity(): number {
    return this.#opacity;
  }
  set opacity(value: number) {
    this.#opacity = checkNumber('opacity', value, 0, 1);
    this.#settingsChanged();
  }

  get pickEnabled(): boolean {
    return this.#pickEnabled;
  }
  set pickEnabled(value: boolean) {
    this.#pickEnabled = checkBoolean('pickEnabled', value);
  }

  /** The layer shows only while the eye is at least this many metres above the ellipsoid. */
  get minActiveAltitude(): number {
    return this.#minActiveAltitude;
  }
  set minActiveAltitude(value: number) {
    this.#minActiveAltitude = checkLimit('minActiveAltitude', value);
    this.#settingsChanged();
  }

  /** The layer shows only while the eye is at most this many metres above the ellipsoid. */
  get maxActiveAltitude(): number {
    return this.#maxActiveAltitude;
  }
  set maxActiveAltitude(value: number) {
    this.#maxActiveAltitude = checkLimit('maxActiveAltitude', value);
    this.#settingsChanged();
  }

  get size(): number {
    return this.#renderables.size;
  }

  /** Adding one that is already here changes nothing. */
  add<T extends Renderable>(renderable: T): T {
    checkRenderable('renderable', renderable);
    const { size } = this.#renderables;
    if (this.#renderables.add(renderable).size > size)
      for (const observer of this.#observers) observer.added(renderable);
    return renderable;
  }

  /** Adds all of them or, if one is not a renderable, none. */
  addAll(renderables: Iterable<Renderable>): void {
    if (typeof renderables?.[Symbol.iterator] !== 'function')
      throw wrongType('renderables', 'a list', renderables);
    const list = [...renderables];
    const stray = list.findIndex((renderable) => typeof renderable?.render !== 'function');
    if (stray >= 0) checkRenderable(`renderables[${stray}]`, list[stray]);
    for (const renderable of list) this.add(renderable);
  }

  /** Returns whether it was here. */
  remove(renderable: Renderable): boolean {
    if (!this.#renderables.delete(renderable)) return false;
    for (const observer of this.#observers) observer.removed(renderable);
    return true;
  }

  clear(): void {
    for (const renderable of this.#renderables) this.remove(renderable);
  }

  has(renderable: Renderable): boolean {
    return this.#renderables.has(renderable);
  }

  /** From the bottom to the top. */
  [Symbol.iterator](): Iterator<Renderable> {
    return this.#renderables.values();
  }

  /** Holds every renderable that has an extent. */
  getExtent(globe?: Globe): Extent | undefined {
    return unionOfExtents(
      [...this.#renderables].flatMap((renderable) => renderable.getExtent?.(globe) ?? []),
    );
  }

  #settingsChanged(): void {
    for (const observer of this.#observers) observer.settingsChanged();
  }
}
