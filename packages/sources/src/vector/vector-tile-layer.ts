import {
  RenderableLayer,
  type Extent,
  type Globe,
  type RenderableLayerOptions,
  type Sector,
} from '@westerly/core';
import {
  announceSettings,
  applyOptions,
  checkLimit,
  checkObject,
  checkOptions,
  checkString,
  stylers,
  unionOfExtents,
  wrongType,
} from '@westerly/core/internal';
import { ShapeAttributes, type FeatureLegend, type ShapeAttributesOptions } from '@westerly/shapes';
import { groundRange, type ShapeStyler } from '@westerly/shapes/internal';
import { checkAddress, REQUEST_CHECKS, type RequestOptions, type SourceAddress } from '../net/options.js';
import { TILE_CHECKS, type TileOptions } from '../tiles/tile-source.js';
import type { FeatureId } from './data/tile-layer.js';
import type { StoreOptions } from './data/tile-store.js';
import { Stream } from './stream.js';
import { checkSetting, checkSourceLayers, type SourceLayerOptions } from './style/settings.js';
import type { StyleSettings } from './style/styling.js';

export interface VectorTileLayerOptions
  extends RenderableLayerOptions, SourceLayerOptions, RequestOptions, TileOptions {
  /** A `{z}/{x}/{y}` template, the address of TileJSON or PMTiles, or a PMTiles file. */
  readonly url: SourceAddress;
  /** The source layers to draw, from the bottom, each with options in place of the layer's. Default: all. */
  readonly sourceLayers?: Readonly<Record<string, SourceLayerOptions>>;
  /** The property that holds a feature's id. Default: the id in the tile, or else the property `id`. */
  readonly idProperty?: string;
  /** What a highlight changes of a feature's look. Default: paler, with a bolder white outline. */
  readonly highlightAttributes?: ShapeAttributesOptions;
  /** Bytes of decoded tiles to keep. Those on screen are kept even beyond it. Default 96 MiB. */
  readonly cacheBudget?: number;
}

/** What a source says of itself. */
export interface VectorTileInfo {
  /** Where it has tiles. */
  readonly sector: Sector;
  readonly minZoom: number;
  readonly maxZoom: number;
  /** Empty for a template, which lists none. */
  readonly sourceLayers: readonly string[];
  /** Plain text. */
  readonly credit: string;
}

const SOURCE_CHECKS = { ...REQUEST_CHECKS, ...TILE_CHECKS, idProperty: checkString };

/** Leaves the shapes that a user adds to the layer as they are. */
const UNSTYLED: Omit<ShapeStyler, 'join'> = {
  added: () => undefined,
  removed: () => undefined,
  fit: () => undefined,
  passes: () => true,
  attributesOver: (_shape, own) => own,
  highlightOver: (_shape, _own, highlight) => highlight,
  optionOf: () => undefined,
};

function checkId(id: FeatureId, sourceLayer: string | undefined): void {
  if (typeof id !== 'string' && !Number.isFinite(id)) throw wrongType('id', 'a number or a string', id);
  if (sourceLayer !== undefined) checkString('sourceLayer', sourceLayer);
}

/**
 * Streams Mapbox Vector Tiles from a server or an archive, and draws them as a `FeatureLayer` draws shapes.
 * Picks report a `VectorFeature`. Shapes that are added to the layer lie over the tiles, and are not styled.
 *
 * @example
 * const parcels = new VectorTileLayer({
 *   url: '/tiles/parcels/{z}/{x}/{y}.mvt',
 *   style: { interiorColor: { by: 'value', ramp: 'viridis', range: [0, 1e6] }, outlineColor: 'white' },
 *   label: 'number',
 * });
 * wwd.layers.add(parcels);
 */
export class VectorTileLayer extends RenderableLayer {
  readonly #url: string | Blob;
  readonly #sourceOptions: StoreOptions;
  readonly #stream: Stream;

  constructor(options: VectorTileLayerOptions) {
    super();
    const { url, ...others } = checkObject('options', options);
    const entries = Object.entries(others).filter(([, value]) => value !== undefined);
    const forSource = Object.fromEntries(entries.filter(([name]) => Object.hasOwn(SOURCE_CHECKS, name)));
    this.#url = checkAddress('url', url);
    this.#sourceOptions = checkOptions<StoreOptions>('VectorTileLayer', forSource, SOURCE_CHECKS);
    const stream = (this.#stream = new Stream(this.#url, this.#sourceOptions));
    stylers.set(this, { ...UNSTYLED, join: () => stream.join() });
    applyOptions(this, Object.fromEntries(entries.filter(([name]) => !Object.hasOwn(SOURCE_CHECKS, name))));
  }

  /** The name under which saved scenes know the layer. */
  get kind(): string {
    return 'VectorTileLayer';
  }

  get url(): string | Blob {
    return this.#url;
  }

  /** It is frozen: assign a new one to change it. No tile is fetched again. */
  get style(): NonNullable<SourceLayerOptions['style']> {
    return this.#settings.style ?? Object.freeze({});
  }
  set style(value: SourceLayerOptions['style']) {
    this.#configure({ style: checkSetting('style', value) });
  }

  /** Features that fail it are neither drawn nor picked. */
  get filter(): SourceLayerOptions['filter'] {
    return this.#settings.filter;
  }
  set filter(value: SourceLayerOptions['filter']) {
    this.#configure({ filter: checkSetting('filter', value) });
  }

  /** Plain text to show beside each point, along each line and inside each area. */
  get label(): SourceLayerOptions['label'] {
    return this.#settings.label;
  }
  set label(value: SourceLayerOptions['label']) {
    this.#configure({ label: checkSetting('label', value) });
  }

  /** How the labels differ from white text. */
  get labelStyle(): SourceLayerOptions['labelStyle'] {
    return this.#settings.labelStyle;
  }
  set labelStyle(value: SourceLayerOptions['labelStyle']) {
    this.#configure({ labelStyle: checkSetting('labelStyle', value) });
  }

  /** Of two labels that would overlap, the one with the higher number shows. */
  get labelPriority(): SourceLayerOptions['labelPriority'] {
    return this.#settings.labelPriority;
  }
  set labelPriority(value: SourceLayerOptions['labelPriority']) {
    this.#configure({ labelPriority: checkSetting('labelPriority', value) });
  }

  /** The source layers to draw, from the bottom, each with options in place of the layer's. Undefined draws all. */
  get sourceLayers(): Readonly<Record<string, SourceLayerOptions>> | undefined {
    return this.#settings.sourceLayers;
  }
  set sourceLayers(value: Readonly<Record<string, SourceLayerOptions>> | undefined) {
    this.#configure({ sourceLayers: value === undefined ? undefined : checkSourceLayers(value) });
  }

  /** What a highlight changes of a feature's look. Undefined gives an automatic highlight. */
  get highlightAttributes(): ShapeAttributesOptions | undefined {
    return this.#settings.highlightAttributes;
  }
  set highlightAttributes(value: ShapeAttributesOptions | undefined) {
    const all =
      value === undefined ? {} : new ShapeAttributes(checkObject('highlightAttributes', value)).toOptions();
    const given = Object.entries(all).filter(([name]) => Reflect.get(value ?? {}, name) !== undefined);
    this.#configure({ highlightAttributes: value && Object.freeze(Object.fromEntries(given)) });
  }

  /** Bytes of decoded tiles to keep. Those on screen are kept even beyond it. */
  get cacheBudget(): number {
    return this.#stream.store.budget;
  }
  set cacheBudget(value: number) {
    this.#stream.store.budget = checkLimit('cacheBudget', value, 0);
    this.#stream.store.trim();
  }

  /** Bytes of decoded tiles that it has now. */
  get cacheBytes(): number {
    return this.#stream.store.bytes;
  }

  /** What each ramp, set of classes or set of categories means. It is empty until a tile has come, and has no counts. */
  get legend(): readonly FeatureLegend[] {
    return this.#stream.styling.legend;
  }

  /**
   * Reads what the source says of itself. A window does this when it first shows the layer.
   *
   * @throws SourceError if the source cannot be read, or holds no vector tiles.
   */
  async open(): Promise<VectorTileInfo> {
    const { credit } = await this.#stream.store.open();
    return { ...this.#stream.store.levels, sourceLayers: this.#stream.listedLayers, credit };
  }

  /** Stops drawing and picking the features with an id, in one source layer or in all. 12 and '12' are one id. */
  hide(id: FeatureId, sourceLayer?: string): void {
    checkId(id, sourceLayer);
    this.#stream.setHidden(id, sourceLayer, true);
  }

  /** Undoes `hide` with the same arguments. Without a source layer, it undoes every `hide` of the id. */
  show(id: FeatureId, sourceLayer?: string): void {
    checkId(id, sourceLayer);
    this.#stream.setHidden(id, sourceLayer, false);
  }

  /**
   * Fetches the tiles again, past the browser's cache, and asks the layer's functions again. The old tiles show
   * meanwhile. It resolves once those on screen have been replaced, or have failed with an `error` event.
   */
  refresh(): Promise<void> {
    this.#configure({});
    return this.#stream.store.refresh();
  }

  /** Holds the source's bounds, once it is open, and any shapes in the layer. */
  override getExtent(globe?: Globe): Extent | undefined {
    const sector = this.#stream.store.source?.sector;
    const [minAltitude, maxAltitude] = sector ? groundRange(sector, globe) : [0, 0];
    const extents = [sector && { sector, minAltitude, maxAltitude }, super.getExtent(globe)];
    return unionOfExtents(extents.filter((extent) => extent !== undefined));
  }

  /** The options that would construct an equal layer, but for `headers` and `signRequest`, which may be secret. */
  toOptions(): VectorTileLayerOptions {
    const { url, name, enabled, opacity, pickEnabled, minActiveAltitude, maxActiveAltitude, cacheBudget } =
      this;
    const own = { name, enabled, opacity, pickEnabled, minActiveAltitude, maxActiveAltitude, cacheBudget };
    const all = {
      ...own,
      ...this.#sourceOptions,
      ...this.#settings,
      headers: undefined,
      signRequest: undefined,
    };
    return { url, ...Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) };
  }

  get #settings(): StyleSettings {
    return this.#stream.styling.settings;
  }

  #configure(changes: StyleSettings): void {
    this.#stream.configure(changes);
    announceSettings(this);
  }
}
