import type { Shape } from '@westerly/shapes';
import type { ShapeState } from '../definition.js';
import type { EditAction } from '../edit/events.js';

/** What a `LayerEditor` waits for the user to draw or point at. */
export type LayerTool =
  'draw' | 'box' | 'lasso' | 'cutHole' | 'addPart' | 'deleteHole' | 'deletePart' | 'split';

/** Those of one shape's handles, and the names of a `LayerEditor`'s methods. */
export type LayerAction =
  | EditAction
  | Exclude<LayerTool, 'box' | 'lasso'>
  | 'scale'
  | 'duplicate'
  | 'delete'
  | 'merge'
  | 'subtract'
  | 'buffer';

export interface LayerEditEvent {
  readonly action: LayerAction;
  /** All that the edit changes, adds or removes. */
  readonly shapes: readonly Shape[];
}

/** What an edit would do to one shape. Both states are in the form that `toOptions` gives. */
export interface ProposedLayerEdit {
  readonly shape: Shape;
  readonly action: LayerAction;
  /** Missing for a shape that would be added. */
  readonly before?: ShapeState;
  /** Missing for a shape that would be removed. */
  readonly after?: ShapeState;
}

/** Returns the reason to refuse the whole edit, which the user is shown, or undefined to allow this part of it. */
export type LayerValidator = (edit: ProposedLayerEdit) => string | undefined;

/** Every `start` is followed by one `commit` or one `cancel`. */
export interface LayerEditorEvents {
  select: { readonly selection: readonly Shape[] };
  /** The editor has begun to wait for the user to draw or point, or has stopped. */
  tool: { readonly tool: LayerTool | undefined };
  start: LayerEditEvent;
  /** Shapes have changed: at each step of an edit, on cancelling one, and on undo and redo. */
  change: LayerEditEvent;
  /** The edit is over, and is in the history. */
  commit: LayerEditEvent;
  /** The edit is over, and the shapes are as they were. */
  cancel: LayerEditEvent;
  refuse: LayerEditEvent & { readonly reason: string };
}

export const LAYER_EVENTS = ['select', 'tool', 'start', 'change', 'commit', 'cancel', 'refuse'] as const;
