/** The values of a Parquet file's columns, one row group at a time, within the read's limits. */
import {
  parquetRead,
  parquetSchema,
  type Compressors,
  type FileMetaData,
  type ParquetParsers,
  type RowGroup,
} from 'hyparquet';
import type { ReadContext } from '../read/context.js';
import { blameFile, ReadError } from '../read/problems.js';
import { checkPages } from './pages.js';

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
  for (const { meta_data: chunk } of group.columns) {
    if (!chunk) throw new ReadError('malformed', `${damage}: a column has no description.`);
    const pages = checkPages(bytes, chunk, schema, compressors, context);
    while (!(await blameFile(damage, () => pages.next())).done) await context.pause();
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
    await blameFile(damage, async () => {
      await parquetRead({
        file,
        metadata: alone,
        columns: [name],
        compressors,
        parsers: PARSERS,
        utf8: false,
        onComplete: (rows) => rows.forEach(([value]) => values.push(value)),
      });
      if (values.length !== Number(group.num_rows)) throw new Error(`the column ${name} lacks rows`);
    });
    columns.push(values);
    await context.pause();
  }
  return columns;
}
