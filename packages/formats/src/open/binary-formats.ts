/** The formats that are not text. Each reader is imported only when a file needs it. */
import type { ReadContext } from '../read/context.js';
import type { Format } from '../read/options.js';

/** Gives its results to the context. The files beside this one are reached through `context.file`. */
export type BinaryReader = (bytes: Uint8Array, context: ReadContext) => Promise<void>;

export interface Candidate {
  /** The first 32 bytes, as characters. */
  readonly start: string;
  /** In lower case, without its dot. */
  readonly extension: string;
  readonly bytes: Uint8Array;
}

export interface BinaryFormat {
  readonly format: Format;
  matches(file: Candidate): boolean;
  load(): Promise<BinaryReader>;
}

function startsWith(...signatures: string[]): BinaryFormat['matches'] {
  return ({ start }) => signatures.some((signature) => start.startsWith(signature));
}

export const BINARY_FORMATS: readonly BinaryFormat[] = [
  {
    format: 'shapefile',
    matches: startsWith('\0\0\x27\x0a'),
    load: async () => (await import('../shapefile/shapefile.js')).readShapefile,
  },
  {
    format: 'geopackage',
    matches: startsWith('SQLite format 3\0'),
    load: async () => (await import('../geopackage/geopackage.js')).readGeoPackage,
  },
  {
    format: 'geoparquet',
    matches: ({ start, extension }) =>
      start.startsWith('PAR1\x15') || (start.startsWith('PAR1') && extension.endsWith('parquet')),
    load: async () => (await import('../geoparquet/geoparquet.js')).readGeoParquet,
  },
  {
    format: 'geotiff',
    matches: startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    load: async () => (await import('../geotiff/geotiff.js')).readGeoTiff,
  },
  {
    format: 'image',
    matches: ({ start }) => /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4})/s.test(start),
    load: async () => (await import('../picture/image-file.js')).readImageFile,
  },
  {
    format: 'netcdf',
    matches: startsWith('CDF\x01', 'CDF\x02', 'CDF\x05', '\x89HDF'),
    load: async () => (await import('../netcdf/netcdf.js')).readNetcdf,
  },
  {
    format: 'hgt',
    matches: ({ extension }) => extension === 'hgt',
    load: async () => (await import('../raster/srtm.js')).readSrtm,
  },
];
