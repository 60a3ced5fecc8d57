import type { DrawContext, Position, RenderableLayer, ScreenPoint, WorldWindow } from '@westerly/core';
import { lerp, norm, type SceneView } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { Drawing, drawNote, toolLayer } from '../drawing.js';
import { isOnCanvas, pointOf, resolve, sceneViewOf } from '../locate.js';
import { definitionOf } from '../registry.js';
import { boundsOf, positionIn, transformed, type Bounds } from './bounds.js';
import type { LayerModel } from './layer-model.js';
import { Marks, SELECTED_COLOR } from './marks.js';
import type { Transform } from './transform.js';

/** A handle that turns or scales the whole selection. */
export interface BoundsHandle {
  readonly action: 'rotate' | 'scale';
  readonly position: Position;
  /** Metres from the pivot to the corner that it scales, which it stands a little outside. */
  readonly arm: number;
}

/** CSS pixels: between the shapes and their rectangle, from that to its rotation handle, and across a handle. */
const PADDING = 18;
const STALK = 28;
export const HANDLE_SIZE = 14;
const SIDE_PIECES = 16;
/** The colours of a shape's own handles for angles and sizes. */
const COLORS = { rotate: '#1fc24d', scale: '#00d5f0' };

/** All that a layer's editor draws about its selection. */
export class SelectionOverlay {
  /** Whether the rectangle and its handles show. */
  framed = true;
  /** The one selected shape shows by its own handles. */
  lentHandles = false;
  /** Where the keyboard has stepped to without selecting. */
  visited: Shape | undefined;
  readonly #wwd: WorldWindow;
  readonly #model: LayerModel;
  readonly #selected = new Marks(SELECTED_COLOR);
  readonly #visited = new Marks('white', [6, 4]);
  readonly #layer = toolLayer();
  readonly #drawing = this.#layer.add(new Drawing((dc) => this.#draw(dc)));
  #measured: { selection: readonly Shape[]; stateKeys: number; bounds: Bounds | undefined } | undefined;
  #transform: Transform | undefined;
  #note: { readonly text: string; readonly point: ScreenPoint | undefined } | undefined;
  #inWindow = false;

  constructor(wwd: WorldWindow, model: LayerModel) {
    this.#wwd = wwd;
    this.#model = model;
  }

  /** The rectangle round the selection, as it was when any edit under way began. */
  get bounds(): Bounds | undefined {
    return this.#measured?.bounds;
  }

  /** Catches up with the selection and its shapes. It costs little when nothing has changed. */
  update(): void {
    const { selection, current } = this.#model;
    // Outlines that followed a drag would double its cost.
    this.#selected.layer.enabled = current === undefined;
    if (current) return;
    this.#selected.show(this.lentHandles ? [] : selection);
    this.#visited.show(this.visited ? [this.visited] : []);
    const stateKeys = selection.reduce((sum, shape) => sum + shape.stateKey, 0);
    const last = this.#measured;
    if (last?.selection !== selection || last.stateKeys !== stateKeys || this.#transform) {
      this.#measured = { selection, stateKeys, bounds: boundsOf(selection) };
      this.#transform = undefined;
      this.#drawing.refresh();
    }
    this.#enter(selection.length > 0 || this.visited !== undefined || this.#note !== undefined);
  }

  /** Call this after setting `framed`, `lentHandles` or `visited`. */
  refresh(): void {
    this.#drawing.refresh();
    this.update();
  }

  /** Has the rectangle follow a gesture. */
  follow(transform: Transform): void {
    this.#transform = transform;
    this.#drawing.refresh();
  }

  /** Shows words at a point, or else at the selection. Without any, takes the last away. */
  say(text?: string, point?: ScreenPoint): void {
    if (text === undefined && !this.#note) return;
    this.#note = text === undefined ? undefined : { text, point };
    if (this.#note) this.#enter(true);
    this.#drawing.refresh();
  }

  removeFromWindow(): void {
    this.#enter(false);
  }

  /** One shape has handles of its own for all but scaling its vertices together. */
  handles(view: SceneView): BoundsHandle[] {
    const bounds = this.#shownBounds;
    if (!bounds) return [];
    const pixel = view.metresPerPixel(resolve(view, { position: bounds.pivot }));
    const { left, right, bottom, top } = bounds;
    const corner = (x: number, y: number, outX: number, outY: number): BoundsHandle => ({
      action: 'scale',
      position: positionIn(bounds, x + outX * PADDING * pixel, y + outY * PADDING * pixel),
      arm: norm(x, y),
    });
    const stalk = positionIn(bounds, (left + right) / 2, top + (PADDING + STALK) * pixel);
    const corners = [
      corner(right, bottom, 1, -1),
      corner(left, bottom, -1, -1),
      corner(left, top, -1, 1),
      corner(right, top, 1, 1),
    ].filter(({ arm }) => arm > 0);
    return this.lentHandles
      ? corners.slice(0, 1)
      : [...corners, { action: 'rotate', position: stalk, arm: 0 }];
  }

  get #shownBounds(): Bounds | undefined {
    const { bounds } = this;
    const [first] = this.#model.selection;
    if (!bounds || !first || !this.framed || (this.lentHandles && !definitionOf(first).vertices))
      return undefined;
    return transformed(bounds, this.#transform ?? {});
  }

  get #layers(): RenderableLayer[] {
    return [this.#selected.layer, this.#visited.layer, this.#layer];
  }

  /** The layers are in the window only while they show something, and so come over any that it gained meanwhile. */
  #enter(wanted: boolean): void {
    if (wanted === this.#inWindow) return;
    this.#inWindow = wanted;
    for (const layer of this.#layers) this.#wwd.layers[wanted ? 'add' : 'remove'](layer);
  }

  #draw(dc: DrawContext): void {
    const view = sceneViewOf(dc.view);
    const bounds = this.#shownBounds;
    if (bounds)
      this.#drawRectangle(dc, bounds, view.metresPerPixel(resolve(view, { position: bounds.pivot })));
    const look = { size: HANDLE_SIZE, outlineColor: 'white', outlineWidth: 2, onTop: true };
    for (const { action, position } of this.handles(view))
      dc.drawPoints({ ...look, positions: [position], color: COLORS[action], altitudeMode: 'clampToGround' });

    if (!this.#note) return;
    const pivot = this.bounds && pointOf(view, resolve(view, { position: this.bounds.pivot }));
    drawNote(dc, this.#note.text, this.#note.point ?? (pivot && isOnCanvas(view, pivot) ? pivot : undefined));
  }

  #drawRectangle(dc: DrawContext, bounds: Bounds, pixel: number): void {
    const padding = PADDING * pixel;
    const [left, right] = [bounds.left - padding, bounds.right + padding];
    const [bottom, top] = [bounds.bottom - padding, bounds.top + padding];
    const middle = (left + right) / 2;
    // prettier-ignore
    const course = this.lentHandles
      ? [[right - 2 * padding, bottom], [right, bottom], [right, bottom + 2 * padding]]
      : [[middle, top + STALK * pixel], [middle, top], [right, top], [right, bottom], [left, bottom], [left, top], [middle, top]];
    const positions = [positionIn(bounds, course[0][0], course[0][1])];
    course.slice(1).forEach(([x, y], side) => {
      const [fromX, fromY] = course[side];
      for (let piece = 1; piece <= SIDE_PIECES; piece++)
        positions.push(
          positionIn(bounds, lerp(fromX, x, piece / SIDE_PIECES), lerp(fromY, y, piece / SIDE_PIECES)),
        );
    });
    dc.drawLine({ positions, altitudeMode: 'clampToGround', color: '#ffffffcc', width: 1.5, onTop: true });
  }
}
