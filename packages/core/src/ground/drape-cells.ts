/** Divides the ground under 3D Tiles into cells of about one size on screen, as the globe does for its terrain. */
import { METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import type { Extent } from '../geo/extent.js';
import { sectorsIntersect, type Sector } from '../geo/sector.js';
import { pointAt, type Vec3 } from '../geo/vector.js';
import type { TerrainTile } from '../scene/drape.js';
import { clamp, RADIANS } from '../util/math.js';
import { boxAround } from '../view/box.js';
import { extentPoints } from '../view/extent-box.js';
import type { SceneView } from '../view/scene-view.js';
import { boxOfExtent, cornersOf, distanceToBox, radiusOf, type OrientedBox } from './oriented-box.js';

/** One 3D tile that is on screen. */
export interface DrapeTarget {
  readonly box: OrientedBox;
  readonly extent: Extent;
  /** The true altitudes of its triangles within the column round some scene points; undefined if it has none there. */
  altitudesWithin(outline: readonly Vec3[]): readonly [min: number, max: number] | undefined;
}

export interface DrapeCell extends TerrainTile {
  readonly altitude: number;
  /** Holds all of the tiles' surface in the cell. */
  readonly box: OrientedBox;
}

/** Degrees. The shader's latitudes are good to a tenth of a pixel in cells up to this size. */
const LARGEST_CELL = 45;
/** Metres. It is reached only when the eye touches the tiles. */
const SMALLEST_CELL = 0.25;
/** A cell is divided while it is longer on screen than this many CSS pixels, and than this share of the focal length. */
const CELL_PIXELS = 256;
const CELL_PER_FOCAL_LENGTH = 1 / 3;
/** A tile whose height is under this share of its distance counts as flat, which spares reading its triangles. */
const FLAT_ENOUGH = 0.25;
/** Metres. The column over a larger cell is too far from upright to search triangles with. */
const WIDEST_COLUMN = 200_000;

interface Heights {
  /** All the surface lies between these. */
  min: number;
  max: number;
  /** The surface's altitude that is nearest the eye's. */
  nearest: number;
}

/** Metres from west to east, and from south to north. */
function sizeOf([west, south, east, north]: Sector): [width: number, height: number] {
  const widest = Math.cos(clamp(0, south, north) * RADIANS);
  return [(east - west) * widest * METRES_PER_DEGREE, (north - south) * METRES_PER_DEGREE];
}

/** Quarters, or halves where quarters would be slivers, as they are near a pole. */
function divide(sector: Sector): Sector[] {
  const [west, south, east, north] = sector;
  const [width, height] = sizeOf(sector);
  const keepsWidth = width < height / 2 && east - west <= LARGEST_CELL;
  const longitudes = keepsWidth ? [west, east] : [west, (west + east) / 2, east];
  const latitudes = [south, (south + north) / 2, north];
  return longitudes
    .slice(1)
    .flatMap((right, i) =>
      [0, 1].map((row): Sector => [longitudes[i], latitudes[row], right, latitudes[row + 1]]),
    );
}

function heightsIn(sector: Sector, targets: readonly DrapeTarget[], view: SceneView): Heights | undefined {
  const eyeAltitude = view.eyePosition[2];
  const size = Math.max(...sizeOf(sector));
  const heights = { min: Infinity, max: -Infinity, nearest: Infinity };
  for (const target of targets) {
    const { minAltitude, maxAltitude } = target.extent;
    const tallness = (maxAltitude - minAltitude) * view.verticalExaggeration;
    const distance = view.camera.fixedDepth ?? distanceToBox(target.box, view.camera.eye);
    const isFlat = tallness < FLAT_ENOUGH * distance;
    const usesBox = isFlat || size > Math.min(8 * radiusOf(target.box), WIDEST_COLUMN);
    const range = usesBox
      ? [minAltitude, maxAltitude]
      : target.altitudesWithin(columnOver(sector, target, view));
    if (!range) continue;
    const [min, max] = range;
    const altitude = isFlat ? (min + max) / 2 : clamp(eyeAltitude, min, max);
    heights.min = Math.min(heights.min, min);
    heights.max = Math.max(heights.max, max);
    if (Math.abs(altitude - eyeAltitude) < Math.abs(heights.nearest - eyeAltitude))
      heights.nearest = altitude;
  }
  return heights.min <= heights.max ? heights : undefined;
}

function columnOver(sector: Sector, { extent }: DrapeTarget, view: SceneView): Vec3[] {
  const points = extentPoints({ ...extent, sector }, view.space, 2);
  return Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i));
}

function isInSight(box: OrientedBox, view: SceneView): boolean {
  const corners = cornersOf(box);
  if (view.isBeyondHorizon(boxAround(corners.flat()), 0)) return false;
  const local = corners.map((corner) => {
    const point = [0, 0, 0];
    view.toEyeSpace(corner, 0, point);
    return point;
  });
  const { focalLength, fixedDepth } = view.camera;
  const allBeyond = (axis: number, sign: number, pixels: number): boolean =>
    local.every((point) => sign * point[axis] * focalLength > (pixels / 2) * (fixedDepth ?? point[2]));
  return ![-1, 1].some((sign) => allBeyond(0, sign, view.width) || allBeyond(1, sign, view.height));
}

/** The cells that cover what a view shows of some tiles. They do not overlap. */
export function chooseCells(targets: readonly DrapeTarget[], view: SceneView): DrapeCell[] {
  const { eye, focalLength, fixedDepth } = view.camera;
  const mostPixels = Math.max(CELL_PIXELS, CELL_PER_FOCAL_LENGTH * focalLength);
  const cells: DrapeCell[] = [];

  const visit = (
    sector: Sector,
    parent: TerrainTile | undefined,
    candidates: readonly DrapeTarget[],
  ): void => {
    const within = candidates.filter(({ extent }) => sectorsIntersect(extent.sector, sector));
    if (within.length === 0) return;
    // The globe may have a tile on the same ground, at another height and so another scale.
    const tile = { key: `tiles ${sector.join()}`, sector, parent };
    if (sector[2] - sector[0] <= LARGEST_CELL) {
      const heights = heightsIn(sector, within, view);
      if (!heights) return;
      const box = boxOfExtent({ sector, minAltitude: heights.min, maxAltitude: heights.max }, view.space);
      if (!isInSight(box, view)) return;
      const altitude = heights.nearest;
      const level = boxOfExtent({ sector, minAltitude: altitude, maxAltitude: altitude }, view.space);
      const size = Math.max(...sizeOf(sector));
      const pixels = (size * focalLength) / (fixedDepth ?? distanceToBox(level, eye));
      if (pixels <= mostPixels || size < SMALLEST_CELL) return void cells.push({ ...tile, altitude, box });
    }
    for (const part of divide(sector)) visit(part, tile, within);
  };
  visit([-180, -90, 0, 90], undefined, targets);
  visit([0, -90, 180, 90], undefined, targets);
  return cells;
}
