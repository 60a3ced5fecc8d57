import { quote, sectorWidth, wrapLongitude } from '@westerly/core/internal';
import type { SurfaceImage } from '@westerly/shapes';
import type { Properties } from '../feature.js';
import { nameOf, type Group, type WriteContext } from './context.js';
import { geometriesOf, trackOf } from './kml-geometry.js';
import { colorTag, KmlStyles } from './kml-style.js';
import { writtenKind } from './parts.js';
import { plainProperties, takePointLists } from './plain.js';
import type { Note } from './report.js';
import { decimal, escapeXml, isoTime, tag, textTag, XML_DECLARATION } from './xml.js';

const ROOT = '<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">';
const FIELD_TYPES: Readonly<Record<string, string>> = { number: 'double', boolean: 'bool' };

/** Removes a property and returns it, if it is of the form that has an element of its own. */
function take<T>(properties: Properties, key: string, fits: (value: unknown) => value is T): T | undefined {
  const value = properties[key];
  return fits(value) && Reflect.deleteProperty(properties, key) ? value : undefined;
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isTime = (value: unknown): value is string => isText(value) && isoTime(value) === value;
const isFolder = (value: unknown): value is string[] =>
  Array.isArray(value) && value.length > 0 && value.every(isText);

function timeOf(properties: Properties): string {
  const when = take(properties, 'time', isTime);
  if (when) return tag('TimeStamp', tag('when', when));
  const span = ['begin', 'end'].map((key) => tag(key, take(properties, key, isTime))).join('');
  return tag('TimeSpan', span || undefined);
}

function placeOf({ sector, corners, mesh }: SurfaceImage, note: Note): string {
  if (sector) {
    const west = sectorWidth(sector) >= 360 ? sector[0] : wrapLongitude(sector[0]);
    const east = wrapLongitude(sector[2]) > west ? wrapLongitude(sector[2]) : west + sectorWidth(sector);
    const edges = Object.entries({ north: sector[3], south: sector[1], east, west });
    return tag('LatLonBox', edges.map(([name, value]) => tag(name, decimal(value))).join(''));
  }
  const { columns = 0, positions = [] } = mesh ?? {};
  if (positions.length > 4)
    note('approximated', "placed by the corners of its mesh; write it as 'geotiff' to keep it bent");
  const quad =
    corners ?? [positions.length - columns, positions.length - 1, columns - 1, 0].map((i) => positions[i]);
  return tag(
    'gx:LatLonQuad',
    tag('coordinates', quad.map(([x, y]) => `${decimal(wrapLongitude(x))},${decimal(y)}`).join(' ')),
  );
}

class KmlWriter {
  readonly #context: WriteContext;
  readonly #styles = new KmlStyles();
  /** The type of each property, for the schema that keeps numbers from becoming text. */
  readonly #fields = new Map<string, string>();
  readonly #lines: string[] = [];
  #folder: readonly string[] = [];
  #overlays = 0;

  constructor(context: WriteContext) {
    this.#context = context;
  }

  async add(group: Group): Promise<void> {
    const { shapes, parts } = group;
    const [context, shape] = [this.#context, shapes[0]];
    const note = context.report.about(shape);
    const properties = plainProperties(shape, note);
    await context.prepareHeights(parts);
    this.#enter(take(properties, 'folder', isFolder) ?? []);
    const name = nameOf(shape);
    if (name !== undefined && String(properties.name) === name) delete properties.name;
    const head =
      textTag('name', name, note) +
      (shape.visible ? '' : tag('visibility', 0)) +
      textTag('description', take(properties, 'description', isText), note) +
      timeOf(properties);

    if (writtenKind(shape) === 'SurfaceImage') {
      const image = shape as SurfaceImage;
      const url = await this.#styles.urlOf(image.image, note);
      if (url !== undefined) {
        const color = colorTag(
          `#ffffff${Math.round(255 * image.opacity)
            .toString(16)
            .padStart(2, '0')}`,
        );
        const look = color + tag('drawOrder', this.#overlays++) + tag('Icon', textTag('href', url));
        this.#lines.push(
          tag('GroundOverlay', head + this.#dataOf(properties, note) + look + placeOf(image, note)),
        );
        return;
      }
      note('approximated', 'written as its outline, without a picture');
    }

    const isOneLine = parts.length === 1 && parts[0].type === 'line' && !parts[0].footprint;
    const { times, pointProperties } = isOneLine
      ? takePointLists(properties, parts[0].lists[0].length, note)
      : {};
    if (pointProperties) note('ignored', 'written without its pointProperties');
    const geometries = times ? [trackOf(parts[0], times, context)] : [];
    for (const part of times ? [] : parts)
      for (const element of await geometriesOf(part, context, note)) geometries.push(element);
    const geometry = geometries.length === 1 ? geometries[0] : tag('MultiGeometry', geometries.join(''));
    const style = await this.#styles.referenceFor(group, note);
    this.#lines.push(tag('Placemark', head + style + this.#dataOf(properties, note) + geometry));
  }

  finish(): string {
    this.#enter([]);
    const fields = Array.from(
      this.#fields,
      ([name, type]) => `<SimpleField name="${escapeXml(name)}" type="${type}"/>`,
    );
    const schema =
      fields.length > 0 ? [`<Schema name="properties" id="properties">${fields.join('')}</Schema>`] : [];
    const start = [XML_DECLARATION, ROOT, `<Document>${textTag('name', this.#context.options.name)}`];
    return start.concat(this.#styles.xml, schema, this.#lines, '</Document>', '</kml>\n').join('\n');
  }

  #enter(folder: readonly string[]): void {
    let kept = 0;
    while (kept < folder.length && folder[kept] === this.#folder[kept]) kept++;
    for (let i = kept; i < this.#folder.length; i++) this.#lines.push('</Folder>');
    for (const name of folder.slice(kept)) this.#lines.push(`<Folder>${textTag('name', name)}`);
    this.#folder = folder;
  }

  #dataOf(properties: Properties, note: Note): string {
    const items = Object.entries(properties).flatMap(([key, value]) => {
      if (value === null) return [];
      const type = FIELD_TYPES[typeof value] ?? 'string';
      const mixed = (this.#fields.get(key) ?? type) !== type;
      this.#fields.set(key, mixed ? 'string' : type);
      if (mixed)
        note(
          'approximated',
          `the property ${quote(key)} differs in type from shape to shape, so all of it is text`,
        );
      if (typeof value === 'object')
        note('approximated', `its property ${quote(key)} is written as JSON text`);
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      return `<SimpleData name="${escapeXml(key, note)}">${escapeXml(text, note)}</SimpleData>`;
    });
    return items.length === 0
      ? ''
      : tag('ExtendedData', `<SchemaData schemaUrl="#properties">${items.join('')}</SchemaData>`);
  }
}

export async function writeKml(groups: readonly Group[], context: WriteContext): Promise<string> {
  const writer = new KmlWriter(context);
  for (const group of groups) {
    await writer.add(group);
    await context.pacer.pause();
  }
  return writer.finish();
}
