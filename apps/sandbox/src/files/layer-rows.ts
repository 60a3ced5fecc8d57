import { checkbox, element } from '../shell/dom.ts';
import type { Workspace } from './workspace.ts';

function row(label: HTMLElement, name: string, fly: () => unknown, remove: () => unknown): HTMLElement {
  return element(
    'li',
    { title: name },
    label,
    element('button', { onclick: fly, ariaLabel: `Fly to ${name}` }, 'Fly to'),
    element('button', { onclick: remove, ariaLabel: `Remove ${name}` }, '×'),
  );
}

/** A row for each layer and terrain grid, the topmost first. */
export function layerRows(workspace: Workspace, onToggle: () => void): HTMLElement[] {
  const grids = workspace.terrain.map((grid) => {
    const name = `Terrain, ${grid.width} × ${grid.height}`;
    const remove = (): unknown => (workspace.terrain = workspace.terrain.filter((other) => other !== grid));
    return row(element('span', {}, name), name, () => workspace.flyTo(grid), remove);
  });
  const layers = workspace.layers
    .filter((layer) => layer !== workspace.drawings || layer.size > 0)
    .map((layer) => {
      const name = layer.name || 'Unnamed layer';
      const label = checkbox(name, layer.enabled, (on) => {
        layer.enabled = on;
        onToggle();
      });
      return row(
        label,
        name,
        () => workspace.flyTo(layer),
        () => workspace.remove(layer),
      );
    });
  return [...grids, ...layers].reverse();
}
