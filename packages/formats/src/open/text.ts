/** Tells the text formats apart. Each reader is imported only when a file needs it. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { extensionOf } from '../read/files.js';
import { refuseForeignText, refuseForeignXml } from '../read/foreign.js';
import type { Format, ReadOptions } from '../read/options.js';
import { ReadError } from '../read/problems.js';
import { looksLikeScene, WKT_START } from '../read/signatures.js';
import type { Text } from '../text/long-text.js';

type Syntax = 'json' | 'xml' | 'csv' | 'wkt' | 'openair' | 'esriAscii';

/** Characters in which a text format shows itself, long comment headers allowed for. */
const HEAD = 1 << 18;

const SYNTAXES: Record<NonNullable<ReadOptions['format']>, Syntax> = {
  geojson: 'json',
  topojson: 'json',
  esriJson: 'json',
  kml: 'xml',
  gpx: 'xml',
  csv: 'csv',
  wkt: 'wkt',
  openair: 'openair',
  esriAscii: 'esriAscii',
};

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

/** The start of the text, after any blanks. */
function headOf(text: Text): string {
  for (let from = 0; from < text.length; from += HEAD) {
    const blanks = text.slice(from, from + HEAD).search(/\S/);
    if (blanks >= 0) return text.slice(from + blanks, from + blanks + HEAD);
  }
  throw new ReadError('malformed', 'The file is empty.');
}

/** A table is what remains, since it has no mark of its own. */
function detectSyntax(head: string, name: string): Syntax {
  // eslint-disable-next-line no-control-regex -- a record separator starts each item of a GeoJSON sequence
  if (/^(\x1e|\{|\[\s*[[{\]]|\/[/*][^{]*\{\s*")/.test(head)) return 'json';
  if (WKT_START.test(head)) return 'wkt';
  if (/^<[?!a-z_]/i.test(head)) return 'xml';
  if (/^[ \t]*ncols[ \t=:]+\d/im.test(head) && /^[ \t]*nrows[ \t=:]/im.test(head)) return 'esriAscii';
  if (/^[ \t]*AC[ \t]/im.test(head) && /^[ \t]*(D[PABCY][ \t]+[\d.NS]|A[LH][ \t])/im.test(head))
    return 'openair';
  return EXTENSIONS.get(extensionOf(name)) ?? 'csv';
}

async function readXml(text: Text, context: ReadContext): Promise<Format> {
  const root = (await import('../xml/parse.js')).rootName(text);
  const format = context.options.format ?? root;
  if (format === 'gpx') {
    await (await import('../gpx/gpx.js')).readGpx(text, context);
    return 'gpx';
  }
  if (['kml', 'document', 'folder', 'placemark', 'groundoverlay'].includes(format)) {
    await (await import('../kml/kml.js')).readKml(text, context);
    return 'kml';
  }
  if (root === '') throw new ReadError('malformed', 'The file should be XML, but has no elements.');
  refuseForeignXml(root);
  throw new ReadError('unsupported', `The file is XML with the root ${quote(root)}, not KML or GPX.`);
}

export async function readText(text: Text, context: ReadContext): Promise<Format> {
  const head = headOf(text);
  if (looksLikeScene(head))
    throw new ReadError('unsupported', 'The file is a saved scene; open it with restoreScene.');
  const { format, columns } = context.options;
  const detected = detectSyntax(head, context.file.name);
  const syntax = format ? SYNTAXES[format] : detected;
  if (syntax === 'json') return (await import('../json/json.js')).readJson(text, context);
  if (syntax === 'xml') return readXml(text, context);
  if (syntax === 'csv' && !format && !columns) refuseForeignText(head);
  if (syntax === 'csv') await (await import('../table/csv.js')).readCsv(text, context);
  else if (syntax === 'wkt') await (await import('../table/wkt-file.js')).readWkt(text, context);
  else if (syntax === 'openair') await (await import('../openair/openair.js')).readOpenAir(text, context);
  else await (await import('../raster/esri-ascii.js')).readEsriAscii(text, context);
  return syntax;
}
