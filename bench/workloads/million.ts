import type { Contestant } from '../contestants/contestant.ts';
import { maplibre, westerly } from '../contestants/index.ts';
import { polygons } from '../data/synthetic.ts';
import { OVER_AMERICA } from '../harness/camera.ts';
import { savePicture, settle } from '../harness/frames.ts';
import { TaskWatch, timeBareGlobe } from '../harness/tasks.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const [LONGITUDE, LATITUDE] = OVER_AMERICA.center;
/** Longitude, latitude and range: down to a town, far across the data, and back out past the start. */
const STOPS = [
  [LONGITUDE, LATITUDE, OVER_AMERICA.range],
  [LONGITUDE, LATITUDE, 60_000],
  [LONGITUDE + 8, LATITUDE + 4, 400_000],
  [LONGITUDE + 8, LATITUDE + 4, 16_000_000],
];
const FRAMES_IN_A_LEG = 30;

function entry({ name, label, open }: Contestant): Entry {
  return {
    contestant: name,
    label,
    slow: name !== 'westerly',
    async run(session) {
      const player = await open();
      const bare = await timeBareGlobe(session, player, OVER_AMERICA);
      const empty = await settle(player);
      const watch = new TaskWatch(player);
      const recordLongest = async (key: string): Promise<void> => {
        const longest = watch.takeLongest();
        await session.record(key, longest);
        if (name === 'westerly') await session.record(`${key}OverBare`, longest / bare);
      };

      player.load(polygons(1_000_000, 6, 0.03));
      // The garbage of making the data is not the contestant's.
      await session.heapBytes();
      const start = performance.now();
      await session.phase('load', () => watch.untilReady());
      await session.record('idle', performance.now() - start);
      await recordLongest('load');
      if ((await settle(player)).picture.coverage(empty.picture) < 0.1)
        throw new Error('the shapes are not in the picture');

      await session.phase('flight', async () => {
        for (let leg = 1; leg < STOPS.length; leg++) {
          for (let step = 1; step <= FRAMES_IN_A_LEG; step++) {
            const [from, to, share] = [STOPS[leg - 1], STOPS[leg], step / FRAMES_IN_A_LEG];
            const center = [
              from[0] + (to[0] - from[0]) * share,
              from[1] + (to[1] - from[1]) * share,
            ] as const;
            await watch.frame(() => player.look({ center, range: from[2] * (to[2] / from[2]) ** share }));
          }
          await watch.untilReady();
        }
      });
      await recordLongest('flight');
      await savePicture(session, player);
    },
  };
}

export const workload: Workload = {
  title: '1,000,000 draped hexagons',
  columns: [
    { key: 'idle', title: 'From adding until idle' },
    { key: 'load', title: 'Longest task in that' },
    { key: 'loadOverBare', title: '÷ bare globe', limit: 15 },
    { key: 'flight', title: 'Longest task in flight' },
    { key: 'flightOverBare', title: '÷ bare globe', limit: 15 },
  ],
  entries: [westerly, maplibre].map(entry),
};
