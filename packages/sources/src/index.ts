export type { RequestOptions, SourceAddress, SourceRequest } from './net/options.js';
export { SourceError, type SourceErrorCode } from './net/source-error.js';
export type { TileOptions } from './tiles/tile-source.js';
export { openImagery } from './imagery/open-imagery.js';
export type { ImageryOptions, ImageryType } from './imagery/options.js';
export type { StreamedImagery } from './imagery/streamed-imagery.js';
export type { HeightEncoding } from './terrain/height-tiles.js';
export { openTerrain } from './terrain/open-terrain.js';
export type { TerrainOptions } from './terrain/options.js';
export type { StreamedTerrain } from './terrain/streamed-terrain.js';

export type { FeatureId } from './vector/data/tile-layer.js';
export type { SourceLayerOptions } from './vector/style/settings.js';
export { VectorFeature } from './vector/vector-feature.js';
export {
  VectorTileLayer,
  type VectorTileInfo,
  type VectorTileLayerOptions,
} from './vector/vector-tile-layer.js';
