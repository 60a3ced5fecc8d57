export { ShapeAttributes, type ShapeAttributesOptions } from './attributes.js';
export type { Movable } from './movable.js';
export { Shape, type ShapeOptions } from './shape.js';

export { DirectedPath, type DirectedPathOptions } from './path/directed-path.js';
export { LabeledPath, type LabeledPathOptions } from './path/labeled-path.js';
export type { PathIntersection, PathTessellation } from './path/measure.js';
export { Path, type PathOptions, type PositionColors } from './path/path.js';

export type { ImageSource } from './marker/image-source.js';
export type { LabelLook } from './marker/label-look.js';
export { Placemark, type PlacemarkOptions } from './marker/placemark.js';
export { ScreenAnnotation, type ScreenAnnotationOptions } from './marker/screen-annotation.js';

export { AbstractSurfaceObject, type SurfaceObjectOptions } from './surface/surface-object.js';
export { SurfacePolygon, type Boundaries, type SurfacePolygonOptions } from './surface/surface-polygon.js';
export { SurfacePolyline, type SurfacePolylineOptions } from './surface/surface-polyline.js';
export { SurfaceShape, type SurfaceShapeOptions } from './surface/surface-shape.js';
export { SurfaceObjectTileBuilder } from './surface/tile-builder.js';
export type { SurfaceTileDrawContext } from './surface/tile-draw-context.js';

export * from './airspace/index.js';
export * from './surface/index.js';
