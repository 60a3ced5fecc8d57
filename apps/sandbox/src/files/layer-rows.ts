import type { Grid, RenderableLayer } from '@westerly/core';
import { Shape } from '@westerly/shapes';
import { element } from '../shell/dom.ts';
import type { Workspace } from './workspace.ts';

/** A row for each layer and terrain grid, the topmost first. */
export function layerRows(workspace: Workspace, onChange: () => void): HTMLElement[] {
  const row = (
    name: string,
    target: RenderableLayer | Grid,
    remove: () => unknown,
    ...extras: HTMLElement[]
  ): HTMLElement =>
    element(
      'li',
      { title: name },
      element('span', {}, name),
      ...extras,
      element('button', { onclick: () => workspace.flyTo(target), ariaLabel: `Fly to ${name}` }, 'Fly to'),
      element('button', { onclick: remove, ariaLabel: `Remove ${name}` }, '×'),
    );
  const revealer = (layer: RenderableLayer): HTMLElement[] => {
    const hidden = [...layer].filter((shape): shape is Shape => shape instanceof Shape && !shape.visible);
    const onclick = (): void => {
      for (const shape of hidden) shape.visible = true;
      onChange();
    };
    const title = 'Show the shapes that the file hides';
    return hidden.length > 0 ? [element('button', { title, onclick }, `+${hidden.length} hidden`)] : [];
  };

  const grids = workspace.terrain.map((grid) =>
    row(
      `Terrain, ${grid.width} × ${grid.height}`,
      grid,
      () => (workspace.terrain = workspace.terrain.filter((other) => other !== grid)),
    ),
  );
  const layers = workspace.layers
    .filter((layer) => layer !== workspace.drawings || layer.size > 0)
    .flatMap((layer) => [
      // The list is turned over below, which puts a player under its layer's row.
      workspace.players.get(layer)?.node ?? [],
      row(layer.name || 'Unnamed layer', layer, () => workspace.remove(layer), ...revealer(layer)),
    ])
    .flat();
  return [...grids, ...layers].reverse();
}
