import { buffers, entities, geojson, westerly, worldwind } from '../contestants/index.ts';
import { routes } from '../data/real.ts';
import { raceColumns, raceEntry } from '../harness/race.ts';
import type { Workload } from '../harness/workload.ts';

export const workload: Workload = {
  title: '5,366 flight routes of 10 segments',
  columns: raceColumns({ firstPicture: 0.85, frame: 0.85, edit: 0.85, pick: 0.1 }),
  entries: [westerly, geojson, buffers, entities, worldwind].map((contestant) =>
    raceEntry(contestant, routes),
  ),
};
