import type { Vec3 } from '../geo/vector.js';
import { Pass } from '../layers/pass.js';
import type { LayerEntry } from '../layers/placed.js';
import { PickArea } from '../pick/pick-area.js';
import { LiveIndex, type IndexGeometry } from '../spatial/live-index.js';
import type { Frustum } from '../view/box.js';
import type { SceneView } from '../view/scene-view.js';
import type { Drawable } from './drawable.js';

/** `next` took the place of `previous`. Either may be missing. */
export interface DrawableChange {
  readonly previous: Drawable | undefined;
  readonly next: Drawable | undefined;
}

function hasFaces({ kind }: Drawable): boolean {
  return kind !== 'line' && kind !== 'points';
}

const BY_BOX: IndexGeometry<Drawable, Frustum> = {
  boxOf: ({ box }) => box,
  volumeOf: (frustum) => frustum,
  matches: ({ box }, frustum) => frustum.intersects(box),
};

/** Every line, mesh and point of a window: indexed for picking, with the changes that the batches have yet to see. */
export class DrawableSet {
  /** The greatest reach of any drawable since the set was last empty. */
  reach = 0;
  /** Goes up when the order or the visibility of whole layers changes. */
  arrangement = 0;
  readonly index = new LiveIndex<Drawable, Frustum>(BY_BOX);
  /** Goes up when an opaque mesh comes or goes. */
  solidsRevision = 0;
  readonly #solids = new LiveIndex<Drawable, Frustum>(BY_BOX);
  /** Those that have moved since they were indexed. Searching them one by one costs less than indexing a fleet. */
  readonly #roaming = new Set<Drawable>();
  #moved: Drawable[] = [];
  /** For each drawable that the batches have not seen, the one they know that it replaces. */
  #added = new Map<Drawable, Drawable | undefined>();
  #removed: Drawable[] = [];

  replace(previous: readonly Drawable[], next: readonly Drawable[]): void {
    if (next.some(hasFaces)) for (const drawable of next) drawable.joinFaces?.();
    for (let i = 0; i < Math.max(previous.length, next.length); i++) {
      let known: Drawable | undefined = previous[i];
      if (known) {
        this.#unindex(known);
        if (this.#added.has(known)) {
          known = this.#added.get(known);
          this.#added.delete(previous[i]);
        }
      }
      if (this.index.size === 0) this.reach = 0;
      if (i < next.length) {
        this.#index(next[i]);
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

  /** Call this after a drawable has been moved in place. */
  moved(drawable: Drawable): void {
    if (!drawable.roams) this.#roaming.add(drawable);
    if (!drawable.moved) this.#moved.push(drawable);
    drawable.roams = drawable.moved = true;
  }

  /** Visits the drawables that have moved since this was last called. */
  takeMoves(visit?: (drawable: Drawable) => void): void {
    for (const drawable of this.#moved) {
      drawable.moved = false;
      visit?.(drawable);
    }
    this.#moved = [];
  }

  forgetChanges(): void {
    this.takeChanges();
    this.takeMoves();
  }

  search(frustum: Frustum, visit: (drawable: Drawable) => void): void {
    this.index.search(frustum, (drawable) => drawable.roams || visit(drawable));
    for (const drawable of this.#roaming) {
      drawable.fitBox?.();
      if (frustum.intersects(drawable.box)) visit(drawable);
    }
  }

  /** Whether an opaque mesh of any entry but `own` is in front of a point that is drawn `bias` pixels nearer. */
  hides(view: SceneView, point: Vec3, bias: number, own: LayerEntry): boolean {
    const place = this.#solids.size > 0 && view.space.kind !== 'map' ? view.project(point) : undefined;
    if (!place) return false;
    const area = new PickArea(view, { ...place, width: 0, height: 0 }, 0);
    const depth = view.depthOf(point);
    const limit = depth - bias / view.pixelsPerMetre(depth);
    let hidden = false;
    this.#solids.search(area.frustum, (solid) => {
      if (solid.entry === own || !solid.entry.layer.active) return;
      hidden ||= (solid.pick(area)?.depth ?? Infinity) < limit;
    });
    return hidden;
  }

  #index(drawable: Drawable): void {
    this.index.add(drawable);
    if (drawable.pass !== Pass.opaqueMesh) return;
    this.#solids.add(drawable);
    this.solidsRevision++;
  }

  #unindex(drawable: Drawable): void {
    this.index.remove(drawable);
    this.#roaming.delete(drawable);
    if (drawable.pass !== Pass.opaqueMesh) return;
    this.#solids.remove(drawable);
    this.solidsRevision++;
  }
}
