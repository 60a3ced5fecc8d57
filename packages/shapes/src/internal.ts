/** Shared by Westerly's own packages, which are released together. Not part of the public API. */
export { showsOutline } from './attributes.js';
export { groundRange } from './ground-range.js';
export { centerOf, moveBy } from './movable.js';
export { applyShapeOptions } from './shape.js';
export type { ImagePlacement } from './surface/raster/image-placement.js';
export { ImagePoint } from './surface/raster/image-pyramid.js';
export { placementOf } from './surface/surface-image.js';
export { TilePainter } from './surface/tiles/tile-painter.js';
