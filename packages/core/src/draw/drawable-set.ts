import { LiveIndex } from '../spatial/live-index.js';
import type { Frustum } from '../view/box.js';
import type { Drawable } from './drawable.js';

/** `next` took the place of `previous`. Either may be missing. */
export interface DrawableChange {
  readonly previous: Drawable | undefined;
  readonly next: Drawable | undefined;
}

function hasFaces({ kind }: Drawable): boolean {
  return kind !== 'line' && kind !== 'points';
}

/** Every line, mesh and point of a window: indexed for picking, with the changes that the batches have yet to see. */
export class DrawableSet {
  /** The greatest reach of any drawable since the set was last empty. */
  reach = 0;
  /** Goes up when the order or the visibility of whole layers changes. */
  arrangement = 0;
  readonly index = new LiveIndex<Drawable, Frustum>({
    boxOf: ({ box }) => box,
    volumeOf: (frustum) => frustum,
    matches: ({ box }, frustum) => frustum.intersects(box),
  });
  /** For each drawable that the batches have not seen, the one they know that it replaces. */
  #added = new Map<Drawable, Drawable | undefined>();
  #removed: Drawable[] = [];

  replace(previous: readonly Drawable[], next: readonly Drawable[]): void {
    if (next.some(hasFaces)) for (const drawable of next) drawable.joinFaces?.();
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
