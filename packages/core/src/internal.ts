/** Shared by Westerly's own packages, which are released together. Not part of the public API. */
export { geographicTileSector } from './cesium/grid-terrain.js';
export {
  StreamedImageryProvider,
  type TileImages,
  type TileScheme,
} from './cesium/streamed/imagery-provider.js';
export { wmsAddresses, wmtsAddresses, type TileAddress } from './cesium/streamed/service-addresses.js';
export { connectTerrain, type TileHeights } from './cesium/streamed/terrain-provider.js';
export {
  CONNECT_IMAGERY,
  CONNECT_TERRAIN,
  type ConnectedTerrain,
  type ImageryStream,
  type StreamOutlet,
  type TerrainStream,
} from './cesium/streams.js';
export { lookUpColor } from './color/color-table.js';
export { hueColor, readRamp, type Palette } from './color/ramp.js';
export { checkRampScale, checkRange, COLOR_SCALE, fitRange, RampTable } from './color/ramp-table.js';
export { categoryColors } from './color/schemes.js';
export { formatTick, LegendAxis, roundTicks } from './color/ticks.js';
export { checkDashes, dashScale } from './draw/dashes.js';
export { familyOf } from './draw/fonts.js';
export { checkScreenPoint, type Placer } from './draw/label.js';
export { WIDEST_LINE, type StrokeOptions } from './draw/line.js';
export { crossTriangle } from './draw/triangles.js';
export { LARGEST_POINT, PointsDrawable } from './draw/points.js';
export { createCanvas, type Sprite } from './draw/sprite.js';
export { checkFont, directionsOf, measureText } from './draw/text.js';
export {
  createEdge,
  createUnwrappedEdge,
  positionOnEdge,
  survey,
  travel,
  type Edge,
  type Location,
} from './geo/edge.js';
export { currentModel, GridElevations, isBareEllipsoid, requestElevations } from './geo/elevation.js';
export {
  EQUATORIAL_RADIUS,
  FLATTENING,
  localAxes,
  meridianRadius,
  METRES_PER_DEGREE,
  normalRadius,
  toCartesian,
  writeCartesian,
} from './geo/ellipsoid.js';
export { unionOfExtents } from './geo/extent.js';
export { checkGlobe, groundHeight, heightOf } from './geo/globe.js';
export { finiteRange, gridSteps } from './geo/grid.js';
export { carryBetween, type Carry } from './geo/move.js';
export {
  areCoordinates,
  checkAltitudeMode,
  checkPathType,
  checkPosition,
  checkPositions,
  isPosition,
  LARGEST_ALTITUDE,
  longitudeNear,
  positionError,
  withAltitudeOf,
  wrapLongitude,
} from './geo/position.js';
export {
  checkSector,
  sectorCenter,
  sectorFromSpan,
  sectorWidth,
  unionOfSectors,
  WHOLE_GLOBE,
} from './geo/sector.js';
export { squareName } from './geo/mgrs.js';
export { BANDS, fromGrid, latitudesOfBand, POLAR, toGrid, zoneAt, type GridZone } from './geo/utm.js';
export { spanOf, type Span } from './geo/span.js';
export { metresIn } from './geo/units-format.js';
export {
  add,
  addScaled,
  checkRay,
  cross,
  dot,
  magnitude,
  mix,
  nearestShare,
  norm,
  normalize,
  scale,
  separation,
  subtract,
} from './geo/vector.js';
export { makeFocusable } from './input/focusable.js';
export { announceSettings, observersOf, toolLayers, type LayerObserver } from './layers/layer.js';
export { compareEntries } from './layers/placed.js';
export {
  beingStyled,
  setBeingStyled,
  stylers,
  type LayerStyler,
  type StyledWindow,
} from './layers/styler.js';
export {
  addWatcher,
  noteMove,
  OPTION_CHANGED,
  optionValuesOf,
  removeWatcher,
  WATCHED_PARTS,
  type Watcher,
} from './layers/watchable.js';
export { enclosesSouthPole, isBand, isometricLatitude, ringArea } from './measure/area.js';
export { coveredArea } from './measure/tangle.js';
export { pathSector, ringSector } from './measure/bounds.js';
export { flattenRing } from './measure/flat-ring.js';
export { interiorSpans } from './measure/interior.js';
export { pathLength, terrainLength, terrainLengthAsync } from './measure/length.js';
export { outlinePaths } from './measure/outline.js';
export { construct, getOptions, setOptions } from './options/apply.js';
export { declarationOf, declareOptions } from './options/declare.js';
export { makeSpreadable } from './options/spread.js';
export { ownAccessor, type BuiltInTable } from './options/table.js';
export type { Hit, PickedMember } from './pick/hit.js';
export { clipSegment, type PickArea } from './pick/pick-area.js';
export { SurfaceQuery, type SurfaceHit } from './pick/surface-query.js';
export type { PatternSheet } from './draw/mesh-pattern.js';
export { readGrid, UNASSIGNED_COLOR, type GridColoring } from './raised-grid/grid-colors.js';
export { GridDrawable } from './raised-grid/grid-drawable.js';
export { LEAF_SHIFT } from './raised-grid/grid-extremes.js';
export { GridField } from './raised-grid/grid-field.js';
export { GridLattice } from './raised-grid/grid-lattice.js';
export { GridMesh } from './raised-grid/grid-mesh.js';
export { cornersPresent, dataCover } from './raised-grid/grid-rim.js';
export type {
  Drape,
  DrapeFrame,
  Draping,
  SurfaceTileSource,
  TerrainTile,
  TileStats,
  TileTexture,
} from './scene/drape.js';
export { FrameContext } from './scene/frame-context.js';
export { READ_LINE, READ_PLACE, type MarkPlace } from './scene/movers.js';
export {
  CHANGED_SECTOR,
  PICK_SURFACE,
  SELF_FADING,
  WEIGHT,
  type SurfaceItem,
  type SurfaceRenderable,
} from './scene/surface-item.js';
export type { SurfaceLayer } from './scene/surface-layer.js';
export { SurfaceSelection } from './scene/surface-selection.js';
export type { SurfaceQueue } from './scene/surface-queue.js';
export { BoxTree } from './spatial/box-tree.js';
export { LiveIndex } from './spatial/live-index.js';
export { sortByPlace } from './spatial/place-order.js';
export {
  accessorOf,
  applyOptions,
  checkArray,
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInstance,
  checkInteger,
  checkKeys,
  checkLimit,
  checkNumber,
  checkObject,
  checkOptions,
  checkPositive,
  checkSignal,
  checkString,
  hasSetter,
  integerIn,
  numberIn,
  oneOf,
  outOfRange,
  quote,
  wrongType,
} from './util/check.js';
export {
  alphaOf,
  checkColor,
  fadeColor,
  formatColor,
  mixColors,
  packColor,
  parseColor,
  type PackedColor,
} from './util/color.js';
export { Emitter } from './util/emitter.js';
export { bisect, clamp, DEGREES, lerp, modulo, RADIANS } from './util/math.js';
export { Pacer } from './util/pacer.js';
export { Frustum, includeBox } from './view/box.js';
export { extentBox } from './view/extent-box.js';
export { footprintOf } from './view/footprint.js';
export { SceneView } from './view/scene-view.js';
export { globeSpace } from './view/space.js';
export { rectangleAround } from './view/screen-box.js';
export { viewpointOf } from './view/viewpoint.js';
export { modelOf } from './world-window.js';
