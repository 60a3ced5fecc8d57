/** Cuts lines and polygons at 180°, as RFC 7946 asks. Edges are straight on the map and go the short way. */
import type { Position } from '@westerly/core';
import { enclosesSouthPole, lerp, modulo } from '@westerly/core/internal';
import { findOwners } from '../geometry/rings.js';
import type { Pacer } from '../pacer.js';
import type { Vertex } from './densify.js';

/** A vertex, and how many turns of the globe east of its written longitude it lies along its line. */
interface Step {
  readonly vertex: Vertex;
  turns: number;
}

/** A run of vertices on one copy of the map, with longitudes from -180 to 180. */
interface Piece {
  readonly sheet: number;
  readonly vertices: Vertex[];
}

const xOf = ({ vertex, turns }: Step): number => vertex[0] + 360 * turns;

/** Turns are counted apart from longitudes, so that a vertex that needs no wrapping keeps every digit. */
function unwrap(vertices: readonly Vertex[]): Step[] {
  let turns = 0;
  return vertices.map((vertex, i) => {
    const east = vertex[0] - vertices[Math.max(i - 1, 0)][0];
    if (Math.abs(east) > 180) turns -= Math.round(east / 360);
    return { vertex, turns };
  });
}

/** An edge along 180° belongs to the sheet on its left, which for a ring is its inside. */
function sheetOf(x0: number, x1: number, northward: boolean): number {
  const sheets = ((x0 + x1) / 2 + 180) / 360;
  return Number.isInteger(sheets) && northward ? sheets - 1 : Math.floor(sheets);
}

function split(steps: readonly Step[], closed: boolean): Piece[] {
  const pieces: Piece[] = [];
  const onSheet = ({ vertex: [x, y, z, ordinal], turns }: Step, sheet: number): Vertex => {
    const longitude = x + 360 * (turns - sheet);
    return [Math.max(-180, Math.min(longitude, 180)), y, z, ordinal];
  };
  const addEdge = (from: Step, to: Step): void => {
    const [x0, x1, last] = [xOf(from), xOf(to), pieces.at(-1)];
    const northward = closed ? to.vertex[1] > from.vertex[1] : x0 > 0;
    const staysPut = x0 === x1 && (!closed || from.vertex[1] === to.vertex[1]);
    const sheet = staysPut && last ? last.sheet : sheetOf(x0, x1, northward);
    if (last?.sheet === sheet) last.vertices.push(onSheet(to, sheet));
    else pieces.push({ sheet, vertices: [onSheet(from, sheet), onSheet(to, sheet)] });
  };
  for (let i = 1; i < steps.length; i++) {
    const [from, to] = [steps[i - 1], steps[i]];
    const [x0, x1] = [xOf(from), xOf(to)];
    const turns = Math.floor((Math.min(x0, x1) + 180) / 360);
    const seam = 180 + 360 * turns;
    if (seam >= Math.max(x0, x1)) {
      addEdge(from, to);
      continue;
    }
    const [[, y0, z0], [, y1, z1], fraction] = [from.vertex, to.vertex, (seam - x0) / (x1 - x0)];
    const z = z0 === undefined || z1 === undefined ? undefined : lerp(z0, z1, fraction);
    const crossing: Step = { vertex: [180, lerp(y0, y1, fraction), z], turns };
    addEdge(from, crossing);
    addEdge(crossing, to);
  }
  return pieces;
}

export function cutLine(vertices: readonly Vertex[]): Vertex[][] {
  return split(unwrap(vertices), false).map((piece) => piece.vertices);
}

/** Twice the area on the map, positive counter-clockwise. The ring is closed. */
function signedArea(xs: readonly number[], ys: readonly number[]): number {
  let area = 0;
  for (let i = 1; i < xs.length; i++) area += (xs[i - 1] - xs[i]) * (ys[i - 1] + ys[i] - 2 * ys[0]);
  return area;
}

/** The closed ring, running so that the polygon's inside is on its left. */
function orient(ring: readonly Vertex[], isHole: boolean): Step[] {
  const closed = [...ring, ring[0]];
  const steps = unwrap(closed.filter((v, i) => i === 0 || [0, 1, 2].some((k) => v[k] !== closed[i - 1][k])));
  const { turns } = steps[steps.length - 1];
  let insideLeft: boolean | undefined;
  if (turns !== 0) {
    const pole = enclosesSouthPole(ring as readonly Position[]) ? -90 : 90;
    const along = steps.findIndex(({ vertex }, i) => vertex[1] === pole && steps[i - 1]?.vertex[1] === pole);
    // A ring that already runs along its pole only has to do so the other way round.
    if (along > 0) for (const step of steps.slice(along)) step.turns -= turns;
    else insideLeft = turns * pole > 0;
  }
  insideLeft ??=
    signedArea(
      steps.map(xOf),
      steps.map(({ vertex }) => vertex[1]),
    ) >= 0;
  return insideLeft === isHole ? steps.reverse() : steps;
}

/** Degrees round the map's frame, counter-clockwise from its south-east corner. */
const FRAME = 1080;
const placeOnFrame = ([x, y]: Vertex): number => (x > 0 ? y + 90 : 630 - y);
/** Its corners, and enough between them that no reader takes an edge along a pole the short way. */
const FRAME_POINTS: readonly (readonly [place: number, x: number, y: number])[] = [
  [180, 180, 90],
  [360, 0, 90],
  [540, -180, 90],
  [720, -180, -90],
  [900, 0, -90],
  [1080, 180, -90],
];

/** The pieces that are not yet in a ring, in the order of their starts round the frame. */
class Waiting {
  readonly #pieces: Vertex[][];
  /** For each piece, itself while it waits, and afterwards one further on. */
  readonly #next: number[];
  readonly #indices: Map<Vertex[], number>;

  constructor(pieces: readonly Vertex[][]) {
    this.#pieces = pieces.toSorted((a, b) => placeOnFrame(a[0]) - placeOnFrame(b[0]));
    this.#next = Array.from({ length: pieces.length + 1 }, (_, index) => index);
    this.#indices = new Map(this.#pieces.map((piece, index) => [piece, index]));
  }

  /** False if it was taken already. */
  take(piece: Vertex[]): boolean {
    const index = this.#indices.get(piece);
    if (index === undefined) return false;
    this.#next[index] = index + 1;
    return this.#indices.delete(piece);
  }

  firstFrom(place: number): Vertex[] | undefined {
    let low = 0;
    for (let high = this.#pieces.length; low < high;) {
      const middle = (low + high) >> 1;
      if (placeOnFrame(this.#pieces[middle][0]) < place) low = middle + 1;
      else high = middle;
    }
    return this.#waitingFrom(low) ?? this.#waitingFrom(0);
  }

  #waitingFrom(start: number): Vertex[] | undefined {
    const next = this.#next;
    let index = start;
    // Each search halves the way for the next, as in a union-find.
    for (; next[index] !== index; index = next[index]) next[index] = next[next[index]];
    return this.#pieces[index];
  }
}

/** Joins pieces that begin and end on the frame, by following the frame with the inside on the left. */
async function stitch(pieces: readonly Vertex[][], pacer: Pacer): Promise<Vertex[][]> {
  if (pieces.length === 0) return [];
  const waiting = new Waiting(pieces);
  const rings: Vertex[][] = [];
  for (const first of pieces) {
    const ring: Vertex[] = [];
    for (let piece = first; waiting.take(piece);) {
      for (const vertex of piece) ring.push(vertex);
      const end = piece[piece.length - 1];
      const ahead = (place: number): number => modulo(place - placeOnFrame(end), FRAME);
      const gapTo = (other: Vertex[]): number => ahead(placeOnFrame(other[0]));
      const nearest = waiting.firstFrom(placeOnFrame(end)) ?? first;
      piece = gapTo(nearest) < gapTo(first) ? nearest : first;
      const gap = gapTo(piece);
      const passed = FRAME_POINTS.filter(([place]) => ahead(place) > 0 && ahead(place) < gap);
      for (const [, x, y] of passed.sort((a, b) => ahead(a[0]) - ahead(b[0]))) ring.push([x, y, end[2]]);
      await pacer.pause();
    }
    if (ring.length > 2) rings.push([...ring, ring[0]]);
  }
  return rings;
}

/** Polygons of closed rings: the outer one counter-clockwise, and holes clockwise. A pole is closed along ±90°. */
export async function cutPolygon(
  boundaries: readonly (readonly Vertex[])[],
  pacer: Pacer,
): Promise<Vertex[][][]> {
  const outers: Vertex[][] = [];
  const holes: Vertex[][] = [];
  let open: Vertex[][] = [];
  for (const [index, ring] of boundaries.entries()) {
    await pacer.pause();
    const steps = orient(ring, index > 0);
    const pieces = split(steps, true);
    if (pieces.length === 0) continue;
    const first = pieces[0];
    const last = pieces[pieces.length - 1];
    const rejoins = last.sheet - first.sheet === steps[steps.length - 1].turns - steps[0].turns;
    if (rejoins && first === last) {
      (index > 0 ? holes : outers).push(first.vertices);
      continue;
    }
    const lists = pieces.map(({ vertices }) => vertices);
    if (rejoins) lists[0] = (lists.pop() as Vertex[]).concat(first.vertices.slice(1));
    for (const list of lists) open.push(list);
  }
  // An outer ring round the whole map, such as a band, has to be opened for a hole that crosses 180°.
  if (open.length > 0 && outers.length > 0) {
    const runs = runsOffFrame(outers[0]);
    // A hole that crosses 180° where its outer ring does not lies outside the polygon.
    if (runs.length === 0) return [[outers[0], ...holes]];
    open = runs.concat(open);
    outers.pop();
  }
  const rings = outers.concat(await stitch(open, pacer));
  const polygons = rings.map((outer) => [outer]);
  const owners =
    rings.length > 1 && holes.length > 0 ? await findOwners(rings, holes, () => pacer.pause()) : [];
  holes.forEach((hole, index) => (polygons[owners[index]] ?? polygons[0])?.push(hole));
  return polygons;
}

/** The runs of a closed ring between its edges along 180°. None if it has no such edges. */
function runsOffFrame(ring: Vertex[]): Vertex[][] {
  const runs: Vertex[][] = [[ring[0]]];
  for (let i = 1; i < ring.length; i++) {
    if (Math.abs(ring[i][0]) === 180 && ring[i][0] === ring[i - 1][0]) runs.push([]);
    runs[runs.length - 1].push(ring[i]);
  }
  if (runs.length === 1) return [];
  runs[0] = (runs.pop() as Vertex[]).concat(runs[0].slice(1));
  return runs.filter((run) => run.length > 1);
}
