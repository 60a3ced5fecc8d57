import { entities, maplibre, westerly, worldwind } from '../contestants/index.ts';
import { OVER_AMERICA } from '../harness/camera.ts';
import { recordTimings, savePicture, showBareGlobe, timeFrames } from '../harness/frames.ts';
import { keepAlive } from '../harness/session.ts';
import type { Workload } from '../harness/workload.ts';

export const workload: Workload = {
  title: 'A bare globe',
  columns: [
    { key: 'frame', title: 'Frame' },
    { key: 'frameScript', title: 'Script in it' },
    { key: 'heap', title: 'Whole heap, MB' },
  ],
  entries: [westerly, { ...entities, label: 'Cesium' }, maplibre, worldwind].map(({ name, label, open }) => ({
    contestant: name,
    label,
    async run(session) {
      const stage = await open();
      await showBareGlobe(stage, OVER_AMERICA);
      await savePicture(session, stage);
      const frames = await session.phase('frame', () => timeFrames(session, stage, OVER_AMERICA, 31));
      await recordTimings(session, 'frame', frames);
      await session.record('heap', (await session.heapBytes()) / 1e6);
      keepAlive(stage);
    },
  })),
};
