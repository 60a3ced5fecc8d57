import type { DrawContext } from '@westerly/core';
import { applyOptions, checkNumber, checkObject, checkPositive, outOfRange } from '@westerly/core/internal';
import { drawArrows } from './arrows.js';
import type { Course } from './course.js';
import { DRAW_MORE, Path, type PathOptions } from './path.js';

export interface DirectedPathOptions extends PathOptions {
  readonly arrowLength?: number;
  readonly arrowAngle?: number;
  readonly maxScreenSize?: number;
  readonly arrowSpacing?: number;
}

/** A path with arrowheads that show which way it runs. */
export class DirectedPath extends Path {
  #arrowLength = 300;
  #arrowAngle = 45;
  #maxScreenSize = 20;
  #arrowSpacing: number | undefined;

  constructor(options: DirectedPathOptions = {}) {
    const { arrowLength, arrowAngle, maxScreenSize, arrowSpacing, ...pathOptions } = checkObject(
      'options',
      options,
    );
    super(pathOptions);
    applyOptions(this, { arrowLength, arrowAngle, maxScreenSize, arrowSpacing });
  }

  override get kind(): string {
    return 'DirectedPath';
  }

  /** Metres from base to tip. An arrow of a pixel or less is left out. Default 300. */
  get arrowLength(): number {
    return this.#arrowLength;
  }
  set arrowLength(value: number) {
    this.#arrowLength = checkPositive('arrowLength', value);
    this.changed();
  }

  /** The whole angle at the tip, in degrees, between 0 and 90. Default 45. */
  get arrowAngle(): number {
    return this.#arrowAngle;
  }
  set arrowAngle(value: number) {
    if (checkPositive('arrowAngle', value) >= 90) throw outOfRange('arrowAngle', 'less than 90', value);
    this.#arrowAngle = value;
    this.changed();
  }

  /** The most CSS pixels from base to tip. Default 20. */
  get maxScreenSize(): number {
    return this.#maxScreenSize;
  }
  set maxScreenSize(value: number) {
    this.#maxScreenSize = checkPositive('maxScreenSize', value);
    this.changed();
  }

  /** CSS pixels between arrows along the path. Undefined, the default, puts one on each segment that has room. */
  get arrowSpacing(): number | undefined {
    return this.#arrowSpacing;
  }
  set arrowSpacing(value: number | undefined) {
    this.#arrowSpacing = value === undefined ? value : checkNumber('arrowSpacing', value, 4);
    this.changed();
  }

  override toOptions(): DirectedPathOptions {
    const { arrowLength, arrowAngle, maxScreenSize, arrowSpacing } = this;
    return { ...super.toOptions(), arrowLength, arrowAngle, maxScreenSize, arrowSpacing };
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
