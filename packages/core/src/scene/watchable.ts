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

  /** Call this after any change that shows. */
  protected changed(): void {
    this.#stateKey = ++lastStateKey;
    if (this.#watchers instanceof Set) for (const watcher of this.#watchers) watcher.sourceChanged();
    else this.#watchers?.sourceChanged();
  }
}
