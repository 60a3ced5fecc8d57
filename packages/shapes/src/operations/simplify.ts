/** Douglas–Peucker, with vertices put back wherever a short cut would cross another or jump over one. */
import type { PathType, Position } from '@westerly/core';
import { checkNumber, isPosition, separation } from '@westerly/core/internal';
import type { Boundaries } from '../boundaries.js';
import { Shape } from '../shape.js';
import type { SurfaceMultiPolygon } from '../surface/surface-multi-polygon.js';
import type { SurfacePolygon } from '../surface/surface-polygon.js';
import { SurfacePolyline } from '../surface/surface-polyline.js';
import { ArcIndex } from './arc-index.js';
import {
  arcBetween,
  crossingOf,
  degreesBetween,
  isPole,
  LONGEST_ARC,
  spotAt,
  type Arc,
  type Spot,
} from './arc.js';
import { unite } from './booleans.js';
import { arcsThrough } from './edges.js';
import { curveTolerance, figuresOf, named, SAME_PLACE, type Figure, type Geometry } from './figure.js';
import { resultOf } from './result.js';

/** A place, however many rings and lines pass through it. */
interface Vertex extends Spot {
  readonly neighbours: Vertex[];
  kept: boolean;
}

/** An edge that stands for a run of vertices, from the first to the last. */
interface ShortCut {
  readonly run: readonly Vertex[];
  readonly arc: Arc;
  /** The index in the run of the vertex that strays farthest, and by how many metres. */
  readonly farthest: number;
  readonly stray: number;
}

function strayFrom(arc: Arc, spot: Spot): number {
  const along = arc.along(spot);
  if (along > 0 && along < 1) return Math.abs(arc.leftOf(spot));
  return Math.min(separation(spot.point, arc.start.point), separation(spot.point, arc.end.point));
}

/** Whether a spot is between a short cut and the run that it stands for, or on the short cut. */
function isJumped({ arc, run }: ShortCut, spot: Spot): boolean {
  if (strayFrom(arc, spot) < SAME_PLACE) return true;
  const [x, y] = [arc.along(spot), arc.leftOf(spot)];
  let inside = false;
  let [lastX, lastY] = [1, 0];
  for (const vertex of run) {
    const [nextX, nextY] = [arc.along(vertex), arc.leftOf(vertex)];
    if (lastX > x !== nextX > x && y < lastY + ((nextY - lastY) * (x - lastX)) / (nextX - lastX))
      inside = !inside;
    [lastX, lastY] = [nextX, nextY];
  }
  return inside;
}

class Simplifier {
  readonly #pathType: PathType;
  readonly #tolerance: number;
  readonly #vertices = new Map<string, Vertex>();

  constructor(pathType: PathType, tolerance: number) {
    this.#pathType = pathType;
    this.#tolerance = tolerance;
  }

  /** Returns the function that gives what is left of the positions, once `run` has been called. */
  add(positions: readonly Position[], closed: boolean): () => Position[] {
    const path = positions.map((position) => this.#vertexAt(position));
    path.forEach((vertex, i) => {
      const next = path[i + 1] ?? (closed ? path[0] : vertex);
      if (next === vertex || vertex.neighbours.includes(next)) return;
      vertex.neighbours.push(next);
      next.neighbours.push(vertex);
    });
    // Where a line ends or turns back.
    path.forEach(
      (vertex, i) =>
        (vertex.kept ||= path[i - 1] === path[i + 1] || (!closed && (i === 0 || i === path.length - 1))),
    );
    return () =>
      positions.filter((_, i) => path[i].kept && path[i] !== (closed ? path.at(i - 1) : path[i - 1]));
  }

  run(): void {
    let cuts = this.#runs().flatMap((run) => this.#shorten(run));
    for (let faulty = this.#faulty(cuts); faulty.size > 0; faulty = this.#faulty(cuts))
      cuts = cuts.flatMap((cut) => (faulty.has(cut) ? this.#divide(cut) : [cut]));
  }

  #vertexAt(position: Position): Vertex {
    const key = `${position[0]} ${position[1]}`;
    // Rings that are cut at 180° or closed along a pole need their vertices there.
    const kept = isPole(position) || Math.abs(position[0]) === 180;
    const vertex = this.#vertices.get(key) ?? { ...spotAt(position), neighbours: [], kept };
    this.#vertices.set(key, vertex);
    return vertex;
  }

  /** The stretches between junctions. A border that two shapes share is one run, and so stays shared. */
  #runs(): Vertex[][] {
    const vertices = [...this.#vertices.values()];
    for (const vertex of vertices) vertex.kept ||= vertex.neighbours.length !== 2;
    const runs: Vertex[][] = [];
    const walked = new Set<Vertex>();
    const walkFrom = (start: Vertex): void => {
      start.kept = true;
      for (const second of start.neighbours) {
        if (walked.has(second)) continue;
        const run = [start, second];
        for (let last = second; !last.kept; last = run[run.length - 1]) {
          walked.add(last);
          run.push(last.neighbours[last.neighbours[0] === run[run.length - 2] ? 1 : 0]);
        }
        runs.push(run);
      }
      walked.add(start);
    };
    vertices.filter((vertex) => vertex.kept).forEach(walkFrom);
    for (const vertex of vertices) if (!walked.has(vertex)) walkFrom(vertex);
    return runs;
  }

  #shortCut(run: readonly Vertex[]): ShortCut {
    const [start, end] = [run[0], run[run.length - 1]];
    const arc = arcBetween(start, end, this.#pathType);
    if (run.length === 2) return { run, arc, farthest: 0, stray: 0 };
    if (degreesBetween(start, end, this.#pathType) > LONGEST_ARC)
      return { run, arc, farthest: run.length >> 1, stray: Infinity };
    let [farthest, stray] = [1, 0];
    for (let i = 1; i < run.length - 1; i++) {
      const metres = strayFrom(arc, run[i]);
      if (metres > stray) [farthest, stray] = [i, metres];
    }
    const isLoop = arc.chord < SAME_PLACE;
    return {
      run,
      arc,
      farthest,
      stray: isLoop ? Infinity : Math.max(stray, arc.nearestTo(run[farthest]).distance),
    };
  }

  #shorten(whole: readonly Vertex[]): ShortCut[] {
    const cuts: ShortCut[] = [];
    for (let runs = [whole], run; (run = runs.pop());) {
      const cut = this.#shortCut(run);
      if (cut.stray <= this.#tolerance) cuts.push(cut);
      else runs.push(...this.#halves(cut));
    }
    return cuts;
  }

  #halves({ run, farthest }: ShortCut): Vertex[][] {
    run[farthest].kept = true;
    return [run.slice(0, farthest + 1), run.slice(farthest)];
  }

  #divide(cut: ShortCut): ShortCut[] {
    return this.#halves(cut).flatMap((run) => this.#shorten(run));
  }

  /** The short cuts that cross another, lie on one, or have jumped over the end of one. */
  #faulty(cuts: readonly ShortCut[]): Set<ShortCut> {
    // An edge that was given may be too long to be one arc.
    const index = new ArcIndex(
      cuts.flatMap((cut) =>
        degreesBetween(cut.arc.start, cut.arc.end, this.#pathType) > LONGEST_ARC
          ? arcsThrough([cut.arc.from, cut.arc.to], false, this.#pathType).map((arc) => ({ arc }))
          : [cut],
      ),
    );
    const clashes = (cut: ShortCut, other: Arc): boolean => {
      const ends = [other.start, other.end].filter((end) => end !== cut.arc.start && end !== cut.arc.end);
      if (ends.length === 0 || (ends.length === 2 && crossingOf(cut.arc, other))) return true;
      return ends.some((end) => strayFrom(cut.arc, end) <= cut.stray + SAME_PLACE && isJumped(cut, end));
    };
    const faulty = new Set<ShortCut>();
    for (const cut of cuts) {
      if (cut.run.length === 2) continue;
      index.nearArc(cut.arc, cut.stray + SAME_PLACE, ({ arc }) => {
        if (arc !== cut.arc && !faulty.has(cut) && clashes(cut, arc)) faulty.add(cut);
      });
    }
    return faulty;
  }
}

function simplifyAll(
  geometries: Record<string, unknown>,
  metres: number,
): (SurfaceMultiPolygon | SurfacePolyline)[] {
  const tolerance = curveTolerance({ tolerance: Math.max(metres / 100, 0.01) });
  const figures = figuresOf(geometries, tolerance);
  const simplifier = new Simplifier(figures[0]?.pathType ?? 'greatCircle', metres);
  const add = (
    origin: unknown,
    { areas, lines, pathType }: Figure,
  ): (() => SurfaceMultiPolygon | SurfacePolyline) => {
    if (areas.some(({ rings }) => rings.length > 0) || lines.length === 0) {
      const polygons = unite(areas, pathType).map((rings) => rings.map((ring) => simplifier.add(ring, true)));
      const left = (): Boundaries[] => polygons.map((rings) => rings.map((ring) => ring()));
      return () => resultOf(origin, left(), pathType);
    }
    const positions = simplifier.add(lines[0], false);
    const { attributes, highlightAttributes, properties } =
      origin instanceof Shape ? origin.toOptions() : ({} as never);
    return () =>
      new SurfacePolyline({ positions: positions(), pathType, attributes, highlightAttributes, properties });
  };
  const results = Object.values(geometries).map((origin, i) => add(origin, figures[i]));
  simplifier.run();
  return results.map((result) => result());
}

/**
 * A shape with fewer of its vertices, which strays from it by at most `metres`. No edges come to cross, and no
 * ring vanishes or changes sides. An area gives a `SurfaceMultiPolygon`, and a line a `SurfacePolyline`.
 * Shapes that are given together, in a list, keep the borders that they share and stay clear of each other.
 *
 * @example
 * declare const counties: SurfacePolygon[];
 * const coarse = simplify(counties, 500);
 */
export function simplify(line: SurfacePolyline | readonly Position[], metres: number): SurfacePolyline;
export function simplify(area: SurfacePolygon | SurfaceMultiPolygon, metres: number): SurfaceMultiPolygon;
export function simplify(shapes: readonly Shape[], metres: number): (SurfaceMultiPolygon | SurfacePolyline)[];
export function simplify(shape: Geometry, metres: number): SurfaceMultiPolygon | SurfacePolyline;
export function simplify(given: Geometry | readonly Shape[], metres: number): Shape | Shape[] {
  checkNumber('metres', metres, 0);
  const isList = Array.isArray(given) && typeof given[0] !== 'number' && !isPosition(given[0]);
  return isList ? simplifyAll(named('shapes', given), metres) : simplifyAll({ shape: given }, metres)[0];
}
