import { METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import { RADIANS } from '../util/math.js';
import type { GridRegion } from './grid-field.js';
import type { GridLattice } from './grid-lattice.js';
import { mapShift, type GridLayout, type GridNode } from './grid-layout.js';
import type { GridRelief } from './grid-relief.js';

/** Numbers for each vertex of `GridPatch.relief`: value, slope east, slope south, prominence. */
export const RELIEF_SIZE = 4;

/** A small mesh that lies at altitude 0, or on the ground. Values lift its vertices only as it is drawn. */
export class GridPatch {
  /** Vertices in a row, and rows of them. */
  readonly width: number;
  readonly height: number;
  /** For each vertex: its column and row, then the columns and rows that it stands for. */
  readonly places: Float64Array;
  /** For each vertex: its scene point, and the unit vector up from that. */
  readonly points: Float64Array;
  readonly ups: Float32Array;
  /** For each vertex: the metres across a cell, east and south. */
  readonly spacings: Float32Array;
  readonly grounds: Float32Array;
  readonly relief: Float32Array;
  /** The version of the field that `relief` shows. */
  version = -1;
  /** Holds every sample that `lift` reads. */
  readonly #reach: GridRegion;

  constructor(
    lattice: GridLattice,
    layout: GridLayout,
    { level, left, top, right, bottom }: GridNode,
    groundHeight: ((longitude: number, latitude: number) => number) | undefined,
  ) {
    const { space } = layout.view;
    const [across, down] = [layout.across(level), layout.down(level)];
    const shift = mapShift(lattice, layout.view, left, right);
    this.width = Math.ceil((right - left) / across) + 1;
    this.height = Math.ceil((bottom - top) / down) + 1;
    const count = this.width * this.height;
    const places = (this.places = new Float64Array(4 * count));
    const ups = (this.ups = new Float32Array(3 * count));
    this.points = new Float64Array(3 * count);
    this.spacings = new Float32Array(2 * count);
    this.grounds = new Float32Array(count);
    this.relief = new Float32Array(RELIEF_SIZE * count);

    let coarsest = 1;
    for (let y = 0, vertex = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++, vertex++) {
        let column = Math.min(left + x * across, right);
        let row = Math.min(top + y * down, bottom);
        let coarser = 1;
        if (column === left || column === right || row === top || row === bottom) {
          const stitched = layout.stitch(column, row);
          [column, row] = stitched;
          coarser = 2 ** (stitched[2] - level);
          coarsest = Math.max(coarsest, coarser);
        }
        places[4 * vertex] = column;
        places[4 * vertex + 1] = row;
        places[4 * vertex + 2] = across * coarser;
        places[4 * vertex + 3] = down * coarser;

        const onGlobe = space.kind === 'globe';
        const longitude =
          lattice.longitudeOf(onGlobe && lattice.closed ? column % lattice.columns : column) + shift;
        const latitude = lattice.latitudeOf(row);
        if (groundHeight) this.grounds[vertex] = groundHeight(longitude, latitude);
        space.write(longitude, latitude, this.grounds[vertex], this.points, 3 * vertex);
        const cosine = onGlobe ? Math.cos(latitude * RADIANS) : 1;
        ups[3 * vertex] = onGlobe ? cosine * Math.cos(longitude * RADIANS) : 1;
        ups[3 * vertex + 1] = onGlobe ? cosine * Math.sin(longitude * RADIANS) : 0;
        ups[3 * vertex + 2] = onGlobe ? Math.sin(latitude * RADIANS) : 0;
        this.spacings[2 * vertex] = lattice.stepEast * METRES_PER_DEGREE * Math.max(cosine, 0.01);
        this.spacings[2 * vertex + 1] = lattice.stepSouth * METRES_PER_DEGREE;
      }
    }
    // A vertex may have been stitched up to two steps away, and looks up to two steps further.
    const [padX, padY] = [across, down].map((step) => 4 * Math.max(step * coarsest, 1));
    this.#reach = { left: left - padX, top: top - padY, right: right + padX, bottom: bottom + padY };
  }

  get vertexCount(): number {
    return this.width * this.height;
  }

  /** Whether the samples of a region could move any of its vertices. */
  dependsOn({ left, top, right, bottom }: GridRegion, { closed, columns }: GridLattice): boolean {
    const reach = this.#reach;
    const meets = (turn: number): boolean => left + turn <= reach.right && right + turn >= reach.left;
    return (
      top <= reach.bottom &&
      bottom >= reach.top &&
      (meets(0) || (closed && (meets(columns) || meets(-columns))))
    );
  }

  /** Reads the values again. `fallback` is for vertices deep in a hole, where nothing shows. */
  lift(source: GridRelief, fallback: number): void {
    const { places, relief, width, height } = this;
    for (let at = 0; at < places.length; at += 4) {
      const value = source.valueAt(places[at], places[at + 1], places[at + 2], places[at + 3]);
      relief[at] = Number.isNaN(value) ? fallback : value;
      relief[at + 3] = source.prominence;
    }
    const below = 4 * width;
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        const across = places[at + 2];
        const down = places[at + 3];
        // Near an edge, slopes come from the field, so that neighbouring patches are lit alike.
        const inner = x > 0 && y > 0 && x < width - 1 && y < height - 1;
        relief[at + 1] =
          inner && across >= 1 && places[at - 3] === places[at + 5]
            ? (relief[at + 4] - relief[at - 4]) / (places[at + 4] - places[at - 4])
            : source.slopeEast(places[at], places[at + 1], across > 1 ? across : 1);
        relief[at + 2] =
          inner && down >= 1 && places[at - below] === places[at + below]
            ? (relief[at + below] - relief[at - below]) / (places[at + below + 1] - places[at - below + 1])
            : source.slopeSouth(places[at], places[at + 1], down > 1 ? down : 1);
      }
    }
  }

  /** Writes six indices for each quad, taking columns and rows in either direction. Returns where they end. */
  writeIndices(
    target: Uint32Array,
    start: number,
    first: number,
    eastward: boolean,
    southward: boolean,
  ): number {
    const { width, height } = this;
    let at = start;
    for (let y = 0; y < height - 1; y++) {
      for (let x = 0; x < width - 1; x++, at += 6) {
        const corner = first + (southward ? y : height - 2 - y) * width + (eastward ? x : width - 2 - x);
        target[at] = corner;
        target[at + 1] = target[at + 4] = corner + 1;
        target[at + 2] = target[at + 3] = corner + width;
        target[at + 5] = corner + width + 1;
      }
    }
    return at;
  }
}
