import { DrawableSet } from '../draw/drawable-set.js';
import { checkFonts, fontRevision } from '../draw/fonts.js';
import { LabelSet } from '../draw/label-set.js';
import type { SceneView } from '../view/scene-view.js';
import { Chores, type ChoreListener } from './chores.js';
import { Dependencies } from './dependencies.js';
import { ORDERED_SEQUENCE } from '../layers/placed.js';
import type { Entry } from './entry.js';
import { FrameContext } from './frame-context.js';
import { LayerScene } from './layer-scene.js';
import type { RenderableLayer } from '../layers/layer.js';
import type { Mover } from './movers.js';
import type { Part } from './part.js';
import { RetainedRenderable } from '../layers/renderable.js';
import { SurfaceQueue } from './surface-queue.js';
import type { Terrain } from './terrain.js';
import { partsOnlyIn, Visit } from './visit.js';
import { removeWatcher } from '../layers/watchable.js';

export interface SceneListener extends ChoreListener {
  requestFrame(): void;
  renderableFailed(entry: Entry, error: unknown): void;
}

/** Entries that are visited between looks at the clock. */
const VISITS_PER_CHECK = 128;

/** All that a window shows, kept between frames. It runs the frame's passes, and needs no graphics. */
export class SceneModel {
  readonly context = new FrameContext(this);
  readonly drawables = new DrawableSet();
  readonly labels = new LabelSet(this.drawables);
  readonly surface = new SurfaceQueue(() => this.invalidate());
  readonly chores: Chores;
  view: SceneView;
  terrain: Terrain;
  /** Renderables visited since the window opened. */
  visits = 0;
  /** Whether something has changed that no frame has shown yet. */
  changed = false;
  readonly #listener: SceneListener;
  readonly #dependencies = new Dependencies();
  readonly #awaited = new Map<Promise<unknown>, Set<Part>>();
  #layers: LayerScene[] = [];
  #animated: Part[] = [];
  #moved: Mover[] = [];
  #fontRevision = fontRevision();
  #updating = false;

  constructor(view: SceneView, terrain: Terrain, listener: SceneListener) {
    this.view = view;
    this.terrain = terrain;
    this.#listener = listener;
    this.chores = new Chores(this, listener);
  }

  /** Whether the last frame had everything. Its surface tiles may still be sharpening. */
  get settled(): boolean {
    return !this.changed && this.#awaited.size === 0 && this.chores.done;
  }

  /** How many entries of active layers wait for a visit between frames. */
  get unvisited(): number {
    return this.#layers.reduce((sum, { active, backlog }) => sum + (active ? backlog.size : 0), 0);
  }

  /** Of the layers that show. */
  get credits(): string[] {
    return this.#layers.flatMap(({ active, styled }) => (active && styled?.credit) || []);
  }

  invalidate(): void {
    if (this.changed) return;
    this.changed = true;
    this.#listener.requestFrame();
  }

  setLayers(layers: readonly RenderableLayer[]): void {
    const known = new Map(this.#layers.map((scene) => [scene.layer, scene]));
    const stayed = this.#layers.filter((scene) => layers.includes(scene.layer));
    for (const scene of this.#layers) if (!stayed.includes(scene)) scene.destroy();
    this.#layers = layers.map((layer) => known.get(layer) ?? new LayerScene(layer, this));
    this.#layers.forEach((scene, index) => (scene.index = index));
    // Only layers that changed places with each other change the picture.
    stayed
      .toSorted((a, b) => a.index - b.index)
      .filter((scene, place) => scene !== stayed[place])
      .forEach((scene) => {
        this.surface.tileSource?.layerMoved(scene.layer);
        this.#layerChanged();
      });
    this.invalidate();
  }

  /**
   * Runs the pre-render, render and ordered passes over what is out of date. Outside a frame, for a
   * pick, renderables that are visited every frame are left as the picture shows them.
   */
  update(view: SceneView, terrain: Terrain, newFrame: boolean): void {
    if (this.#updating) return;
    this.#updating = true;
    try {
      // What this frame finds to be out of date, it also shows: no further frame is needed for it.
      if (newFrame) this.changed = true;
      this.#noteChanges(view, terrain, newFrame);
      this.#runMovers();
      const due = this.#layers.map((layer) => layer.takeDue(newFrame));
      if (newFrame) this.changed = false;
      this.#visit(due);
      this.labels.layOut(view);
      if (this.labels.unfinished) this.invalidate();
    } finally {
      this.#updating = false;
    }
  }

  /** Redraws text if a web font has come or gone. */
  noticeFonts(): void {
    const revision = checkFonts();
    if (revision === this.#fontRevision) return;
    this.#fontRevision = revision;
    for (const layer of this.#layers) layer.invalidateParts(({ readsFonts }) => readsFonts);
  }

  queueMove(mover: Mover): void {
    if (mover.queued) return;
    mover.queued = true;
    this.#moved.push(mover);
    this.invalidate();
  }

  /** Visits at once all that was left for between frames, so that a pick can find it. */
  catchUp(): void {
    if (this.#updating || this.unvisited === 0) return;
    this.visitBacklog(Infinity);
    this.labels.layOut(this.view);
  }

  /** Visits what was left for between frames, until a time on the `performance.now` clock. */
  visitBacklog(deadline: number): void {
    this.#updating = true;
    try {
      do this.#visit(this.#layers.map((layer) => layer.takeBacklog(VISITS_PER_CHECK)));
      while (this.unvisited > 0 && performance.now() < deadline);
    } finally {
      this.#updating = false;
    }
    if (this.unvisited === 0) this.invalidate();
  }

  /** Takes a removed entry out of the picture. */
  discard(entry: Entry): void {
    entry.removed = true;
    if (entry.renderable instanceof RetainedRenderable) removeWatcher(entry.renderable, entry);
    this.#commit(new Visit(entry));
    this.invalidate();
  }

  waitFor(work: Promise<unknown>, part: Part): void {
    const waiting = this.#awaited.get(work);
    if (waiting) return void waiting.add(part);
    const parts = new Set([part]);
    this.#awaited.set(work, parts);
    void work
      .then(
        () => parts.forEach((each) => each.invalidate()),
        (error: unknown) => parts.forEach(({ entry }) => this.report(entry, error)),
      )
      .finally(() => {
        this.#awaited.delete(work);
        this.#listener.requestFrame();
      });
  }

  animate(part: Part): void {
    this.#animated.push(part);
    this.#listener.requestFrame();
  }

  /** Tells the window of a fault, unless it is the one last reported for the entry. */
  report(entry: Entry, error: unknown): void {
    const message = String(error);
    if (entry.failure === message || entry.removed) return;
    entry.failure = message;
    this.#listener.renderableFailed(entry, error);
  }

  /** Takes each layer's entries. */
  #visit(due: readonly (readonly Entry[])[]): void {
    const visits: Visit[] = [];
    for (const entries of due) {
      this.visits += entries.length;
      for (const entry of entries) {
        const visit = new Visit(entry);
        this.#run(visit, preRender);
        // Most of a bulk load ends here, while it is still in the processor's cache and cheap to collect.
        if (visit.skipsRender && !visit.parts) this.#commit(visit);
        else visits.push(visit);
      }
    }
    for (const visit of visits) this.#run(visit, render);
    this.#drawOrderedQueue();
    this.context.within(undefined);
    for (const visit of visits) this.#commit(visit);
  }

  #noteChanges(view: SceneView, terrain: Terrain, newFrame: boolean): void {
    const [lastView, lastTerrain] = [this.view, this.terrain];
    [this.view, this.terrain] = [view, terrain];
    if (view.space !== lastView.space) for (const layer of this.#layers) layer.invalidateParts();
    else if (view !== lastView) this.#dependencies.viewChanged(view);

    const groundChanges = terrain.takeChanges();
    if (terrain !== lastTerrain) this.#dependencies.terrainReplaced();
    else if (groundChanges.length > 0) this.#dependencies.terrainChanged(groundChanges);
    if (groundChanges.length > 0) this.labels.invalidate();

    if (newFrame) for (const part of this.#animated.splice(0)) part.invalidate();
    const eyeAltitude = view.eyePosition[2];
    for (const layer of this.#layers) if (layer.refresh(eyeAltitude)) this.#layerChanged();
  }

  #runMovers(): void {
    const moved = this.#moved;
    if (moved.length === 0) return;
    this.#moved = [];
    for (const mover of moved) mover.run(this);
  }

  #layerChanged(): void {
    this.drawables.arrangement++;
    this.labels.invalidate();
  }

  #run(visit: Visit, step: (entry: Entry, dc: FrameContext) => void): void {
    if (visit.failed || visit.entry.removed) return;
    try {
      const { entry } = visit;
      if (entry.layer.styled?.shows(entry.renderable) === false) visit.skipsRender = true;
      else step(entry, this.context.within(visit));
    } catch (error) {
      visit.fail();
      this.report(visit.entry, error);
    }
  }

  #drawOrderedQueue(): void {
    let sequence = ORDERED_SEQUENCE;
    // An ordered renderable may queue others, which are drawn after the rest.
    while (this.context.orderedQueue.length > 0) {
      const queue = this.context.orderedQueue.splice(0).sort((a, b) => b.distance - a.distance || 0);
      for (const { visit, renderable, distance } of queue) {
        const { drawables, labels } = visit.part;
        const [firstDrawable, firstLabel] = [drawables.length, labels.length];
        this.#run(visit, (_, dc) => renderable.renderOrdered(dc));
        for (const drawable of drawables.slice(firstDrawable))
          Object.assign(drawable, { sequence: sequence++, sortDistance: distance });
        for (const label of labels.slice(firstLabel)) label.sequence = sequence++;
      }
    }
  }

  #commit(made: Visit): void {
    const { entry } = made;
    // A renderable may be removed while it, or another, is being visited.
    const visit = entry.removed ? new Visit(entry) : made;
    if (entry.removed) for (const source of made.watched) removeWatcher(source, entry);
    if (entry.watched.length > 0) {
      const stillWatched = visit.watched.length > 8 ? new Set(visit.watched) : undefined;
      for (const source of entry.watched) {
        if (!(stillWatched?.has(source) ?? visit.watched.includes(source))) removeWatcher(source, entry);
      }
    }
    if (!visit.failed && !entry.removed) entry.failure = undefined;

    this.surface.replace(entry.surfaceItems, visit.surfaceItems);
    entry.keep(visit.surfaceItems, visit.watched);
    entry.restyled &&= entry.queued;
    if (!entry.parts && !visit.parts) return;
    const [gone, come] = [partsOnlyIn(entry.parts, visit.parts), partsOnlyIn(visit.parts, entry.parts)];
    let sequence = 0;
    visit.parts?.forEach(({ drawables, labels }) => {
      for (const list of [drawables, labels])
        for (const placed of list) if (placed.sequence < ORDERED_SEQUENCE) placed.sequence = sequence++;
    });
    entry.parts = visit.parts;
    entry.mover = undefined;
    if (visit.parts) entry.layer.raised.add(entry);
    else entry.layer.raised.delete(entry);
    this.#dependencies.replace(gone.parts, come.parts);
    this.drawables.replace(gone.drawables, come.drawables);
    this.labels.replace(gone.labels, come.labels);
  }
}

function preRender({ renderable, layer }: Entry, dc: FrameContext): void {
  renderable.preRender?.(dc);
  layer.styled?.decorate(renderable, dc);
}

function render({ renderable }: Entry, dc: FrameContext): void {
  renderable.render(dc);
}
