import type { PickedObject } from '@westerly/core';
import { wrongType } from '@westerly/core/internal';
import { element } from '../base/dom.js';
import { textOf } from '../base/values.js';

/** Plain text; a node of your own; or names and values, which are listed. */
export type PopupContent = string | Node | Readonly<Record<string, unknown>>;

/** Characters. A longer value is cut, since a file may hold a whole picture in one. */
const LONGEST_VALUE = 2000;

export function checkContent(name: string, value: unknown): void {
  const isContent = typeof value === 'string' || (typeof value === 'object' && value !== null);
  if (!isContent || value instanceof Promise) throw wrongType(name, 'a string, a node or an object', value);
}

function valueCell(value: unknown): HTMLElement {
  const text = textOf(value);
  return element(
    'dd',
    { dir: 'auto' },
    text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text,
  );
}

export function nodeFor(content: PopupContent): Node {
  if (typeof content === 'string') return element('p', { dir: 'auto' }, content);
  // Not `instanceof`, which fails for a node from another frame. Data never has a function.
  if (typeof content.cloneNode === 'function') return content as Node;
  const list = element('dl');
  for (const [name, value] of Object.entries(content))
    if (value !== undefined) list.append(element('dt', {}, name), valueCell(value));
  return list;
}

export function propertiesOf({ object }: PickedObject): Readonly<Record<string, unknown>> {
  return Object((object as { properties?: unknown } | undefined)?.properties);
}

/** A picked object's properties, and a surface's value there. Undefined if it has nothing to tell. */
export function factsOf(
  picked: PickedObject & { value?: number },
  valueName: string,
): PopupContent | undefined {
  const value = picked.value?.toLocaleString(undefined, { maximumSignificantDigits: 6 });
  const facts = { ...propertiesOf(picked), ...(value !== undefined && { [valueName]: value }) };
  return Object.values(facts).some((fact) => fact !== undefined) ? facts : undefined;
}

/** The value of a property called `name` or `title`, in any case. */
export function nameOf(picked: PickedObject): string | undefined {
  const isName = ([key, value]: [string, unknown]): boolean =>
    /^(name|title)$/i.test(key) && typeof value === 'string' && value !== '';
  return Object.entries(propertiesOf(picked)).find(isName)?.[1] as string | undefined;
}
