import { EQUATORIAL_RADIUS, METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import { groundHeight } from '../geo/globe.js';
import type { Sector } from '../geo/sector.js';
import { mix, nearestShare, separation } from '../geo/vector.js';
import { clamp, RADIANS } from '../util/math.js';
import type { Box, Frustum } from '../view/box.js';
import { extentBox } from '../view/extent-box.js';
import { NEAREST_DEPTH, type SceneView } from '../view/scene-view.js';
import type { GridLattice } from './grid-lattice.js';

/** Quads along the side of a patch. */
export const PATCH_SIDE = 16;
/** The most pixels across a quad that skips samples, and across one that only follows the curve between them. */
const SKIPPING_PIXELS = 10;
const SMOOTHING_PIXELS = 24;
/** Eight quads across a cell show the twist of its bilinear surface. */
const SMOOTHEST_LEVEL = -3;
/** Metres. Terrain is not followed in finer steps, and a single float cannot place the finest level's vertices. */
const FINEST_ON_TERRAIN = 10;
const FINEST_LEVEL = -16;
const MOST_PATCHES = 400;

/** How values become altitudes. */
export interface GridHeights {
  readonly altitude: number;
  readonly verticalScale: number;
  readonly aboveGround: boolean;
}

/** A square of the quadtree. Its bounds are columns and rows. */
export interface GridNode {
  /** Each level has quads twice as large as the one below. At 0 they are single cells. */
  readonly level: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly box: Box;
  /** Those in sight. Undefined for a node that is drawn. */
  readonly children: readonly GridNode[] | undefined;
}

/** The patches of a grid that one view needs, each with quads a few pixels across. */
export class GridLayout {
  /** From far to near, so that a translucent surface blends over itself. */
  readonly leaves: GridNode[] = [];
  readonly eyeColumn: number;
  readonly eyeRow: number;
  readonly view: SceneView;
  /** The altitudes within which the surface may move before its patches must be chosen again. */
  readonly altitudes: readonly [min: number, max: number];
  readonly #lattice: GridLattice;
  readonly #heights: GridHeights;
  readonly #frustum: Frustum;
  /** Columns and rows across a quad of level 0. Long, thin cells are divided so that quads are about square. */
  readonly #unit: readonly [across: number, down: number];
  readonly #root: GridNode | undefined;
  #coarseness = 1;

  constructor(
    lattice: GridLattice,
    heights: GridHeights,
    view: SceneView,
    altitudes: readonly [number, number],
  ) {
    this.#lattice = lattice;
    this.#heights = heights;
    this.view = view;
    this.altitudes = altitudes;
    this.#frustum = view.frustum(view.canvas, 2 * SMOOTHING_PIXELS);
    const [longitude, latitude] = view.eyePosition;
    this.eyeColumn = lattice.columnOf(longitude);
    this.eyeRow = lattice.rowOf(latitude);
    const aspect = (lattice.stepEast * this.#squeeze(lattice.sector)) / lattice.stepSouth;
    const doublings = clamp(Math.round(Math.log2(aspect)), -13, 13);
    this.#unit = [2 ** -Math.max(doublings, 0), 2 ** Math.min(doublings, 0)];
    const quads = Math.max(lattice.columns / this.#unit[0], lattice.rows / this.#unit[1]);
    do {
      this.leaves.length = 0;
      this.#root = this.#choose(Math.ceil(Math.log2(quads / PATCH_SIDE)), 0, 0);
      this.#coarseness *= 1.3;
    } while (this.leaves.length > MOST_PATCHES);
  }

  across(level: number): number {
    return this.#unit[0] * 2 ** level;
  }

  down(level: number): number {
    return this.#unit[1] * 2 ** level;
  }

  /**
   * Moves a vertex on a patch's edge onto a vertex of the coarsest patch that touches it. The result
   * depends on the place alone, so neighbours agree on it and leave no crack.
   */
  stitch(column: number, row: number): [column: number, row: number, level: number] {
    const { closed, columns, rows } = this.#lattice;
    let level = coarsestAt(this.#root, column, row);
    if (closed && (column === 0 || column === columns))
      level = Math.max(level, coarsestAt(this.#root, columns - column, row));
    const x = column === columns ? column : column - (column % this.across(level));
    const y = row === rows ? row : row - (row % this.down(level));
    return x === column && y === row ? [x, y, level] : this.stitch(x, y);
  }

  /** Equal for two nodes whose vertices are stitched alike. */
  keyOf({ level, left, top, right, bottom }: GridNode): string {
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const corners = [left, right].flatMap((column) => [
      this.stitch(column, top),
      this.stitch(column, bottom),
    ]);
    const sides = [this.stitch(x, top), this.stitch(x, bottom), this.stitch(left, y), this.stitch(right, y)];
    return `${level} ${left} ${top} ${corners.join()} ${sides.map((side) => side[2]).join()}`;
  }

  #choose(level: number, left: number, top: number): GridNode | undefined {
    const lattice = this.#lattice;
    if (left >= lattice.columns || top >= lattice.rows || this.leaves.length > MOST_PATCHES) return undefined;
    const [width, height] = [PATCH_SIDE * this.across(level), PATCH_SIDE * this.down(level)];
    const [right, bottom] = [Math.min(left + width, lattice.columns), Math.min(top + height, lattice.rows)];
    const shift = mapShift(lattice, this.view, left, right);
    const [west, east] = [lattice.longitudeOf(left) + shift, lattice.longitudeOf(right) + shift];
    const sector: Sector = [west, lattice.latitudeOf(bottom), east, lattice.latitudeOf(top)];
    const [minAltitude, maxAltitude] = this.altitudes;
    const box = extentBox({ sector, minAltitude, maxAltitude }, this.view.space);
    const overMapEdge = this.view.space.kind !== 'globe' && (west < -180 || east > 180);
    if (!overMapEdge && (!this.#frustum.intersects(box) || this.view.isBeyondHorizon(box, 0)))
      return undefined;

    const node = { level, left, top, right, bottom, box, children: undefined };
    if (!this.#isTooCoarse(node, sector)) {
      this.leaves.push(node);
      return node;
    }
    const eastFirst = Number(!this.isEyeEastOf(left + width / 2, left, right));
    const southFirst = Number(this.eyeRow < top + height / 2);
    const children = [0, 1, 2, 3].flatMap((i) => {
      const [x, y] = [(i & 1) ^ eastFirst, (i >> 1) ^ southFirst];
      return this.#choose(level - 1, left + (x * width) / 2, top + (y * height) / 2) ?? [];
    });
    return { ...node, children };
  }

  /** Whether the eye is east of a column, going the short way from the stretch between two others. */
  isEyeEastOf(column: number, left: number, right: number): boolean {
    const turn = 360 / this.#lattice.stepEast;
    return this.eyeColumn + turn * Math.round(((left + right) / 2 - this.eyeColumn) / turn) > column;
  }

  #isTooCoarse(node: GridNode, sector: Sector): boolean {
    const { level } = node;
    const { stepEast, stepSouth } = this.#lattice;
    const degrees = Math.max(
      this.across(level) * stepEast * this.#squeeze(sector),
      this.down(level) * stepSouth,
    );
    const metres = degrees * METRES_PER_DEGREE;
    const pixels = (metres * this.view.pixelsPerMetre(this.#distanceTo(node, sector))) / this.#coarseness;
    if (level > 0) return pixels > SKIPPING_PIXELS;
    if (level <= FINEST_LEVEL) return false;
    const [lowest, highest] = this.view.globe.elevation.range;
    if (this.#heights.aboveGround && lowest < highest && metres > FINEST_ON_TERRAIN)
      return pixels > SKIPPING_PIXELS;
    const sag = (pixels * metres) / (8 * EQUATORIAL_RADIUS);
    return sag > 0.25 || (level > SMOOTHEST_LEVEL && pixels > SMOOTHING_PIXELS);
  }

  /** Metres from the eye to about the nearest that a node's values put it. */
  #distanceTo({ left, top, right, bottom }: GridNode, [west, south, east, north]: Sector): number {
    const { view } = this;
    const lattice = this.#lattice;
    const { extremes, width, height } = lattice.field;
    const { altitude, verticalScale, aboveGround } = this.#heights;
    const [x0, x1] = [Math.floor(left), Math.ceil(right)].map((column) => Math.min(column, width - 1));
    const [y0, y1] = [Math.floor(top), Math.ceil(bottom)].map((row) => Math.min(row, height - 1));
    const found = extremes.search(x0, y0, x1, y1, Math.floor(Math.log2(Math.max(x1 - x0, y1 - y0, 4))) - 2);
    const [eyeLongitude] = view.eyePosition;
    const middle = (west + east) / 2;
    const longitude = clamp(eyeLongitude + 360 * Math.round((middle - eyeLongitude) / 360), west, east);
    const latitude = clamp(lattice.latitudeOf(this.eyeRow), south, north);
    const base = altitude + (aboveGround ? groundHeight(view.globe, longitude, latitude) : 0);
    const [low, high] = (found ? [extremes.least, extremes.greatest] : (extremes.range ?? [0, 0])).map(
      (value) => view.toPoint([longitude, latitude, base + verticalScale * value]),
    );
    const share = nearestShare(low, high, view.camera.eye);
    return Math.max(separation(view.camera.eye, mix(low, high, share)), NEAREST_DEPTH);
  }

  /** The length of a degree of longitude against one of latitude, where a sector is widest. */
  #squeeze([, south, , north]: Sector): number {
    return this.view.space.kind === 'globe' ? Math.cos(clamp(0, south, north) * RADIANS) : 1;
  }
}

/** Degrees that bring a stretch of columns onto a map, which does not wrap longitudes as the globe does. */
export function mapShift(lattice: GridLattice, { space }: SceneView, left: number, right: number): number {
  return space.kind === 'globe' ? 0 : -360 * Math.round(lattice.longitudeOf((left + right) / 2) / 360);
}

function coarsestAt(node: GridNode | undefined, column: number, row: number): number {
  if (!node || column < node.left || column > node.right || row < node.top || row > node.bottom)
    return FINEST_LEVEL;
  if (!node.children) return node.level;
  let level = FINEST_LEVEL;
  for (const child of node.children) level = Math.max(level, coarsestAt(child, column, row));
  return level;
}
