import { quote, wrapLongitude } from '@westerly/core/internal';
import { ShapeAttributes, type Shape } from '@westerly/shapes';
import type { Properties } from '../feature.js';
import { isRecord } from '../read/records.js';
import { POINT_LISTS } from '../shapes/properties.js';
import { readColor } from '../text/colors.js';
import { colorOf, nameOf, noteFlattening, type Group, type WriteContext } from './context.js';
import { densify, type Vertex } from './densify.js';
import { describe, LINE_FIELDS, POINT_FIELDS, SENSOR_FIELDS } from './gpx-fields.js';
import type { Part } from './parts.js';
import { entryAt, plainProperties, takePointLists, type PointLists } from './plain.js';
import type { Note } from './report.js';
import { decimal, isoTime, tag, textTag, UNIX_SECONDS, XML_DECLARATION } from './xml.js';

const ROOT =
  '<gpx version="1.1" creator="Westerly" xmlns="http://www.topografix.com/GPX/1/1"' +
  ' xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v1"' +
  ' xmlns:style="http://www.topografix.com/GPX/gpx_style/0/2" xmlns:data="urn:westerly:properties">';
/** What the reader makes properties of, but the shape's attributes now say. */
const STYLE_KEYS = /^(color|displaycolor|opacity)$/i;

function styleOf({ attributes }: Shape, properties: Properties, note: Note): string {
  const color = colorOf(attributes, 'outline');
  if (color === colorOf(new ShapeAttributes(), 'outline')) return '';
  for (const key of Object.keys(properties).filter((key) => STYLE_KEYS.test(key))) {
    if (key !== 'opacity' && readColor(String(properties[key]))?.slice(0, 7) !== color.slice(0, 7))
      note('ignored', `its property ${quote(key)} gave way to the colour of its line`);
    properties[key] = undefined;
  }
  const opacity = Math.round((parseInt(color.slice(7), 16) / 255) * 1e3) / 1e3;
  return tag('style:line', tag('style:color', color.slice(1, 7)) + tag('style:opacity', opacity));
}

/** Whether two lines are segments of one track, as `read` gives them. */
function sameTrack(a: Shape, b: Shape): boolean {
  const keys = new Set([...Object.keys(a.properties), ...Object.keys(b.properties)]);
  for (const key of POINT_LISTS) keys.delete(key);
  return a.attributes === b.attributes && [...keys].every((key) => a.properties[key] === b.properties[key]);
}

class GpxWriter {
  readonly #context: WriteContext;
  readonly #waypoints: string[] = [];
  readonly #lines: { shape: Shape; head: string; segments: string[] }[] = [];

  constructor(context: WriteContext) {
    this.#context = context;
  }

  async add(group: Group): Promise<void> {
    const { shapes, parts, body } = group;
    const note = this.#context.report.about(shapes[0]);
    const properties = plainProperties(shapes[0], note);
    properties.name = nameOf(shapes[0]);
    noteFlattening(group, note);
    await this.#context.prepareHeights(parts);
    for (const part of parts.filter(({ type }) => type === 'point'))
      this.#waypoints.push(this.#point('wpt', part.lists[0][0], part, properties, note));
    if (!body) return;

    const isOneLine = parts.length === 1 && parts[0].type === 'line';
    const lists = isOneLine ? takePointLists(properties, parts[0].lists[0].length, note) : {};
    // The points' times say the same.
    if (lists.times)
      for (const key of ['begin', 'end', 'time']) if (isoTime(properties[key])) properties[key] = undefined;
    const segments = parts.flatMap((part) =>
      part.type === 'point' ? [] : this.#segments(part, lists, note),
    );
    const last = this.#lines.at(-1);
    if (last && sameTrack(last.shape, body)) for (const segment of segments) last.segments.push(segment);
    else {
      const style = styleOf(body, properties, note);
      this.#lines.push({ shape: body, head: describe(properties, LINE_FIELDS, note, { style }), segments });
    }
  }

  finish(): string {
    const { name, routes } = this.#context.options;
    const lines = this.#lines.flatMap(({ head, segments }) =>
      routes
        ? segments.map((points) => tag('rte', head + points))
        : tag('trk', head + segments.map((points) => tag('trkseg', points)).join('')),
    );
    const start = [XML_DECLARATION, ROOT + tag('metadata', textTag('name', name) || undefined)];
    return start.concat(this.#waypoints, lines, '</gpx>\n').join('\n');
  }

  #segments(part: Part, { times, pointProperties }: PointLists, note: Note): string[] {
    const closed = part.type === 'area';
    if (closed) note('approximated', 'GPX has no areas, so each ring is written as a closed line');
    if (part.footprint) note('ignored', 'written without its floor and ceiling');
    const { tolerance, options } = this.#context;
    return part.lists.map((list) => {
      const vertices = densify(list, {
        from: part.pathType,
        to: 'greatCircle',
        closed,
        tolerance: tolerance / 2,
      });
      const points = (closed ? [...vertices, vertices[0]] : vertices).map((vertex) => {
        const data = entryAt(pointProperties, vertex);
        const properties = { ...(isRecord(data) && data), ...(times && { time: entryAt(times, vertex) }) };
        return `\n${this.#point(options.routes ? 'rtept' : 'trkpt', vertex, part, properties, note)}`;
      });
      return points.join('');
    });
  }

  #point(name: string, vertex: Vertex, part: Part, properties: Properties, note: Note): string {
    const height = this.#context.heightOf(vertex, part.altitudeMode, note);
    const elevation = height === undefined ? height : decimal(this.#context.aboveSeaLevel(vertex, height));
    // A waypoint's small number, such as a year or a duration, is no time since 1970.
    const isAmount =
      name === 'wpt' && typeof properties.time === 'number' && Math.abs(properties.time) < UNIX_SECONDS.least;
    const time = isAmount ? undefined : isoTime(properties.time);
    const rest = describe(time ? { ...properties, time: undefined } : properties, POINT_FIELDS, note, {
      sensors: name === 'trkpt' ? SENSOR_FIELDS : undefined,
    });
    // The schema stops just short of 180.
    const longitude = wrapLongitude(vertex[0]) === 180 ? -180 : wrapLongitude(vertex[0]);
    const place = `lat="${decimal(vertex[1])}" lon="${decimal(longitude)}"`;
    return `<${name} ${place}>${tag('ele', elevation)}${tag('time', time)}${rest}</${name}>`;
  }
}

export async function writeGpx(groups: readonly Group[], context: WriteContext): Promise<string> {
  const writer = new GpxWriter(context);
  for (const group of groups) {
    await writer.add(group);
    await context.pacer.pause();
  }
  return writer.finish();
}
