import type { RenderableLayer } from '@westerly/core';
import { Emitter, toolLayers } from '@westerly/core/internal';
import type { FeatureLayer, Shape } from '@westerly/shapes';
import type { Change } from '../edit/handle-set.js';
import type { EditHistory } from '../history.js';
import { isEditable, stateOf } from '../registry.js';
import {
  LAYER_EVENTS,
  type LayerAction,
  type LayerEditEvent,
  type LayerEditorEvents,
  type LayerValidator,
} from './events.js';
import { GroupEdit } from './group-edit.js';
import { rearrange, type Addition } from './rearrangement.js';
import { refuseSelfCrossing } from './self-crossing.js';

/** An edit of one step that has been worked out, and not yet made. */
export interface Plan {
  readonly changed?: readonly (readonly [Shape, Change])[];
  readonly removed?: readonly Shape[];
  readonly added?: readonly Addition[];
  /** What is selected afterwards. */
  readonly selection: readonly Shape[];
}

interface Underway {
  readonly edit: GroupEdit;
  readonly event: LayerEditEvent;
  readonly releaseHistory: () => void;
}

interface Replay {
  undo(): void;
  redo(): void;
}

/** `cutHole` gives "Cut hole". */
const labelOf = (action: LayerAction): string =>
  action[0].toUpperCase() + action.slice(1).replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);

function shows(layer: RenderableLayer & Partial<Pick<FeatureLayer, 'filter'>>, shape: Shape): boolean {
  if (!layer.enabled || !shape.visible || !layer.has(shape)) return false;
  try {
    return layer.filter ? Boolean(layer.filter(shape)) : true;
  } catch {
    // The layer reports a filter's errors itself.
    return false;
  }
}

/** A layer's selection and its edits, with no knowledge of input or drawing. */
export class LayerModel {
  readonly layer: RenderableLayer;
  readonly history: EditHistory;
  readonly events = new Emitter<LayerEditorEvents>(LAYER_EVENTS);
  validate: LayerValidator | undefined;
  editable: ((shape: Shape) => boolean) | undefined;
  otherLayers: ((layer: RenderableLayer) => boolean) | undefined;
  allowSelfCrossing = true;
  /** Called before each edit, to end any that is under way elsewhere. */
  interrupt = (): void => {};
  readonly #windowLayers: Iterable<RenderableLayer>;
  #selection: readonly Shape[] = Object.freeze([]);
  #selected: ReadonlySet<unknown> = new Set();
  #underway: Underway | undefined;

  constructor(layer: RenderableLayer, windowLayers: Iterable<RenderableLayer>, history: EditHistory) {
    this.layer = layer;
    this.history = history;
    this.#windowLayers = windowLayers;
  }

  /** Those whose shapes may be edited. */
  get layers(): RenderableLayer[] {
    const { layer, otherLayers } = this;
    const others = otherLayers ? [...this.#windowLayers] : [];
    return [
      layer,
      ...others.filter((each) => each !== layer && !toolLayers.has(each) && otherLayers?.(each)),
    ];
  }

  get selection(): readonly Shape[] {
    return this.#selection;
  }

  /** The edit that has started and not yet ended. */
  get current(): LayerEditEvent | undefined {
    return this.#underway?.event;
  }

  /** All that is asked about an edit. Undefined if nothing is. */
  get validator(): LayerValidator | undefined {
    const { validate } = this;
    return this.allowSelfCrossing ? validate : (edit) => refuseSelfCrossing(edit) ?? validate?.(edit);
  }

  mayEdit(object: unknown, layers = this.layers): object is Shape {
    return (
      isEditable(object) && layers.some((layer) => layer.has(object)) && (this.editable?.(object) ?? true)
    );
  }

  /** Those of the objects that may be edited. */
  editableAmong(objects: readonly unknown[]): Shape[] {
    const { layers } = this;
    return objects.filter((object) => this.mayEdit(object, layers));
  }

  isSelected(object: unknown): boolean {
    return this.#selected.has(object);
  }

  select(shapes: Iterable<Shape>): void {
    const selected = new Set(shapes);
    const selection = Object.freeze([...selected]);
    const last = this.#selection;
    if (selection.length === last.length && selection.every((shape, i) => shape === last[i])) return;
    this.#selection = selection;
    this.#selected = selected;
    this.cancel();
    this.events.emit('select', { selection: this.#selection });
  }

  selectAll(): void {
    this.select(
      this.layers.flatMap((layer) => this.editableAmong([...layer]).filter((shape) => shows(layer, shape))),
    );
  }

  toggle(shape: Shape): void {
    const others = this.#selection.filter((each) => each !== shape);
    this.select(this.isSelected(shape) ? others : [...others, shape]);
  }

  /** Lets go of the shapes that have left their layer or been hidden, which the user could not see being edited. */
  prune(): void {
    if (this.#selection.length === 0) return;
    const { layers } = this;
    const stays = (shape: Shape): boolean => layers.some((layer) => shows(layer, shape));
    if (!this.#selection.every(stays)) this.select(this.#selection.filter(stays));
  }

  refuse(action: LayerAction, reason: string, shapes = this.#selection): false {
    this.events.emit('refuse', { action, shapes, reason });
    return false;
  }

  /** Begins an edit of many steps. A listener may have cancelled it by the time this returns. */
  start(action: LayerAction, shapes: readonly Shape[]): GroupEdit {
    this.makeWay();
    const edit = new GroupEdit(shapes);
    const event = { action, shapes };
    this.#underway = { edit, event, releaseHistory: this.history.hold(() => this.cancel()) };
    this.events.emit('start', event);
    return edit;
  }

  isUnderway(edit: GroupEdit): boolean {
    return this.#underway?.edit === edit;
  }

  /** Changes the shapes from their states at the start. Returns whether that was allowed. */
  step(changes: readonly Change[]): boolean {
    if (!this.#underway) return false;
    const { edit, event } = this.#underway;
    const reason = edit.refusal(event.action, changes, this.validator);
    if (reason !== undefined) return this.refuse(event.action, reason, event.shapes);
    if (!this.isUnderway(edit)) return false;
    edit.apply(changes);
    this.events.emit('change', event);
    return true;
  }

  /** An edit that changed nothing is cancelled instead. Returns whether it went into the history. */
  commit(): boolean {
    if (!this.#underway?.edit.changesAnything) return this.cancel();
    const { edit, event, releaseHistory } = this.#underway;
    this.#underway = undefined;
    releaseHistory();
    this.#record(event, [{ undo: () => edit.undo(), redo: edit.finish() }], this.#selection);
    return true;
  }

  cancel(): false {
    if (!this.#underway) return false;
    const { edit, event, releaseHistory } = this.#underway;
    this.#underway = undefined;
    edit.undo();
    releaseHistory();
    if (edit.changesAnything) this.events.emit('change', event);
    this.events.emit('cancel', event);
    return false;
  }

  /** Validates a plan. Returns the reason against it, or the function that carries it out. */
  prepare(action: LayerAction, plan: Plan | string): string | (() => void) {
    if (typeof plan === 'string') return plan;
    const { changed = [], removed = [], added = [] } = plan;
    const edit = new GroupEdit(changed.map(([shape]) => shape));
    const changes = changed.map(([, change]) => change);
    const validate = this.validator;
    let reason = edit.refusal(action, changes, validate);
    for (const shape of removed) reason ??= validate?.({ shape, action, before: stateOf(shape) });
    for (const { shape } of added) reason ??= validate?.({ shape, action, after: stateOf(shape) });
    if (typeof reason === 'string') return reason;

    return () => {
      const event = { action, shapes: [...edit.shapes, ...removed, ...added.map(({ shape }) => shape)] };
      const selected = this.#selection;
      this.events.emit('start', event);
      try {
        edit.apply(changes);
      } catch (error) {
        this.events.emit('cancel', event);
        throw error;
      }
      const replays = [{ undo: () => edit.undo(), redo: edit.finish() }, ...this.#rearrange(removed, added)];
      this.select(plan.selection);
      this.events.emit('change', event);
      this.#record(event, replays, selected);
    };
  }

  /** A whole edit of one step, planned from the selection. Returns whether it was made. */
  perform(action: LayerAction, plan: (selection: readonly Shape[]) => Plan | string): boolean {
    this.makeWay();
    const verdict = this.prepare(action, plan(this.#selection));
    if (typeof verdict === 'string') return this.refuse(action, verdict);
    verdict();
    return true;
  }

  /** Ends whatever is under way, before something new begins. */
  makeWay(): void {
    this.interrupt();
    this.cancel();
    this.prune();
  }

  #rearrange(removed: readonly Shape[], added: readonly Addition[]): Replay[] {
    const { layers } = this;
    const homeOf = (shape: Shape | undefined): RenderableLayer =>
      (shape && layers.find((layer) => layer.has(shape))) ?? this.layer;
    return layers
      .map((layer) => ({
        layer,
        leaving: removed.filter((shape) => layer.has(shape)),
        coming: added.filter(({ source }) => homeOf(source) === layer),
      }))
      .filter(({ leaving, coming }) => leaving.length + coming.length > 0)
      .map(({ layer, leaving, coming }) => rearrange(layer, leaving, coming));
  }

  #record(event: LayerEditEvent, replays: readonly Replay[], selectedBefore: readonly Shape[]): void {
    const selectedAfter = this.#selection;
    const replay = (action: 'undo' | 'redo', selection: readonly Shape[]): void => {
      for (const each of replays) each[action]();
      this.select(this.editableAmong(selection));
      this.events.emit('change', { action, shapes: event.shapes });
    };
    this.history.add({
      label: labelOf(event.action),
      undo: () => replay('undo', selectedBefore),
      redo: () => replay('redo', selectedAfter),
    });
    this.events.emit('commit', event);
  }
}
