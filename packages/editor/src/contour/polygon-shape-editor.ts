import { type Position, type WorldWindow } from '@westerly/core';
import {
  applyOptions,
  checkBoolean,
  checkChoice,
  checkInstance,
  checkNumber,
  checkObject,
  checkPosition,
  outOfRange,
} from '@westerly/core/internal';
import { Drawing, toolLayer } from '../drawing.js';
import type { EditHistory } from '../history.js';
import { checkHistory, checkWindow } from '../tool-settings.js';
import { Controls } from './controls.js';
import type { GlobeEdge } from './graph.js';
import { drawMarks, editEdgeOf } from './marks.js';
import { menuOf, MODES, REGION_MODES } from './menu.js';
import { PolygonShape } from './polygon-shape.js';
import {
  Session,
  type ContourEditorState,
  type ContourMode,
  type MenuAction,
  type PolygonShapeEditorEvents,
  type RegionMode,
} from './session.js';

export interface PolygonShapeEditorOptions {
  /** Whether it takes input from the start. Default false. */
  readonly armed?: boolean;
  /** Default: one of its own. */
  readonly history?: EditHistory;
  /** What clicks and drags do. Default `draw`. */
  readonly mode?: ContourMode;
  /** What a drag on bare ground selects by. Default `box`. */
  readonly regionMode?: RegionMode;
  /** Forbids adding and removing nodes and edges. Default false. */
  readonly restricted?: boolean;
  /** CSS pixels within which the pointer takes a node, up to 60. Default 8. */
  readonly nodeRadius?: number;
  /** What scaling and turning are about. By default the middle of the selection. */
  readonly center?: Position;
}

/** CSS pixels. */
const LARGEST_NODE_RADIUS = 60;

export function checkPolygonShape(name: string, value: PolygonShape): PolygonShape {
  return checkInstance(name, value, PolygonShape, 'a PolygonShape');
}

/**
 * Lets the user draw contours, and select, move, scale and turn their nodes.
 *
 * @example
 * const contour = layer.add(new PolygonShape());
 * const editor = new PolygonShapeEditor(wwd, contour, { armed: true });
 * editor.on('shapeChange', () => console.log(contour.graph));
 */
export class PolygonShapeEditor {
  readonly wwd: WorldWindow;
  readonly #session: Session;
  readonly #marks = toolLayer();
  #controls: Controls | undefined;
  #stopWatching: (() => void) | undefined;

  /** It does nothing until it is armed. The shape is drawn by whichever layer you put it in. */
  constructor(wwd: WorldWindow, shape: PolygonShape, options: PolygonShapeEditorOptions = {}) {
    const { history, armed = false, restricted, ...settings } = checkObject('options', options);
    this.wwd = checkWindow(wwd);
    const session = (this.#session = new Session(
      wwd,
      checkPolygonShape('shape', shape),
      checkHistory(history),
    ));
    const drawing = this.#marks.add(new Drawing((dc) => drawMarks(dc, session)));
    session.redraw = () => drawing.refresh();
    applyOptions(this, { restricted, ...settings });
    this.armed = armed;
  }

  /** Arming adds a layer to the window, and listens to it. Disarming cancels any gesture, and removes both. */
  get armed(): boolean {
    return this.#controls !== undefined;
  }
  set armed(value: boolean) {
    if (checkBoolean('armed', value) === this.armed) return;
    if (value) {
      this.wwd.layers.add(this.#marks);
      this.#controls = new Controls(this, this.#session);
      this.#stopWatching = this.wwd.on('destroy', () => (this.armed = false));
      return;
    }
    this.#stopWatching?.();
    this.cancel();
    this.#controls?.gestures.release();
    this.#controls = undefined;
    this.wwd.layers.remove(this.#marks);
  }

  get shape(): PolygonShape {
    return this.#session.shape;
  }
  set shape(value: PolygonShape) {
    checkPolygonShape('shape', value);
    this.cancel();
    this.#session.shape = value;
    this.#session.redraw();
  }

  get history(): EditHistory {
    return this.#session.history;
  }

  /** Default `draw`. Changing it cancels any gesture. */
  get mode(): ContourMode {
    return this.#session.mode;
  }
  set mode(value: ContourMode) {
    if (checkChoice('mode', value, MODES) === this.mode) return;
    if (value === 'draw' && this.restricted)
      throw outOfRange('mode', 'another than draw while restricted', value);
    this.cancel();
    this.#session.mode = value;
    this.#session.redraw();
    this.#controls?.gestures.setCursor(undefined);
    this.#session.events.emit('modeChange', { mode: value });
  }

  /** What a drag on bare ground selects. Default `box`. */
  get regionMode(): RegionMode {
    return this.#session.regionMode;
  }
  set regionMode(value: RegionMode) {
    if (checkChoice('regionMode', value, REGION_MODES) === this.regionMode) return;
    this.#controls?.gestures.cancelDrag();
    this.#session.regionMode = value;
    this.#session.events.emit('regionModeChange', { regionMode: value });
  }

  /** Forbids adding and removing nodes and edges, and so turns `draw` into `translate`. Default false. */
  get restricted(): boolean {
    return this.#session.restricted;
  }
  set restricted(value: boolean) {
    this.#session.restricted = checkBoolean('restricted', value);
    if (value && this.mode === 'draw') this.mode = 'translate';
  }

  /** CSS pixels within which a node is under the pointer. A finger gets at least 22. Default 8. */
  get nodeRadius(): number {
    return this.#session.nodeRadius;
  }
  set nodeRadius(value: number) {
    this.#session.nodeRadius = checkNumber('nodeRadius', value, 0, LARGEST_NODE_RADIUS);
    this.#session.redraw();
  }

  /** What scaling and turning are about. Until it is set or dragged, it follows the selection. */
  get center(): Position | undefined {
    return this.#session.activeCenter;
  }
  set center(value: Position | undefined) {
    this.#session.center = value === undefined ? value : checkPosition('center', value);
    this.#session.redraw();
  }

  get state(): ContourEditorState {
    return this.#session.state;
  }

  /** The edge that a click would add, or the ground under the start of a drag and under the pointer. */
  get editEdge(): GlobeEdge | undefined {
    return editEdgeOf(this.#session);
  }

  /** What a menu or a toolbar can offer now. */
  get menuActions(): MenuAction[] {
    return menuOf(this, this.#session);
  }

  nextMode(): void {
    this.#stepMode(1);
  }

  previousMode(): void {
    this.#stepMode(-1);
  }

  /** One step of the history. Returns false if nothing is selected, or the editor is restricted. */
  removeSelectedNodes(): boolean {
    if (this.restricted || this.shape.selection.size === 0) return false;
    this.cancel();
    this.#session.perform('Delete', () => this.shape.removeSelectedNodes());
    return true;
  }

  /** Puts dragged nodes back, drops a region without selecting, or ends a strip without its pending edge. */
  cancel(): void {
    this.#controls?.gestures.cancelDrag();
    if (this.state === 'drawing') this.#session.endStrip();
  }

  /** Takes back the last step of the history, whoever made it. Returns whether there was one. */
  undo(): boolean {
    return this.history.undo();
  }

  redo(): boolean {
    return this.history.redo();
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof PolygonShapeEditorEvents>(
    type: Type,
    listener: (event: PolygonShapeEditorEvents[Type]) => void,
  ): () => void {
    return this.#session.events.on(type, listener);
  }

  #stepMode(step: number): void {
    const modes = MODES.filter((mode) => !this.restricted || mode !== 'draw');
    this.mode = modes[(modes.indexOf(this.mode) + step + modes.length) % modes.length];
  }
}
