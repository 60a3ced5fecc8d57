import type { Shape } from '@westerly/shapes';
import { checkBoolean, checkOptions, checkSignal } from '@westerly/core/internal';
import { SNAP_LINES, type SnapLine } from '@westerly/shapes/internal';
import type { FeatureId, TileLayer } from './data/tile-layer.js';

const GEOMETRY_TYPES = ['point', 'line', 'polygon'] as const;

/** What a feature asks of its layer. It names itself by one of its pieces. */
export interface FeatureHost {
  isHighlighted(layer: TileLayer, index: number): boolean;
  highlight(layer: TileLayer, index: number, highlighted: boolean): void;
  toShapes(layer: TileLayer, index: number, signal: AbortSignal | undefined): Promise<Shape[]>;
  snapLines(layer: TileLayer, index: number): readonly SnapLine[];
}

export let createFeature: (host: FeatureHost, layer: TileLayer, index: number) => VectorFeature;
/** Has a feature read another of its pieces, which may be newer. */
export let rebindFeature: (feature: VectorFeature, layer: TileLayer, index: number) => void;

/**
 * One feature of a `VectorTileLayer`, as picks report it and as the layer's functions get it. Picks give the
 * same object for an id, whichever tile they meet it in.
 *
 * @example
 * wwd.on('click', ({ topObject }) => {
 *   if (!(topObject instanceof VectorFeature)) return;
 *   topObject.highlighted = true;
 *   console.log(topObject.id, topObject.properties);
 * });
 */
export class VectorFeature {
  readonly #host: FeatureHost;
  #layer: TileLayer;
  #index: number;
  #properties: Readonly<Record<string, unknown>> | undefined;

  static {
    createFeature = (host, layer, index) => new VectorFeature(host, layer, index);
    rebindFeature = (feature, layer, index) => {
      if (feature.#layer === layer && feature.#index === index) return;
      feature.#layer = layer;
      feature.#index = index;
      feature.#properties = undefined;
    };
  }

  private constructor(host: FeatureHost, layer: TileLayer, index: number) {
    this.#host = host;
    this.#layer = layer;
    this.#index = index;
  }

  /** Undefined if the tiles give none. Its pieces in other tiles are then other features. */
  get id(): FeatureId | undefined {
    return this.#layer.idAt(this.#index);
  }

  /** Text, numbers and booleans. A whole number beyond 2⁵³ is given as its digits. */
  get properties(): Readonly<Record<string, unknown>> {
    return (this.#properties ??= this.#layer.propertiesAt(this.#index));
  }

  get sourceLayer(): string {
    return this.#layer.name;
  }

  /** It may have many parts of that kind. */
  get geometryType(): 'point' | 'line' | 'polygon' {
    return GEOMETRY_TYPES[this.#layer.packed.types[this.#index] - 1];
  }

  /** Draws all of it, in every tile and at every level, with the layer's `highlightAttributes`. */
  get highlighted(): boolean {
    return this.#host.isHighlighted(this.#layer, this.#index);
  }
  set highlighted(value: boolean) {
    this.#host.highlight(this.#layer, this.#index, checkBoolean('highlighted', value));
  }

  /**
   * Fetches its pieces from the deepest level and joins them: one `SurfacePolygon` or `SurfaceMultiPolygon`, a
   * `SurfacePolyline` for each line, or a `Placemark` for each point. They have its properties and its look.
   *
   * @throws SourceError if one of its tiles cannot be read.
   */
  async toShapes(
    options: {
      /** Cancels the requests, and rejects with its reason. Default none. */
      readonly signal?: AbortSignal;
    } = {},
  ): Promise<Shape[]> {
    const { signal } = checkOptions('toShapes', options, { signal: checkSignal });
    return this.#host.toShapes(this.#layer, this.#index, signal);
  }

  [SNAP_LINES](): readonly SnapLine[] {
    return this.#host.snapLines(this.#layer, this.#index);
  }
}
