/** How a `PolygonShape` shows its nodes, and is picked by its lines. */
import type { DrawContext, Position } from '@westerly/core';
import { PICK_SURFACE, type SurfaceHit, type SurfaceQuery } from '@westerly/core/internal';
import type { ShapeAttributes, SurfacePolyline } from '@westerly/shapes';

/** CSS pixels: a polyline's default. */
export const PICK_WIDTH = 10;
const SELECTED_COLOR = '#ffe14d';
const SELECTED_GROWTH = 1.5;

export function drawNodes(
  dc: DrawContext,
  nodes: ReadonlyMap<number, Position>,
  selection: ReadonlyMap<number, unknown>,
  size: number,
  { outlineColor, outlineOpacity }: ShapeAttributes,
): void {
  for (const selected of [false, true]) {
    const shown = [...nodes].filter(([key]) => selection.has(key) === selected);
    if (size === 0 || shown.length === 0) continue;
    dc.drawPoints({
      positions: shown.map(([, position]) => position),
      ordinals: shown.map(([key]) => key),
      altitudeMode: 'clampToGround',
      size: selected ? size * SELECTED_GROWTH : size,
      color: selected ? SELECTED_COLOR : outlineColor,
      outlineColor: selected ? '#10151c' : 'white',
      outlineWidth: size / 6,
      opacity: outlineOpacity,
    });
  }
}

export function pickLines(
  query: SurfaceQuery,
  lines: readonly SurfacePolyline[],
  attributes: ShapeAttributes,
): SurfaceHit | undefined {
  let best: SurfaceHit | undefined;
  for (const line of lines) {
    if (line.attributes !== attributes) line.attributes = attributes;
    const hit = line[PICK_SURFACE](query);
    if (hit && (!best || (hit.miss ?? 0) < (best.miss ?? 0))) best = hit;
  }
  return best;
}
