import { nextTask } from '../util/pacer.js';
import { ProgressMeter, type Progress } from './progress.js';
import type { SceneModel } from './scene-model.js';

export interface ChoreListener {
  progressed(progress: Progress): void;
  failed(error: unknown): void;
}

/** Milliseconds of work in each task. */
const SLICE = 8;
/** Milliseconds without a frame after which indexes are packed, so that no first picture pays for it. */
const QUIET_TIME = 100;
/** While entries wait for a visit, one slice in this many paints. Otherwise endless changes would starve it. */
const PAINTING_TURN = 8;

/** Does what is too long for a frame in short tasks between frames: visiting, painting and packing indexes. */
export class Chores {
  readonly #model: SceneModel;
  readonly #listener: ChoreListener;
  readonly #progress: ProgressMeter;
  #state: 'resting' | 'working' | 'stopped' = 'resting';
  #slices = 0;
  #quiet = false;
  #quietTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(model: SceneModel, listener: ChoreListener) {
    this.#model = model;
    this.#listener = listener;
    this.#progress = new ProgressMeter((progress) => listener.progressed(progress));
  }

  /** Whether nothing that shows is left to do. */
  get done(): boolean {
    return this.#model.unvisited + this.#unpainted === 0;
  }

  /** Starts on what a frame has left. */
  frameEnded(): void {
    const { drawables, surface } = this.#model;
    clearTimeout(this.#quietTimer);
    this.#quiet = false;
    if (this.#state === 'stopped') return;
    this.#report();
    if (!this.done || this.#indexToPack) this.#wake();
    if (![drawables, ...surface.layers].some(({ index }) => index.wantsPacking)) return;
    this.#quietTimer = setTimeout(() => {
      // It is packed whole, so not over and over while it grows.
      if (this.#model.unvisited === 0) drawables.index.pack();
      this.#quiet = true;
      this.#wake();
    }, QUIET_TIME);
  }

  /** For good. */
  stop(): void {
    clearTimeout(this.#quietTimer);
    this.#state = 'stopped';
  }

  get #unpainted(): number {
    return this.#model.surface.tileSource?.backlog ?? 0;
  }

  get #indexToPack(): { pack(): void } | undefined {
    const atLeisure = this.#quiet && this.done && !this.#model.changed;
    return this.#model.surface.layers.find(({ index }) =>
      atLeisure ? index.wantsPacking : index.packingIsOverdue,
    )?.index;
  }

  #report(): void {
    this.#progress.note(this.#model.unvisited, this.#unpainted);
  }

  #wake(): void {
    if (this.#state !== 'resting') return;
    this.#state = 'working';
    void this.#run();
  }

  async #run(): Promise<void> {
    try {
      do {
        await nextTask();
        if (this.#state === 'working') this.#doSlice(performance.now() + SLICE);
      } while (this.#state === 'working' && (!this.done || this.#indexToPack));
    } catch (error) {
      this.#listener.failed(error);
    }
    if (this.#state === 'working') this.#state = 'resting';
  }

  #doSlice(deadline: number): void {
    const [model, index] = [this.#model, this.#indexToPack];
    const paintingHasTurn = this.#unpainted > 0 && ++this.#slices % PAINTING_TURN === 0;
    if (model.unvisited > 0 && !paintingHasTurn) model.visitBacklog(deadline);
    else if (index && !paintingHasTurn) index.pack();
    else model.surface.tileSource?.paintBacklog(deadline);
    model.context.release();
    this.#report();
  }
}
