import axe from 'axe-core';
import { expect } from 'vitest';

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
