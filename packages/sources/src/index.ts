export type { RequestOptions, SourceAddress, SourceRequest } from './net/options.js';
export { SourceError, type SourceErrorCode } from './net/source-error.js';
export type { TileOptions } from './tiles/tile-source.js';
