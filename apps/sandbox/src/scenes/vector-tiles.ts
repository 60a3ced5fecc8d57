import tilesUrl from '@tiles/united-states.pmtiles?url';
import { RenderableLayer, type WorldWindow } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { VectorFeature, VectorTileLayer } from '@westerly/sources';
import { Legend } from '@westerly/widgets';
import { COUNTY_CREDIT } from '../data/united-states-shapes.ts';
import type { Page, Scene } from '../scene.ts';
import { element } from '../shell/dom.ts';

const DARK_TEXT = { color: '#1c2733', outlineColor: '#ffffffd9', font: '600 12px system-ui, sans-serif' };
/** Metres from which a tile of level 0 would still show. */
const FARTHEST_RANGE = 1e8;
const COLORS = ['#2f7ed8', '#e4572e', '#2a9d5c', '#8e5bd0', '#d19a00', '#0e9aa7', '#d1478c'];

function unitedStates(): VectorTileLayer {
  const interiorColor = { by: 'unemployment (%)', ramp: 'yellowOrangeRed', range: [0, 20] } as const;
  return new VectorTileLayer({
    name: 'United States',
    url: tilesUrl,
    labelStyle: DARK_TEXT,
    sourceLayers: {
      counties: { style: { interiorColor, outlineColor: '#5a2a1455' }, label: 'name' },
      borders: { style: { outlineColor: '#4a2412', outlineWidth: 1.5 } },
      airports: { style: { interiorColor: '#0b2a6b', size: 9 }, label: 'code' },
    },
  });
}

/** A layer for tiles that nothing is known of, with a colour for each source layer. */
function anyTiles(url: string | File): VectorTileLayer {
  const colors = new Map<string, string>();
  return new VectorTileLayer({
    name: typeof url === 'string' ? 'Your tiles' : url.name,
    url,
    label: 'name',
    labelStyle: DARK_TEXT,
    style: ({ sourceLayer, geometryType }) => {
      const color = colors.get(sourceLayer) ?? COLORS[colors.size % COLORS.length];
      colors.set(sourceLayer, color);
      if (geometryType === 'point') return { interiorColor: color, size: 8 };
      return {
        interiorColor: color,
        interiorOpacity: 0.35,
        outlineColor: geometryType === 'line' ? color : '#1c273399',
      };
    },
  });
}

function addressForm(open: (url: string | File) => void): HTMLElement[] {
  const address = element('input', {
    type: 'text',
    required: true,
    ariaLabel: 'Address of tiles',
    placeholder: 'Address of tiles',
  });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    open(address.value.trim());
  };
  const file = element('input', { type: 'file', accept: '.pmtiles', hidden: true });
  file.onchange = () => {
    if (file.files?.[0]) open(file.files[0]);
    file.value = '';
  };
  return [
    element('form', { className: 'address', onsubmit }, address, element('button', {}, 'Open')),
    element('button', { onclick: () => file.click() }, 'Open a PMTiles file…'),
    file,
  ];
}

/** A button that takes the feature last clicked out of its tiles as a shape to edit, and then puts it back. */
function editButton(wwd: WorldWindow, page: Page): HTMLButtonElement & { putBack(): void } {
  const edits = wwd.layers.add(new RenderableLayer({ name: 'Edited feature' }));
  const button = element('button', { disabled: true }, 'Edit the clicked feature');
  let clicked: { feature: VectorFeature; tiles: VectorTileLayer } | undefined;
  let undo: (() => void) | undefined;
  const putBack = (): void => {
    undo?.();
    undo = clicked = undefined;
    Object.assign(button, { disabled: true, textContent: 'Edit the clicked feature' });
  };
  const takeOut = async ({ feature, tiles }: NonNullable<typeof clicked>): Promise<void> => {
    const { id = '', sourceLayer } = feature;
    button.disabled = true;
    const shapes = await feature.toShapes({ signal: page.signal });
    if (!wwd.layers.has(tiles)) return;
    edits.addAll(shapes);
    tiles.hide(id, sourceLayer);
    const editor = new ShapeEditor(wwd, shapes[0], { armed: true });
    undo = () => {
      editor.armed = false;
      edits.clear();
      tiles.show(id, sourceLayer);
    };
    Object.assign(button, { disabled: false, textContent: 'Put it back' });
  };
  wwd.on('click', ({ objects: [top] }) => {
    if (undo) return;
    const { object: feature, layer: tiles } = top ?? {};
    const canEdit = feature instanceof VectorFeature && feature.id !== undefined;
    clicked = canEdit ? { feature, tiles: tiles as VectorTileLayer } : undefined;
    button.disabled = !clicked;
  });
  button.onclick = () =>
    undo || !clicked ? putBack() : takeOut(clicked).catch((error: Error) => page.say(error.message));
  return Object.assign(button, { putBack });
}

export const scene: Scene = {
  title: 'Vector tiles',
  group: 'bring',
  order: 2,
  hint: 'Counties and airports, streamed from one PMTiles file. Zoom in, click a county and edit it, or open your own {z}/{x}/{y} template, TileJSON or PMTiles.',
  touchHint:
    'Counties and airports, streamed from one PMTiles file. Zoom in, tap a county and edit it, or open your own {z}/{x}/{y} template, TileJSON or PMTiles.',
  credits: [COUNTY_CREDIT, 'Airports: FAA, through vega-datasets.'],
  mapNames: false,
  async show(wwd, page) {
    await wwd.goTo({ center: [-108, 39.5], range: 1.5e6, tilt: 20 });
    let tiles = wwd.layers.add(unitedStates());
    const legend = new Legend(wwd, { ...page.panel, sources: [{ source: tiles, title: 'Unemployment, %' }] });
    const edit = editButton(wwd, page);

    const open = async (url: string | File): Promise<void> => {
      page.say('Opening…');
      const next = anyTiles(url);
      const { minZoom, sector } = await next.open();
      if (page.signal.aborted) return;
      page.say('');
      edit.putBack();
      legend.destroy();
      wwd.layers.add(next, [...wwd.layers].indexOf(tiles));
      wwd.layers.remove(tiles);
      tiles = next;
      // A template tells nothing of where its tiles are, and those that start at a deep level do not show from afar.
      if (sector[2] - sector[0] < 360) await wwd.goTo(next);
      await wwd.goTo({ range: Math.min(wwd.viewpoint.range, FARTHEST_RANGE / 2 ** minZoom) });
    };
    page.controls.append(
      edit,
      ...addressForm((url) => void open(url).catch((error: Error) => page.say(error.message))),
    );
  },
};
