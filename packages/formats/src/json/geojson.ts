import { quote } from '@westerly/core/internal';
import type { Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import { FeatureBuilder, type Placement } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { isRecord, memberOf } from '../read/records.js';
import type { CrsFinder } from './json.js';
import { simpleStyle } from './simplestyle.js';

export interface GeoJsonScope {
  readonly context: ReadContext;
  readonly findCrs: CrsFinder;
  /** The system of the enclosing object. */
  readonly crs?: Crs;
  readonly folder?: readonly string[];
  /** The objects are the caller's, and must not be changed. */
  readonly borrowed?: boolean;
}

const ADDERS: ReadonlyMap<string, 'addPoint' | 'addLine' | 'addPolygon'> = new Map([
  ['point', 'addPoint'],
  ['linestring', 'addLine'],
  ['polygon', 'addPolygon'],
]);

/** In lower case. */
export function typeOf(object: Properties): string {
  const type = memberOf(object, 'type');
  return typeof type === 'string' ? type.trim().toLowerCase() : '';
}

export function isGeoJson(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const type = typeOf(value);
  return (
    /^((multi)?(point|linestring|polygon)|(feature|geometry)collection|feature)$/.test(type) ||
    'geometry' in value
  );
}

export function nameIn(properties: Properties): string | undefined {
  const name = memberOf(properties, 'name') ?? memberOf(properties, 'title');
  return typeof name === 'string' || typeof name === 'number' ? String(name).trim() : undefined;
}

/** Adds a GeoJSON geometry object, or each of its parts. */
export async function addGeometry(
  builder: FeatureBuilder,
  geometry: unknown,
  placement: Placement,
  findCrs?: CrsFinder,
  depth = 1,
): Promise<void> {
  enforce(builder.context.limits, 'nesting', depth);
  if (!isRecord(geometry)) return builder.skip('a geometry', `${quote(geometry)} is not an object`);
  const crs = (await findCrs?.(geometry, placement.crs)) ?? placement.crs;
  if (crs !== placement.crs) placement = { ...placement, crs };
  const type = typeOf(geometry);
  const adder = ADDERS.get(type.replace(/^multi/, ''));
  if (!adder && type !== 'geometrycollection') {
    return builder.skip('a geometry', `its type, ${quote(memberOf(geometry, 'type'))}, is unknown`);
  }
  const content = memberOf(geometry, adder ? 'coordinates' : 'geometries');
  if (adder && !type.startsWith('multi')) return builder[adder](content ?? [], placement);
  if (!Array.isArray(content) || content.length === 0) return builder.skip('a geometry', 'it has no parts');
  for (const part of content) {
    await (adder
      ? builder[adder](part, placement)
      : addGeometry(builder, part, placement, findCrs, depth + 1));
  }
}

/** Reads a collection, a feature or a bare geometry. */
export async function readGeoJsonObject(value: unknown, scope: GeoJsonScope, depth = 1): Promise<void> {
  const { context, findCrs, folder, borrowed } = scope;
  enforce(context.limits, 'nesting', depth);
  if (!isRecord(value)) return new FeatureBuilder(context).skip('it', `${quote(value)} is not a feature`);
  const crs = await findCrs(value, scope.crs);
  const type = typeOf(value);
  if (type === 'featurecollection') {
    const features = memberOf(value, 'features');
    if (!Array.isArray(features))
      return context.warn('skipped', 'A FeatureCollection has no list of features.');
    for (const [index, feature] of features.entries()) {
      await readGeoJsonObject(feature, { ...scope, crs }, depth + 1);
      await context.pause(borrowed ? index / features.length : 0);
    }
    return;
  }

  const given = memberOf(value, 'properties') ?? {};
  const properties = !isRecord(given) ? {} : borrowed ? { ...given } : given;
  const builder = new FeatureBuilder(context, nameIn(properties));
  // PHP writes an empty object as an empty array.
  if (!isRecord(given) && !(Array.isArray(given) && given.length === 0)) {
    builder.warn('ignored', `its properties, ${quote(given)}, are not an object and were left out`);
  }
  const geometry =
    type === 'feature' || type === '' || 'geometry' in value ? memberOf(value, 'geometry') : value;
  if (geometry !== null && geometry !== undefined) {
    const { altitudeMode } = context.options;
    await addGeometry(builder, geometry, { heights: 'ellipsoid', crs, altitudeMode }, findCrs);
  }
  const id = memberOf(value, 'id');
  builder.finish({
    id: typeof id === 'string' || typeof id === 'number' ? id : undefined,
    properties,
    folder,
    style: simpleStyle(properties, builder),
  });
}
