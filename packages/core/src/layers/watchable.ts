import { checkChoice, checkFunction } from '../util/check.js';

export interface Watcher {
  /** `shows` is false for a change that leaves the source's own picture as it was, such as new `properties`. */
  sourceChanged(source: Watchable, shows: boolean): void;
  /** In place of `sourceChanged`, when the source has only moved. */
  sourceMoved?(source: Watchable): void;
}

/**
 * What must be made again when an option changes.
 * - `all`: the geometry is rebuilt, and the whole shape is drawn again.
 * - `geometry`: only the outline moves, so a surface shape repaints just the stretch that differs.
 * - `look`: the geometry is kept, and drawn again.
 * - `nothing`: the picture stays, and only `change` listeners hear of it.
 */
export type Invalidation = 'all' | 'geometry' | 'look' | 'nothing';

/** Keys of the members that Westerly's own classes override, which keeps them out of the public API. */
export const OPTION_CHANGED: unique symbol = Symbol('optionChanged');
export const WATCHED_PARTS: unique symbol = Symbol('watchedParts');

/** One counter for all objects, so that no two states ever share a key. */
let lastStateKey = 0;
const NO_VALUES: readonly unknown[] = [];
/** Up to this many watchers are kept in a list, which is never changed in place. */
const FEW_WATCHERS = 4;
const NO_PARTS: readonly Watchable[] = [];

export let addWatcher: (source: Watchable, watcher: Watcher) => void;
export let removeWatcher: (source: Watchable, watcher: Watcher) => void;
/** As `changed()`, for a renderable that a `Mover` can read, and that has only moved. */
export let noteMove: (source: Watchable) => void;
export let optionValuesOf: (source: Watchable) => readonly unknown[];
export let keepOptionValues: (source: Watchable, values: readonly unknown[]) => void;

function tellOfMove(watcher: Watcher, source: Watchable): void {
  if (watcher.sourceMoved) watcher.sourceMoved(source);
  else watcher.sourceChanged(source, true);
}

/**
 * Something that tells the windows drawing it when it has changed.
 *
 * @example
 * const circle: Watchable = new SurfaceCircle({ radius: 500 });
 * const stop = circle.on('change', () => console.log('changed'));
 */
export class Watchable {
  #stateKey = ++lastStateKey;
  /** Most objects have one watcher or two, and a set each would double their size. */
  #watchers: Watcher | Watcher[] | Set<Watcher> | undefined;
  /**
   * The values of declared options, by slot. They are kept in this first class so that they exist
   * before any subclass's fields do. The list is never changed in place, so objects can share one.
   */
  #optionValues = NO_VALUES;

  static {
    addWatcher = (source, watcher) => {
      const known = source.#watchers;
      if (known === undefined || known === watcher) source.#watchers = watcher;
      else if (known instanceof Set) known.add(watcher);
      else if (!Array.isArray(known)) source.#watchers = [known, watcher];
      else if (!known.includes(watcher))
        source.#watchers = known.length < FEW_WATCHERS ? known.concat(watcher) : new Set(known).add(watcher);
    };
    removeWatcher = (source, watcher) => {
      const known = source.#watchers;
      if (known === watcher) source.#watchers = undefined;
      else if (known instanceof Set) known.delete(watcher);
      else if (Array.isArray(known)) {
        const others = known.filter((other) => other !== watcher);
        source.#watchers = others.length > 1 ? others : others[0];
      }
    };
    noteMove = (source) => {
      const watchers = source.#watchers;
      source.#stateKey = ++lastStateKey;
      if (Array.isArray(watchers) || watchers instanceof Set)
        for (const watcher of watchers) tellOfMove(watcher, source);
      else if (watchers) tellOfMove(watchers, source);
    };
    optionValuesOf = (source) => source.#optionValues;
    keepOptionValues = (source, values) => {
      source.#optionValues = values;
    };
  }

  /** Goes up with every change that shows. */
  get stateKey(): number {
    return this.#stateKey;
  }

  /**
   * Calls the listener once after each run of changes, as soon as the code that made them has finished.
   * For a shape, that includes its attributes, its parts and an assignment to its `properties`.
   * Returns the function that removes the listener.
   */
  on(type: 'change', listener: () => void): () => void {
    checkChoice('type', type, ['change']);
    checkFunction('listener', listener);
    const subscription = new Subscription(this, () => listener());
    return () => subscription.end();
  }

  /** Call this after any change that shows. */
  protected changed(): void {
    this.#stateKey = ++lastStateKey;
    this.#tellWatchers(true);
  }

  /** A class that keeps something made from its options overrides this, to drop that first. */
  [OPTION_CHANGED](invalidates: Invalidation, name?: string): void;
  [OPTION_CHANGED](invalidates: Invalidation): void {
    if (invalidates === 'nothing') this.#tellWatchers(false);
    else this.changed();
  }

  /** The objects whose changes count as changes of this one. */
  [WATCHED_PARTS](): readonly Watchable[] {
    return NO_PARTS;
  }

  #tellWatchers(shows: boolean): void {
    const watchers = this.#watchers;
    if (Array.isArray(watchers) || watchers instanceof Set)
      for (const watcher of watchers) watcher.sourceChanged(this, shows);
    else watchers?.sourceChanged(this, shows);
  }
}

/** Follows an object and its parts, and calls a listener with the object after each run of changes. */
export class Subscription<Source extends Watchable = Watchable> implements Watcher {
  readonly #source: Source;
  readonly #listener: (source: Source) => void;
  #watched = NO_PARTS;
  #state: 'idle' | 'due' | 'ended' = 'idle';

  constructor(source: Source, listener: (source: Source) => void) {
    this.#source = source;
    this.#listener = listener;
    this.#watch(withParts(source));
  }

  sourceChanged(): void {
    if (this.#state !== 'idle') return;
    this.#state = 'due';
    // Later, so that a listener never sees a shape half changed, and cannot throw into a setter.
    queueMicrotask(() => {
      if (this.#state === 'ended') return;
      this.#state = 'idle';
      // The change may have replaced a part.
      this.#watch(withParts(this.#source));
      this.#listener(this.#source);
    });
  }

  end(): void {
    this.#state = 'ended';
    this.#watch(NO_PARTS);
  }

  #watch(sources: readonly Watchable[]): void {
    const before = this.#watched;
    if (sources.length === before.length && sources.every((source, i) => source === before[i])) return;
    for (const source of before) removeWatcher(source, this);
    for (const source of sources) addWatcher(source, this);
    this.#watched = sources;
  }
}

function withParts(source: Watchable): Watchable[] {
  return [source].concat(source[WATCHED_PARTS]().flatMap(withParts));
}
