import type { Position } from '../geo/position.js';
import { norm } from '../geo/vector.js';
import type { PickedObject } from '../pick/hit.js';
import type { Emitter } from '../util/emitter.js';
import type { ScreenPoint } from '../view/view.js';
import type { DragSelectEvent, SelectEvent, WindowEvents } from './events.js';

interface Picker {
  pick(point: ScreenPoint): PickedObject[];
  toPosition(point: ScreenPoint): Position | undefined;
}

type PointerEventType =
  'press' | 'click' | 'doubleClick' | 'rightClick' | 'rollover' | 'hover' | 'drag' | 'dragEnd';

/** One pointer, from its press to its release. */
interface Gesture {
  readonly press: PointerEvent;
  readonly startPoint: ScreenPoint;
  objects: readonly PickedObject[];
  dragging: boolean;
  consumed: boolean;
  /** A long press has already been reported. */
  held: boolean;
}

/** Milliseconds. */
const REST_TIME = 600;
const DOUBLE_CLICK_TIME = 500;
/**
 * CSS pixels of the page. A pointer that strays by `drag` from its press is dragging; for a mouse, that is
 * where Cesium's own handler stops counting a click. The second press of a double click is within `double`
 * of the first release.
 */
const MOUSE_SLOP = { drag: 5, double: 6 };
const FINGER_SLOP = { drag: 8, double: 24 };

/** In Firefox, Cesium follows mouse and touch events, which come after the pointer event for the same move. */
const LEGACY_MOVES = ['mousemove', 'touchmove'] as const;

const slopOf = ({ pointerType }: PointerEvent): typeof MOUSE_SLOP =>
  pointerType === 'mouse' ? MOUSE_SLOP : FINGER_SLOP;
const gap = (a: PointerEvent, b: PointerEvent): number => norm(a.clientX - b.clientX, a.clientY - b.clientY);

/**
 * Turns Pointer Events into a window's events. It listens ahead of Cesium, and keeps a consumed
 * drag from the camera by not passing its moves on, so no camera setting has to be put back.
 */
export class PointerInput {
  readonly #canvas: HTMLCanvasElement;
  readonly #picker: Picker;
  readonly #events: Emitter<WindowEvents>;
  readonly #listening = new AbortController();
  #gesture: Gesture | undefined;
  #resting: { event: PointerEvent; topObject: unknown } | undefined;
  /** The release of a click that may be the first of two. */
  #lastClick: PointerEvent | undefined;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(canvas: HTMLCanvasElement, picker: Picker, events: Emitter<WindowEvents>) {
    this.#canvas = canvas;
    this.#picker = picker;
    this.#events = events;
    const options = { capture: true, signal: this.#listening.signal };
    canvas.addEventListener('pointerdown', (event) => this.#down(event), options);
    canvas.addEventListener('pointermove', (event) => this.#move(event), options);
    canvas.addEventListener('pointerup', (event) => this.#end(event, false), options);
    canvas.addEventListener('pointercancel', (event) => this.#end(event, true), options);
    canvas.addEventListener('lostpointercapture', (event) => this.#end(event, true), options);
    canvas.addEventListener('pointerleave', (event) => this.#leave(event), options);
    for (const type of LEGACY_MOVES) canvas.addEventListener(type, (event) => this.#withhold(event), options);
  }

  /** The picture changed, so something else may now be under a resting pointer. */
  refreshRollover(): void {
    if (!this.#resting || this.#gesture || !this.#events.has('rollover')) return;
    const objects = this.#picker.pick(this.#pointOf(this.#resting.event));
    if (objects[0]?.object !== this.#resting.topObject) this.#rollOver(this.#resting.event, objects);
  }

  /** Ends any drag as cancelled. */
  cancel(): void {
    if (this.#gesture) this.#end(this.#gesture.press, true);
  }

  destroy(): void {
    this.#listening.abort();
    clearTimeout(this.#restTimer);
  }

  #down(event: PointerEvent): void {
    if (this.#gesture?.press.pointerId === event.pointerId || !this.#gesture?.consumed) this.cancel();
    // A second finger starts a pinch, which is the camera's.
    if (this.#gesture || (event.pointerType === 'touch' && !event.isPrimary)) return;
    const startPoint = this.#pointOf(event);
    const wanted = (['press', 'drag', 'dragEnd'] as const).some((type) => this.#events.has(type));
    const objects = wanted ? this.#picker.pick(startPoint) : [];
    const gesture: Gesture = (this.#gesture = {
      press: event,
      startPoint,
      objects,
      dragging: false,
      consumed: false,
      held: false,
    });
    if (event.isTrusted) this.#canvas.setPointerCapture(event.pointerId);
    this.#afterRest(() => {
      if (event.pointerType === 'mouse' || !this.#events.has('rightClick')) return;
      gesture.held = true;
      this.#emit('rightClick', event);
    });
    gesture.consumed = this.#emit('press', event, objects);
  }

  #move(event: PointerEvent): void {
    const gesture = this.#gesture;
    if (!gesture) {
      if (event.buttons !== 0) return;
      this.#afterRest(() => this.#emit('hover', event));
      return this.#rollOver(
        event,
        this.#events.has('rollover') ? this.#picker.pick(this.#pointOf(event)) : [],
      );
    }
    if (event.pointerId === gesture.press.pointerId) {
      gesture.dragging ||= gap(event, gesture.press) >= slopOf(event).drag;
      if (gesture.dragging) clearTimeout(this.#restTimer);
      if (
        gesture.dragging &&
        gesture.press.button === 0 &&
        this.#emit('drag', event, gesture.objects, gesture)
      )
        gesture.consumed = true;
    }
    this.#withhold(event, gesture);
  }

  /** Keeps a move from the camera if its gesture was consumed, or may yet be once it becomes a drag. */
  #withhold(move: Event, gesture = this.#gesture): void {
    if (!gesture) return;
    if (gesture.consumed || (!gesture.dragging && this.#events.has('drag'))) move.stopImmediatePropagation();
  }

  #end(event: PointerEvent, cancelled: boolean): void {
    const gesture = this.#gesture;
    if (event.pointerId !== gesture?.press.pointerId) return;
    this.#gesture = undefined;
    clearTimeout(this.#restTimer);
    if (this.#resting) this.#resting.event = event;
    const { button } = gesture.press;
    if (gesture.dragging && button === 0) this.#emit('dragEnd', event, gesture.objects, gesture, cancelled);
    if (gesture.dragging || gesture.held || cancelled) return;
    if (button === 2) this.#emit('rightClick', event);
    if (button !== 0) return;

    const last = this.#lastClick;
    const double =
      last &&
      event.timeStamp - last.timeStamp < DOUBLE_CLICK_TIME &&
      gap(gesture.press, last) <= slopOf(event).double;
    this.#lastClick = double ? undefined : event;
    this.#emit('click', event);
    if (double) this.#emit('doubleClick', event);
  }

  #leave(event: PointerEvent): void {
    if (this.#gesture || !this.#resting) return;
    clearTimeout(this.#restTimer);
    this.#resting = undefined;
    this.#emit('rollover', event, []);
  }

  #rollOver(event: PointerEvent, objects: readonly PickedObject[]): void {
    this.#resting = { event, topObject: objects[0]?.object };
    this.#emit('rollover', event, objects);
  }

  #afterRest(action: () => void): void {
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(action, REST_TIME);
  }

  /** Returns whether the event was consumed. */
  #emit(
    type: PointerEventType,
    pointerEvent: PointerEvent,
    found?: readonly PickedObject[],
    drag?: Gesture,
    cancelled = false,
  ): boolean {
    if (!this.#events.has(type)) return false;
    const point = this.#pointOf(pointerEvent);
    const objects = found ?? this.#picker.pick(point);
    const event = {
      point,
      position: pointerEvent.type === 'pointerleave' ? undefined : this.#picker.toPosition(point),
      objects,
      topObject: objects[0]?.object,
      pointerEvent,
      consumed: drag?.consumed ?? false,
      consume: (): void => void (event.consumed = true),
      ...(drag && { startPoint: drag.startPoint, cancelled }),
    } satisfies SelectEvent;
    this.#events.emit(type, event as DragSelectEvent);
    return event.consumed;
  }

  /** Allows for scrolling, and for a page that scales the canvas with a CSS transform. */
  #pointOf({ clientX, clientY }: PointerEvent): ScreenPoint {
    const { left, top, width, height } = this.#canvas.getBoundingClientRect();
    return {
      x: (clientX - left) * (this.#canvas.clientWidth / width || 1),
      y: (clientY - top) * (this.#canvas.clientHeight / height || 1),
    };
  }
}
