import type { Renderable } from '@westerly/core';
import { quote } from '@westerly/core/internal';
import { Shape } from '../shape.js';
import { featuresOf, toNumber } from './rules/values.js';

export interface StyleWarning {
  /** The property that could not be used. */
  readonly property: string;
  readonly message: string;
}

/** A property that one of a layer's options goes by. */
export interface PropertyUse {
  readonly option: string;
  readonly property: string;
  readonly numeric: boolean;
}

const MOST_NAMES = 40;

function namesIn(renderables: Iterable<Renderable>): string {
  const names = new Set<string>();
  for (const properties of featuresOf(renderables)) {
    for (const name of Object.keys(properties)) names.add(name);
    if (names.size > MOST_NAMES) break;
  }
  if (names.size === 0) return 'They have no properties';
  const listed = [...names].slice(0, MOST_NAMES).map((name) => quote(name));
  return `The properties found are ${listed.join(', ')}${names.size > MOST_NAMES ? ' and more' : ''}`;
}

/** The search ends at the first shape that has what is needed. A layer with no shapes has nothing wrong yet. */
export function warningFor(
  renderables: Iterable<Renderable>,
  { option, property, numeric }: PropertyUse,
): StyleWarning | undefined {
  let hasShapes = false;
  let example: unknown;
  for (const shape of renderables) {
    if (!(shape instanceof Shape)) continue;
    hasShapes = true;
    const value = Object.hasOwn(shape.properties, property) ? shape.properties[property] : undefined;
    if (numeric ? !Number.isNaN(toNumber(value)) : value !== undefined) return undefined;
    example = value ?? example;
  }
  if (!hasShapes) return undefined;
  const problem =
    example === undefined
      ? `which no shape has. ${namesIn(renderables)}`
      : `which is not a number in any shape: it holds values such as ${quote(example)}`;
  return { property, message: `${option} goes by ${quote(property)}, ${problem}.` };
}
