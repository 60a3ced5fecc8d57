/**
 * Keeps a workspace in the store as many small scenes: one for the window and its empty layers, and one for each
 * run of a layer's shapes. So no string is long enough to hold up the page, and an edit rewrites only its own run.
 */
import { RenderableLayer, type Renderable } from '@westerly/core';
import { restoreScene, saveScene } from '@westerly/formats';
import { FeatureLayer, type Shape } from '@westerly/shapes';
import { exclusively, forget, recall, remember, storedKeys } from './store.ts';
import { KINDS, unhighlight, type Workspace } from './workspace.ts';

/** Characters that a run aims at. One under a tenth of this is joined to its neighbours by the next save. */
const RUN_LENGTH = 400_000;
/** Members of a layer's first run, from which their size is learnt. */
const FIRST_COUNT = 16;
const RUN_PREFIX = 'run ';

interface Stored {
  readonly head: string;
  /** For each layer of the head, the keys of its runs. */
  readonly runs: readonly (readonly string[])[];
}

/** Members as they were when they were saved. New `properties` do not change a shape's `stateKey`. */
interface Snapshot {
  readonly members: readonly Partial<Shape>[];
  readonly stateKeys: readonly unknown[];
  readonly properties: readonly unknown[];
}

interface Run extends Snapshot {
  readonly key: string;
  readonly length: number;
}

function snapshotOf(members: readonly Partial<Shape>[]): Snapshot {
  return {
    members,
    stateKeys: members.map(({ stateKey }) => stateKey ?? NaN),
    properties: members.map(({ properties }) => properties),
  };
}

function isUnchanged(run: Run, members: readonly Renderable[], start: number): boolean {
  return run.members.every(
    (member, i) =>
      member === members[start + i] &&
      member.stateKey === run.stateKeys[i] &&
      member.properties === run.properties[i],
  );
}

function emptyCopyOf(layer: RenderableLayer): RenderableLayer {
  const { name, enabled, opacity, pickEnabled, minActiveAltitude, maxActiveAltitude } = layer;
  const options = { name, enabled, opacity, pickEnabled, minActiveAltitude, maxActiveAltitude };
  if (!(layer instanceof FeatureLayer)) return new RenderableLayer(options);
  const { style, cluster, label, labelStyle, labelPriority } = layer;
  return new FeatureLayer({ ...options, style, cluster, label, labelStyle, labelPriority });
}

async function storeRun(members: readonly Renderable[]): Promise<Run> {
  const snapshot = snapshotOf(members);
  const holder = new RenderableLayer();
  holder.addAll(members);
  const { text } = await saveScene(holder, { kinds: KINDS });
  const key = RUN_PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
  await remember(key, text);
  return { ...snapshot, key, length: text.length };
}

/** `earlier` has the runs that may be used again, by their first members. */
async function storeMembers(
  members: readonly Renderable[],
  earlier: ReadonlyMap<unknown, Run>,
): Promise<Run[]> {
  const runs: Run[] = [];
  let count = FIRST_COUNT;
  for (let start = 0; start < members.length;) {
    let run = earlier.get(members[start]);
    if (!run || !isUnchanged(run, members, start)) {
      let end = start + 1;
      while (end < members.length && end - start < count && !earlier.has(members[end])) end++;
      run = await storeRun(members.slice(start, end));
    }
    runs.push(run);
    start += run.members.length;
    count = Math.ceil((run.members.length * RUN_LENGTH) / run.length);
  }
  return runs;
}

export class StoredScene {
  readonly #workspace: Workspace;
  #runs: Run[] = [];
  #saves = 0;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Adds what was stored to the workspace. */
  restore(signal: AbortSignal): Promise<void> {
    return exclusively(async () => {
      const stored = await recall<Stored | string>('scene');
      if (stored === undefined) return;
      // Earlier releases stored one whole scene.
      const { head, runs } = typeof stored === 'string' ? { head: stored, runs: [] } : stored;
      const { layers } = await this.#workspace.addScene(head, { signal });
      for (const [i, keys] of runs.entries())
        for (const key of keys) await this.#restoreRun(key, layers[i], signal);
    });
  }

  /** It reads the window at once, which may then be closed. Resolves to false if a later save took its place. */
  async save(): Promise<boolean> {
    const { wwd, layers } = this.#workspace;
    const save = ++this.#saves;
    const head = await saveScene(wwd, { layers: layers.map(emptyCopyOf), kinds: KINDS });
    let isStored = false;
    await exclusively(async () => {
      if (save < this.#saves) return;
      await this.#store(head.text, layers);
      isStored = true;
    });
    return isStored;
  }

  /** The old runs go last, so that a save that is cut short leaves the one before it whole. */
  async #store(head: string, layers: readonly RenderableLayer[]): Promise<void> {
    // Another tab may have stored its own work in place of this one's.
    const present = new Set(await storedKeys());
    const usable = this.#runs.filter(({ key, length }) => present.has(key) && length > RUN_LENGTH / 10);
    const earlier = new Map(usable.map((run) => [run.members[0], run]));
    const runs: Run[][] = [];
    for (const layer of layers) runs.push(await storeMembers([...layer], earlier));
    const keys = runs.map((ofLayer) => ofLayer.map(({ key }) => key));
    await remember('scene', { head, runs: keys } satisfies Stored);
    this.#runs = runs.flat();
    for (const key of keys.flat()) present.delete(key);
    for (const key of present) if (key.startsWith(RUN_PREFIX)) await forget(key);
  }

  async #restoreRun(key: string, layer: RenderableLayer, signal: AbortSignal): Promise<void> {
    const text = await recall<string>(key);
    if (text === undefined) throw new Error('Part of it is no longer in this browser.');
    const [holder] = (await restoreScene(text, { kinds: KINDS, signal })).layers;
    unhighlight(holder);
    this.#runs.push({ ...snapshotOf([...holder]), key, length: text.length });
    await layer.addGradually(holder, { signal });
  }
}
