/** A zip archive's directory, read here because fflate unzips only all at once, without pauses or checksums. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { FileSet } from '../read/files.js';
import { blameFile, ReadError } from '../read/problems.js';
import { inflate } from './inflate.js';

interface ZipEntry {
  readonly name: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly compressedSize: number;
  /** Of the entry's own header. */
  readonly offset: number;
}

// Signatures and field offsets are from PKWARE's APPNOTE, section 4.3.
const [END, ZIP64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

async function crc32(bytes: Uint8Array, context: ReadContext): Promise<number> {
  let crc = -1;
  for (let i = 0; i < bytes.length;) {
    for (const end = Math.min(i + (1 << 20), bytes.length); i < end; i++) {
      crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
    }
    await context.pause();
  }
  return ~crc >>> 0;
}

function decodeName(bytes: Uint8Array): string {
  const name = new TextDecoder().decode(bytes);
  return (name.includes('\ufffd') ? new TextDecoder('windows-1252').decode(bytes) : name).replaceAll(
    '\\',
    '/',
  );
}

function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  for (; end < 0 || long(end) !== END; end--) {
    if (end <= Math.max(bytes.length - 22 - 0xffff, 0))
      throw new Error('it has no directory, so it may be cut short');
  }
  const zip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR ? huge(end - 12) : undefined;
  const count = zip64 === undefined ? short(end + 10) : huge(zip64 + 32);
  let at = zip64 === undefined ? long(end + 16) : huge(zip64 + 48);

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (long(at) !== DIRECTORY_ENTRY) throw new Error('its directory is broken');
    const nameEnd = at + 46 + short(at + 28);
    const extrasEnd = nameEnd + short(at + 30);
    let extra = nameEnd;
    while (extra < extrasEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    let field = extra - 4;
    const [size, compressedSize, offset] = [long(at + 24), long(at + 20), long(at + 42)].map((value) =>
      value === IN_ZIP64 ? huge((field += 8)) : value,
    );
    const name = decodeName(bytes.subarray(at + 46, nameEnd));
    const [encrypted, method, checksum] = [(short(at + 8) & 1) === 1, short(at + 10), long(at + 16)];
    entries.push({ name, encrypted, method, checksum, size, compressedSize, offset });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

async function extract(archive: Uint8Array, entry: ZipEntry, context: ReadContext): Promise<Uint8Array> {
  const { name, method, offset, size } = entry;
  if (entry.encrypted) throw new ReadError('unsupported', `${quote(name)} in the archive needs a password.`);
  if (method !== STORED && method !== DEFLATED) {
    throw new ReadError(
      'unsupported',
      `${quote(name)} is compressed with zip method ${method}, not Deflate.`,
    );
  }
  context.spend('unzippedBytes', size);
  const short = (at: number): number => archive[at] | (archive[at + 1] << 8);
  const start = offset + 30 + short(offset + 26) + short(offset + 28);
  const stored = archive.subarray(start, start + entry.compressedSize);
  // A stored entry is copied, so that an image does not keep the whole archive in memory.
  const bytes = method === STORED ? stored.slice(0, size) : await inflate(stored, size, context);
  if (bytes.length !== size || (await crc32(bytes, context)) !== entry.checksum) {
    throw new ReadError('malformed', `${quote(name)} in the archive is damaged: its checksum is wrong.`);
  }
  return bytes;
}

/** The archive's files, without the shadows that macOS adds. Each is unzipped when it is loaded. */
export async function openZip(bytes: Uint8Array, context: ReadContext): Promise<FileSet> {
  const entries = await blameFile('The zip archive is damaged', () => readDirectory(bytes));
  return new FileSet(
    entries
      .filter(({ name }) => !/\/$|^__MACOSX\/|(^|\/)\._/.test(name))
      .map((entry) => ({ name: entry.name, load: () => extract(bytes, entry, context) })),
  );
}
