/** What follows from a class's declared options: constructing, `toOptions` and copying. */
import type { Watchable } from '../layers/watchable.js';
import { checkObject, quote, hasSetter, unknownOption } from '../util/check.js';
import { declarationOf } from './declare.js';

type Properties = Record<string, unknown>;

/** A subclass's own setter ran in its parent's constructor, before the subclass's private fields existed. */
class EarlySetterError extends TypeError {
  readonly option: string;

  constructor(target: object, option: string, cause: unknown) {
    const name = `${target.constructor.name}'s ${quote(option)}`;
    super(`${name} was set before the class's fields existed. Declare it with defineOptions`, { cause });
    this.option = option;
  }
}

/** An option that is not declared is still taken if a subclass has a setter for it. */
function setUndeclared(target: Watchable, name: string, value: unknown): void {
  if (!hasSetter(target, name)) throw unknownOption(target, name);
  try {
    (target as unknown as Properties)[name] = value;
  } catch (error) {
    // Each engine words this in its own way, and all say "private".
    if (error instanceof TypeError && /private/i.test(error.message))
      throw new EarlySetterError(target, name, error);
    throw error;
  }
}

/**
 * Sets options through their properties, so that a constructor checks them as the setters do.
 * With `declaredOnly`, other keys are left to a subclass's constructor.
 */
export function setOptions(target: Watchable, options: object, declaredOnly = false): void {
  const declared = declarationOf(target).options;
  const given = checkObject('options', options) as Properties;
  const properties = target as unknown as Properties;
  let postponed: string[] | undefined;
  for (const name in given) {
    const value = given[name];
    if (value === undefined) continue;
    const option = declared.get(name);
    if (option?.last || option?.shorthand) (postponed ??= []).push(name);
    else if (option) properties[name] = value;
    else if (!declaredOnly) setUndeclared(target, name, value);
  }
  if (!postponed) return;
  for (const name of postponed) {
    // A shorthand that is already true of the other options has nothing to add, and must not reset them.
    if (!declared.get(name)?.shorthand || properties[name] !== given[name]) properties[name] = given[name];
  }
}

/** The value of every declared option or, given a parent class's prototype, of those that it has. */
export function getOptions(source: Watchable, declarer: object = source): Properties {
  const options: Properties = {};
  for (const [name, { shorthand, copy }] of declarationOf(declarer).options) {
    if (shorthand) continue;
    const value = (source as unknown as Properties)[name];
    options[name] = copy && value !== undefined ? copy(value) : value;
  }
  return options;
}

/**
 * `new Kind(options)`, for copying and restoring. A subclass may keep an undeclared option in a field,
 * which starts only after its parent's constructor has set the option. Such options are set again.
 */
export function construct<T extends object>(Kind: new (options: never) => T, options: object): T {
  let made: T;
  try {
    made = new Kind(options as never);
  } catch (error) {
    if (!(error instanceof EarlySetterError) || (options as Properties)[error.option] === undefined)
      throw error;
    made = construct(Kind, { ...options, [error.option]: undefined });
  }
  const declared = declarationOf(made).options;
  if (declared.size === 0) return made;
  for (const [name, value] of Object.entries(options)) {
    const isUndeclared = value !== undefined && !declared.has(name) && hasSetter(made, name);
    if (isUndeclared && (made as Properties)[name] !== value) (made as Properties)[name] = value;
  }
  return made;
}
