/**
 * How a window takes the imagery and terrain of `@westerly/sources`. They bring all their own code, from
 * `streamed/`, so an app that has none bundles only this.
 */
import type { ImageryLayer, ImageryProvider, Scene, TerrainProvider } from 'cesium';
import type { ElevationModel } from '../geo/elevation.js';
import type { Grid } from '../geo/grid.js';

export const CONNECT_IMAGERY = Symbol('connectImagery');
export const CONNECT_TERRAIN = Symbol('connectTerrain');

/** `source` is the stream at fault, if it is one. */
export type ReportError = (error: Error, source?: object) => void;

/** The window that shows a stream. */
export interface StreamOutlet {
  readonly scene: Scene;
  /** Aborted once the window no longer shows it. */
  readonly signal: AbortSignal;
  readonly report: ReportError;
  /** Has the window drop what it shows of the stream, and connect anew. */
  reload(): void;
}

/** What `openImagery` gives. */
export interface ImageryStream {
  [CONNECT_IMAGERY](outlet: StreamOutlet): ImageryProvider;
}

export interface ConnectedTerrain {
  readonly provider: TerrainProvider;
  /** Its best heights, whatever is drawn. */
  readonly elevation: Required<ElevationModel>;
  /** The layer asks for nothing more once `signal` is aborted. */
  hillshade(signal: AbortSignal): ImageryLayer;
}

/** What `openTerrain` gives. */
export interface TerrainStream extends ElevationModel {
  /** `all` is the window's whole terrain, this included. */
  [CONNECT_TERRAIN](outlet: StreamOutlet, all: readonly (Grid | TerrainStream)[]): ConnectedTerrain;
}

export const isImageryStream = (value: unknown): value is ImageryStream => CONNECT_IMAGERY in Object(value);
export const isTerrainStream = (value: unknown): value is TerrainStream => CONNECT_TERRAIN in Object(value);
