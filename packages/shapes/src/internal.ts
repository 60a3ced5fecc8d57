/** Shared by Westerly's own packages, which are released together. Not part of the public API. */
export { volumesOf } from './airspace/airspace.js';
export { segmentsOf, type Segment } from './airspace/crossing/segments.js';
export { showsOutline } from './attributes.js';
export { checkBoundaries } from './boundaries.js';
export { groundRange } from './ground-range.js';
export { SHAPE_KINDS, type ShapeKind, type ShapeOfKind } from './kinds.js';
export { checkImageSource } from './image-source.js';
export { centerOf, moveBy } from './movable.js';
export { carried, positionOptionsOf, positionsIn, type PositionOption } from './position-options.js';
export { kindsOf } from './shape.js';
export type { ImagePlacement } from './surface/raster/image-placement.js';
export { ImagePoint } from './surface/raster/image-pyramid.js';
export { placementOf } from './surface/surface-image.js';
export { isFilled } from './surface/surface-shape.js';
export { TilePainter } from './surface/tiles/tile-painter.js';
export type { ShapeStyler } from './styling.js';
