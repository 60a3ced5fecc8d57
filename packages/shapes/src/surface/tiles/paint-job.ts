import type { DrawContext } from '@westerly/core';
import {
  sectorFromSpan,
  type SurfaceItem,
  type SurfaceQueue,
  type SurfaceRenderable,
} from '@westerly/core/internal';
import type { Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import { BLEED, bleedColors } from './bleed.js';
import type { ViewUse } from './outline-painter.js';
import type { TileLayout } from './tile-layout.js';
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
  readonly #sheet: Sheet;
  /** The patch and what may bleed into it. */
  readonly #area: Patch;
  readonly #content: Content;
  #work: { painter: TilePainter; next: number } | undefined;
  /** The finished area, unless it is all clear. */
  #picture: Int32Array | undefined;

  /** Without `content`, it paints every object that may reach the patch. */
  constructor(queue: SurfaceQueue, sheet: Sheet, layout: TileLayout, patch: Patch, content?: Content) {
    this.#queue = queue;
    this.#sheet = sheet;
    this.layout = layout;
    this.patch = patch;
    this.#area = layout.grow(patch, BLEED);
    this.#content = content ?? { items: itemsUnder(queue, layout, patch) };
  }

  get isEmpty(): boolean {
    const { items, under, over } = this.#content;
    return items.length === 0 && !under && !over;
  }

  get uses(): Readonly<ViewUse>[] {
    const { under, over } = this.#content;
    return [...(under?.uses ?? []), ...(over?.uses ?? []), ...(this.#work ? [this.#work.painter.uses] : [])];
  }

  /** Whether edges of neighbouring objects may have been painted apart, which leaves a faint seam. */
  get isLayered(): boolean {
    return this.#content.over !== undefined;
  }

  /** Paints until done or until `deadline`, a time on the `performance.now` clock. Returns whether it is done. */
  run(deadline: number): boolean {
    if (this.isEmpty) return true;
    const [area, { items, under, over }] = [this.#area, this.#content];
    if (!this.#work) {
      this.#work = { painter: new TilePainter(this.#sheet, this.layout, area), next: 0 };
      if (under) this.#lay(under);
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
        this.#sheet.discard();
        this.#work = undefined;
        return this.run(deadline);
      }
      if (deadline < Infinity && work.next % OBJECTS_PER_CHECK === 0) {
        this.#sheet.catchUp();
        if (performance.now() > deadline) return false;
      }
    }
    if (over) this.#lay(over);
    this.#picture = this.#sheet.finish();
    return true;
  }

  #lay(other: PaintJob): void {
    const [{ left, top }, from] = [this.#area, other.#area];
    if (other.#picture)
      this.#sheet.texels.lay(other.#picture, from.right - from.left, left - from.left, top - from.top);
  }

  /** The finished texels of the patch, or undefined if they are all clear. They last until the sheet is used again. */
  read(): Uint8Array | undefined {
    const [area, patch, texels] = [this.#area, this.patch, this.#picture];
    const [stride, width] = [area.right - area.left, patch.right - patch.left];
    if (!texels || !bleedColors(texels, stride, area.bottom - area.top)) return undefined;
    for (let row = 0; row < patch.bottom - patch.top && (width < stride || patch.top > area.top); row++) {
      const start = (row + patch.top - area.top) * stride + patch.left - area.left;
      texels.copyWithin(row * width, start, start + width);
    }
    return new Uint8Array(texels.buffer, 0, 4 * width * (patch.bottom - patch.top));
  }
}
