import type { DrawableChange } from '../draw/drawable-set.js';
import type { Drawable } from '../draw/drawable.js';
import { Pass } from '../layers/pass.js';
import type { GridDrawable } from './grid-drawable.js';
import { compareOrder } from '../layers/placed.js';
import { ContextLimits, type Context, type Uniforms } from '../cesium/internals.js';
import type { BatchFrame, KindRenderer } from '../cesium/batches/batch.js';
import type { Draw } from '../cesium/batches/draw.js';
import { GridCommand } from './grid-command.js';

/** Draws each raised grid in one call. */
export class GridRenderer implements KindRenderer {
  readonly #context: Context;
  readonly #uniforms: Uniforms;
  readonly #onError: (error: unknown) => void;
  /** A drawable inherits the command of the one that it replaces, and so its textures. */
  readonly #commands = new Map<Drawable, GridCommand | undefined>();
  readonly #refused = new WeakSet<object>();

  constructor(context: Context, uniforms: Uniforms, onError: (error: unknown) => void) {
    this.#context = context;
    this.#uniforms = uniforms;
    this.#onError = onError;
  }

  apply({ previous, next }: DrawableChange): void {
    const command = previous && this.#commands.get(previous);
    if (previous) this.#commands.delete(previous);
    const hasPointColors = (next as GridDrawable | undefined)?.options.coloring.pointColors !== undefined;
    const inherited = next && command?.hasPointColors === hasPointColors ? command : undefined;
    if (!inherited) command?.destroy();
    if (next) this.#commands.set(next, inherited);
  }

  draws({ view }: BatchFrame): Draw[] {
    const eyeAltitude = view.eyePosition[2];
    // Translucent grids are mostly stacked, so the one farthest above or below the eye goes first.
    const gap = ({ pass, lattice, options: { heights } }: GridDrawable): number => {
      const [min, max] = (pass === Pass.translucentMesh && lattice.field.extremes.range) || [NaN, NaN];
      return Math.abs(heights.altitude + (heights.verticalScale * (min + max)) / 2 - eyeAltitude);
    };
    return ([...this.#commands.keys()] as GridDrawable[])
      .filter((drawable) => drawable.entry.layer.active && drawable.placed.length > 0 && this.#fits(drawable))
      .sort((a, b) => a.pass - b.pass || gap(b) - gap(a) || compareOrder(a, b))
      .map((drawable) => {
        const command =
          this.#commands.get(drawable) ??
          new GridCommand(this.#context, this.#uniforms, drawable.options.coloring.pointColors !== undefined);
        this.#commands.set(drawable, command);
        return command.update(drawable, view);
      });
  }

  destroy(): void {
    for (const command of this.#commands.values()) command?.destroy();
  }

  #fits({ lattice: { field } }: GridDrawable): boolean {
    const limit = ContextLimits.maximumTextureSize;
    if (Math.max(field.width, field.height) <= limit) return true;
    if (!this.#refused.has(field)) {
      this.#refused.add(field);
      const size = `${field.width} × ${field.height}`;
      this.#onError(
        new RangeError(`This device can raise grids of up to ${limit} × ${limit} points; got ${size}`),
      );
    }
    return false;
  }
}
