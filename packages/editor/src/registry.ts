import { checkFunction, checkInstance, checkObject, checkString, quote } from '@westerly/core/internal';
import { Shape } from '@westerly/shapes';
import type { ShapeDefinition, ShapeState } from './definition.js';
import { BUILT_IN_KINDS } from './kinds/index.js';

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

/** Whether a `ShapeEditor` can be made for something, such as the result of a pick. */
export function isEditable(object: unknown): object is Shape {
  return (
    object instanceof Shape && (registered.has(object.kind) || Object.hasOwn(BUILT_IN_KINDS, object.kind))
  );
}

export function definitionOf(shape: Shape): ShapeDefinition<ShapeState> {
  checkInstance('shape', shape, Shape, 'a Shape');
  const { kind } = shape;
  if (!isEditable(shape))
    throw new TypeError(`shape must be of an editable kind; got ${quote(kind)}. See registerShapeKind`);
  return (registered.get(kind) ?? BUILT_IN_KINDS[kind]) as ShapeDefinition<ShapeState>;
}

export function stateOf(shape: Shape): ShapeState {
  return shape.toOptions() as ShapeState;
}
