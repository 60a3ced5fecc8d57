import { checkChoice, checkFunction } from './check.js';

/** Typed events. A listener that throws does not stop the others. */
export class Emitter<Events> {
  readonly #listeners = new Map<keyof Events, Set<(event: never) => void>>();
  readonly #types: readonly (keyof Events & string)[];
  readonly #onListenerError: (error: unknown, type: keyof Events) => void;

  constructor(
    types: readonly (keyof Events & string)[],
    onListenerError: (error: unknown, type: keyof Events) => void = (error) => console.error(error),
  ) {
    this.#types = types;
    this.#onListenerError = onListenerError;
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): () => void {
    checkChoice('type', type, this.#types);
    checkFunction('listener', listener);
    const listeners = this.#listeners.get(type) ?? new Set();
    // A wrapper, so that one function added twice is removed once for each.
    const subscription = (event: Events[Type]): void => listener(event);
    this.#listeners.set(type, listeners.add(subscription));
    return () => void listeners.delete(subscription);
  }

  has(type: keyof Events): boolean {
    return Boolean(this.#listeners.get(type)?.size);
  }

  emit<Type extends keyof Events>(type: Type, event: Events[Type]): void {
    const listeners = this.#listeners.get(type);
    if (!listeners) return;
    for (const listener of [...listeners]) {
      try {
        if (listeners.has(listener)) listener(event as never);
      } catch (error) {
        this.#onListenerError(error, type);
      }
    }
  }

  clear(): void {
    for (const listeners of this.#listeners.values()) listeners.clear();
  }
}
