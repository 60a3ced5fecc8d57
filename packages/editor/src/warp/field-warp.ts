import {
  applyOptions,
  checkArray,
  checkBoolean,
  checkNumber,
  checkPositive,
  norm,
  outOfRange,
  wrongType,
} from '@westerly/core/internal';
import type { PlanePoint } from '../contour/conformal-plane.js';
import { Displacements, Weigher } from './field.js';

export type PlaneEdge = readonly [start: PlanePoint, end: PlanePoint];

export interface FieldWarpOptions {
  /** The edges as they lie before the warp. Default none. */
  readonly from?: readonly PlaneEdge[];
  /** Default: the same as `from`. */
  readonly to?: readonly PlaneEdge[];
  /** A distance above 0, in the plane's unit. Near 0, points on an edge stay on it; more is smoother. Default 0.001. */
  readonly a?: number;
  /** From 0 to 8: how fast an edge loses its hold with distance. Default 2. */
  readonly b?: number;
  /** From 0 to 2: how much more a long edge counts. Default 0.5. */
  readonly p?: number;
  /** Edges that stay put, and pin what is near them. Default none. */
  readonly constantEdges?: readonly PlaneEdge[];
  /** Whether `constantEdges` count. Default true. */
  readonly useConstantEdges?: boolean;
  /** The points for `applyToGrid`, as x, y, x, y… Default none. */
  readonly grid?: ArrayLike<number>;
  /** Keeps the grid's weights until anything but `to` changes. Default true. */
  readonly caching?: boolean;
  /** Makes each new `to` a further step from the last. Default false. */
  readonly differential?: boolean;
}

/** One of a warp's parameters, as a settings panel would show it. */
export interface WarpParameter {
  readonly name: 'a' | 'b' | 'p';
  readonly label: string;
  readonly description: string;
  readonly default: number;
  /** `a` must be above its minimum. */
  readonly min: number;
  readonly max: number;
}

/** Squares of coordinates and of lengths must stay finite and above zero. */
const LARGEST_COORDINATE = 1e100;
const SHORTEST_EDGE = 1e-100;
/** At 8 bytes each. A larger table is not kept. */
const MOST_CACHED_WEIGHTS = 16_777_216;

const PARAMETERS: Readonly<Record<WarpParameter['name'], Omit<WarpParameter, 'name'>>> = {
  a: {
    label: 'Smoothness',
    description: 'A distance. Near 0, points on an edge stay on it; more gives a smoother, looser fit.',
    default: 0.001,
    min: 0,
    max: LARGEST_COORDINATE,
  },
  b: {
    label: 'Falloff',
    description: 'How fast an edge loses its hold with distance. At 0 it pulls alike everywhere.',
    default: 2,
    min: 0,
    max: 8,
  },
  p: {
    label: 'Length bias',
    description: 'How much more a long edge counts. At 0 all count alike; at 1, by their length.',
    default: 0.5,
    min: 0,
    max: 2,
  },
};

const checkCoordinate = (name: string, value: unknown): number =>
  checkNumber(name, value, -LARGEST_COORDINATE, LARGEST_COORDINATE);

function checkPoint(name: string, value: unknown): PlanePoint {
  const [x, y] = checkArray(name, value);
  return Object.freeze([checkCoordinate(`${name}[0]`, x), checkCoordinate(`${name}[1]`, y)] as const);
}

function checkEdges(name: string, value: unknown): readonly PlaneEdge[] {
  const edges = Array.from(checkArray(name, value), (edge, index): PlaneEdge => {
    const label = `${name}[${index}]`;
    if (checkArray(label, edge).length !== 2) throw wrongType(label, '[[x, y], [x, y]]', edge);
    const [start, end] = (edge as unknown[]).map((point, i) => checkPoint(`${label}[${i}]`, point));
    if (norm(end[0] - start[0], end[1] - start[1]) < SHORTEST_EDGE)
      throw outOfRange(label, 'an edge whose length is not zero', edge);
    return Object.freeze([start, end] as const);
  });
  return Object.freeze(edges);
}

const pack = (edges: readonly PlaneEdge[]): Float64Array => Float64Array.from(edges.flat(2));

/** One move of the edges, ready to apply. */
interface Stage {
  readonly weigher: Weigher;
  readonly displacements: Displacements;
}

/**
 * Bends a plane so that the edges `from` land on the edges `to`. Each point follows the edges near it.
 *
 * @example
 * const quarterTurn = new FieldWarp({ from: [[[0, 0], [1, 0]]], to: [[[0, 0], [0, 1]]] });
 * quarterTurn.apply([2, 0]); // [0, 2]
 */
export class FieldWarp {
  #from: readonly PlaneEdge[] = [];
  /** Every `to` of a differential warp, in order; otherwise only the last. */
  #targets: (readonly PlaneEdge[])[] = [];
  #constantEdges: readonly PlaneEdge[] = [];
  #useConstantEdges = true;
  #a = PARAMETERS.a.default;
  #b = PARAMETERS.b.default;
  #p = PARAMETERS.p.default;
  #grid = new Float64Array(0);
  #caching = true;
  #differential = false;
  #stages: Stage[] = [];
  #weights: Float64Array | undefined;
  /** The grid of a differential warp, after this many stages. */
  #progress: { readonly points: Float64Array; done: number } | undefined;

  constructor(options: FieldWarpOptions = {}) {
    applyOptions(this, options);
    this.#checkMatch(this.to);
  }

  /** Describes `a`, `b` and `p`. */
  static get parameters(): WarpParameter[] {
    return (['a', 'b', 'p'] as const).map((name) => ({ name, ...PARAMETERS[name] }));
  }

  /** The edges where they were. Setting it makes a differential warp start afresh. */
  get from(): readonly PlaneEdge[] {
    return this.#from;
  }
  set from(value: readonly PlaneEdge[]) {
    this.#from = checkEdges('from', value);
    this.#targets = this.#targets.slice(-1);
    this.#forget();
  }

  /** The same edges, in the same order, where they go. Setting it keeps the cached weights. */
  get to(): readonly PlaneEdge[] {
    return this.#targets.at(-1) ?? this.#from;
  }
  set to(value: readonly PlaneEdge[]) {
    const edges = checkEdges('to', value);
    // Edges of another number cannot be a step from the last, so they belong to a new `from`.
    if (this.#differential && edges.length === this.to.length) this.#targets.push(edges);
    else [this.#targets, this.#stages, this.#progress] = [[edges], [], undefined];
  }

  /** A distance above 0. Near 0, points on an edge stay on it; more is smoother. Default 0.001. */
  get a(): number {
    return this.#a;
  }
  set a(value: number) {
    this.#a = checkPositive('a', value, PARAMETERS.a.max);
    this.#forget();
  }

  /** From 0 to 8: how fast an edge loses its hold with distance. Default 2. */
  get b(): number {
    return this.#b;
  }
  set b(value: number) {
    this.#b = checkNumber('b', value, 0, PARAMETERS.b.max);
    this.#forget();
  }

  /** From 0 to 2: how much more a long edge counts. Default 0.5. */
  get p(): number {
    return this.#p;
  }
  set p(value: number) {
    this.#p = checkNumber('p', value, 0, PARAMETERS.p.max);
    this.#forget();
  }

  /** Edges that never move, and so pin what is near them. */
  get constantEdges(): readonly PlaneEdge[] {
    return this.#constantEdges;
  }
  set constantEdges(value: readonly PlaneEdge[]) {
    this.#constantEdges = checkEdges('constantEdges', value);
    this.#forget();
  }

  /** Default true. */
  get useConstantEdges(): boolean {
    return this.#useConstantEdges;
  }
  set useConstantEdges(value: boolean) {
    this.#useConstantEdges = checkBoolean('useConstantEdges', value);
    this.#forget();
  }

  /** The points that `applyToGrid` warps, as x, y, x, y… It is copied both ways. */
  get grid(): Float64Array {
    return this.#grid.slice();
  }
  set grid(value: ArrayLike<number>) {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw wrongType('grid', 'an array', value);
    if (value.length % 2 !== 0) throw outOfRange('grid.length', 'even', value.length);
    this.#grid = Float64Array.from(value, (number, i) => checkCoordinate(`grid[${i}]`, number));
    this.#forget();
  }

  /** Whether the grid's weights are kept, at 8 bytes for each point and edge. Default true. */
  get caching(): boolean {
    return this.#caching;
  }
  set caching(value: boolean) {
    this.#caching = checkBoolean('caching', value);
    this.#forget();
  }

  /** Whether the next `applyToGrid` will find its weights ready. */
  get hasCachedWeights(): boolean {
    return this.#weights !== undefined;
  }

  /** Makes each new `to` a further step from the last, as when pushing clay. Nothing is cached. Default false. */
  get differential(): boolean {
    return this.#differential;
  }
  set differential(value: boolean) {
    if (checkBoolean('differential', value) === this.#differential) return;
    this.#differential = value;
    this.#targets = this.#targets.slice(-1);
    this.#forget();
  }

  /** Where a point goes. */
  apply(point: PlanePoint): [x: number, y: number] {
    const points = Float64Array.from(checkPoint('point', point));
    for (const { displacements, weigher } of this.#prepare()) displacements.move(points, weigher);
    return [points[0], points[1]];
  }

  /** Where the points of `grid` go, in a new array of the same form. */
  applyToGrid(): Float64Array {
    const stages = this.#prepare();
    if (this.#differential) {
      const progress = (this.#progress ??= { points: this.grid, done: 0 });
      for (const stage of stages.slice(progress.done))
        stage.displacements.move(progress.points, stage.weigher);
      progress.done = stages.length;
      return progress.points.slice();
    }
    const points = this.grid;
    const size = ((this.#from.length + this.#pins.length) * points.length) / 2;
    for (const { displacements, weigher } of stages) {
      if (this.#caching && size <= MOST_CACHED_WEIGHTS) this.#weights ??= weigher.table(points);
      displacements.move(points, this.#weights ?? weigher);
    }
    return points;
  }

  get #pins(): readonly PlaneEdge[] {
    return this.#useConstantEdges ? this.#constantEdges : [];
  }

  #prepare(): readonly Stage[] {
    this.#checkMatch(this.to);
    const targets = this.#targets.length > 0 ? this.#targets : [this.#from];
    for (let i = this.#stages.length; i < targets.length; i++) {
      const from = pack([...(i > 0 ? targets[i - 1] : this.#from), ...this.#pins]);
      this.#stages.push({
        weigher: new Weigher(from, this),
        displacements: new Displacements(from, pack(targets[i])),
      });
    }
    return this.#stages;
  }

  #checkMatch({ length }: readonly PlaneEdge[]): void {
    if (length !== this.#from.length)
      throw outOfRange('to.length', `${this.#from.length}, to match the edges of from`, length);
  }

  #forget(): void {
    this.#stages = [];
    this.#weights = this.#progress = undefined;
  }
}
