import { RenderableLayer, UnitsFormat, type Position, type WorldWindow } from '@westerly/core';
import {
  applyOptions,
  checkBoolean,
  checkInstance,
  checkObject,
  Emitter,
  quote,
} from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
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
  readonly showDistance?: boolean;
}

export interface DrawEvent {
  readonly shape: Shape;
  /** Those placed so far, on the ground. */
  readonly points: readonly Position[];
}

/** Every `start` is followed by one `commit` or one `cancel`. */
export interface DrawToolEvents {
  start: DrawEvent;
  /** A point was placed or removed, or the preview moved. */
  change: DrawEvent;
  /** The shape is finished, and in the layer. */
  commit: DrawEvent;
  cancel: DrawEvent;
}

/** Lets the user draw shapes of any editable kind into a layer, one at a time. */
export class DrawTool {
  readonly wwd: WorldWindow;
  readonly layer: RenderableLayer;
  readonly history: EditHistory;
  readonly #events = new Emitter<DrawToolEvents>(['start', 'change', 'commit', 'cancel']);
  #current: { readonly sketching: Sketching; readonly settle: (drawn: boolean) => void } | undefined;
  #unitsFormat = new UnitsFormat();
  #snapping = true;
  #snapDistance = SNAP_DISTANCE;
  #showDistance = true;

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
      this.#current = { sketching, settle };
      this.#emit('start', sketching);
    });
  }

  /** As Enter does. Returns false, and carries on, if there are too few points. */
  finish(): boolean {
    const current = this.#current;
    if (!current?.sketching.complete()) return false;
    const [{ sketching }, { layer }] = [current, this];
    const { shape } = sketching;
    this.#current = undefined;
    sketching.end();
    // A shape that was in the layer already has been drawn over, and undo must not take it away.
    const [again, isNew] = [sketching.edit.finish(), !layer.has(shape)];
    layer.add(shape);
    this.history.add({
      label: 'Draw',
      undo: () => (isNew ? layer.remove(shape) : sketching.edit.undo()),
      redo: () => (isNew ? layer.add(shape) : again()),
    });
    current.settle(true);
    this.#emit('commit', sketching);
    return true;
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

  #emit(type: keyof DrawToolEvents, { shape, points }: Sketching): void {
    this.#events.emit(type, { shape, points });
  }
}
