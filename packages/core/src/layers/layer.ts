import { unionOfExtents, type Extent } from '../geo/extent.js';
import type { Globe } from '../geo/globe.js';
import {
  applyOptions,
  checkBoolean,
  checkInteger,
  checkLimit,
  checkNumber,
  checkString,
  wrongType,
} from '../util/check.js';
import { Pacer } from '../util/pacer.js';
import { LayerEvents, type LayerChangeEvent } from './layer-events.js';
import { Members } from './members.js';
import type { Renderable } from './renderable.js';
import { stylers } from './styler.js';

export interface RenderableLayerOptions {
  /** What a list of layers calls it. Default `''`. */
  readonly name?: string;
  /** Whether it is drawn and picked. Default true. */
  readonly enabled?: boolean;
  /** From 0 to 1. Multiplies the opacity of each shape. Default 1. */
  readonly opacity?: number;
  /** Whether picks and events see it. Default true. */
  readonly pickEnabled?: boolean;
  /** Metres: it shows only while the eye is at least this high. By default there is no limit. */
  readonly minActiveAltitude?: number;
  /** Metres: it shows only while the eye is at most this high. By default there is no limit. */
  readonly maxActiveAltitude?: number;
}

/** A window's view of one layer. */
export interface LayerObserver {
  added(renderable: Renderable, onTop: boolean): void;
  removed(renderable: Renderable): void;
  settingsChanged(): void;
  /** Every member may look different. With `sameReach`, no outline is wider or picked further out than before. */
  restyled(sameReach: boolean): void;
  /** One member looks different, or shows or hides, though it has not changed itself. */
  memberRestyled(renderable: Renderable): void;
  /** Any member may now show or hide. */
  refiltered(): void;
}

/** Milliseconds of adding between turns of the page. The next frame visits what was added, so they are few. */
const ADDING_SLICE = 6;
const ADDED_PER_CHECK = 64;

export let observersOf: (layer: RenderableLayer) => Set<LayerObserver>;
/** Tells a layer's listeners that one of its subclass's settings has changed. */
export let announceSettings: (layer: RenderableLayer) => void;

/** The layers that editors and tools draw their own marks in. They are no part of a saved scene. */
export const toolLayers = new WeakSet<RenderableLayer>();

function checkRenderable(name: string, value: Renderable): void {
  if (typeof value?.render !== 'function')
    throw wrongType(name, 'a shape, or an object with a render method', value);
}

/**
 * Renderables that are drawn together, later ones over earlier ones. One layer may be in several windows.
 *
 * @example
 * const layer = wwd.layers.add(new RenderableLayer({ name: 'Zones' }));
 * layer.on('change', ({ type, renderable }) => console.log(type, renderable));
 */
export class RenderableLayer implements Iterable<Renderable> {
  readonly #renderables = new Members<Renderable>();
  readonly #observers = new Set<LayerObserver>();
  readonly #events = new LayerEvents(this.#renderables);
  #name = '';
  #enabled = true;
  #opacity = 1;
  #pickEnabled = true;
  #minActiveAltitude = -Infinity;
  #maxActiveAltitude = Infinity;

  static {
    observersOf = (layer) => layer.#observers;
    announceSettings = (layer) => layer.#settingsChanged();
  }

  constructor(options: RenderableLayerOptions = {}) {
    applyOptions(this, options);
  }

  get name(): string {
    return this.#name;
  }
  set name(value: string) {
    if (checkString('name', value) === this.#name) return;
    this.#name = value;
    this.#settingsChanged({ shows: false });
  }

  /** A disabled layer is neither drawn nor picked. */
  get enabled(): boolean {
    return this.#enabled;
  }
  set enabled(value: boolean) {
    if (checkBoolean('enabled', value) === this.#enabled) return;
    this.#enabled = value;
    this.#settingsChanged();
  }

  /** From 0 to 1. Multiplies the opacity of each renderable. */
  get opacity(): number {
    return this.#opacity;
  }
  set opacity(value: number) {
    if (checkNumber('opacity', value, 0, 1) === this.#opacity) return;
    this.#opacity = value;
    this.#settingsChanged();
  }

  get pickEnabled(): boolean {
    return this.#pickEnabled;
  }
  set pickEnabled(value: boolean) {
    if (checkBoolean('pickEnabled', value) === this.#pickEnabled) return;
    this.#pickEnabled = value;
    this.#settingsChanged({ shows: false });
  }

  /** The layer shows only while the eye is at least this many metres above the ellipsoid. */
  get minActiveAltitude(): number {
    return this.#minActiveAltitude;
  }
  set minActiveAltitude(value: number) {
    if (checkLimit('minActiveAltitude', value) === this.#minActiveAltitude) return;
    this.#minActiveAltitude = value;
    this.#settingsChanged();
  }

  /** The layer shows only while the eye is at most this many metres above the ellipsoid. */
  get maxActiveAltitude(): number {
    return this.#maxActiveAltitude;
  }
  set maxActiveAltitude(value: number) {
    if (checkLimit('maxActiveAltitude', value) === this.#maxActiveAltitude) return;
    this.#maxActiveAltitude = value;
    this.#settingsChanged();
  }

  get size(): number {
    return this.#renderables.size;
  }

  /**
   * Puts a renderable on top, or at `index`, where 0 is the bottom. One that is already here moves to
   * `index`, which is reported as a removal and an addition. Without an index it stays where it is.
   */
  add<T extends Renderable>(renderable: T, index?: number): T {
    checkRenderable('renderable', renderable);
    const members = this.#renderables;
    if (index !== undefined) {
      checkInteger('index', index, 0, members.size - Number(members.has(renderable)));
      this.#takeOut(renderable);
    }
    const onTop = index === undefined || index >= members.size;
    if (!members.add(renderable, onTop ? undefined : index)) return renderable;
    stylers.get(this)?.added(renderable);
    for (const observer of this.#observers) observer.added(renderable, onTop);
    this.#events.added(renderable);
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

  /**
   * Adds them a few at a time, and lets the page run in between. Given a generator, it spreads the making of
   * them too. If it is aborted, or one is not a renderable, those added so far stay.
   */
  async addGradually(
    renderables: Iterable<Renderable>,
    {
      signal,
    }: {
      /** Rejects the promise with its reason when aborted. Default none. */
      readonly signal?: AbortSignal;
    } = {},
  ): Promise<void> {
    if (typeof renderables?.[Symbol.iterator] !== 'function')
      throw wrongType('renderables', 'a list', renderables);
    const pacer = new Pacer(signal, ADDING_SLICE);
    let index = 0;
    for (const renderable of renderables) {
      if (index % ADDED_PER_CHECK === 0) await pacer.pause();
      if (typeof renderable?.render !== 'function') checkRenderable(`renderables[${index}]`, renderable);
      this.add(renderable);
      index++;
    }
  }

  /** Returns whether it was here. */
  remove(renderable: Renderable): boolean {
    return this.#takeOut(renderable);
  }

  clear(): void {
    for (const renderable of [...this.#renderables]) this.remove(renderable);
  }

  has(renderable: Renderable): boolean {
    return this.#renderables.has(renderable);
  }

  /** From the bottom to the top. */
  [Symbol.iterator](): Iterator<Renderable> {
    return this.#renderables[Symbol.iterator]();
  }

  /** Holds every renderable that has an extent. */
  getExtent(globe?: Globe): Extent | undefined {
    return unionOfExtents(
      [...this.#renderables].flatMap((renderable) => renderable.getExtent?.(globe) ?? []),
    );
  }

  /**
   * Calls the listener for each change to the layer or to anything in it. Additions, removals and settings
   * are reported at once, and a member's changes once after each run of them. Returns the function that
   * removes the listener.
   */
  on(type: 'change', listener: (event: LayerChangeEvent) => void): () => void {
    return this.#events.on(type, listener);
  }

  #takeOut(renderable: Renderable): boolean {
    if (!this.#renderables.delete(renderable)) return false;
    stylers.get(this)?.removed(renderable);
    for (const observer of this.#observers) observer.removed(renderable);
    this.#events.removed(renderable);
    return true;
  }

  #settingsChanged({ shows } = { shows: true }): void {
    if (shows) for (const observer of this.#observers) observer.settingsChanged();
    this.#events.settingsChanged();
  }
}
