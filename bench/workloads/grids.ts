import { CesiumPeerStage } from '../contestants/cesium-stage.ts';
import {
  drawAnalyticSurface,
  drawGeographicMeshes,
  drawPrimitive,
  type GridDrawer,
} from '../contestants/grids.ts';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { openWorldWind } from '../contestants/worldwind.ts';
import { hill, SUMMITS } from '../data/field.ts';
import { OVER_AMERICA, projectVisible } from '../harness/camera.ts';
import { recordTimings, savePicture, settle, showBareGlobe, timeMoves } from '../harness/frames.ts';
import { keepAlive, type Session } from '../harness/session.ts';
import type { Stage } from '../harness/stage.ts';
import type { Entry, Workload } from '../harness/workload.ts';

async function animate<S extends Stage>(
  session: Session,
  stage: S,
  draw: GridDrawer<S>,
  side: number,
  summits = SUMMITS,
): Promise<void> {
  const states = SUMMITS.map((summit) => hill(side, summit));
  const bare = await showBareGlobe(stage, OVER_AMERICA);
  const bareHeap = await session.heapBytes();
  let show: (values: Float32Array) => void;
  const moveTo = (place: number): void => (show ??= draw(stage, side))(states[place]);
  await session.phase('first picture', async () => {
    const first = await settle(stage, () => moveTo(0));
    await recordTimings(session, 'firstPicture', [first]);
    await session.record('coverage', 100 * first.picture.coverage(bare));
  });
  await savePicture(session, stage);
  const places = summits.map((summit) => projectVisible(OVER_AMERICA, summit));
  await recordTimings(
    session,
    'update',
    await session.phase('update', () => timeMoves(session, stage, { places, moveTo }, 21)),
  );
  await session.record('bytes', ((await session.heapBytes()) - bareHeap) / side ** 2);
  keepAlive(stage, bare, moveTo);
}

function entries(side: number): Entry[] {
  const [group, slow] = [`${side} × ${side}`, side > 256];
  return [
    {
      contestant: 'westerly',
      label: 'Westerly',
      group,
      run: (session) => animate(session, new WesterlyPlayer(), drawAnalyticSurface, side),
    },
    {
      contestant: 'primitive',
      label: 'Cesium `Primitive`, rebuilt',
      group,
      slow,
      run: (session) => animate(session, new CesiumPeerStage(), drawPrimitive, side),
    },
    {
      contestant: 'worldwind',
      label: 'Web WorldWind `GeographicMesh`',
      group,
      slow,
      run: async (session) => animate(session, await openWorldWind(), drawGeographicMeshes, side),
    },
  ];
}

const draped: Entry = {
  contestant: 'westerly',
  label: 'Westerly',
  group: '1024 × 1024, draped',
  slow: true,
  run: (session) =>
    animate(
      session,
      new WesterlyPlayer(),
      (player, side) => drawAnalyticSurface(player, side, 'clampToGround'),
      1024,
      SUMMITS.map(([longitude, latitude]) => [longitude, latitude]),
    ),
};

export const workload: Workload = {
  title: 'A grid whose values all change in every frame',
  columns: [
    { key: 'firstPicture', title: 'First picture' },
    { key: 'update', title: 'New values on screen', share: 1 },
    { key: 'updateScript', title: 'Script in it' },
    { key: 'updateOwn', title: "Westerly's part" },
    { key: 'bytes', title: 'Heap, bytes a point' },
    { key: 'coverage', title: 'Pixels drawn, %' },
  ],
  targets: { '1024 × 1024': { update: { share: 0.2 }, updateOwn: { limit: 10 }, bytes: { limit: 24 } } },
  entries: [...[256, 1024].flatMap(entries), draped],
};
