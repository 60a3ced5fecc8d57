import { wrapLongitude } from '@westerly/core/internal';
import { ShapeAttributes, type Placemark } from '@westerly/shapes';
import type { Properties } from '../feature.js';
import { DOT_SIZE, LINE_WIDTH } from '../shapes/looks.js';
import { FEATURE_ID } from '../shapes/properties.js';
import { readColor } from '../text/colors.js';
import { colorOf, nameOf, noteFlattening, type Group, type WriteContext } from './context.js';
import type { Vertex } from './densify.js';
import { writtenKind, type Part } from './parts.js';
import { piecesOf } from './pieces.js';
import { entryAt, plainProperties, takePointLists } from './plain.js';
import type { Note } from './report.js';

const TYPES = { point: 'Point', line: 'LineString', area: 'Polygon' } as const;
const CLEAR = '#00000000';

/** Simplestyle 1.1, for whatever differs from the look that `read` gives to a feature without it. */
function addStyle(properties: Properties, { marker, body, parts }: Group, note: Note): void {
  const usual = new ShapeAttributes();
  const setColor = (key: string, color: string, usualColor: string): void => {
    const own = properties[key];
    if (color === usualColor && own === undefined) return;
    if (own !== undefined && own !== null && own !== 'none' && !readColor(own))
      return note('ignored', `its colour was left out, because its property "${key}" holds something else`);
    properties[key] = color.slice(0, 7);
    if (key !== 'marker-color')
      properties[`${key}-opacity`] = Math.round((parseInt(color.slice(7), 16) / 255) * 1e3) / 1e3;
  };
  if (marker && writtenKind(marker) === 'Placemark') {
    const { attributes, size = DOT_SIZE, icon } = marker as Placemark;
    setColor('marker-color', colorOf(attributes, 'interior'), colorOf(usual, 'outline'));
    if (icon) note('ignored', 'written without its icon');
    else if (size !== DOT_SIZE || 'marker-size' in properties)
      properties['marker-size'] = size < 8.5 ? 'small' : size > 12 ? 'large' : 'medium';
  }
  if (!body) return;
  const { attributes } = body;
  const filled = parts.some(({ type }) => type === 'area');
  // A wall seen from above is a line, in the colour of the wall.
  const isWall = !filled && !attributes.drawOutline && parts[0].footprint;
  const stroke = isWall
    ? colorOf(attributes, 'interior')
    : attributes.drawOutline
      ? colorOf(attributes, 'outline')
      : CLEAR;
  setColor('stroke', stroke, colorOf(usual, 'outline'));
  if (attributes.outlineWidth !== (filled ? usual.outlineWidth : LINE_WIDTH) || 'stroke-width' in properties)
    properties['stroke-width'] = attributes.outlineWidth;
  if (filled)
    setColor(
      'fill',
      attributes.drawInterior ? colorOf(attributes, 'interior') : CLEAR,
      colorOf(usual, 'interior'),
    );
}

async function toFeature(group: Group, context: WriteContext, ids: Set<unknown>): Promise<object> {
  const { shapes, parts } = group;
  const note = context.report.about(shapes[0]);
  const properties = plainProperties(shapes[0], note);
  const name = nameOf(shapes[0]);
  if (name !== undefined) properties.name ??= name;
  noteFlattening(group, note);
  addStyle(properties, group, note);
  if (parts[0].footprint) {
    const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } =
      parts[0].footprint;
    Object.assign(properties, {
      lowerAltitude,
      upperAltitude,
      lowerTerrainConforming,
      upperTerrainConforming,
    });
    note('approximated', 'written flat, with its floor and ceiling as properties');
  }

  const byType = new Map<Part['type'], unknown[]>();
  for (const part of parts) {
    const pieces = await piecesOf(part, context);
    if (parts.length === 1 && part.type === 'line') {
      for (const [key, list] of Object.entries(takePointLists(properties, part.lists[0].length, note)))
        properties[key] = pieces.flatMap(([line]) => line.map((vertex) => entryAt(list, vertex)));
    }
    const toPosition = (vertex: Vertex): number[] => {
      const height = context.heightOf(vertex, part.altitudeMode, note);
      const place = [wrapLongitude(vertex[0]), vertex[1]];
      return height === undefined ? place : [...place, height];
    };
    const members = byType.get(part.type) ?? [];
    byType.set(part.type, members);
    for (const piece of pieces) {
      const lists = piece.map((list) => list.map(toPosition));
      await context.pacer.pause();
      members.push(part.type === 'area' ? lists : part.type === 'line' ? lists[0] : lists[0][0]);
    }
  }
  const geometries = Array.from(byType, ([type, members]) =>
    members.length === 1
      ? { type: TYPES[type], coordinates: members[0] }
      : { type: `Multi${TYPES[type]}`, coordinates: members },
  );
  const id = properties[FEATURE_ID] ?? properties.id;
  const isOwnId = (typeof id === 'string' || typeof id === 'number') && ids.size < ids.add(id).size;
  if (isOwnId) Reflect.deleteProperty(properties, FEATURE_ID);
  const geometry = geometries.length === 1 ? geometries[0] : { type: 'GeometryCollection', geometries };
  return { type: 'Feature', id: isOwnId ? id : undefined, properties, geometry };
}

export async function writeGeoJson(groups: readonly Group[], context: WriteContext): Promise<string> {
  const lines: string[] = [];
  const ids = new Set<unknown>();
  for (const group of groups) {
    // Each part of an airspace has its own floor and ceiling, and so is a feature.
    const features = group.parts[0].footprint
      ? group.parts.map((part) => ({ ...group, parts: [part] }))
      : [group];
    for (const feature of features) lines.push(JSON.stringify(await toFeature(feature, context, ids)));
    await context.pacer.pause();
  }
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}
