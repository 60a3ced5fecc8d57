/**
 * Few triangles that stay close to a square of heights: the sample that is farthest from the mesh is added
 * again and again, which is Garland and Heckbert's greedy insertion.
 */
import { LatticeTriangulation } from './lattice-triangulation.js';

export interface Relief {
  /** Cells along each side: a power of two. */
  readonly cells: number;
  /** `cells + 1` rows of as many heights, from the south-west. */
  readonly heights: ArrayLike<number>;
}

export interface ReliefMesh {
  /** The column and the row of each vertex. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** Three vertices for each triangle, anticlockwise. */
  readonly corners: readonly number[];
}

/** Each round adds the samples whose error is above this share of the last round's bar. It spares a heap. */
const ROUND_SHARE = 0.7;
const UNMEASURED = -1;

class Mesher {
  readonly mesh: LatticeTriangulation;
  readonly #relief: Relief;
  readonly #tolerance: number;
  /** For each triangle, its greatest error and the sample that has it. */
  readonly #errors = [UNMEASURED, UNMEASURED];
  readonly #worst = [0, 0];

  constructor(relief: Relief, tolerance: number) {
    this.#relief = relief;
    this.#tolerance = tolerance;
    this.mesh = new LatticeTriangulation(relief.cells, (triangle) => {
      this.#errors[triangle] = UNMEASURED;
      this.#worst[triangle] = 0;
    });
  }

  /** Coarse points first, which keeps the flips few. */
  addLattice(spacing: number): void {
    const { cells } = this.#relief;
    for (let step = cells / 2; step >= spacing; step /= 2)
      for (let y = 0; y <= cells; y += step)
        for (let x = 0; x <= cells; x += step)
          if (x % (2 * step) !== 0 || y % (2 * step) !== 0) this.mesh.add(x, y);
  }

  /** A side's vertices depend on its own heights alone, so the square beside it gets the same, and no crack. */
  addBorders(spacing: number): void {
    const { cells } = this.#relief;
    for (let start = 0; start < cells; start += spacing) {
      for (const border of [0, cells]) {
        this.#divide(start, border, 1, 0, spacing);
        this.#divide(border, start, 0, 1, spacing);
      }
    }
  }

  addInterior(): void {
    const { mesh } = this;
    const row = this.#relief.cells + 1;
    for (let bar = Infinity; ;) {
      let greatest = 0;
      for (let triangle = 0; triangle < mesh.triangleCount; triangle++) {
        if (this.#errors[triangle] === UNMEASURED) this.#measure(triangle);
        const error = this.#errors[triangle];
        greatest = Math.max(greatest, error);
        if (error >= bar && error > this.#tolerance)
          mesh.add(this.#worst[triangle] % row, Math.floor(this.#worst[triangle] / row), triangle);
      }
      if (greatest <= this.#tolerance) return;
      bar = ROUND_SHARE * Math.min(bar, greatest);
    }
  }

  #heightAt(x: number, y: number): number {
    return this.#relief.heights[y * (this.#relief.cells + 1) + x];
  }

  /** Douglas and Peucker's method, on `length` steps of `dx` and `dy` from a sample. */
  #divide(x: number, y: number, dx: number, dy: number, length: number): void {
    const first = this.#heightAt(x, y);
    const slope = (this.#heightAt(x + length * dx, y + length * dy) - first) / length;
    let greatest = this.#tolerance;
    let worst = 0;
    for (let step = 1; step < length; step++) {
      const error = Math.abs(this.#heightAt(x + step * dx, y + step * dy) - first - step * slope);
      if (error <= greatest) continue;
      greatest = error;
      worst = step;
    }
    if (worst === 0) return;
    this.mesh.add(x + worst * dx, y + worst * dy);
    this.#divide(x, y, dx, dy, worst);
    this.#divide(x + worst * dx, y + worst * dy, dx, dy, length - worst);
  }

  /** Looks at the samples in a triangle and on its edges, but not at those on the square's border. */
  #measure(triangle: number): void {
    const { xs, ys, corners } = this.mesh;
    const { cells, heights } = this.#relief;
    const a = corners[3 * triangle];
    const b = corners[3 * triangle + 1];
    const c = corners[3 * triangle + 2];
    const ax = xs[a];
    const ay = ys[a];
    const bx = xs[b] - ax;
    const by = ys[b] - ay;
    const cx = xs[c] - ax;
    const cy = ys[c] - ay;
    const area = bx * cy - by * cx;
    const base = this.#heightAt(ax, ay);
    const riseToB = (this.#heightAt(xs[b], ys[b]) - base) / area;
    const riseToC = (this.#heightAt(xs[c], ys[c]) - base) / area;

    const left = Math.max(ax + Math.min(0, bx, cx), 1);
    const right = Math.min(ax + Math.max(0, bx, cx), cells - 1);
    const top = Math.min(ay + Math.max(0, by, cy), cells - 1);
    let greatest = 0;
    for (let y = Math.max(ay + Math.min(0, by, cy), 1); y <= top; y++) {
      for (let x = left; x <= right; x++) {
        // Barycentric weights, times the area.
        const towardB = (x - ax) * cy - (y - ay) * cx;
        const towardC = bx * (y - ay) - by * (x - ax);
        if (towardB < 0 || towardC < 0 || towardB + towardC > area) continue;
        // A corner's own error is only rounding, and it must not be added twice.
        if (towardB === area || towardC === area) continue;
        const sample = y * (cells + 1) + x;
        const error = Math.abs(base + towardB * riseToB + towardC * riseToC - heights[sample]);
        if (error <= greatest) continue;
        greatest = error;
        this.#worst[triangle] = sample;
      }
    }
    this.#errors[triangle] = greatest;
  }
}

/**
 * No sample is farther than `tolerance` above or below the mesh. However flat the ground, there is a vertex
 * every `spacing` cells, which is a power of two. The heights must be finite.
 */
export function meshRelief(relief: Relief, tolerance: number, spacing: number): ReliefMesh {
  const mesher = new Mesher(relief, tolerance);
  mesher.addLattice(spacing);
  mesher.addBorders(spacing);
  mesher.addInterior();
  return mesher.mesh;
}
