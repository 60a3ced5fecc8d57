import type { RenderableLayer, WorldWindow } from '@westerly/core';
import { element } from './dom.ts';

interface Row {
  readonly node: HTMLElement;
  refresh(): void;
}

function rowFor(layer: RenderableLayer): Row {
  const shown = element('input', { type: 'checkbox', onchange: () => (layer.enabled = shown.checked) });
  const opacity = element('input', { type: 'range', min: '0', max: '1', step: '0.05', title: 'Opacity' });
  opacity.oninput = () => (layer.opacity = opacity.valueAsNumber);
  const [name, count] = [element('span'), element('small')];
  let last = '';
  return {
    node: element('li', {}, element('label', {}, shown, name), count, opacity),
    refresh() {
      const state = [layer.name, layer.size, layer.enabled, layer.opacity].join();
      if (state === last) return;
      last = state;
      name.textContent = name.title = layer.name;
      count.textContent = layer.size.toLocaleString('en');
      shown.checked = layer.enabled;
      Object.assign(opacity, {
        value: layer.opacity,
        disabled: !layer.enabled,
        ariaLabel: `Opacity of ${layer.name}`,
      });
    },
  };
}

/** Lists the layers that have names, topmost first. Whatever changes one also draws a frame, which updates the list. */
export function followLayers(wwd: WorldWindow, section: HTMLElement): void {
  const list = element('ul');
  const rows = new WeakMap<RenderableLayer, Row>();
  const refresh = (): void => {
    const named = [...wwd.layers].filter(({ name }) => name).reverse();
    const nodes = named.map((layer) => {
      const row = rows.get(layer) ?? rowFor(layer);
      rows.set(layer, row);
      row.refresh();
      return row.node;
    });
    // Rows stay in place when they can, so that a slider keeps its drag and its focus.
    if (nodes.length !== list.children.length || nodes.some((node, i) => node !== list.children[i]))
      list.replaceChildren(...nodes);
  };
  section.replaceChildren(
    element('h2', {}, 'Layers', element('span', { ariaHidden: 'true' }, 'Opacity')),
    list,
  );
  wwd.on('frame', refresh);
  refresh();
}
