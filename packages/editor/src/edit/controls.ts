import type { DragSelectEvent, ScreenPoint, SelectEvent, WorldWindow } from '@westerly/core';
import type { Carry, SceneView } from '@westerly/core/internal';
import { listenForGestures, reachOf, type Drag, type Gestures } from '../input/gestures.js';
import { arrowStep, isShortcut, replayByKey } from '../input/keys.js';
import type { EditModel } from './edit-model.js';
import type { EditAction } from './events.js';
import {
  controlPointOf,
  handleAt,
  sameHandle,
  type AnyHandle,
  type Change,
  type HandleName,
} from './handle-set.js';
import { minus, plus, sceneViewOf } from '../locate.js';
import { bodyMotion, handleMotion, type Grab, type Motion, type Step } from './motions.js';
import type { Overlay } from './overlay.js';
import { castShadow } from './shadow.js';
import { Snapper } from './snapper.js';

/** The parts of an editor that its controls work on. */
export interface Controlled {
  readonly wwd: WorldWindow;
  readonly model: EditModel;
  readonly overlay: Overlay;
  /** CSS pixels; 0 for no snapping. */
  snapReach(): number;
  /** Whether a picked object is a handle of another editor, which comes before this one's body. */
  isRival(object: unknown): boolean;
}

/** A drag or a held arrow key. */
interface Movement {
  readonly motion: Motion;
  readonly endShadow: (() => void) | undefined;
  readonly byKey: boolean;
  offset: ScreenPoint;
  /** The last that was allowed. */
  step?: Step;
}

const CHOICE_KEYS: Record<string, number | undefined> = { ']': 1, n: 1, '[': -1, p: -1 };

const actionOf = (handle: AnyHandle): EditAction =>
  handle.role === 'insert' ? 'insert' : handle.purpose === 'rotation' ? 'rotate' : 'reshape';

/** What a handle is once it has been used: a midpoint becomes a vertex. */
const successorOf = ({ purpose, part, index = 0, role }: AnyHandle): HandleName =>
  role === 'insert' ? { purpose: 'location', part, index: index + 1 } : { purpose, part, index };

/** Turns the gestures over a window into edits, for as long as an editor is armed. */
export class Controls {
  readonly #editor: Controlled;
  readonly #gestures: Gestures;
  readonly #snapper: Snapper;
  readonly #subscriptions: (() => void)[];
  #movement: Movement | undefined;

  constructor(editor: Controlled) {
    const { wwd, model, overlay } = (this.#editor = editor);
    this.#snapper = new Snapper(wwd);
    this.#gestures = listenForGestures(wwd, {
      dragStart: (event) => this.#dragStart(event),
      click: (event) => this.#click(event),
      doubleClick: (event) =>
        event.pointerEvent.pointerType !== 'mouse' && this.#extend(this.#handleAt(event)),
      rightClick: (event) => this.#remove(this.#handleAt(event)),
      rollover: (event) => this.#rollOver(event),
      keyDown: (event) => this.#keyDown(event),
      keyUp: (event) => event.key.startsWith('Arrow') && this.#endNudge(),
      blur: () => this.#endNudge(),
    });
    this.#subscriptions = [
      model.events.on('cancel', () => this.#stopMoving()),
      model.events.on('refuse', ({ reason }) => {
        overlay.attend({ refusal: reason });
        this.#gestures.announce(reason);
      }),
    ];
  }

  release(): void {
    this.#editor.model.cancel();
    this.#gestures.release();
    for (const off of this.#subscriptions) off();
  }

  get #view(): SceneView {
    return sceneViewOf(this.#editor.wwd.view);
  }

  #handleAt(event: SelectEvent, point = event.point): AnyHandle | undefined {
    const { overlay } = this.#editor;
    return handleAt(overlay.shown(this.#view), point, ({ role }) =>
      reachOf(event, overlay.looks[role].size / 2),
    );
  }

  #bodyIn(event: SelectEvent): SelectEvent['objects'][number] | undefined {
    const { shape, owner } = this.#editor.model;
    if (this.#editor.isRival(event.topObject) || owner?.keeps(event)) return undefined;
    return event.objects.find(({ object }) => object === (shape.delegateOwner ?? shape));
  }

  #rollOver(event: SelectEvent): void {
    const { overlay } = this.#editor;
    if (this.#movement) return;
    const handle = event.pointerEvent.type === 'pointerleave' ? undefined : this.#handleAt(event);
    const subject = handle ?? (this.#bodyIn(event) && 'body');
    const last = overlay.attention.subject;
    this.#gestures.setCursor(handle ? 'crosshair' : subject && 'grab');
    const same = subject === 'body' || last === 'body' ? subject === last : sameHandle(subject, last);
    if (!same || (!subject && overlay.attention.refusal !== undefined))
      overlay.attend({ subject, refusal: undefined });
  }

  #dragStart(event: DragSelectEvent): Drag | undefined {
    const handle = this.#handleAt(event, event.startPoint);
    const body = handle ? undefined : this.#bodyIn(event);
    if (!handle && !body) return undefined;
    const movement = this.#startMoving(handle, { point: event.startPoint, position: body?.position });
    this.#gestures.setCursor(handle ? 'crosshair' : 'grabbing');
    const ifCurrent = (act: () => void): void => void (movement && this.#movement === movement && act());
    return {
      move: ({ point, startPoint, pointerEvent }) =>
        ifCurrent(() => this.#move(minus(point, startPoint), !isShortcut(pointerEvent))),
      end: () => ifCurrent(() => this.#commit()),
      cancel: () => ifCurrent(() => this.#editor.model.cancel()),
    };
  }

  /** Without `grab` it is the keyboard that moves. Returns undefined if a listener cancels it at once. */
  #startMoving(handle: AnyHandle | undefined, grab?: Grab): Movement | undefined {
    const [{ model, overlay }, view] = [this.#editor, this.#view];
    this.#endNudge();
    const { definition, handles } = model;
    const carried = (carry: Carry): Change => definition.move(handles.state, carry);
    const motion = handle
      ? handleMotion(view, handle, handles.isLarge ? carried : undefined)
      : bodyMotion(view, definition, handles, grab);
    model.start(handle ? actionOf(handle) : 'move', handle && controlPointOf(view, handle));
    if (!model.current) return undefined;
    const endShadow = grab && this.#castShadow();
    const name = handle && successorOf(handle);
    overlay.attend(
      grab ? { subject: name ?? 'body', chosen: undefined } : { subject: undefined, chosen: name },
    );
    return (this.#movement = { motion, endShadow, byKey: !grab, offset: { x: 0, y: 0 } });
  }

  /** A shape of the user's own may fail to copy itself, and must not be left in mid-edit. */
  #castShadow(): () => void {
    const { model, overlay } = this.#editor;
    try {
      return castShadow(model, overlay.shadowLayer);
    } catch (error) {
      model.cancel();
      throw error;
    }
  }

  #move(offset: ScreenPoint, snapping: boolean): void {
    const [{ model, overlay }, movement] = [this.#editor, this.#movement];
    if (!movement) return;
    movement.offset = offset;
    const reach = snapping ? this.#editor.snapReach() : 0;
    const step = movement.motion(this.#view, offset, (point) =>
      this.#snapper.find(point, reach, model.shape, model.followers),
    );
    if (!this.#take(step.change, step.turn) || !this.#movement) return;
    movement.step = step;
    overlay.attend({ snap: step.snap, refusal: undefined });
  }

  #take(change: Change | undefined, turn: number | undefined): boolean {
    try {
      return change !== undefined && this.#editor.model.step(change, turn);
    } catch (error) {
      // A size beyond what the shape allows is one more step to ignore.
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  #commit(): void {
    const last = this.#movement?.step;
    this.#take(last?.exactly?.(), last?.turn);
    // The shape gets its own attributes back before anyone hears of the commit.
    this.#stopMoving();
    this.#editor.model.commit();
    this.#editor.overlay.refresh();
  }

  #stopMoving(): void {
    const movement = this.#movement;
    if (!movement) return;
    this.#movement = undefined;
    movement.endShadow?.();
    this.#gestures.setCursor(undefined);
    this.#editor.overlay.attend({ subject: undefined, snap: undefined, refusal: undefined });
  }

  #click(event: SelectEvent): boolean {
    const [{ model }, handle, { shiftKey, altKey }] = [
      this.#editor,
      this.#handleAt(event),
      event.pointerEvent,
    ];
    this.#endNudge();
    if (handle) {
      if (altKey) this.#remove(handle);
      else if (!this.#insert(handle) && shiftKey) this.#extend(handle);
      return true;
    }
    const change = shiftKey && this.#bodyIn(event) && model.handles.insertion(this.#view, event.point);
    if (change) model.perform('insert', change);
    return Boolean(change);
  }

  #insert(handle: AnyHandle): boolean {
    const change = handle.role === 'insert' && handle.drag(handle.position);
    if (change && this.#perform('insert', change, handle)) this.#attendTo(successorOf(handle));
    return Boolean(change);
  }

  #extend(handle: AnyHandle | undefined): boolean {
    const extension = handle && this.#editor.model.handles.extension(handle);
    if (extension && this.#perform('insert', extension.change, handle)) this.#attendTo(extension.added);
    return extension !== undefined;
  }

  #remove(handle: AnyHandle | undefined): boolean {
    const { model } = this.#editor;
    if (!handle || !model.handles.isVertex(handle)) return false;
    const change = model.handles.removal(handle);
    if (typeof change === 'string') {
      const controlPoint = controlPointOf(this.#view, handle);
      model.events.emit('refuse', { shape: model.shape, action: 'remove', controlPoint, reason: change });
    } else if (this.#perform('remove', change, handle)) {
      this.#attendTo({ purpose: 'location', part: handle.part, index: Math.max((handle.index ?? 0) - 1, 0) });
    }
    return true;
  }

  #perform(action: EditAction, change: Change, handle: AnyHandle): boolean {
    return this.#editor.model.perform(action, change, controlPointOf(this.#view, handle));
  }

  /** Vertices have been renumbered. If the keyboard had chosen one, it now has this one. */
  #attendTo(name: HandleName): void {
    const { overlay } = this.#editor;
    overlay.attend({ subject: undefined, chosen: overlay.attention.chosen && name, refusal: undefined });
  }

  #keyDown(event: KeyboardEvent): boolean {
    const { model, overlay } = this.#editor;
    const chosen = (): AnyHandle | undefined =>
      overlay.attention.chosen && model.handles.find(overlay.attention.chosen);
    const step = overlay.dormant ? undefined : arrowStep(event);
    if (step) {
      const movement = this.#movement ?? this.#startMoving(chosen());
      if (movement) this.#move(plus(movement.offset, step), false);
      return true;
    }
    if (event.key === 'Escape' && this.#movement) return !model.cancel();
    if (event.key === 'Shift') return false;
    this.#endNudge();
    if (isShortcut(event)) return replayByKey(event, model.history);
    const [direction, handle] = [CHOICE_KEYS[event.key.toLowerCase()], chosen()];
    if (direction) return this.#choose(direction);
    if (!handle) return false;
    if (event.key === 'Delete' || event.key === 'Backspace') return this.#remove(handle);
    if (event.key === 'Enter' || event.key === ' ') return this.#insert(handle) || this.#extend(handle);
    if (event.key === 'Escape') overlay.attend({ chosen: undefined, refusal: undefined });
    return event.key === 'Escape';
  }

  #choose(direction: number): boolean {
    const { overlay } = this.#editor;
    const shown = overlay.shown(this.#view);
    const at = shown.findIndex(({ handle }) => sameHandle(handle, overlay.attention.chosen));
    const next = shown.at(((at < 0 && direction < 0 ? 0 : at) + direction) % shown.length)?.handle;
    if (!next) return false;
    overlay.attend({ chosen: next, subject: undefined, refusal: undefined });
    this.#announceChosen();
    return true;
  }

  #endNudge(): void {
    if (!this.#movement?.byKey) return;
    this.#commit();
    this.#announceChosen();
  }

  #announceChosen(): void {
    const { model, overlay } = this.#editor;
    const handle = overlay.attention.chosen && model.handles.find(overlay.attention.chosen);
    const words = handle?.purpose.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    if (handle) this.#gestures.announce(`${words}: ${overlay.describe(handle)}`);
  }
}
