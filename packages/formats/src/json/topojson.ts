import { quote } from '@westerly/core/internal';
import { feature } from 'topojson-client';
import type { Properties } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { messageOf, ReadError, Unusable } from '../read/problems.js';
import { isRecord } from '../read/records.js';
import { nameIn, readGeoJsonObject, typeOf, type GeoJsonScope } from './geojson.js';

type Decode = (topology: unknown, object: unknown) => unknown;

const TYPES = [
  'Point',
  'MultiPoint',
  'LineString',
  'MultiLineString',
  'Polygon',
  'MultiPolygon',
  'GeometryCollection',
];

/** The library takes a type in another case, or an unknown one, for no geometry at all. */
function withExactType(object: unknown): unknown {
  if (!isRecord(object)) throw new Unusable(`${quote(object)} is not a geometry`);
  const given = typeOf(object);
  const type = TYPES.find((name) => name.toLowerCase() === given);
  if (!type && given !== '') throw new Unusable(`its type, ${quote(object.type)}, is unknown`);
  const { geometries } = object;
  return {
    ...object,
    type,
    geometries: Array.isArray(geometries) ? geometries.map(withExactType) : undefined,
  };
}

function isPair(item: unknown): boolean {
  return Array.isArray(item) && Number.isFinite(item[0]) && Number.isFinite(item[1]);
}

/** Arcs can be used again and again, so a small file can stand for more positions than memory holds. */
function countPositions(reference: unknown, arcs: readonly unknown[]): number {
  if (Array.isArray(reference))
    return reference.reduce<number>((sum, item) => sum + countPositions(item, arcs), 0);
  if (isRecord(reference)) return countPositions(reference.geometries ?? reference.arcs ?? [], arcs);
  const arc = typeof reference === 'number' ? arcs[reference < 0 ? -1 - reference : reference] : undefined;
  if (!Array.isArray(arc)) throw new Unusable(`the arc ${quote(reference)} does not exist`);
  return arc.length;
}

/** The library would read a null in a quantised arc as 0, and shift all that follows it. */
async function checkArcs(arcs: readonly unknown[], context: ReadContext): Promise<void> {
  for (const [index, arc] of arcs.entries()) {
    if (!Array.isArray(arc) || !arc.every(isPair)) {
      throw new ReadError('malformed', `Arc ${index} of the TopoJSON is not a list of positions in numbers.`);
    }
    await context.pause();
  }
}

/** Each named object becomes a folder. */
export async function readTopology(topology: Properties, scope: GeoJsonScope): Promise<void> {
  const { context, findCrs } = scope;
  const { objects, arcs = [], transform } = topology;
  if (!isRecord(objects) || !Array.isArray(arcs)) {
    throw new ReadError('malformed', 'The TopoJSON lacks its objects or its arcs.');
  }
  if (transform && !(isRecord(transform) && isPair(transform.scale) && isPair(transform.translate))) {
    throw new ReadError(
      'malformed',
      "The TopoJSON's transform needs a scale and a translate of two numbers each.",
    );
  }
  await checkArcs(arcs, context);
  const crs = await findCrs(topology);

  const readMember = async (member: unknown, folder: readonly string[]): Promise<void> => {
    let decoded: unknown;
    try {
      enforce(context.limits, 'positions', countPositions(member, arcs));
      decoded = (feature as Decode)(topology, withExactType(member));
    } catch (error) {
      if (error instanceof ReadError) throw error;
      const name = isRecord(member) && isRecord(member.properties) ? nameIn(member.properties) : undefined;
      const reason = error instanceof Unusable ? error.message : `it is malformed (${messageOf(error)})`;
      return new FeatureBuilder(context, name).skip('it', reason);
    }
    await readGeoJsonObject(decoded, { ...scope, crs, folder });
  };

  const layers = Object.entries(objects);
  for (const [layer, [name, object]] of layers.entries()) {
    const folder = [name];
    const members = isRecord(object) && Array.isArray(object.geometries) ? object.geometries : [object];
    for (const [index, member] of members.entries()) {
      await readMember(member, folder);
      await context.pause((layer + index / members.length) / layers.length);
    }
  }
}
