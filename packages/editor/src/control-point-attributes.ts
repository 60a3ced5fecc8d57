import { Watchable } from '@westerly/core';
import { applyOptions, checkColor, checkNumber } from '@westerly/core/internal';

export interface ControlPointAttributesOptions {
  readonly color?: string;
  readonly outlineColor?: string;
  readonly size?: number;
  readonly opacity?: number;
}

const LARGEST_SIZE = 200;

/** How one sort of control point looks. Colours are CSS colours. */
export class ControlPointAttributes extends Watchable {
  #color = 'white';
  #outlineColor = 'white';
  #size = 14;
  #opacity = 1;

  constructor(options: ControlPointAttributesOptions = {}) {
    super();
    applyOptions(this, options);
  }

  get color(): string {
    return this.#color;
  }
  set color(value: string) {
    this.#color = checkColor('color', value);
    this.changed();
  }

  get outlineColor(): string {
    return this.#outlineColor;
  }
  set outlineColor(value: string) {
    this.#outlineColor = checkColor('outlineColor', value);
    this.changed();
  }

  /** The diameter in CSS pixels. 0 hides these control points, and puts them out of use. */
  get size(): number {
    return this.#size;
  }
  set size(value: number) {
    this.#size = checkNumber('size', value, 0, LARGEST_SIZE);
    this.changed();
  }

  /** From 0 to 1. */
  get opacity(): number {
    return this.#opacity;
  }
  set opacity(value: number) {
    this.#opacity = checkNumber('opacity', value, 0, 1);
    this.changed();
  }
}
