import { icon } from './icons.js';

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

export function svg(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.textContent = text;
  return made;
}

/** `name` is its tooltip, and what a screen reader calls it. */
export function iconButton(name: string, path: string, onclick: () => unknown): HTMLButtonElement {
  const button = element('button', { type: 'button', className: 'westerly-icon-button' }, icon(path));
  button.title = name;
  button.ariaLabel = name;
  button.addEventListener('click', () => onclick());
  return button;
}

/** Random, so that two copies of the package on one page do not clash. */
export function uniqueId(): string {
  return `westerly-${Math.random().toString(36).slice(2)}`;
}

/** Puts values into a string such as `{count} rows`. */
export function fill(template: string, values: Readonly<Record<string, string | number>>): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? `${values[name]}` : whole,
  );
}

/** Whether the focus is on a node or inside it, in a document or a shadow root. */
export function hasFocus(node: Node): boolean {
  const { activeElement } = node.getRootNode() as Partial<DocumentOrShadowRoot>;
  return node.contains(activeElement ?? null);
}

/** Leaves the page alone if the text is as it was, so that it can be called in every frame. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Makes these the children, and moves as few as it can: one that is moved loses its focus and any drag. */
export function setChildren(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, index) => {
    const present = parent.children[index] ?? null;
    if (present !== child) parent.insertBefore(child, present);
  });
}
