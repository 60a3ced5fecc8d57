import type { EditHistory } from '@westerly/editor';

/** An editor hears keys only while the globe has the focus. This makes undo and redo work in a control too. */
export function undoByKeysIn(control: HTMLElement, history: EditHistory): void {
  control.addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    // A box that is typed in has an undo of its own.
    if ((event.target as Element).matches('[type=text], [type=number], [type=search]')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) history.redo();
    else history.undo();
  });
}

/** Moves the focus among items by the given arrow keys, Home and End. Returns the item that then has it. */
export function moveFocus(
  event: KeyboardEvent,
  items: readonly HTMLElement[],
  steps: Readonly<Record<string, number | undefined>>,
): HTMLElement | undefined {
  const from = items.indexOf(event.target as HTMLElement);
  const ends: Record<string, number | undefined> = { Home: 0, End: -1 };
  const step = steps[event.key];
  const to = step === undefined ? ends[event.key] : (from + step) % items.length;
  if (from < 0 || to === undefined) return undefined;
  event.preventDefault();
  const item = items.at(to);
  item?.focus();
  return item;
}
