import type { Contestant } from '../contestants/contestant.ts';
import { maplibre, westerly } from '../contestants/index.ts';
import { counties, countries } from '../data/real.ts';
import { drawFrame, nextTask, settle } from '../harness/frames.ts';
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
      const scripts: number[] = [];
      await session.phase('zoom', async () => {
        for (let step = 1; step <= 2 * FRAMES_EACH_WAY; step++) {
          const share = 1 - Math.abs(step / FRAMES_EACH_WAY - 1);
          player.look({ center: CENTER, range: FAR * (NEAR / FAR) ** share });
          scripts.push(drawFrame(player).script);
          await nextTask();
        }
      });
      await session.record('script', scripts);
      if (name === 'westerly')
        await session.record(
          'overBare',
          scripts.map((script) => script / bare),
        );
    },
  };
}

export const workload: Workload = {
  title: 'Zooming in and out over countries at 1:10 million and counties',
  columns: [
    { key: 'script', title: 'Script in a frame' },
    { key: 'script', title: '95th percentile', statistic: 'p95' },
    { key: 'overBare', title: 'That ÷ bare globe', statistic: 'p95', limit: 3 },
  ],
  entries: [
    ...[westerly, maplibre].map((contestant) => entry(contestant, 1920, 1080, 1)),
    ...[westerly, maplibre].map((contestant) => entry(contestant, 960, 540, 2)),
  ],
};
