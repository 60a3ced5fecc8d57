import { wrongType } from '@westerly/core/internal';

export { checkOptions, checkSignal } from '@westerly/core/internal';

export type Check = (name: string, value: unknown) => unknown;

export function checkList<T>(name: string, expected: string, value: Iterable<T>): T[] {
  if (typeof value === 'string' || typeof value?.[Symbol.iterator] !== 'function')
    throw wrongType(name, expected, value);
  return [...value];
}
