/**
 * Checks a column's pages before the library decodes them. It allocates whatever a page asks for, and a
 * damaged run length can keep it in a loop for ever.
 */
import type { ColumnMetaData, Compressors, SchemaTree } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getTreePath } from 'hyparquet/src/schema.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';

type PageHeader = ReturnType<typeof parquetHeader>;

/** Values by which writers pad a page's last run. */
const PADDING = 1 << 12;

/** Damage can leave a field of a header out, or give it another type. */
const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

export function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** Runs of up to `count` values in all, each run one repeated value or groups of eight packed ones. */
function checkRuns(bytes: Uint8Array, bits: number, count: number): void {
  const reader = readerOf(bytes);
  for (let seen = 0; seen < count && reader.offset < bytes.length;) {
    const header = readVarInt(reader);
    const isPacked = header % 2 === 1;
    const length = isPacked ? 8 * (header >> 1) : header >> 1;
    seen += length;
    if (header < 0 || seen > count + PADDING) throw new Error('a run is longer than its page');
    // The library reads one byte even of an empty packed run.
    reader.offset += isPacked ? Math.max((length * bits) / 8, 1) : Math.ceil(bits / 8);
  }
}

/** `levelBits` holds the widths of the repetition and definition levels, which come before the values. */
function checkDataPage(
  stored: Uint8Array,
  header: PageHeader,
  levelBits: readonly number[],
  isBoolean: boolean,
  unpack: (bytes: Uint8Array, size: number) => Uint8Array,
): void {
  const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size } = header;
  const details = header.type === 'DATA_PAGE' ? first : second;
  const counts = second
    ? [second.num_nulls, second.repetition_levels_byte_length, second.definition_levels_byte_length]
    : [];
  if (!details || !counts.every(isCount)) throw new Error("a page's header is broken");
  const isFirst = details === first;
  const lengths = [second?.repetition_levels_byte_length ?? 0, second?.definition_levels_byte_length ?? 0];
  let rest = isFirst ? unpack(stored, size) : stored;
  for (const [index, bits] of levelBits.entries()) {
    const prefix = isFirst && bits > 0 ? 4 : 0;
    const length = prefix > 0 ? readerOf(rest).view.getUint32(0, true) : isFirst ? 0 : lengths[index];
    if (prefix + length > rest.length) throw new Error('its levels are longer than their page');
    // As in the library, runs are followed past their stated length.
    if (bits > 0) checkRuns(rest.subarray(prefix), bits, details.num_values);
    rest = rest.subarray(prefix + length);
  }
  if (!/^RLE$|_DICTIONARY$/.test(details.encoding)) return;
  if (!isFirst && second?.is_compressed && size > lengths[0] + lengths[1])
    rest = unpack(rest, size - lengths[0] - lengths[1]);
  // Booleans come after their length, and indices into a dictionary after their width.
  if (isFirst ? isBoolean : details.encoding === 'RLE') checkRuns(rest.subarray(4), 1, details.num_values);
  else if (!isFirst || rest[0] > 0) checkRuns(rest.subarray(1), rest[0], details.num_values);
}

export function chunkBytes(file: Uint8Array, chunk: ColumnMetaData): Uint8Array {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = start + Number(chunk.total_compressed_size);
  if (!(start > 0 && end >= start && end <= file.length)) throw new Error('a column lies outside the file');
  return file.subarray(start, end);
}

/** Yields after each page. */
export function* checkPages(
  file: Uint8Array,
  chunk: ColumnMetaData,
  schema: SchemaTree,
  compressors: Compressors,
  context: ReadContext,
): Generator<void> {
  const bytes = chunkBytes(file, chunk);
  const path = getTreePath(schema, chunk.path_in_schema);
  const levelBits = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map(
    (level) => 32 - Math.clz32(level),
  );
  const unpack = (packed: Uint8Array, size: number): Uint8Array =>
    decompressPage(packed, size, chunk.codec, compressors);
  const reader = readerOf(bytes);
  let values = 0;
  while (reader.offset < bytes.length - 1) {
    const header = parquetHeader(reader);
    const { compressed_page_size: storedSize, uncompressed_page_size: size } = header;
    const isDictionary = header.type === 'DICTIONARY_PAGE';
    const details = isDictionary
      ? header.dictionary_page_header
      : header.type === 'DATA_PAGE'
        ? header.data_page_header
        : header.data_page_header_v2;
    const count = details?.num_values ?? NaN;
    if (![storedSize, size, count].every(isCount)) throw new Error('a page has no size');
    if (!isDictionary) values += count;
    if (values > Number(chunk.num_values) || (isDictionary && count > 8 * size))
      throw new Error('a column has more values than it states');
    enforce(context.limits, 'positions', Math.max(values, count));
    if (chunk.codec !== 'UNCOMPRESSED') context.spend('unzippedBytes', size);
    if (!isDictionary)
      checkDataPage(
        bytes.subarray(reader.offset, reader.offset + storedSize),
        header,
        levelBits,
        path.at(-1)?.element.type === 'BOOLEAN',
        unpack,
      );
    reader.offset += storedSize;
    yield;
  }
}
