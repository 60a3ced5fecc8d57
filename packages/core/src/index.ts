export type { ElevationModel, ElevationRequest } from './geo/elevation.js';
export { fromCartesian, toCartesian } from './geo/ellipsoid.js';
export type { Extent } from './geo/extent.js';
export { azimuthBetween, destination, distanceBetween, interpolate } from './geo/geodesy.js';
export type { Geoid } from './geo/geoid.js';
export { Globe, type GlobeOptions } from './geo/globe.js';
export { Grid, type GridOptions } from './geo/grid.js';
export { formatMgrs, parseMgrs, type MgrsOptions } from './geo/mgrs.js';
export type { AltitudeMode, PathType, Position } from './geo/position.js';
export { boundingSector, sectorContains, sectorsIntersect, type Sector } from './geo/sector.js';
export {
  UnitsFormat,
  type AreaUnit,
  type LengthUnit,
  type UnitsFormatOptions,
  type UnitSystem,
} from './geo/units-format.js';
export { formatUtm, parseUtm } from './geo/utm.js';
export type { Ray, Vec3 } from './geo/vector.js';

export { ColorScale, type ColorScaleOptions } from './color/color-scale.js';
export type { ColorRamp, RampName } from './color/ramp.js';
export type { RampScale, ValueRange } from './color/ramp-table.js';

export { AreaMeasurer, type AreaMeasurerOptions } from './measure/area-measurer.js';
export { LengthMeasurer, type LengthMeasurerOptions } from './measure/length-measurer.js';
export type { ElevationProfile } from './measure/profile.js';

export type {
  ColorList,
  LabelLayout,
  LabelOptions,
  LabelStyle,
  LineOptions,
  MeshOptions,
  PointsOptions,
  PositionList,
} from './layers/draw-options.js';
export type { DrapeOn } from './cesium/ground/scene-ground.js';
export type { TerrainSource } from './cesium/scene-terrain.js';
export type { ImageryEntry, ImagerySource } from './cesium/scene-imagery.js';
export type { ImageryStream, TerrainStream } from './cesium/streams.js';
export type { DragSelectEvent, SelectEvent, WindowErrorEvent, WindowEvents } from './input/events.js';
export type { Progress } from './scene/progress.js';
export type { PickedObject } from './pick/hit.js';
export type { DrawContext, ViewMode } from './layers/draw-context.js';
export type { LayerChangeEvent } from './layers/layer-events.js';
export type { LayerList } from './layers/layer-list.js';
export { RenderableLayer, type RenderableLayerOptions } from './layers/layer.js';
export type { Framable, GoToOptions } from './scene/navigator.js';
export {
  RetainedRenderable,
  type OrderedRenderable,
  type PreRenderable,
  type Renderable,
} from './layers/renderable.js';
export { Watchable, type Invalidation } from './layers/watchable.js';
export type { OptionDefinition, OptionsOf, OptionTable, OptionValue, PropertiesOf } from './options/table.js';
export type { ScreenPoint, ScreenRectangle, View } from './view/view.js';
export type { Viewpoint } from './view/viewpoint.js';
export { WorldWindow, type WindowStats, type WorldWindowOptions } from './world-window.js';
