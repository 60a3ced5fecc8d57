import type { Shape } from '@westerly/shapes';
import type { ShapeState } from '../definition.js';
import { Edit } from '../edit/edit.js';
import type { Change } from '../edit/handle-set.js';
import { stateOf } from '../registry.js';
import type { LayerAction, LayerValidator } from './events.js';

/** The changes that one gesture makes to several shapes. Lists of changes are in the order of `shapes`. */
export class GroupEdit {
  readonly shapes: readonly Shape[];
  /** As they were at the start. */
  readonly states: readonly ShapeState[];
  readonly #edits: readonly Edit[];
  #changes: readonly Change[] = [];

  constructor(shapes: readonly Shape[]) {
    this.shapes = shapes;
    this.states = shapes.map(stateOf);
    this.#edits = shapes.map((shape, i) => new Edit(shape, this.states[i]));
  }

  get changesAnything(): boolean {
    return this.#edits.some((edit) => edit.changesAnything);
  }

  /** The first reason that `validate` gives against any of the changes. */
  refusal(action: LayerAction, changes: readonly Change[], validate?: LayerValidator): string | undefined {
    for (let i = 0; validate && i < this.shapes.length; i++) {
      const before = this.states[i];
      const reason = validate({ shape: this.shapes[i], action, before, after: { ...before, ...changes[i] } });
      if (typeof reason === 'string') return reason;
    }
    return undefined;
  }

  /** Replaces the last changes. If any shape rejects its own, this throws and the last changes stand. */
  apply(changes: readonly Change[]): void {
    try {
      this.#edits.forEach((edit, i) => edit.apply(changes[i]));
      this.#changes = changes;
    } catch (error) {
      this.#edits.forEach((edit, i) => edit.apply(this.#changes[i] ?? {}));
      throw error;
    }
  }

  undo(): void {
    for (const edit of this.#edits) edit.undo();
  }

  /** Call this at the end of the gesture. Returns the function that makes the shapes as they are now again. */
  finish(): () => void {
    const redos = this.#edits.map((edit) => edit.finish());
    return () => redos.forEach((redo) => redo());
  }
}
