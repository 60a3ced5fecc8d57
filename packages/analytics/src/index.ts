export { AnalyticSurface } from './analytic-surface.js';
export type { AnalyticSurfaceOptions, SurfaceValues } from './options.js';
export type { ColorRamp, RampName, RampScale, ValueRange } from '@westerly/core';
export type { ColorGradientOptions, GridPointAttributes } from './grid-points.js';
export type { GridUpdate, PointColors } from './samples.js';
export { createIsolines, type IsolineOptions } from './isolines.js';
export { AnalyticSurfaceLegend, type AnalyticSurfaceLegendOptions } from './legend.js';
export { GridPlayback, type GridPlaybackOptions } from './playback.js';
