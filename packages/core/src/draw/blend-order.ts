/** The order in which translucent things are blended. Each function is given them in layer order. */
import { separation } from '../geo/vector.js';
import { boxCenter } from '../view/box.js';
import type { SceneView } from '../view/scene-view.js';
import type { Footprint } from './footprint.js';
import type { LineDrawable } from './line.js';
import type { MeshDrawable } from './mesh.js';

/** Heights within this many metres are the same, whatever rounding they have been through. */
const SAME_HEIGHT = 0.01;
/** Past this many comparisons of footprints, nearly everything overlaps, and the stacking order serves for all. */
const MOST_COMPARISONS = 2_000_000;

const rounded = (metres: number): number => Math.round(metres / SAME_HEIGHT);

/** For each footprint, the earlier ones that it overlaps. Undefined when there are too many to compare. */
function overlapsAmong(footprints: readonly (Footprint | undefined)[]): number[][] | undefined {
  const earlier: number[][] = [];
  const northward = footprints
    .flatMap((footprint, index) => (footprint ? { footprint, index } : []))
    .sort((a, b) => a.footprint.south - b.footprint.south);
  let comparisons = 0;
  for (let i = 0; i < northward.length; i++) {
    const { footprint, index } = northward[i];
    for (let j = i + 1; j < northward.length && northward[j].footprint.south <= footprint.north; j++) {
      if (++comparisons > MOST_COMPARISONS) return undefined;
      const other = northward[j];
      if (footprint.overlaps(other.footprint))
        (earlier[Math.max(index, other.index)] ??= []).push(Math.min(index, other.index));
    }
  }
  return earlier;
}

/**
 * From far to near, except that meshes over the same ground go by their height: the one farthest above or
 * below the eye first. That does not change as the camera circles, and for floors and ceilings it is exact.
 */
export function orderMeshes<Item extends { readonly drawable: MeshDrawable }>(
  items: readonly Item[],
  view: SceneView,
): Item[] {
  const altitude = view.eyePosition[2];
  const stacked = items
    .map((item) => {
      const { heights, box, sortDistance } = item.drawable;
      const gap = rounded(Math.max(heights[0] - altitude, altitude - heights[1], 0));
      const distance = sortDistance ?? separation(boxCenter(box), view.camera.eye);
      // Among those at the eye's own height, the order is the one that they had when it was above them.
      return { item, gap, ceiling: gap === 0 ? rounded(heights[1]) : 0, distance };
    })
    .sort((a, b) => b.gap - a.gap || a.ceiling - b.ceiling);
  // What an ordered renderable drew keeps the distance that it gave.
  const earlier = overlapsAmong(
    stacked.map(({ item: { drawable } }) =>
      drawable.sortDistance === undefined ? drawable.footprint : undefined,
    ),
  );
  // A mesh counts as no farther than anything that must come before it.
  earlier?.forEach((before, index) => {
    for (const other of before)
      stacked[index].distance = Math.min(stacked[index].distance, stacked[other].distance);
  });
  if (earlier) stacked.sort((a, b) => b.distance - a.distance || 0);
  return stacked.map(({ item }) => item);
}

/** Whole strokes, the one farthest above or below the eye first. */
export function orderLines<Item extends { readonly drawable: LineDrawable }>(
  items: readonly Item[],
  view: SceneView,
): Item[] {
  const strokes: { items: Item[]; lowest: number; highest: number }[] = [];
  items.forEach((item, i) => {
    const { drawable } = item;
    if (!drawable.continues(items[i - 1]?.drawable))
      strokes.push({ items: [], lowest: Infinity, highest: -Infinity });
    const stroke = strokes[strokes.length - 1];
    stroke.items.push(item);
    // An arrowhead's corners stick out above and below a line that climbs.
    if (drawable.arrowheads && stroke.items.length > 1) return;
    stroke.lowest = Math.min(stroke.lowest, drawable.heights[0]);
    stroke.highest = Math.max(stroke.highest, drawable.heights[1]);
  });
  const altitude = view.eyePosition[2];
  const gap = ({ lowest, highest }: (typeof strokes)[number]): number =>
    Math.abs(rounded((lowest + highest) / 2) - rounded(altitude));
  return strokes.sort((a, b) => gap(b) - gap(a)).flatMap((stroke) => stroke.items);
}
