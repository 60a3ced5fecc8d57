/**
 * The imagery and terrain of `@westerly/sources` in a saved scene. That package comes after this one, so its
 * things are known here by their `kind`, and are made by what the caller gives in `kinds`.
 */
import { Grid, type ImageryEntry, type ImagerySource, type TerrainSource } from '@westerly/core';
import {
  checkArray,
  checkBoolean,
  checkChoice,
  checkKeys,
  checkNumber,
  checkObject,
  checkString,
  quote,
  wrongType,
} from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { messageOf } from '../read/problems.js';
import type { Note } from '../write/report.js';
import { lastingAddress, withoutSecrets } from './addresses.js';
import { requireKinds, type SceneKind } from './kinds.js';
import { sampleRamp, TILE_LAYER } from './layers.js';

type Options = Record<string, unknown>;

export const SOURCE_KINDS = [TILE_LAYER, 'openImagery', 'openTerrain'];

interface OpenedSource {
  readonly kind: string;
  readonly url: string | undefined;
  toOptions(): Options;
}

export interface SavedSource {
  /** The function that opens it. */
  readonly kind: 'openImagery' | 'openTerrain';
  readonly url: string;
  readonly options: Options;
}

interface SavedEntry {
  readonly source: SavedSource;
  readonly opacity?: number;
  readonly visible?: boolean;
}

/** The members of a scene's `window` that name sources. */
export interface SavedSources {
  /** Whether the base imagery shows, and then what lies over it. */
  readonly imagery?: readonly [boolean, ...SavedEntry[]];
  readonly terrainSources?: readonly SavedSource[];
}

const isOpened = (value: unknown, kind: string): value is OpenedSource =>
  (value as OpenedSource | undefined)?.kind === kind;

function describe(
  source: OpenedSource,
  kind: SavedSource['kind'],
  subject: string,
  note: Note,
): SavedSource[] {
  const url = lastingAddress(source.url, subject, note);
  if (url === undefined) return [];
  return [{ kind, url, options: sampleRamp(withoutSecrets(source.toOptions()), subject, note) }];
}

/** Undefined if none of it has an address. A window that the scene is restored into then keeps its own. */
export function describeImagery(imagery: ImagerySource, note: Note): SavedSources['imagery'] {
  const items: unknown[] = [imagery].flat();
  const entries = items
    .filter((item) => typeof item !== 'boolean')
    .map((item) => ('source' in (item as object) ? item : { source: item }) as ImageryEntry);
  const saved = entries.flatMap(({ source, opacity = 1, visible = true }): SavedEntry[] => {
    if (!isOpened(source, 'StreamedImagery')) return [];
    return describe(source, 'openImagery', 'The imagery', note).map((each) => ({
      source: each,
      opacity,
      visible,
    }));
  });
  if (saved.length === 0) return undefined;
  if (entries.some(({ source }) => !isOpened(source, 'StreamedImagery')))
    note('ignored', 'Some of the imagery was not saved, because it is a provider and has no address');
  return [items[0] !== false, ...saved];
}

export function describeTerrain(
  terrain: TerrainSource | undefined,
  note: Note,
): { terrain?: readonly Grid[]; terrainSources?: readonly SavedSource[] } {
  if (terrain === undefined) return { terrain: [] };
  const items: unknown[] = [terrain].flat();
  const grids = items.filter((item) => item instanceof Grid);
  const opened = items.filter((item) => isOpened(item, 'StreamedTerrain'));
  if (grids.length + opened.length < items.length) {
    note('ignored', 'The terrain was not saved, because it is a provider and not a Grid');
    return {};
  }
  const sources = opened.flatMap((source) => describe(source, 'openTerrain', 'The terrain', note));
  if (sources.length > 0) return { terrain: grids, terrainSources: sources };
  return opened.length > 0 && grids.length === 0 ? {} : { terrain: grids };
}

function checkSource(name: string, source: SavedSource, kind: SavedSource['kind']): void {
  checkChoice(`${name}.kind`, checkObject(name, source).kind, [kind]);
  checkString(`${name}.url`, source.url);
  checkObject(`${name}.options`, source.options);
}

export function checkSources({ imagery, terrainSources }: SavedSources): SavedSources {
  if (imagery !== undefined) {
    const [showsBase, ...entries] = checkArray('imagery', imagery) as [boolean, ...SavedEntry[]];
    checkBoolean('imagery[0]', showsBase);
    for (const entry of entries) {
      checkSource(
        'imagery.source',
        checkKeys('imagery', entry, ['source', 'opacity', 'visible']).source,
        'openImagery',
      );
      checkNumber('imagery.opacity', entry.opacity ?? 1, 0, 1);
      checkBoolean('imagery.visible', entry.visible ?? true);
    }
  }
  for (const source of checkArray('terrainSources', terrainSources ?? []))
    checkSource('terrainSources', source as SavedSource, 'openTerrain');
  return { imagery, terrainSources };
}

/** Whether a source may be read. If not, there is a warning. */
export function mayFetch(url: unknown, subject: string, context: ReadContext): boolean {
  if (typeof url !== 'string') throw wrongType('url', 'an address', url);
  if (context.options.fetchLinks !== false) return true;
  context.warn('ignored', `${subject} ${quote(url)} was left out, because the fetchLinks option is off.`);
  return false;
}

/** Opens the sources of one scene. One that its server does not give is a warning, so that the rest is not lost. */
export class SourceOpener {
  readonly #kinds: ReadonlyMap<string, SceneKind>;
  readonly #context: ReadContext;

  constructor(kinds: ReadonlyMap<string, SceneKind>, context: ReadContext) {
    this.#kinds = kinds;
    this.#context = context;
  }

  async open(
    { imagery, terrainSources }: SavedSources,
    grids: readonly Grid[] = [],
  ): Promise<{ imagery?: ImagerySource; terrainSource?: TerrainSource }> {
    const [showsBase, ...entries] = imagery ?? [true];
    const all = [...entries.map(({ source }) => source), ...(terrainSources ?? [])];
    if (this.#context.options.fetchLinks !== false)
      requireKinds(
        all.map(({ kind }) => kind),
        this.#kinds,
      );
    const opened = await Promise.all(all.map((source) => this.#openOne(source)));

    const overlays = entries
      .map((entry, i) => ({ ...entry, source: opened[i] }))
      .filter(({ source }) => source);
    const streams = opened.slice(entries.length).filter(Boolean);
    const terrain = [...grids, ...streams];
    return {
      ...(imagery && { imagery: [showsBase, ...(overlays as ImageryEntry[])] }),
      ...(streams.length > 0 && {
        terrainSource: (terrain.length > 1 ? terrain : terrain[0]) as TerrainSource,
      }),
    };
  }

  async #openOne({ kind, url, options }: SavedSource): Promise<unknown> {
    const subject = kind === 'openImagery' ? 'The imagery' : 'The terrain';
    if (!mayFetch(url, subject, this.#context)) return undefined;
    const open = this.#kinds.get(kind) as (url: string, options: Options) => Promise<object>;
    const { signal } = this.#context.options;
    try {
      return await open(url, { ...withoutSecrets(options), ...(signal && { signal }) });
    } catch (cause) {
      signal?.throwIfAborted();
      this.#context.warn('skipped', `${subject} ${quote(url)} was left out: ${messageOf(cause)}`);
      return undefined;
    }
  }
}
