/** Where a variable's cells lie. */
import { longitudeNear, quote } from '@westerly/core/internal';
import { chooseCrs, crsError, WGS84, type Crs } from '../crs/crs.js';
import { curvilinearCrs } from '../raster/curvilinear.js';
import { metresInUnit } from '../raster/length-units.js';
import type { Layout } from '../raster/raster.js';
import { assumeDegrees } from '../raster/unstated-crs.js';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { roleOf, type Field } from './axes.js';
import { axisOf, type Axis } from './even-steps.js';
import { readCoordinates } from './packing.js';
import { damaged, numbersOf, textOf, type Variable } from './variable.js';

export interface FieldLayout extends Layout {
  /** If the file's cells must be resampled to reach this layout. */
  readonly uneven?: { readonly x: Axis; readonly y: Axis };
}

async function statedCrs(
  { mapping, x }: Field,
  context: ReadContext,
): Promise<(() => Promise<Crs>) | undefined> {
  if (!mapping) return undefined;
  const metres = metresInUnit(x && textOf(x.attributes, 'units')) ?? 1;
  return (await import('./grid-mapping.js')).mappingCrs(mapping.attributes, metres, context);
}

/** What turns a coordinate into the system's own unit. */
function scaleOf(coordinate: Variable, crs: Crs, { mapping }: Field): number {
  if (!crs.isProjected) return 1;
  const unit = textOf(coordinate.attributes, 'units');
  // A geostationary satellite's coordinates are the angles of its scan.
  const height = mapping && numbersOf(mapping.attributes, 'perspective_point_height').at(0);
  const metres = height && /^rad/.test(unit ?? '') ? height : metresInUnit(unit);
  const ratio = metres === undefined ? 1 : metres / (crs.metresPerUnit ?? 1);
  // "feet" is written for the US survey foot as well.
  return Math.abs(ratio - 1) < 1e-5 ? 1 : ratio;
}

async function readAxis(coordinate: Variable, context: ReadContext): Promise<Axis> {
  const values = await readCoordinates(coordinate, context);
  // Longitudes may jump a whole turn, at 180° or at Greenwich.
  if (roleOf(coordinate) === 'longitude' && !axisOf(values))
    for (let i = 1; i < values.length; i++) values[i] = longitudeNear(values[i], values[i - 1]);
  const axis = axisOf(values);
  if (!axis) throw damaged(`the coordinates in ${quote(coordinate.name)} neither rise nor fall throughout`);
  return axis;
}

async function byAxes(field: Field, xs: Variable, ys: Variable, context: ReadContext): Promise<FieldLayout> {
  const x = await readAxis(xs, context);
  const y = await readAxis(ys, context);
  const inDegrees = roleOf(xs) === 'longitude' && roleOf(ys) === 'latitude';
  const size = { width: x.count, height: y.count };
  let crs = await chooseCrs(await statedCrs(field, context), context);
  // Some files keep the mapping of the grid that they were resampled from.
  if (inDegrees && (!crs || (crs.isProjected && textOf(xs.attributes, 'units')?.startsWith('degree'))))
    crs = WGS84;
  if (!crs && metresInUnit(textOf(xs.attributes, 'units')))
    throw crsError(
      `The coordinates of ${quote(field.variable.name)} are projected, and it has no grid mapping`,
    );
  crs ??= assumeDegrees({ ...size, transform: [x.step, 0, x.first, 0, y.step, y.first] }, 'grid', context);

  const across = scaleOf(xs, crs, field);
  const down = scaleOf(ys, crs, field);
  const transform = [x.step * across, 0, x.first * across, 0, y.step * down, y.first * down] as const;
  return { ...size, transform, crs, uneven: x.sources || y.sources ? { x, y } : undefined };
}

/** Whether the axes alone place the cells beyond doubt. */
async function axesSuffice({ x, y, mapping }: Field, context: ReadContext): Promise<boolean> {
  if (!x || !y) return false;
  if (roleOf(x) === 'longitude' || context.options.crs !== undefined) return true;
  return mapping !== undefined && (await import('./grid-mapping.js')).statesEllipsoid(mapping.attributes);
}

export async function layoutOf(field: Field, context: ReadContext): Promise<FieldLayout> {
  const { variable, x, y, longitudes, latitudes } = field;
  const width = variable.shape[field.across];
  const height = variable.shape[field.down];
  const hasPlaces = longitudes && latitudes;
  if (x && y && (!hasPlaces || (await axesSuffice(field, context)))) {
    try {
      return await byAxes(field, x, y, context);
    } catch (error) {
      if (!hasPlaces || !(error instanceof ReadError) || error.code !== 'crs') throw error;
    }
  }
  if (!hasPlaces) throw damaged(`${quote(variable.name)} has no coordinates`);
  const crs = curvilinearCrs(
    await readCoordinates(longitudes, context),
    await readCoordinates(latitudes, context),
    width,
    height,
  );
  return { width, height, transform: [1, 0, 0, 0, 1, 0], crs };
}
