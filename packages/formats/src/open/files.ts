/** Sends each file to its reader, and opens archives on the way. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { extensionOf, OpenFile, withoutFolders, type FileSet } from '../read/files.js';
import { refuseForeignBytes, refuseForeignZip } from '../read/foreign.js';
import { enforce } from '../read/limits.js';
import type { Format } from '../read/options.js';
import { ReadError } from '../read/problems.js';
import { isGzip, isZip, signatureOf } from '../read/signatures.js';
import { decodeText } from '../text/decode.js';
import { BINARY_FORMATS } from './binary-formats.js';
import { dataFilesOf, missingPartner, strayTablesOf } from './roles.js';
import { readText } from './text.js';

/** Archives within one another. Portals wrap one in another; a zip that holds itself has no end. */
const DEEPEST_ARCHIVE = 4;

/** One document, with whatever it links to, as against a zip of files that each stand alone. */
function isKmz(set: FileSet, name: string): boolean {
  const extensions = dataFilesOf(set).map((file) => extensionOf(file.name));
  if (set.find('wpmz/waylines.wpml')) return true;
  if (!extensions.includes('kml')) return false;
  if (extensionOf(name) === 'kmz') return true;
  const onlyKml = extensions.every((extension) => /^(km[lz]|txt|xml)$/.test(extension));
  return extensions.length === 1 || (onlyKml && (extensionOf(name) !== 'zip' || !!set.find('doc.kml')));
}

async function readZip(bytes: Uint8Array, context: ReadContext, depth: number): Promise<Format> {
  if (depth >= DEEPEST_ARCHIVE)
    throw new ReadError('unsupported', `The file has over ${DEEPEST_ARCHIVE} archives one within another.`);
  const set = await (await import('../archive/zip.js')).openZip(bytes, context);
  refuseForeignZip(set.files.map(({ name }) => name));
  if (!isKmz(set, context.file.name)) return readSet(set, context, depth + 1);
  await (await import('../kml/kml.js')).readKmz(set, context);
  return 'kmz';
}

/** Reads `context.file`. `depth` counts the archives around it. */
async function readFile(context: ReadContext, depth: number): Promise<Format> {
  const { source, set, name } = context.file;
  set.opened.add(source);
  let bytes = await source.load();
  enforce(context.limits, 'bytes', bytes.length);
  if (isGzip(bytes)) bytes = await (await import('../archive/inflate.js')).gunzip(bytes, context);
  if (isGzip(bytes)) throw new ReadError('unsupported', 'The file was gzipped twice; unpack it first.');
  if (isZip(bytes)) return readZip(bytes, context, depth);

  const candidate = { start: signatureOf(bytes), extension: extensionOf(name), bytes };
  const partner = context.options.format ? undefined : missingPartner(name);
  if (partner) throw new ReadError('unsupported', partner);
  const binary = BINARY_FORMATS.find((format) => format.matches(candidate));
  if (binary) {
    const read = await binary.load();
    await read(bytes, context);
    return binary.format;
  }
  refuseForeignBytes(candidate.start, candidate.extension);
  context.stage(0.05);
  return readText(await decodeText(bytes, context), context);
}

function naming(name: string, error: ReadError): ReadError {
  return new ReadError(error.code, `${name}: ${error.message}`, { option: error.option, cause: error });
}

/**
 * Reads every file that holds data, and returns the format of the first. Of several, one that cannot be
 * read becomes a warning, as long as another can.
 */
export async function readSet(set: FileSet, context: ReadContext, depth = 0): Promise<Format> {
  const alone = depth === 0 && set.files.length === 1;
  const sources = alone ? set.files : [...dataFilesOf(set), ...strayTablesOf(set)];
  if (sources.length === 0) {
    const names = set.files.map(({ name }) => name);
    const advice = names.map(missingPartner).find(Boolean) ?? '';
    throw new ReadError('unsupported', `None of the files, ${quote(names)}, holds data. ${advice}`.trim());
  }
  if (sources.length === 1)
    return context.within(new OpenFile(sources[0], set), () => readFile(context, depth));

  const formats: Format[] = [];
  const failures: ReadError[] = [];
  for (const [index, source] of sources.entries()) {
    if (set.opened.has(source)) continue;
    try {
      const share = { index, count: sources.length };
      formats.push(await context.within(new OpenFile(source, set), () => readFile(context, depth), share));
    } catch (error) {
      if (!(error instanceof ReadError) || error.code === 'limit') throw error;
      failures.push(naming(withoutFolders(source.name) || `File ${index + 1}`, error));
    }
  }
  if (formats.length === 0) throw failures.find(({ code }) => code !== 'unsupported') ?? failures[0];
  for (const { message } of failures) context.warn('skipped', `A file was skipped. ${message}`);
  return formats[0];
}
