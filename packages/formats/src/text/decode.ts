/** The one place where bytes become text. Readers see no byte-order mark, and only `\n` between lines. */
import type { ReadContext } from '../read/context.js';
import { signatureOf } from '../read/signatures.js';
import { enforce } from '../read/limits.js';
import { DOS_ENCODING } from '../read/options.js';
import { ReadError } from '../read/problems.js';
import { lineFinder } from './lines.js';
import { LongText, type Text } from './long-text.js';

/** Bytes or characters between pauses. A multiple of 4, so that no UTF-32 unit is cut. */
const CHUNK = 1 << 16;

/** UTF-32 first: its little-endian mark starts with UTF-16's. */
const MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** These formats are mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) >= head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A declaration that can be read byte by byte rules out UTF-16, whatever it says. */
function declaredCodePage(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 300));
  const label = /<\?xml[^>]*encoding\s*=\s*["']\s*([\w.:-]+)/i.exec(head)?.[1];
  if (label === undefined) return undefined;
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith('utf') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function decodeUtf32(chunk: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
  return Array.from({ length: Math.ceil(chunk.length / 4) }, (_, index) =>
    String.fromCodePoint(view.getUint32(index * 4, littleEndian)),
  ).join('');
}

/** The text in pieces. Undefined when the bytes are not valid in that encoding. */
async function decodeAs(
  bytes: Uint8Array,
  encoding: string,
  context: ReadContext,
  fatal = true,
): Promise<string[] | undefined> {
  const decoder: { decode(bytes: Uint8Array, options: { stream: boolean }): string } | undefined =
    DOS_ENCODING.test(encoding)
      ? { decode: (await import('./dos-code-pages.js')).dosDecoder(encoding) }
      : encoding.startsWith('utf-32')
        ? undefined
        : new TextDecoder(encoding, { fatal });
  const pieces: string[] = [];
  // The last chunk is empty and ends the stream. Outside a stream, Node takes Windows-1252 for Latin-1.
  for (let start = 0; start < bytes.length + CHUNK; start += CHUNK) {
    const chunk = bytes.subarray(start, start + CHUNK);
    try {
      pieces.push(
        decoder?.decode(chunk, { stream: chunk.length > 0 }) ?? decodeUtf32(chunk, encoding === 'utf-32le'),
      );
    } catch {
      return undefined;
    }
    await context.pause(start / bytes.length);
  }
  return pieces;
}

/** UTF-8 with a few stray bytes, as pasting or cutting leaves. Undefined if most of its accents are invalid. */
async function decodeDamagedUtf8(bytes: Uint8Array, context: ReadContext): Promise<string[] | undefined> {
  const pieces = (await decodeAs(bytes, 'utf-8', context, false)) ?? [];
  let balance = 0;
  for (const piece of pieces) {
    for (let i = 0; i < piece.length; i++) {
      const code = piece.charCodeAt(i);
      if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
    }
    await context.pause();
  }
  if (balance < 0) return undefined;
  const text = new LongText(pieces);
  const line = lineFinder(text)(text.indexOf('\ufffd'));
  context.warnOnce(
    'assumed',
    `The text was read as UTF-8, but has stray bytes from line ${line}, shown as \ufffd. If it is not UTF-8, set the encoding option.`,
  );
  return pieces;
}

async function decodeUnmarked(bytes: Uint8Array, context: ReadContext): Promise<string[]> {
  // Text in a code page is almost never valid UTF-8, and editors leave stale declarations behind.
  const utf8 = await decodeAs(bytes, 'utf-8', context);
  if (utf8 !== undefined) return utf8;
  const declared = declaredCodePage(bytes);
  const asDeclared = declared && (await decodeAs(bytes, declared, context));
  if (asDeclared) return asDeclared;
  context.guessedText = bytes.subarray(0, CHUNK);
  const patched = await decodeDamagedUtf8(bytes, context);
  if (patched !== undefined) return patched;
  const pieces = (await decodeAs(bytes, 'windows-1252', context, false)) ?? [];
  let at = 0;
  while (bytes[at] < 0x80) if (++at % CHUNK === 0) await context.pause();
  const example = new LongText(pieces).slice(Math.max(at - 12, 0), at + 12).replace(/\s+/g, ' ');
  context.warnOnce(
    'assumed',
    `The text is not UTF-8 and was read as Windows-1252. If "${example}" looks wrong, set the encoding option.`,
  );
  return pieces;
}

/** Drops the marks and padding that editors leave at either end. */
function trimEnds(given: readonly string[]): string[] {
  const pieces = given.filter((piece) => piece !== '');
  for (let last = pieces.pop(); last !== undefined; last = pieces.pop()) {
    let end = last.length;
    while (end > 0 && '\0\x1a'.includes(last[end - 1])) end--;
    if (end === 0) continue;
    pieces.push(last.slice(0, end));
    pieces[0] = pieces[0].replace(/^\ufeff+/, '');
    break;
  }
  if (!pieces[0]?.startsWith('```')) return pieces;
  // Text copied from Markdown comes in a fence. The line break stays, so that lines keep their numbers.
  return [pieces.join('').replace(/^.*/, '').trimEnd().replace(/```$/, '')];
}

async function tidyPieces(given: readonly string[], context: ReadContext): Promise<Text> {
  const pieces = trimEnds(given);
  const head = pieces[0]?.slice(0, 1024) ?? '';
  // eslint-disable-next-line no-control-regex -- fixed-width exports pad with NUL, but use no other control codes
  if (head.includes('\0') && /[\x01-\x08\x0e-\x19]/.test(head)) {
    throw new ReadError(
      'unsupported',
      'The file is binary, and is in no known format. GDAL may convert it, with ogr2ogr or gdal_translate.',
    );
  }
  let afterReturn = false;
  for (const [index, piece] of pieces.entries()) {
    const rest = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    const isTidy = !rest.includes('\r') && !rest.includes('\0');
    pieces[index] = isTidy ? rest : rest.split(/\r\n?/).join('\n').replaceAll('\0', '');
    await context.pause();
  }
  return new LongText(pieces);
}

/** Evens out line ends, and trims what is no part of the text. */
export function tidyText(text: string, context: ReadContext): Promise<Text> {
  const count = Math.ceil(text.length / CHUNK);
  return tidyPieces(
    Array.from({ length: count }, (_, i) => text.slice(i * CHUNK, (i + 1) * CHUNK)),
    context,
  );
}

/** A byte-order mark decides, then the `encoding` option, then the content. */
export async function decodeText(bytes: Uint8Array, context: ReadContext): Promise<Text> {
  enforce(context.limits, 'textBytes', bytes.length);
  const start = signatureOf(bytes);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? context.options.encoding ?? unmarkedUtf16(bytes);
  // Tools add UTF-8's mark to whatever they save, so the bytes after it are still examined.
  const content = marked === 'utf-8' ? bytes.subarray(3) : bytes;
  const pieces = await (encoding && marked !== 'utf-8'
    ? decodeAs(bytes, encoding, context)
    : decodeUnmarked(content, context));
  if (pieces !== undefined) return tidyPieces(pieces, context);
  throw marked
    ? new ReadError('encoding', `The file is marked as ${marked}, but holds bytes that are not.`)
    : new ReadError(
        'encoding',
        `The text is not valid ${encoding}; set the encoding option to the right one.`,
        {
          option: 'encoding',
        },
      );
}
