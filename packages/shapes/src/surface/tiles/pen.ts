/** Strokes with a pen that is round on the ground, and so oval on a tile. */
import { clamp } from '@westerly/core/internal';
import type { Patch, TileLayout } from './tile-layout.js';

/** One pen serves latitudes whose cosines are within this ratio. */
const PEN_RATIO = 1.15;

/** Texels across that are as long on screen as one texel down. */
export function penStretch(layout: TileLayout, latitude: number): number {
  return layout.scaleX / (layout.scaleY * layout.aspectAt(latitude));
}

function strokeStretched(context: OffscreenCanvasRenderingContext2D, stretch: number): void {
  // The path keeps the transform that it was built under, so this shapes only the pen.
  context.setTransform(stretch, 0, 0, 1, 0, 0);
  context.stroke();
  context.resetTransform();
}

/** Strokes the current path, which lies between two latitudes, on a canvas whose origin is the patch's. */
export function strokeEvenly(
  context: OffscreenCanvasRenderingContext2D,
  layout: TileLayout,
  patch: Patch,
  south: number,
  north: number,
): void {
  const least = penStretch(layout, clamp(0, south, north));
  const most = penStretch(layout, Math.max(-south, north));
  if (most < 1.04 && least > 0.96) return context.stroke();
  if (most < least * PEN_RATIO) return strokeStretched(context, Math.sqrt(least * most));

  // Bands start from the tile's top, so that a patch is banded just as the whole tile is.
  const latitudeOf = (row: number): number => layout.sector[3] - row / layout.scaleY;
  const stretchOf = (row: number): number => penStretch(layout, latitudeOf(row));
  for (let top = 0, bottom = 1; top < patch.bottom; top = bottom++) {
    const first = stretchOf(top + 0.5);
    while (
      bottom < layout.height &&
      Math.abs(Math.log(stretchOf(bottom + 0.5) / first)) <= Math.log(PEN_RATIO)
    )
      bottom++;
    if (bottom <= patch.top || latitudeOf(bottom) > north || latitudeOf(top) < south) continue;
    const band = new Path2D();
    band.rect(0, top - patch.top, patch.right - patch.left, bottom - top);
    context.save();
    context.clip(band);
    strokeStretched(context, stretchOf((top + bottom) / 2));
    context.restore();
  }
}
