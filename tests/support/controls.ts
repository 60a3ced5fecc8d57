import axe from 'axe-core';
import { expect } from 'vitest';
import { fingersOn, mouseOn } from './input.ts';

/** Runs axe-core on an element that holds controls, in the light theme and in the dark. */
export async function expectAccessible(element: HTMLElement): Promise<void> {
  for (const scheme of ['light', 'dark']) {
    element.style.setProperty('--westerly-color-scheme', scheme);
    const { violations } = await axe.run(element);
    const faults = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${scheme}, ${id}: ${node.html} ${node.failureSummary}`),
    );
    expect(faults).toEqual([]);
  }
  element.style.removeProperty('--westerly-color-scheme');
}

/** The control with that accessible name, or the input whose label has that text. */
export function named(root: ParentNode, name: string) {
  const byName = [...root.querySelectorAll('button, input, select')].find(
    (control) => control.ariaLabel === name || (control.closest('label') ?? control).textContent === name,
  );
  if (!byName) throw new Error(`Nothing is named ${name}`);
  return byName as HTMLInputElement;
}

export function middleOf(element: Element) {
  const { width, height } = element.getBoundingClientRect();
  return { x: width / 2, y: height / 2 };
}

/** Real input, so an element that is covered or scrolled away is missed. */
export const clickOn = (element: Element) => mouseOn(element).click(middleOf(element));
export const tapOn = (element: Element) => fingersOn(element).tap(middleOf(element));
