import { ReadError } from './problems.js';

export type Container = 'zip' | 'gzip' | 'tiff';
export type Syntax = 'json' | 'xml' | 'csv' | 'wkt' | 'openair' | 'esriAscii';

/** Characters in which a text format shows itself, long comment headers allowed for. */
const HEAD = 1 << 18;

const CONTAINERS: readonly (readonly [signature: string, Container])[] = [
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['\x1f\x8b', 'gzip'],
  ['II*\0', 'tiff'],
  ['MM\0*', 'tiff'],
  ['II+\0', 'tiff'],
  ['MM\0+', 'tiff'],
];

const FOREIGN: readonly (readonly [signature: string, description: string])[] = [
  ['\0\0\x27\x0a', 'a shapefile; convert it to GeoJSON'],
  ['SQLite format', 'a GeoPackage or another SQLite database; convert it to GeoJSON'],
  ['fgb\x03', 'FlatGeobuf; convert it to GeoJSON'],
  ['PAR1', 'Parquet; convert it to GeoJSON'],
  ['\xd0\xcf\x11\xe0', 'an Office document; save it as CSV'],
  ['CDF\x01', 'NetCDF; convert it to GeoTIFF'],
  ['CDF\x02', 'NetCDF; convert it to GeoTIFF'],
  ['\x89HDF', 'HDF or NetCDF; convert it to GeoTIFF'],
  ['\x89PNG', 'a PNG image, which has no coordinates'],
  ['\xff\xd8\xff', 'a JPEG image, which has no coordinates'],
  ['%PDF', 'a PDF document'],
];

const EXTENSIONS: ReadonlyMap<string, Syntax> = new Map([
  ['geojson', 'json'],
  ['topojson', 'json'],
  ['json', 'json'],
  ['kml', 'xml'],
  ['gpx', 'xml'],
  ['wkt', 'wkt'],
  ['air', 'openair'],
  ['openair', 'openair'],
]);

export const WKT_START =
  /^(SRID ?= ?\d+ ?; ?)?((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|TRIANGLE|TIN|POLYHEDRALSURFACE)\s{0,9}(ZM|Z|M)?\s{0,9}(\(|EMPTY)/i;

/** The first bytes as characters, to compare with a signature. */
export function signatureOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 16));
}

/** Undefined for what may be text. Throws for binary formats that people bring but that are not read. */
export function detectContainer(bytes: Uint8Array): Container | undefined {
  const start = signatureOf(bytes);
  const foreign = FOREIGN.find(([signature]) => start.startsWith(signature));
  if (foreign) throw new ReadError('unsupported', `The file is ${foreign[1]}.`);
  return CONTAINERS.find(([signature]) => start.startsWith(signature))?.[1];
}

/** A table is what remains, since it has no mark of its own. */
export function detectSyntax(text: string, name = ''): Syntax {
  const start = text.search(/\S/);
  if (start < 0) throw new ReadError('malformed', 'The file is empty.');
  const head = text.slice(start, start + HEAD);
  // eslint-disable-next-line no-control-regex -- a record separator starts each item of a GeoJSON sequence
  if (/^(\x1e|\{|\[\s*[[{\]]|\/[/*][^{]*\{\s*")/.test(head)) return 'json';
  if (/^<[?!a-z_]/i.test(head)) return 'xml';
  if (/^[ \t]*ncols[ \t=:]+\d/im.test(head) && /^[ \t]*nrows[ \t=:]/im.test(head)) return 'esriAscii';
  if (/^[ \t]*AC[ \t]/im.test(head) && /^[ \t]*(D[PABCY][ \t]+[\d.NS]|A[LH][ \t])/im.test(head))
    return 'openair';
  if (WKT_START.test(head)) return 'wkt';
  return EXTENSIONS.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase()) ?? 'csv';
}
