import { quote } from '@westerly/core/internal';
import { parquetMetadata, parquetSchema, type FileMetaData, type SchemaTree } from 'hyparquet';
import { chooseCrs, resolveCrs, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import type { RawGeometry } from '../geometry/curves.js';
import { FeatureBuilder, type Placement } from '../geometry/feature-builder.js';
import { degreesOrAsk, type Bounds } from '../geometry/unstated-crs.js';
import { parseWkb } from '../geometry/wkb.js';
import { addGeometry, nameIn } from '../json/geojson.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError, Unusable } from '../read/problems.js';
import { isRecord, setProperty } from '../read/records.js';
import { exactInteger } from '../text/identifiers.js';
import { readColumns } from './columns.js';

/** What the file says of its geometry. */
interface Description {
  readonly column: string;
  /** `wkb`, or the type of a native encoding, in lower case. */
  readonly encoding: string;
  /** A code or PROJJSON. Null where the file says that it is unknown. */
  readonly crs: string | null;
  readonly spherical: boolean;
  readonly bounds?: Bounds;
  /** Further geometry, which is left out. */
  readonly others: readonly string[];
  /** A column that only repeats each geometry's box. */
  readonly covering?: unknown;
}

const DEFAULT_CRS = 'OGC:CRS84';

function metadataText({ key_value_metadata: pairs }: FileMetaData, name: string): string | undefined {
  return pairs?.find(({ key }) => key === name)?.value;
}

function fromGeoMetadata(geo: unknown): Description {
  const columns = isRecord(geo) && isRecord(geo.columns) ? geo.columns : {};
  const column = String((geo as Properties).primary_column ?? Object.keys(columns)[0]);
  const details = columns[column];
  if (!isRecord(details)) throw new Error(`it does not describe the column ${quote(column)}`);
  const { encoding, crs = DEFAULT_CRS, edges = 'planar', bbox, covering } = details;
  const box = Array.isArray(bbox) ? bbox.map(Number) : [];
  const half = box.length / 2;
  return {
    column,
    encoding: String(encoding).toLowerCase(),
    crs: isRecord(crs) ? JSON.stringify(crs) : (crs as string | null),
    spherical: edges !== 'planar',
    bounds: half >= 2 ? [box[0], box[1], box[half], box[half + 1]] : undefined,
    others: Object.keys(columns).filter((name) => name !== column),
    covering: (covering as { bbox?: { xmin?: unknown[] } } | undefined)?.bbox?.xmin?.[0],
  };
}

/** From Parquet's own geometry types, which need no `geo` metadata. */
function fromLogicalTypes(metadata: FileMetaData, fields: readonly SchemaTree[]): Description {
  const found = fields.flatMap(({ element: { name, logical_type: type } }) =>
    type?.type === 'GEOMETRY' || type?.type === 'GEOGRAPHY' ? [{ name, type }] : [],
  );
  if (found.length === 0) {
    const names = quote(fields.map(({ element }) => element.name));
    throw new ReadError(
      'unsupported',
      `The file is Parquet without geometry: its columns are ${names}. If some hold coordinates, save it as CSV.`,
    );
  }
  const [{ name, type }, ...others] = found;
  const crs = type.crs || DEFAULT_CRS;
  return {
    column: name,
    encoding: 'wkb',
    crs:
      crs === 'srid:0'
        ? null
        : crs.startsWith('projjson:')
          ? (metadataText(metadata, crs.slice(9)) ?? crs)
          : crs,
    spherical: type.type === 'GEOGRAPHY',
    others: others.map((other) => other.name),
  };
}

async function placementOf(
  { crs: name, spherical, bounds }: Description,
  context: ReadContext,
): Promise<Placement> {
  const stated = name === null ? undefined : (): Promise<Crs> => resolveCrs(name, context);
  const crs =
    (await chooseCrs(stated, context)) ??
    degreesOrAsk('The file states no coordinate system', bounds, context);
  const { altitudeMode } = context.options;
  return {
    heights: 'ellipsoid',
    crs,
    altitudeMode,
    pathType: spherical ? 'greatCircle' : undefined,
    winding: 'any',
    measures: true,
  };
}

/** The native encodings are lists, nested as GeoJSON's are, of x, y, z and m. */
function nativeCoordinates(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(nativeCoordinates);
  if (!isRecord(value)) return value;
  const { x, y, z, m } = value;
  return m === undefined ? (z === undefined ? [x, y] : [x, y, z]) : [x, y, z, m];
}

async function geometryIn(value: unknown, encoding: string, context: ReadContext): Promise<RawGeometry> {
  if (value === null || value === undefined) throw new Unusable('it has no geometry');
  if (encoding !== 'wkb') return { type: encoding, coordinates: nativeCoordinates(value) };
  if (!(value instanceof Uint8Array)) throw new Unusable('its geometry is not WKB');
  return (await parseWkb(value, context)).geometry;
}

/** Plain data, as the other readers give. Each feature has its own copy, though the file may store a value once. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return exactInteger(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  if (Array.isArray(value)) return Array.from(value, plain);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]))
    : (value ?? null);
}

/** Takes whole decimals, such as Oracle's identifiers, from the library, which would round them. */
function claimWholeDecimals(fields: readonly SchemaTree[]): Set<string> {
  const whole = fields
    .map(({ element }) => element)
    .filter(({ converted_type: type, scale }) => type === 'DECIMAL' && !scale);
  for (const element of whole) Object.assign(element, { converted_type: undefined, logical_type: undefined });
  return new Set(whole.map(({ name }) => name));
}

function wholeDecimal(value: unknown): unknown {
  if (!(value instanceof Uint8Array) || value.length > 64) return value;
  return BigInt.asIntN(
    8 * value.length,
    value.reduce((sum, byte) => (sum << 8n) + BigInt(byte), 0n),
  );
}

export async function readGeoParquet(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const { metadata, fields, description } = await blameFile(
    'The Parquet file is damaged or cut short',
    () => {
      const metadata = parquetMetadata(bytes, { geoparquet: false });
      const fields = parquetSchema(metadata).children;
      const geo = metadataText(metadata, 'geo');
      return {
        metadata,
        fields,
        description: geo ? fromGeoMetadata(JSON.parse(geo)) : fromLogicalTypes(metadata, fields),
      };
    },
  );
  const { column, encoding, others, covering } = description;
  if (!/^(wkb|(multi)?(point|linestring|polygon))$/.test(encoding))
    throw new ReadError(
      'unsupported',
      `The geometry's encoding, ${quote(encoding)}, is not one of GeoParquet's.`,
    );
  if (others.length > 0)
    context.warn(
      'ignored',
      `Of the geometry columns, ${quote(column)} was read and ${quote(others)} left out.`,
    );
  const placement = await placementOf(description, context);
  const names = fields
    .map(({ element }) => element.name)
    .filter((name) => name !== column && name !== covering && !others.includes(name));
  const decimals = claimWholeDecimals(fields);
  const total = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (!(total >= 0))
    throw new ReadError('malformed', 'The Parquet file is damaged: it does not count its rows.');
  enforce(context.limits, 'positions', total);
  enforce(context.limits, 'cells', total * names.length);

  let done = 0;
  context.stage(1);
  for (const group of metadata.row_groups) {
    const [geometries, ...columns] = await readColumns(bytes, metadata, group, [column, ...names], context);
    for (const [row, geometry] of geometries.entries()) {
      const properties: Properties = {};
      names.forEach((name, i) =>
        setProperty(
          properties,
          name,
          plain(decimals.has(name) ? wholeDecimal(columns[i][row]) : columns[i][row]),
        ),
      );
      const builder = new FeatureBuilder(context, nameIn(properties));
      await builder.attempt('it', async () =>
        addGeometry(builder, await geometryIn(geometry, encoding, context), placement),
      );
      builder.finish({ properties });
      await context.pause(done++ / total);
    }
  }
}
