/** Argument checks. Each returns its value, or throws an error that names the property and the value. */

const LONGEST_QUOTE = 80;

export function quote(value: unknown, depth = 0): string {
  let text: string;
  if (typeof value === 'string') text = JSON.stringify(value.slice(0, LONGEST_QUOTE));
  else if (Array.isArray(value)) {
    const items = depth > 1 ? [] : value.slice(0, 6).map((item) => quote(item, depth + 1));
    text = `[${(items.length < value.length ? [...items, '…'] : items).join(', ')}]`;
  } else if (typeof value === 'function') text = 'a function';
  else if (typeof value === 'object' && value !== null)
    text = `an object (${value.constructor?.name ?? 'plain'})`;
  else text = String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}; got ${quote(value)}`);
}

export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${name} must be ${expected}; got ${quote(value)}`);
}

export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (!Number.isFinite(value)) throw outOfRange(name, 'finite', value);
  if (value < min || value > max) {
    throw outOfRange(name, max === Infinity ? `at least ${min}` : `from ${min} to ${max}`, value);
  }
  return value;
}

/** As `checkNumber`, for a limit that an infinity switches off. */
export function checkLimit(name: string, value: unknown, min = -Infinity): number {
  return value === Infinity || value === min ? value : checkNumber(name, value, min);
}

export function checkPositive(name: string, value: unknown, max = Infinity): number {
  if (checkNumber(name, value) <= 0) throw outOfRange(name, 'greater than 0', value);
  return checkNumber(name, value, 0, max);
}

export function checkInteger(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (!Number.isInteger(checkNumber(name, value, min, max))) throw outOfRange(name, 'a whole number', value);
  return value as number;
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'true or false', value);
  return value;
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(name, 'a string', value);
  return value;
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const expected = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
  throw (typeof value === 'string' ? outOfRange : wrongType)(name, expected, value);
}

export function checkArray(name: string, value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) throw wrongType(name, 'an array', value);
  return value;
}

export function checkObject<T>(name: string, value: T): T {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw wrongType(name, 'an object', value);
  return value;
}

/** Checks that an object has only known keys. `name` is that of the object, or of the class that it configures. */
export function checkKeys<T>(name: string, value: T, known: readonly string[]): T {
  const stray = Object.keys(checkObject(name, value) as object).find((key) => !known.includes(key));
  if (stray !== undefined)
    throw new TypeError(`${name} has no option ${quote(stray)}; it has ${known.join(', ')}`);
  return value;
}

export function checkFunction<T>(name: string, value: T): T {
  if (typeof value !== 'function') throw wrongType(name, 'a function', value);
  return value;
}

/** `expected` names the class, as in `a Globe`: a minifier changes its own name. */
export function checkInstance<T>(
  name: string,
  value: T,
  type: abstract new (...args: never[]) => unknown,
  expected: string,
): T {
  if (!(value instanceof type)) throw wrongType(name, expected, value);
  return value;
}

/** The getter and setter that an object has for a name, its own or inherited. Undefined for any other member. */
export function accessorOf(target: object, name: string): PropertyDescriptor | undefined {
  // The last prototype is passed over, because its `__proto__` is an accessor.
  for (let owner = target; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) return 'value' in descriptor ? undefined : descriptor;
  }
  return undefined;
}

export function hasSetter(target: object, name: string): boolean {
  return accessorOf(target, name)?.set !== undefined;
}

export function unknownOption(target: object, name: string): TypeError {
  const { kind } = target as { kind?: unknown };
  const owner = typeof kind === 'string' && kind !== 'Shape' ? kind : target.constructor.name;
  return new TypeError(`${owner} has no option ${quote(name)}`);
}

/** Sets each given option through its setter, so that constructors validate as setters do. */
export function applyOptions(target: object, options: object): void {
  for (const key in checkObject('options', options)) {
    const value = (options as Record<string, unknown>)[key];
    if (value === undefined) continue;
    if (!hasSetter(target, key)) throw unknownOption(target, key);
    (target as Record<string, unknown>)[key] = value;
  }
}

/** A check for numbers from `min` to `max`. */
export function numberIn(min = -Infinity, max = Infinity): (name: string, value: unknown) => number {
  return (name, value) => checkNumber(name, value, min, max);
}

/** A check for whole numbers from `min` to `max`. */
export function integerIn(min = -Infinity, max = Infinity): (name: string, value: unknown) => number {
  return (name, value) => checkInteger(name, value, min, max);
}

/** A check for one of a few strings. */
export function oneOf<const T extends string>(...choices: readonly T[]): (name: string, value: unknown) => T {
  return (name, value) => checkChoice(name, value, choices);
}

/** Runs the check for each option given, and refuses options that have none. */
export function checkOptions<T extends object>(
  task: string,
  options: T,
  checks: Record<keyof T, (name: string, value: unknown) => unknown>,
): T {
  for (const [key, value] of Object.entries(checkObject('options', options))) {
    if (!Object.hasOwn(checks, key)) throw new TypeError(`${task} has no option ${quote(key)}`);
    if (value !== undefined) checks[key as keyof T](key, value);
  }
  return options;
}

export function checkSignal(name: string, value: unknown): void {
  if (!(value instanceof AbortSignal)) throw wrongType(name, 'an AbortSignal', value);
}
