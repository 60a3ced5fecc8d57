import { enableEditing } from '../editing/editing.ts';
import { Autosave } from '../files/autosave.ts';
import { bundlesOf } from '../files/bundles.ts';
import { exportControls } from '../files/exporter.ts';
import '../files/files.css';
import { layerRows } from '../files/layer-rows.ts';
import { Notices } from '../files/notices.ts';
import { acceptDrops, Opener } from '../files/opener.ts';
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
    const [autosave, notices] = [new Autosave(), new Notices()];
    const list = element('ul', { className: 'files-layers', ariaLabel: 'Open files' });
    const workspace = new Workspace(wwd, changed);
    const panel = element('div', { className: 'files-panel' });
    page.controls.append(panel);
    const editor = enableEditing(wwd, page, {
      layer: workspace.drawings,
      otherLayers: (layer) => workspace.layers.includes(layer),
    });
    editor.history.on('change', changed);

    function changed(): void {
      if (page.signal.aborted) return;
      list.replaceChildren(...layerRows(workspace, changed));
      autosave.changed();
    }

    await wwd.goTo({ center: [10, 30], range: 1.6e7 });
    await autosave.start(workspace, page.signal);

    const opener = new Opener(workspace, notices, page.signal);
    const picker = element('input', { type: 'file', multiple: true, hidden: true });
    picker.onchange = () => {
      opener.open(bundlesOf([...(picker.files ?? [])]));
      picker.value = '';
    };
    acceptDrops(opener, notices, page.signal);
    const open = element(
      'button',
      { className: 'files-open', onclick: () => picker.click() },
      'Open files, or drop them here',
    );
    panel.append(
      picker,
      open,
      opener.node,
      list,
      exportControls(workspace, notices),
      notices.node,
      autosave.node,
    );
  },
};
