/** What files record beside a feature's attributes, under the names that the writers look for. */
import type { Feature, Properties, VertexData } from '../feature.js';

/** The properties that hold one entry for each position of a line. */
export const POINT_LISTS = ['times', 'pointProperties'] as const;

/** Holds a feature's own id where its attributes have another `id`. */
export const FEATURE_ID = '$id';

const toIso = (time: number): string => new Date(time).toISOString();

/** Adds to the feature's own attributes, and never replaces one. */
export function propertiesOf({ properties, id, folder, time }: Feature): Properties {
  const add = (key: string, value: unknown): void => {
    if (!Object.hasOwn(properties, key)) properties[key] = value;
  };
  if (id !== undefined) add('id', id);
  if (id !== undefined && properties.id !== id) add(FEATURE_ID, id);
  if (folder.length > 0) add('folder', [...folder]);
  const { begin, end } = time ?? {};
  if (begin !== undefined && begin === end) add('time', toIso(begin));
  else {
    if (begin !== undefined) add('begin', toIso(begin));
    if (end !== undefined) add('end', toIso(end));
  }
  return properties;
}

/** A line that has data at its points gets a copy of the properties, since its lists are its own. */
export function withPointLists(properties: Properties, { times, vertexProperties }: VertexData): Properties {
  if (!times && !vertexProperties) return properties;
  return {
    ...properties,
    ...(times && { times: times.map((time) => (time === undefined ? null : toIso(time))) }),
    ...(vertexProperties && { pointProperties: Array.from(vertexProperties, (data) => data ?? null) }),
  };
}
