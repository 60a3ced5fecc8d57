export type { ContourGraph, ContourNode, GlobeEdge, KeyPair } from './graph.js';
export { PolygonShapeEditor, type PolygonShapeEditorOptions } from './polygon-shape-editor.js';
export { PolygonShape, type PolygonShapeOptions, type TransformationOptions } from './polygon-shape.js';
export type {
  ContourEditorState,
  ContourMode,
  MenuAction,
  PolygonShapeEditorEvents,
  RegionMode,
} from './session.js';

export type { PlanePoint } from '../warp/conformal-plane.js';
export { FieldWarp, type FieldWarpOptions, type PlaneEdge, type WarpParameter } from '../warp/field-warp.js';
export { GlobeWarp, type GlobeWarpOptions } from '../warp/globe-warp.js';
export {
  ImageFitter,
  type FitPhase,
  type FitSettings,
  type ImageFitterEvents,
  type ImageFitterOptions,
} from '../warp/image-fitter.js';
export type { ImagePlacement } from '../warp/image-grid.js';
export { warpShape, type WarpShapeOptions } from '../warp/warp-shape.js';
