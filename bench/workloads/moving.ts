import type { Contestant } from '../contestants/contestant.ts';
import { buffers, entities, maplibre, westerly, worldwind } from '../contestants/index.ts';
import { shifted, type Dataset } from '../data/dataset.ts';
import { paths, polygons } from '../data/synthetic.ts';
import { OVER_AMERICA } from '../harness/camera.ts';
import { recordTimings, showBareGlobe, timeMoves } from '../harness/frames.ts';
import { markedShuttle, showData } from '../harness/race.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const COUNT = 1000;
/** Degrees east: a few pixels. */
const STEP = 0.25;

function entry({ name, label, open }: Contestant, group: string, source: () => Dataset): Entry {
  return {
    contestant: name,
    label: name === 'entities' ? `${label} with \`CallbackProperty\`` : label,
    group,
    slow: name === 'entities',
    async run(session) {
      const [player, data] = [await open(), { ...source(), moving: true }];
      await showData(session, player, data, await showBareGlobe(player, OVER_AMERICA));
      const marked = markedShuttle(player, data);
      const others = data.items.slice(0, -1);
      const states = [others, others.map((item) => shifted(item, STEP, 0))];
      const moveTo = (place: number): void => {
        states[place].forEach((item, index) => player.reshape(index, item));
        marked.moveTo(place);
      };
      const moves = await session.phase('move', () =>
        timeMoves(session, player, { places: marked.places, moveTo }, 21),
      );
      await recordTimings(session, 'move', moves);
    },
  };
}

const contestants = [westerly, buffers, entities, worldwind, maplibre];

export const workload: Workload = {
  title: '1,000 shapes that all move in every frame',
  columns: [
    { key: 'move', title: 'Move on screen', share: 1 },
    { key: 'moveScript', title: 'Script in it' },
    { key: 'coverage', title: 'Pixels drawn, %' },
  ],
  targets: { 'Paths of 11 vertices': { move: { share: 0.9 } } },
  entries: [
    ...contestants.map((one) => entry(one, 'Draped hexagons', () => polygons(COUNT, 6, 1))),
    ...contestants.map((one) => entry(one, 'Paths of 11 vertices', () => paths(COUNT, 11, 1))),
  ],
};
