/** Makes an element. Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const input = element('input', { type: 'checkbox', checked, onchange: () => onChange(input.checked) });
  return element('label', {}, input, label);
}

export function slider(
  label: string,
  range: { min: number; max: number; step: number; value: number },
  onInput: (value: number) => void,
): HTMLElement {
  const output = element('output', { ariaHidden: 'true' }, `${range.value}`);
  const input = element('input', {
    type: 'range',
    min: `${range.min}`,
    max: `${range.max}`,
    step: `${range.step}`,
    value: `${range.value}`,
  });
  input.oninput = () => {
    output.value = input.value;
    onInput(input.valueAsNumber);
  };
  return element('label', { className: 'slider' }, label, input, output);
}

/** A drop-down list. `names` gives the text for each value. */
export function dropDown<Value extends string>(
  names: Record<Value, string>,
  chosen: Value,
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const options = Object.entries<string>(names).map(([value, text]) =>
    element('option', { value, selected: value === chosen }, text),
  );
  const select = element('select', { onchange: () => onChange(select.value as Value) }, ...options);
  return select;
}

export function svg(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.textContent = text;
  return made;
}

/** A line drawing, from an SVG path in a square of 16. */
export function icon(path: string): SVGElement {
  const made = svg('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' });
  made.append(svg('path', { d: path }));
  return made;
}

export function iconButton(name: string, path: string, onclick: () => unknown): HTMLButtonElement {
  return element('button', { className: 'icon-button', title: name, ariaLabel: name, onclick }, icon(path));
}

export const CLOSE_ICON = 'M4 4l8 8M12 4l-8 8';
