import type { RenderableLayer } from '@westerly/core';
import { alphaOf, parseColor } from '@westerly/core/internal';
import type { ShapeAttributes } from '@westerly/shapes';
import type { EditModel } from './edit-model.js';

const FADED = 0.7;

function isOpaque({ drawInterior, interiorColor, interiorOpacity }: ShapeAttributes): boolean {
  return drawInterior && interiorOpacity === 1 && alphaOf(parseColor('interiorColor', interiorColor)) === 255;
}

/** Leaves a copy of the shape where it is, and lets that show through it. Returns the function that ends both. */
export function castShadow({ shape, definition, handles }: EditModel, layer: RenderableLayer): () => void {
  const shadow = layer.add(
    Object.assign(shape.clone(), definition.shadow?.(handles.state), { highlighted: false }),
  );
  // Attributes may be shared with other shapes, so they are swapped and not changed.
  const swaps = (['attributes', 'highlightAttributes'] as const).flatMap((key) => {
    const original = shape[key];
    if (!original || !isOpaque(original)) return [];
    shape[key] = { ...original.toOptions(), interiorOpacity: FADED };
    return [{ key, original, faded: shape[key] }];
  });
  return () => {
    layer.remove(shadow);
    for (const { key, original, faded } of swaps) if (shape[key] === faded) shape[key] = original;
  };
}
