/** Milliseconds of work between turns of the event loop. */
const SLICE = 20;

/** Wakes those who wait, in order. One for all, since collecting a channel for each wait is a long task itself. */
let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

/** Not `setTimeout`, which a background tab slows to once a second. */
export function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    if (!channel) {
      channel = new MessageChannel();
      channel.port1.onmessage = (): void => waiting.shift()?.();
    }
    waiting.push(resolve);
    channel.port2.postMessage(null);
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
