import type { Contestant } from '../contestants/contestant.ts';
import { maplibre, westerly } from '../contestants/index.ts';
import { counties, countries } from '../data/real.ts';
import { drawFrame, nextTask, recordTimings, settle, type Timing } from '../harness/frames.ts';
import { stageElement } from '../harness/stage.ts';
import { timeBareGlobe } from '../harness/tasks.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const CENTER = [-90.2, 38.63] as const;
/** Metres. */
const [FAR, NEAR] = [12_000_000, 100_000];
const FRAMES_EACH_WAY = 50;

function entry({ name, label, open }: Contestant, width: number, height: number, ratio: number): Entry {
  return {
    contestant: name,
    label,
    group: `${width} × ${height} at pixel ratio ${ratio}`,
    async run(session) {
      Object.assign(stageElement().style, { width: `${width}px`, height: `${height}px` });
      Object.defineProperty(window, 'devicePixelRatio', { value: ratio });
      const player = await open();
      const bare = await timeBareGlobe(session, player, { center: CENTER, range: FAR });
      if (player.canvas.width !== width * ratio) throw new Error('the canvas has the wrong size');
      const items = [...(await countries()).items, ...(await counties()).items];
      const load = (): void => player.load({ kind: 'areas', outlines: true, items });
      await session.phase('first picture', () => settle(player, load));
      const frames: Timing[] = [];
      await session.phase('zoom', async () => {
        for (let step = 1; step <= 2 * FRAMES_EACH_WAY; step++) {
          const share = 1 - Math.abs(step / FRAMES_EACH_WAY - 1);
          player.look({ center: CENTER, range: FAR * (NEAR / FAR) ** share });
          frames.push(drawFrame(player));
          await nextTask();
        }
      });
      await recordTimings(session, 'frame', frames);
      if (name !== 'westerly') return;
      const overBare = (part: keyof Timing): number[] => frames.map((frame) => frame[part] / bare);
      await session.record('overBare', overBare('script'));
      await session.record('ownOverBare', overBare('own'));
    },
  };
}

export const workload: Workload = {
  title: 'Zooming in and out over countries at 1:10 million and counties',
  columns: [
    { key: 'frameScript', title: 'Script in a frame' },
    { key: 'frameScript', title: '95th percentile', statistic: 'p95' },
    { key: 'overBare', title: 'That ÷ bare globe', statistic: 'p95' },
    { key: 'frameOwn', title: "Westerly's part, 95th percentile", statistic: 'p95' },
    { key: 'ownOverBare', title: 'That ÷ bare globe', statistic: 'p95', limit: 3 },
  ],
  entries: [
    ...[westerly, maplibre].map((contestant) => entry(contestant, 1920, 1080, 1)),
    ...[westerly, maplibre].map((contestant) => entry(contestant, 960, 540, 2)),
  ],
};
