import { untilAborted, type Need } from './scheduler.js';

interface Load<Value> {
  readonly result: Promise<Value>;
  readonly callers: Set<Need>;
  readonly controller: AbortController;
}

/** Lets several callers wait for one load. It is as urgent as the most urgent, and ends when all have left. */
export class SharedLoads<Key, Value> {
  readonly #loads = new Map<Key, Load<Value>>();

  async load(key: Key, need: Need, start: (need: Need) => Promise<Value>): Promise<Value> {
    need.signal?.throwIfAborted();
    // A copy, since two calls may come with one object.
    const caller = { ...need };
    const load = this.#loads.get(key) ?? this.#begin(key, caller, start);
    load.callers.add(caller);
    try {
      return await untilAborted(load.result, need.signal);
    } finally {
      load.callers.delete(caller);
      if (load.callers.size === 0) {
        this.#loads.delete(key);
        if (need.signal?.aborted) load.controller.abort(need.signal.reason);
      }
    }
  }

  #begin(key: Key, first: Need, start: (need: Need) => Promise<Value>): Load<Value> {
    const callers = new Set([first]);
    const controller = new AbortController();
    const priority = (): number => {
      let lowest = Infinity;
      for (const caller of callers) lowest = Math.min(lowest, caller.priority?.() ?? 0);
      return lowest;
    };
    const load = { callers, controller, result: start({ signal: controller.signal, priority }) };
    this.#loads.set(key, load);
    return load;
  }
}
