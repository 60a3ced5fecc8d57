import type { DrawContext } from '@westerly/core';
import {
  sectorFromSpan,
  type SurfaceItem,
  type SurfaceQueue,
  type SurfaceRenderable,
} from '@westerly/core/internal';
import { BLEED, bleedColors } from './bleed.js';
import type { Scratch } from './scratch.js';
import type { Patch, TileLayout } from './tile-layout.js';
import { TilePainter } from './tile-painter.js';

/** Objects painted between looks at the clock. */
const OBJECTS_PER_CHECK = 64;

/** The key of the method by which a surface object paints itself, with its bounding sectors if it shows them. */
export const PAINT: unique symbol = Symbol('paint');

interface Paintable extends SurfaceRenderable {
  [PAINT](dc: DrawContext, painter: TilePainter): void;
}

/** What a job paints: objects, between the finished pictures of larger patches. */
interface Content {
  readonly items: readonly SurfaceItem[];
  readonly under?: PaintJob;
  readonly over?: PaintJob;
}

/** The objects that may reach a patch or bleed into it, from the bottom to the top. */
export function itemsUnder(queue: SurfaceQueue, layout: TileLayout, patch: Patch): SurfaceItem[] {
  const { west, south, east, north } = layout.spanAround(layout.grow(patch, BLEED), queue.reach);
  return queue.inOrder(sectorFromSpan(west, south, east, north));
}

/** The painting of one patch of a tile. It can stop at a deadline and go on in a later frame. */
export class PaintJob {
  readonly layout: TileLayout;
  readonly patch: Patch;
  readonly #queue: SurfaceQueue;
  readonly #scratch: Scratch;
  /** The patch and what may bleed into it. */
  readonly #area: Patch;
  readonly #content: Content;
  #work: { context: OffscreenCanvasRenderingContext2D; painter: TilePainter; next: number } | undefined;

  /** Without `content`, it paints every object that may reach the patch. */
  constructor(queue: SurfaceQueue, scratch: Scratch, layout: TileLayout, patch: Patch, content?: Content) {
    this.#queue = queue;
    this.#scratch = scratch;
    this.layout = layout;
    this.patch = patch;
    this.#area = layout.grow(patch, BLEED);
    this.#content = content ?? { items: itemsUnder(queue, layout, patch) };
  }

  get isEmpty(): boolean {
    const { items, under, over } = this.#content;
    return items.length === 0 && !under && !over;
  }

  get dashed(): boolean {
    const { under, over } = this.#content;
    return Boolean(this.#work?.painter.dashed || under?.dashed || over?.dashed);
  }

  /** Paints until done or until `deadline`, a time on the `performance.now` clock. Returns whether it is done. */
  run(deadline: number): boolean {
    if (this.isEmpty) return true;
    const [area, { items, under, over }] = [this.#area, this.#content];
    if (!this.#work) {
      const context = this.#scratch.take(area.right - area.left, area.bottom - area.top);
      this.#work = { context, painter: new TilePainter(context, this.layout, area), next: 0 };
      if (under) under.#copyTo(context, area);
    }
    const work = this.#work;
    while (work.next < items.length) {
      const item = items[work.next++];
      if (item.removed || item.failed) continue;
      try {
        (item.object as Paintable)[PAINT](item.entry.context, work.painter);
      } catch (error) {
        // Start again without it, so that nothing half-painted stays.
        this.#queue.reportFailure(item, error);
        this.#scratch.discard();
        this.#work = undefined;
        return this.run(deadline);
      }
      if (deadline < Infinity && work.next % OBJECTS_PER_CHECK === 0) {
        // A canvas puts its work off until it is read, which would hide the cost from the clock.
        work.context.getImageData(0, 0, 1, 1);
        if (performance.now() > deadline) return false;
      }
    }
    if (over) over.#copyTo(work.context, area);
    return true;
  }

  #copyTo(context: OffscreenCanvasRenderingContext2D, { left, top }: Patch): void {
    if (!this.#work) return;
    context.save();
    context.globalAlpha = 1;
    context.drawImage(this.#work.context.canvas, this.#area.left - left, this.#area.top - top);
    context.restore();
  }

  /** The finished texels of the patch, or undefined if they are all clear. */
  read(): Uint8Array | undefined {
    if (!this.#work) return undefined;
    const [area, patch] = [this.#area, this.patch];
    const [stride, width] = [area.right - area.left, patch.right - patch.left];
    const { buffer } = this.#work.context.getImageData(0, 0, stride, area.bottom - area.top).data;
    const texels = new Int32Array(buffer);
    if (!bleedColors(texels, stride, area.bottom - area.top)) return undefined;
    for (let row = 0; row < patch.bottom - patch.top && (width < stride || patch.top > area.top); row++) {
      const start = (row + patch.top - area.top) * stride + patch.left - area.left;
      texels.copyWithin(row * width, start, start + width);
    }
    return new Uint8Array(buffer, 0, 4 * width * (patch.bottom - patch.top));
  }
}
