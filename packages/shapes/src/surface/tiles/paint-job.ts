import type { DrawContext } from '@westerly/core';
import {
  sectorFromSpan,
  SurfaceSelection,
  type SurfaceItem,
  type SurfaceLayer,
  type SurfaceQueue,
  type SurfaceRenderable,
} from '@westerly/core/internal';
import type { Picture, Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import { BLEED, bleedColors } from './bleed.js';
import type { ViewUse } from './outline-painter.js';
import type { TileLayout } from './tile-layout.js';
import { TilePainter } from './tile-painter.js';

/** Objects painted between looks at the clock, and between making the canvas do its work. */
const OBJECTS_PER_CHECK = 4;
const OBJECTS_PER_CATCH_UP = 64;
/** A search through fewer objects than this is not worth a pause, which would leave a late frame with nothing done. */
const SMALL_SEARCH = 64;

/** The key of the method by which a surface object paints itself, with its bounding sectors if it shows them. */
export const PAINT: unique symbol = Symbol('paint');

interface Paintable extends SurfaceRenderable {
  /** One that stands for a crowd returns its work as short steps, between which the job may pause. */
  [PAINT](dc: DrawContext, painter: TilePainter): Iterator<void> | void;
}

/** The layers that are painted together. */
export interface Subject {
  readonly queue: SurfaceQueue;
  /** From the bottom to the top. */
  readonly layers: readonly SurfaceLayer[];
  /** Otherwise the whole picture is faded as it is shown. */
  readonly bakesOpacity: boolean;
}

type Items = Pick<SurfaceSelection, 'count' | 'cost' | 'gather' | 'inOrder'>;

/** What a job paints: objects, between the finished pictures of larger patches. */
interface Content {
  readonly items: Items;
  readonly under?: PaintJob;
  readonly over?: PaintJob;
}

interface Work {
  readonly painter: TilePainter;
  readonly batches: Iterator<readonly SurfaceItem[], void>;
  batch: readonly SurfaceItem[] | undefined;
  next: number;
  painted: number;
  /** What is left of the object being painted. */
  steps?: Iterator<void> | void;
}

/** The objects that may reach a patch or bleed into it. */
export function itemsUnder({ layers }: Subject, layout: TileLayout, patch: Patch): SurfaceSelection {
  const reach = layers.reduce((most, layer) => Math.max(most, layer.reach), 0);
  const sectors = layout.capsAndRest(layout.grow(patch, BLEED)).map((part) => {
    const { west, south, east, north } = layout.spanAround(part, reach);
    return sectorFromSpan(west, south, east, north);
  });
  const texels = (patch.right - patch.left) * (patch.bottom - patch.top);
  return new SurfaceSelection(layers, sectors, texels);
}

/** Items that are already known, from the bottom to the top. */
export function listed(items: readonly SurfaceItem[]): Items {
  return {
    count: items.length,
    cost: items.length,
    gather: () => true,
    *inOrder() {
      yield items;
    },
  };
}

/** The painting of one patch of a tile. It can stop at a deadline and go on in a later frame. */
export class PaintJob {
  readonly layout: TileLayout;
  readonly patch: Patch;
  readonly #subject: Subject;
  readonly #sheet: Sheet;
  /** The patch and what may bleed into it. */
  readonly #area: Patch;
  readonly #content: Content;
  #work: Work | undefined;
  /** The finished area, unless it is all clear. */
  #picture: Picture | undefined;

  /** Without `content`, it paints every object that may reach the patch. */
  constructor(subject: Subject, sheet: Sheet, layout: TileLayout, patch: Patch, content?: Content) {
    this.#subject = subject;
    this.#sheet = sheet;
    this.layout = layout;
    this.patch = patch;
    this.#area = layout.grow(patch, BLEED);
    this.#content = content ?? { items: itemsUnder(subject, layout, patch) };
  }

  /** As far as it is known, counted in objects. */
  get cost(): number {
    return this.#content.items.cost;
  }

  /** Once it has run. */
  get isEmpty(): boolean {
    const { items, under, over } = this.#content;
    return items.count === 0 && !under && !over;
  }

  get uses(): Readonly<ViewUse>[] {
    const { under, over } = this.#content;
    return [...(under?.uses ?? []), ...(over?.uses ?? []), ...(this.#work ? [this.#work.painter.uses] : [])];
  }

  /** Whether edges of neighbouring objects may have been painted apart, which leaves a faint seam. */
  get isLayered(): boolean {
    return this.#content.over !== undefined;
  }

  /** Whether it costs no more than so many objects. Finding out costs little more than that either. */
  fits(objects: number): boolean {
    const within = (): boolean => this.cost <= objects;
    return this.#content.items.gather(within) && within();
  }

  /** Paints until done or until `deadline`, a time on the `performance.now` clock. Returns whether it is done. */
  run(deadline: number): boolean {
    const { items, under, over } = this.#content;
    const limited = deadline < Infinity;
    if (!items.gather(() => items.cost < SMALL_SEARCH || performance.now() <= deadline)) return false;
    if (this.isEmpty) return true;
    if (!this.#work) {
      const painter = new TilePainter(this.#sheet, this.layout, this.#area);
      this.#work = { painter, batches: items.inOrder(), batch: [], next: 0, painted: 0 };
      if (under) this.#lay(under);
    }
    const work = this.#work;
    for (; work.batch; work.batch = work.batches.next().value ?? undefined, work.next = 0) {
      while (work.next < work.batch.length) {
        // After a failure, it starts again without that object, so that nothing half-painted stays.
        if (!this.#paint(work.batch[work.next++], work)) return this.run(deadline);
        if (work.steps) work.next--;
        if (limited && ++work.painted % OBJECTS_PER_CHECK === 0) {
          if (work.painted % OBJECTS_PER_CATCH_UP === 0) this.#sheet.catchUp();
          if (performance.now() > deadline) return false;
        }
      }
    }
    if (over) this.#lay(over);
    this.#picture = this.#sheet.finish();
    return true;
  }

  /** Returns false if the object threw. */
  #paint(item: SurfaceItem, work: Work): boolean {
    const { painter, steps } = work;
    work.steps = undefined;
    if (item.removed || item.failed) return true;
    try {
      painter.beginObject(this.#subject.bakesOpacity ? item.entry.layer.layer.opacity : 1);
      const left = steps ?? (item.object as Paintable)[PAINT](item.entry.context, painter);
      if (left && !left.next().done) work.steps = left;
      return true;
    } catch (error) {
      this.#subject.queue.reportFailure(item, error);
      this.#sheet.discard();
      this.#work = undefined;
      return false;
    }
  }

  #lay(other: PaintJob): void {
    if (!other.#picture) return;
    const { texels } = this.#sheet;
    const stride = other.#area.right - other.#area.left;
    const start = (this.#area.top - other.#area.top) * stride + this.#area.left - other.#area.left;
    texels.lay(other.#picture.colors, start, stride, texels.whole, 1);
  }

  /** The finished texels of the patch, or undefined if they are all clear. They last until the sheet is used again. */
  read(): Uint8Array | undefined {
    if (!this.#picture) return undefined;
    const [area, patch, { colors: texels, painted }] = [this.#area, this.patch, this.#picture];
    const [stride, width] = [area.right - area.left, patch.right - patch.left];
    if (!bleedColors(texels, stride, area.bottom - area.top, painted)) return undefined;
    for (let row = 0; row < patch.bottom - patch.top && (width < stride || patch.top > area.top); row++) {
      const start = (row + patch.top - area.top) * stride + patch.left - area.left;
      texels.copyWithin(row * width, start, start + width);
    }
    return new Uint8Array(texels.buffer, 0, 4 * width * (patch.bottom - patch.top));
  }
}
