/** How much a request is wanted, and for how long. */
export interface Need {
  readonly signal?: AbortSignal;
  /** The lowest goes first. It is asked afresh whenever a request can start. Default 0. */
  readonly priority?: () => number;
}

interface Waiter {
  readonly need: Need;
  start(): void;
}

/** Settles as the promise does, or rejects as soon as the signal aborts. */
export function untilAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Runs a limited number of tasks at once, the most needed first. */
export class Scheduler {
  readonly #limit: number;
  /** In the order of their coming, which settles ties. */
  readonly #waiting = new Set<Waiter>();
  #running = 0;
  #heldUntil = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isDue = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  async run<T>(need: Need, task: () => Promise<T>): Promise<T> {
    await this.#turn(need);
    try {
      need.signal?.throwIfAborted();
      return await task();
    } finally {
      this.#running--;
      this.#startSoon();
    }
  }

  /** Starts nothing for this many milliseconds. */
  hold(duration: number): void {
    this.#heldUntil = Math.max(this.#heldUntil, performance.now() + duration);
  }

  #turn(need: Need): Promise<void> {
    const { signal } = need;
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(waiter);
        this.#startSoon();
        reject(signal?.reason as Error);
      };
      const start = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const waiter = { need, start };
      signal?.addEventListener('abort', leave);
      this.#waiting.add(waiter);
      this.#startSoon();
    });
  }

  /** Not at once, so that all the requests of one frame are ranked together. */
  #startSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      this.#startMostNeeded();
    });
  }

  #startMostNeeded(): void {
    clearTimeout(this.#timer);
    const room = this.#limit - this.#running;
    if (room === 0 || this.#waiting.size === 0) return;
    const wait = this.#heldUntil - performance.now();
    if (wait > 0) {
      this.#timer = setTimeout(() => this.#startSoon(), wait);
      return;
    }
    const ranked = [...this.#waiting].map((waiter) => ({ waiter, rank: waiter.need.priority?.() ?? 0 }));
    ranked.sort((a, b) => a.rank - b.rank);
    for (const { waiter } of ranked.slice(0, room)) {
      this.#waiting.delete(waiter);
      this.#running++;
      waiter.start();
    }
  }
}
