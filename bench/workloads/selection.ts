import type { Position, ScreenPoint } from '@westerly/core';
import { LayerEditor } from '@westerly/editor';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { MARKED, type Item } from '../data/dataset.ts';
import { polygons } from '../data/synthetic.ts';
import { OVER_AMERICA, projectVisible } from '../harness/camera.ts';
import { drawFrame, recordTimings, savePicture, settle, timeMoves } from '../harness/frames.ts';
import { syntheticMouse } from '../harness/mouse.ts';
import type { Session } from '../harness/session.ts';
import type { Entry, Workload } from '../harness/workload.ts';

/** Within the marked shape of both scenes. */
const GRAB: Position = [OVER_AMERICA.center[0], OVER_AMERICA.center[1] - 0.75];
/** CSS pixels up and down: far enough for the marked shape to leave one place for the other. */
const SWING = 50;

function wavyRing(vertices: number): Item[] {
  const ring = Array.from({ length: vertices }, (_, i): Position => {
    const angle = (2 * Math.PI * i) / vertices;
    const radius = 4 + 0.15 * Math.sin(80 * angle);
    return [GRAB[0] + radius * Math.cos(angle), GRAB[1] + radius * Math.sin(angle)];
  });
  return [{ rings: [ring], color: MARKED }];
}

async function dragAll(session: Session, items: readonly Item[]): Promise<void> {
  const player = new WesterlyPlayer();
  player.load({ kind: 'areas', items });
  new LayerEditor(player.wwd, player.layer).selection = player.shapes;
  const send = syntheticMouse(player);
  await session.phase('first picture', () => settle(player, () => player.look(OVER_AMERICA)));

  const start = projectVisible(OVER_AMERICA, GRAB);
  const places = [-SWING, SWING].map((dy): ScreenPoint => ({ x: start.x, y: start.y + dy }));
  const moveTo = (place: number): void => send('pointermove', places[place]);
  const grab = await session.phase('grab', () =>
    drawFrame(player, () => (send('pointerdown', start), moveTo(0))),
  );
  await recordTimings(session, 'grab', [grab]);
  const moves = await session.phase('drag', () => timeMoves(session, player, { places, moveTo }, 31));
  await recordTimings(session, 'move', moves);
  const drop = await session.phase('drop', () => drawFrame(player, () => send('pointerup', start)));
  await recordTimings(session, 'drop', [drop]);
  await savePicture(session, player);
}

const entry = (label: string, items: () => readonly Item[]): Entry => ({
  contestant: 'westerly',
  label,
  run: (session) => dragAll(session, items()),
});

export const workload: Workload = {
  title: 'Dragging a selection by its body',
  columns: [
    { key: 'grab', title: 'Press and first move' },
    { key: 'move', title: 'Move on screen' },
    { key: 'moveScript', title: 'Script in it', limit: 16 },
    { key: 'moveOwn', title: "Westerly's part" },
    { key: 'drop', title: 'Release' },
  ],
  entries: [
    entry('1,000 hexagons', () => polygons(1000, 6, 0.75).items),
    entry('A ring of 10,000 vertices', () => wavyRing(10_000)),
  ],
};
