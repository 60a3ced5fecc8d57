import { BoxTree } from '../pick/box-tree.js';
import { LiveIndex, type Search } from '../pick/live-index.js';
import { emptyBox, includeBox, type Frustum } from '../view/box.js';
import type { Drawable } from './drawable.js';

/** Spreads the ten low bits of a number to every third place. */
function spreadBits(value: number): number {
  let bits = (value | (value << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

/** Sorts along a Morton curve, which keeps neighbours together, and builds a tree over that. */
function packDrawables(drawables: Drawable[]): Search<Drawable, Frustum> {
  const all = emptyBox();
  for (const { box } of drawables) includeBox(all, 0, box);
  const cellsPerMetre = 1023 / (Math.max(all[3] - all[0], all[4] - all[1], all[5] - all[2]) || 1);
  const count = drawables.length;
  // The code and the index share one number, so that the native numeric sort can be used.
  const keys = Float64Array.from(drawables, ({ box }, index) => {
    const cell = (axis: number): number =>
      spreadBits(((box[axis] + box[axis + 3]) / 2 - all[axis]) * cellsPerMetre);
    return (cell(0) | (cell(1) << 1) | (cell(2) << 2)) * count + index;
  }).sort();
  const sorted = Array.from(keys, (key) => drawables[key % count]);
  const leaves = new Float64Array(6 * count);
  sorted.forEach(({ box }, index) => leaves.set(box, 6 * index));
  const tree = new BoxTree(leaves);
  return (frustum, visit) => tree.search(frustum, (leaf) => visit(sorted[leaf]));
}

/** `next` took the place of `previous`. Either may be missing. */
export interface DrawableChange {
  readonly previous: Drawable | undefined;
  readonly next: Drawable | undefined;
}

/** Every line, mesh and point of a window: indexed for picking, with the changes that the batches have yet to see. */
export class DrawableSet {
  /** The greatest reach of any drawable since the set was last empty. */
  reach = 0;
  /** Goes up when the order or the visibility of whole layers changes. */
  arrangement = 0;
  readonly index = new LiveIndex<Drawable, Frustum>(packDrawables, ({ box }, frustum) =>
    frustum.intersects(box),
  );
  /** For each drawable that the batches have not seen, the one they know that it replaces. */
  #added = new Map<Drawable, Drawable | undefined>();
  #removed: Drawable[] = [];

  replace(previous: readonly Drawable[], next: readonly Drawable[]): void {
    for (let i = 0; i < Math.max(previous.length, next.length); i++) {
      let known: Drawable | undefined = previous[i];
      if (known) {
        this.index.remove(known);
        if (this.#added.has(known)) {
          known = this.#added.get(known);
          this.#added.delete(previous[i]);
        }
      }
      if (this.index.size === 0) this.reach = 0;
      if (i < next.length) {
        this.index.add(next[i]);
        this.#added.set(next[i], known);
        this.reach = Math.max(this.reach, next[i].reach);
      } else if (known) this.#removed.push(known);
    }
  }

  takeChanges(): DrawableChange[] {
    const changes: DrawableChange[] = this.#removed.map((previous) => ({ previous, next: undefined }));
    for (const [next, previous] of this.#added) changes.push({ previous, next });
    this.#added = new Map();
    this.#removed = [];
    return changes;
  }

  search(frustum: Frustum, visit: (drawable: Drawable) => void): void {
    this.index.search(frustum, visit);
  }
}
