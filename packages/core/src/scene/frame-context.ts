import type { Drawable } from '../draw/drawable.js';
import { familyOf } from '../draw/fonts.js';
import { Label, type LabelRequest } from '../draw/label.js';
import { createLines } from '../draw/line.js';
import { createMeshes } from '../draw/mesh.js';
import type {
  DrawOptions,
  LineOptions,
  MeshOptions,
  PointsOptions,
  PositionList,
} from '../layers/draw-options.js';
import { PointsDrawable } from '../draw/points.js';
import type { Sprite } from '../draw/sprite.js';
import { TextSprite } from '../draw/text.js';
import { readCoordinates } from '../draw/vertices.js';
import type { Globe } from '../geo/globe.js';
import { longitudeNear, type Position } from '../geo/position.js';
import { pointAt } from '../geo/vector.js';
import { checkFunction, checkInstance, checkLimit, checkObject } from '../util/check.js';
import { extentBox } from '../view/extent-box.js';
import { GROUND_BIAS } from '../view/scene-view.js';
import type { Space } from '../view/space.js';
import type { View } from '../view/view.js';
import type { DrawContext, ViewMode } from '../layers/draw-context.js';
import type { Entry } from './entry.js';
import type { RenderableLayer } from '../layers/layer.js';
import type { PatternedMeshParts } from '../draw/mesh-pattern.js';
import type { Part } from './part.js';
import { RetainedRenderable, type OrderedRenderable } from '../layers/renderable.js';
import type { SceneModel } from './scene-model.js';
import type { SurfaceRenderable } from './surface-item.js';
import type { SurfaceQueue } from './surface-queue.js';
import { followTerrain } from './terrain.js';
import type { Visit } from './visit.js';
import { setBeingStyled } from '../layers/styler.js';
import { addWatcher, Watchable } from '../layers/watchable.js';

export interface OrderedVisit {
  readonly visit: Visit;
  readonly renderable: OrderedRenderable;
  readonly distance: number;
}

/** The `DrawContext` of one window. Its further members are for Westerly's own packages. */
export class FrameContext implements DrawContext {
  /** The window sets it. If shapes imported it, an app that only measures them would bundle its shaders. */
  drawPatternedMesh!: (...parts: PatternedMeshParts) => void;
  /** Filled during the render pass, and emptied by the ordered pass. */
  orderedQueue: OrderedVisit[] = [];
  readonly #model: SceneModel;
  #visit: Visit | undefined;
  #entry: Entry | undefined;
  readonly #globe = followTerrain(
    () => this.#model.terrain,
    (longitude, latitude) => this.#noteGround(longitude, latitude, false),
  );

  constructor(model: SceneModel) {
    this.#model = model;
  }

  /** Points the context at a visit, or at none. */
  within(visit: Visit | undefined): this {
    this.#visit = visit;
    this.#entry = visit?.entry;
    setBeingStyled(visit?.entry.layer.styler, visit?.entry.renderable);
    return this;
  }

  /** For painting and picking, when an entry may read the context but not draw. Call `release` afterwards. */
  outsideVisit(entry: Entry): this {
    this.#entry = entry;
    setBeingStyled(entry.layer.styler, entry.renderable);
    return this;
  }

  /** Ends a run of painting or picking, after which shapes give their own attributes again. */
  release(): void {
    this.within(this.#visit);
  }

  get layer(): RenderableLayer {
    return (this.#entry ?? this.#drawing.entry).layer.layer;
  }

  get mode(): ViewMode {
    return this.space.kind === 'map' ? '2d' : '3d';
  }

  /** Every part is redrawn when the space changes, so reading it only has to make one. */
  get space(): Space {
    void this.#visit?.part;
    return this.#model.view.space;
  }

  get view(): View {
    if (this.#visit) this.#visit.part.readsView = true;
    return this.#model.view;
  }

  get globe(): Globe {
    if (this.#visit) this.#visit.part.readsTerrain = true;
    return this.#globe;
  }

  get surfaceQueue(): SurfaceQueue {
    return this.#model.surface;
  }

  /** The entry being visited, for making drawables. */
  get entry(): Entry {
    return this.#drawing.entry;
  }

  groundHeight(longitude: number, latitude: number): number {
    this.#noteGround(longitude, latitude, true);
    return this.#model.terrain.drawnHeight(longitude, latitude);
  }

  drawLine(options: LineOptions): void {
    this.addDrawables(createLines(this.entry, this.space, this.#coordinates(options), options));
  }

  drawMesh(options: MeshOptions): void {
    this.addDrawables(createMeshes(this.entry, this.space, this.#coordinates(options), options));
  }

  drawPoints(options: PointsOptions): void {
    const drawable = new PointsDrawable(this.entry, this.space, this.#coordinates(options), options);
    if (drawable.points.length === 0) return;
    if (drawable.onTop) {
      const beyondHorizon = (index: number): boolean =>
        this.#model.view.isHidden(pointAt(drawable.points, index), GROUND_BIAS, false);
      const indices = Array.from({ length: drawable.points.length / 3 }, (_, index) => index);
      const hidden = (drawable.hidden = new Set(indices.filter(beyondHorizon)));
      const { part } = this.#drawing;
      part.alsoHolds(() => indices.every((index) => beyondHorizon(index) === hidden.has(index)));
    }
    this.addDrawables([drawable]);
  }

  drawLabel(options: LabelRequest): void {
    if (checkObject('options', options).text === '') return;
    const sprite = new TextSprite(options);
    this.followFont(sprite.look.font, options.text, sprite.look.family);
    this.drawSprite(sprite, options);
  }

  /** Places any small picture as a label is placed. */
  drawSprite(sprite: Sprite, options: Omit<LabelRequest, 'text'>): void {
    const { drawables, labels } = this.#drawing.part;
    const { altitudeMode, besideMark, within } = options;
    const given = typeof options.position === 'function' ? undefined : options.position;
    const last = drawables.at(-1);
    const place = {
      position: given && (this.#coordinates({ altitudeMode, positions: [given] }) as unknown as Position),
      mark: besideMark && last?.kind === 'points' ? (last as PointsDrawable) : undefined,
      within: within && extentBox(within, this.space),
    };
    labels.push(new Label(this.entry, sprite, place, options));
  }

  /** Loads the web fonts that some text needs, and visits the renderable again when the page's fonts change. */
  followFont(font: string, text: string, family = familyOf(font)): void {
    this.#drawing.part.readsFonts = true;
    const loading = family.load(font, text);
    if (loading) this.waitFor(loading);
  }

  addDrawables(drawables: readonly Drawable[]): void {
    this.#drawing.part.drawables.push(...drawables);
  }

  addSurfaceRenderable(object: SurfaceRenderable): void {
    const visit = this.#drawing;
    const item = this.surfaceQueue.itemFor(object, visit.entry, visit.surfaceItems.length);
    if (item) visit.surfaceItems = appended(visit.surfaceItems, item);
  }

  /** Says, during `preRender`, that the entry's own `render` draws nothing, so that its visit can end at once. */
  skipRender(renderable: object): void {
    const visit = this.#drawing;
    if (renderable === visit.entry.renderable) visit.skipsRender = true;
  }

  addOrderedRenderable(renderable: OrderedRenderable): void {
    checkFunction('renderable.renderOrdered', renderable?.renderOrdered);
    const distance = checkLimit('renderable.distanceFromEye', renderable.distanceFromEye);
    this.#drawing.part.alsoHolds(() => false);
    this.orderedQueue.push({ visit: this.#drawing, renderable, distance });
  }

  drawPart(key: unknown, draw: () => void): void {
    this.#drawing.drawPart(key, checkFunction('draw', draw));
  }

  keepWhile(holds: (view: View) => boolean): void {
    const { part } = this.#drawing;
    part.alsoHolds(checkFunction('holds', holds));
    part.viewLimited = true;
  }

  watch(source: Watchable): void {
    checkInstance('source', source, Watchable, 'a Watchable');
    const visit = this.#drawing;
    if ((source as object) === visit.entry.renderable && source instanceof RetainedRenderable) return;
    visit.watched = appended(visit.watched, source);
    addWatcher(source, visit.entry);
  }

  waitFor(work: Promise<unknown>): void {
    this.#model.waitFor(work, this.#drawing.part);
  }

  requestRedraw(): void {
    this.#model.animate(this.#drawing.part);
  }

  get #drawing(): Visit {
    if (!this.#visit)
      throw new Error('A DrawContext can draw only during preRender, render or renderOrdered');
    return this.#visit;
  }

  #coordinates(options: DrawOptions & { positions: PositionList }): number[] {
    const { positions, altitudeMode } = checkObject('options', options);
    return readCoordinates(positions, altitudeMode, (longitude, latitude) =>
      this.groundHeight(longitude, latitude),
    );
  }

  #noteGround(longitude: number, latitude: number, asDrawn: boolean): void {
    const part: Part | undefined = this.#visit?.part;
    if (!part) return;
    part.readsTerrain = true;
    const read = (part.ground ??= {
      west: longitude,
      south: latitude,
      east: longitude,
      north: latitude,
      asDrawn,
    });
    const unwrapped = longitudeNear(longitude, (read.west + read.east) / 2);
    read.west = Math.min(read.west, unwrapped);
    read.east = Math.max(read.east, unwrapped);
    read.south = Math.min(read.south, latitude);
    read.north = Math.max(read.north, latitude);
    read.asDrawn ||= asDrawn;
  }
}

/** The empty list is shared, and `push` would reserve room for 17 items. */
function appended<T>(list: readonly T[], item: T): readonly T[] {
  if (list.length === 0) return [item];
  (list as T[]).push(item);
  return list;
}
