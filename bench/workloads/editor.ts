import type { Position } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import type { SurfacePolygon } from '@westerly/shapes';
import { CallbackProperty, Cartesian2, PolygonHierarchy } from 'cesium';
import { loadGeoJson } from '../contestants/cesium-buffers.ts';
import { EntityPlayer } from '../contestants/cesium-entities.ts';
import { cartesianOf, cesiumColors } from '../contestants/cesium-stage.ts';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { FILL_OPACITY, MARKED, type Item } from '../data/dataset.ts';
import { hexagons } from '../data/synthetic.ts';
import { OVER_AMERICA, projectVisible } from '../harness/camera.ts';
import { drawFrame, recordTimings, savePicture, settle, timeMoves } from '../harness/frames.ts';
import { syntheticMouse } from '../harness/mouse.ts';
import type { Session } from '../harness/session.ts';
import type { Stage } from '../harness/stage.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const TIP: Position = [-104, 38];
/** CSS pixels: how far up and down the tip is dragged, and how far behind it the picture is checked. */
const [SWING, BEHIND] = [30, 25];

interface Scene {
  readonly others: readonly Item[];
  readonly ring: readonly Position[];
}

/** A fan that opens to the east. Dragging its tip moves enough of the fill for pixels to show it. */
function fan(vertices: number): Position[] {
  const arc = Array.from({ length: vertices - 1 }, (_, i): Position => {
    const angle = Math.PI * (i / (vertices - 2) - 0.5);
    const radius = 4 + 0.15 * Math.sin(40 * angle);
    return [TIP[0] + 11 + radius * Math.cos(angle), TIP[1] + radius * Math.sin(angle)];
  });
  return [TIP, ...arc];
}

function openWesterly({ others, ring }: Scene): Stage {
  const player = new WesterlyPlayer();
  player.load({ kind: 'areas', items: [...others, { rings: [ring], color: MARKED }] });
  new ShapeEditor(player.wwd, player.shapes.at(-1) as SurfacePolygon).armed = true;
  return player;
}

/** The least that a drag can be: no handles, snapping, history or label. */
function openEntity({ others, ring }: Scene): Stage {
  const player = new EntityPlayer();
  const { scene, camera, entities, canvas } = player.widget;
  if (others.length > 0) loadGeoJson(scene, { kind: 'areas', items: others });
  let positions = ring.map((position) => cartesianOf(position));
  const hierarchy = new CallbackProperty(() => new PolygonHierarchy(positions), false);
  entities.add({ polygon: { hierarchy, material: cesiumColors(FILL_OPACITY)[MARKED] } });
  scene.screenSpaceCameraController.enableInputs = false;
  canvas.addEventListener('pointermove', ({ clientX, clientY }) => {
    const ground = camera.pickEllipsoid(new Cartesian2(clientX, clientY));
    if (ground) positions = positions.with(0, ground);
  });
  return player;
}

async function drag(session: Session, stage: Stage): Promise<void> {
  const send = syntheticMouse(stage);
  await session.phase('first picture', () => settle(stage, () => stage.look(OVER_AMERICA)));
  const tip = projectVisible(OVER_AMERICA, TIP);
  const stops = [-SWING, SWING].map((dy) => ({ x: tip.x, y: tip.y + dy }));
  const moveTo = (place: number): void => send('pointermove', stops[place]);
  const grab = await session.phase('grab', () =>
    drawFrame(stage, () => {
      send('pointerdown', tip);
      moveTo(0);
    }),
  );
  await recordTimings(session, 'grab', [grab]);
  const places = stops.map(({ x, y }) => ({ x: x + BEHIND, y: y + (tip.y - y) / 4 }));
  await recordTimings(
    session,
    'move',
    await session.phase('drag', () => timeMoves(session, stage, { places, moveTo }, 31)),
  );
  await savePicture(session, stage);
}

function pair(group: string, scene: () => Scene, peerLabel: string): Entry[] {
  return [
    {
      contestant: 'westerly',
      label: 'Westerly',
      group,
      run: (session) => drag(session, openWesterly(scene())),
    },
    { contestant: 'entities', label: peerLabel, group, run: (session) => drag(session, openEntity(scene())) },
  ];
}

const PEER = 'Cesium entity with `CallbackProperty`';

export const workload: Workload = {
  title: 'Dragging a vertex',
  columns: [
    { key: 'grab', title: 'Press and first move' },
    { key: 'move', title: 'Move on screen', share: 1 },
    { key: 'moveScript', title: 'Script in it' },
    { key: 'moveOwn', title: "Westerly's part", limit: 8 },
  ],
  entries: [
    ...pair(
      'Among 100,000 shapes',
      () => ({ others: hexagons().items.slice(0, -1), ring: fan(6) }),
      `${PEER}, over a \`GeoJsonPrimitive\``,
    ),
    ...pair('On a ring of 10,000 vertices', () => ({ others: [], ring: fan(10_000) }), PEER),
  ],
};
