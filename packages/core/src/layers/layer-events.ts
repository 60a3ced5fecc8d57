import { Emitter } from '../util/emitter.js';
import type { Renderable } from './renderable.js';
import { Subscription, Watchable } from './watchable.js';

export interface LayerChangeEvent {
  /** `change` is of a member, its attributes or its parts. `settings` is of the layer itself, such as its opacity. */
  readonly type: 'add' | 'remove' | 'change' | 'settings';
  /** Undefined for `settings`. */
  readonly renderable?: Renderable;
}

type Member = Renderable & Watchable;

/** A layer's `change` event. Members are followed only while there is a listener, since that takes memory for each. */
export class LayerEvents {
  readonly #members: Iterable<Renderable>;
  readonly #emitter = new Emitter<{ change: LayerChangeEvent }>(['change']);
  #subscriptions: Map<Renderable, Subscription<Member>> | undefined;
  readonly #memberChanged = (renderable: Member): void =>
    this.#emitter.emit('change', { type: 'change', renderable });

  constructor(members: Iterable<Renderable>) {
    this.#members = members;
  }

  on(type: 'change', listener: (event: LayerChangeEvent) => void): () => void {
    const remove = this.#emitter.on(type, listener);
    if (!this.#subscriptions) {
      this.#subscriptions = new Map();
      for (const renderable of this.#members) this.#follow(renderable);
    }
    return () => {
      remove();
      if (this.#emitter.has('change')) return;
      this.#subscriptions?.forEach((subscription) => subscription.end());
      this.#subscriptions = undefined;
    };
  }

  added(renderable: Renderable): void {
    if (!this.#subscriptions) return;
    this.#follow(renderable);
    this.#emitter.emit('change', { type: 'add', renderable });
  }

  removed(renderable: Renderable): void {
    if (!this.#subscriptions) return;
    this.#subscriptions.get(renderable)?.end();
    this.#subscriptions.delete(renderable);
    this.#emitter.emit('change', { type: 'remove', renderable });
  }

  settingsChanged(): void {
    this.#emitter.emit('change', { type: 'settings' });
  }

  #follow(renderable: Renderable): void {
    if (renderable instanceof Watchable)
      this.#subscriptions?.set(renderable, new Subscription(renderable, this.#memberChanged));
  }
}
