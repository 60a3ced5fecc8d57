import { checkFunction, checkInstance, checkObject, checkString, quote } from '@westerly/core/internal';
import { Shape } from '@westerly/shapes';
import { kindsOf } from '@westerly/shapes/internal';
import type { ShapeDefinition, ShapeState } from './definition.js';
import { BUILT_IN_KINDS } from './kinds/index.js';
import { ownKindDefinition } from './kinds/own-kinds.js';

const registered = new Map<string, unknown>();

/**
 * Makes the shapes whose `kind` is this name editable, drawable and snappable. It replaces any
 * earlier definition, built-in ones included. Returns the function that takes it back.
 */
export function registerShapeKind<State>(kind: string, definition: ShapeDefinition<State>): () => void {
  checkString('kind', kind);
  checkFunction('definition.center', checkObject('definition', definition).center);
  checkFunction('definition.move', definition.move);
  registered.set(kind, definition);
  return () => void (registered.get(kind) === definition && registered.delete(kind));
}

function findDefinition(shape: Shape): unknown {
  const { kind } = shape;
  if (registered.has(kind)) return registered.get(kind);
  if (Object.hasOwn(BUILT_IN_KINDS, kind)) return BUILT_IN_KINDS[kind];
  // A subclass that renames a built-in kind has said that it is not to be edited as one.
  return kindsOf(shape).some((each) => Object.hasOwn(BUILT_IN_KINDS, each))
    ? undefined
    : ownKindDefinition(shape);
}

/** Whether a `ShapeEditor` can be made for something, such as the result of a pick. */
export function isEditable(object: unknown): object is Shape {
  return object instanceof Shape && findDefinition(object) !== undefined;
}

export function definitionOf(shape: Shape): ShapeDefinition<ShapeState> {
  const definition = findDefinition(checkInstance('shape', shape, Shape, 'a Shape'));
  if (!definition)
    throw new TypeError(`shape must be of an editable kind; got ${quote(shape.kind)}. See registerShapeKind`);
  return definition as ShapeDefinition<ShapeState>;
}

export function stateOf(shape: Shape): ShapeState {
  return shape.toOptions() as ShapeState;
}
