import {
  azimuthBetween,
  distanceBetween,
  interpolate,
  type DragSelectEvent,
  type DrawContext,
  type Position,
  type ScreenPoint,
  type SelectEvent,
  type UnitsFormat,
} from '@westerly/core';
import type { Shape } from '@westerly/shapes';
import type { ShapeState, Sketch } from '../definition.js';
import { Drawing, drawNote, drawRing, toolLayer } from '../drawing.js';
import { Edit } from '../edit/edit.js';
import { drawSnapCue } from '../edit/snap-cue.js';
import type { EditHistory } from '../history.js';
import { listenForGestures, reachOf, type Drag, type Gestures } from '../input/gestures.js';
import { aimedByKey, arrowStep, isShortcut, replayByKey } from '../input/keys.js';
import { flat, SIZE_DECIMALS } from '../kinds/handles.js';
import { gap, isOnCanvas, pointOf, sceneViewOf } from '../locate.js';
import { stateOf } from '../registry.js';
import { Aiming, type Aim, type AimSettings, type Pointing } from './aim.js';
import { thinStroke, type StrokeSample } from './stroke.js';
import { parseSegment, typeInto, type TypedSegment } from './typed-segment.js';

/** The tool that a sketching belongs to. */
export interface Sketcher extends AimSettings {
  readonly history: EditHistory;
  readonly unitsFormat: UnitsFormat;
  readonly showDistance: boolean;
  readonly freehand: boolean;
  finish(): boolean;
  cancel(): void;
}

/** CSS pixels. A point this near the last is the same click again. */
const SAME_POINT = 4;
const GUIDE_PIECES = 32;
const HOW_TO_TYPE = 'Type a length and a bearing, such as 250m<45';

function pointingOf({ point, pointerEvent }: SelectEvent): Pointing {
  return { point, maySnap: !isShortcut(pointerEvent), rounded: pointerEvent.shiftKey, byKey: false };
}

/** One shape being drawn: its points so far, the preview, and the gestures that add to it. */
export class Sketching {
  readonly shape: Shape;
  readonly edit: Edit;
  readonly #tool: Sketcher;
  readonly #sketch: Sketch<ShapeState>;
  readonly #changed: () => void;
  readonly #layer = toolLayer();
  readonly #guides = new Drawing((dc) => this.#drawGuides(dc));
  readonly #aiming: Aiming;
  readonly #gestures: Gestures;
  readonly #releaseHistory: () => void;
  /** What each click added: one point, or with a traced border or a freehand stroke, many. */
  #stretches: readonly (readonly Position[])[] = [];
  #points: readonly Position[] = [];
  #pointing: Pointing | undefined;
  #aim: Aim | undefined;
  #typed = '';
  #refusal: string | undefined;
  #lastClickAdded = false;
  #ended = false;

  constructor(tool: Sketcher, shape: Shape, sketch: Sketch<ShapeState>, changed: () => void) {
    this.shape = shape;
    this.edit = new Edit(shape, stateOf(shape));
    this.#tool = tool;
    this.#sketch = sketch;
    this.#changed = changed;
    this.#aiming = new Aiming(tool, shape, sketch);
    tool.wwd.layers.add(this.#layer).add(this.#guides);
    this.#gestures = listenForGestures(tool.wwd, {
      dragStart: (event) => this.#startStroke(event),
      click: (event) => this.#click(event),
      doubleClick: () => this.#doubleClick(),
      rollover: (event) =>
        this.#aimAt(event.pointerEvent.type === 'pointerleave' ? undefined : pointingOf(event)),
      keyDown: (event) => this.#keyDown(event),
      keyUp: (event) => this.#followShift(event),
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
    const { length } = this.#points;
    if (length === 0) return false;
    this.#setStretches(this.#stretches.slice(0, -1));
    this.#gestures.announce(`Point ${length} removed`);
    return true;
  }

  /** Returns false if there is no point to start from, or no bearing. */
  addSegment(segment: TypedSegment): boolean {
    const aim = this.#aiming.along(segment, this.#points, this.#pointedAim);
    if (aim) this.#add([aim.position]);
    return aim !== undefined;
  }

  /** Gives the shape the points that were placed, without the one being aimed. Returns whether they make a shape. */
  complete(): boolean {
    return this.#points.length >= this.#sketch.minimum && this.#shapeThrough(this.#points);
  }

  /** Tells the user why the drawing cannot be finished, until its points change. */
  refuse(reason: string): void {
    this.#refusal = reason;
    this.#gestures.announce(reason);
    this.#guides.refresh();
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

  /** What a click would add now. */
  get #aimedStretch(): readonly Position[] {
    const aim = this.#aim;
    const last = this.#points.at(-1);
    if (!aim || this.#points.length === this.#sketch.maximum) return [];
    if (this.#typed === '' && this.#isPointedAt(last, SAME_POINT)) return [];
    // Snapping can bring a click from farther off to the very same place.
    return last && distanceBetween(last, aim.position) === 0 ? [] : [...(aim.via ?? []), aim.position];
  }

  get #pointedAim(): Aim | undefined {
    return this.#pointing && this.#aiming.at(this.#pointing, this.#points);
  }

  get #typedSegment(): TypedSegment | undefined {
    return parseSegment(this.#typed, this.#tool.unitsFormat.lengthUnit);
  }

  #isPointedAt(position: Position | undefined, reach: number): boolean {
    const shown = position && pointOf(sceneViewOf(this.#tool.wwd.view), position);
    return shown !== undefined && this.#pointing !== undefined && gap(shown, this.#pointing.point) <= reach;
  }

  #aimAt(pointing: Pointing | undefined): void {
    if (this.#ended) return;
    this.#pointing = pointing;
    const pointed = this.#pointedAim;
    const segment = this.#typedSegment;
    this.#aim = (segment && this.#aiming.along(segment, this.#points, pointed)) ?? pointed;
    if (this.#shapeThrough([...this.#points, ...this.#aimedStretch])) this.#layer.add(this.shape);
    else this.#layer.remove(this.shape);
    this.#guides.refresh();
    this.#changed();
  }

  #setStretches(stretches: readonly (readonly Position[])[]): void {
    this.#stretches = stretches;
    this.#points = stretches.flat();
    this.#typed = '';
    this.#refusal = undefined;
    this.#aimAt(this.#pointing);
  }

  #add(stretch: readonly Position[]): void {
    const count = this.#points.length + stretch.length;
    const last = stretch[stretch.length - 1];
    this.#gestures.announce(`Point ${count}: ${this.#tool.unitsFormat.position(flat(last))}`);
    this.#setStretches([...this.#stretches, stretch]);
    if (count === this.#sketch.maximum) this.#finishOrTakeBack();
  }

  #finishOrTakeBack(): void {
    if (this.#ended || this.#tool.finish()) return;
    const reason = this.#refusal;
    this.removeLastPoint();
    if (reason !== undefined) this.refuse(reason);
  }

  /** Adds the point that is aimed at or, within `reach` of a ring's first, closes the ring. */
  #place(reach: number): void {
    if (this.#ended) return;
    const points = this.#points;
    const { closed, minimum } = this.#sketch;
    if (closed && points.length > 1 && this.#typed === '' && this.#isPointedAt(points[0], reach)) {
      const border = this.#aiming.borderTo(points[0], points);
      if (border.length > 0) {
        this.#add(border);
        return this.#finishOrTakeBack();
      }
      if (points.length >= minimum) return void this.#tool.finish();
    }
    const stretch = this.#aimedStretch;
    if (stretch.length > 0) this.#add(stretch);
  }

  #click(event: SelectEvent): boolean {
    const before = this.#points.length;
    this.#aimAt(pointingOf(event));
    this.#place(reachOf(event, 0));
    this.#lastClickAdded = this.#points.length > before;
    // A finger that has lifted aims at nothing.
    if (event.pointerEvent.pointerType === 'touch') this.#aimAt(undefined);
    return true;
  }

  #doubleClick(): boolean {
    // The two taps of a finger can land far enough apart to have made a point each.
    if (this.#lastClickAdded && this.#points.length > this.#sketch.minimum) this.removeLastPoint();
    if (!this.#ended) this.#tool.finish();
    return true;
  }

  #startStroke({ startPoint }: DragSelectEvent): Drag | undefined {
    if (!this.#tool.freehand || this.#sketch.maximum !== undefined) return undefined;
    const before = this.#stretches;
    const samples: StrokeSample[] = [];
    const reach = (point: ScreenPoint): void => {
      const position = this.#tool.wwd.toPosition(point);
      if (position) samples.push({ point, position });
      if (position) this.#setStretches([...before, thinStroke(samples)]);
    };
    this.#pointing = undefined;
    reach(startPoint);
    return {
      move: ({ point }) => reach(point),
      end: () => {
        // A ring closes itself, and a stroke that ran on past its start would cross it.
        const isBack = ({ point }: StrokeSample): boolean =>
          gap(point, startPoint) <= this.#tool.snapDistance;
        const away = samples.slice(0, samples.findLastIndex((sample) => !isBack(sample)) + 1);
        if (this.#sketch.closed && away.length > 0) this.#setStretches([...before, thinStroke(away)]);
        if (samples.length > 0) this.#finishOrTakeBack();
      },
      cancel: () => void (this.#ended || this.#setStretches(before)),
    };
  }

  #followShift({ key, shiftKey }: KeyboardEvent): void {
    const pointing = this.#pointing;
    if (key === 'Shift' && pointing && !pointing.byKey) this.#aimAt({ ...pointing, rounded: shiftKey });
  }

  /** Returns whether the key went to the length and bearing being typed. */
  #type({ key }: KeyboardEvent): boolean {
    if (key === 'Enter' && this.#typed !== '') {
      const segment = this.#typedSegment;
      if (!segment || !this.addSegment(segment)) this.refuse(HOW_TO_TYPE);
      return true;
    }
    const text = this.#points.length > 0 ? typeInto(this.#typed, key) : undefined;
    if (text === undefined) return false;
    this.#typed = text;
    this.#refusal = undefined;
    this.#gestures.announce(text);
    this.#aimAt(this.#pointing);
    return true;
  }

  #keyDown(event: KeyboardEvent): boolean {
    if (isShortcut(event)) return replayByKey(event, this.#tool.history);
    if (this.#type(event)) return true;
    this.#followShift(event);
    const { key, shiftKey } = event;
    const step = arrowStep(event);
    // Space aims again, because the camera may have moved.
    if (step || key === ' ') {
      this.#aimAt({
        point: aimedByKey(this.#tool.wwd.view, this.#pointing?.point, step),
        maySnap: step ? !shiftKey : !this.#pointing || this.#aim?.snap !== undefined,
        rounded: !step && shiftKey,
        byKey: true,
      });
    }
    if (key === ' ') this.#place(SAME_POINT);
    else if (key === 'Enter') this.#tool.finish();
    else if (key === 'Escape') this.#tool.cancel();
    else if (key === 'Backspace' || key === 'Delete') this.removeLastPoint();
    else return step !== undefined;
    return true;
  }

  /** The length of the edge or radius being drawn, and its bearing if that is exact. */
  #measureAim(): string | undefined {
    const { showDistance, unitsFormat } = this.#tool;
    const { course } = this.#aiming;
    const aim = this.#aim;
    const from = aim?.via?.at(-1) ?? this.#aiming.originOf(this.#points);
    const isThird = this.#sketch.maximum !== undefined && this.#points.length > 1;
    if (!showDistance || !aim || !from || isThird || this.#aimedStretch.length === 0) return undefined;
    const length = unitsFormat.length(distanceBetween(from, aim.position, course), SIZE_DECIMALS);
    return aim.exact ? `${length}, ${unitsFormat.angle(azimuthBetween(from, aim.position, course))}` : length;
  }

  #drawGuides(dc: DrawContext): void {
    const aim = this.#aim;
    const altitudeMode = 'clampToGround';
    // A figure's points are measured from its first or second. A line's guide stands in until there is a shape.
    const isShown = this.#sketch.maximum === undefined && this.previewing;
    const guided = isShown ? [] : [...this.#points, ...this.#aimedStretch].slice(0, 2);
    if (guided.length === 2) {
      const positions = Array.from({ length: GUIDE_PIECES + 1 }, (_, i) =>
        interpolate(guided[0], guided[1], i / GUIDE_PIECES),
      );
      dc.drawLine({ positions, altitudeMode, color: 'white', width: 1.5, dashes: [6, 4] });
    }
    const dot = { color: '#1f6bff', outlineColor: 'white', outlineWidth: 2, size: 12, onTop: true };
    const placed = this.#stretches.map((stretch) => stretch[stretch.length - 1]);
    dc.drawPoints({ ...dot, positions: placed, altitudeMode });
    drawSnapCue(dc, aim?.snap);
    if (aim && (this.#pointing?.byKey || aim.exact)) drawRing(dc, aim.position, 18, '#ffe14d');

    const text = [this.#refusal, this.#typed, this.#measureAim()].filter(Boolean).join('\n');
    if (!text) return;
    // The words stand over the point that they are about, unless a typed length has taken that out of sight.
    const about = aim?.position ?? this.#points.at(-1);
    const shown = about && pointOf(sceneViewOf(dc.view), about);
    drawNote(dc, text, shown && isOnCanvas(dc.view, shown) ? shown : this.#pointing?.point);
  }
}
