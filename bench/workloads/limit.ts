import type { Position } from '@westerly/core';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { counties, countries } from '../data/real.ts';
import { hexagons } from '../data/synthetic.ts';
import { OVER_AMERICA } from '../harness/camera.ts';
import {
  drawFrame,
  nextTask,
  recordTimings,
  savePicture,
  settle,
  showBareGlobe,
  timeFrames,
  type Timing,
} from '../harness/frames.ts';
import type { DataSource } from '../harness/race.ts';
import { median } from '../harness/session.ts';
import type { Entry, Workload } from '../harness/workload.ts';

/** Metres. */
const [ORBIT, STREET] = [20_000_000, 500];
const [SETTLED, FLIGHT] = ['Settled, with a small camera move', 'From orbit to street level'];
const middle = (frames: readonly Timing[]): number => median(frames.map(({ total }) => total));

function settled(label: string, source: DataSource): Entry {
  return {
    contestant: 'westerly',
    group: SETTLED,
    label,
    async run(session) {
      const player = new WesterlyPlayer();
      await showBareGlobe(player, OVER_AMERICA);
      await timeFrames(session, player, OVER_AMERICA, 7);
      const bare = await timeFrames(session, player, OVER_AMERICA, 31);
      const data = await source();
      await session.phase('first picture', () => settle(player, () => player.load(data)));
      await checkShown(player);
      const frames = await session.phase('frame', () => timeFrames(session, player, OVER_AMERICA, 31));
      await recordTimings(session, 'bare', bare);
      await recordTimings(session, 'frame', frames);
      await session.record('overBare', middle(frames) / middle(bare));
    },
  };
}

async function checkShown(player: WesterlyPlayer): Promise<void> {
  const shown = await settle(player);
  const bare = await settle(player, () => (player.layer.enabled = false));
  if (shown.picture.coverage(bare.picture) < 0.1) throw new Error('the shapes are not in the picture');
  await settle(player, () => (player.layer.enabled = true));
}

/** Ends over the corner of a boundary that is nearest to `near`, so that there are edges to sharpen. */
function flight(label: string, source: DataSource, near: Position): Entry {
  const gap = ([longitude, latitude]: Position): number =>
    Math.hypot(longitude - near[0], latitude - near[1]);
  return {
    contestant: 'westerly',
    group: FLIGHT,
    label,
    async run(session) {
      const [player, data] = [new WesterlyPlayer(), await source()];
      const center = data.items.flatMap(({ rings }) => rings[0]).reduce((a, b) => (gap(a) <= gap(b) ? a : b));
      await showBareGlobe(player, { center, range: ORBIT });
      await session.phase('first picture', () => settle(player, () => player.load(data)));
      const count = session.quick ? 60 : 120;
      const frames: Timing[] = [];
      const sharp = await session.phase('flight', async () => {
        for (let step = 1; step <= count; step++) {
          player.look({ center, range: ORBIT * (STREET / ORBIT) ** (step / count) });
          // The last step's frame is the first of the wait for a sharp picture.
          if (step < count) frames.push(drawFrame(player));
          await nextTask();
        }
        return settle(player);
      });
      await savePicture(session, player);
      await checkShown(player);
      await recordTimings(session, 'flight', frames);
      await session.record('sharpen', sharp.total);
    },
  };
}

export const workload: Workload = {
  title: 'Near the limit',
  columns: [
    { key: 'bare', title: 'Bare globe' },
    { key: 'frame', title: 'Frame' },
    { key: 'overBare', title: 'Frame ÷ bare globe', limit: 1.4 },
    { key: 'frameOwn', title: "Westerly's script", limit: 1 },
    { key: 'flight', title: 'Frame' },
    { key: 'flightOwn', title: "Westerly's script" },
    { key: 'flightOwn', title: '95th percentile', statistic: 'p95', limit: 8 },
    { key: 'flightOwn', title: 'Longest', statistic: 'max' },
    { key: 'sharpen', title: 'From arrival until sharp' },
  ],
  entries: [
    settled('Counties', counties),
    settled('100,000 hexagons', hexagons),
    flight('Counties', counties, [-90.2, 38.63]),
    flight('Countries at 1:10 million', countries, [7.59, 47.59]),
  ],
};
