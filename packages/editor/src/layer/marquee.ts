/** Choosing a point, a box or a lasso on the canvas. It may reach into the sky, and takes in what is in the air. */
import type { DrawContext, Position, ScreenPoint, ScreenRectangle, WorldWindow } from '@westerly/core';
import { addScaled, clamp, dot, lerp, type SceneView } from '@westerly/core/internal';
import { Drawing, drawRing, toolLayer } from '../drawing.js';
import { listenForGestures, reachOf, type Drag, type Gestures } from '../input/gestures.js';
import { aimedByKey, arrowStep, isShortcut } from '../input/keys.js';
import { gap, sceneViewOf } from '../locate.js';
import { SELECTED_COLOR } from './marks.js';

export type MarqueeForm = 'point' | 'box' | 'lasso';

/** The points that each form needs, and those at which it is finished. */
const LEAST = { point: 1, box: 2, lasso: 3 };
const MOST = { point: 1, box: 2, lasso: Infinity };
/** CSS pixels: the height of the strips that a lasso is picked in, and the least step between its points. */
const STRIP = 3;
const SIDE_PIECES = 4;

/** Rectangles that together cover what a lasso encloses, by the even–odd rule. */
function stripsIn(ring: readonly ScreenPoint[], height: number): ScreenRectangle[] {
  const strips: ScreenRectangle[] = [];
  for (let y = 0; y < height; y += STRIP) {
    const middle = y + STRIP / 2;
    const crossings = ring.flatMap((from, i) => {
      const to = ring[(i + 1) % ring.length];
      return from.y <= middle === to.y <= middle
        ? []
        : [lerp(from.x, to.x, (middle - from.y) / (to.y - from.y))];
    });
    crossings.sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2)
      strips.push({ x: crossings[i], y, width: crossings[i + 1] - crossings[i], height: STRIP });
  }
  return strips;
}

/** Every object that shows within a box, given by two corners, or a lasso. */
export function objectsWithin(
  wwd: WorldWindow,
  form: MarqueeForm,
  points: readonly ScreenPoint[],
): unknown[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const rectangles =
    form === 'lasso'
      ? stripsIn(points, wwd.view.height)
      : [{ ...first, width: last.x - first.x, height: last.y - first.y }];
  return [...new Set(rectangles.flatMap((each) => wwd.pickRectangle(each).map(({ object }) => object)))];
}

/** A position that is drawn at a point of the canvas, halfway from the eye to the ground's level. */
function positionUnder(view: SceneView, point: ScreenPoint): Position {
  const { origin, direction } = view.rayThrough(point);
  const [longitude, latitude, height] = view.eyePosition;
  const ground = view.globe.getElevation([longitude, latitude]);
  const depth = Math.max(Math.abs(height - ground) / 2, 2);
  const found = view.space.toPosition(
    addScaled(origin, direction, depth / dot(direction, view.camera.forward)),
  );
  return [found[0], clamp(found[1], -90, 90), found[2]];
}

/** One marquee, from its first point until `settle` is called with them all, or with none if it is cancelled. */
export class Marquee {
  readonly #wwd: WorldWindow;
  readonly #form: MarqueeForm;
  readonly #settle: (points: readonly ScreenPoint[] | undefined) => void;
  readonly #layer = toolLayer();
  readonly #drawing = this.#layer.add(new Drawing((dc) => this.#draw(dc)));
  #gestures: Gestures | undefined;
  #points: ScreenPoint[] = [];
  #aim: { readonly point: ScreenPoint; readonly byKey: boolean } | undefined;
  #ended = false;

  constructor(
    wwd: WorldWindow,
    form: MarqueeForm,
    settle: (points: readonly ScreenPoint[] | undefined) => void,
  ) {
    this.#wwd = wwd;
    this.#form = form;
    this.#settle = settle;
    wwd.layers.add(this.#layer);
  }

  /** Waits for a drag, clicks, taps or keys. */
  listen(): this {
    this.#gestures = listenForGestures(this.#wwd, {
      dragStart: ({ startPoint }) => (this.#form === 'point' ? undefined : this.dragFrom(startPoint)),
      click: (event) => this.#place(event.point, reachOf(event, 0)),
      doubleClick: () => this.finish(),
      rollover: ({ point }) => this.#aimAt(point, false),
      keyDown: (event) => this.#keyDown(event),
    });
    this.#gestures.setCursor('crosshair');
    this.#gestures.focus();
    return this;
  }

  dragFrom(start: ScreenPoint): Drag {
    this.#points = [start];
    this.#aim = undefined;
    return {
      move: ({ point }) => {
        if (this.#form === 'box') this.#points = [start, point];
        else if (gap(point, this.#points[this.#points.length - 1]) >= STRIP) this.#points.push(point);
        this.#drawing.refresh();
      },
      end: () => void (this.finish() || this.cancel()),
      cancel: () => this.cancel(),
    };
  }

  /** Returns false, and carries on, if there are too few points. */
  finish(): boolean {
    if (this.#points.length < LEAST[this.#form]) return false;
    this.#end(this.#points);
    return true;
  }

  cancel(): void {
    this.#end(undefined);
  }

  #end(points: readonly ScreenPoint[] | undefined): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#gestures?.release();
    this.#wwd.layers.remove(this.#layer);
    this.#settle(points);
  }

  #aimAt(point: ScreenPoint, byKey: boolean): void {
    this.#aim = { point, byKey };
    this.#drawing.refresh();
  }

  #place(point: ScreenPoint, reach: number): true {
    const points = this.#points;
    const closes = points.length >= LEAST.lasso && gap(point, points[0]) <= reach;
    if (!closes) points.push(point);
    this.#gestures?.announce(`Point ${points.length}`);
    this.#drawing.refresh();
    if (closes || points.length === MOST[this.#form]) this.finish();
    return true;
  }

  #keyDown(event: KeyboardEvent): boolean {
    if (isShortcut(event)) return false;
    const { key } = event;
    const step = arrowStep(event);
    const point = aimedByKey(this.#wwd.view, this.#aim?.point, step);
    if (step) this.#aimAt(point, true);
    else if (key === ' ') this.#place(point, STRIP);
    else if (key === 'Enter') this.finish();
    else if (key === 'Escape') this.cancel();
    else if (key === 'Backspace' || key === 'Delete') this.#points.pop();
    else return false;
    this.#drawing.refresh();
    return true;
  }

  #draw(dc: DrawContext): void {
    const view = sceneViewOf(dc.view);
    const aim = this.#aim;
    if (aim?.byKey) drawRing(dc, positionUnder(view, aim.point), 18, SELECTED_COLOR);
    const points = aim ? [...this.#points, aim.point] : this.#points;
    const dots = this.#gestures ? this.#points.slice(0, 1) : [];
    dc.drawPoints({
      positions: dots.map((point) => positionUnder(view, point)),
      color: SELECTED_COLOR,
      onTop: true,
    });
    if (points.length < 2) return;
    const [a, b] = points;
    const ring = this.#form === 'box' ? [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }] : points;
    // On a map, one long piece could take the other way round the world.
    const course = ring.flatMap((from, i) => {
      const to = ring[(i + 1) % ring.length];
      const shares = Array.from({ length: SIDE_PIECES }, (_, piece) => piece / SIDE_PIECES);
      return shares.map((share) => ({ x: lerp(from.x, to.x, share), y: lerp(from.y, to.y, share) }));
    });
    const positions = [...course, a].map((point) => positionUnder(view, point));
    dc.drawLine({ positions, color: SELECTED_COLOR, width: 2, onTop: true });
  }
}
