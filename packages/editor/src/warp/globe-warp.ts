import type { Position } from '@westerly/core';
import {
  applyOptions,
  checkArray,
  checkBoolean,
  checkPosition,
  checkPositions,
  outOfRange,
  separation,
  toCartesian,
  withAltitudeOf,
  wrongType,
} from '@westerly/core/internal';
import { centerOf } from '@westerly/shapes/internal';
import { edgeName, samePosition, type GlobeEdge, type KeyPair } from '../contour/graph.js';
import { PolygonShape } from '../contour/polygon-shape.js';
import { ConformalPlane } from '../contour/conformal-plane.js';
import { FieldWarp, type PlaneEdge } from './field-warp.js';

export interface GlobeWarpOptions {
  /** The edges as they lie before the warp. Default none. */
  readonly from?: PolygonShape | readonly GlobeEdge[];
  /** Default: the same as `from`. */
  readonly to?: PolygonShape | readonly GlobeEdge[];
  /** Metres, above 0. Near 0, points on an edge stay on it; more is smoother. Default 0.001. */
  readonly a?: number;
  /** From 0 to 8: how fast an edge loses its hold with distance. Default 2. */
  readonly b?: number;
  /** From 0 to 2: how much more a long edge counts. Default 0.5. */
  readonly p?: number;
  /** Edges that stay put, and pin what is near them. Default none. */
  readonly constantEdges?: PolygonShape | readonly GlobeEdge[];
  /** Whether `constantEdges` count. Default true. */
  readonly useConstantEdges?: boolean;
  /** The positions for `applyToGrid`. Default none. */
  readonly grid?: readonly Position[];
  /** Makes each new `to` a further step from the last. Default false. */
  readonly differential?: boolean;
}

interface Contour {
  readonly edges: readonly GlobeEdge[];
  /** For one that came from a `PolygonShape`. */
  readonly keys?: readonly KeyPair[];
}

/** Metres. The direction of a shorter edge is lost in rounding. */
const SHORTEST_EDGE = 1e-4;

function checkContour(name: string, value: PolygonShape | readonly GlobeEdge[]): Contour {
  const shape = value instanceof PolygonShape ? value : undefined;
  const keys = shape?.edges;
  const list = keys?.map((pair) => pair.map((key) => shape?.getNode(key))) ?? value;
  if (!Array.isArray(list)) throw wrongType(name, 'a PolygonShape or a list of edges', value);
  const edges = Array.from(checkArray(name, list), (edge, index) => {
    const label = keys ? `The edge of ${name} from node ${keys[index].join(' to ')}` : `${name}[${index}]`;
    const ends = checkPositions(label, edge);
    if (ends.length !== 2) throw wrongType(label, 'two positions', edge);
    const [start, end] = ends.map(([longitude, latitude]) => toCartesian([longitude, latitude]));
    if (separation(start, end) < SHORTEST_EDGE)
      throw outOfRange(label, 'an edge whose length is not zero', edge);
    return ends as GlobeEdge;
  });
  return { edges: Object.freeze(edges), keys };
}

/** The edges of `to`, in the order and direction of those of `from`. */
function matchContours(from: Contour, to: Contour): readonly GlobeEdge[] {
  if (to.edges.length !== from.edges.length)
    throw new RangeError(`to must match the ${from.edges.length} edges of from; got ${to.edges.length}`);
  const { keys } = to;
  if (!from.keys || !keys) return to.edges;
  const indices = new Map(keys.map((pair, index) => [edgeName(...pair), index]));
  return from.keys.map(([a, b]) => {
    const index = indices.get(edgeName(a, b));
    if (index === undefined)
      throw new RangeError(`to must match from; got no edge between nodes ${a} and ${b}`);
    const [start, end] = to.edges[index];
    return keys[index][0] === a ? [start, end] : [end, start];
  });
}

const planeAbout = (edges: readonly GlobeEdge[]): ConformalPlane =>
  new ConformalPlane(centerOf(edges.flat()) ?? [0, 0]);

const flatten = (edges: readonly GlobeEdge[], plane: ConformalPlane): PlaneEdge[] =>
  edges.map(([start, end]) => [plane.project(start), plane.project(end)]);

/**
 * A `FieldWarp` on the globe. Each contour lies in the conformal plane about its own centre, so the warp
 * holds at the poles, across 180° and over a long move. A `PolygonShape` is read when it is assigned.
 *
 * @example
 * const warp = new GlobeWarp({ from: [[[8, 46], [9, 46]]], to: [[[8, 46], [9, 46.2]]] });
 * warp.apply([8.5, 46.1]);
 */
export class GlobeWarp {
  readonly #field = new FieldWarp();
  #from: Contour = { edges: [] };
  /** Every `to` of a differential warp, in order; otherwise only the last. */
  #targets: Contour[] = [];
  #constantEdges: readonly GlobeEdge[] = [];
  #useConstantEdges = true;
  #grid: readonly Position[] = [];
  /** What the field has been given: the planes of `from` and of the last of `done` targets. */
  #laid: { readonly source: ConformalPlane; target: ConformalPlane; done: number } | undefined;

  constructor(options: GlobeWarpOptions = {}) {
    applyOptions(this, options);
    matchContours(this.#from, this.#targets.at(-1) ?? this.#from);
  }

  /** The edges where they were. */
  get from(): readonly GlobeEdge[] {
    return this.#from.edges;
  }
  set from(value: PolygonShape | readonly GlobeEdge[]) {
    const [before, now] = [this.#from.edges.flat(), (this.#from = checkContour('from', value)).edges.flat()];
    this.#targets = this.#targets.slice(-1);
    const same = before.length === now.length && before.every((at, i) => samePosition(at, now[i]));
    if (!same || this.differential) this.#laid = undefined;
    else if (this.#laid) this.#laid.done = 0;
  }

  /** Where they go. Two shapes are matched by their keys, and lists by their order. */
  get to(): readonly GlobeEdge[] {
    return (this.#targets.at(-1) ?? this.#from).edges;
  }
  set to(value: PolygonShape | readonly GlobeEdge[]) {
    const contour = checkContour('to', value);
    if (this.differential && contour.edges.length === this.to.length) {
      this.#targets.push(contour);
      return;
    }
    this.#targets = [contour];
    if (this.differential) this.#laid = undefined;
    else if (this.#laid) this.#laid.done = 0;
  }

  /** Metres. Near 0, points on an edge stay on it; more is smoother. Default 0.001. */
  get a(): number {
    return this.#field.a;
  }
  set a(value: number) {
    this.#field.a = value;
  }

  /** From 0 to 8: how fast an edge loses its hold with distance. Default 2. */
  get b(): number {
    return this.#field.b;
  }
  set b(value: number) {
    this.#field.b = value;
  }

  /** From 0 to 2: how much more a long edge counts. Default 0.5. */
  get p(): number {
    return this.#field.p;
  }
  set p(value: number) {
    this.#field.p = value;
  }

  /** Edges that never move, and so pin what is near them. */
  get constantEdges(): readonly GlobeEdge[] {
    return this.#constantEdges;
  }
  set constantEdges(value: PolygonShape | readonly GlobeEdge[]) {
    this.#constantEdges = checkContour('constantEdges', value).edges;
    this.#laid = undefined;
  }

  /** Default true. */
  get useConstantEdges(): boolean {
    return this.#useConstantEdges;
  }
  set useConstantEdges(value: boolean) {
    this.#useConstantEdges = checkBoolean('useConstantEdges', value);
    this.#laid = undefined;
  }

  /** The positions that `applyToGrid` warps, with cached weights. */
  get grid(): readonly Position[] {
    return this.#grid;
  }
  set grid(value: readonly Position[]) {
    this.#grid = checkPositions('grid', value);
    this.#laid = undefined;
  }

  /** Whether the next `applyToGrid` will find its weights ready. */
  get hasCachedWeights(): boolean {
    return this.#laid !== undefined && this.#field.hasCachedWeights;
  }

  /** Makes each new `to` a further step from the last. Default false. */
  get differential(): boolean {
    return this.#field.differential;
  }
  set differential(value: boolean) {
    if (value === this.differential) return;
    this.#field.differential = value;
    this.#targets = this.#targets.slice(-1);
    this.#laid = undefined;
  }

  /** Where a position goes. Its altitude stays. */
  apply(position: Position): Position {
    const { source, target } = this.#lay();
    const [x, y] = this.#field.apply(source.project(checkPosition('position', position)));
    return withAltitudeOf(target.unproject(x, y), position);
  }

  /** Where the positions of `grid` go. */
  applyToGrid(): Position[] {
    const { target } = this.#lay();
    const points = this.#field.applyToGrid();
    return this.#grid.map((from, i) =>
      withAltitudeOf(target.unproject(points[2 * i], points[2 * i + 1]), from),
    );
  }

  #lay(): { source: ConformalPlane; target: ConformalPlane } {
    const field = this.#field;
    // The two planes differ, so to the field a constant edge is one more that moves.
    const pins = this.#useConstantEdges ? this.#constantEdges : [];
    if (!this.#laid) {
      const { differential } = field;
      const source = planeAbout([...this.from, ...pins]);
      // Leaving differential mode drops the steps that were taken from the old edges.
      field.differential = false;
      field.to = field.from = flatten([...this.from, ...pins], source);
      field.differential = differential;
      field.grid = this.#grid.flatMap((position) => source.project(position));
      this.#laid = { source, target: source, done: 0 };
    }
    const laid = this.#laid;
    for (; laid.done < this.#targets.length; laid.done++) {
      const edges = [...matchContours(this.#from, this.#targets[laid.done]), ...pins];
      laid.target = planeAbout(edges);
      field.to = flatten(edges, laid.target);
    }
    return laid;
  }
}
