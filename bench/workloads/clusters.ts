import type { Position } from '@westerly/core';
import { FeatureLayer, Placemark } from '@westerly/shapes';
import { Cartesian3, Color, CustomDataSource } from 'cesium';
import { EntityPlayer } from '../contestants/cesium-entities.ts';
import { MapLibreStage, openMap } from '../contestants/maplibre-stage.ts';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { OVER_AMERICA, type Camera } from '../harness/camera.ts';
import { drawFrame, nextTask, savePicture, settle, showBareGlobe } from '../harness/frames.ts';
import { keepAlive, type Session } from '../harness/session.ts';
import type { Stage } from '../harness/stage.ts';
import type { Entry, Workload } from '../harness/workload.ts';

const FRAMES = 40;
/** CSS pixels. */
const DISTANCE = 50;
const COLOR = '#1b5fc1';
/** The share of the canvas that the marks must cover. */
const LEAST_COVERED = 0.02;

/** Spread evenly over the globe, so that every part of the canvas has marks. */
function positionsOf(count: number): Position[] {
  return Array.from({ length: count }, (_, i) => [
    ((i * 137.507764) % 360) - 180,
    (Math.asin((2 * (i + 0.5)) / count - 1) * 180) / Math.PI,
  ]);
}

/** Pans by about 6 px and closes in by 1% in each frame. */
function cameraAt(step: number): Camera {
  const { center, range } = OVER_AMERICA;
  return { center: [center[0] + 0.4 * step, center[1]], range: range * 0.99 ** step };
}

/** The script of each frame of the flight. */
async function fly(stage: Stage): Promise<number[]> {
  const scripts = [];
  for (let step = 1; step <= FRAMES; step++) {
    await nextTask();
    scripts.push(drawFrame(stage, () => stage.look(cameraAt(step))).script);
  }
  stage.look(OVER_AMERICA);
  return scripts;
}

/** Not the median, which would hide work that is done only in some frames. */
const mean = (values: readonly number[]): number => values.reduce((sum, each) => sum + each) / values.length;

async function race(session: Session, stage: Stage, load: () => void): Promise<void> {
  await showBareGlobe(stage, OVER_AMERICA);
  // The first flight loads the base map.
  await session.phase('base map', () => fly(stage));
  const bareScript = mean(await session.phase('bare flight', () => fly(stage)));
  const bare = (await settle(stage)).picture;
  const bareHeap = await session.heapBytes();
  const first = await session.phase('first picture', () => settle(stage, load));
  await savePicture(session, stage);
  if (first.picture.coverage(bare) < LEAST_COVERED) throw new Error('drew too few clusters');
  await session.record('firstPicture', first.total);
  await session.record('heap', ((await session.heapBytes()) - bareHeap) / 1e6);
  const scripts = await session.phase('flight', () => fly(stage));
  await session.record('script', mean(scripts));
  await session.record('longest', Math.max(...scripts));
  await session.record('overBare', mean(scripts) / bareScript);
  keepAlive(stage, bare);
}

function runWesterly(session: Session, positions: readonly Position[]): Promise<void> {
  const stage = new WesterlyPlayer();
  return race(session, stage, () => {
    const layer = stage.wwd.layers.add(new FeatureLayer({ cluster: { distance: DISTANCE, color: COLOR } }));
    layer.addAll(positions.map((position) => new Placemark({ position })));
  });
}

/** Its marks have no counts on them, which only spares it work. */
async function runMapLibre(session: Session, positions: readonly Position[]): Promise<void> {
  const stage = new MapLibreStage(await openMap());
  return race(session, stage, () => {
    const features = positions.map(([longitude, latitude]) => ({
      type: 'Feature' as const,
      properties: {},
      geometry: { type: 'Point' as const, coordinates: [longitude, latitude] },
    }));
    const data = { type: 'FeatureCollection' as const, features };
    stage.map.addSource('points', { type: 'geojson', data, cluster: true, clusterRadius: DISTANCE });
    const paint = { 'circle-radius': 17, 'circle-color': COLOR };
    stage.map.addLayer({ id: 'points', type: 'circle', source: 'points', paint });
  });
}

function runEntities(session: Session, positions: readonly Position[]): Promise<void> {
  const stage = new EntityPlayer();
  const source = new CustomDataSource();
  const color = Color.fromCssColorString(COLOR);
  Object.assign(source.clustering, { enabled: true, pixelRange: DISTANCE / 2 });
  source.clustering.clusterEvent.addEventListener((_, { point }) =>
    Object.assign(point, { show: true, pixelSize: 34, color }),
  );
  void stage.widget.dataSources.add(source);
  return race(session, stage, () => {
    source.entities.suspendEvents();
    for (const [longitude, latitude] of positions)
      source.entities.add({
        position: Cartesian3.fromDegrees(longitude, latitude),
        point: { pixelSize: 10 },
      });
    source.entities.resumeEvents();
  });
}

function entryOf(contestant: string, label: string, run: typeof runWesterly, count: number): Entry {
  const group = `${count.toLocaleString('en-US')} points`;
  const slow = count > 100_000 || contestant === 'entities';
  return { contestant, label, group, slow, run: (session) => run(session, positionsOf(count)) };
}

export const workload: Workload = {
  title: 'Clustered points all over the globe, under a camera that pans and closes in',
  columns: [
    { key: 'firstPicture', title: 'First picture' },
    { key: 'script', title: 'Mean script in a frame' },
    { key: 'longest', title: 'Longest' },
    { key: 'overBare', title: "× its bare globe's", limit: 3 },
    { key: 'heap', title: 'Heap, MB' },
  ],
  entries: [
    ...[100_000, 1_000_000].flatMap((count) => [
      entryOf('westerly', 'Westerly', runWesterly, count),
      entryOf('maplibre', 'MapLibre', runMapLibre, count),
    ]),
    entryOf('entities', 'Cesium entities', runEntities, 100_000),
  ],
};
