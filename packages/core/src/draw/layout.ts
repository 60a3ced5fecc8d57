import type { Position } from '../geo/position.js';
import type { Vec3 } from '../geo/vector.js';
import type { Box, Frustum } from '../view/box.js';
import { GROUND_BIAS, type SceneView } from '../view/scene-view.js';
import {
  boxOfRectangle,
  gapBetween,
  rectangleAround,
  turnedBox,
  type ScreenBox,
} from '../view/screen-box.js';
import { MAP_WIDTH } from '../view/space.js';
import type { ScreenPoint } from '../view/view.js';
import type { DrawableSet } from './drawable-set.js';
import type { Label, PlacedLabel, Placer } from './label.js';
import { CLEARANCE, Occupancy } from './occupancy.js';
import type { SearchBudget } from './search-budget.js';

/** The placing of labels for one view. Those that come first take their room first. */
export class Layout {
  readonly view: SceneView;
  /** The view that is on screen, which differs in a morph. */
  readonly shown: SceneView;
  readonly taken: Occupancy;
  /** Those that are at least partly on the canvas. */
  readonly placed: PlacedLabel[] = [];
  readonly #drawables: DrawableSet;
  readonly #budget: SearchBudget;
  readonly #canvas: ScreenBox;
  #frusta: Frustum[] | undefined;

  constructor(view: SceneView, drawables: DrawableSet, budget: SearchBudget) {
    this.view = view;
    this.shown = view.morph ?? view;
    this.taken = new Occupancy(view.width, view.height);
    this.#drawables = drawables;
    this.#budget = budget;
    this.#canvas = boxOfRectangle(view.canvas);
  }

  add(placed: PlacedLabel): void {
    this.taken.take(placed.box);
    if (this.#isOnCanvas(placed.box)) this.placed.push(placed);
  }

  nearestRepeat(point: Vec3): Vec3 {
    if (this.shown.space.kind !== 'map') return point;
    const worlds = Math.round((this.shown.camera.eye[1] - point[1]) / MAP_WIDTH);
    return [point[0], point[1] + worlds * MAP_WIDTH, point[2]];
  }

  /** Whether a label with a fixed position is in sight. With no time to look, it stays as it was. */
  seesFixed(label: Label, point: Vec3, showing: boolean): boolean {
    const { round } = this.#budget;
    if (label.round === round) return label.inSight;
    const inSight = this.#budget.spend(() => this.#sees(label, point));
    if (inSight === undefined) return showing;
    label.round = round;
    return (label.inSight = inSight);
  }

  /** Places a label that has a screen point or a chooser. */
  placeLoose(label: Label): void {
    const { round } = this.#budget;
    if (label.point) {
      label.showing = this.#put(label, turnedBox(label.point, label, label.sprite, 0), undefined, undefined);
    } else if (label.showing) {
      label.showing = this.#ask(label);
    } else if (label.round !== round && (!label.within || this.#mayShow(label.within))) {
      const found = this.#budget.spend(() => this.#ask(label));
      if (found !== undefined) label.round = round;
      label.showing = found ?? false;
    }
  }

  /** Returns whether the chooser put the label anywhere. */
  #ask(label: Label): boolean {
    const { shown, taken } = this;
    const clearance = label.showing ? 0 : CLEARANCE;
    const boxAt = (point: ScreenPoint, radians: number): ScreenBox =>
      turnedBox(point, label, label.sprite, radians);
    const placedBefore = this.placed.length;
    const placer: Placer = {
      view: this.view,
      boxAt,
      boundsAt: (point) => rectangleAround(boxAt(point, 0)),
      isFree: (bounds) => taken.isFree(boxOfRectangle(bounds), clearance),
      fits: (point, radians) => taken.isFree(boxAt(point, radians), clearance),
      sees: (position) => this.#sees(label, shown.toPoint(position)),
      put: (position, radians) => {
        const point = shown.toPoint(position);
        const onScreen = shown.project(point);
        return onScreen !== undefined && this.#put(label, boxAt(onScreen, radians), position, point);
      },
    };
    try {
      label.choose?.(placer);
    } catch (error) {
      label.entry.report(error);
    }
    return this.placed.length > placedBefore;
  }

  #put(label: Label, box: ScreenBox, position: Position | undefined, point: Vec3 | undefined): boolean {
    if (!this.#isOnCanvas(box) || (label.declutter && !this.taken.isFree(box, 0))) return false;
    // Last, because looking along the terrain is the dear test.
    if (point && !this.#sees(label, point)) return false;
    this.add({ label, box, position, point });
    return true;
  }

  #sees(label: Label, point: Vec3): boolean {
    const { view } = this;
    if (view.morph) return true;
    if (view.isHidden(point, GROUND_BIAS)) return false;
    return label.overShapes || !this.#drawables.hides(view, point, label.bias, label.entry);
  }

  #isOnCanvas(box: ScreenBox): boolean {
    return gapBetween(box, this.#canvas) < 0;
  }

  #mayShow(box: Box): boolean {
    const { view } = this;
    this.#frusta ??= view.repeats.map((repeat) => repeat.frustum(view.canvas, 0));
    return this.#frusta.some((frustum) => frustum.intersects(box)) && !view.isBeyondHorizon(box, 0);
  }
}
