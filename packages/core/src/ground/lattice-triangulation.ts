/** An edge that has no triangle on its other side. */
const BORDER = -1;

const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

/**
 * A Delaunay triangulation of a square, to which points are added one at a time. Points have small whole
 * coordinates, so every test is exact. Edge `3 * t + i` runs anticlockwise from corner `i` of triangle `t`.
 */
export class LatticeTriangulation {
  readonly xs: number[];
  readonly ys: number[];
  /** Three points for each triangle. */
  readonly corners = [0, 1, 2, 0, 2, 3];
  /** For each edge, the same edge in the neighbouring triangle. */
  readonly #twins = [BORDER, BORDER, 3, 2, BORDER, BORDER];
  readonly #onChange: (triangle: number) => void;

  /** The square runs from 0 to `side`. `onChange` is told of each triangle that is made or altered. */
  constructor(side: number, onChange: (triangle: number) => void) {
    this.xs = [0, side, side, 0];
    this.ys = [0, 0, side, side];
    this.#onChange = onChange;
  }

  get triangleCount(): number {
    return this.corners.length / 3;
  }

  /** Adds a point of the square that is not there yet. The search for its place starts at the triangle `near`. */
  add(x: number, y: number, near = this.triangleCount - 1): void {
    const triangle = this.#find(x, y, near);
    const point = this.xs.push(x) - 1;
    this.ys.push(y);

    // A fan round the point. A flat triangle in it is flipped away below, unless it would lie on the border.
    const rim = [0, 1, 2]
      .map((i) => 3 * triangle + i)
      .filter((edge) => this.#twins[edge] !== BORDER || this.#side(edge, x, y) > 0)
      .map((edge) => ({
        from: this.corners[edge],
        to: this.corners[nextEdge(edge)],
        twin: this.#twins[edge],
      }));
    const fan = rim.map(({ from, to, twin }, i) => {
      const made = i === 0 ? triangle : this.triangleCount;
      this.#set(made, from, to, point, twin, BORDER, BORDER);
      return made;
    });
    rim.forEach(({ to }, i) => {
      const next = (i + 1) % rim.length;
      if (rim[next].from === to) this.#link(3 * fan[i] + 1, 3 * fan[next] + 2);
    });
    for (const made of fan) this.#restore(made);
  }

  /** Positive to the left of an edge, which is the side of its triangle. */
  #side(edge: number, x: number, y: number): number {
    const { xs, ys } = this;
    const from = this.corners[edge];
    const to = this.corners[nextEdge(edge)];
    return (xs[to] - xs[from]) * (y - ys[from]) - (ys[to] - ys[from]) * (x - xs[from]);
  }

  /** Walks across any edge that has the point beyond it. */
  #find(x: number, y: number, start: number): number {
    let triangle = start;
    for (let i = 0; i < 3; i++) {
      if (this.#side(3 * triangle + i, x, y) >= 0) continue;
      triangle = Math.floor(this.#twins[3 * triangle + i] / 3);
      i = -1;
    }
    return triangle;
  }

  /** Flips the edge that faces a triangle's third corner, and those beyond it, until all are Delaunay again. */
  #restore(triangle: number): void {
    const { corners } = this;
    const twins = this.#twins;
    const edge = 3 * triangle;
    const twin = twins[edge];
    if (twin === BORDER) return;
    const from = corners[edge];
    const to = corners[edge + 1];
    const point = corners[edge + 2];
    const far = corners[previousEdge(twin)];
    if (!this.#circleHolds(to, from, far, point)) return;

    const other = Math.floor(twin / 3);
    const farToEnd = twins[previousEdge(twin)];
    const endToPoint = twins[edge + 1];
    this.#set(triangle, from, far, point, twins[nextEdge(twin)], BORDER, twins[edge + 2]);
    this.#set(other, far, to, point, farToEnd, endToPoint, edge + 1);
    this.#restore(triangle);
    this.#restore(other);
  }

  /** Whether a point is strictly inside the circle through three anticlockwise ones. */
  #circleHolds(a: number, b: number, c: number, point: number): boolean {
    const { xs, ys } = this;
    const ax = xs[a] - xs[point];
    const ay = ys[a] - ys[point];
    const bx = xs[b] - xs[point];
    const by = ys[b] - ys[point];
    const cx = xs[c] - xs[point];
    const cy = ys[c] - ys[point];
    return (
      (ax * ax + ay * ay) * (bx * cy - by * cx) +
        (bx * bx + by * by) * (cx * ay - cy * ax) +
        (cx * cx + cy * cy) * (ax * by - ay * bx) >
      0
    );
  }

  #set(triangle: number, a: number, b: number, c: number, ab: number, bc: number, ca: number): void {
    const edge = 3 * triangle;
    this.corners[edge] = a;
    this.corners[edge + 1] = b;
    this.corners[edge + 2] = c;
    this.#link(edge, ab);
    this.#link(edge + 1, bc);
    this.#link(edge + 2, ca);
    this.#onChange(triangle);
  }

  #link(edge: number, twin: number): void {
    this.#twins[edge] = twin;
    if (twin !== BORDER) this.#twins[twin] = edge;
  }
}
