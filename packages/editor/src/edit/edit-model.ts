import type { Globe, SelectEvent } from '@westerly/core';
import { Emitter } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import type { ShapeDefinition, ShapeState } from '../definition.js';
import type { EditHistory } from '../history.js';
import { normalAzimuth } from '../kinds/handles.js';
import { definitionOf, stateOf } from '../registry.js';
import { Edit } from './edit.js';
import {
  EDITOR_EVENTS,
  type EditAction,
  type EditEvent,
  type EditValidator,
  type ShapeEditorEvents,
} from './events.js';
import { HandleSet, type Change, type ControlPoint } from './handle-set.js';

const LABELS: Partial<Record<EditAction, string>> = {
  move: 'Move',
  reshape: 'Reshape',
  rotate: 'Rotate',
  insert: 'Add point',
  remove: 'Remove point',
};

/** Other shapes that change along with an edit, in the same step of the history. */
export interface Followers {
  readonly shapes: readonly Shape[];
  /** Given the edited shape's next state, returns the reason to refuse it, or the function that follows it. */
  consider(after: ShapeState): string | (() => void);
  undo(): void;
  /** Returns the function that makes them as they are now again. */
  finish(): () => void;
}

/** The editor of a whole layer, for which a shape's editor works. */
export interface EditOwner {
  /** Whether a gesture on the shape's body is the owner's to act on. */
  keeps(event: SelectEvent): boolean;
  followersOf(event: EditEvent, before: ShapeState): Followers | undefined;
  /** Ends any edit of the owner's own. */
  makeWay(): void;
}

interface Underway {
  readonly followers: Followers | undefined;
  readonly edit: Edit;
  readonly event: EditEvent;
  readonly heading: number;
  readonly releaseHistory: () => void;
}

/** A shape, its handles and its edits, with no knowledge of input or drawing. */
export class EditModel {
  readonly shape: Shape;
  readonly definition: ShapeDefinition<ShapeState>;
  readonly history: EditHistory;
  readonly events = new Emitter<ShapeEditorEvents>(EDITOR_EVENTS);
  validate: EditValidator | undefined;
  owner: EditOwner | undefined;
  extensible = true;
  heading = 0;
  readonly #globe: Globe;
  #underway: Underway | undefined;
  #followers: Followers | undefined;
  #handles: { readonly key: string; readonly set: HandleSet } | undefined;

  constructor(shape: Shape, globe: Globe, history: EditHistory) {
    this.definition = definitionOf(shape);
    this.shape = shape;
    this.history = history;
    this.#globe = globe;
  }

  /** The edit that has started and not yet ended. */
  get current(): EditEvent | undefined {
    return this.#underway?.event;
  }

  /** The other shapes of the edit that is under way, or that was last made, cancelled or replayed. */
  get followers(): readonly Shape[] {
    return this.#followers?.shapes ?? [];
  }

  get handles(): HandleSet {
    const key = `${this.shape.stateKey} ${this.heading} ${this.extensible} ${this.#underway !== undefined}`;
    if (this.#handles?.key !== key) {
      // Asking a long ring for its options at every step would cost more than the step.
      const state = this.#underway?.edit.after ?? stateOf(this.shape);
      const context = { heading: this.heading, globe: this.#globe };
      this.#handles = { key, set: new HandleSet(this.definition, state, context, this.extensible) };
    }
    return this.#handles.set;
  }

  start(action: EditAction, controlPoint?: ControlPoint): void {
    this.cancel();
    this.owner?.makeWay();
    const event = { shape: this.shape, action, controlPoint };
    const edit = new Edit(this.shape, stateOf(this.shape));
    this.#followers = this.owner?.followersOf(event, edit.before);
    this.#underway = {
      followers: this.#followers,
      edit,
      event,
      heading: this.heading,
      releaseHistory: this.history.hold(() => this.cancel()),
    };
    this.events.emit('start', event);
  }

  /** Changes the shape from its state at the start. Returns whether that was allowed. */
  step(change: Change, turn = 0): boolean {
    if (!this.#underway) return false;
    const { edit, event, heading, followers } = this.#underway;
    const after = { ...edit.before, ...change };
    const reason = this.validate?.({ ...event, before: edit.before, after });
    const verdict = typeof reason === 'string' ? reason : followers?.consider(after);
    if (typeof verdict === 'string') this.events.emit('refuse', { ...event, reason: verdict });
    if (typeof verdict === 'string' || this.#underway?.edit !== edit) return false;
    edit.apply(change);
    verdict?.();
    this.heading = normalAzimuth(heading + turn);
    this.events.emit('change', event);
    return true;
  }

  /** An edit that changed nothing is cancelled instead. Returns whether it went into the history. */
  commit(): boolean {
    if (!this.#underway?.edit.changesAnything) return this.cancel();
    const { edit, event, heading, releaseHistory, followers } = this.#underway;
    const [redo, turnedTo] = [edit.finish(), this.heading];
    const redoFollowers = followers?.finish();
    const replayed = (action: EditAction, to: number): void => {
      this.heading = to;
      this.#followers = followers;
      this.events.emit('change', { shape: this.shape, action });
    };
    this.#underway = undefined;
    releaseHistory();
    this.history.add({
      label: LABELS[event.action] ?? 'Edit',
      undo: () => (edit.undo(), followers?.undo(), replayed('undo', heading)),
      redo: () => (redo(), redoFollowers?.(), replayed('redo', turnedTo)),
    });
    this.events.emit('commit', event);
    return true;
  }

  cancel(): false {
    if (!this.#underway) return false;
    const { edit, event, heading, releaseHistory, followers } = this.#underway;
    this.#underway = undefined;
    edit.undo();
    followers?.undo();
    this.heading = heading;
    releaseHistory();
    if (edit.changesAnything) this.events.emit('change', event);
    this.events.emit('cancel', event);
    return false;
  }

  /** A whole edit of one step. Returns whether it changed the shape. */
  perform(action: EditAction, change: Change, controlPoint?: ControlPoint): boolean {
    this.start(action, controlPoint);
    try {
      this.step(change);
    } catch (error) {
      this.cancel();
      throw error;
    }
    return this.commit();
  }
}
