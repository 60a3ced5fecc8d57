import { cesiumPoints, maplibreMarks, westerlyMarks, type MarkContestant } from '../contestants/marks.ts';
import { fleet } from '../data/marks.ts';
import { OVER_AMERICA, projectVisible } from '../harness/camera.ts';
import { recordTimings, savePicture, settle, showBareGlobe, timeMoves } from '../harness/frames.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const COUNT = 20_000;
/** Degrees east: a few pixels. */
const STEP = 0.25;

function entry({ name, label, open }: MarkContestant): Entry {
  return {
    contestant: name,
    label,
    async run(session) {
      const player = await open();
      const states = [fleet(COUNT, 0), fleet(COUNT, STEP)];
      const bare = await showBareGlobe(player, OVER_AMERICA);
      const first = await settle(player, () => player.showMarks(states[0]));
      await session.record('coverage', 100 * first.picture.coverage(bare));
      await savePicture(session, player);
      const shuttle = {
        places: states.map((marks) => projectVisible(OVER_AMERICA, marks[COUNT - 1].position)),
        moveTo: (place: number): void => player.moveMarks(states[place]),
      };
      await recordTimings(
        session,
        'move',
        await session.phase('move', () => timeMoves(session, player, shuttle, 41)),
      );
    },
  };
}

export const workload: Workload = {
  title: '20,000 placemarks that all move in every frame',
  columns: [
    { key: 'move', title: 'Move on screen', share: 1 },
    { key: 'moveScript', title: 'Script in it', share: 1.5 },
    { key: 'coverage', title: 'Pixels drawn, %' },
  ],
  entries: [westerlyMarks, cesiumPoints, maplibreMarks].map(entry),
};
