import { FeatureLayer } from '@westerly/shapes';
import { AttributeTable, FileDrop, Legend } from '@westerly/widgets';
import { enableEditing } from '../editing/editing.ts';
import { Autosave } from '../files/autosave.ts';
import { exportControls } from '../files/exporter.ts';
import '../files/files.css';
import { layerRows } from '../files/layer-rows.ts';
import { Workspace } from '../files/workspace.ts';
import type { Scene } from '../scene.ts';
import { element } from '../shell/dom.ts';

export const scene: Scene = {
  title: 'Your own files',
  group: 'bring',
  order: 1,
  hint: 'Drop Shapefiles, GeoPackage, GeoParquet, GeoJSON, KML, GPX, CSV, OpenAir, GeoTIFF, NetCDF, zips or folders, several at once. Files never leave this browser.',
  touchHint:
    'Open Shapefiles, GeoPackage, GeoParquet, GeoJSON, KML, GPX, CSV, OpenAir, GeoTIFF, NetCDF or zips, several at once. Files never leave this browser.',
  credits: ['Coordinate systems: the EPSG Dataset, © IOGP. Geoid: EGM96, NGA and NASA.'],
  savesWindow: true,
  async show(wwd, page) {
    const autosave = new Autosave();
    const workspace = new Workspace(wwd, changed);
    const list = element('ul', { className: 'files-layers', ariaLabel: 'Open files' });
    const panel = page.controls.appendChild(element('div', { className: 'files-panel' }));
    const editor = enableEditing(wwd, page, {
      layer: workspace.drawings,
      otherLayers: (layer) => workspace.has(layer),
    });
    editor.history.on('change', changed);
    new Legend(wwd, page.panel);

    const table = new AttributeTable(wwd, workspace.drawings, { ...page.panel, editor, collapsed: true });
    editor.on('select', ({ selection: [shape] }) => {
      table.layer = workspace.layers.find((layer) => layer.has(shape)) ?? table.layer;
    });

    function changed(): void {
      if (page.signal.aborted) return;
      if (!workspace.has(table.layer)) table.layer = workspace.layers[0];
      list.replaceChildren(...layerRows(workspace, table, changed));
      autosave.changed();
    }

    await wwd.goTo({ center: [10, 30], range: 1.6e7 });
    await autosave.start(workspace, page.signal);
    list.replaceChildren(...layerRows(workspace, table, changed));
    table.layer = workspace.layers[0];

    const files = new FileDrop(wwd, {
      container: panel,
      dropTarget: document.body,
      layer: (name) => workspace.place(new FeatureLayer({ name })),
      timeSlider: page.panel,
      strings: { choose: 'Open files, or drop them here' },
      async intercept({ files: [file], signal }) {
        if (!(await file?.slice(0, 200).text())?.includes('"westerly-scene"')) return undefined;
        const { layers, warnings } = await workspace.addScene(file, { signal, fetchLinks: false });
        return { outcome: layers.length === 1 ? '1 layer' : `${layers.length} layers`, warnings };
      },
    });
    files.on('open', ({ layers }) => {
      workspace.add(layers);
      table.layer = layers[0] ?? table.layer;
    });
    panel.append(list, ...exportControls(workspace), autosave.node);
  },
};
