import type { TileLayer } from '../data/tile-layer.js';
import type { TileStore } from '../data/tile-store.js';
import type { Styling } from '../style/styling.js';
import type { VectorFeature } from '../vector-feature.js';

/** What all the windows of one layer draw from. */
export interface Shared {
  readonly store: TileStore;
  readonly styling: Styling;
  /** A feature for the layer's functions, made anew each time. */
  feature(layer: TileLayer, index: number): VectorFeature;
  /** The one object that picks report for a feature. */
  pickObject(layer: TileLayer, index: number): VectorFeature;
}
