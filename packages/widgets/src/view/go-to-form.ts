import type { Position } from '@westerly/core';
import { element, iconButton, uniqueId } from '../base/dom.js';
import { parsePlace } from './parse-place.js';

export const GO_TO_STRINGS = {
  goTo: 'Go to coordinates',
  coordinates: 'Coordinates',
  example: '46.558, 7.835',
  go: 'Go',
  notUnderstood:
    'Type a latitude and then a longitude, such as 46.558, 7.835 or 46°33′N 7°50′E, or UTM or MGRS.',
};

export const GO_TO_STYLES = `
.westerly-go-to { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0 4px; margin: 0; padding: 4px; }
.westerly-go-to input { width: 100%; }
.westerly-go-to p { grid-column: span 2; padding: 0 4px; font-size: 12px; color: var(--w-danger); contain: inline-size; }
.westerly-go-to p:not(:empty) { padding-top: 4px; }
@media (pointer: coarse) {
  /* An iPhone zooms in on smaller text when it gets the focus. */
  .westerly-go-to input { font-size: 16px; }
}
`;

const SEARCH_ICON = 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0zM10.5 10.5L14 14';

/** A field for typed coordinates, and the button that opens it. */
export function goToForm(
  strings: typeof GO_TO_STRINGS,
  go: (position: Position) => void,
): { toggle: HTMLElement; form: HTMLElement } {
  const fault = element('p', { id: uniqueId(), role: 'alert' });
  const input = element('input', {
    ariaLabel: strings.coordinates,
    placeholder: strings.example,
    autocomplete: 'off',
    enterKeyHint: 'go',
    spellcheck: false,
  });
  input.setAttribute('aria-describedby', fault.id);
  const button = element('button', { type: 'button' }, strings.go);
  // Not a <form>, since the map may lie inside one of the app's.
  const form = element('div', { className: 'westerly-go-to', hidden: true }, input, button, fault);
  const toggle = iconButton(strings.goTo, SEARCH_ICON, () => setOpen(Boolean(form.hidden)));
  toggle.ariaExpanded = 'false';

  function showFault(text: string): void {
    fault.textContent = text;
    input.ariaInvalid = `${text !== ''}`;
  }

  function setOpen(open: boolean): void {
    form.hidden = !open;
    toggle.ariaExpanded = `${open}`;
    showFault('');
    (open ? input : toggle).focus();
    if (open) input.select();
  }

  function submit(): void {
    const position = parsePlace(input.value);
    if (!position) return showFault(strings.notUnderstood);
    setOpen(false);
    go(position);
  }

  button.addEventListener('click', submit);
  input.addEventListener('input', () => showFault(''));
  form.addEventListener('keydown', (event) => {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key === 'Enter') submit();
    else setOpen(false);
  });
  return { toggle, form };
}
