import { UnitsFormat, type Position } from '@westerly/core';
import type { Shape } from '@westerly/shapes';
import { findCrossing } from '@westerly/shapes/internal';
import type { ShapeState } from '../definition.js';
import { flat } from '../kinds/handles.js';
import { definitionOf } from '../registry.js';
import type { LayerAction, ProposedLayerEdit } from './events.js';

/** These leave every ring as tangled as it was. */
const KEEP_FORM: readonly LayerAction[] = ['move', 'rotate', 'scale', 'duplicate'];

/** Each step of a drag has the same `before`. */
const crossedBefore = new WeakMap<ShapeState, boolean>();

function crossingIn(shape: Shape, state: ShapeState): Position | undefined {
  const rings = (definitionOf(shape).vertices?.(state) ?? []).filter(({ closed }) => closed);
  const pathType = rings[0]?.pathType ?? 'greatCircle';
  return findCrossing(
    rings.map(({ positions }) => positions),
    pathType === 'straight' ? 'greatCircle' : pathType,
  );
}

/**
 * A `validate` for any editor or `DrawTool`. It refuses an edit after which a shape's rings would cross themselves
 * or each other, and says where. A shape that was so already may be edited freely, or it could not be mended.
 *
 * @example
 * declare const parcel: SurfacePolygon;
 * new ShapeEditor(wwd, parcel, { validate: refuseSelfCrossing });
 */
export function refuseSelfCrossing({ shape, action, before, after }: ProposedLayerEdit): string | undefined {
  const crossing = after && !KEEP_FORM.includes(action) ? crossingIn(shape, after) : undefined;
  if (!crossing) return undefined;
  if (before && !crossedBefore.has(before))
    crossedBefore.set(before, crossingIn(shape, before) !== undefined);
  if (before && crossedBefore.get(before)) return undefined;
  return `Edges would cross at ${new UnitsFormat().position(flat(crossing))}`;
}
