import { chooseCrs, resolveCrs, type Crs } from '../crs/crs.js';
import { FeatureBuilder, type Placement } from '../geometry/feature-builder.js';
import { nestRings } from '../geometry/rings.js';
import { degreesOrAsk, type Bounds } from '../geometry/unstated-crs.js';
import { nameIn } from '../json/geojson.js';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { DbfTable } from './dbf.js';
import { facesOf, FILE_HEADER, readShape, recordOffsets, viewOf, type ShpShape } from './shp.js';

async function crsOf(file: DataView, context: ReadContext): Promise<Crs> {
  const text = await context.file.siblingText('prj');
  const stated = text === undefined ? undefined : (): Promise<Crs> => resolveCrs(text, context);
  const edge = (index: number): number => file.getFloat64(36 + 8 * index, true);
  const bounds: Bounds = [edge(0), edge(1), edge(2), edge(3)];
  return (
    (await chooseCrs(stated, context)) ?? degreesOrAsk('The shapefile came without a .prj', bounds, context)
  );
}

async function tableOf(context: ReadContext): Promise<DbfTable | undefined> {
  const bytes = await context.file.sibling('dbf');
  if (bytes?.length) return DbfTable.open(bytes, await context.file.siblingText('cpg'), context);
  context.warn('ignored', 'The shapefile came without its .dbf, so its shapes have no attributes.');
  return undefined;
}

async function addShape(builder: FeatureBuilder, shape: ShpShape, given: Placement): Promise<void> {
  const { kind, parts } = shape;
  // Judged for the whole shape, so that the floor of a building is not parted from its walls.
  const raised =
    parts.some((part) => part.some(([, , z]) => z)) &&
    parts.every((part) => part.every(([, , z]) => Number.isFinite(z)));
  const placement: Placement = {
    ...given,
    altitudeMode: given.altitudeMode ?? (raised ? 'absolute' : 'clampToGround'),
  };
  if (kind === 'points') for (const point of parts[0]) await builder.addPoint(point, placement);
  else if (kind === 'lines') for (const line of parts) await builder.addLine(line, placement);
  else {
    const polygons =
      kind === 'patches'
        ? facesOf(shape)
        : await nestRings(parts as [number, number][][], () => builder.context.pause());
    for (const rings of polygons) await builder.addPolygon(rings, placement);
  }
}

/** Reads a `.shp`, with the `.dbf`, `.prj`, `.cpg` and `.shx` beside it where there are any. */
export async function readShapefile(bytes: Uint8Array, context: ReadContext): Promise<void> {
  if (bytes.length < FILE_HEADER)
    throw new ReadError('malformed', 'The shapefile is cut short within its header.');
  const file = viewOf(bytes);
  const crs = await crsOf(file, context);
  context.stage(0.1);
  const table = await tableOf(context);
  const offsets = recordOffsets(bytes, await context.file.sibling('shx'), context);
  if (2 * file.getUint32(24) > bytes.length)
    context.warn('skipped', 'The .shp is shorter than its header says, so it may be cut short.');
  if (table && table.length !== offsets.length) {
    context.warn(
      'assumed',
      `The .shp has ${offsets.length} shapes and the .dbf ${table.length} rows. They were paired in order, but may not belong together.`,
    );
  }

  const placement: Placement = {
    heights: 'seaLevel',
    crs,
    altitudeMode: context.options.altitudeMode,
    winding: 'clockwise',
    measures: true,
  };
  context.stage(1);
  for (const [row, offset] of offsets.entries()) {
    await context.pause(row / offsets.length);
    if (table?.isDeleted(row)) continue;
    const properties = table?.properties(row) ?? {};
    const builder = new FeatureBuilder(context, nameIn(properties));
    await builder.attempt('it', async () => {
      const shape = await readShape(file, offset, context);
      if (shape) await addShape(builder, shape, placement);
    });
    builder.finish({ properties });
  }
}
