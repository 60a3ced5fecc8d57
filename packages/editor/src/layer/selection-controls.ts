import type { DragSelectEvent, ScreenPoint, SelectEvent, UnitsFormat, WorldWindow } from '@westerly/core';
import { clamp, survey, wrapLongitude, type SceneView } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { centerMotion } from '../edit/motions.js';
import { listenForGestures, reachOf, type Drag, type Gestures } from '../input/gestures.js';
import { arrowStep, isShortcut, replayByKey } from '../input/keys.js';
import { gap, locateLevel, minus, plus, pointOf, resolve, sceneViewOf } from '../locate.js';
import { centerOfShape, pivotOf } from './bounds.js';
import type { LayerTool } from './events.js';
import type { LayerModel } from './layer-model.js';
import { Marquee, objectsWithin } from './marquee.js';
import { HANDLE_SIZE, type BoundsHandle, type SelectionOverlay } from './selection-overlay.js';
import { Transforming, type Transform } from './transform.js';

/** What the controls need of their editor. */
export interface Commands {
  readonly wwd: WorldWindow;
  readonly tool: LayerTool | undefined;
  readonly dragEnabled: boolean;
  readonly unitsFormat: UnitsFormat;
  selectWith(tool: 'box' | 'lasso', options?: { add?: boolean }): Promise<boolean>;
  selectAll(): void;
  duplicate(): boolean;
  delete(): boolean;
}

/** Keys that are held down, and what they have added up to. */
interface Nudge {
  readonly action: 'move' | 'rotate' | 'scale';
  readonly transforming: Transforming;
  readonly follow: ReturnType<typeof centerMotion>;
  offset: ScreenPoint;
  /** Steps of turning or scaling. */
  count: number;
}

/** Degrees that a key turns by, and that Shift rounds a dragged turn to. */
const KEY_TURN = 5;
const ROUND_TURN = 15;
const KEY_FACTOR = 1.1;
/** One drag scales by no more than this, up or down. */
const LARGEST_FACTOR = 100;
const NUDGE_KEYS: Record<string, Nudge['action'] | undefined> = { r: 'rotate', e: 'scale' };
const VISIT_KEYS: Record<string, number | undefined> = { '.': 1, '>': 1, ',': -1, '<': -1 };

function nameOf({ properties: { name }, kind }: Shape): string {
  return typeof name === 'string' ? name : kind;
}

/** Turns the gestures that no other tool wants into selections and edits, while a layer's editor is armed. */
export class SelectionControls {
  readonly #editor: Commands;
  readonly #model: LayerModel;
  readonly #overlay: SelectionOverlay;
  readonly #gestures: Gestures;
  readonly #subscriptions: (() => void)[];
  #nudge: Nudge | undefined;

  constructor(editor: Commands, model: LayerModel, overlay: SelectionOverlay) {
    this.#editor = editor;
    this.#model = model;
    this.#overlay = overlay;
    this.#gestures = listenForGestures(editor.wwd, {
      askedLast: true,
      dragStart: (event) => (editor.tool ? undefined : this.#dragStart(event)),
      click: (event) => this.#click(event, event.pointerEvent.shiftKey),
      rightClick: (event) => event.pointerEvent.pointerType !== 'mouse' && this.#click(event, true),
      rollover: (event) => this.#rollOver(event),
      keyDown: (event) => !editor.tool && this.#keyDown(event),
      keyUp: (event) => event.key !== 'Shift' && this.endNudge(),
      blur: () => this.endNudge(),
    });
    this.#subscriptions = [
      editor.wwd.on('press', () => (this.endNudge(), overlay.say())),
      model.events.on('select', ({ selection }) => {
        overlay.say();
        this.announce(
          `${selection.length === 1 ? nameOf(selection[0]) : selection.length || 'Nothing'} selected`,
        );
      }),
    ];
  }

  announce(text: string): void {
    this.#gestures.announce(text);
  }

  release(): void {
    this.#gestures.release();
    for (const off of this.#subscriptions) off();
  }

  endNudge(): void {
    const nudge = this.#nudge;
    if (!nudge) return;
    this.#nudge = undefined;
    nudge.transforming.end();
    this.#overlay.say();
  }

  /** Whether a gesture over the one selected shape is for these controls, and not for that shape's editor. */
  keeps(event: SelectEvent): boolean {
    const { shiftKey, altKey } = event.pointerEvent;
    return shiftKey || altKey || !this.#model.isSelected(this.#grabbed(event)?.object);
  }

  get #view(): SceneView {
    return sceneViewOf(this.#editor.wwd.view);
  }

  #topShape({ objects }: SelectEvent): Shape | undefined {
    return this.#model.editableAmong(objects.map(({ object }) => object))[0];
  }

  /** What a drag would move: a selected shape, even under others, unless those can be dragged themselves. */
  #grabbed(event: SelectEvent): SelectEvent['objects'][number] | undefined {
    const top = this.#editor.dragEnabled && this.#topShape(event);
    return event.objects.find(({ object }) => (top ? object === top : this.#model.isSelected(object)));
  }

  #handleAt(event: SelectEvent, point = event.point): BoundsHandle | undefined {
    const view = this.#view;
    return this.#overlay.handles(view).find((handle) => {
      const shown = pointOf(view, resolve(view, handle));
      return shown && gap(shown, point) <= reachOf(event, HANDLE_SIZE / 2);
    });
  }

  #rollOver(event: SelectEvent): void {
    const over = (): string | undefined => {
      if (this.#handleAt(event)) return 'crosshair';
      return this.#grabbed(event) ? 'grab' : this.#topShape(event) && 'pointer';
    };
    this.#gestures.setCursor(event.pointerEvent.type === 'pointerleave' ? undefined : over());
  }

  /** A click is left for the application to hear of too. A long press is not, or the finger would go on to drag. */
  #click(event: SelectEvent, toggles: boolean): boolean {
    if (this.#editor.tool || this.#handleAt(event)) return false;
    const shape = this.#topShape(event);
    this.#visit(undefined);
    if (!toggles) this.#model.select(shape ? [shape] : []);
    else if (shape) this.#model.toggle(shape);
    return shape !== undefined && toggles && !event.pointerEvent.shiftKey;
  }

  #dragStart(event: DragSelectEvent): Drag | undefined {
    const model = this.#model;
    const { shiftKey, altKey } = event.pointerEvent;
    this.#overlay.update();
    const handle = this.#handleAt(event, event.startPoint);
    if (handle) return this.#dragHandle(handle, event.startPoint);
    if (shiftKey || altKey) {
      const form = altKey ? 'lasso' : 'box';
      const { wwd } = this.#editor;
      const add = (points: readonly ScreenPoint[] | undefined): void =>
        points &&
        model.select([...model.selection, ...model.editableAmong(objectsWithin(wwd, form, points))]);
      return new Marquee(wwd, form, add).dragFrom(event.startPoint);
    }
    const grabbed = this.#grabbed(event);
    if (!grabbed) return undefined;
    const shape = grabbed.object as Shape;
    const shapes = model.isSelected(shape) ? model.selection : [shape];
    const pivot = pivotOf(shapes);
    if (!pivot) return undefined;
    const center = { ...centerOfShape(shape), position: pivot };
    const follow = centerMotion(this.#view, center, { point: event.startPoint, position: grabbed.position });
    this.#gestures.setCursor('grabbing');
    return this.#drag(new Transforming(model, 'move', shapes, pivot), ({ point, startPoint }) => {
      const to = follow(this.#view, minus(point, startPoint));
      return to && { to };
    });
  }

  #dragHandle(handle: BoundsHandle, startPoint: ScreenPoint): Drag | undefined {
    const pivot = this.#overlay.bounds?.pivot;
    const start = pointOf(this.#view, resolve(this.#view, handle));
    if (!pivot || !start) return undefined;
    const from = survey(pivot, handle.position);
    const transforming = new Transforming(this.#model, handle.action, this.#model.selection, pivot);
    return this.#drag(transforming, ({ point, pointerEvent }) => {
      const target = locateLevel(this.#view, plus(start, minus(point, startPoint)), handle);
      if (!target) return undefined;
      const { azimuth, distance } = survey(pivot, target);
      const turn = wrapLongitude(azimuth - from.azimuth);
      if (handle.action === 'rotate')
        return { turn: pointerEvent.shiftKey ? Math.round(turn / ROUND_TURN) * ROUND_TURN : turn };
      return {
        factor: clamp(1 + (distance - from.distance) / handle.arm, 1 / LARGEST_FACTOR, LARGEST_FACTOR),
      };
    });
  }

  #drag(transforming: Transforming, transformAt: (event: DragSelectEvent) => Transform | undefined): Drag {
    const over = (): void => {
      this.#gestures.setCursor(undefined);
      this.#overlay.say();
    };
    return {
      move: (event) => this.#preview(transforming, transformAt(event), event.point),
      end: () => (transforming.end(), over()),
      cancel: () => (transforming.cancel(), over()),
    };
  }

  #preview(transforming: Transforming, transform: Transform | undefined, point?: ScreenPoint): void {
    if (!transform || !transforming.preview(transform) || !transforming.isUnderway) return;
    const { turn, factor } = transform;
    if (this.#model.current?.shapes === this.#model.selection) this.#overlay.follow(transform);
    const size = factor === undefined ? undefined : `${Math.round(100 * factor)}%`;
    const words = turn === undefined ? size : this.#editor.unitsFormat.angle(turn);
    this.#overlay.say(words, point);
    if (words && !point) this.announce(words);
  }

  #keyDown(event: KeyboardEvent): boolean {
    const model = this.#model;
    const key = event.key.toLowerCase();
    if (key === 'shift') return false;
    const step = arrowStep(event);
    const action = step ? 'move' : isShortcut(event) ? undefined : NUDGE_KEYS[key];
    if (action) return this.#nudgeBy(action, step, event.shiftKey ? -1 : 1);
    if (key === 'escape' && model.current) {
      model.cancel();
      this.endNudge();
      return true;
    }
    this.endNudge();
    this.#overlay.say();
    return isShortcut(event) ? this.#shortcut(event, key) : this.#command(event, key);
  }

  #shortcut(event: KeyboardEvent, key: string): boolean {
    if (event.altKey) return false;
    if (key === 'a') this.#editor.selectAll();
    else if (key === 'd' && this.#model.selection.length > 0) this.#editor.duplicate();
    else return replayByKey(event, this.#model.history);
    return true;
  }

  #command({ shiftKey }: KeyboardEvent, key: string): boolean {
    const model = this.#model;
    const { visited } = this.#overlay;
    const direction = VISIT_KEYS[key];
    if (direction) return this.#stepThrough(direction, key === '.' || key === ',');
    if (key === 'b' || key === 'l')
      void this.#editor.selectWith(key === 'b' ? 'box' : 'lasso', { add: shiftKey });
    else if (key === ' ' && model.mayEdit(visited)) model.toggle(visited);
    else if (key === 'escape' && visited) this.#visit(undefined);
    else if (model.selection.length === 0) return false;
    else if (key === 'escape') model.select([]);
    else if (key === 'delete' || key === 'backspace') this.#editor.delete();
    else return false;
    return true;
  }

  #nudgeBy(action: Nudge['action'], step: ScreenPoint | undefined, direction: number): boolean {
    if (this.#nudge?.action !== action || !this.#nudge.transforming.isUnderway) this.endNudge();
    const nudge = (this.#nudge ??= this.#startNudge(action));
    if (!nudge) return false;
    nudge.offset = plus(nudge.offset, step ?? { x: 0, y: 0 });
    nudge.count += direction;
    const to = step && nudge.follow(this.#view, nudge.offset);
    const stepped =
      action === 'rotate' ? { turn: nudge.count * KEY_TURN } : { factor: KEY_FACTOR ** nudge.count };
    this.#preview(nudge.transforming, step ? to && { to } : stepped);
    return true;
  }

  #startNudge(action: Nudge['action']): Nudge | undefined {
    const { selection } = this.#model;
    const position = pivotOf(selection);
    if (!position) return undefined;
    this.#overlay.update();
    const transforming = new Transforming(this.#model, action, selection, position);
    return {
      action,
      transforming,
      follow: centerMotion(this.#view, { position }),
      offset: { x: 0, y: 0 },
      count: 0,
    };
  }

  /** Goes to the next shape in view, from the top of the picture down. */
  #stepThrough(direction: number, selects: boolean): boolean {
    const model = this.#model;
    const { wwd } = this.#editor;
    const inView = model.editableAmong(wwd.pickRectangle(this.#view.canvas).map(({ object }) => object));
    const last = this.#overlay.visited ?? model.selection.at(-1);
    const at = last ? inView.indexOf(last) : -1;
    const next = inView.at((Math.max(at, direction < 0 ? 0 : -1) + direction) % inView.length);
    if (!next) return false;
    this.#visit(selects ? undefined : next);
    if (selects) model.select([next]);
    else this.announce(`${nameOf(next)}, ${model.isSelected(next) ? '' : 'not '}selected`);
    return true;
  }

  #visit(shape: Shape | undefined): void {
    if (shape === this.#overlay.visited) return;
    this.#overlay.visited = shape;
    this.#overlay.refresh();
  }
}
