import { makeFocusable } from '@westerly/core/internal';

const OUT_OF_SIGHT = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';

/** What tools change on a canvas while they use it: its focus, its cursor, and a voice for screen readers. */
export class CanvasLoan {
  readonly #canvas: HTMLCanvasElement;
  readonly #releaseFocus: () => void;
  readonly #voice: HTMLElement;
  #cursor: { ours: string; theirs: string } | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    this.#releaseFocus = makeFocusable(canvas);
    this.#voice = canvas.ownerDocument.createElement('div');
    this.#voice.setAttribute('aria-live', 'polite');
    this.#voice.style.cssText = OUT_OF_SIGHT;
    canvas.after(this.#voice);
  }

  focus(): void {
    this.#canvas.focus({ preventScroll: true });
  }

  announce(text: string): void {
    this.#voice.textContent = text;
  }

  /** Undefined brings back the cursor that the application last set. */
  setCursor(cursor: string | undefined): void {
    const { style } = this.#canvas;
    const theirs = style.cursor === this.#cursor?.ours ? this.#cursor.theirs : style.cursor;
    style.cursor = cursor ?? theirs;
    this.#cursor = cursor === undefined ? undefined : { ours: cursor, theirs };
  }

  giveBack(): void {
    this.setCursor(undefined);
    this.#voice.remove();
    const focused = this.#canvas.matches(':focus');
    this.#releaseFocus();
    if (!focused) return;
    // One tool often hands over to the next at once, and the focus should survive that.
    queueMicrotask(() => {
      const { activeElement, body } = this.#canvas.ownerDocument;
      if (activeElement === body) this.focus();
    });
  }
}
