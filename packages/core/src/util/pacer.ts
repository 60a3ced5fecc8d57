/** Milliseconds of work between turns of the event loop. */
const SLICE = 20;

/** Not `setTimeout`, which a background tab slows to once a second. */
export function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Keeps long work from holding up the page, and lets it be aborted. */
export class Pacer {
  readonly #signal: AbortSignal | undefined;
  readonly #slice: number;
  #sliceStart = performance.now();

  constructor(signal: AbortSignal | undefined, slice = SLICE) {
    this.#signal = signal;
    this.#slice = slice;
  }

  /** Await this often. */
  pause(): Promise<void> | undefined {
    this.#signal?.throwIfAborted();
    if (performance.now() - this.#sliceStart < this.#slice) return undefined;
    return nextTask().then(() => {
      this.#sliceStart = performance.now();
      this.#signal?.throwIfAborted();
    });
  }
}
