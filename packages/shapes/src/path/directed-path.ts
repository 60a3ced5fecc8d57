import type { DrawContext, OptionsOf, PropertiesOf } from '@westerly/core';
import {
  checkPositive,
  declareOptions,
  numberIn,
  outOfRange,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { drawArrows } from './arrows.js';
import type { Course } from './course.js';
import { DRAW_MORE, Path, type PathOptions } from './path.js';

function checkArrowAngle(name: string, value: unknown): number {
  const degrees = checkPositive(name, value);
  if (degrees >= 90) throw outOfRange(name, 'less than 90', degrees);
  return degrees;
}

const OPTIONS = {
  /** Metres from base to tip. An arrow of a pixel or less is left out. Default 300. */
  arrowLength: { check: checkPositive, default: 300, invalidates: 'look' },
  /** The whole angle at the tip, in degrees, between 0 and 90. Default 45. */
  arrowAngle: { check: checkArrowAngle, default: 45, invalidates: 'look' },
  /** The most CSS pixels from base to tip. Default 20. */
  maxScreenSize: { check: checkPositive, default: 20, invalidates: 'look' },
  /** CSS pixels between arrows along the path. Undefined, the default, puts one on each segment that has room. */
  arrowSpacing: { check: numberIn(4), invalidates: 'look' },
} satisfies BuiltInTable;

export interface DirectedPathOptions extends PathOptions, OptionsOf<typeof OPTIONS> {}

export interface DirectedPath extends PropertiesOf<typeof OPTIONS> {
  toOptions(): DirectedPathOptions;
}

/**
 * A path with arrowheads that show which way it runs.
 *
 * @example
 * layer.add(new DirectedPath({ positions: [[8, 46], [8.5, 46.2], [9, 46]], surfacePath: true, arrowLength: 5000 }));
 */
export class DirectedPath extends Path {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: DirectedPathOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'DirectedPath';
  }

  protected override [DRAW_MORE](
    dc: DrawContext,
    course: Course,
    blockIndex: number,
    partKey: unknown,
  ): void {
    if (this.activeAttributes.drawOutline)
      dc.drawPart(partKey, () => drawArrows(dc, this, course, blockIndex));
  }
}
