/** Everything that `read` takes. */
import { quote, wrongType } from '@westerly/core/internal';
import { bytesOfBlob } from '../read/blob.js';
import type { ReadContext } from '../read/context.js';
import { FileSet, namedOnly, type SourceFile } from '../read/files.js';
import { enforce } from '../read/limits.js';
import type { Format } from '../read/options.js';
import { ReadError } from '../read/problems.js';
import { signatureOf } from '../read/signatures.js';
import { tidyText } from '../text/decode.js';
import { readSet } from './files.js';
import { readText } from './text.js';

/** A file's content. A string is the text itself, not a path. */
export type ReadInput = ArrayBufferView | ArrayBuffer | Blob | string;

/** GeoJSON, TopoJSON or Esri JSON, as `JSON.parse` gives it. */
export type ParsedJson =
  { readonly type: string } | { readonly features: readonly unknown[] } | Readonly<Record<string, unknown>>;

/** What `read` takes: a file or its address, files that belong together, or JSON that is already parsed. */
export type ReadSource =
  ReadInput | URL | Response | Iterable<ReadInput | URL | Response> | ParsedJson | readonly ParsedJson[];

const EXPECTED = 'a File or Blob, bytes, text, a URL, a Response, a list of files, or parsed GeoJSON';
const ADDRESS = /^((https?|file|ftp|s3|gs):\/\/|blob:|data:\w+\/|www\.)\S+$/i;
const PATH =
  /^[^\n,;<>{}"]+\.((geo|topo)?json|km[lz]|gpx|[ct]sv|wkt|txt|zip|gz|shp|gpkg|(geo)?parquet|tiff?|asc|nc|hgt|air)(\?\S*)?$|^\.{0,2}\/[\w-][^\s,;]*$/i;

/** Not `instanceof`, because a file dropped in another frame is no instance of this frame's classes. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Text from a user must never cause a request, so an address is fetched only when it is given as a `URL`. */
function refuseAddress(text: string): void {
  const line = text.length > 4096 ? '' : text.trim();
  if (!ADDRESS.test(line) && !PATH.test(line)) return;
  const advice = ADDRESS.test(line)
    ? 'read(new URL(address))'
    : 'read(new URL(path, location.href)), or in Node read(pathToFileURL(path))';
  throw new ReadError(
    'unsupported',
    `${quote(line)} looks like an address, but a string is taken as the file's content and is not fetched. Pass a URL: ${advice}.`,
  );
}

function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return tagOf(input) === 'ArrayBuffer' ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** `label` names the input in an error. */
async function toFile(
  input: unknown,
  label: string,
  context: ReadContext,
  name?: string,
): Promise<SourceFile> {
  if (typeof input === 'string') refuseAddress(input);
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : bytesOf(input);
  if (bytes) return { name: name ?? '', load: async () => bytes };
  const tag = tagOf(input);
  if (tag === 'URL') return (await import('./download.js')).fileOfUrl(input as URL, name, context);
  if (tag === 'Response')
    return (await import('./download.js')).fileOfResponse(input as Response, name, context);
  if (tag !== 'Blob' && tag !== 'File') throw wrongType(label, EXPECTED, input);
  const blob = input as Partial<File> & Blob;
  enforce(context.limits, 'bytes', blob.size);
  return {
    name: name ?? (blob.webkitRelativePath || blob.name) ?? '',
    load: () => bytesOfBlob(blob, context.options.signal),
  };
}

/** The extension of a part of a shapefile, from its content. Empty for anything else. */
function partExtension(bytes: Uint8Array): string {
  const start = signatureOf(bytes);
  // After the header, a .shp has the number of its first record, and a .shx the offset of that: 50 words.
  if (start.startsWith('\0\0\x27\x0a')) return bytes[103] === 50 ? '.shx' : '.shp';
  if (/^\W{0,3}(GEO[GD]|PROJ|COMP(D_|OUND)|BOUND|LOCAL_)CR?S\s*\[/.test(start)) return '.prj';
  if (bytes.length < 24 && /^[\w -]+\s*$/.test(start)) return '.cpg';
  return [0x03, 0x04, 0x30, 0x83, 0x8b].includes(bytes[0]) && bytes[2] <= 12 && bytes[3] <= 31 ? '.dbf' : '';
}

/** Bytes have no names, so the parts of a shapefile are known by their content. */
async function withNames(files: readonly SourceFile[]): Promise<readonly SourceFile[]> {
  const named: SourceFile[] = [];
  for (const file of files)
    named.push(file.name ? file : { ...file, name: partExtension(await file.load()) });
  const parts = named.filter((file, index) => file.name !== files[index].name).map(({ name }) => name);
  if (new Set(parts).size < parts.length)
    throw new ReadError(
      'ambiguous',
      'The list holds several shapefiles without names. Give each part as a File.',
    );
  return parts.includes('.shp') ? named : files;
}

async function readList(items: readonly unknown[], context: ReadContext): Promise<Format> {
  const name = items.length === 1 ? context.options.name : undefined;
  const files: SourceFile[] = [];
  for (const [index, item] of items.entries())
    files.push(await toFile(item, `input[${index}]`, context, name));
  return readSet(new FileSet(files.length > 1 ? await withNames(files) : files), context);
}

export async function readInput(input: ReadSource, context: ReadContext): Promise<Format> {
  const { name } = context.options;
  if (typeof input === 'string') {
    enforce(context.limits, 'textBytes', input.length);
    refuseAddress(input);
    return context.within(namedOnly(name), async () => readText(await tidyText(input, context), context));
  }
  const isList = typeof input === 'object' && input !== null && !bytesOf(input) && Symbol.iterator in input;
  const items = isList ? [...(input as Iterable<unknown>)] : [input];
  if (items.length === 0 || tagOf(items[0]) === 'Object') {
    const { readParsedJson } = await import('../json/json.js');
    return context.within(namedOnly(name), () => readParsedJson(items, context));
  }
  if (isList) return readList(items, context);
  return readSet(new FileSet([await toFile(input, 'input', context, name)]), context);
}
