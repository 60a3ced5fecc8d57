import type { DragSelectEvent, ScreenPoint, SelectEvent } from '@westerly/core';
import { carryBetween } from '@westerly/core/internal';
import { plus } from '../locate.js';
import { listenForGestures, type Drag, type Gestures } from '../input/gestures.js';
import { arrowStep, isShortcut, replayByKey } from '../input/keys.js';
import { dragCenter, dragRegion, dragSelection, toggle } from './drags.js';
import { connectedTo } from './graph.js';
import type { PolygonShapeEditor } from './polygon-shape-editor.js';
import type { Session } from './session.js';
import { distanceOnScreen, radiusFor, screenPointOf, targetAt } from './targets.js';

/** Turns pointers and keys into edits of a contour, for as long as its editor is armed. */
export class Controls {
  readonly gestures: Gestures;
  readonly #editor: PolygonShapeEditor;
  readonly #session: Session;

  constructor(editor: PolygonShapeEditor, session: Session) {
    this.#editor = editor;
    this.#session = session;
    // A hidden shape leaves the input to others.
    const ifShown =
      <Event, Result>(handler: (event: Event) => Result, otherwise: Result) =>
      (event: Event): Result =>
        session.shape.visible ? handler(event) : otherwise;
    this.gestures = listenForGestures(session.wwd, {
      dragStart: ifShown((event) => this.#dragStart(event), undefined),
      click: ifShown((event) => (session.mode === 'draw' ? this.#place(event) : this.#select(event)), false),
      doubleClick: ifShown((event) => this.#doubleClick(event), false),
      rightClick: ifShown((event) => this.#rightClick(event), false),
      keyDown: ifShown((event) => this.#keyDown(event), false),
      rollover: (event) => this.#rollover(event),
    });
  }

  #dragStart(event: DragSelectEvent): Drag | undefined {
    const session = this.#session;
    if (session.state === 'drawing') return undefined;
    const cancel = (): void => this.gestures.cancelDrag();
    const target = targetAt(session, event.startPoint, event.pointerEvent.pointerType);
    if (target)
      return (target.type === 'center' ? dragCenter : dragSelection)(session, target, event, cancel);
    const selects = event.pointerEvent.shiftKey || (session.mode !== 'draw' && session.regionMode !== 'off');
    return selects ? dragRegion(session, event, cancel) : undefined;
  }

  #place(event: SelectEvent): boolean {
    const [session, { point, position, pointerEvent }] = [this.#session, event];
    const [last, drawing] = [session.shape.lastPosition, session.state === 'drawing'];
    if (pointerEvent.shiftKey && !drawing) return this.#select(event);
    const key = targetAt(session, point, pointerEvent.pointerType)?.keys[0];
    const radius = radiusFor(session, pointerEvent.pointerType);
    session.pointer = point;
    if (drawing && last && distanceOnScreen(session, last, point) <= radius) session.endStrip();
    else if (key !== undefined) session.extendStrip(key);
    else if (position) session.extendStrip([position[0], position[1]]);
    else return false;
    return true;
  }

  #select({ point, pointerEvent }: SelectEvent): boolean {
    const session = this.#session;
    const target = targetAt(session, point, pointerEvent.pointerType);
    if (pointerEvent.shiftKey) toggle(session, target?.keys ?? []);
    else if (target?.type !== 'center') session.setSelection(target?.keys ?? []);
    return target !== undefined;
  }

  #doubleClick({ point, pointerEvent }: SelectEvent): boolean {
    const session = this.#session;
    if (session.mode === 'draw') {
      session.endStrip();
      return true;
    }
    const { shape } = session;
    const target = targetAt(session, point, pointerEvent.pointerType);
    if (!target) return false;
    const kept = pointerEvent.shiftKey ? shape.selection.keys() : [];
    if (target.type === 'center') this.#editor.center = undefined;
    else session.setSelection([...kept, ...connectedTo(target.keys[0], shape.edges)]);
    return true;
  }

  #rightClick({ point }: SelectEvent): boolean {
    const { events, state } = this.#session;
    if (state !== 'ready') this.#editor.cancel();
    else events.emit('menu', { point, actions: this.#editor.menuActions });
    return state !== 'ready' || events.has('menu');
  }

  #rollover({ point, position }: SelectEvent): void {
    const session = this.#session;
    session.pointer = position && point;
    const draws = session.mode === 'draw' && session.shape.visible;
    this.gestures.setCursor(draws ? 'crosshair' : position && targetAt(session, point) && 'move');
    // Frames are asked for only when a mark that follows the pointer is showing.
    if (session.state === 'drawing') session.redraw();
  }

  #keyDown(event: KeyboardEvent): boolean {
    const [editor, session] = [this.#editor, this.#session];
    const { shape, history } = session;
    if (replayByKey(event, history)) return true;
    if (isShortcut(event)) {
      if (event.key.toLowerCase() !== 'a' || event.altKey) return false;
      session.setSelection(shape.nodes.keys());
      return true;
    }
    const step = arrowStep(event);
    if (step) return this.#nudge(step);
    const drawing = session.state === 'drawing';
    switch (event.key) {
      case 'Enter':
      case 'Escape':
        if (drawing) session.endStrip();
        else if (event.key === 'Escape' && shape.selection.size > 0) session.setSelection([]);
        else return false;
        return true;
      case 'Backspace':
      case 'Delete':
        return drawing ? history.undo() : editor.removeSelectedNodes();
      case 'PageDown':
      case 'PageUp':
        return this.#selectNeighbour(event.key === 'PageDown' ? 1 : -1);
      case ']':
      case '[':
        editor[event.key === ']' ? 'nextMode' : 'previousMode']();
        this.gestures.announce(`Mode: ${editor.mode}`);
        return true;
      default:
        return false;
    }
  }

  #selectNeighbour(step: number): boolean {
    const { shape } = this.#session;
    const keys = [...shape.nodes.keys()];
    if (keys.length === 0) return false;
    const current = keys.findIndex((key) => shape.isSelected(key));
    const index = ((current < 0 && step < 0 ? 0 : current) + step + keys.length) % keys.length;
    this.#session.setSelection([keys[index]]);
    this.gestures.announce(`Node ${index + 1} of ${keys.length}`);
    return true;
  }

  #nudge(step: ScreenPoint): boolean {
    const session = this.#session;
    const { shape } = session;
    for (const key of shape.selection.keys()) {
      const from = shape.getNode(key);
      const point = from && screenPointOf(session, from);
      const to = point && session.wwd.toPosition(plus(point, step));
      if (!to) continue;
      session.perform('Move', () => shape.applyTransformation(carryBetween(from, to)));
      return true;
    }
    return false;
  }
}
