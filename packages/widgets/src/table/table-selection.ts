import type { LayerEditor } from '@westerly/editor';
import type { Shape } from '@westerly/shapes';

/** A table's selection. It is its editor's, where that will take it; otherwise the shapes are highlighted. */
export class TableSelection {
  readonly #editor: LayerEditor | undefined;
  readonly #onChange: () => void;
  readonly #stopFollowing: (() => void) | undefined;
  #shapes: ReadonlySet<Shape>;
  #highlighted: ReadonlySet<Shape> = new Set();
  #isHandingOver = false;

  constructor(editor: LayerEditor | undefined, onChange: () => void) {
    this.#editor = editor;
    this.#onChange = onChange;
    this.#shapes = new Set(editor?.selection);
    this.#stopFollowing = editor?.on('select', ({ selection }) => {
      if (!this.#isHandingOver) this.#take(new Set(selection), false);
    });
  }

  /** In the order that they were selected. It is replaced, and never changed in place. */
  get shapes(): ReadonlySet<Shape> {
    return this.#shapes;
  }

  /** Whether the shapes are the table's to look after, and not the editor's. */
  get isOwn(): boolean {
    return this.#highlighted.size > 0;
  }

  set(shapes: Iterable<Shape>): void {
    const wanted = new Set(shapes);
    this.#take(wanted, !this.#handOver(wanted));
  }

  toggle(shape: Shape): void {
    const shapes = new Set(this.#shapes);
    if (!shapes.delete(shape)) shapes.add(shape);
    this.set(shapes);
  }

  release(): void {
    this.#stopFollowing?.();
    this.#highlight(new Set());
  }

  /** Returns whether the editor has them. It refuses shapes that it may not edit. */
  #handOver(shapes: ReadonlySet<Shape>): boolean {
    if (!this.#editor) return false;
    this.#isHandingOver = true;
    try {
      this.#editor.selection = shapes;
      return true;
    } catch {
      this.#editor.selection = [];
      return false;
    } finally {
      this.#isHandingOver = false;
    }
  }

  #take(shapes: ReadonlySet<Shape>, highlights: boolean): void {
    const last = this.#shapes;
    this.#highlight(highlights ? shapes : new Set());
    if (shapes.size === last.size && [...shapes].every((shape) => last.has(shape))) return;
    this.#shapes = shapes;
    this.#onChange();
  }

  #highlight(shapes: ReadonlySet<Shape>): void {
    for (const shape of this.#highlighted) if (!shapes.has(shape)) shape.highlighted = false;
    for (const shape of shapes) shape.highlighted = true;
    this.#highlighted = shapes;
  }
}
