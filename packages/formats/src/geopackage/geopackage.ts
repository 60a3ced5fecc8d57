import { quote } from '@westerly/core/internal';
import { ASSUMED_WGS84, chooseCrs, crsError, resolveCrs, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import { degreesOrAsk, type Bounds } from '../geometry/unstated-crs.js';
import { parseWkb } from '../geometry/wkb.js';
import { addGeometry, nameIn } from '../json/geojson.js';
import type { ReadContext } from '../read/context.js';
import { ReadError, Unusable } from '../read/problems.js';
import { memberOf, setProperty } from '../read/records.js';
import { SqliteFile, type Table } from './sqlite.js';

interface Layer {
  readonly name: string;
  readonly table: Table;
  readonly geometryColumn: string;
  readonly crs: Crs;
}

/** Bytes in a geometry's envelope, by the code in its flags. */
const ENVELOPES = [0, 32, 48, 48, 64];
const IS_EMPTY = 0x10;
const IS_EXTENDED = 0x20;

const textIn = (row: Properties | undefined, key: string): string =>
  String((row && memberOf(row, key)) ?? '').trim();

function notGeoPackage(database: SqliteFile): ReadError {
  let kind = 'an SQLite database, but no GeoPackage';
  if (database.has('geometry_columns')) kind = 'a SpatiaLite database';
  if (database.has('tiles')) kind = 'MBTiles, which holds map tiles';
  return new ReadError('unsupported', `The file is ${kind}. Convert it with GDAL: ogr2ogr out.gpkg FILE.`);
}

/** The WKB after GeoPackage's own header. Undefined for an empty geometry. */
function wkbIn(blob: unknown): Uint8Array | undefined {
  if (blob === null || blob === undefined) return undefined;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50)
    throw new Unusable("its geometry is not in GeoPackage's form");
  const flags = blob[3];
  const envelope = ENVELOPES[(flags >> 1) & 7];
  if (envelope === undefined || flags & IS_EXTENDED) throw new Unusable('its geometry is of an unknown kind');
  return flags & IS_EMPTY ? undefined : blob.subarray(8 + envelope);
}

/** The authority's code is tried first, since it is the more exact, and then the definition. */
async function resolveSystem(system: Properties, context: ReadContext): Promise<Crs> {
  const authority = textIn(system, 'organization').toUpperCase();
  const code = /^(EPSG|ESRI)$/.test(authority)
    ? [`${authority}:${textIn(system, 'organization_coordsys_id')}`]
    : [];
  const texts = ['definition_12_063', 'definition']
    .map((key) => textIn(system, key))
    .filter((text) => text.includes('['));
  let failure: unknown = crsError(
    `The coordinate system ${quote(textIn(system, 'srs_name'))} has no definition`,
  );
  // A code alone leaves it open whether coordinates are in grads, and the definition says.
  const inGrads = /^GEOG.*"grad"/is.test(texts[0] ?? '');
  for (const name of inGrads ? [...texts, ...code] : [...code, ...texts]) {
    try {
      return await resolveCrs(name, context);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      failure = error;
    }
  }
  throw failure;
}

async function crsOf(
  id: string,
  system: Properties | undefined,
  contents: Properties,
  context: ReadContext,
): Promise<Crs> {
  // 0 is the standard's undefined geographic system, and -1 its undefined Cartesian one.
  const isStated = system && id !== '0' && id !== '-1' && !/^undefined/i.test(textIn(system, 'srs_name'));
  const crs = await chooseCrs(
    isStated ? (): Promise<Crs> => resolveSystem(system, context) : undefined,
    context,
  );
  if (crs) return crs;
  if (id === '0') {
    context.warnOnce('assumed', 'Layers in an undefined geographic system were taken to be on WGS84.');
    return ASSUMED_WGS84;
  }
  const edge = (key: string): number => Number(textIn(contents, key) || NaN);
  const bounds: Bounds = [edge('min_x'), edge('min_y'), edge('max_x'), edge('max_y')];
  return degreesOrAsk(
    `The layer ${quote(textIn(contents, 'table_name'))} states no coordinate system`,
    bounds,
    context,
  );
}

/** The layers that can be read. Each of the others is named in a warning, or in the error if that leaves none. */
async function layersOf(database: SqliteFile, context: ReadContext): Promise<Layer[]> {
  const [contents, geometryColumns, systems] = ['contents', 'geometry_columns', 'spatial_ref_sys'].map(
    (name) => [...(database.table(`gpkg_${name}`)?.rows() ?? [])],
  );
  const geometryOf = new Map(geometryColumns.map((row) => [textIn(row, 'table_name').toLowerCase(), row]));
  const systemOf = new Map(systems.map((row) => [textIn(row, 'srs_id'), row]));
  const names = contents.map((row) => textIn(row, 'table_name'));
  const wanted = context.options.layers;
  const missing = wanted?.find((name) => !names.includes(name));
  if (missing !== undefined)
    throw new ReadError(
      'ambiguous',
      `The GeoPackage has no layer ${quote(missing)}. It has: ${names.join(', ')}.`,
      { option: 'layers' },
    );

  const layers: Layer[] = [];
  const failures: ReadError[] = [];
  for (const [index, name] of names.entries()) {
    // QGIS keeps its styles in a table of this name.
    if (wanted ? !wanted.includes(name) : name === 'layer_styles') continue;
    const geometry = geometryOf.get(name.toLowerCase());
    const table = geometry && database.table(name);
    const columnName = textIn(geometry, 'column_name').toLowerCase();
    const geometryColumn = table?.columns.find((column) => column.name.toLowerCase() === columnName)?.name;
    try {
      if (!geometry) {
        const isRaster = /tiles|coverage/i.test(textIn(contents[index], 'data_type'));
        throw new ReadError(
          'unsupported',
          isRaster
            ? 'It is a raster. Convert it with GDAL: gdal_translate FILE out.tif.'
            : 'It has no geometry.',
        );
      }
      if (!table || !geometryColumn)
        throw new ReadError(
          'unsupported',
          'It is a view, or its table is missing. Make a table of a view with GDAL: ogr2ogr out.gpkg FILE.',
        );
      const id = textIn(geometry, 'srs_id');
      layers.push({
        name,
        table,
        geometryColumn,
        crs: await crsOf(id, systemOf.get(id), contents[index], context),
      });
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      failures.push(
        new ReadError(error.code, `The layer ${quote(name)} was not read. ${error.message}`, {
          option: error.option,
        }),
      );
    }
    await context.pause();
  }
  if (layers.length === 0 && failures.length > 0) throw failures.find(({ option }) => option) ?? failures[0];
  for (const { message } of failures) context.warn('skipped', message);
  return layers;
}

function propertiesOf(row: Properties, { table, geometryColumn }: Layer): Properties {
  const properties: Properties = {};
  for (const { name, type } of table.columns) {
    if (name === geometryColumn) continue;
    let value = row[name];
    if (type === 'BOOLEAN' && typeof value === 'number') value = value !== 0;
    // A copy, so that a small value does not keep the whole file in memory.
    else if (value instanceof Uint8Array) value = Uint8Array.from(value);
    setProperty(properties, name, value);
  }
  return properties;
}

/** Reads the features of every layer. Each has its layer's name as its folder. */
export async function readGeoPackage(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const database = new SqliteFile(bytes);
  if (!database.has('gpkg_contents')) throw notGeoPackage(database);
  if (context.file.hasSibling('gpkg-wal'))
    context.warn(
      'ignored',
      'Changes in the -wal file were not read. Close the GeoPackage in the program that has it open.',
    );
  const layers = await layersOf(database, context);
  const { altitudeMode } = context.options;
  context.stage(1);
  for (const layer of layers) {
    const folder = [layer.name];
    const placement = {
      heights: 'seaLevel',
      crs: layer.crs,
      altitudeMode,
      winding: 'any',
      measures: true,
    } as const;
    const metBefore = context.met;
    for (const row of layer.table.rows()) {
      const properties = propertiesOf(row, layer);
      const builder = new FeatureBuilder(context, nameIn(properties));
      await builder.attempt(`in the layer ${quote(layer.name)} it`, async () => {
        const wkb = wkbIn(row[layer.geometryColumn]);
        if (!wkb) throw new Unusable('it has no geometry');
        await addGeometry(builder, (await parseWkb(wkb, context)).geometry, placement);
      });
      builder.finish({ properties, folder });
      await context.pause(database.progress);
    }
    if (context.met === metBefore) context.warn('ignored', `The layer ${quote(layer.name)} is empty.`);
  }
}
