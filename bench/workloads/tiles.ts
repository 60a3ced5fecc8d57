import type { Position } from '@westerly/core';
import { Cesium3DTileset } from 'cesium';
import { buildTileset, placeIn } from '../../apps/sandbox/src/data/tileset.ts';
import { TOWN } from '../../apps/sandbox/src/data/town.ts';
import type { CesiumStage } from '../contestants/cesium-stage.ts';
import type { Contestant, Player } from '../contestants/contestant.ts';
import { buffers, entities, westerly } from '../contestants/index.ts';
import { MARKED, type Dataset, type Item } from '../data/dataset.ts';
import { projectVisible, type Camera } from '../harness/camera.ts';
import {
  recordTimings,
  savePicture,
  settle,
  showBareGlobe,
  timeFrames,
  timeMoves,
} from '../harness/frames.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const OVER_TOWN: Camera = { center: TOWN.center, range: 1000 };
/** Metres along a side of the square that the parcels fill. */
const SPAN = 640;
const LEAST_SHARE_DRAWN = 0.9;

const at = (east: number, north: number): Position => placeIn(TOWN, east, north);
const onGround = (east: number, north: number): Position => [
  ...placeIn(TOWN, east, north),
  TOWN.heightAt(east, north),
];

/** Metres east and north, for a square of `rows` parcels a side. */
function middlesOf(rows: number): number[][] {
  return Array.from({ length: rows * rows }, (_, i) => [
    SPAN * ((i % rows) / rows - 0.5),
    SPAN * (Math.floor(i / rows) / rows - 0.5),
  ]);
}

function parcels(rows: number): Item[] {
  const radius = (0.45 * SPAN) / rows;
  const angles = [0, 1, 2, 3, 4, 5, 0].map((i) => (i * Math.PI) / 3);
  return middlesOf(rows).map(([east, north], index) => ({
    rings: [angles.map((angle) => at(east + radius * Math.cos(angle), north + radius * Math.sin(angle)))],
    color: (index + Math.floor(index / rows)) % MARKED,
  }));
}

/** A triangle in the fields east of the town, whose tip is dragged north and south. */
function wedge(tipNorth: number): Item {
  return { rings: [[at(350, -40), at(460, tipNorth), at(350, 40), at(350, -40)]], color: MARKED };
}

async function showTown(contestant: Contestant): Promise<Player> {
  const player = (await contestant.open()) as Player & CesiumStage;
  const { scene } = player.widget;
  scene.globe.show = false;
  const options = {
    scene,
    maximumScreenSpaceError: 4,
    foveatedTimeDelay: 0,
    environmentMapOptions: { enabled: false },
  };
  const tileset = await Cesium3DTileset.fromUrl(buildTileset(TOWN).url, options);
  scene.primitives.add(tileset);
  const ready = player.ready.bind(player);
  player.ready = () => tileset.tilesLoaded && ready();
  return player;
}

function entry(rows: number, contestant: Contestant, label: string, moving = false): Entry {
  return {
    contestant: contestant.name,
    label,
    group: `${(rows * rows).toLocaleString('en-US')} parcels`,
    slow: contestant === entities,
    async run(session) {
      const player = await showTown(contestant);
      const bare = await showBareGlobe(player, OVER_TOWN);
      const states = [wedge(-100), wedge(100)];
      const data: Dataset = { kind: 'areas', items: [...parcels(rows), states[0]], movesLast: moving };
      const first = await session.phase('first picture', () => settle(player, () => player.load(data)));
      await savePicture(session, player);
      const probes = middlesOf(rows).map(([east, north]) => projectVisible(OVER_TOWN, onGround(east, north)));
      const drawn = probes.filter((point) => first.picture.differsNear(bare, point)).length;
      if (drawn < probes.length * LEAST_SHARE_DRAWN)
        throw new Error(`drew ${drawn} of the ${probes.length} shapes looked for`);
      await recordTimings(session, 'firstPicture', [first]);
      await session.record('coverage', 100 * first.picture.coverage(bare));

      const frames = await session.phase('frame', () => timeFrames(session, player, OVER_TOWN, 21));
      await recordTimings(session, 'frame', frames);
      const shuttle = {
        places: [-60, 60].map((north) => projectVisible(OVER_TOWN, onGround(416, north))),
        moveTo: (place: number): void => player.reshape(rows * rows, states[place]),
      };
      await recordTimings(
        session,
        'edit',
        await session.phase('edit', () => timeMoves(session, player, shuttle, 11)),
      );
    },
  };
}

export const workload: Workload = {
  title: 'Parcels draped on a town of 3D Tiles, and one vertex dragged',
  columns: [
    { key: 'firstPicture', title: 'First picture' },
    { key: 'frame', title: 'Frame' },
    { key: 'frameScript', title: 'Script in it' },
    { key: 'edit', title: 'Vertex on screen', share: 0.5 },
    { key: 'editScript', title: 'Script in it' },
    { key: 'coverage', title: 'Pixels drawn, %' },
  ],
  entries: [
    entry(32, westerly, westerly.label),
    entry(32, buffers, 'Cesium vector draping'),
    entry(32, entities, 'Cesium clamped entities'),
    entry(32, entities, 'Cesium clamped entities, the dragged one with `CallbackProperty`', true),
    entry(100, westerly, westerly.label),
    entry(100, buffers, 'Cesium vector draping'),
  ],
};
