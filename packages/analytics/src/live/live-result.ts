import type { DrawContext, ElevationModel, Globe } from '@westerly/core';
import { currentModel } from '@westerly/core/internal';
import { Ground } from '../ground/ground.js';
import { runAtOnce, runInSlices, type Work } from '../work.js';

/** How a shape works out what it shows. */
export interface Plan<Result> {
  /** Quick enough for one frame. It has only the terrain that is loaded. */
  first(ground: Ground): Work<Result>;
  /** Undefined when the first result is already exact. */
  readonly sharp: ((ground: Ground) => Work<Result>) | undefined;
}

export interface Outcome<Result> {
  readonly result: Result;
  readonly isDraft: boolean;
}

interface Run<Result> {
  readonly revision: number;
  readonly controller: AbortController;
  outcome: Outcome<Result>;
  sharpening: Promise<void> | undefined;
}

/** Milliseconds without a change before the exact result is started, so that a drag does not pay for it. */
const REST = 100;

/** The result of an analysis on each window's terrain: a draft at once, and the exact one when changes pause. */
export class LiveResult<Result> {
  readonly #plan: (ground: Ground) => Plan<Result>;
  readonly #runs = new WeakMap<ElevationModel, Run<Result>>();
  #revision = 0;

  constructor(plan: (ground: Ground) => Plan<Result>) {
    this.#plan = plan;
  }

  invalidate(): void {
    this.#revision++;
  }

  /** The best outcome so far. The window comes back for a better one, and when its terrain is replaced. */
  follow(dc: DrawContext): Outcome<Result> {
    const { globe } = dc;
    const model = currentModel(globe.elevation);
    let run = this.#runs.get(model);
    if (run?.revision !== this.#revision) {
      run?.controller.abort();
      run = this.#start(globe);
      this.#runs.set(model, run);
    }
    if (run.sharpening) dc.waitFor(run.sharpening);
    return run.outcome;
  }

  #start(globe: Globe): Run<Result> {
    const controller = new AbortController();
    const ground = new Ground({ globe, signal: controller.signal });
    const { first, sharp } = this.#plan(ground);
    const outcome = { result: runAtOnce(first(new Ground({ globe }, true))), isDraft: sharp !== undefined };
    const run: Run<Result> = { revision: this.#revision, controller, outcome, sharpening: undefined };
    if (sharp) run.sharpening = sharpen(run, sharp(ground));
    return run;
  }
}

/** If it fails, the draft stays. */
async function sharpen<Result>(run: Run<Result>, work: Work<Result>): Promise<void> {
  const { signal } = run.controller;
  try {
    await new Promise((resolve) => setTimeout(resolve, REST));
    run.outcome = { result: await runInSlices(work, { signal }), isDraft: false };
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    run.sharpening = undefined;
  }
}
