import type { WorldWindow } from '@westerly/core';
import { Shape } from '@westerly/shapes';
import { element } from './dom.ts';

/** Highlights the shape under the pointer, and lists the data of the one that is clicked. */
export function followSelection(wwd: WorldWindow, inspector: HTMLElement): void {
  let lit: Shape | undefined;
  wwd.on('rollover', ({ topObject }) => {
    if (lit) lit.highlighted = lit === topObject;
    lit = topObject instanceof Shape ? topObject : undefined;
    if (lit) lit.highlighted = true;
    wwd.canvas.style.cursor = lit ? 'pointer' : '';
  });
  wwd.on('click', ({ objects: [top] }) => {
    const data = (top?.object as Partial<Shape> | undefined)?.properties;
    if (!data) return inspector.replaceChildren();
    const rows = Object.entries(top.ordinal === undefined ? data : { ...data, position: top.ordinal });
    const list = rows.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, `${value}`)]);
    inspector.replaceChildren(element('h2', {}, top.layer.name), element('dl', {}, ...list));
  });
}
