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
  const output = element('output', {}, `${range.value}`);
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
  return element('label', {}, label, input, output);
}
