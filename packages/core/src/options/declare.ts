/** Turns a table of options into a class's accessors, and remembers it for the class and its subclasses. */
import { keepOptionValues, OPTION_CHANGED, optionValuesOf, Watchable } from '../layers/watchable.js';
import { checkChoice, checkFunction, checkInstance, checkObject, quote, hasSetter } from '../util/check.js';
import type { BuiltInTable, OptionDefinition, OwnAccessor } from './table.js';

/** A row of a table, with the place of its value among an object's values if it has one there. */
export type DeclaredOption = Partial<OptionDefinition & OwnAccessor<unknown>> & { readonly slot?: number };

/** A class's options with those that it inherits, which come first. */
export interface Declaration {
  readonly options: ReadonlyMap<string, DeclaredOption>;
  readonly slots: number;
}

const DECLARATION = Symbol('declaration');
const NONE: Declaration = { options: new Map(), slots: 0 };

/** Takes an instance or a prototype. */
export function declarationOf(object: object): Declaration {
  return (object as { [DECLARATION]?: Declaration })[DECLARATION] ?? NONE;
}

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

function accessorFor(name: string, definition: OptionDefinition, slot: number): PropertyDescriptor {
  const { check, invalidates = 'all' } = definition;
  checkFunction(`${name}.check`, check);
  checkChoice(`${name}.invalidates`, invalidates, ['all', 'geometry', 'look', 'nothing']);
  const optional = definition.default === undefined;
  const fallback = optional ? undefined : check(name, definition.default);
  /** The values last made for an object that had none. Shapes from one file mostly set the same, and share them. */
  let shared: readonly unknown[] = [];

  function get(this: Watchable): unknown {
    const values = optionValuesOf(this);
    const value = slot < values.length ? values[slot] : undefined;
    return value === undefined ? fallback : value;
  }

  function set(this: Watchable, given: unknown): void {
    const value = optional && given === undefined ? undefined : check(name, given);
    // An object counts as new even when it is the same one: its content may have changed.
    if (isPrimitive(value) && Object.is(value, get.call(this))) return;
    const values = optionValuesOf(this);
    if (values.length === 0 && isPrimitive(value)) {
      if (!Object.is(shared[slot], value)) shared = withValue(values, slot, value);
      keepOptionValues(this, shared);
    } else keepOptionValues(this, withValue(values, slot, value));
    this[OPTION_CHANGED](invalidates, name);
  }

  return { get, set, configurable: true };
}

/** A copy of exactly the length needed: growing an array would reserve room for 17 more. */
function withValue(values: readonly unknown[], slot: number, value: unknown): unknown[] {
  const copy = new Array<unknown>(Math.max(values.length, slot + 1));
  for (let i = 0; i < values.length; i++) copy[i] = values[i];
  copy[slot] = value;
  return copy;
}

/** Gives a class the options in a table. A row named like an inherited one replaces it. */
export function declareOptions({ prototype }: { readonly prototype: Watchable }, table: BuiltInTable): void {
  checkInstance('kind.prototype', prototype, Watchable, 'that of a shape or of attributes');
  const inherited = declarationOf(prototype);
  const options = new Map(inherited.options);
  let { slots } = inherited;
  for (const [name, row] of Object.entries(checkObject('table', table))) {
    if ('ownAccessor' in checkObject(name, row)) {
      options.set(name, row);
      continue;
    }
    const replaced = options.get(name);
    const isTaken = replaced ? replaced.slot === undefined : name in prototype;
    if (isTaken || Object.hasOwn(prototype, name)) {
      const member = hasSetter(prototype, name) ? 'an accessor' : 'a member';
      throw new TypeError(
        `${quote(name)} cannot be declared as an option: the class has ${member} of that name`,
      );
    }
    const slot = replaced?.slot ?? slots++;
    Object.defineProperty(prototype, name, accessorFor(name, row as OptionDefinition, slot));
    options.set(name, { ...row, slot });
  }
  Object.defineProperty(prototype, DECLARATION, { value: { options, slots }, configurable: true });
}
