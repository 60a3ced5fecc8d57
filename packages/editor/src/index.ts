export { ControlPointAttributes, type ControlPointAttributesOptions } from './control-point-attributes.js';
export type {
  ControlPointPurpose,
  Handle,
  HandleContext,
  HandleRole,
  Place,
  ShapeDefinition,
  ShapeState,
  Sketch,
  VertexList,
} from './definition.js';
export type { EditAction, EditEvent, EditValidator, ProposedEdit, ShapeEditorEvents } from './edit/events.js';
export type { ControlPoint } from './edit/handle-set.js';
export { EditHistory, type EditHistoryOptions, type EditStep } from './history.js';
export { isEditable, registerShapeKind } from './registry.js';
export { ShapeEditor, type ShapeEditorOptions } from './shape-editor.js';
export type { ToolOptions } from './tool-settings.js';

export {
  DrawTool,
  type DrawEvent,
  type DrawToolEvents,
  type DrawToolOptions,
  type DrawValidator,
} from './draw/draw-tool.js';
export { MeasureTool, type MeasureToolEvents, type MeasureToolOptions } from './draw/measure-tool.js';
export type { Measurement, MeasurementKind } from './draw/measurement.js';

export type {
  LayerAction,
  LayerEditEvent,
  LayerEditorEvents,
  LayerTool,
  LayerValidator,
  ProposedLayerEdit,
} from './layer/events.js';
export { LayerEditor, type LayerEditorOptions } from './layer/layer-editor.js';
export { refuseSelfCrossing } from './layer/self-crossing.js';

export type { ContourGraph, ContourNode, GlobeEdge, KeyPair } from './contour/graph.js';
export { PolygonShapeEditor, type PolygonShapeEditorOptions } from './contour/polygon-shape-editor.js';
export {
  PolygonShape,
  type PolygonShapeOptions,
  type TransformationOptions,
} from './contour/polygon-shape.js';
export type {
  ContourEditorState,
  ContourMode,
  MenuAction,
  PolygonShapeEditorEvents,
  RegionMode,
} from './contour/session.js';

export type { PlanePoint } from './contour/conformal-plane.js';
export { FieldWarp, type FieldWarpOptions, type PlaneEdge, type WarpParameter } from './warp/field-warp.js';
export { GlobeWarp, type GlobeWarpOptions } from './warp/globe-warp.js';
export {
  ImageFitter,
  type FitPhase,
  type FitSettings,
  type ImageFitterEvents,
  type ImageFitterOptions,
} from './warp/image-fitter.js';
export type { ImagePlacement } from './warp/image-grid.js';
export { warpShape, type WarpShapeOptions } from './warp/warp-shape.js';
