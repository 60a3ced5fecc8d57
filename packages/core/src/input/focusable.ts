/** Without a role of its own, a screen reader would keep the arrow keys for itself. */
const KEYBOARD_ATTRIBUTES = { tabindex: '0', role: 'application', 'aria-label': 'Globe' };

const loans = new WeakMap<HTMLCanvasElement, { readonly added: readonly string[]; users: number }>();

/**
 * Puts a canvas in the tab order, keeping any attributes that the app gave it. Returns the function to
 * call, once, when it is no longer needed there. The canvas is put back when its last user has done so.
 */
export function makeFocusable(canvas: HTMLCanvasElement): () => void {
  const missing = Object.entries(KEYBOARD_ATTRIBUTES).filter(([name]) => !canvas.hasAttribute(name));
  for (const [name, value] of missing) canvas.setAttribute(name, value);
  const loan = loans.get(canvas) ?? { added: missing.map(([name]) => name), users: 0 };
  loans.set(canvas, loan);
  loan.users++;
  return () => {
    if (--loan.users > 0) return;
    for (const name of loan.added) canvas.removeAttribute(name);
    loans.delete(canvas);
  };
}
