/** A buffer is the union of a strip beside each edge and a fan at each corner, all laid out along geodesics. */
import type { Position } from '@westerly/core';
import { checkNumber, DEGREES, lerp, RADIANS, travel, wrapLongitude } from '@westerly/core/internal';
import type { Boundaries } from '../boundaries.js';
import type { SurfaceMultiPolygon } from '../surface/surface-multi-polygon.js';
import { ArcIndex } from './arc-index.js';
import { isPole, MEAN_RADIUS, type Arc } from './arc.js';
import { clip, unite } from './booleans.js';
import { arcsThrough, convertEdges, pointsBetween, type MayStray } from './edges.js';
import {
  curveTolerance,
  figuresOf,
  polygonsFigure,
  SAME_PLACE,
  withPathType,
  type Figure,
  type Geometry,
  type OperationOptions,
} from './figure.js';
import { resultOf } from './result.js';

/** Metres. Near a quarter of the way round the Earth, the perpendiculars from an edge all meet. */
const WIDEST_BUFFER = 9_000_000;
/** Metres by which strips reach across an area's own edge, so that nothing need fit exactly there. */
const OVERLAP = 20;

/** Metres that a strip reaches to each side of its edge. */
interface Reach {
  readonly left: number;
  readonly right: number;
}

/** A place on a line, and the azimuth of travel there. */
interface Station {
  readonly position: Position;
  readonly azimuth: number;
}

function stationOn(arc: Arc, fraction: number): Station {
  const position = fraction === 0 ? arc.from : fraction === 1 ? arc.to : arc.at(fraction);
  return { position, azimuth: Math.atan2(...arc.edge.velocity(fraction)) * DEGREES };
}

/** Degrees clockwise from one arc to the next. At a pole, azimuths depend on the longitude that it is given. */
function turnBetween(arc: Arc, next: Arc): number {
  const swing = isPole(arc.to) ? Math.sign(arc.to[1]) * (arc.to[0] - next.from[0]) : 0;
  return wrapLongitude(stationOn(next, 0).azimuth - stationOn(arc, 1).azimuth + swing);
}

/** Makes the pieces of one buffer, each a ring of geodesics. */
class Pieces {
  readonly rings: Position[][] = [];
  readonly #width: number;
  readonly #tolerance: number;
  readonly #isHidden: MayStray;

  constructor(arcs: readonly Arc[], width: number, tolerance: number) {
    this.#width = width;
    this.#tolerance = tolerance;
    const index = new ArcIndex(arcs.map((arc) => ({ arc })));
    // Most of a jagged line's fans lie deep in the buffer of some other edge, where a few vertices will do.
    this.#isHidden = (spots, stray) => {
      const depth = width - 3 * stray;
      const other = depth > 0 && index.roughlyNearest(spots[1].point, depth)?.arc;
      return Boolean(other && spots.every((spot) => other.nearestTo(spot).distance < depth));
    };
  }

  addDisc(position: Position): void {
    this.rings.push(this.#fan({ position, azimuth: 0 }, 0, 360, this.#width).slice(1));
  }

  addLine(arcs: readonly Arc[]): void {
    const [first, last] = [stationOn(arcs[0], 0), stationOn(arcs[arcs.length - 1], 1)];
    this.rings.push([first.position, ...this.#fan(first, 90, 180, this.#width)]);
    this.addStrips(arcs, false, { left: this.#width, right: this.#width });
    this.rings.push([last.position, ...this.#fan(last, -90, 180, this.#width)]);
  }

  /** Each strip takes in the fan on the outside of the corner at its end. */
  addStrips(arcs: readonly Arc[], closed: boolean, { left, right }: Reach): void {
    arcs.forEach((arc, i) => {
      const next = arcs[i + 1] ?? (closed ? arcs[0] : undefined);
      const turn = next ? turnBetween(arc, next) : 0;
      const end = stationOn(arc, 1);
      this.rings.push([
        arc.from,
        ...this.#side(arc, -90, left),
        ...(turn > 0 ? this.#fan(end, -90, turn, left).slice(1) : []),
        arc.to,
        ...(turn < 0 ? this.#fan(end, 90 + turn, -turn, right).slice(0, -1) : []),
        ...this.#side(arc, 90, right).reverse(),
      ]);
    });
  }

  #side(arc: Arc, angle: number, reach: number): Position[] {
    return this.#follow(reach, (fraction) => {
      const { position, azimuth } = stationOn(arc, fraction);
      return travel(position, azimuth + angle, reach).location;
    });
  }

  /** Part of a circle, clockwise from an angle to the direction of travel, in steps of a quarter turn at most. */
  #fan({ position, azimuth }: Station, angle: number, sweep: number, reach: number): Position[] {
    const steps = Math.ceil(sweep / 90);
    return Array.from({ length: steps }, (_, step) =>
      this.#follow(reach, (fraction) => {
        const turned = lerp(angle, angle + sweep, (step + fraction) / steps);
        return travel(position, azimuth + turned, reach).location;
      }).slice(step === 0 ? 0 : 1),
    ).flat();
  }

  /** A curve with both its ends. Only one at the buffer's full width can show in the result. */
  #follow(reach: number, curve: (fraction: number) => Position): Position[] {
    const between =
      reach === this.#width
        ? pointsBetween(curve, 'greatCircle', Math.min(this.#tolerance, reach / 8), this.#isHidden)
        : pointsBetween(curve, 'greatCircle', reach / 4);
    return [curve(0), ...between, curve(1)];
  }
}

/** The arcs to lay strips along. A strip would fold where a curved edge bends tightly, as it does near a pole. */
function arcsToFollow(
  positions: readonly Position[],
  closed: boolean,
  { pathType }: Figure,
  width: number,
  tolerance: number,
): Arc[] {
  return arcsThrough(positions, closed, pathType).flatMap((arc) => {
    const fromPole = (90 - Math.max(Math.abs(arc.from[1]), Math.abs(arc.to[1]))) * RADIANS * MEAN_RADIUS;
    if (pathType === 'greatCircle' || fromPole > 3 * width) return [arc];
    const geodesics = convertEdges(
      [arc.from, arc.to],
      false,
      { from: pathType, to: 'greatCircle' },
      tolerance,
    );
    return arcsThrough(geodesics, false, 'greatCircle');
  });
}

/** Whether a ring is the world's, which has no ground beyond it. */
function isWorld(ring: readonly Position[]): boolean {
  const isSeam = ([longitude, latitude]: Position): boolean =>
    Math.abs(longitude) === 180 || Math.abs(latitude) === 90;
  return (
    ring.every(isSeam) &&
    ring.some((position) => position[1] === 90) &&
    ring.some((position) => position[1] === -90)
  );
}

function bufferOf(figure: Figure, metres: number, tolerance: number): Boundaries[] {
  const width = Math.abs(metres);
  const exact = figure.pathType === 'greatCircle';
  const share = exact ? tolerance : tolerance / 2;
  // Repaired first, so that every ring has the inside on its left, and none runs through the inside.
  const polygons = unite(figure.areas, figure.pathType);
  const area = polygonsFigure(polygons, figure.pathType);
  if (width < SAME_PLACE) return unite(withPathType(area, 'greatCircle', tolerance).areas, 'greatCircle');

  const follow = (positions: readonly Position[], closed: boolean): Arc[] =>
    arcsToFollow(positions, closed, figure, width, share);
  const rings = polygons.flat().flatMap((ring) => (isWorld(ring) ? [] : [follow(ring, true)]));
  const lines = metres > 0 ? figure.lines.map((line) => follow(line, false)) : [];
  const pieces = new Pieces([...rings, ...lines].flat(), width, share);
  const overlap = Math.min(OVERLAP, width / 2);
  const reach = metres > 0 ? { left: overlap, right: width } : { left: width, right: overlap };
  for (const arcs of rings) pieces.addStrips(arcs, true, reach);
  lines.forEach((arcs, i) => {
    if (arcs.length > 0) pieces.addLine(arcs);
    else if (figure.lines[i].length > 0) pieces.addDisc(figure.lines[i][0]);
  });
  if (metres > 0) for (const point of figure.points) pieces.addDisc(point);

  const strips = polygonsFigure(
    pieces.rings.map((ring) => [ring]),
    'greatCircle',
  );
  const band = polygonsFigure(unite(strips.areas, 'greatCircle'), 'greatCircle');
  const inside = withPathType(area, 'greatCircle', overlap / 4);
  return metres > 0 ? unite([...band.areas, ...inside.areas], 'greatCircle') : clip([inside, band], false);
}

/**
 * The ground within a distance of a point, a line or an area, in metres along the ellipsoid, up to 9,000 km.
 * A negative distance gives the ground that is at least so far inside an area. The result's edges are geodesics.
 *
 * @example
 * declare const route: SurfacePolyline;
 * const corridor = buffer(route, 500, { tolerance: 1 });
 */
export function buffer(shape: Geometry, metres: number, options?: OperationOptions): SurfaceMultiPolygon {
  checkNumber('metres', metres, -WIDEST_BUFFER, WIDEST_BUFFER);
  const tolerance = curveTolerance(options);
  // A curve that is traced, and then buffered, strays twice: both times towards its inside.
  const [figure] = figuresOf({ shape }, tolerance / 2);
  const traced = figure.pathType === 'greatCircle' && !(Array.isArray(shape) || 'pathType' in shape);
  const polygons = bufferOf(figure, metres, traced ? tolerance / 2 : tolerance);
  const flat = polygons.map((rings) => rings.map((ring) => ring.map(([x, y]): Position => [x, y])));
  return resultOf(shape, flat, 'greatCircle');
}
