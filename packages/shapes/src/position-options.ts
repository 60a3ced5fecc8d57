/** The options that place a shape. A user's own kind is moved and edited by them. */
import type { Position } from '@westerly/core';
import { checkPosition, checkPositions, declarationOf, type Carry } from '@westerly/core/internal';
import { checkBoundaries } from './boundaries.js';
import { centerOf } from './movable.js';
import type { Shape } from './shape.js';

export interface PositionOption {
  readonly name: string;
  /** How deeply its positions are nested: 0 for one position, 1 for a line and 2 for rings. */
  readonly depth: number;
}

type State = Readonly<Record<string, unknown>>;

export function positionOptionsOf(shape: Shape): PositionOption[] {
  const checksByDepth: unknown[] = [checkPosition, checkPositions, checkBoundaries];
  return Array.from(declarationOf(shape).options, ([name, { check }]) => ({
    name,
    depth: checksByDepth.indexOf(check),
  })).filter(({ depth }) => depth >= 0);
}

/** Every position that the options hold, in a shape or in what its `toOptions` gave. */
export function positionsIn(state: object, options: readonly PositionOption[]): Position[] {
  return options.flatMap(({ name, depth }) => {
    const value = (state as State)[name];
    return value === undefined ? [] : ([value].flat(depth) as Position[]);
  });
}

/** The options' values with each of their positions carried. */
export function carried(state: object, options: readonly PositionOption[], carry: Carry): State {
  const carryAll = (value: unknown, depth: number): unknown =>
    depth === 0 ? carry(value as Position) : (value as unknown[]).map((item) => carryAll(item, depth - 1));
  const present = options.filter(({ name }) => (state as State)[name] !== undefined);
  return Object.fromEntries(
    present.map(({ name, depth }) => [name, carryAll((state as State)[name], depth)]),
  );
}

export function centerOfOptions(shape: Shape): Position | undefined {
  return centerOf(positionsIn(shape, positionOptionsOf(shape)));
}

export function carryOptions(shape: Shape, carry: Carry): void {
  const options = positionOptionsOf(shape);
  if (options.length === 0)
    throw new TypeError(
      `${shape.constructor.name} cannot be moved: it declares no option that holds positions`,
    );
  Object.assign(shape, carried(shape, options, carry));
}
