import type { Properties } from '../feature.js';

export function isRecord(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** As assignment, but a key named `__proto__` is data like any other. */
export function setProperty(target: Properties, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The member with that lower-case name, in whatever case the file spells it. */
export function memberOf(record: Properties, name: string): unknown {
  if (Object.hasOwn(record, name)) return record[name];
  for (const key in record) if (key.trim().toLowerCase() === name) return record[key];
  return undefined;
}

/** A distinct key for each column, named or not. */
export function distinctNames(headings: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return headings.map((text, index) => {
    const heading = text.replace(/\s+/g, ' ') || `column ${index + 1}`;
    const use = (uses.get(heading) ?? 0) + 1;
    uses.set(heading, use);
    return use === 1 ? heading : `${heading}_${use}`;
  });
}

/** A copy without the undefined members, which would otherwise overwrite others when spread. */
export function defined<T extends object>(source: T): T {
  const copy: Partial<T> = {};
  for (const key in source) if (source[key] !== undefined) copy[key] = source[key];
  return copy as T;
}
