import type { Camera } from './camera.ts';
import { drawFrame, nextTask, showBareGlobe, timeFrames } from './frames.ts';
import { median, type Session } from './session.ts';
import type { Stage } from './stage.ts';

/** Milliseconds that the page is left to itself between frames. */
const BETWEEN_FRAMES = 16;

/** Loads the base map, and gives the script time of a frame of it. */
export async function timeBareGlobe(session: Session, stage: Stage, camera: Camera): Promise<number> {
  await showBareGlobe(stage, camera);
  await timeFrames(session, stage, camera, 7);
  return median((await timeFrames(session, stage, camera, 21)).map(({ script }) => script));
}

/** Times all that holds up the page: the script of frames, and the tasks between them. */
export class TaskWatch {
  /** Milliseconds. */
  readonly tasks: number[] = [];
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** A frame, with a change before it, and the pause after it. */
  async frame(change?: () => void, pause = BETWEEN_FRAMES): Promise<void> {
    this.tasks.push(drawFrame(this.#stage, change).script);
    for (let last = performance.now(), end = last + pause; last < end; last = performance.now()) {
      await nextTask();
      this.tasks.push(performance.now() - last);
    }
  }

  /** Few frames, since in software they would take the processor from the work that is awaited. */
  async untilReady(): Promise<void> {
    do await this.frame(undefined, 6 * BETWEEN_FRAMES);
    while (!(await this.#stage.ready()));
  }

  /** The longest since this was last called. */
  takeLongest(): number {
    return this.tasks.splice(0).reduce((a, b) => Math.max(a, b));
  }
}
