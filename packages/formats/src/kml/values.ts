import { parseDecimal } from '../text/numbers.js';
import { childText, type XmlElement } from '../xml/parse.js';

/** Undefined when the child is absent or is not a number. */
export function childNumber(element: XmlElement | undefined, name: string): number | undefined {
  const value = parseDecimal(childText(element, name));
  return Number.isNaN(value) ? undefined : value;
}

export function childFlag(element: XmlElement | undefined, name: string): boolean | undefined {
  const text = childText(element, name);
  return text === undefined ? undefined : !/^(0|false|no)$/i.test(text);
}

/** `#rrggbbaa` from KML's `aabbggrr`. Six digits are taken as opaque. */
export function kmlColor(text: string): string | undefined {
  const match = /^(?:#|0x)?([\da-f]{2})?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
  if (!match) return undefined;
  const [, alpha = 'ff', blue, green, red] = match;
  return `#${red}${green}${blue}${alpha}`.toLowerCase();
}
