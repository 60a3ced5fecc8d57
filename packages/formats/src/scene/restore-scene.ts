import {
  Grid,
  type ImagerySource,
  type RenderableLayer,
  type TerrainSource,
  type ViewMode,
  type Viewpoint,
  type WorldWindow,
} from '@westerly/core';
import {
  checkArray,
  checkBoolean,
  checkChoice,
  checkNumber,
  checkObject,
  checkPosition,
  checkPositive,
  quote,
  toolLayers,
  wrongType,
} from '@westerly/core/internal';
import { checkOptions, checkSignal } from '../check-options.js';
import type { ReadInput } from '../read-features.js';
import { ReadContext } from '../read/context.js';
import { bytesOfBlob } from '../read/blob.js';
import { enforce } from '../read/limits.js';
import { messageOf, ReadError, type ReadWarning } from '../read/problems.js';
import { isRecord } from '../read/records.js';
import { decodeText } from '../text/decode.js';
import { SCENE_FORMAT, SCENE_VERSION, type SceneDocument } from './document.js';
import { allKinds, checkKinds, type SceneKinds } from './kinds.js';
import { isWindow } from './save-scene.js';
import { SceneReader, within } from './scene-reader.js';
import { checkSources, SourceOpener, type SavedSources } from './sources.js';

export interface RestoreSceneOptions {
  /** The classes, or functions that make them, of every kind that is not in `@westerly/shapes`. Default none. */
  readonly kinds?: SceneKinds;
  /**
   * Once the whole file has proved sound, this window's layers, view and terrain are replaced by the scene's.
   * Without it, the layers are only returned.
   */
  readonly into?: WorldWindow;
  /**
   * Whether the addresses in the scene are used: those of images, vector tiles, imagery and terrain. If not,
   * each is left out with a warning. Default true.
   */
  readonly fetchLinks?: boolean;
  /** Rejects the promise with its reason when aborted. Default none. */
  readonly signal?: AbortSignal;
}

export interface SavedWindow {
  readonly viewpoint: Viewpoint;
  readonly mode: ViewMode;
  readonly verticalExaggeration: number;
  readonly hillshade: boolean;
  /** Empty for the bare ellipsoid. Undefined where the window had a terrain provider, which is not saved. */
  readonly terrain?: readonly Grid[];
  /** For `wwd.terrain`: the grids together with the streamed terrain. Undefined if none is streamed. */
  readonly terrainSource?: TerrainSource;
  /** For `wwd.imagery`. Undefined unless the window had imagery from an address. */
  readonly imagery?: ImagerySource;
}

export interface RestoredScene {
  /** From the bottom to the top. */
  readonly layers: RenderableLayer[];
  /** Undefined for a scene that was saved from layers alone. */
  readonly window?: SavedWindow;
  readonly warnings: ReadWarning[];
}

/** Metres: the longest that a window accepts. */
const LONGEST_RANGE = 1e9;

async function textOf(input: ReadInput, context: ReadContext): Promise<string> {
  if (typeof input === 'string') return input.replace(/^\ufeff/, '');
  const isBytes =
    ArrayBuffer.isView(input) ||
    /^\[object (ArrayBuffer|Blob|File)\]$/.test(Object.prototype.toString.call(input));
  if (!isBytes) throw wrongType('input', 'bytes, an ArrayBuffer, a Blob or text', input);
  const blob = new Blob([input as BlobPart]);
  enforce(context.limits, 'textBytes', blob.size);
  return (await decodeText(await bytesOfBlob(blob, context.options.signal), context)).slice(0);
}

function parse(text: string): SceneDocument {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (cause) {
    throw new ReadError('malformed', `The scene is damaged or cut short: ${messageOf(cause)}.`, { cause });
  }
  if (!isRecord(document) || document.format !== SCENE_FORMAT)
    throw new ReadError('unsupported', 'The file is not a saved scene; for other formats, use read.');
  const { version } = document;
  if (version === SCENE_VERSION) return document as unknown as SceneDocument;
  if (typeof version !== 'number' || version < SCENE_VERSION)
    throw new ReadError('malformed', `The scene is damaged: its version is ${quote(version)}.`);
  throw new ReadError(
    'unsupported',
    `The scene is in version ${version} of the format, and this Westerly reads up to version ${SCENE_VERSION}. Update Westerly to open it.`,
  );
}

/** Checked here, so that a window is never left half changed. */
function checkWindow(saved: SavedWindow): SavedWindow {
  const { center, range, heading, tilt } = checkObject('viewpoint', checkObject('window', saved).viewpoint);
  for (const grid of checkArray('terrain', saved.terrain ?? []))
    if (!(grid instanceof Grid)) throw wrongType('terrain', 'a list of grids', saved.terrain);
  return {
    viewpoint: {
      center: checkPosition('center', center),
      range: checkPositive('range', range, LONGEST_RANGE),
      heading: checkNumber('heading', heading),
      tilt: checkNumber('tilt', tilt, 0, 180),
    },
    mode: checkChoice('mode', saved.mode, ['3d', '2d']),
    verticalExaggeration: checkPositive('verticalExaggeration', saved.verticalExaggeration),
    hillshade: checkBoolean('hillshade', saved.hillshade),
    terrain: saved.terrain,
  };
}

async function restoreWindow(json: unknown, reader: SceneReader, opener: SourceOpener): Promise<SavedWindow> {
  const saved = within('window', () => reader.decode(json));
  const window = within('window', () => checkWindow(saved as SavedWindow));
  const sources = within('window', () => checkSources(saved as SavedSources));
  return { ...window, ...(await opener.open(sources, window.terrain)) };
}

async function show({ layers, window }: RestoredScene, wwd: WorldWindow): Promise<void> {
  for (const layer of [...wwd.layers]) if (!toolLayers.has(layer)) wwd.layers.remove(layer);
  layers.forEach((layer, index) => wwd.layers.add(layer, index));
  if (!window) return;
  const { viewpoint, terrain, terrainSource, ...settings } = window;
  if (terrainSource) wwd.terrain = terrainSource;
  else if (terrain) wwd.terrain = terrain.length > 1 ? terrain : terrain[0];
  Object.assign(wwd, settings);
  await wwd.goTo(viewpoint);
}

/**
 * Builds the layers of a scene from `saveScene`. A damaged or newer file, or one with a kind that was not
 * supplied, rejects with a `ReadError` and changes nothing.
 */
export async function restoreScene(
  input: ReadInput,
  options: RestoreSceneOptions = {},
): Promise<RestoredScene> {
  const { kinds, into, fetchLinks, signal } = checkOptions('Restoring', options, {
    kinds: checkKinds,
    into: (name, value) => {
      if (!isWindow(value)) throw wrongType(name, 'a WorldWindow', value);
    },
    fetchLinks: checkBoolean,
    signal: checkSignal,
  });
  const context = new ReadContext({ fetchLinks, signal });
  const document = parse(await textOf(input, context));
  const known = allKinds(kinds);
  const reader = new SceneReader(document, known, context);
  const layers = await reader.readLayers();
  const opener = new SourceOpener(known, context);
  const window =
    document.window === undefined ? undefined : await restoreWindow(document.window, reader, opener);
  signal?.throwIfAborted();
  const scene = { layers, window, warnings: context.warnings };
  if (into) await show(scene, into);
  return scene;
}
