import type { RenderableLayer, WorldWindow } from '@westerly/core';
import { LayerEditor } from '@westerly/editor';
import { EditToolbar, Inspector, ProfileChart } from '@westerly/widgets';
import type { Page } from '../scene.ts';
import { byId } from '../shell/dom.ts';
import { isPhone } from '../shell/screen.ts';
import { units, withUnits } from '../shell/units.ts';

export interface EditingOptions {
  /** Where new shapes go. */
  readonly layer: RenderableLayer;
  /** Which other layers' shapes can be edited. Default: none. */
  readonly otherLayers?: (layer: RenderableLayer) => boolean;
}

/** Gives a scene a layer's editor, with a toolbar on the globe and an inspector in the side bar. */
export function enableEditing(
  wwd: WorldWindow,
  page: Page,
  { layer, otherLayers }: EditingOptions,
): LayerEditor {
  const editor = new LayerEditor(wwd, layer, { otherLayers, unitsFormat: units });
  const profileChart = new ProfileChart(wwd, { ...page.panel, units });
  const toolbar = new EditToolbar(editor, { ...page.panel, units, profileChart });
  // Right under the globe, where its hints can be read while drawing.
  if (isPhone()) byId('sidebar').prepend(toolbar.element);
  withUnits(() => (profileChart.profile = toolbar.measureTool.result?.profile), page.signal);

  const inspector = new Inspector(editor, { container: page.controls });
  editor.on('select', () => {
    // It may be below the side bar's fold. On a phone, scrolling to it would take the toolbar away.
    const isChosenOnGlobe = wwd.canvas.matches(':focus');
    if (isChosenOnGlobe && !isPhone()) inspector.element.scrollIntoView({ block: 'nearest' });
  });
  return editor;
}
