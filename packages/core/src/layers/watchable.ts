import { checkChoice, checkFunction } from '../util/check.js';

export interface Watcher {
  sourceChanged(): void;
}

/** One counter for all objects, so that no two states ever share a key. */
let lastStateKey = 0;

export let addWatcher: (source: Watchable, watcher: Watcher) => void;
export let removeWatcher: (source: Watchable, watcher: Watcher) => void;

/** Something that tells the windows drawing it when it has changed. */
export class Watchable {
  #stateKey = ++lastStateKey;
  /** Most objects have a single watcher, and a set each would double their size. */
  #watchers: Watcher | Set<Watcher> | undefined;

  static {
    addWatcher = (source, watcher) => {
      const known = source.#watchers;
      if (known === undefined || known === watcher) source.#watchers = watcher;
      else source.#watchers = (known instanceof Set ? known : new Set([known])).add(watcher);
    };
    removeWatcher = (source, watcher) => {
      if (source.#watchers === watcher) source.#watchers = undefined;
      else if (source.#watchers instanceof Set) source.#watchers.delete(watcher);
    };
  }

  /** Goes up with every change. */
  get stateKey(): number {
    return this.#stateKey;
  }

  /**
   * Calls the listener once after each run of changes, as soon as the code that made them has finished.
   * A shape's attributes are watched by themselves. Returns the function that removes the listener.
   */
  on(type: 'change', listener: () => void): () => void {
    checkChoice('type', type, ['change']);
    checkFunction('listener', listener);
    let state: 'idle' | 'due' | 'removed' = 'idle';
    const watcher = {
      sourceChanged(): void {
        if (state !== 'idle') return;
        state = 'due';
        // Later, so that a listener never sees a shape half changed, and cannot throw into a setter.
        queueMicrotask(() => {
          if (state === 'removed') return;
          state = 'idle';
          listener();
        });
      },
    };
    addWatcher(this, watcher);
    return () => {
      state = 'removed';
      removeWatcher(this, watcher);
    };
  }

  /** Call this after any change that shows. */
  protected changed(): void {
    this.#stateKey = ++lastStateKey;
    if (this.#watchers instanceof Set) for (const watcher of this.#watchers) watcher.sourceChanged();
    else this.#watchers?.sourceChanged();
  }
}
