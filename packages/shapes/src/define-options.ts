/** How users add options to their own classes. */
import type { OptionTable } from '@westerly/core';
import {
  checkBoolean,
  checkColor,
  checkPosition,
  checkPositions,
  checkString,
  declareOptions,
  integerIn,
  numberIn,
  oneOf,
} from '@westerly/core/internal';
import { checkBoundaries } from './boundaries.js';
import { checkImageSource } from './image-source.js';
import type { Shape } from './shape.js';

/**
 * Gives a subclass of a shape more options. Each becomes a checked property that the constructor takes,
 * and that is part of `toOptions`, `clone`, `change` events, undo and saved scenes.
 * Do not also give the class a field of that name, which would hide the property.
 *
 * @example
 * class Zone extends SurfaceCircle {
 *   declare priority: number;
 *   static {
 *     defineOptions(this, { priority: { check: checks.integer(0), default: 0 } });
 *   }
 * }
 * @throws TypeError if the class already has a method or an accessor of an option's name.
 */
export function defineOptions(kind: { readonly prototype: Shape }, table: OptionTable): void {
  declareOptions(kind, table);
}

/** Checks for the rows of a table of options. */
export const checks = {
  /** A finite number, from `min` to `max`. */
  number: numberIn,
  /** A whole number, from `min` to `max`. */
  integer: integerIn,
  /** One of the given strings. */
  oneOf,
  boolean: checkBoolean,
  string: checkString,
  /** A CSS colour. */
  color: checkColor,
  /** A URL, an image or a canvas. Saved scenes treat it as they do an icon. */
  image: checkImageSource,
  /** One position. Your own `SurfaceShape` or `Airspace` is moved by it, and the editor gives it a handle. */
  position: checkPosition,
  /** A line, which is moved and edited likewise. */
  positions: checkPositions,
  /** An outer ring and any holes, which are moved and edited likewise. */
  boundaries: checkBoundaries,
} as const;
