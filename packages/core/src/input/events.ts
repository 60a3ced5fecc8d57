import type { Progress } from '../scene/progress.js';
import type { Position } from '../geo/position.js';
import type { PickedObject } from '../pick/hit.js';
import type { RenderableLayer } from '../layers/layer.js';
import type { Renderable } from '../layers/renderable.js';
import type { ScreenPoint } from '../view/view.js';

/** Something done with a mouse, a pen or a finger, and what was under it. */
export interface SelectEvent {
  readonly point: ScreenPoint;
  /** The ground under the pointer; undefined over the sky. */
  readonly position: Position | undefined;
  /** Top first. For a drag, what was under the pointer when it was pressed. */
  readonly objects: readonly PickedObject[];
  /** The object of the first of `objects`. */
  readonly topObject: unknown;
  /** For the button, the modifier keys and the kind of pointer. */
  readonly pointerEvent: PointerEvent;
  readonly consumed: boolean;
  /** Marks the event as dealt with. On a press or a drag, it keeps the whole gesture from the camera. */
  consume(): void;
}

export interface DragSelectEvent extends SelectEvent {
  /** Where the pointer was pressed. */
  readonly startPoint: ScreenPoint;
  /** On `dragEnd`: the browser or a second finger ended the drag, rather than a release. */
  readonly cancelled: boolean;
}

export interface WindowErrorEvent {
  readonly error: Error;
  /** The renderable at fault, if there is one. It is skipped, and the rest is drawn. */
  readonly renderable?: Renderable;
  readonly layer?: RenderableLayer;
  /** What `openImagery` or `openTerrain` gave, if that is at fault. */
  readonly source?: object;
}

export interface WindowEvents {
  /** Any button or finger went down. */
  press: SelectEvent;
  click: SelectEvent;
  /** Follows the second `click`. */
  doubleClick: SelectEvent;
  /** Also a long press with a finger or a pen. */
  rightClick: SelectEvent;
  /** The pointer moved or left, or the top object under it changed. */
  rollover: SelectEvent;
  /** The pointer has rested for 600 ms. */
  hover: SelectEvent;
  drag: DragSelectEvent;
  dragEnd: DragSelectEvent;
  /** A frame was drawn. The canvas can be read until the listener returns. */
  frame: undefined;
  /** Work that is too large for one frame has moved on. The last event has `done` equal to `total`. */
  progress: Progress;
  /** The browser took the graphics context. Layers and shapes are intact, and can go in a new window. */
  contextLost: undefined;
  /** `destroy` was called. The window still works until the listeners return. */
  destroy: undefined;
  /** With no listener, errors go to the console. */
  error: WindowErrorEvent;
}

export const WINDOW_EVENTS = [
  'press',
  'click',
  'doubleClick',
  'rightClick',
  'rollover',
  'hover',
  'drag',
  'dragEnd',
  'frame',
  'progress',
  'contextLost',
  'destroy',
  'error',
] as const;
