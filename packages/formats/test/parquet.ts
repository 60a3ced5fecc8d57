import { parquetWriteBuffer, type ColumnSource, type ParquetWriteOptions } from 'hyparquet-writer';

export function wkbPoint(x: number, y: number): Uint8Array {
  return Uint8Array.of(1, 1, 0, 0, 0, ...new Uint8Array(Float64Array.of(x, y).buffer));
}

/** A GeoParquet file. `details` describes its column of geometry. */
export function parquetOf(
  geometries: unknown[],
  details: object = {},
  columns: ColumnSource[] = [],
  options: Partial<ParquetWriteOptions> = {},
): Uint8Array {
  const geo = {
    version: '1.1.0',
    primary_column: 'geometry',
    columns: { geometry: { encoding: 'WKB', ...details } },
  };
  const geometry: ColumnSource = {
    name: 'geometry',
    data: geometries,
    ...(!options.schema && { type: 'BYTE_ARRAY' }),
  };
  const kvMetadata = [{ key: 'geo', value: JSON.stringify(geo) }];
  return new Uint8Array(parquetWriteBuffer({ columnData: [geometry, ...columns], kvMetadata, ...options }));
}
