import {
  distanceBetween,
  interpolate,
  type DrawContext,
  type Position,
  type ScreenPoint,
  type SelectEvent,
  type UnitsFormat,
  type WorldWindow,
} from '@westerly/core';
import { clamp } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import type { ShapeState, Sketch } from '../definition.js';
import { Drawing, drawRing, toolLayer } from '../drawing.js';
import { drawSnapCue } from '../edit/snap-cue.js';
import { Edit } from '../edit/edit.js';
import { gap, plus, pointOf, resolve, sceneViewOf } from '../locate.js';
import { Snapper, type Snap } from '../edit/snapper.js';
import type { EditHistory } from '../history.js';
import { listenForGestures, reachOf, type Gestures } from '../input/gestures.js';
import { arrowStep, isShortcut, replayByKey } from '../input/keys.js';
import { flat, SIZE_DECIMALS } from '../kinds/handles.js';
import { stateOf } from '../registry.js';

/** The tool that a sketching belongs to. */
export interface Sketcher {
  readonly wwd: WorldWindow;
  readonly history: EditHistory;
  readonly unitsFormat: UnitsFormat;
  readonly snapping: boolean;
  readonly snapDistance: number;
  readonly showDistance: boolean;
  finish(): boolean;
  cancel(): void;
}

/** Where the next point would go. */
interface Aim {
  readonly point: ScreenPoint;
  readonly position: Position | undefined;
  readonly snap: Snap | undefined;
  readonly byKey: boolean;
}

/** CSS pixels. A point this near the last is the same click again. */
const SAME_POINT = 4;
const GUIDE_PIECES = 32;

/** One shape being drawn: its points so far, the preview, and the gestures that add to it. */
export class Sketching {
  readonly shape: Shape;
  readonly edit: Edit;
  readonly #tool: Sketcher;
  readonly #sketch: Sketch<ShapeState>;
  readonly #changed: () => void;
  readonly #layer = toolLayer();
  readonly #guides = new Drawing((dc) => this.#drawGuides(dc));
  readonly #snapper: Snapper;
  readonly #gestures: Gestures;
  readonly #releaseHistory: () => void;
  #points: readonly Position[] = [];
  #aim: Aim | undefined;
  #lastClickAdded = false;
  #ended = false;

  constructor(tool: Sketcher, shape: Shape, sketch: Sketch<ShapeState>, changed: () => void) {
    this.shape = shape;
    this.edit = new Edit(shape, stateOf(shape));
    this.#tool = tool;
    this.#sketch = sketch;
    this.#changed = changed;
    this.#snapper = new Snapper(tool.wwd);
    tool.wwd.layers.add(this.#layer).add(this.#guides);
    this.#gestures = listenForGestures(tool.wwd, {
      click: (event) => this.#click(event),
      doubleClick: () => this.#doubleClick(),
      rollover: ({ point, pointerEvent }) =>
        this.#aimAt(
          pointerEvent.type === 'pointerleave' ? undefined : point,
          !isShortcut(pointerEvent),
          false,
        ),
      keyDown: (event) => this.#keyDown(event),
    });
    this.#gestures.setCursor('crosshair');
    this.#gestures.focus();
    this.#releaseHistory = tool.history.hold(() => this.removeLastPoint() || tool.cancel());
  }

  get points(): readonly Position[] {
    return this.#points;
  }

  get previewing(): boolean {
    return this.#layer.has(this.shape);
  }

  removeLastPoint(): boolean {
    if (this.#points.length === 0) return false;
    this.#points = this.#points.slice(0, -1);
    this.#preview();
    this.#gestures.announce(`Point ${this.#points.length + 1} removed`);
    return true;
  }

  /** Gives the shape the points that were placed, without the one being aimed. Returns whether they make a shape. */
  complete(): boolean {
    return this.#points.length >= this.#sketch.minimum && this.#shapeThrough(this.#points);
  }

  end(): void {
    this.#ended = true;
    this.#gestures.release();
    this.#tool.wwd.layers.remove(this.#layer);
    this.#layer.clear();
    this.#releaseHistory();
  }

  #shapeThrough(points: readonly Position[]): boolean {
    const change = points.length >= this.#sketch.minimum && this.#sketch.through(points, this.edit.before);
    try {
      if (change) this.edit.apply(change);
      return Boolean(change);
    } catch (error) {
      // The points are too far apart for this kind.
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  get #pointsWithAim(): readonly Position[] {
    const { position, point } = this.#aim ?? {};
    const isNew = position && point && !this.#isNear(this.#points.at(-1), point, SAME_POINT);
    return isNew && this.#points.length !== this.#sketch.maximum ? [...this.#points, position] : this.#points;
  }

  #preview(): void {
    if (this.#shapeThrough(this.#pointsWithAim)) this.#layer.add(this.shape);
    else this.#layer.remove(this.shape);
    this.#guides.refresh();
    this.#changed();
  }

  #isNear(position: Position | undefined, point: ScreenPoint, reach: number): boolean {
    const shown = position && pointOf(sceneViewOf(this.#tool.wwd.view), position);
    return shown !== undefined && gap(shown, point) <= reach;
  }

  #aimAt(point: ScreenPoint | undefined, maySnap: boolean, byKey: boolean): void {
    const { wwd, snapping, snapDistance } = this.#tool;
    const snap = point && this.#snapper.find(point, maySnap && snapping ? snapDistance : 0, this.shape);
    const position = snap
      ? resolve(sceneViewOf(wwd.view), { position: snap.position })
      : point && wwd.toPosition(point);
    this.#aim = point && { point, position, snap, byKey };
    this.#preview();
  }

  /** Adds the point that is aimed at or, within `reach` of a ring's first, closes the ring. */
  #place(reach: number): void {
    const [points, aim, { closed, minimum, maximum }] = [this.#points, this.#aim, this.#sketch];
    if (this.#ended || !aim) return;
    if (closed && points.length >= minimum && this.#isNear(points[0], aim.point, reach))
      return void this.#tool.finish();
    const [next, last] = [this.#pointsWithAim, points.at(-1)];
    // Snapping can bring a click from farther off to the very same place.
    if (next === points || (last && distanceBetween(last, next[points.length]) === 0)) return;
    this.#points = next;
    this.#gestures.announce(
      `Point ${next.length}: ${this.#tool.unitsFormat.position(flat(next[points.length]))}`,
    );
    this.#preview();
    if (next.length === maximum && !this.#ended && !this.#tool.finish()) this.removeLastPoint();
  }

  #click(event: SelectEvent): boolean {
    const before = this.#points.length;
    this.#aimAt(event.point, !isShortcut(event.pointerEvent), false);
    this.#place(reachOf(event, 0));
    this.#lastClickAdded = this.#points.length > before;
    // A finger that has lifted aims at nothing.
    if (event.pointerEvent.pointerType === 'touch' && !this.#ended) this.#aimAt(undefined, false, false);
    return true;
  }

  #doubleClick(): boolean {
    // The two taps of a finger can land far enough apart to have made a point each.
    if (this.#lastClickAdded && this.#points.length > this.#sketch.minimum) this.removeLastPoint();
    if (!this.#ended) this.#tool.finish();
    return true;
  }

  #keyDown(event: KeyboardEvent): boolean {
    if (isShortcut(event)) return replayByKey(event, this.#tool.history);
    const step = arrowStep(event);
    // Space aims again, because the camera may have moved.
    if (step || event.key === ' ') {
      const { width, height } = this.#tool.wwd.view;
      const { x, y } = plus(this.#aim?.point ?? { x: width / 2, y: height / 2 }, step ?? { x: 0, y: 0 });
      this.#aimAt(
        { x: clamp(x, 0, width), y: clamp(y, 0, height) },
        step ? !event.shiftKey : !this.#aim || this.#aim.snap !== undefined,
        true,
      );
    }
    if (event.key === ' ') this.#place(SAME_POINT);
    else if (event.key === 'Enter') this.#tool.finish();
    else if (event.key === 'Escape') this.#tool.cancel();
    else if (event.key === 'Backspace' || event.key === 'Delete') this.removeLastPoint();
    else return step !== undefined;
    return true;
  }

  #drawGuides(dc: DrawContext): void {
    const [points, aim, { maximum }] = [this.#pointsWithAim, this.#aim, this.#sketch];
    const altitudeMode = 'clampToGround';
    // A figure's points are measured from its first or second. A line's guide stands in until there is a shape.
    const guided = maximum === undefined && this.previewing ? [] : points.slice(0, 2);
    if (guided.length === 2) {
      const positions = Array.from({ length: GUIDE_PIECES + 1 }, (_, i) =>
        interpolate(guided[0], guided[1], i / GUIDE_PIECES),
      );
      dc.drawLine({ positions, altitudeMode, color: 'white', width: 1.5, dashes: [6, 4] });
    }
    const dot = { color: '#1f6bff', outlineColor: 'white', outlineWidth: 2, size: 12, onTop: true };
    dc.drawPoints({ ...dot, positions: this.#points, altitudeMode });
    drawSnapCue(dc, aim?.snap);
    if (aim?.byKey && aim.position) drawRing(dc, aim.position, 18, '#ffe14d');
    const from = points.at(maximum === undefined ? -2 : 0);
    if (!this.#tool.showDistance || !aim?.position || !from || points.length < 2 || points === this.#points)
      return;
    if (maximum !== undefined && points.length > 2) return;
    dc.drawLabel({
      text: this.#tool.unitsFormat.length(distanceBetween(from, aim.position), SIZE_DECIMALS),
      point: aim.point,
      color: '#10151c',
      backgroundColor: '#ffffffd9',
      anchor: { x: 0.5, y: 1 },
      offset: { x: 0, y: -20 },
    });
  }
}
