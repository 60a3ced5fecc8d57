import type { Position, ScreenPoint, WorldWindow } from '@westerly/core';
import { Emitter } from '@westerly/core/internal';
import { centerOf } from '@westerly/shapes/internal';
import type { EditHistory } from '../history.js';
import { sameContours, type ContourGraph } from './graph.js';
import type { PolygonShape } from './polygon-shape.js';

export type ContourMode = 'draw' | 'translate' | 'scale' | 'rotate';
/** With `off`, a drag on bare ground is the camera's, and only one with Shift draws a box. */
export type RegionMode = 'box' | 'circle' | 'off';
export type ContourEditorState =
  | 'ready'
  | 'drawing'
  | 'translating'
  | 'scaling'
  | 'rotating'
  | 'movingCenter'
  | 'selectingBox'
  | 'selectingCircle';

/** One entry of a menu, as it stands when it is asked for. */
export interface MenuAction {
  readonly id: string;
  readonly label: string;
  /** Entries of one group come together. */
  readonly group: 'mode' | 'region' | 'selection' | 'history';
  readonly enabled: boolean;
  /** Only for one of a set of choices. */
  readonly checked?: boolean;
  run(): void;
}

export interface PolygonShapeEditorEvents {
  /** The editor changed nodes or edges: at each step of a drag, and on cancel, undo and redo too. */
  shapeChange: { readonly shape: PolygonShape };
  selectionChange: { readonly shape: PolygonShape };
  modeChange: { readonly mode: ContourMode };
  regionModeChange: { readonly regionMode: RegionMode };
  stateChange: { readonly state: ContourEditorState };
  /** A right click or a long press, with no gesture under way. */
  menu: { readonly point: ScreenPoint; readonly actions: readonly MenuAction[] };
}

/** What the parts of a `PolygonShapeEditor` share: its settings, its gesture, and the way to change the shape. */
export class Session {
  readonly events = new Emitter<PolygonShapeEditorEvents>([
    'shapeChange',
    'selectionChange',
    'modeChange',
    'regionModeChange',
    'stateChange',
    'menu',
  ]);
  readonly wwd: WorldWindow;
  readonly history: EditHistory;
  shape: PolygonShape;
  mode: ContourMode = 'draw';
  regionMode: RegionMode = 'box';
  restricted = false;
  nodeRadius = 8;
  /** Chosen by the user. */
  center: Position | undefined;
  /** Holds the automatic centre still while the selection turns or grows about it. */
  pivot: Position | undefined;
  state: ContourEditorState = 'ready';
  /** On the canvas: where the drag began, and where the pointer is. */
  anchor: ScreenPoint | undefined;
  pointer: ScreenPoint | undefined;
  /** Has the editor's own marks drawn again. */
  redraw: () => void = () => {};
  #releaseStart: (() => void) | undefined;

  constructor(wwd: WorldWindow, shape: PolygonShape, history: EditHistory) {
    this.wwd = wwd;
    this.shape = shape;
    this.history = history;
  }

  /** A single node cannot turn about itself, so it turns about the whole shape. */
  get activeCenter(): Position | undefined {
    const { shape } = this;
    const selected = [...shape.selection.keys()].map((key) => shape.getNode(key) as Position);
    return this.center ?? this.pivot ?? (selected.length > 1 ? centerOf(selected) : shape.referencePosition);
  }

  get usesCenter(): boolean {
    return this.mode === 'scale' || this.mode === 'rotate';
  }

  enter(state: ContourEditorState): void {
    this.redraw();
    if (state === this.state) return;
    this.state = state;
    this.events.emit('stateChange', { state });
  }

  setSelection(keys: Iterable<number>): void {
    const [{ shape }, wanted] = [this, new Set(keys)];
    const same = wanted.size === shape.selection.size && [...wanted].every((key) => shape.isSelected(key));
    if (same) return;
    shape.clearSelection();
    shape.select(wanted);
    this.redraw();
    this.events.emit('selectionChange', { shape });
  }

  /** Changes the shape, and tells the listeners what differs. */
  change(work: () => void, shape = this.shape): void {
    const before = shape.graph;
    work();
    const selection = before.selection ?? [];
    const reselected =
      selection.length !== shape.selection.size || selection.some(([key]) => !shape.isSelected(key));
    this.redraw();
    if (!sameContours(before, shape.graph)) this.events.emit('shapeChange', { shape });
    if (reselected) this.events.emit('selectionChange', { shape });
  }

  /** Changes the shape as one step of the history. */
  perform(label: string, work: () => void): void {
    const [{ shape }, before] = [this, this.shape.graph];
    this.change(() => {
      work();
      this.record(label, before, shape);
    });
  }

  /** Makes a step of what has happened to the shape since `before`, if anything has. */
  record(label: string, before: ContourGraph, shape = this.shape): void {
    const after = shape.graph;
    if (sameContours(before, after)) return;
    const restore = (graph: ContourGraph): void => {
      this.change(() => (shape.graph = graph), shape);
      // Undoing an edge leaves its strip open for another try, until the strip itself is gone.
      if (shape !== this.shape) shape.endStrip();
      else if (this.state !== 'drawing' || shape.lastKey === undefined) this.endStrip();
    };
    this.history.add({ label, undo: () => restore(before), redo: () => restore(after) });
  }

  /** Starts a strip or adds to it. Reaching a node that was there already ends it. */
  extendStrip(next: number | Position): void {
    const { shape } = this;
    if (this.state !== 'drawing' || !shape.lastPosition) {
      this.#letStartGo();
      shape.startStrip(next);
      this.#releaseStart = this.history.hold(() => this.endStrip());
      return this.enter('drawing');
    }
    this.#letStartGo();
    this.perform('Draw edge', () => shape.continueStrip(next));
    if (typeof next === 'number') this.endStrip();
  }

  endStrip(): void {
    this.#letStartGo();
    this.shape.endStrip();
    if (this.state === 'drawing') this.enter('ready');
  }

  #letStartGo(): void {
    this.#releaseStart?.();
    this.#releaseStart = undefined;
  }
}
