import { Globe, type Grid } from '@westerly/core';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { heightMapsOf } from '../data/height-maps.ts';
import { mountains, MOUNTAINS_CENTER } from '../data/mountains.ts';
import { drawFrame, recordTimings, savePicture, showBareGlobe } from '../harness/frames.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const VIEW = { range: 12_000, tilt: 55 };

/** Of the last frame, skirts included. */
function countTriangles({ widget }: WesterlyPlayer): number {
  const scene = widget.scene as unknown as { frameState: { commandList: { count?: number }[] } };
  return scene.frameState.commandList.reduce((sum, { count = 0 }) => sum + count / 3, 0);
}

/** Draws at the browser's own pace, as a page does, so that workers and tasks run between frames. */
async function framesToSettle(player: WesterlyPlayer): Promise<number> {
  let frames = 0;
  do {
    await new Promise(requestAnimationFrame);
    player.render();
    frames++;
  } while (!(await player.ready()));
  drawFrame(player);
  return frames;
}

function entry(contestant: string, label: string, show: (player: WesterlyPlayer, grid: Grid) => void): Entry {
  return {
    contestant,
    label,
    async run(session) {
      const grid = mountains();
      const player = new WesterlyPlayer();
      await showBareGlobe(player, { center: MOUNTAINS_CENTER, range: 3e6 });
      const [longitude, latitude] = MOUNTAINS_CENTER;
      const altitude = grid.sample(longitude, latitude);

      const { frames, time } = await session.phase('settling', async () => {
        const start = performance.now();
        show(player, grid);
        void player.wwd.goTo({ center: [longitude, latitude, altitude], ...VIEW });
        return { frames: await framesToSettle(player), time: performance.now() - start };
      });
      await session.record('settle', time);
      await session.record('frames', frames);
      await session.record('triangles', countTriangles(player));
      const still = await session.phase('frame', () => session.sample(11, () => drawFrame(player)));
      await recordTimings(session, 'frame', still);
      await savePicture(session, player);
    },
  };
}

export const workload: Workload = {
  title: 'Mountains from a grid, at 12 km and a tilt of 55°',
  columns: [
    { key: 'triangles', title: 'Triangles', share: 0.33 },
    { key: 'settle', title: 'Until settled', share: 0.33 },
    { key: 'frames', title: 'Frames in it' },
    { key: 'frame', title: 'Frame' },
    { key: 'frameScript', title: 'Script in it' },
  ],
  entries: [
    entry('westerly', 'Westerly', ({ wwd }, grid) => (wwd.terrain = grid)),
    entry('heightmaps', 'Cesium height maps of the same samples', ({ widget }, grid) => {
      widget.scene.terrainProvider = heightMapsOf(new Globe({ elevation: grid }));
    }),
  ],
};
