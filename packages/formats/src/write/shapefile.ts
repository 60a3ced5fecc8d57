/** A zip of shapefiles in WGS84: one for each kind of geometry, since a shapefile holds only one. */
import { wrapLongitude } from '@westerly/core/internal';
import { ShapeAttributes } from '@westerly/shapes';
import { Zip, ZipDeflate } from 'fflate';
import { concatenate } from '../archive/inflate.js';
import type { Properties } from '../feature.js';
import { isRecord } from '../read/records.js';
import { colorOf, nameOf, noteFlattening, type Group, type WriteContext } from './context.js';
import { encodeDbf, type DbfRow } from './dbf.js';
import type { Vertex } from './densify.js';
import type { Part } from './parts.js';
import { piecesOf } from './pieces.js';
import { entryAt, plainProperties, takePointLists } from './plain.js';
import type { Note } from './report.js';
import { encodeShp, type ShpParts, type ShpPoint } from './shp.js';

const PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const SUFFIXES = { point: 'points', points: 'multipoints', line: 'lines', area: 'polygons' } as const;
/** Bytes compressed between pauses. */
const CHUNK = 1 << 17;

interface ShapeRecord extends DbfRow {
  readonly kind: keyof typeof SUFFIXES;
  readonly parts: ShpParts;
}

function propertiesOf({ shapes, parts }: Group, note: Note): Properties {
  const properties = plainProperties(shapes[0], note);
  const name = nameOf(shapes[0]);
  // Reading adds `name` beside a field such as NAME, and a table cannot have both.
  const twin = Object.keys(properties).find((key) => key !== 'name' && key.toLowerCase() === 'name');
  if (twin !== undefined && String(properties[twin]) === name) delete properties.name;
  else if (name !== undefined) properties.name ??= name;
  const { folder } = properties;
  if (Array.isArray(folder) && folder.every((item) => typeof item === 'string'))
    properties.folder = folder.join('/');
  const { footprint } = parts[0];
  if (!footprint) return properties;
  note('approximated', 'written flat, with its floor and ceiling as fields');
  return {
    ...properties,
    lowerAlt: footprint.lowerAltitude,
    upperAlt: footprint.upperAltitude,
    lowerAGL: footprint.lowerTerrainConforming,
    upperAGL: footprint.upperTerrainConforming,
  };
}

/** Takes a line's lists out of its properties, and returns the one that may hold measures. */
function takeMeasures(
  properties: Properties,
  parts: readonly Part[],
  note: Note,
): readonly unknown[] | undefined {
  if (parts.length > 1 || parts[0].type !== 'line') return undefined;
  const { times, pointProperties } = takePointLists(properties, parts[0].lists[0].length, note);
  if (times) note('ignored', 'written without its times');
  if (pointProperties?.some((data) => isRecord(data) && Object.keys(data).some((key) => key !== 'm')))
    note('ignored', 'written without its pointProperties, apart from m');
  return pointProperties;
}

/** A shapefile holds no style. */
function noteLook({ marker, body }: Group, note: Note): void {
  const usual = new ShapeAttributes();
  if (marker && 'icon' in marker && marker.icon) note('ignored', 'written without its icon');
  const isColored =
    (marker && colorOf(marker.attributes, 'interior') !== colorOf(usual, 'outline')) ||
    (body &&
      (['interior', 'outline'] as const).some(
        (side) => colorOf(body.attributes, side) !== colorOf(usual, side),
      ));
  if (isColored) note('ignored', 'written without its colours');
}

async function recordsOf(group: Group, context: WriteContext): Promise<ShapeRecord[]> {
  const note = context.report.about(group.shapes[0]);
  const properties = propertiesOf(group, note);
  const measures = takeMeasures(properties, group.parts, note);
  noteFlattening(group, note);
  noteLook(group, note);
  if (!group.parts[0].footprint) await context.prepareHeights(group.parts);
  const byType = new Map<Part['type'], ShpPoint[][]>();
  for (const part of group.parts) {
    const toPoint = (vertex: Vertex): ShpPoint => {
      const height = context.heightOf(vertex, part.altitudeMode, note);
      const data = entryAt(measures, vertex);
      const m = isRecord(data) && typeof data.m === 'number' ? data.m : undefined;
      return [
        wrapLongitude(vertex[0]),
        vertex[1],
        height === undefined ? height : context.aboveSeaLevel(vertex, height),
        m,
      ];
    };
    const lists = byType.get(part.type) ?? [];
    byType.set(part.type, lists);
    for (const list of (await piecesOf(part, context)).flat()) {
      // Here outer rings run clockwise, and holes the other way.
      lists.push(part.type === 'area' ? list.map(toPoint).reverse() : list.map(toPoint));
    }
  }
  return Array.from(byType, ([type, parts]) => ({
    kind: type === 'point' && parts.length > 1 ? 'points' : type,
    parts,
    properties,
    note,
  }));
}

async function zip(
  files: ReadonlyMap<string, Uint8Array>,
  context: WriteContext,
): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = [];
  const archive = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [name, bytes] of files) {
    const entry = new ZipDeflate(name, { level: 3 });
    archive.add(entry);
    for (let start = 0; start < bytes.length; start += CHUNK) {
      entry.push(bytes.subarray(start, start + CHUNK), start + CHUNK >= bytes.length);
      await context.pacer.pause();
    }
  }
  archive.end();
  return concatenate(pieces, context.pacer);
}

export async function writeShapefile(
  groups: readonly Group[],
  context: WriteContext,
): Promise<Uint8Array<ArrayBuffer>> {
  const layers = new Map<ShapeRecord['kind'], ShapeRecord[]>();
  for (const group of groups) {
    // Each part of an airspace has its own floor and ceiling, and so is a record.
    for (const feature of group.parts[0].footprint
      ? group.parts.map((part) => ({ ...group, parts: [part] }))
      : [group]) {
      for (const record of await recordsOf(feature, context))
        if (!layers.get(record.kind)?.push(record)) layers.set(record.kind, [record]);
    }
  }
  if (layers.size === 0) layers.set('point', []);

  const stem =
    context.options.name
      ?.replace(/[\p{C}\\/:*?"<>|.]/gu, '_')
      .trim()
      .slice(0, 100) || 'shapes';
  const encoder = new TextEncoder();
  const files = new Map<string, Uint8Array>();
  for (const [kind, records] of layers) {
    const name = layers.size > 1 ? `${stem}_${SUFFIXES[kind]}` : stem;
    const { shp, shx } = await encodeShp(
      kind,
      records.map(({ parts }) => parts),
      context.pacer,
    );
    files.set(`${name}.shp`, shp);
    files.set(`${name}.shx`, shx);
    files.set(`${name}.dbf`, await encodeDbf(records, context));
    files.set(`${name}.prj`, encoder.encode(PRJ));
    files.set(`${name}.cpg`, encoder.encode('UTF-8'));
  }
  return zip(files, context);
}
