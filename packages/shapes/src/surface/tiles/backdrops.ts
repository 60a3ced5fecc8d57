import { compareEntries, type SurfaceItem } from '@westerly/core/internal';
import { Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import { itemsUnder, listed, PaintJob, type Subject } from './paint-job.js';
import type { SurfaceTile } from './surface-tile.js';

type Entry = SurfaceItem['entry'];

/** Frames in a row in which one renderable alone must change to count as being edited. A highlight takes two. */
const EDITS_IN_A_ROW = 3;
/** With fewer objects than this round the edit, painting them again is quicker than keeping their picture. */
const CROWD = 200;
/** With more than this, painting their picture would stall the drag. */
const THRONG = 60_000;
/** Texels kept on each side of the edit, for it to move within. */
const ROOM = 64;

/** The key of a property that marks a surface object which alone takes as long to paint as a crowd. */
export const SLOW_TO_PAINT: unique symbol = Symbol('slowToPaint');

interface Backdrop {
  readonly patch: Patch;
  /** Undefined where there is no crowd. */
  readonly pictures: { readonly under: PaintJob; readonly over: PaintJob } | undefined;
}

/**
 * While one shape is dragged through a crowd or over an image, keeps pictures of what lies under it and over it,
 * so that each move paints that shape alone.
 */
export class Backdrops {
  readonly #subject: Subject;
  #byTile = new WeakMap<SurfaceTile, Backdrop>();
  #edited: Entry | undefined;
  #edits = 0;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  get editing(): boolean {
    return this.#edits >= EDITS_IN_A_ROW;
  }

  /** Takes the cause of each of a frame's changes; undefined stands for several. */
  note(causes: readonly (Entry | undefined)[]): void {
    if (causes.length === 0) return;
    const sole = causes.every((cause) => cause === causes[0]) && !causes[0]?.removed ? causes[0] : undefined;
    if (sole && sole === this.#edited) return void this.#edits++;
    this.#byTile = new WeakMap();
    this.#edited = sole;
    this.#edits = 1;
  }

  /** Keeps a tile's backdrop for another that looks the same. */
  handOn(from: SurfaceTile, to: SurfaceTile): void {
    const known = this.#byTile.get(from);
    if (known && from.layout.width === to.layout.width && from.suits(to.layout)) this.#byTile.set(to, known);
  }

  /** The quickest job that paints a patch of a tile as it should now be. */
  jobFor(tile: SurfaceTile, patch: Patch, sheet: Sheet): PaintJob {
    const edited = this.editing ? this.#edited : undefined;
    const pictures = edited && this.#backdropFor(tile, patch, edited).pictures;
    const content = pictures && {
      ...pictures,
      items: listed(edited.layer.active ? edited.surfaceItems : []),
    };
    return new PaintJob(this.#subject, sheet, tile.layout, patch, content);
  }

  #backdropFor(tile: SurfaceTile, needed: Patch, edited: Entry): Backdrop {
    const known = this.#byTile.get(tile);
    const covers = ({ left, top, right, bottom }: Patch): boolean =>
      left <= needed.left && top <= needed.top && right >= needed.right && bottom >= needed.bottom;
    if (known && covers(known.patch)) return known;

    const patch = tile.layout.grow(needed, ROOM);
    const found = itemsUnder(this.#subject, tile.layout, patch);
    const all = found.gather(() => found.cost <= THRONG) ? [...found.inOrder()].flat() : [];
    const picture = (side: number): PaintJob => {
      const items = listed(all.filter(({ entry }) => compareEntries(entry, edited) * side > 0));
      const job = new PaintJob(this.#subject, new Sheet(), tile.layout, patch, { items });
      job.run(Infinity);
      return job;
    };
    const isSlow = ({ object, entry }: SurfaceItem): boolean => SLOW_TO_PAINT in object && entry !== edited;
    const isCrowded = all.length >= CROWD || all.some(isSlow);
    const backdrop = { patch, pictures: isCrowded ? { under: picture(-1), over: picture(1) } : undefined };
    this.#byTile.set(tile, backdrop);
    return backdrop;
  }
}
