export interface RunSettings {
  readonly quick: boolean;
  readonly repeat: boolean;
}

/** Functions that the runner puts in the page. */
declare const runner: {
  record(key: string, value: readonly number[] | string): Promise<void>;
  beginPhase(name: string): Promise<void>;
  endPhase(): Promise<void>;
  heapBytes(): Promise<number>;
  savePicture(dataUrl: string): Promise<void>;
};

const FEWEST_SAMPLES = 3;
/** Milliseconds after which a measure makes do with the samples that it has. */
const SAMPLING_TIME = { quick: 1000, full: 3000 };

/** An entry's line to the runner. */
export class Session {
  readonly quick: boolean;
  /** This page is opened only for another sample of the first picture. */
  readonly repeat: boolean;

  constructor({ quick, repeat }: RunSettings) {
    this.quick = quick;
    this.repeat = repeat;
  }

  /** Adds samples to a column, or puts words in their place. They are kept even if the entry fails later. */
  record(key: string, value: number | readonly number[] | string): Promise<void> {
    return runner.record(key, typeof value === 'number' ? [value] : value);
  }

  /** A phase has two minutes, and a CPU profile of its own. */
  async phase<T>(name: string, work: () => T | Promise<T>): Promise<T> {
    await runner.beginPhase(name);
    const result = await work();
    await runner.endPhase();
    return result;
  }

  /** Takes up to `count` samples, and fewer of something slow. */
  async sample<T>(count: number, take: (index: number) => T | Promise<T>): Promise<T[]> {
    const deadline = performance.now() + SAMPLING_TIME[this.quick ? 'quick' : 'full'];
    const samples: T[] = [];
    while (samples.length < count && (samples.length < FEWEST_SAMPLES || performance.now() < deadline))
      samples.push(await take(samples.length));
    return samples;
  }

  /** The JavaScript heap and its array buffers, after a collection. */
  heapBytes(): Promise<number> {
    return runner.heapBytes();
  }

  /** Call it in the same task as the frame. */
  savePicture(canvas: HTMLCanvasElement): Promise<void> {
    return runner.savePicture(canvas.toDataURL());
  }
}

const kept: unknown[] = [];

/** Keeps values from being collected, so that a difference between two heap sizes is true. */
export function keepAlive(...values: unknown[]): void {
  kept.push(...values);
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
