/** How far a window is with work that it spreads over many frames. */
export interface Progress {
  /** Renderables are `preparing` first. Then tiles of the ground are `painting`. */
  readonly stage: 'preparing' | 'painting';
  /** Renderables, or tiles. `total` may grow on the way. */
  readonly done: number;
  readonly total: number;
}

/** Turns counts of what is left into reports of progress. */
export class ProgressMeter {
  readonly #report: (progress: Progress) => void;
  #last: Progress | undefined;

  constructor(report: (progress: Progress) => void) {
    this.#report = report;
  }

  note(unvisited: number, unpainted: number): void {
    if (this.#last?.stage === 'preparing' || unvisited > 0) this.#advance('preparing', unvisited);
    if (unvisited === 0) this.#advance('painting', unpainted);
  }

  #advance(stage: Progress['stage'], left: number): void {
    const last = this.#last?.stage === stage ? this.#last : { done: 0, total: 0 };
    const before = last.total - last.done;
    if (left === before) return;
    const done = last.done + Math.max(before - left, 0);
    const progress = { stage, done, total: done + left };
    this.#last = left > 0 ? progress : undefined;
    this.#report(progress);
  }
}
