import { maplibreMarks, westerlyMarks, type MarkContestant, type MarkPlayer } from '../contestants/marks.ts';
import { places } from '../data/marks.ts';
import type { Camera } from '../harness/camera.ts';
import {
  drawFrame,
  nextTask,
  recordTimings,
  savePicture,
  settle,
  showBareGlobe,
  type Timing,
} from '../harness/frames.ts';
import { keepAlive, median } from '../harness/session.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const COUNT = 100_000;
const FRAMES = 60;
/** A label that is gone for no more frames than this has blinked. */
const LONGEST_BLINK = 3;

/** Over Europe, panning about 4 px in each frame while drawing back. */
function cameraAt(frame: number): Camera {
  return { center: [2 + 0.2 * frame, 46 + 0.06 * frame], range: 3_500_000 * 1.002 ** frame };
}

async function fly(
  player: MarkPlayer,
  frames: number,
  afterFrame?: (frame: number) => void,
): Promise<Timing[]> {
  const timings: Timing[] = [];
  for (let frame = 1; frame <= frames; frame++) {
    await nextTask();
    player.look(cameraAt(frame));
    timings.push(drawFrame(player));
    afterFrame?.(frame);
  }
  return timings;
}

function entry({ name, label, open }: MarkContestant): Entry {
  return {
    contestant: name,
    label,
    async run(session) {
      const player = await open();
      const frames = session.quick ? FRAMES / 2 : FRAMES;
      // The base map of the whole flight is loaded first, so that both flights find the same.
      for (const frame of [frames, frames / 2, 0]) await showBareGlobe(player, cameraAt(frame));
      const bareFlight = await fly(player, frames);
      const bare = await showBareGlobe(player, cameraAt(0));
      const bareHeap = await session.heapBytes();
      const first = await session.phase('first picture', () =>
        settle(player, () => player.showMarks(places(COUNT))),
      );
      await recordTimings(session, 'firstPicture', [first]);
      await session.record('coverage', 100 * first.picture.coverage(bare));
      await session.record('heap', ((await session.heapBytes()) - bareHeap) / 1e6);

      const lastSeen = new Map<unknown, number>();
      let blinks = 0;
      const countBlinks = (frame: number): void => {
        for (const owner of player.labelled?.() ?? []) {
          const absence = frame - 1 - (lastSeen.get(owner) ?? -Infinity);
          if (absence > 0 && absence <= LONGEST_BLINK) blinks++;
          lastSeen.set(owner, frame);
        }
      };
      const flight = await session.phase('frame', () => fly(player, frames, countBlinks));
      await savePicture(session, player);
      await recordTimings(session, 'frame', flight);
      const scriptOf = (timings: readonly Timing[]): number => median(timings.map(({ script }) => script));
      await session.record('meanScript', flight.reduce((sum, { script }) => sum + script, 0) / frames);
      await session.record('worstScript', Math.max(...flight.map(({ script }) => script)));
      await session.record('bareScript', scriptOf(bareFlight));
      await session.record('overBare', scriptOf(flight) / scriptOf(bareFlight));
      if (player.labelled) await session.record('blinks', blinks);
      keepAlive(player, bare);
    },
  };
}

export const workload: Workload = {
  title: '100,000 labelled placemarks, with the camera moving',
  columns: [
    { key: 'firstPicture', title: 'First picture' },
    { key: 'frame', title: 'Frame', share: 1 },
    { key: 'frameScript', title: 'Script in it', share: 1 },
    { key: 'meanScript', title: 'Mean script' },
    { key: 'worstScript', title: 'Longest script' },
    { key: 'bareScript', title: 'Bare script' },
    { key: 'overBare', title: 'Script ÷ bare', limit: 2.5 },
    { key: 'blinks', title: 'Labels that blink', limit: 0 },
    { key: 'heap', title: 'Heap, MB' },
    { key: 'coverage', title: 'Pixels drawn, %' },
  ],
  entries: [westerlyMarks, maplibreMarks].map(entry),
};
