import type { Position } from '@westerly/core';
import { checkArray, parseColor, type PackedColor } from '@westerly/core/internal';
import { positionAt, type PackedPositions } from '../packed-positions.js';

/** A CSS colour for each position, or a function that gives it. Where there is none, the outline colour is used. */
export type PositionColors =
  readonly (string | undefined)[] | ((position: Position, ordinal: number) => string | undefined);

export function checkColorList(name: string, value: unknown): (string | undefined)[] {
  return checkArray(name, value).map((color) => {
    if (color !== undefined && color !== null) parseColor(name, color);
    return (color ?? undefined) as string | undefined;
  });
}

/** A path's position colours, as given, and the reading of them. */
export class ColorSource {
  readonly #source: (string | undefined)[] | Exclude<PositionColors, readonly unknown[]>;
  /** The outline colour that has stood in for a missing one, if any has. */
  #fallback: string | undefined;

  constructor(name: string, value: PositionColors) {
    this.#source = typeof value === 'function' ? value : checkColorList(name, value);
  }

  get given(): PositionColors {
    return typeof this.#source === 'function' ? this.#source : Object.freeze([...this.#source]);
  }

  /** Sets the colours from position `first` on. */
  append(first: number, colors: readonly (string | undefined)[]): void {
    if (typeof this.#source === 'function')
      throw new TypeError('colors cannot be appended while positionColors is a function');
    this.#source.length = first;
    for (const color of colors) this.#source.push(color);
  }

  /** Whether colours already read are still right with this outline colour. */
  holdsWith(outlineColor: string): boolean {
    return this.#fallback === undefined || this.#fallback === outlineColor;
  }

  /** Adds to `colors` those of the positions that it lacks. */
  read(positions: PackedPositions, colors: PackedColor[], outlineColor: string): void {
    const source = this.#source;
    if (colors.length === 0) this.#fallback = undefined;
    for (let ordinal = colors.length; ordinal < positions.length / 3; ordinal++) {
      const color =
        typeof source === 'function' ? source(positionAt(positions, ordinal), ordinal) : source[ordinal];
      colors.push(parseColor('positionColors', color ?? (this.#fallback = outlineColor)));
    }
  }
}
