export { AnalyticSurface } from './analytic-surface.js';
export type { AnalyticSurfaceOptions, SurfaceValues } from './options.js';
export type { ColorRamp, RampName, RampScale, ValueRange } from '@westerly/core';
export type { ColorGradientOptions, GridPointAttributes } from './grid-points.js';
export type { GridUpdate, PointColors } from './samples.js';
export { createIsolines, type IsolineOptions } from './isolines.js';
export { AnalyticSurfaceLegend, type AnalyticSurfaceLegendOptions } from './legend.js';
export { GridPlayback, type GridPlaybackOptions } from './playback.js';

export type { WorkOptions } from './work.js';
export { heatMap, type HeatMapOptions } from './maps/heat-map.js';
export { createIsobands, type IsobandOptions } from './maps/isobands.js';
export { aspect, hillshade, slope, type HillshadeOptions, type ReliefOptions } from './maps/relief.js';
export {
  lineOfSight,
  lineOfSightAsync,
  type LineOfSight,
  type LineOfSightOptions,
} from './sight/line-of-sight.js';
export type { SightStretch } from './sight/sight-profile.js';
export {
  cumulativeViewshed,
  viewshed,
  visibilityFloor,
  type CumulativeViewshedOptions,
  type ViewshedOptions,
  type VisibilityFloorOptions,
} from './sight/viewshed.js';
export type { AirspaceCrossing } from './route/airspace-crossings.js';
export {
  clearance,
  type Clearance,
  type ClearanceOptions,
  type ClearancePoint,
  type ClearanceStretch,
} from './route/clearance.js';
export { cutAndFill, type CutAndFill, type CutAndFillOptions } from './earthworks/cut-and-fill.js';
export { SightLine, type SightLineOptions } from './live/sight-line.js';
export { ViewshedShape, type ViewshedShapeOptions } from './live/viewshed-shape.js';
