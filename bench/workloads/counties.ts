import { buffers, entities, geojson, maplibre, westerly, worldwind } from '../contestants/index.ts';
import { counties } from '../data/real.ts';
import { raceColumns, raceEntry } from '../harness/race.ts';
import type { Workload } from '../harness/workload.ts';

export const workload: Workload = {
  title: 'US counties, draped, with outlines',
  columns: raceColumns({ firstPicture: 0.6, frame: 0.6, edit: 0.4, pick: 0.05 }),
  entries: [
    raceEntry(westerly, counties),
    // Cesium cannot outline a draped polygon.
    ...[geojson, buffers, entities].map((peer) =>
      raceEntry(peer, counties, { label: `${peer.label}, no outlines` }),
    ),
    raceEntry(maplibre, counties),
    raceEntry(worldwind, counties),
  ],
};
