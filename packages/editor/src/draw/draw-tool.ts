import { RenderableLayer, UnitsFormat, type Position, type WorldWindow } from '@westerly/core';
import {
  applyOptions,
  checkBoolean,
  checkFunction,
  checkInstance,
  checkNumber,
  checkObject,
  checkPositive,
  Emitter,
  quote,
} from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import type { ShapeState } from '../definition.js';
import type { EditHistory } from '../history.js';
import { definitionOf } from '../registry.js';
import {
  checkHistory,
  checkSnapDistance,
  checkUnitsFormat,
  checkWindow,
  SNAP_DISTANCE,
  type ToolOptions,
} from '../tool-settings.js';
import { Sketching } from './sketching.js';

export interface DrawToolOptions extends ToolOptions {
  /** Labels the pointer with the length of the edge or radius being drawn. Default true. */
  readonly showDistance?: boolean;
  /** Has a drag draw a line or a ring. Default false. */
  readonly freehand?: boolean;
  /** Keeps each edge square to the last, or on a multiple of 15°. Default false. */
  readonly roundAngles?: boolean;
  /** Joins two points on one border along that border. Default false. */
  readonly tracing?: boolean;
  /** Asked when a shape is finished. By default all are allowed. */
  readonly validate?: DrawValidator;
}

/** Returns the reason to refuse a finished drawing, or undefined to allow it. `after` is the shape's options. */
export type DrawValidator = (drawing: {
  readonly shape: Shape;
  readonly action: 'draw';
  readonly after: ShapeState;
}) => string | undefined;

/** Is shown a finished drawing. Returns the reason to refuse it, or the function that puts it to use. */
export type Recipient = (sketching: Sketching) => string | (() => void);

/** As `tool.draw`, but the shape goes to a recipient, and not into the layer. */
export let drawFor: <S extends Shape>(tool: DrawTool, shape: S, to: Recipient) => Promise<S | undefined>;

export interface DrawEvent {
  readonly shape: Shape;
  /** Those placed so far, on the ground. */
  readonly points: readonly Position[];
  /** With `refuse`: what the user is told. */
  readonly reason?: string;
}

/** Every `start` is followed by one `commit` or one `cancel`. */
export interface DrawToolEvents {
  start: DrawEvent;
  /** A point was placed or removed, or the preview moved. */
  change: DrawEvent;
  /** The shape is finished, and in the layer. */
  commit: DrawEvent;
  cancel: DrawEvent;
  /** It may not be finished as it is. The drawing goes on. */
  refuse: DrawEvent;
}

interface Underway {
  readonly sketching: Sketching;
  readonly recipient: Recipient;
  readonly settle: (drawn: boolean) => void;
}

/**
 * Lets the user draw shapes of any editable kind into a layer, one at a time.
 *
 * @example
 * const field = await new DrawTool(wwd, layer).draw(new SurfacePolygon());
 * console.log(field?.getArea()); // undefined if the user cancelled
 */
export class DrawTool {
  readonly wwd: WorldWindow;
  readonly layer: RenderableLayer;
  readonly history: EditHistory;
  readonly #events = new Emitter<DrawToolEvents>(['start', 'change', 'commit', 'cancel', 'refuse']);
  #current: Underway | undefined;
  #unitsFormat = new UnitsFormat();
  #snapping = true;
  #snapDistance = SNAP_DISTANCE;
  #showDistance = true;
  #freehand = false;
  #roundAngles = false;
  #tracing = false;
  #validate: DrawValidator | undefined;

  static {
    drawFor = (tool, shape, recipient) => tool.#drawFor(shape, recipient);
  }

  constructor(wwd: WorldWindow, layer: RenderableLayer, options: DrawToolOptions = {}) {
    const { history, ...settings } = checkObject('options', options);
    this.wwd = checkWindow(wwd);
    this.layer = checkInstance('layer', layer, RenderableLayer, 'a RenderableLayer');
    this.history = checkHistory(history);
    applyOptions(this, settings);
  }

  /** The shape being drawn. */
  get shape(): Shape | undefined {
    return this.#current?.sketching.shape;
  }

  /** The points placed so far, on the ground. */
  get points(): readonly Position[] {
    return this.#current?.sketching.points ?? [];
  }

  /** Whether the shape being drawn has enough points, counting the one under the pointer, to be shown. */
  get previewing(): boolean {
    return this.#current?.sketching.previewing ?? false;
  }

  /** Whether points are drawn to the vertices and edges of other shapes. Default true. */
  get snapping(): boolean {
    return this.#snapping;
  }
  set snapping(value: boolean) {
    this.#snapping = checkBoolean('snapping', value);
  }

  /** CSS pixels. Default 10. */
  get snapDistance(): number {
    return this.#snapDistance;
  }
  set snapDistance(value: number) {
    this.#snapDistance = checkSnapDistance(value);
  }

  /** Labels the pointer with the length of the edge or radius being drawn. Default true. */
  get showDistance(): boolean {
    return this.#showDistance;
  }
  set showDistance(value: boolean) {
    this.#showDistance = checkBoolean('showDistance', value);
  }

  /** Whether a drag draws a line or a ring, in place of moving the camera. Letting go finishes it. Default false. */
  get freehand(): boolean {
    return this.#freehand;
  }
  set freehand(value: boolean) {
    this.#freehand = checkBoolean('freehand', value);
  }

  /** Keeps edges to right angles and to bearings in steps of 15°, as holding Shift does. Default false. */
  get roundAngles(): boolean {
    return this.#roundAngles;
  }
  set roundAngles(value: boolean) {
    this.#roundAngles = checkBoolean('roundAngles', value);
  }

  /** Whether two points in a row on another shape's border are joined along it, the shorter way. Default false. */
  get tracing(): boolean {
    return this.#tracing;
  }
  set tracing(value: boolean) {
    this.#tracing = checkBoolean('tracing', value);
  }

  /** Asked when the user finishes a shape. After a refusal, they can take points back and go on. */
  get validate(): DrawValidator | undefined {
    return this.#validate;
  }
  set validate(value: DrawValidator | undefined) {
    this.#validate = value === undefined ? value : checkFunction('validate', value);
  }

  get unitsFormat(): UnitsFormat {
    return this.#unitsFormat;
  }
  set unitsFormat(value: UnitsFormat) {
    this.#unitsFormat = checkUnitsFormat(value);
  }

  /**
   * Has the user place a new shape, which keeps its look, altitudes and other options. Resolves to the
   * shape once it is in the layer, or to undefined if the drawing is cancelled, another is begun,
   * or the window is destroyed.
   */
  draw<S extends Shape>(shape: S): Promise<S | undefined> {
    return this.#drawFor(shape, (sketching) => {
      const reason = this.#validate?.({ shape, action: 'draw', after: sketching.edit.after });
      return typeof reason === 'string' ? reason : () => this.#addToLayer(sketching);
    });
  }

  /** As Enter does. Returns false, and carries on, if there are too few points or the shape is refused. */
  finish(): boolean {
    const current = this.#current;
    if (!current?.sketching.complete()) return false;
    const { sketching } = current;
    const verdict = current.recipient(sketching);
    if (this.#current !== current) return false;
    if (typeof verdict === 'string') {
      sketching.refuse(verdict);
      this.#events.emit('refuse', { shape: sketching.shape, points: sketching.points, reason: verdict });
      return false;
    }
    this.#current = undefined;
    sketching.end();
    verdict();
    current.settle(true);
    this.#emit('commit', sketching);
    return true;
  }

  /**
   * Places the next point so many metres from the last, or from a figure's first, on a bearing in degrees
   * clockwise from north, as typing them does. Returns false if there is no point to start from.
   */
  addSegment(length: number, bearing: number): boolean {
    const segment = { length: checkPositive('length', length), bearing: checkNumber('bearing', bearing) };
    return this.#current?.sketching.addSegment(segment) ?? false;
  }

  /** As Backspace does. Returns whether there was a point. */
  removeLastPoint(): boolean {
    return this.#current?.sketching.removeLastPoint() ?? false;
  }

  /** As Escape does. The shape gets back the options that it came with. */
  cancel(): void {
    const current = this.#current;
    if (!current) return;
    this.#current = undefined;
    current.sketching.end();
    current.sketching.edit.undo();
    current.settle(false);
    this.#emit('cancel', current.sketching);
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof DrawToolEvents>(type: Type, listener: (event: DrawEvent) => void): () => void {
    return this.#events.on(type, listener);
  }

  #drawFor<S extends Shape>(shape: S, recipient: Recipient): Promise<S | undefined> {
    const { sketch } = definitionOf(shape);
    if (!sketch) throw new TypeError(`shape must be of a kind with a sketch; got ${quote(shape.kind)}`);
    while (this.#current) this.cancel();
    const sketching: Sketching = new Sketching(this, shape, sketch, () => this.#emit('change', sketching));
    return new Promise((resolve) => {
      const stopWatching = this.wwd.on('destroy', () => this.cancel());
      const settle = (drawn: boolean): void => {
        stopWatching();
        resolve(drawn ? shape : undefined);
      };
      this.#current = { sketching, recipient, settle };
      this.#emit('start', sketching);
    });
  }

  #addToLayer({ shape, edit }: Sketching): void {
    const { layer } = this;
    const again = edit.finish();
    // A shape that was in the layer already has been drawn over, and undo must not take it away.
    const isNew = !layer.has(shape);
    layer.add(shape);
    this.history.add({
      label: 'Draw',
      undo: () => (isNew ? layer.remove(shape) : edit.undo()),
      redo: () => (isNew ? layer.add(shape) : again()),
    });
  }

  #emit(type: Exclude<keyof DrawToolEvents, 'refuse'>, { shape, points }: Sketching): void {
    this.#events.emit(type, { shape, points });
  }
}
