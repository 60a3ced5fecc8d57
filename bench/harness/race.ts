import type { ScreenPoint } from '@westerly/core';
import type { Contestant, Player } from '../contestants/contestant.ts';
import { anchorOf, shifted, type Dataset } from '../data/dataset.ts';
import { OVER_AMERICA, project, projectVisible } from './camera.ts';
import {
  recordTimings,
  savePicture,
  settle,
  showBareGlobe,
  timeFrames,
  timeMoves,
  type Shuttle,
} from './frames.ts';
import type { Picture } from './picture.ts';
import { keepAlive, median, type Session } from './session.ts';
import type { Column, Entry } from './workload.ts';

export type DataSource = () => Dataset | Promise<Dataset>;

const PROBES = 200;
/** Not all, since the middle of a bent shape can lie outside it. */
const LEAST_SHARE_DRAWN = 0.9;
/** Degrees north that an edit moves the marked shape by. */
const EDIT_STEP = 1.5;

/** Places on screen where shapes must be, spread through the data. */
function probesOf({ kind, items }: Dataset): ScreenPoint[] {
  const count = Math.min(PROBES, items.length);
  // A large prime stride does not fall in step with the rows of a lattice.
  return Array.from({ length: count }, (_, i) => items[(i * 104_729) % items.length]).flatMap(
    (item) => project(OVER_AMERICA, anchorOf(kind, item)) ?? [],
  );
}

/** Moves the last shape of the data, which is the magenta one. */
export function markedShuttle(player: Player, { kind, items }: Dataset): Shuttle {
  const index = items.length - 1;
  const states = [items[index], shifted(items[index], 0, EDIT_STEP)];
  return {
    places: states.map((item) => projectVisible(OVER_AMERICA, anchorOf(kind, item))),
    moveTo: (place) => player.reshape(index, states[place]),
    rests: true,
  };
}

/** Times the first picture over the bare globe, and checks that the shapes are in it. */
export async function showData(
  session: Session,
  player: Player,
  data: Dataset,
  bare: Picture,
): Promise<void> {
  const first = await session.phase('first picture', () => settle(player, () => player.load(data)));
  if (!session.repeat) await savePicture(session, player);
  const probes = probesOf(data);
  const drawn = probes.filter((point) => first.picture.differsNear(bare, point)).length;
  if (drawn === 0 || drawn < probes.length * LEAST_SHARE_DRAWN)
    throw new Error(`drew ${drawn} of the ${probes.length} shapes looked for`);
  await recordTimings(session, 'firstPicture', [first]);
  await session.record('coverage', 100 * first.picture.coverage(bare));
}

/** Keeps nothing else of the data, so that the heap holds only what the contestant keeps. */
async function start(
  session: Session,
  player: Player,
  source: DataSource,
  bare: Picture,
): Promise<[ScreenPoint[], Shuttle]> {
  const data = await source();
  await showData(session, player, data, bare);
  return [probesOf(data), markedShuttle(player, data)];
}

export async function timePicks(
  session: Session,
  player: Pick<Player, 'pick'>,
  probes: readonly ScreenPoint[],
): Promise<void> {
  const pick = (index: number): { found: boolean; time: number } => {
    const begun = performance.now();
    const found = player.pick(probes[index % probes.length]);
    return { found, time: performance.now() - begun };
  };
  const [first, picks] = await session.phase(
    'pick',
    async () => [pick(0), await session.sample(PROBES, (i) => pick(i + 1))] as const,
  );
  const hits = picks.filter(({ found }) => found);
  await session.record('pick', hits.length > 0 ? hits.map(({ time }) => time) : 'finds nothing');
  if (hits.length > 0) await session.record('firstPick', first.time);
  await session.record('pickHits', (100 * hits.length) / picks.length);
}

/** First picture, frame, edit, pick and heap. */
export async function race(session: Session, player: Player, source: DataSource): Promise<void> {
  const bare = await showBareGlobe(player, OVER_AMERICA);
  const bareFrames = await timeFrames(session, player, OVER_AMERICA, 7);
  const bareHeap = await session.heapBytes();
  const [probes, shuttle] = await start(session, player, source, bare);
  if (session.repeat) return;

  const frames = await session.phase('frame', () => timeFrames(session, player, OVER_AMERICA, 21));
  await recordTimings(session, 'frame', frames);
  const [frame, bareFrame] = [frames, bareFrames].map((timings) => median(timings.map(({ total }) => total)));
  await session.record('overBare', frame / bareFrame);
  await recordTimings(
    session,
    'edit',
    await session.phase('edit', () => timeMoves(session, player, shuttle, 11)),
  );
  await timePicks(session, player, probes);
  await session.record('heap', ((await session.heapBytes()) - bareHeap) / 1e6);
  keepAlive(player, bare);
}

export function raceEntry(
  { name, label, open }: Contestant,
  source: DataSource,
  rest: Partial<Entry> = {},
): Entry {
  return {
    contestant: name,
    label,
    repeatable: true,
    run: async (session) => race(session, await open(), source),
    ...rest,
  };
}

export function raceColumns(shares: Record<'firstPicture' | 'frame' | 'edit' | 'pick', number>): Column[] {
  return [
    { key: 'firstPicture', title: 'First picture', share: shares.firstPicture },
    { key: 'frame', title: 'Frame', share: shares.frame },
    { key: 'frameScript', title: 'Script in it' },
    { key: 'edit', title: 'Edit on screen', share: shares.edit },
    { key: 'editScript', title: 'Script in it' },
    { key: 'pick', title: 'Pick', share: shares.pick },
    { key: 'firstPick', title: 'First pick' },
    { key: 'heap', title: 'Heap, MB' },
    { key: 'coverage', title: 'Pixels drawn, %' },
  ];
}
