import type { DrawContext } from '@westerly/core';
import type { ShapeAttributes } from '../attributes.js';
import { lookOf, type Shape } from '../shape.js';
import type { Outline } from '../surface/outline/outline.js';
import { SurfacePolygon } from '../surface/surface-polygon.js';
import { OUTLINES } from '../surface/surface-shape.js';

/** Stands in for one part of a raised shape on the surface tiles. It is only ever drawn and picked. */
class FlatFootprint extends SurfacePolygon {
  readonly #outlines: readonly Outline[];
  readonly #closed: boolean;

  constructor(owner: Shape, { outlines, closed }: FlatPart) {
    const look = owner.activeAttributes;
    // A wall seen from above is a line, which would otherwise vanish with its outline off.
    const asLine = !closed && !look.drawOutline;
    const line = {
      drawOutline: look.drawInterior,
      outlineColor: look.interiorColor,
      outlineOpacity: look.interiorOpacity,
      outlineWidth: 3,
    };
    super({ attributes: asLine ? line : look, delegateOwner: owner.delegateOwner ?? owner });
    this.#outlines = outlines;
    this.#closed = closed;
  }

  protected override get hasInterior(): boolean {
    return this.#closed;
  }

  protected override [OUTLINES](): Outline[] {
    return [...this.#outlines];
  }
}

export interface FlatPart {
  readonly outlines: readonly Outline[];
  readonly closed: boolean;
}

const drawn = new WeakMap<Shape, { stateKey: number; look: ShapeAttributes; footprints: FlatFootprint[] }>();

/** Hands a shape's parts to the surface tiles. Call it from `preRender`. */
export function drawFlat(dc: DrawContext, owner: Shape, parts: () => readonly FlatPart[]): void {
  let known = drawn.get(owner);
  // A layer's style changes the look without changing the shape.
  const look = lookOf(owner);
  if (known?.stateKey !== owner.stateKey || known.look !== look) {
    known = {
      stateKey: owner.stateKey,
      look,
      footprints: parts().map((part) => new FlatFootprint(owner, part)),
    };
    drawn.set(owner, known);
  }
  for (const footprint of known.footprints) footprint.preRender(dc);
}
