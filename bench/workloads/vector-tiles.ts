import { TILE_CONTESTANTS, type TileContestant, type TilePlayer } from '../contestants/vector-tiles.ts';
import { PARCEL_PATH, PARCEL_TOWN } from '../data/parcel-source.ts';
import { HEIGHT, WIDTH, type Camera } from '../harness/camera.ts';
import { recordTimings, savePicture, settle, showBareGlobe, timeFrames } from '../harness/frames.ts';
import { timePicks } from '../harness/race.ts';
import { TaskWatch, timeBareGlobe } from '../harness/tasks.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const fromRange = (range: number): Camera => ({ center: PARCEL_TOWN, range });
const ORBIT = fromRange(12_000_000);
const STREET = fromRange(400);
const VIEWS = { 'A region, from 60 km': fromRange(60_000), 'Streets, from 1.5 km': fromRange(1500) };
/** The flight stops between legs until all is loaded, and the heap is measured there. */
const LEGS = 8;
const FRAMES_IN_A_LEG = 15;
const LEAST_COVERAGE = 0.9;

const PROBES = Array.from({ length: 200 }, (_, i) => ({
  x: 20 + ((i * 137) % (WIDTH - 40)),
  y: 20 + ((i * 89) % (HEIGHT - 40)),
}));

async function openWithTilesMade({ open }: TileContestant): Promise<TilePlayer> {
  await fetch(`${PARCEL_PATH}/ready`);
  return open();
}

function viewEntry(contestant: TileContestant, group: string, camera: Camera): Entry {
  return {
    contestant: contestant.name,
    label: contestant.label,
    group,
    repeatable: true,
    async run(session) {
      const player = await openWithTilesMade(contestant);
      const bare = await showBareGlobe(player, camera);
      const first = await session.phase('first picture', () => settle(player, () => player.addTiles()));
      if (!session.repeat) await savePicture(session, player);
      if (first.picture.coverage(bare) < LEAST_COVERAGE)
        throw new Error('the parcels are not in the picture');
      await recordTimings(session, 'firstPicture', [first]);
      if (session.repeat) return;
      await recordTimings(
        session,
        'frame',
        await session.phase('frame', () => timeFrames(session, player, camera, 21)),
      );
      await timePicks(session, player, PROBES);
    },
  };
}

function flightEntry(contestant: TileContestant): Entry {
  const isWesterly = contestant.name === 'westerly';
  return {
    contestant: contestant.name,
    label: contestant.label,
    group: 'A flight from orbit to street level',
    slow: !isWesterly,
    async run(session) {
      const player = await openWithTilesMade(contestant);
      const empty = await showBareGlobe(player, STREET);
      const bare = await timeBareGlobe(session, player, ORBIT);
      const watch = new TaskWatch(player);
      player.addTiles();
      await watch.untilReady();
      for (let leg = 0; leg < LEGS; leg++) {
        await session.phase(`leg ${leg + 1}`, async () => {
          for (let step = 1; step <= FRAMES_IN_A_LEG; step++) {
            const share = (leg + step / FRAMES_IN_A_LEG) / LEGS;
            await watch.frame(() =>
              player.look(fromRange(ORBIT.range * (STREET.range / ORBIT.range) ** share)),
            );
          }
          await watch.untilReady();
        });
        const longest = watch.takeLongest();
        await session.record('flight', longest);
        if (isWesterly) await session.record('flightOverBare', longest / bare);
        await session.record('heap', (await session.heapBytes()) / 1e6);
      }
      if ((await settle(player)).picture.coverage(empty) < LEAST_COVERAGE)
        throw new Error('the parcels are not in the picture');
      await savePicture(session, player);
    },
  };
}

export const workload: Workload = {
  title: 'Vector tiles of 26 million parcels',
  columns: [
    { key: 'firstPicture', title: 'Sharp picture', share: 1 },
    { key: 'frame', title: 'Frame', share: 1 },
    { key: 'frameScript', title: 'Script in it' },
    { key: 'pick', title: 'Pick', share: 1 },
    { key: 'flight', title: 'Longest task', statistic: 'max' },
    { key: 'flightOverBare', title: '÷ bare globe', statistic: 'max', limit: 15 },
    { key: 'heap', title: 'Page’s heap, MB', statistic: 'max', limit: 300 },
  ],
  entries: [
    ...Object.entries(VIEWS).flatMap(([group, camera]) =>
      TILE_CONTESTANTS.map((contestant) => viewEntry(contestant, group, camera)),
    ),
    ...TILE_CONTESTANTS.map(flightEntry),
  ],
};
