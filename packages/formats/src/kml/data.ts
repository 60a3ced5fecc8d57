/** A KML feature's attributes and times. */
import { quote } from '@westerly/core/internal';
import type { Properties, TimeSpan } from '../feature.js';
import { defined, setProperty } from '../read/records.js';
import { losesDigits } from '../text/identifiers.js';
import { parseDecimal, parseLocalNumber } from '../text/numbers.js';
import { parseTime } from '../text/time.js';
import { child, children, childText, leavesOf, type XmlElement } from '../xml/parse.js';

/** Field types by field name, for each schema by its id. */
export type Schemas = Map<string, ReadonlyMap<string | undefined, string | undefined>>;

const TEXT_FIELDS = ['name', 'description', 'snippet', 'address', 'phoneNumber'];

export function collectSchema(element: XmlElement, schemas: Schemas): void {
  if (element.name !== 'schema') return;
  const types = new Map(
    element.children.map(({ attributes }) => [attributes.name, attributes.type?.toLowerCase()]),
  );
  schemas.set(element.attributes.id ?? element.attributes.name ?? '', types);
}

/** Text that does not fit its declared type stays text. */
function typed(text: string, type = 'string'): unknown {
  if (/^(xsd:)?bool/.test(type))
    return /^(1|true)$/i.test(text) ? true : /^(0|false)$/i.test(text) ? false : text;
  if (!/^(xsd:)?(u?int|u?short|float|double)/.test(type)) return text;
  if (losesDigits(text) && String(Number(text)) !== text) return text;
  if (!text.includes(',') && !Number.isNaN(parseDecimal(text))) return parseDecimal(text);
  // As a double, 1,250 has two meanings, and so stays text. As an int it has one.
  const readings = [parseLocalNumber(text, '.'), parseLocalNumber(text, ',')];
  const fitting = new Set(readings.filter(/int|short/.test(type) ? Number.isInteger : Number.isFinite));
  return fitting.size === 1 ? [...fitting][0] : text;
}

export function propertiesOf(feature: XmlElement, schemas: Schemas): Properties {
  const properties: Properties = {};
  for (const field of TEXT_FIELDS) {
    const text = childText(feature, field.toLowerCase());
    if (text !== undefined) properties[field] = text;
  }
  const add = (key: string, value: unknown): void => {
    // Extended data may repeat a name, such as the feature's own; both values are kept.
    const taken = Object.hasOwn(properties, key) && properties[key] !== value;
    if (!taken) setProperty(properties, key, value);
    else if (value !== '') setProperty(properties, `${key}_${++repeats}`, value);
  };
  let repeats = 1;
  for (const item of children(feature, 'extendeddata').flatMap((data) => data.children)) {
    if (item.name === 'data') {
      add(
        item.attributes.name ?? childText(item, 'displayname') ?? 'data',
        childText(item, 'value') ?? item.text,
      );
    } else if (item.name === 'schemadata') {
      const url = item.attributes.schemaurl ?? '';
      const types = schemas.get(url.slice(url.indexOf('#') + 1));
      for (const { attributes, text } of children(item, 'simpledata')) {
        add(attributes.name ?? 'data', typed(text, types?.get(attributes.name)));
      }
    } else for (const leaf of leavesOf(item)) add(leaf.spelling, leaf.text);
  }
  return properties;
}

export function timeOf(feature: XmlElement, report: (problem: string) => void): TimeSpan | undefined {
  const read = (parent: string, name: string): number | undefined => {
    const text = childText(child(feature, parent), name);
    const time = text === undefined ? undefined : parseTime(text);
    if (text !== undefined && time === undefined) report(`the time ${quote(text)} could not be read`);
    return time;
  };
  const when = read('timestamp', 'when');
  const [begin, end] = [when ?? read('timespan', 'begin'), when ?? read('timespan', 'end')];
  return begin === undefined && end === undefined ? undefined : defined({ begin, end });
}
