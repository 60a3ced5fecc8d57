import { westerly } from '../contestants/westerly.ts';
import { paths, polygons } from '../data/synthetic.ts';
import { raceEntry, type DataSource } from '../harness/race.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const [POLYGONS, PATHS] = ['Draped five-point polygons', 'Paths of 100 vertices'];

function series(group: string, noun: string, make: (count: number) => ReturnType<DataSource>): Entry[] {
  return [1e4, 1e5, 1e6].map((count) =>
    raceEntry(westerly, () => make(count), {
      group,
      label: `${count.toLocaleString('en-US')} ${noun}`,
      slow: count === 1e6,
      repeatable: count < 1e6,
    }),
  );
}

export const workload: Workload = {
  title: 'Growth: more data at the same density, all of it in view',
  columns: [
    { key: 'firstPicture', title: 'Load, to first picture', growth: 12 },
    { key: 'heap', title: 'Heap, MB', growth: 12 },
    { key: 'edit', title: 'Edit on screen', growth: 2 },
    { key: 'editOwn', title: "Westerly's script in it" },
    { key: 'pick', title: 'Pick', growth: 2 },
    { key: 'firstPick', title: 'First pick' },
    { key: 'frame', title: 'Frame' },
    { key: 'overBare', title: 'Frame ÷ bare globe' },
  ],
  targets: { [POLYGONS]: { heap: { limit: 1000 }, overBare: { limit: 1.4 } } },
  entries: [
    ...series(POLYGONS, 'polygons', (count) => polygons(count, 5, 0.04)),
    ...series(PATHS, 'vertices', (count) => paths(count / 100, 100, 0.4)),
  ],
};
