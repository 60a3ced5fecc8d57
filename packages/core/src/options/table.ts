/** The types of a class's table of options. Its properties and its constructor's argument follow from one. */
import type { Invalidation } from '../layers/watchable.js';

/** One option. */
export interface OptionDefinition<Value = unknown> {
  /** Returns the value to keep, or throws an error that has `name` in it. */
  check(name: string, value: unknown): Value;
  /** Without one, the option is undefined until it is set, and can be set to undefined again. */
  readonly default?: Value;
  /** What must be made again when it changes. Default `all`. */
  readonly invalidates?: Invalidation;
}

/** A class's options, by name. */
export type OptionTable = Readonly<Record<string, OptionDefinition>>;

/** An option whose class writes its accessor, because it is not kept as it is given. */
export interface OwnAccessor<Value> {
  readonly ownAccessor: true;
  /** A constructor sets it after the others, because it builds on them. */
  readonly last?: boolean;
  /** It only stands for other options, so it is not saved, and is set last. */
  readonly shorthand?: boolean;
  /** What `toOptions` gives for the property's value, where that is not the value itself. */
  copy?(value: Value): unknown;
}

/** The result's type is spelled out, so that the published declaration of a table names nothing internal. */
export function ownAccessor<Value>(traits: Omit<OwnAccessor<Value>, 'ownAccessor'> = {}): {
  readonly ownAccessor: true;
  copy?(value: Value): unknown;
} {
  return { ...traits, ownAccessor: true };
}

/** What Westerly's own classes declare. */
export type BuiltInTable = Readonly<Record<string, OptionDefinition | OwnAccessor<unknown>>>;

/** The type of the option that a row of a table declares. */
export type OptionValue<Row> = Row extends { check(name: string, value: never): infer Value }
  ? Row extends { default: unknown }
    ? Value
    : Value | undefined
  : Row extends OwnAccessor<infer Value>
    ? Value
    : never;

/** The properties that a table gives a class. Each keeps the comment of its row. */
export type PropertiesOf<Table> = { -readonly [Name in keyof Table]: OptionValue<Table[Name]> };

/** The options that a table adds to a constructor. Each keeps the comment of its row. */
export type OptionsOf<Table> = { readonly [Name in keyof Table]?: OptionValue<Table[Name]> };
