import { toCartesian, type LabelLayout, type ScreenRectangle } from '@westerly/core';
import { groundHeight, norm, separation, type SceneView } from '@westerly/core/internal';
import type { Course, Ground, Resolved } from './course.js';

/** A place for a label, by its distance along the course, so that it follows the terrain as that loads. */
export interface Spot {
  readonly distance: number;
  readonly position: Resolved;
}

/** CSS pixels between the places tried along the line. */
const SPACING = 8;
/** A long, tangled track is tried more coarsely, to keep within this many places. */
const MOST_PLACES = 1024;
/** CSS pixels that a label keeps from the canvas's edge when it moves, so that it does not have to again at once. */
const INSET = 24;

function shareWithin({ x, y, width, height }: ScreenRectangle, view: SceneView, inset: number): number {
  const across = Math.min(x + width, view.width - inset) - Math.max(x, inset);
  const down = Math.min(y + height, view.height - inset) - Math.max(y, inset);
  return Math.round((1000 * Math.max(across, 0) * Math.max(down, 0)) / (width * height)) / 1000;
}

/** Places along the part of the line that may be on the canvas, found by halving. */
function spotsInView(course: Course, view: SceneView, spotAt: (distance: number) => Spot): Spot[] {
  const spots: Spot[] = [];
  const half = course.distanceToBlock(course.blocks.length) / 2;
  let middles = [half];
  for (let reach = half; middles.length > 0 && spots.length + middles.length <= MOST_PLACES; reach /= 2) {
    middles = middles.flatMap((middle) => {
      const spot = spotAt(middle);
      // Half as much again, for slopes.
      const radius = 1.5 * reach * view.verticalExaggeration;
      const pixels = radius / view.metresPerPixel(spot.position, radius);
      const point = view.project(view.toPoint(spot.position));
      const outside =
        point &&
        norm(Math.max(-point.x, point.x - view.width, 0), Math.max(-point.y, point.y - view.height, 0));
      if (outside === undefined ? -view.depthOf(view.toPoint(spot.position)) > radius : outside > 2 * pixels)
        return [];
      if (outside === 0) spots.push(spot);
      return pixels > SPACING ? [middle - reach / 2, middle + reach / 2] : [];
    });
  }
  return spots;
}

/**
 * Keeps the last place while the whole label shows there. Otherwise takes the free place, in sight,
 * where most of it shows: of equals, the nearest to the last place, or else the earliest.
 */
export function placeLabel(course: Course, layout: LabelLayout, last: Spot | undefined): Spot | undefined {
  const view = layout.view as SceneView;
  const onMap = view.space.kind === 'map';
  const ground: Ground = (longitude, latitude) => groundHeight(view.globe, longitude, latitude);
  const spotAt = (distance: number): Spot => ({
    distance,
    position:
      course.count > 1 ? course.locate(distance, ground, onMap).position : course.resolvedAt(0, ground),
  });
  const boundsOf = ({ position }: Spot): ScreenRectangle | undefined => {
    const point = view.project(view.toPoint(position));
    const onCanvas =
      point && shareWithin({ x: point.x - 0.5, y: point.y - 0.5, width: 1, height: 1 }, view, 0) > 0;
    return onCanvas ? layout.boundsAt(point) : undefined;
  };
  const usable = (spot: Spot, bounds: ScreenRectangle): boolean =>
    layout.isFree(bounds) && view.toScreen(spot.position) !== undefined;

  const kept = last && spotAt(last.distance);
  const keptBounds = kept && boundsOf(kept);
  if (kept && keptBounds && shareWithin(keptBounds, view, 0) === 1 && usable(kept, keptBounds)) return kept;

  const vertices = course.blocks.length === 1 ? course.blocks[0].distances : [0];
  const from = kept && toCartesian(kept.position);
  return [...vertices.map(spotAt), ...(course.count > 1 ? spotsInView(course, view, spotAt) : [])]
    .flatMap((spot) => {
      const bounds = boundsOf(spot);
      if (!bounds) return [];
      const [share, roomy] = [shareWithin(bounds, view, 0), Number(shareWithin(bounds, view, INSET) === 1)];
      return {
        spot,
        bounds,
        share,
        roomy,
        remoteness: from ? separation(from, toCartesian(spot.position)) : spot.distance,
      };
    })
    .sort((a, b) => b.share - a.share || b.roomy - a.roomy || a.remoteness - b.remoteness)
    .find(({ spot, bounds, share }) => share > 0 && usable(spot, bounds))?.spot;
}
