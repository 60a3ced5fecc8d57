import { compareEntries, type SurfaceItem } from '@westerly/core/internal';
import { Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import { itemsUnder, listed, PaintJob, type Subject } from './paint-job.js';
import type { SurfaceTile } from './surface-tile.js';

type Entry = SurfaceItem['entry'];

/** Frames in a row in which the same renderables must change to count as being edited. A highlight takes two. */
const EDITS_IN_A_ROW = 3;
/** Renderables that count as edited together, and frames with changes for which one of them may keep still. */
const MOST_EDITED = 4;
const MOST_IDLE_CHANGES = 3;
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
  /** What is not edited, yet lies between things that are. */
  readonly between: readonly SurfaceItem[];
}

/**
 * While a few shapes are dragged through a crowd or over an image, keeps pictures of what lies under and over
 * them, so that each move paints those shapes alone.
 */
export class Backdrops {
  readonly #subject: Subject;
  #byTile = new WeakMap<SurfaceTile, Backdrop>();
  /** With the count of changes at which each last changed. */
  readonly #edited = new Map<Entry, number>();
  #changes = 0;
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
    const edited = this.#edited;
    const now = ++this.#changes;
    const few = causes.every((cause): cause is Entry => cause !== undefined && !cause.removed);
    let same = few && causes.every((cause) => edited.has(cause));
    for (const cause of few ? causes : []) edited.set(cause, now);
    for (const [entry, changed] of edited) {
      if (now - changed <= MOST_IDLE_CHANGES) continue;
      edited.delete(entry);
      same = false;
    }
    if (same) return void this.#edits++;
    if (!few || edited.size > MOST_EDITED) edited.clear();
    this.#byTile = new WeakMap();
    this.#edits = 1;
  }

  /** Keeps a tile's backdrop for another that looks the same. */
  handOn(from: SurfaceTile, to: SurfaceTile): void {
    const known = this.#byTile.get(from);
    if (known && from.layout.width === to.layout.width && from.suits(to.layout)) this.#byTile.set(to, known);
  }

  /** The quickest job that paints a patch of a tile as it should now be. */
  jobFor(tile: SurfaceTile, patch: Patch, sheet: Sheet): PaintJob {
    const backdrop = this.editing ? this.#backdropFor(tile, patch) : undefined;
    if (!backdrop?.pictures) return new PaintJob(this.#subject, sheet, tile.layout, patch);
    const edited = [...this.#edited.keys()].flatMap((entry) =>
      entry.layer.active ? entry.surfaceItems : [],
    );
    const items = listed([...edited, ...backdrop.between].sort((a, b) => compareEntries(a.entry, b.entry)));
    return new PaintJob(this.#subject, sheet, tile.layout, patch, { ...backdrop.pictures, items });
  }

  #backdropFor(tile: SurfaceTile, needed: Patch): Backdrop {
    const known = this.#byTile.get(tile);
    const covers = ({ left, top, right, bottom }: Patch): boolean =>
      left <= needed.left && top <= needed.top && right >= needed.right && bottom >= needed.bottom;
    if (known && covers(known.patch)) return known;

    const patch = tile.layout.grow(needed, ROOM);
    const found = itemsUnder(this.#subject, tile.layout, patch);
    const all = found.gather(() => found.cost <= THRONG) ? [...found.inOrder()].flat() : [];
    const edited = [...this.#edited.keys()].sort(compareEntries);
    const isUnder = ({ entry }: SurfaceItem): boolean => compareEntries(entry, edited[0]) < 0;
    const isOver = ({ entry }: SurfaceItem): boolean => compareEntries(entry, edited[edited.length - 1]) > 0;
    const others = all.filter(({ entry }) => !this.#edited.has(entry));
    const picture = (isIn: (item: SurfaceItem) => boolean): PaintJob => {
      const items = listed(others.filter(isIn));
      const job = new PaintJob(this.#subject, new Sheet(), tile.layout, patch, { items });
      job.run(Infinity);
      return job;
    };
    const isCrowded = all.length >= CROWD || others.some(({ object }) => SLOW_TO_PAINT in object);
    const backdrop = {
      patch,
      pictures: isCrowded ? { under: picture(isUnder), over: picture(isOver) } : undefined,
      between: others.filter((item) => !isUnder(item) && !isOver(item)),
    };
    this.#byTile.set(tile, backdrop);
    return backdrop;
  }
}
