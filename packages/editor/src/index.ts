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

export { DrawTool, type DrawEvent, type DrawToolEvents, type DrawToolOptions } from './draw/draw-tool.js';
export { MeasureTool, type MeasureToolEvents, type MeasureToolOptions } from './draw/measure-tool.js';
export type { Measurement, MeasurementKind } from './draw/measurement.js';
export * from './contour/index.js';
