import type { DrawContext, View } from '@westerly/core';
import { dashScale } from '@westerly/core/internal';
import { FEWEST_TANGLED, type SeenLine } from '../seen-line.js';
import type { Course } from './course.js';
import { seenCourse } from './seen-course.js';

/** How one block of a dashed path is drawn. */
export interface Dashing {
  /** The line to follow, if not the block's own. */
  readonly seen: SeenLine | undefined;
  /** Metres of dashes before it. */
  readonly offset: number;
}

/** The line is chosen for the scale at the middle of the view, which a pan leaves alone, so dashes stay put. */
export function planDashes(dc: DrawContext, course: Course, index: number, width: number): Dashing {
  if (course.count - 1 <= FEWEST_TANGLED) return { seen: undefined, offset: course.distanceToBlock(index) };
  const block = course.blocks[index];
  const center = course.resolve(block.center, (longitude, latitude) => dc.groundHeight(longitude, latitude));
  const scaleIn = (view: View): number => dashScale(view.metresPerPixel());
  // In a tilted view, a block near the eye needs a finer line than the middle of the view does.
  const halvingsIn = (view: View): number => {
    const [longitude, latitude] = view.eyePosition;
    const underEye = view.metresPerPixel([longitude, latitude, center[2]], 0);
    const finest = Math.max(view.metresPerPixel(center, block.radius), underEye);
    return Math.max(Math.floor(Math.log2(scaleIn(view) / finest)), 0);
  };
  const scale = scaleIn(dc.view);
  const halvings = halvingsIn(dc.view);
  dc.keepWhile((view) => scaleIn(view) === scale && halvingsIn(view) === halvings);

  const whole = seenCourse(course, scale, width);
  const seen = halvings === 0 ? whole.lineOf(index) : block.tree.seenAt(scale / 2 ** halvings, width);
  return { seen, offset: whole.distanceToBlock(index) };
}
