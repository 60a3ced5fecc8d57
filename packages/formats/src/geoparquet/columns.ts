/** The values of a Parquet file's columns, one row group at a time, within the read's limits. */
import {
  parquetRead,
  parquetSchema,
  type ColumnMetaData,
  type Compressors,
  type FileMetaData,
  type ParquetParsers,
  type RowGroup,
  type SchemaTree,
} from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { getTreePath, isFlatColumn } from 'hyparquet/src/schema.js';
import type { ReadContext } from '../read/context.js';
import { blameFile, ReadError } from '../read/problems.js';
import { checkPages, chunkBytes, readerOf } from './pages.js';

function isoTime(milliseconds: bigint | number): string | null {
  const date = new Date(Number(milliseconds));
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

/** Times become text, as in the other formats. Geometry stays WKB, for the one decoder that knows Z, M and curves. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: isoTime,
  timestampFromMicroseconds: (microseconds) => isoTime(microseconds / 1000n),
  timestampFromNanoseconds: (nanoseconds) => isoTime(nanoseconds / 1000000n),
  dateFromDays: (days) => isoTime(days * 864e5)?.split('T')[0],
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
};

/** Snappy is the usual codec, and comes with the reader. The others are loaded for the files that use them. */
async function compressorsFor({ columns }: RowGroup): Promise<Compressors> {
  const codecs = new Set(columns.map(({ meta_data: chunk }) => chunk?.codec));
  if (codecs.has('LZO'))
    throw new ReadError(
      'unsupported',
      'The Parquet file is compressed with LZO. Write it again with Snappy or ZSTD.',
    );
  const isPlain = [...codecs].every((codec) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED');
  return isPlain ? {} : (await import('hyparquet-compressors')).compressors;
}

/** Values that are added to a list between pauses. */
const VALUES_PER_STEP = 2000;

/** Text that is decoded when it is first wanted. A page may hold 100,000, which take as many microseconds. */
class PendingText {
  readonly #bytes: Uint8Array;
  #text: string | undefined;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get text(): string {
    return (this.#text ??= DEFAULT_PARSERS.stringFromBytes(this.#bytes));
  }
}

/** Adds a flat column's values to a list, and yields often. The library would take them all in one task. */
function* decodePages(
  bytes: Uint8Array,
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
  compressors: Compressors,
  values: unknown[],
): Generator<void> {
  const decoder = {
    ...chunk,
    pathInSchema: chunk.path_in_schema,
    element: schemaPath[schemaPath.length - 1].element,
    schemaPath,
    compressors,
    parsers: {
      ...DEFAULT_PARSERS,
      ...PARSERS,
      stringFromBytes: (text: Uint8Array) => text && new PendingText(text),
    },
    utf8: false,
  };
  const reader = readerOf(chunkBytes(bytes, chunk));
  let dictionary: ReturnType<typeof convert> | undefined;
  while (reader.offset < reader.view.byteLength - 1) {
    const header = parquetHeader(reader);
    const { data = [] } = readPage(reader, header, decoder, dictionary, undefined, 0);
    yield;
    if (header.type === 'DICTIONARY_PAGE') {
      dictionary = convert(data, decoder);
      continue;
    }
    for (const value of data) {
      values.push(value instanceof PendingText ? value.text : value);
      if (values.length % VALUES_PER_STEP === 0) yield;
    }
  }
}

/** For each name, its value in every row of the group. */
export async function readColumns(
  bytes: Uint8Array,
  metadata: FileMetaData,
  group: RowGroup,
  names: readonly string[],
  context: ReadContext,
): Promise<unknown[][]> {
  const damage = 'The Parquet file is damaged';
  const compressors = await compressorsFor(group);
  const schema = parquetSchema(metadata);
  const run = async (pages: Generator<void>): Promise<void> => {
    while (!(await blameFile(damage, () => pages.next())).done) await context.pause();
  };
  for (const { meta_data: chunk } of group.columns) {
    if (!chunk) throw new ReadError('malformed', `${damage}: a column has no description.`);
    await run(checkPages(bytes, chunk, schema, compressors, context));
  }
  const file = {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
  // As if the file had this group alone, so that the library does not plan for all the others each time.
  const alone = { ...metadata, num_rows: group.num_rows, row_groups: [group] };
  const columns: unknown[][] = [];
  for (const name of names) {
    const values: unknown[] = [];
    const chunk = group.columns.find((each) => each.meta_data?.path_in_schema[0] === name)?.meta_data;
    const path = chunk && getTreePath(schema, chunk.path_in_schema);
    if (chunk && path && isFlatColumn(path)) await run(decodePages(bytes, chunk, path, compressors, values));
    else {
      const options = { file, metadata: alone, columns: [name], compressors, parsers: PARSERS, utf8: false };
      await blameFile(damage, () =>
        parquetRead({ ...options, onComplete: (rows) => rows.forEach(([value]) => values.push(value)) }),
      );
    }
    if (values.length !== Number(group.num_rows))
      throw new ReadError('malformed', `${damage}: the column ${name} lacks rows`);
    columns.push(values);
    await context.pause();
  }
  return columns;
}
