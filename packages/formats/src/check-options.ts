import { checkObject, quote, wrongType } from '@westerly/core/internal';

export type Check = (name: string, value: unknown) => unknown;

/** Runs the check for each option given, and refuses options that have none. */
export function checkOptions<T extends object>(task: string, options: T, checks: Record<keyof T, Check>): T {
  for (const [key, value] of Object.entries(checkObject('options', options))) {
    if (!Object.hasOwn(checks, key)) throw new TypeError(`${task} has no option ${quote(key)}`);
    if (value !== undefined) checks[key as keyof T](key, value);
  }
  return options;
}

export function checkSignal(name: string, value: unknown): void {
  if (!(value instanceof AbortSignal)) throw wrongType(name, 'an AbortSignal', value);
}

export function checkList<T>(name: string, expected: string, value: Iterable<T>): T[] {
  if (typeof value === 'string' || typeof value?.[Symbol.iterator] !== 'function')
    throw wrongType(name, expected, value);
  return [...value];
}
