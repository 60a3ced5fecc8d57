/** The edges of vertex lists: points along them, and the one nearest a pointer. */
import { fromCartesian, toCartesian, type Position, type ScreenPoint } from '@westerly/core';
import { clamp, createEdge, lerp, mix, norm, positionOnEdge, type SceneView } from '@westerly/core/internal';
import type { Place, VertexList } from '../definition.js';
import { gap, pointOf, resolve } from '../locate.js';

export type Line = Omit<VertexList<never>, 'splice'>;

/** A point of a line, and how far it is from the pointer. */
export interface Nearest {
  /** The vertex, or the one that the edge starts from. */
  readonly index: number;
  /** As the line would hold it. */
  readonly position: Position;
  /** Where it is drawn. */
  readonly drawn: Position;
  /** CSS pixels. */
  readonly miss: number;
}

/** An edge is taken to stray from its chord on the canvas by at most this share of the chord. */
const LARGEST_BOW = 0.5;
const SAMPLES = 8;
const REFINEMENTS = 24;
const OUT_OF_SIGHT = 1e12;

export const placeOn = (line: Line, position: Position, index: number): Place =>
  line.place?.(position, index) ?? { position };

export const edgeCount = ({ positions, closed }: Line): number =>
  positions.length < 2 ? 0 : positions.length - (closed && positions.length > 2 ? 0 : 1);

/** The position a fraction of the way from one to another. A fraction over 1 runs on past the end. */
export function edgeBetween(line: Line, from: Position, to: Position): (fraction: number) => Position {
  const { pathType = 'greatCircle' } = line;
  if (pathType !== 'straight') {
    const edge = createEdge(from, to, pathType);
    return (fraction) => {
      const [longitude, latitude, ...altitude] = positionOnEdge(edge, from, to, fraction);
      return [longitude, clamp(latitude, -90, 90), ...altitude];
    };
  }
  const [start, end] = [toCartesian(from), toCartesian(to)];
  const isAbsolute = placeOn(line, from, 0).altitudeMode === 'absolute';
  return (fraction) => {
    const [longitude, latitude, altitude] = fromCartesian(mix(start, end, fraction));
    if (from[2] === undefined && to[2] === undefined) return [longitude, latitude];
    return [longitude, latitude, isAbsolute ? altitude : lerp(from[2] ?? 0, to[2] ?? 0, fraction)];
  };
}

export function edgeOf(line: Line, index: number): (fraction: number) => Position {
  return edgeBetween(line, line.positions[index], line.positions[(index + 1) % line.positions.length]);
}

/** A line as one view shows it. */
export class LineOnScreen {
  readonly #view: SceneView;
  readonly #line: Line;
  /** x and y for each vertex; NaN behind the eye. */
  readonly #points: Float64Array;

  constructor(view: SceneView, line: Line) {
    this.#view = view;
    this.#line = line;
    this.#points = new Float64Array(2 * line.positions.length);
    line.positions.forEach((_, index) => {
      const point = view.project(view.toPoint(this.#drawnVertex(index)));
      this.#points[2 * index] = point?.x ?? NaN;
      this.#points[2 * index + 1] = point?.y ?? NaN;
    });
  }

  get line(): Line {
    return this.#line;
  }

  /** It may be beyond the horizon. */
  vertex(index: number): ScreenPoint {
    const at = (2 * index) % this.#points.length;
    return { x: this.#points[at], y: this.#points[at + 1] };
  }

  nearestVertex({ x, y }: ScreenPoint, reach: number): Nearest | undefined {
    const points = this.#points;
    let best: Nearest | undefined;
    for (let index = 0; 2 * index < points.length; index++) {
      const miss = norm(points[2 * index] - x, points[2 * index + 1] - y);
      if (!(miss < (best?.miss ?? reach))) continue;
      const drawn = this.#drawnVertex(index);
      if (pointOf(this.#view, drawn)) best = { index, position: this.#line.positions[index], drawn, miss };
    }
    return best;
  }

  nearestOnEdge(point: ScreenPoint, reach: number): Nearest | undefined {
    const candidates: { index: number; least: number }[] = [];
    const points = this.#points;
    for (let index = 0, count = edgeCount(this.#line); index < count; index++) {
      const next = (2 * index + 2) % points.length;
      const x = point.x - points[2 * index];
      const y = point.y - points[2 * index + 1];
      const dx = points[next] - points[2 * index];
      const dy = points[next + 1] - points[2 * index + 1];
      const along = clamp((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1);
      // NaN, for an edge that passes behind the eye, becomes 0: it has to be followed to know.
      const least = norm(x - along * dx, y - along * dy) - LARGEST_BOW * norm(dx, dy) || 0;
      if (least < reach) candidates.push({ index, least });
    }
    let best: Nearest | undefined;
    for (const { index, least } of candidates.sort((a, b) => a.least - b.least)) {
      if (least >= (best?.miss ?? reach)) break;
      const found = this.#follow(index, point);
      if (found.miss < (best?.miss ?? reach) && pointOf(this.#view, found.drawn)) best = found;
    }
    return best;
  }

  #drawnVertex(index: number): Position {
    return resolve(this.#view, placeOn(this.#line, this.#line.positions[index], index));
  }

  /** Searches along the true edge, halving the step about the best point so far. */
  #follow(index: number, point: ScreenPoint): Nearest {
    const [view, edge] = [this.#view, edgeOf(this.#line, index)];
    const tryAt = (fraction: number): Nearest & { fraction: number } => {
      const position = edge(fraction);
      const drawn = resolve(view, placeOn(this.#line, position, index + 1));
      const scenePoint = view.toPoint(drawn);
      const projected = view.project(scenePoint);
      // Behind the eye, the search is led towards the front.
      const miss = projected ? gap(projected, point) : OUT_OF_SIGHT - view.depthOf(scenePoint);
      return { index, position, drawn, miss, fraction };
    };
    let best = tryAt(0);
    const consider = (fraction: number): void => {
      const tried = tryAt(clamp(fraction, 0, 1));
      if (tried.miss < best.miss) best = tried;
    };
    for (let sample = 1; sample <= SAMPLES; sample++) consider(sample / SAMPLES);
    const pixels = gap(this.vertex(index), this.vertex(index + 1));
    for (let round = 1; round <= REFINEMENTS; round++) {
      const [{ fraction }, step] = [best, 2 ** -round / SAMPLES];
      if (step * pixels < 0.01) break;
      consider(fraction - step);
      consider(fraction + step);
    }
    return best;
  }
}
