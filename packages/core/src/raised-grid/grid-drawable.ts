import type { Context, Uniforms } from '../cesium/internals.js';
import type { SelfRendered } from '../cesium/submitter.js';
import { GridRenderer } from './grid-renderer.js';
import { addScaled, cross, magnitude, pointAt, subtract, type Vec3 } from '../geo/vector.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { alphaOf } from '../util/color.js';
import { boxAround, emptyBox, includeBox } from '../view/box.js';
import { NEAREST_DEPTH } from '../view/scene-view.js';
import type { ScreenPoint } from '../view/view.js';
import { Drawable, opacityOf } from '../draw/drawable.js';
import { Pass } from '../layers/pass.js';
import { readGrid, type GridColoring } from './grid-colors.js';
import type { GridLattice } from './grid-lattice.js';
import type { GridHeights } from './grid-layout.js';
import type { GridMesh, PlacedPatch } from './grid-mesh.js';
import { RELIEF_SIZE, type GridPatch } from './grid-patch.js';
import { GridRelief } from './grid-relief.js';
import { crossTriangle } from '../draw/triangles.js';
import type { DrawOptions } from '../layers/draw-options.js';

export interface GridDrawOptions extends Pick<DrawOptions, 'opacity' | 'owner'> {
  readonly heights: GridHeights;
  readonly coloring: GridColoring;
  readonly lit: boolean;
  /** Further fields for picks, beside `value` and `cell`. */
  readonly details?: object;
}

/** The share of a grid's range of values from which a lone peak's flank counts as the peak. */
const VISIBLE_RISE = 0.05;

/** A patch with its vertices where the values put them. */
interface LiftedPatch {
  readonly patch: GridPatch;
  readonly points: Float64Array;
}

/** A grid raised by its values. The patches are fixed, but the field that they show is live. */
export class GridDrawable extends Drawable implements SelfRendered {
  readonly kind = 'grid';
  readonly pass: Pass;
  readonly reach = 0;
  readonly lattice: GridLattice;
  readonly placed: readonly PlacedPatch[];
  /** The version of the field that the patches were lifted to. */
  readonly version: number;
  readonly options: GridDrawOptions;
  readonly opacity: number;

  constructor(entry: LayerEntry, { lattice, placed }: GridMesh, options: GridDrawOptions) {
    const box = emptyBox();
    for (const each of placed) includeBox(box, 0, each.box);
    super(entry, placed.length > 0 ? box : [0, 0, 0], options);
    this.lattice = lattice;
    this.placed = placed;
    this.version = lattice.field.version;
    this.options = options;
    this.opacity = opacityOf(options) * entry.layer.layer.opacity;
    this.pass = options.coloring.opaque && this.opacity === 1 ? Pass.opaqueMesh : Pass.translucentMesh;
    // Enough to win over ground at the same height, and more where both are rough.
    this.bias += options.heights.aboveGround ? 3 : 1;
  }

  createRenderer(context: Context, uniforms: Uniforms, onError: (error: unknown) => void): GridRenderer {
    return new GridRenderer(context, uniforms, onError);
  }

  pick(area: PickArea): Hit | undefined {
    const lifted = this.placed
      .filter(({ box }) => area.frustum.intersects(box))
      .map(({ patch }) => this.#lift(patch, area.view.space.exaggeration))
      .filter(({ points }) => area.frustum.intersects(boxAround(points)));
    const central = this.#pickAt(area, area.center, lifted);
    if (central || area.isPoint) return central;
    for (const { patch, points } of lifted.reverse()) {
      for (let vertex = 0; vertex < patch.vertexCount; vertex++) {
        const point = pointAt(points, vertex);
        const place = area.view.project(point);
        if (!place || area.distanceTo(place.x, place.y) > 0) continue;
        const hit = this.#hitOn(area, point, patch.places[4 * vertex], patch.places[4 * vertex + 1]);
        if (hit) return hit;
      }
    }
    // A rectangle may reach over the edge between two vertices.
    const { x, y, width, height } = area.rectangle;
    for (let corner = 0; corner < 4; corner++) {
      const hit = this.#pickAt(area, { x: x + (corner & 1) * width, y: y + (corner >> 1) * height }, lifted);
      if (hit) return hit;
    }
    return undefined;
  }

  #lift(patch: GridPatch, exaggeration: number): LiftedPatch {
    const { altitude, verticalScale } = this.options.heights;
    const points = patch.points.slice();
    for (let vertex = 0; vertex < patch.vertexCount; vertex++) {
      const height = exaggeration * (altitude + verticalScale * patch.relief[RELIEF_SIZE * vertex]);
      for (let at = 3 * vertex; at < 3 * vertex + 3; at++) points[at] += height * patch.ups[at];
    }
    return { patch, points };
  }

  #pickAt(area: PickArea, place: ScreenPoint, lifted: readonly LiftedPatch[]): Hit | undefined {
    const { view } = area;
    const ray = view.rayThrough(place);
    const beam = view.frustum({ ...place, width: 0, height: 0 }, 0.01);
    const crossings: { distance: number; on: LiftedPatch; corners: number[] }[] = [];
    for (const on of lifted) {
      const { patch, points } = on;
      const { width, height } = patch;
      for (let row = 0; row < height - 1; row++) {
        if (!beam.intersects(boxAround(points.subarray(3 * row * width, 3 * (row + 2) * width)))) continue;
        for (let corner = row * width; corner < (row + 1) * width - 1; corner++) {
          const [b, c] = [pointAt(points, corner + 1), pointAt(points, corner + width)];
          for (const a of [corner, corner + width + 1]) {
            const distance = crossTriangle(ray, pointAt(points, a), b, c);
            if (distance !== undefined && distance > NEAREST_DEPTH)
              crossings.push({ distance, on, corners: [a, corner + 1, corner + width] });
          }
        }
      }
    }
    for (const { distance, on, corners } of crossings.sort((a, b) => a.distance - b.distance)) {
      const point = addScaled(ray.origin, ray.direction, distance);
      const [longitude, latitude] = view.space.toPosition(point);
      const [column, row] = [this.lattice.columnOf(longitude), this.lattice.rowOf(latitude)];
      const hit = this.#hitOn(area, point, column, row);
      const peak = hit && this.#peakAt(on, corners, point);
      if (hit) return (peak && this.#hitOn(area, point, ...peak)) ?? hit;
    }
    return undefined;
  }

  /** From afar a lone peak is drawn wider than it is. A point on its flank stands for its summit. */
  #peakAt(
    { patch: { places, relief }, points }: LiftedPatch,
    corners: readonly number[],
    point: Vec3,
  ): [column: number, row: number] | undefined {
    const spokes = corners.map((corner) => subtract(pointAt(points, corner), point));
    const areas = corners.map((_, i) => magnitude(cross(spokes[(i + 1) % 3], spokes[(i + 2) % 3])));
    const rises = corners.map((corner, i) => Math.abs(relief[RELIEF_SIZE * corner + 3]) * areas[i]);
    const [min, max] = this.lattice.field.extremes.range ?? [0, 0];
    const rise = Math.max(...rises);
    if (!(rise > VISIBLE_RISE * (max - min) * (areas[0] + areas[1] + areas[2]))) return undefined;
    const corner = corners[rises.indexOf(rise)];
    const [column, row, across, down] = places.subarray(4 * corner, 4 * corner + 4);
    return new GridRelief(this.lattice).findExtreme(
      column,
      row,
      across,
      down,
      relief[RELIEF_SIZE * corner + 3] > 0,
    );
  }

  /** Undefined in a hole, where the colour is clear, and behind the ground. */
  #hitOn(area: PickArea, point: Vec3, column: number, row: number): Hit | undefined {
    const found = readGrid(this.lattice, this.options.coloring, column, row);
    if (!found || alphaOf(found.color) === 0 || area.view.isHidden(point, this.bias)) return undefined;
    const { value, cell } = found;
    return this.hitAt(area, point, { details: { ...this.options.details, value, cell } });
  }
}
