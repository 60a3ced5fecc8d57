import { Backlog } from './backlog.js';
import { Entry } from './entry.js';
import { observersOf, type LayerObserver, type RenderableLayer } from '../layers/layer.js';
import type { Part } from './part.js';
import { RetainedRenderable, type Renderable } from '../layers/renderable.js';
import type { SceneModel } from './scene-model.js';
import { stylers, type LayerStyler, type StyledWindow } from '../layers/styler.js';
import { addWatcher } from '../layers/watchable.js';

/** With more of a layer's entries due than this, they are visited between frames. A moving fleet must still fit. */
const MOST_IN_A_FRAME = { added: 10_000, all: 30_000 };

/** Takes entries off the queue, and leaves out those that were removed while they waited. */
function release(entries: Entry[]): Entry[] {
  for (const entry of entries) entry.queued = false;
  return entries.filter((entry) => !entry.removed);
}

/** One layer in one window. */
export class LayerScene implements LayerObserver {
  readonly layer: RenderableLayer;
  readonly model: SceneModel;
  readonly styler: LayerStyler | undefined;
  readonly styled: StyledWindow | undefined;
  readonly entries = new Map<Renderable, Entry>();
  /** The entries that draw above the ground. */
  readonly raised = new Set<Entry>();
  readonly backlog = new Backlog();
  index = 0;
  /** Whether it is enabled and within its altitudes. */
  active = false;
  readonly #everyFrame = new Set<Entry>();
  #queued: Entry[] = [];
  /** How many of the queued entries are new. */
  #added = 0;
  #lastOrder = 0;
  /** Whether an entry was inserted below the top since the entries were numbered. */
  #outOfOrder = false;
  #opacity: number;

  constructor(layer: RenderableLayer, model: SceneModel) {
    this.layer = layer;
    this.model = model;
    this.#opacity = layer.opacity;
    this.styler = stylers.get(layer);
    observersOf(layer).add(this);
    this.styled = this.styler?.join((member) => this.memberRestyled(member));
    if (this.styled) this.added(this.styled.overlay, true);
    for (const renderable of layer) this.added(renderable, true);
  }

  get picks(): boolean {
    return this.active && this.layer.pickEnabled;
  }

  added(renderable: Renderable, onTop: boolean): void {
    if (!onTop) this.#outOfOrder = true;
    const entry = new Entry(renderable, this, ++this.#lastOrder);
    this.entries.set(renderable, entry);
    if (renderable instanceof RetainedRenderable) addWatcher(renderable, entry);
    else this.#everyFrame.add(entry);
    this.#added++;
    this.queue(entry);
  }

  removed(renderable: Renderable): void {
    const entry = this.entries.get(renderable) as Entry;
    this.entries.delete(renderable);
    this.#everyFrame.delete(entry);
    this.model.discard(entry);
    // An inactive layer is never visited, so its queue would keep removed shapes alive.
    if (this.backlog.size > 2 * this.entries.size)
      this.backlog.add(this.backlog.take(Infinity).filter((other) => !other.removed));
    if (this.#queued.length > 2 * this.entries.size)
      this.#queued = this.#queued.filter((other) => !other.removed);
  }

  settingsChanged(): void {
    this.model.invalidate();
  }

  restyled(sameReach: boolean): void {
    // What is only painted on the ground needs no visit: it is asked for its look as it is painted.
    for (const entry of sameReach ? this.raised : this.entries.values()) entry.restyle();
    this.model.surface.invalidateLayer(this);
    this.model.invalidate();
  }

  memberRestyled(renderable: Renderable): void {
    this.entries.get(renderable)?.restyle();
  }

  refiltered(): void {
    for (const entry of this.entries.values()) {
      const isDrawn = entry.parts !== undefined || entry.surfaceItems.length > 0;
      try {
        if (this.styled?.shows(entry.renderable) !== isDrawn) this.queue(entry);
      } catch {
        // The visit reports it.
        this.queue(entry);
      }
    }
  }

  queue(entry: Entry): void {
    if (entry.queued || entry.removed) return;
    entry.queued = true;
    this.#queued.push(entry);
    this.model.invalidate();
  }

  /** Brings `active` and the opacity up to date. Returns whether the layer now looks different as a whole. */
  refresh(eyeAltitude: number): boolean {
    const { enabled, opacity, minActiveAltitude, maxActiveAltitude } = this.layer;
    const active =
      enabled && opacity > 0 && eyeAltitude >= minActiveAltitude && eyeAltitude <= maxActiveAltitude;
    const faded = active && opacity !== this.#opacity;
    const changed = faded || active !== this.active;
    if (this.active && !active) this.styled?.rest?.();
    this.active = active;
    if (faded) {
      this.#opacity = opacity;
      this.invalidateParts();
    }
    return changed;
  }

  /** Redraws all that is above the ground, or as much of it as passes a test. */
  invalidateParts(only?: (part: Part) => boolean): void {
    for (const { parts } of this.raised) parts?.forEach((part) => (!only || only(part)) && part.invalidate());
  }

  /** The entries to visit now, in order. */
  takeDue(newFrame: boolean): Entry[] {
    if (!this.active) return [];
    this.styled?.prepare(this.model.view);
    if (this.#outOfOrder) this.#renumber();
    const queued = this.#queued;
    const many = this.#added > MOST_IN_A_FRAME.added || queued.length > MOST_IN_A_FRAME.all;
    if (many) this.backlog.add(queued);
    this.#queued = [];
    this.#added = 0;
    const due = many ? [] : queued;
    if (newFrame) for (const entry of this.#everyFrame) if (many || !entry.queued) due.push(entry);
    return release(due).sort((a, b) => a.order - b.order);
  }

  /** Up to so many of the entries that were left for later. */
  takeBacklog(count: number): Entry[] {
    return this.active ? release(this.backlog.take(count)) : [];
  }

  destroy(): void {
    observersOf(this.layer).delete(this);
    this.styled?.rest?.();
    for (const entry of this.entries.values()) this.model.discard(entry);
    this.entries.clear();
  }

  /** Entries that have been drawn keep their order among themselves, so nothing sorted by it goes stale. */
  #renumber(): void {
    this.#outOfOrder = false;
    // The overlay of a styled layer stays first.
    this.#lastOrder = this.styled ? 1 : 0;
    for (const renderable of this.layer) (this.entries.get(renderable) as Entry).order = ++this.#lastOrder;
  }
}
