import { entities, westerly } from '../contestants/index.ts';
import { airspaces } from '../data/synthetic.ts';
import { raceColumns, raceEntry } from '../harness/race.ts';
import type { Workload } from '../harness/workload.ts';

export const workload: Workload = {
  title: '2,000 airspaces: lit, translucent cylinders and prisms',
  columns: raceColumns({ firstPicture: 0.5, frame: 1, edit: 0.25, pick: 0.05 }),
  entries: [westerly, entities].map((contestant) => raceEntry(contestant, () => airspaces(2000))),
};
