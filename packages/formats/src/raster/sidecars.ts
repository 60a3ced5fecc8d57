/** What the files beside a raster say of it: a world file, a .prj, or GDAL's and Esri's .aux.xml. */
import { resolveCrs, type Crs } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import { extensionOf } from '../read/files.js';
import { ReadError } from '../read/problems.js';
import { defined } from '../read/records.js';
import { parseDecimal } from '../text/numbers.js';
import type { Affine } from './raster.js';

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

/** The text of the first element of that name. The file's form is fixed, and needs no XML parser. */
function elementOf(xml: string | undefined, name: string): string | undefined {
  const text = new RegExp(`<${name}(?: [^<>]{0,200})?>([^<]*)`).exec(xml ?? '')?.[1];
  return (
    text?.replace(/&(quot|apos|lt|gt|amp);/g, (_, entity: string) => ENTITIES[entity]).trim() || undefined
  );
}

function sixNumbers(text: string, separator: RegExp, what: string): number[] {
  const numbers = text.split(separator, 6).map((word) => parseDecimal(word.trim()));
  if (numbers.length < 6 || numbers.some(Number.isNaN))
    throw new ReadError('malformed', `The ${what} should start with six numbers, and does not.`);
  return numbers;
}

/** For `chooseCrs`. Undefined if no sidecar states a system. */
export async function sidecarCrs(context: ReadContext): Promise<(() => Promise<Crs>) | undefined> {
  let text = await context.file.siblingText('prj');
  if (!text) {
    const auxiliary = await context.file.siblingText('aux.xml');
    text = elementOf(auxiliary, 'SRS') ?? elementOf(auxiliary, 'WKT');
  }
  return text ? () => resolveCrs(text, context) : undefined;
}

/** `usual` is the extension of the file's format, for a file that has another or none. */
export async function sidecarTransform(usual: string, context: ReadContext): Promise<Affine | undefined> {
  const extensions = [extensionOf(context.file.name) || usual, usual];
  const names = extensions.flatMap((extension) => [`${extension[0]}${extension.at(-1)}w`, `${extension}w`]);
  const world = await context.file.siblingText(...new Set(names), 'wld');
  if (world) {
    const [a, d, b, e, c, f] = sixNumbers(world, /\s+/, 'world file');
    return [a, b, c, d, e, f];
  }
  return auxiliaryTransform(await context.file.siblingText('aux.xml'));
}

/** The .aux.xml that came with the raster, or the empty string. No server is asked. */
export async function auxiliaryOf({ file }: ReadContext): Promise<string> {
  return (file.hasSibling('aux.xml') && (await file.siblingText('aux.xml'))) || '';
}

export function auxiliaryTransform(auxiliary: string | undefined): Affine | undefined {
  const stated = elementOf(auxiliary, 'GeoTransform');
  if (!stated) return undefined;
  // This one starts at the first cell's corner.
  const [c, a, b, f, d, e] = sixNumbers(stated, /,/, 'GeoTransform in the .aux.xml');
  return [a, b, c + (a + b) / 2, d, e, f + (d + e) / 2];
}

export function auxiliarySystem(auxiliary: string): string | undefined {
  return elementOf(auxiliary, 'SRS');
}

export interface AuxiliaryBand {
  readonly nodata?: number;
  readonly scale?: number;
  readonly offset?: number;
  readonly unit?: string;
  readonly thematic?: true;
}

/** Only what is stated. `band` is counted from 0. */
export function auxiliaryBand(auxiliary: string, band: number): AuxiliaryBand {
  const xml = auxiliary.split('<PAMRasterBand').find((part) => part.startsWith(` band="${band + 1}"`));
  const [nodata, scale, offset] = ['NoDataValue', 'Scale', 'Offset']
    .map((name) => parseDecimal(elementOf(xml, name)))
    .map((value) => (Number.isNaN(value) ? undefined : value));
  const thematic = /<CategoryNames|[">]thematic[<"]/.test(auxiliary) || undefined;
  return defined({ nodata, scale, offset, unit: elementOf(xml, 'UnitType'), thematic });
}
