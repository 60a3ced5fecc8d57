/** Shared by Westerly's own packages, which are released together. Not part of the public API. */
export * from './geo/edge.js';
export * from './geo/elevation.js';
export * from './geo/ellipsoid.js';
export * from './geo/globe.js';
export * from './geo/grid.js';
export * from './geo/move.js';
export * from './geo/position.js';
export * from './geo/sector.js';
export * from './geo/vector.js';
export * from './util/check.js';
export * from './util/color.js';
export * from './util/emitter.js';
export * from './util/math.js';
export * from './geo/extent.js';
export * from './measure/area.js';
export * from './measure/bounds.js';
export * from './measure/length.js';
export { outlinePaths } from './measure/outline.js';
export * from './measure/profile.js';
export { checkDashes, dashScale } from './draw/dashes.js';
export { GridDrawable } from './draw/grid.js';
export * from './draw/grid-colors.js';
export { LEAF_SHIFT } from './draw/grid-extremes.js';
export * from './draw/grid-field.js';
export * from './draw/grid-lattice.js';
export { GridMesh } from './draw/grid-mesh.js';
export { checkScreenPoint } from './draw/label.js';
export { WIDEST_LINE } from './draw/line.js';
export { crossTriangle } from './draw/mesh.js';
export { LARGEST_POINT } from './draw/points.js';
export { checkFont, createCanvas, measureText, type Sprite } from './draw/sprite.js';
export { clipSegment } from './pick/pick-area.js';
export type { SurfaceHit, SurfaceQuery } from './pick/surface-query.js';
export type * from './scene/drape.js';
export { compareEntries } from './scene/entry.js';
export { toolLayers } from './scene/layer.js';
export type { FrameContext } from './scene/frame-context.js';
export {
  CHANGED_SECTOR,
  PICK_SURFACE,
  spanOf,
  spansOverlap,
  type Span,
  type SurfaceItem,
  type SurfaceQueue,
  type SurfaceRenderable,
} from './scene/surface-queue.js';
export type { SceneView } from './view/scene-view.js';
export { modelOf } from './world-window.js';
