/** Joins the pieces of a feature into whole lines and rings, and takes out the points that tiling added. */
import { clamp } from '@westerly/core/internal';
import { holds, keyOf, type Bounds } from '../data/grid.js';
import { NO_CUTS, runsOf, type CutLines } from '../data/runs.js';
import { LINE, POINT, POLYGON, type Piece } from '../data/tile-layer.js';

/** In world coordinates. */
export interface Vertex {
  readonly x: number;
  readonly y: number;
  /** Whether it is where a border cut the feature. */
  readonly isCut: boolean;
}

export interface Chain {
  /** A ring's first vertex is not repeated. A point is a chain of one. */
  readonly vertices: readonly Vertex[];
  readonly closed: boolean;
}

/** The rest are in tile units. Pieces are cut half a unit off the border, where no vertex can be. */
const OFFSET = 0.5;
/** Each tile rounds its cuts by itself, so the two ends of a line that crosses at a slant may be this far apart. */
const WIDEST_GAP = 64;
/** Of two starts that are about as near, the one in another tile is taken. */
const SAME_TILE_PENALTY = 8;
/** A cut that is this near the line between its neighbours is no corner. */
const STRAIGHT = 1.5;
const BOUNDLESS = 2 ** 31;

interface Strand {
  readonly piece: Piece;
  readonly vertices: Vertex[];
  next?: Strand;
  hasPrevious?: boolean;
}

const gap = (a: Vertex, b: Vertex): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
const endOf = ({ vertices }: Strand): Vertex => vertices[vertices.length - 1];

type Sides = Record<keyof Bounds, boolean>;

/** Where other pieces may take over. With `tiles`, the keys of all that have a piece, that is known for sure. */
function sharedSidesOf({ layer, within }: Piece, tiles: ReadonlySet<string> | undefined): Sides {
  const { z, x, y } = layer.address;
  const mayHave = (east: number, south: number): boolean =>
    tiles?.has(keyOf({ z, x: x + east, y: y + south })) ?? true;
  return {
    left: within.left > 0 && mayHave(-1, 0),
    top: within.top > 0 && mayHave(0, -1),
    right: within.right < 1 && mayHave(1, 0),
    bottom: within.bottom < 1 && mayHave(0, 1),
  };
}

/** At 180° the buffer holds the other side of the map. A line ends there, and a polygon's rings are pressed onto it. */
function clipFor({ layer, index, within }: Piece, shared: Sides): Bounds {
  const { left, top, right, bottom } = layer.toUnits(within);
  const isLine = layer.packed.types[index] === LINE;
  const farLeft = isLine && within.left === 0 ? left : -BOUNDLESS;
  const farRight = isLine && within.right === 1 ? right : BOUNDLESS;
  return {
    left: shared.left ? left + OFFSET : farLeft,
    top: shared.top ? top + OFFSET : -BOUNDLESS,
    right: shared.right ? right + OFFSET : farRight,
    bottom: shared.bottom ? bottom + OFFSET : BOUNDLESS,
  };
}

/** With no buffer, polygons are cut along the border itself. The left and top ones are outside the clip. */
function cutsFor({ layer }: Piece, shared: Sides): CutLines {
  return { ...NO_CUTS, right: shared.right ? layer.extent : NaN, bottom: shared.bottom ? layer.extent : NaN };
}

/** A feature that only comes near a tile leaves a piece in its buffer, and a polygon that touches it one with no area. */
function isStray({ layer, index }: Piece): boolean {
  const { left, top, right, bottom } = layer.boxAt(index);
  if (right < 0 || bottom < 0 || left > layer.extent || top > layer.extent) return true;
  return layer.packed.types[index] === POLYGON && (left === right || top === bottom);
}

function strandsOf(piece: Piece, shared: Sides, hasBuffer: boolean): Strand[] {
  const { layer, index } = piece;
  return runsOf(layer, index, clipFor(piece, shared), hasBuffer ? NO_CUTS : cutsFor(piece, shared)).map(
    (run) => {
      const { points } = run;
      const last = points.length / 2 - 1;
      const vertices = Array.from({ length: last + 1 }, (_, i): Vertex => {
        const x = points[2 * i];
        const y = points[2 * i + 1];
        const isFlush =
          !hasBuffer && layer.packed.types[index] !== POLYGON && (x === layer.extent || y === layer.extent);
        const isCut = (i === 0 && (run.cutAtStart || isFlush)) || (i === last && (run.cutAtEnd || isFlush));
        return { x: clamp(layer.worldX(x), 0, 1), y: clamp(layer.worldY(y), 0, 1), isCut };
      });
      return { piece, vertices };
    },
  );
}

/** Gives each cut end the nearest cut start that is free, the closest pairs first. */
function link(strands: readonly Strand[], unit: number, reach: number): void {
  const starts = strands.filter(({ vertices }) => vertices[0].isCut);
  const nearest = (strand: Strand): { strand: Strand; next: Strand | undefined; distance: number } => {
    let next: Strand | undefined;
    let distance = reach;
    for (const start of starts) {
      if (start.hasPrevious) continue;
      const penalty = start.piece === strand.piece ? SAME_TILE_PENALTY * unit : 0;
      const away = gap(endOf(strand), start.vertices[0]) + penalty;
      if (away >= distance || (penalty > 0 && reach < Infinity)) continue;
      next = start;
      distance = away;
    }
    return { strand, next, distance };
  };
  const pairs = strands.filter((strand) => endOf(strand).isCut).map(nearest);
  for (const pair of pairs.sort((a, b) => a.distance - b.distance || 0)) {
    const { strand, next } = pair.next?.hasPrevious ? nearest(pair.strand) : pair;
    strand.next = next;
    if (next) next.hasPrevious = true;
  }
}

function distanceToSegment(point: Vertex, from: Vertex, to: Vertex): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = clamp(((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(point.x - from.x - along * dx, point.y - from.y - along * dy);
}

/** Of the cuts between two vertices, those at which the line turns (Douglas–Peucker). */
function cornersAmong(cuts: readonly Vertex[], from: Vertex, to: Vertex, tolerance: number): Vertex[] {
  const distances = cuts.map((cut) => distanceToSegment(cut, from, to));
  const farthest = distances.indexOf(Math.max(...distances));
  if (farthest < 0 || distances[farthest] <= tolerance) return [];
  const corner = cuts[farthest];
  return [
    ...cornersAmong(cuts.slice(0, farthest), from, corner, tolerance),
    { ...corner, isCut: false },
    ...cornersAmong(cuts.slice(farthest + 1), corner, to, tolerance),
  ];
}

function withoutCuts(given: readonly Vertex[], closed: boolean, tolerance: number): Vertex[] {
  const first = closed
    ? Math.max(
        given.findIndex(({ isCut }) => !isCut),
        0,
      )
    : 0;
  const vertices = closed ? [...given.slice(first), ...given.slice(0, first + 1)] : given;
  const kept = [vertices[0]];
  let cuts: Vertex[] = [];
  for (const [i, vertex] of vertices.entries()) {
    if (i === 0) continue;
    if (vertex.isCut && i < vertices.length - 1) cuts.push(vertex);
    else {
      if (cuts.length > 0) kept.push(...cornersAmong(cuts, kept[kept.length - 1], vertex, tolerance));
      if (gap(vertex, kept[kept.length - 1]) > 0) kept.push(vertex);
      cuts = [];
    }
  }
  return closed ? kept.slice(0, -1) : kept;
}

function pointsOf({ layer, index, within }: Piece): Chain[] {
  const { firstPart, firstPoint, points } = layer.packed;
  const chains: Chain[] = [];
  for (let at = firstPoint[firstPart[index]]; at < firstPoint[firstPart[index + 1]]; at += 2) {
    const vertex = { x: layer.worldX(points[at]), y: layer.worldY(points[at + 1]), isCut: false };
    if (holds(within, vertex.x, vertex.y)) chains.push({ vertices: [vertex], closed: false });
  }
  return chains;
}

/** The pieces are all of one kind. With `isComplete` they are of one level and there are no more, so every ring is closed. */
export function stitch(given: readonly Piece[], isComplete: boolean): Chain[] {
  const pieces = given.filter((piece) => !isStray(piece));
  if (pieces.length === 0) return [];
  const type = pieces[0].layer.packed.types[pieces[0].index];
  if (type === POINT) return pieces.flatMap(pointsOf);
  const unit = pieces.reduce((most, { layer }) => Math.max(most, layer.unit), 0);
  const hasBuffer = pieces.some(({ layer, index }) => layer.overhangs(index));
  const tiles = isComplete ? new Set(pieces.map(({ layer }) => keyOf(layer.address))) : undefined;
  const strands = pieces.flatMap((piece) => strandsOf(piece, sharedSidesOf(piece, tiles), hasBuffer));
  link(strands, unit, isComplete && type === POLYGON ? Infinity : WIDEST_GAP * unit);

  const left = new Set(strands);
  const chains: Chain[] = [];
  // Open chains are followed from their starts. What is left after them runs in circles.
  for (const first of [...strands.filter(({ hasPrevious }) => !hasPrevious), ...strands]) {
    const joined: Strand[] = [];
    for (let strand: Strand | undefined = first; strand && left.delete(strand); strand = strand.next)
      joined.push(strand);
    if (joined.length === 0) continue;
    const closed = type === POLYGON && (first.hasPrevious === true || !first.vertices[0].isCut);
    const vertices = withoutCuts(
      joined.flatMap((strand) => strand.vertices),
      closed,
      STRAIGHT * unit,
    );
    if (vertices.length >= (closed ? 3 : 2)) chains.push({ vertices, closed });
  }
  return chains;
}
