import type { Shape } from '@westerly/shapes';
import type { ShapeState } from '../definition.js';
import type { Change } from './handle-set.js';

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  if (Object.getPrototypeOf(a) !== Object.prototype) return false;
  const keys = Object.keys({ ...a, ...b });
  return keys.every((key) => isSame((a as ShapeState)[key], (b as ShapeState)[key]));
}

/** The changes that one gesture makes to a shape, which can be taken back as one. */
export class Edit {
  readonly before: ShapeState;
  readonly #shape: Shape & Record<string, unknown>;
  /** The shape's own values rather than its options, so that undo brings back the very legs or attributes it had. */
  readonly #replaced: Record<string, unknown> = {};
  #change: Change = {};

  constructor(shape: Shape, before: ShapeState) {
    this.#shape = shape as Shape & Record<string, unknown>;
    this.before = before;
  }

  get after(): ShapeState {
    return { ...this.before, ...this.#change };
  }

  get changesAnything(): boolean {
    return Object.entries(this.#change).some(([key, value]) => !isSame(value, this.before[key]));
  }

  /** Replaces the last change. If the shape rejects any of it, this throws and the last change stands. */
  apply(change: Change): void {
    const last = this.#change;
    for (const key in change) if (!(key in this.#replaced)) this.#replaced[key] = this.#shape[key];
    try {
      this.#assign(change);
      this.#change = change;
    } catch (error) {
      this.#assign(last);
      throw error;
    }
  }

  undo(): void {
    Object.assign(this.#shape, this.#replaced);
  }

  /** Call this at the end of the gesture. Returns the function that makes the shape as it is now again. */
  finish(): () => void {
    const made = Object.fromEntries(Object.keys(this.#replaced).map((key) => [key, this.#shape[key]]));
    return () => void Object.assign(this.#shape, made);
  }

  /** It runs for each selected shape at each step of a drag, so it allocates nothing. */
  #assign(change: Change): void {
    for (const key in this.#replaced) if (!(key in change)) this.#shape[key] = this.#replaced[key];
    for (const key in change) this.#shape[key] = change[key];
  }
}
