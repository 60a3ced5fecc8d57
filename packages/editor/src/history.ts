import { applyOptions, checkFunction, checkInteger, checkString, Emitter } from '@westerly/core/internal';

/** Something that has been done, and how to take it back. */
export interface EditStep {
  /** For a menu, such as `Rotate`. */
  readonly label: string;
  undo(): void;
  redo(): void;
}

export interface EditHistoryOptions {
  /** The most steps that can be undone. Default 200. */
  readonly limit?: number;
}

/**
 * Undo and redo. Editors and tools that are given the same history take turns in it.
 *
 * @example
 * const history = new EditHistory();
 * const tool = new DrawTool(wwd, layer, { history });
 * await tool.draw(new SurfacePolygon());
 * history.undo();
 */
export class EditHistory {
  readonly #done: EditStep[] = [];
  readonly #undone: EditStep[] = [];
  readonly #unfinished: { takeBack: () => void }[] = [];
  readonly #events = new Emitter<{ change: undefined }>(['change']);
  #limit = 200;
  #replaying = false;

  constructor(options: EditHistoryOptions = {}) {
    applyOptions(this, options);
  }

  /** The most steps that can be undone. Default 200. */
  get limit(): number {
    return this.#limit;
  }
  set limit(value: number) {
    this.#limit = value === Infinity ? value : checkInteger('limit', value, 0);
    this.#changed();
  }

  get canUndo(): boolean {
    return this.#unfinished.length > 0 || this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#unfinished.length === 0 && this.#undone.length > 0;
  }

  get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  /** Records a step that has just been done, and forgets those that were undone. */
  add(step: EditStep): void {
    checkString('step.label', step?.label);
    checkFunction('step.undo', step.undo);
    checkFunction('step.redo', step.redo);
    // What a listener does in answer to an undo belongs to that undo.
    if (this.#replaying) return;
    this.#done.push(step);
    this.#undone.length = 0;
    this.#changed();
  }

  /**
   * Says that a gesture is under way. Until the returned function is called, `undo` calls `takeBack`
   * and `redo` does nothing, so no step is replayed under the gesture's feet.
   */
  hold(takeBack: () => void): () => void {
    const gesture = { takeBack: checkFunction('takeBack', takeBack) };
    this.#unfinished.push(gesture);
    this.#changed();
    return () => {
      const index = this.#unfinished.indexOf(gesture);
      if (index < 0) return;
      this.#unfinished.splice(index, 1);
      this.#changed();
    };
  }

  /** Returns whether there was anything to undo. */
  undo(): boolean {
    const gesture = this.#unfinished.at(-1);
    gesture?.takeBack();
    return gesture !== undefined || this.#replay('undo', this.#done, this.#undone);
  }

  /** Returns whether there was anything to redo. */
  redo(): boolean {
    return this.canRedo && this.#replay('redo', this.#undone, this.#done);
  }

  clear(): void {
    this.#done.length = this.#undone.length = 0;
    this.#changed();
  }

  /** Returns the function that removes the listener. */
  on(type: 'change', listener: () => void): () => void {
    return this.#events.on(type, listener);
  }

  #replay(direction: 'undo' | 'redo', from: EditStep[], to: EditStep[]): boolean {
    const step = this.#replaying ? undefined : from.pop();
    if (!step) return false;
    this.#replaying = true;
    try {
      // A step that throws is dropped, or it would bar the way to all before it.
      step[direction]();
      to.push(step);
    } finally {
      this.#replaying = false;
      this.#changed();
    }
    return true;
  }

  #changed(): void {
    this.#done.splice(0, Math.max(this.#done.length - this.#limit, 0));
    this.#events.emit('change', undefined);
  }
}
