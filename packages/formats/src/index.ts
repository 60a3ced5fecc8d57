export type { ParsedJson } from './open/inputs.js';
export type { ReadInput, ReadSource } from './read-features.js';
export { read, type ReadOptions, type ReadResult } from './read.js';
export type { Limits as ReadLimits } from './read/limits.js';
export type { ColumnRole, Format, GridFile, LinkFetcher } from './read/options.js';
export {
  ReadError,
  type FeatureReference,
  type ReadErrorCode,
  type ReadErrorOption,
  type ReadWarning,
  type WarningCode,
} from './read/problems.js';
export { loadGeoid } from './geoid/geoid.js';
export type { GridSeries } from './read/series.js';

export { write, type BytesResult, type TextFormat, type TextResult } from './write.js';
export { encodeGeoTiff, type GeoRaster } from './write/encode-geotiff.js';
export type { WriteOptions } from './write/options.js';
export type { WriteWarning } from './write/report.js';

export type { SceneKind, SceneKinds } from './scene/kinds.js';
export {
  restoreScene,
  type RestoredScene,
  type RestoreSceneOptions,
  type SavedWindow,
} from './scene/restore-scene.js';
export { saveScene, type SaveSceneOptions } from './scene/save-scene.js';
