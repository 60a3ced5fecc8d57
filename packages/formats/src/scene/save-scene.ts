import { RenderableLayer, type WorldWindow } from '@westerly/core';
import { toolLayers, wrongType } from '@westerly/core/internal';
import { checkList, checkOptions, checkSignal } from '../check-options.js';
import { Pacer } from '../pacer.js';
import type { TextResult } from '../write.js';
import { allKinds, checkKinds, type SceneKinds } from './kinds.js';
import { SceneWriter } from './scene-writer.js';
import { describeImagery, describeTerrain } from './sources.js';

export interface SaveSceneOptions {
  /** Names for classes that have no `kind` of their own, such as a legend or a subclass. Default none. */
  readonly kinds?: SceneKinds;
  /** Of a window, saves only these layers. Default all. */
  readonly layers?: Iterable<RenderableLayer>;
  /** Rejects the promise with its reason when aborted. Default none. */
  readonly signal?: AbortSignal;
}

/** By its members, since naming the class would bring Cesium into every bundle that saves a scene. */
export function isWindow(value: unknown): value is WorldWindow {
  return typeof (value as Partial<WorldWindow> | undefined)?.goTo === 'function';
}

/** Items of a list between pauses. */
const BATCH = 256;

/** As `JSON.stringify`, but with pauses within the document's long lists. */
async function stringify(document: object, pacer: Pacer): Promise<string> {
  let text = '';
  for (const [key, value] of Object.entries(document)) {
    if (value === undefined) continue;
    text += `${text ? ',' : '{'}"${key}":${Array.isArray(value) ? '[' : JSON.stringify(value)}`;
    if (!Array.isArray(value)) continue;
    for (let start = 0; start < value.length; start += BATCH) {
      text += (start > 0 ? ',' : '') + JSON.stringify(value.slice(start, start + BATCH)).slice(1, -1);
      await pacer.pause();
    }
    text += ']';
  }
  return `${text}}`;
}

/**
 * Saves layers and all that is in them as JSON. Given a window, it also saves the view, any `Grid` terrain
 * and the addresses of streamed imagery and terrain, and leaves out the marks of editors and tools. Headers
 * and signatures are never saved. Whatever else cannot be is listed in `warnings`.
 */
export async function saveScene(
  source: WorldWindow | RenderableLayer | Iterable<RenderableLayer>,
  options: SaveSceneOptions = {},
): Promise<TextResult> {
  checkOptions('Saving', options, { kinds: checkKinds, layers: () => undefined, signal: checkSignal });
  const wwd = isWindow(source) ? source : undefined;
  const own = wwd ? [...wwd.layers].filter((layer) => !toolLayers.has(layer)) : source;
  const given =
    options.layers ?? (own instanceof RenderableLayer ? [own] : (own as Iterable<RenderableLayer>));
  const layers = [...new Set(checkList('layers', 'a WorldWindow, a layer or a list of layers', given))];
  const stray = layers.findIndex((layer) => !(layer instanceof RenderableLayer));
  if (stray >= 0) throw wrongType(`layers[${stray}]`, 'a RenderableLayer', layers[stray]);

  const writer = new SceneWriter(layers, allKinds(options.kinds));
  let window: object | undefined;
  if (wwd) {
    const { viewpoint, mode, verticalExaggeration, hillshade } = wwd;
    const note = writer.report.about();
    const ground = { ...describeTerrain(wwd.terrain, note), imagery: describeImagery(wwd.imagery, note) };
    window = { viewpoint, mode, verticalExaggeration, hillshade, ...ground };
  }
  const pacer = new Pacer(options.signal);
  const document = await writer.toDocument(window, pacer);
  return { text: await stringify(document, pacer), warnings: writer.report.warnings };
}
