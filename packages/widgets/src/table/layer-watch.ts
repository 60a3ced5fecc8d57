import type { Renderable, RenderableLayer, Watchable } from '@westerly/core';
import {
  addWatcher,
  observersOf,
  Pacer,
  removeWatcher,
  type LayerObserver,
  type Watcher,
} from '@westerly/core/internal';
import { Shape } from '@westerly/shapes';

const ignore = (): void => undefined;
/** Milliseconds of letting go between turns of the page, and shapes between looks at the clock. */
const SLICE = 8;
const BATCH = 1024;

/**
 * Tells of the changes to a layer that may change its rows. The layer's own `change` event would do, but its first
 * listener subscribes to every member in one task. Here each is watched when it is read, and a move costs nothing.
 */
export class LayerWatch implements LayerObserver, Watcher {
  readonly layer: RenderableLayer;
  readonly restyled = ignore;
  readonly memberRestyled = ignore;
  readonly sourceMoved = ignore;
  #onChange: (() => void) | undefined;

  constructor(layer: RenderableLayer, onChange: () => void) {
    this.layer = layer;
    this.#onChange = onChange;
    observersOf(layer).add(this);
  }

  watch(shape: Shape): void {
    if (this.#onChange && this.layer.has(shape)) addWatcher(shape, this);
  }

  async end(): Promise<void> {
    this.#onChange = undefined;
    observersOf(this.layer).delete(this);
    const pacer = new Pacer(undefined, SLICE);
    let count = 0;
    for (const member of [...this.layer]) {
      if (++count % BATCH === 0) await pacer.pause();
      this.removed(member);
    }
  }

  added(): void {
    this.#onChange?.();
  }

  removed(member: Renderable): void {
    if (member instanceof Shape) removeWatcher(member, this);
    this.#onChange?.();
  }

  settingsChanged(): void {
    this.#onChange?.();
  }

  refiltered(): void {
    this.#onChange?.();
  }

  /** New `properties` are the change that does not show. */
  sourceChanged(_source: Watchable, shows: boolean): void {
    if (!shows) this.#onChange?.();
  }
}
