/** The fill of walls, caps and curtains: plain, or with the interior pattern. */
import type { DrawContext, MeshOptions } from '@westerly/core';
import type { FrameContext, PatternSheet } from '@westerly/core/internal';
import type { ShapeAttributes } from './attributes.js';
import { patternImage, patternOf } from './pattern.js';

/** `layOut` is called only if there is a pattern. */
export function drawRaisedFill(
  dc: DrawContext,
  look: ShapeAttributes,
  faces: Pick<MeshOptions, 'positions' | 'indices' | 'solid' | 'onTop' | 'owner'>,
  layOut: () => PatternSheet,
): void {
  const mesh = { ...faces, opacity: look.interiorOpacity, lit: look.enableLighting };
  const pattern = patternOf(look);
  if (!pattern) return dc.drawMesh({ ...mesh, color: look.interiorColor });
  const image = patternImage(look.interiorPattern, dc);
  const marks =
    pattern.type === 'image'
      ? { ...pattern, image, color: 'white', spacing: pattern.spacing ?? image?.width ?? 1, width: 0 }
      : pattern;
  (dc as FrameContext).drawPatternedMesh({ ...mesh, color: pattern.background }, marks, layOut());
}
