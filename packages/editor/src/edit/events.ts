import type { Shape } from '@westerly/shapes';
import type { ShapeState } from '../definition.js';
import type { ControlPoint } from './handle-set.js';

/** `set` is a call to `edit`. */
export type EditAction = 'move' | 'reshape' | 'rotate' | 'insert' | 'remove' | 'set' | 'undo' | 'redo';

export interface EditEvent {
  readonly shape: Shape;
  readonly action: EditAction;
  /** The handle that was used, where it was when the edit began. */
  readonly controlPoint?: ControlPoint;
}

/** An edit that has not been made yet. Both states are in the form that `toOptions` gives. */
export interface ProposedEdit extends EditEvent {
  readonly before: ShapeState;
  readonly after: ShapeState;
}

/** Returns the reason to refuse an edit, which the user is shown, or undefined to allow it. */
export type EditValidator = (edit: ProposedEdit) => string | undefined;

/** Every `start` is followed by one `commit` or one `cancel`. */
export interface ShapeEditorEvents {
  start: EditEvent;
  /** The shape has changed: at each step of an edit, on cancelling one, and on undo and redo. */
  change: EditEvent;
  /** The edit is over, and is in the history. */
  commit: EditEvent;
  /** The edit is over, and the shape is as it was. */
  cancel: EditEvent;
  refuse: EditEvent & { readonly reason: string };
}

export const EDITOR_EVENTS = ['start', 'change', 'commit', 'cancel', 'refuse'] as const;
