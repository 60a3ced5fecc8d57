export { ShapeAttributes, type ShapeAttributesOptions } from './attributes.js';
export type { Boundaries } from './boundaries.js';
export { checks, defineOptions } from './define-options.js';
export type { Movable } from './movable.js';
export { Shape, type ShapeOptions } from './shape.js';

export { DirectedPath, type DirectedPathOptions } from './path/directed-path.js';
export { LabeledPath, type LabeledPathOptions } from './path/labeled-path.js';
export type { PathIntersection, PathTessellation } from './path/measure.js';
export { Path, type PathOptions } from './path/path.js';
export type { PositionColors } from './path/position-colors.js';

export type { ImageSource } from './image-source.js';
export type { LabelLook } from './marker/label-look.js';
export { Placemark, type PlacemarkOptions } from './marker/placemark.js';
export { ScreenAnnotation, type ScreenAnnotationOptions } from './marker/screen-annotation.js';

export { AbstractSurfaceObject, type SurfaceObjectOptions } from './surface/surface-object.js';
export { SurfacePolygon, type SurfacePolygonOptions } from './surface/surface-polygon.js';
export { SurfacePolyline, type SurfacePolylineOptions } from './surface/surface-polyline.js';
export { SurfaceShape, type SurfaceShapeOptions } from './surface/surface-shape.js';
export { SurfaceObjectTileBuilder } from './surface/tile-builder.js';
export type { SurfaceTileDrawContext } from './surface/tile-draw-context.js';
export { SurfaceCircle, type SurfaceCircleOptions } from './surface/surface-circle.js';
export { SurfaceEllipse, type SurfaceEllipseOptions } from './surface/surface-ellipse.js';
export { SurfaceImage, type SurfaceImageMesh, type SurfaceImageOptions } from './surface/surface-image.js';
export { SurfaceMultiPolygon, type SurfaceMultiPolygonOptions } from './surface/surface-multi-polygon.js';
export { SurfaceQuad, type SurfaceQuadOptions } from './surface/surface-quad.js';
export { SurfaceSector, type SurfaceSectorOptions } from './surface/surface-sector.js';
export { SurfaceSquare, type SurfaceSquareOptions } from './surface/surface-square.js';
export { SurfaceText, type SurfaceTextOptions } from './surface/surface-text.js';

export { Airspace, type AirspaceOptions } from './airspace/airspace.js';
export { Box, type BoxOptions } from './airspace/box.js';
export { Cake, type CakeOptions } from './airspace/cake.js';
export { CappedCylinder, type CappedCylinderOptions } from './airspace/capped-cylinder.js';
export {
  CappedEllipticalCylinder,
  type CappedEllipticalCylinderOptions,
} from './airspace/capped-elliptical-cylinder.js';
export type { AirspacePassage } from './airspace/crossing/passages.js';
export { Curtain, type CurtainOptions } from './airspace/curtain.js';
export type { AirspaceFootprint } from './airspace/geometry/volume.js';
export { Orbit, type OrbitOptions, type OrbitType } from './airspace/orbit.js';
export {
  PartialCappedCylinder,
  type PartialCappedCylinderOptions,
} from './airspace/partial-capped-cylinder.js';
export { PolygonAirspace, type PolygonAirspaceOptions } from './airspace/polygon-airspace.js';
export { Polygon, type PolygonOptions } from './airspace/polygon.js';
export { Route, type RouteOptions } from './airspace/route.js';
export { SphereAirspace, type SphereAirspaceOptions } from './airspace/sphere-airspace.js';
export { TrackAirspace, type TrackAirspaceOptions } from './airspace/track-airspace.js';
export type { InteriorPattern, Pattern, PatternType } from './pattern.js';

export { difference, intersection, repair, split, union } from './operations/booleans.js';
export { buffer } from './operations/buffer.js';
export { conflicts } from './operations/conflicts.js';
export type { Geometry, OperationOptions } from './operations/figure.js';
export { contains, intersects, shortestDistance } from './operations/relations.js';
export { shapesIn, type ShapesInOptions } from './operations/shapes-in.js';
export { simplify } from './operations/simplify.js';

export { Cluster, type ClusterOptions } from './features/clusters/cluster.js';
export { FeatureLayer, type FeatureLayerOptions } from './features/feature-layer.js';
export type { LabelSource, PrioritySource } from './features/labels/labelling.js';
export type { FeatureLegend, LegendItem } from './features/rules/legend.js';
export type { ClassMethod, ColorRule, StyleRule } from './features/rules/rule.js';
export type { FeatureStyle, StyleTable, StyleValues } from './features/style.js';
export type { StyleWarning } from './features/warnings.js';
export { Graticule, type GraticuleOptions } from './graticule/graticule.js';
