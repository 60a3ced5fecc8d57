/** The side bar's buttons for what a `LayerEditor` can do now. */
import type { LayerEditor } from '@westerly/editor';
import { element } from '../shell/dom.ts';

/** A form of numbers with one button, which Enter presses too. */
function numbersForm(
  action: string,
  labels: readonly string[],
  use: (...values: number[]) => void,
): HTMLElement {
  const inputs = labels.map(() => element('input', { type: 'number', step: 'any', required: true }));
  const rows = labels.map((label, i) => element('label', {}, element('span', {}, label), inputs[i]));
  const form = element('form', {}, element('div', {}, ...rows), element('button', {}, action));
  form.oninput = () => inputs[0].setCustomValidity('');
  form.onsubmit = (event) => {
    event.preventDefault();
    try {
      use(...inputs.map((input) => input.valueAsNumber));
    } catch (error) {
      inputs[0].setCustomValidity((error as Error).message);
      form.reportValidity();
    }
  };
  return form;
}

export function selectionCommands(editor: LayerEditor): HTMLElement {
  const count = editor.selection.length;
  const commands: Record<string, () => unknown> = {
    ...(count > 1
      ? { Merge: () => editor.merge(), Subtract: () => editor.subtract() }
      : { 'Add part': () => editor.addPart(), 'Delete part': () => editor.deletePart() }),
    'Cut hole': () => editor.cutHole(),
    'Delete hole': () => editor.deleteHole(),
    Split: () => editor.split(),
    Duplicate: () => editor.duplicate(),
    Delete: () => editor.delete(),
  };
  const buttons = Object.entries(commands).map(([name, onclick]) => element('button', { onclick }, name));
  return element(
    'div',
    { className: 'edit-commands' },
    element('h2', {}, `${count.toLocaleString('en')} selected`),
    element('div', { className: 'buttons' }, ...buttons),
    numbersForm('Buffer', ['Distance, m'], (metres) => editor.buffer(metres)),
  );
}

/** For a finger, which has no keys to type a segment with. */
export function segmentCommands({ drawTool }: LayerEditor): HTMLElement {
  const add = (length: number, bearing: number): void => {
    if (!drawTool.addSegment(length, bearing)) throw new Error('Place the first point on the globe');
  };
  return element(
    'div',
    { className: 'edit-commands' },
    element('h2', {}, 'Next point'),
    numbersForm('Place', ['Length, m', 'Bearing, °'], add),
  );
}
