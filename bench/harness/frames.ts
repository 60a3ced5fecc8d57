import type { ScreenPoint } from '@westerly/core';
import { nudged, type Camera } from './camera.ts';
import { Picture } from './picture.ts';
import type { Session } from './session.ts';
import type { Stage } from './stage.ts';

/** Milliseconds. */
export interface Timing {
  /** Until the pixels could be read. */
  readonly total: number;
  /** Until the contestant's calls returned. */
  readonly script: number;
  /** The script without Cesium's part, for Westerly. */
  readonly own: number;
}

const QUIET_FRAMES = 2;
/** Frames in which a contestant that says it is ready may still not show a change. */
const PATIENCE = 30;
const MAGENTA_STEP = 20;
const pixel = new Uint8Array(4);

/** One for all. A channel for each wait would leave garbage whose collection counts as a long task. */
const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()?.();

/** Lets workers' messages and loaded images in, without a timer's delay. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    port2.postMessage(undefined);
  });
}

/** Makes a change, draws one frame, and waits for its pixels. */
export function drawFrame(stage: Stage, change?: () => void): Timing {
  const { gl } = stage;
  const start = performance.now();
  change?.();
  const changed = performance.now();
  stage.render();
  const rendered = performance.now();
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  const own = changed - start + (stage.ownScript?.() ?? NaN);
  return { total: performance.now() - start, script: rendered - start, own };
}

interface Shown extends Timing {
  readonly picture: Picture;
}

/** Frame after frame from a change, with the times so far. Looking at the pictures is off the clock. */
async function* framesAfter(stage: Stage, change?: () => void): AsyncGenerator<Shown, never> {
  let [total, script, own] = [0, 0, 0];
  for (let first = true; ; first = false) {
    const frame = drawFrame(stage, first ? change : undefined);
    [total, script, own] = [total + frame.total, script + frame.script, own + frame.own];
    yield { total, script, own, picture: new Picture(stage.gl) };
    const paused = performance.now();
    await stage.workersDone?.();
    await nextTask();
    total += performance.now() - paused;
  }
}

/** Draws until the contestant is ready and the picture still, and gives the first frame that had that picture. */
export async function settle(stage: Stage, change?: () => void): Promise<Shown> {
  const frames = framesAfter(stage, change);
  let complete = (await frames.next()).value;
  for (let quiet = 0; quiet < QUIET_FRAMES;) {
    const frame = (await frames.next()).value;
    if (!frame.picture.equals(complete.picture)) complete = frame;
    quiet = frame !== complete && (await stage.ready()) ? quiet + 1 : 0;
  }
  return complete;
}

/** Loads the base map for a camera, and gives its picture. */
export async function showBareGlobe(stage: Stage, camera: Camera): Promise<Picture> {
  const { gl } = stage;
  stage.look(camera);
  // Cesium needs dozens of frames to load its tiles, and nobody needs their pixels.
  if (gl instanceof WebGL2RenderingContext) {
    gl.enable(gl.RASTERIZER_DISCARD);
    for (let frame = 0; frame < 3 || !(await stage.ready()); frame++) {
      stage.render();
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    gl.disable(gl.RASTERIZER_DISCARD);
  }
  return (await settle(stage)).picture;
}

/** Frames in which nothing changes but the camera, a little. */
export async function timeFrames(
  session: Session,
  stage: Stage,
  camera: Camera,
  count: number,
): Promise<Timing[]> {
  const frames = await session.sample(count, async (step) => {
    await nextTask();
    stage.look(nudged(camera, step));
    return drawFrame(stage);
  });
  stage.look(camera);
  return frames;
}

/** Something magenta that `moveTo` takes from one of two places to the other. It starts at the first. */
export interface Shuttle {
  readonly places: readonly ScreenPoint[];
  moveTo(place: number): void;
  /** Lets the contestant finish its work between moves, off the clock. */
  readonly rests?: boolean;
}

/** Times each move until the pixels show the thing at its new place, and gone from the old. */
export async function timeMoves(
  session: Session,
  stage: Stage,
  shuttle: Shuttle,
  count: number,
): Promise<Timing[]> {
  let before = (await settle(stage)).picture;
  return session.sample(count, async (step) => {
    const [from, to] = [step % 2, 1 - (step % 2)];
    const gain = (picture: Picture, place: number): number =>
      picture.magentaNear(shuttle.places[place]) - before.magentaNear(shuttle.places[place]);
    await nextTask();
    const frames = framesAfter(stage, () => shuttle.moveTo(to));
    for (let idle = 0; idle < PATIENCE;) {
      const { picture, ...timing } = (await frames.next()).value;
      if (gain(picture, to) > MAGENTA_STEP && gain(picture, from) < -MAGENTA_STEP) {
        before = shuttle.rests && !(await stage.ready()) ? (await settle(stage)).picture : picture;
        return timing;
      }
      if (await stage.ready()) idle++;
    }
    await savePicture(session, stage);
    throw new Error('the change never reached the screen');
  });
}

/** Records the columns `key`, `keyScript` and, for Westerly, `keyOwn`. */
export async function recordTimings(
  session: Session,
  key: string,
  timings: readonly Timing[],
): Promise<void> {
  const column = (part: keyof Timing): number[] => timings.map((timing) => timing[part]);
  await session.record(key, column('total'));
  await session.record(`${key}Script`, column('script'));
  if (!Number.isNaN(timings[0].own)) await session.record(`${key}Own`, column('own'));
}

export function savePicture(session: Session, stage: Stage): Promise<void> {
  drawFrame(stage);
  return session.savePicture(stage.canvas);
}
