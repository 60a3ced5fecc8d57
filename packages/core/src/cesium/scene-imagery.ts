import {
  buildModuleUrl,
  Ellipsoid,
  GeographicTilingScheme,
  GridImageryProvider,
  ImageryLayer,
  UrlTemplateImageryProvider,
  type ImageryProvider,
  type Scene,
} from 'cesium';
import { checkBoolean, checkChoice, checkNumber, outOfRange, wrongType } from '../util/check.js';
import { CONNECT_IMAGERY, isImageryStream, type ImageryStream, type ReportError } from './streams.js';

/** One image of a window's imagery, with how it shows. */
export interface ImageryEntry {
  /** What `openImagery` gives, or a Cesium imagery provider. */
  readonly source: ImageryProvider | ImageryStream;
  /** From 0 to 1. Default 1. */
  readonly opacity?: number;
  /** Default true. A hidden entry asks for no tiles. */
  readonly visible?: boolean;
}

/**
 * `true` is the base imagery alone: Natural Earth in a window of its own, and the host's in an attached one.
 * `false` is a plain globe. Anything else lies over the base imagery, a list from the bottom to the top.
 * A list that starts with `false` lies on the plain globe instead.
 */
export type ImagerySource =
  | boolean
  | ImageryProvider
  | ImageryStream
  | ImageryEntry
  | readonly (boolean | ImageryProvider | ImageryStream | ImageryEntry)[];

export const OFFLINE_IMAGERY = 'Assets/Textures/NaturalEarthII';

const EXPECTED = 'true, false, a Cesium imagery provider or { source, opacity, visible }';

export function offlineLayer(): ImageryLayer {
  const provider = new UrlTemplateImageryProvider({
    url: `${buildModuleUrl(OFFLINE_IMAGERY)}/{z}/{x}/{reverseY}.jpg`,
    tilingScheme: new GeographicTilingScheme(),
    maximumLevel: 2,
    hasAlphaChannel: false,
  });
  return new ImageryLayer(provider, { maximumAnisotropy: 1 });
}

/** Cesium stretches the edge of its lowest layer over the whole globe, so a plain globe needs one that is clear. */
function clearLayer(): ImageryLayer {
  const provider = new GridImageryProvider({ ellipsoid: Ellipsoid.WGS84 });
  Object.defineProperties(provider, {
    maximumLevel: { value: 0 },
    requestImage: { value: async () => new ImageData(1, 1) },
  });
  return new ImageryLayer(provider);
}

const isProvider = (value: unknown): value is ImageryProvider =>
  typeof (value as ImageryProvider | undefined)?.requestImage === 'function';

const isSource = (value: unknown): value is ImageryEntry['source'] =>
  isProvider(value) || isImageryStream(value);

function checkEntry(name: string, value: unknown): Required<ImageryEntry> {
  if (isSource(value)) return { source: value, opacity: 1, visible: true };
  if (value instanceof Promise) throw new TypeError(`${name} is a promise. Await it first`);
  if (!('source' in Object(value))) throw wrongType(name, EXPECTED, value);
  const { source, opacity = 1, visible = true } = value as ImageryEntry;
  for (const key in value as object)
    checkChoice(`an option of ${name}`, key, ['source', 'opacity', 'visible']);
  if (!isSource(source)) throw wrongType(`${name}.source`, 'a Cesium imagery provider', source);
  return {
    source,
    opacity: checkNumber(`${name}.opacity`, opacity, 0, 1),
    visible: checkBoolean(`${name}.visible`, visible),
  };
}

function checkImagery(value: ImagerySource): { showsBase: boolean; entries: Required<ImageryEntry>[] } {
  const isList = Array.isArray(value);
  const items: unknown[] = isList ? [...value] : [value];
  const entries = items.flatMap((item, i) => {
    const name = isList ? `imagery[${i}]` : 'imagery';
    if (typeof item !== 'boolean') return checkEntry(name, item);
    if (i > 0)
      throw outOfRange(name, 'a provider or an entry, since only the first may be true or false', item);
    return [];
  });
  return { showsBase: items[0] !== false, entries };
}

/** Frozen, so that changing it in place is an error rather than a change that never shows. */
function frozenCopy<T>(value: T): T {
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy)) as T;
  return typeof value === 'boolean' || isSource(value) ? value : Object.freeze({ ...value });
}

interface Shown {
  /** What the layer stands for. */
  key: unknown;
  readonly layer: ImageryLayer;
  /** Ends a stream's loading. */
  readonly connection: AbortController;
}

/** The imagery layers that a window has put in a scene. Layers that others added keep their order. */
export class SceneImagery {
  readonly #scene: Scene;
  readonly #ownsScene: boolean;
  readonly #isHillshade: (layer: ImageryLayer) => boolean;
  #source: ImagerySource = true;
  /** From the bottom to the top. */
  #layers: Shown[] = [];
  #hiddenHostLayers: ImageryLayer[] = [];

  constructor(scene: Scene, ownsScene: boolean, isHillshade: (layer: ImageryLayer) => boolean) {
    this.#scene = scene;
    this.#ownsScene = ownsScene;
    this.#isHillshade = isHillshade;
  }

  get source(): ImagerySource {
    return this.#source;
  }

  get hasProviders(): boolean {
    return this.#layers.some(({ key }) => isProvider(key));
  }

  set(value: ImagerySource, onError: ReportError): void {
    const { showsBase, entries } = checkImagery(value);
    if (!this.#scene.globe) throw new Error('imagery needs a globe, and this scene has none');
    const collection = this.#scene.imageryLayers;
    // A layer is kept for as long as its provider is, so a change of opacity or order loads nothing again.
    const spare = this.#layers.filter(({ layer }) => collection.contains(layer));
    const wanted: Shown[] = [];
    const take = (key: unknown, create: (signal: AbortSignal) => ImageryLayer): ImageryLayer => {
      const at = spare.findIndex((each) => each.key === key);
      const connection = new AbortController();
      const kept = at < 0 ? { key, layer: create(connection.signal), connection } : spare.splice(at, 1)[0];
      wanted.push(kept);
      return kept.layer;
    };

    if (showsBase && this.#ownsScene) take('offline', offlineLayer);
    const hasBase = showsBase && (this.#ownsScene || this.#hostLayers.length > 0);
    if (!hasBase && entries.length > 0) take('clear', clearLayer);
    for (const { source, opacity, visible } of entries) {
      const layer = take(source, (signal) => new ImageryLayer(this.#providerOf(source, signal, onError)));
      layer.alpha = opacity;
      layer.show = visible;
    }

    for (const { layer } of spare) collection.remove(layer);
    for (const shown of this.#layers) if (!wanted.includes(shown)) shown.connection.abort();
    this.#layers = wanted;
    this.#showHostLayers(showsBase);
    this.#arrange();
    this.#source = frozenCopy(value);
  }

  disconnect(): void {
    for (const { connection } of this.#layers) connection.abort();
  }

  #providerOf(source: ImageryEntry['source'], signal: AbortSignal, report: ReportError): ImageryProvider {
    if (!isImageryStream(source)) return source;
    const reload = (): void => {
      for (const shown of this.#layers) if (shown.key === source) shown.key = undefined;
      this.set(this.#source, report);
      this.#scene.requestRender();
    };
    return source[CONNECT_IMAGERY]({ scene: this.#scene, signal, report, reload });
  }

  /** In a window's own scene these are overlays that the user added through it, and none is a base. */
  get #hostLayers(): ImageryLayer[] {
    if (this.#ownsScene) return [];
    const isOurs = (layer: ImageryLayer): boolean =>
      this.#isHillshade(layer) || this.#layers.some((each) => each.layer === layer);
    return layersOf(this.#scene).filter((layer) => !isOurs(layer));
  }

  #showHostLayers(show: boolean): void {
    for (const layer of this.#hiddenHostLayers) layer.show = true;
    this.#hiddenHostLayers = show ? [] : this.#hostLayers.filter((layer) => layer.show);
    for (const layer of this.#hiddenHostLayers) layer.show = false;
  }

  /** Under everything else in a window's own scene. In a host's, over all but the hillshade. */
  #arrange(): void {
    const collection = this.#scene.imageryLayers;
    const ours = this.#layers.map(({ layer }) => layer);
    for (const layer of ours) if (!collection.contains(layer)) collection.add(layer);
    if (this.#ownsScene) for (const layer of ours.toReversed()) collection.lowerToBottom(layer);
    else if (ours.length > 0) {
      const hillshade = layersOf(this.#scene).filter(this.#isHillshade);
      for (const layer of [...ours, ...hillshade]) collection.raiseToTop(layer);
    }
  }
}

export function layersOf({ globe }: Scene): ImageryLayer[] {
  const collection = globe?.imageryLayers;
  return Array.from({ length: collection?.length ?? 0 }, (_, i) => collection.get(i));
}

/** Changes whenever the scene's imagery would look different, short of loading. */
export function imageryState(scene: Scene): unknown[] {
  return layersOf(scene).flatMap((layer) => [layer, layer.show, layer.ready, layer.alpha]);
}
