import { buffers, entities, geojson, maplibre, westerly, worldwind } from '../contestants/index.ts';
import { hexagons } from '../data/synthetic.ts';
import { raceColumns, raceEntry } from '../harness/race.ts';
import type { Workload } from '../harness/workload.ts';

export const workload: Workload = {
  title: '100,000 draped hexagons, 0.1° apart',
  columns: raceColumns({ firstPicture: 0.7, frame: 0.4, edit: 0.25, pick: 0.05 }),
  entries: [
    ...[westerly, geojson, buffers, maplibre].map((contestant) => raceEntry(contestant, hexagons)),
    ...[entities, worldwind].map((peer) => raceEntry(peer, hexagons, { slow: true })),
  ],
};
