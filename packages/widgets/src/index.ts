export type { Control, ControlOptions } from './base/control.js';
export type { Dock } from './base/dock.js';

export { Compass, type CompassOptions } from './view/compass.js';
export {
  CoordinateReadout,
  type CoordinateNotation,
  type CoordinateReadoutOptions,
} from './view/coordinate-readout.js';
export { Panel, type PanelOptions } from './view/panel.js';
export { ScaleBar, type ScaleBarOptions } from './view/scale-bar.js';
export { ViewControls, type ViewControlsOptions } from './view/view-controls.js';

export type { ImageryChoice } from './layers/imagery-choice.js';
export { ImagerySwitcher, type ImagerySwitcherOptions } from './layers/imagery-switcher.js';
export { LayerSwitcher, type LayerSwitcherOptions } from './layers/layer-switcher.js';
export type { LegendSource } from './layers/legend-sources.js';
export { Legend, type LegendOptions, type TitledLegendSource } from './layers/legend.js';

export type { PopupAnchor } from './popup/anchor.js';
export type { PopupContent } from './popup/content.js';
export { Popup, type PopupOpening, type PopupOptions } from './popup/popup.js';

export { ProfileChart, type ProfileChartOptions } from './charts/profile-chart.js';
export { TimeSlider, type TimeSliderOptions } from './charts/time-slider.js';
export { EditToolbar, type EditToolbarOptions, type EditToolName } from './editing/edit-toolbar.js';
export { Inspector, type InspectorOptions } from './editing/inspector.js';
export {
  FileDrop,
  type FileDropEvents,
  type FileDropOptions,
  type FileDropReport,
} from './files/file-drop.js';
export type { OpenedFile } from './files/opening.js';
export { AttributeTable, type AttributeTableOptions } from './table/attribute-table.js';
export type { TableSort } from './table/rows.js';
