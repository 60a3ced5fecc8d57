import type { Framable, Grid, RenderableLayer } from '@westerly/core';
import { Shape } from '@westerly/shapes';
import type { AttributeTable } from '@westerly/widgets';
import { element } from '../shell/dom.ts';
import type { Workspace } from './workspace.ts';

/** The shapes that each file hides. They are sought once for each size of its layer, which may be large. */
const hiddenShapes = new WeakMap<RenderableLayer, { size: number; shapes: Shape[] }>();

function hiddenIn(layer: RenderableLayer): Shape[] {
  let known = hiddenShapes.get(layer);
  if (known?.size !== layer.size) {
    known = { size: layer.size, shapes: [] };
    for (const item of layer) if (item instanceof Shape && !item.visible) known.shapes.push(item);
    hiddenShapes.set(layer, known);
  }
  return known.shapes.filter(({ visible }) => !visible);
}

const groundOf = ({ sector }: Grid): Framable => ({
  getExtent: () => ({ sector, minAltitude: 0, maxAltitude: 0 }),
});

/** A row for each layer and terrain grid, the topmost first. */
export function layerRows(workspace: Workspace, table: AttributeTable, onChange: () => void): HTMLElement[] {
  const row = (
    name: string,
    target: Framable,
    remove: () => unknown,
    ...extras: HTMLElement[]
  ): HTMLElement => {
    const flyTo = (): unknown => workspace.wwd.goTo(target, { duration: 1.2 });
    return element(
      'li',
      { title: name },
      element('span', {}, name),
      ...extras,
      element('button', { onclick: flyTo, ariaLabel: `Fly to ${name}` }, 'Fly to'),
      element('button', { onclick: remove, ariaLabel: `Remove ${name}` }, '×'),
    );
  };
  const revealer = (layer: RenderableLayer): HTMLElement[] => {
    const hidden = hiddenIn(layer);
    const onclick = (): void => {
      for (const shape of hidden) shape.visible = true;
      onChange();
    };
    const title = 'Show the shapes that the file hides';
    return hidden.length > 0 ? [element('button', { title, onclick }, `+${hidden.length} hidden`)] : [];
  };
  const layerRow = (layer: RenderableLayer): HTMLElement => {
    const name = layer.name || 'Unnamed layer';
    const onclick = (): unknown => Object.assign(table, { layer, collapsed: false });
    const lister = element('button', { onclick, ariaLabel: `Table of ${name}` }, 'Table');
    return row(name, layer, () => workspace.remove(layer), ...revealer(layer), lister);
  };
  const gridRow = (grid: Grid): HTMLElement => {
    const remove = (): unknown => (workspace.terrain = workspace.terrain.filter((other) => other !== grid));
    return row(`Terrain, ${grid.width} × ${grid.height}`, groundOf(grid), remove);
  };

  const layers = workspace.layers.filter((layer) => layer !== workspace.drawings || layer.size > 0);
  return [...workspace.terrain.map(gridRow), ...layers.map(layerRow)].reverse();
}
