/**
 * The area that is painted where rings cross or overlap: inside an odd number of a polygon's rings, for any
 * of the polygons. It follows each ring on a cylinder of longitude and latitude, noting which polygons hold the
 * ground on its left, and sums the stretches that have paint on one side only.
 */
import { longitudeNear, type PathType, type Position } from '../geo/position.js';
import { lerp, modulo, RADIANS } from '../util/math.js';
import { areaAbove, isBand, meanAreaAbove } from './area.js';
import { SegmentSet, type Segment } from './crossings.js';
import { flattenRing, type FlatRing } from './flat-ring.js';

export type Polygons = readonly (readonly (readonly Position[])[])[];

/** Which side of a ring that does not circle the axis is inside: the smaller, or the one with no pole. */
export type InsideRule = 'smallerSide' | 'noPole';

interface Ring {
  readonly polygon: number;
  readonly isHole: boolean;
  readonly flat: FlatRing;
  readonly pieces: Piece[];
}

/** In degrees from the origin. */
interface Piece extends Segment {
  readonly ring: Ring;
  cuts?: { readonly along: number; readonly polygon: number }[];
}

/** Rings that only touch come out within this share of their plain area, which is then the more exact. */
const AGREEMENT = 1e-7;
/** Each point is moved at random by up to this share of the size, so that no edges meet or coincide exactly. */
const NUDGE = 1e-11;

function toggle(set: Set<number>, member: number): void {
  if (!set.delete(member)) set.add(member);
}

/** Degrees. */
function sizeOf(polygons: Polygons, origin: Position): number {
  let size = 0;
  for (const [longitude, latitude] of polygons.flat(2))
    size = Math.max(
      size,
      Math.abs(longitudeNear(longitude, origin[0]) - origin[0]),
      Math.abs(latitude - origin[1]),
    );
  return size;
}

/** A point on the cylinder, which is cut open along the meridian opposite the origin. */
interface Point {
  readonly x: number;
  readonly y: number;
  /** Whole turns that the ring has made to get here. */
  readonly turn: number;
}

/** Adds a line to a ring, in two pieces if it crosses the cut. */
function addLine(ring: Ring, from: Point, to: Point): void {
  const [x0, y0, x1, y1] = [from.x, from.y, to.x, to.y];
  if (from.turn === to.turn) return void ring.pieces.push({ x0, y0, x1, y1, ring });
  const seam = 180 * (to.turn - from.turn);
  const y = lerp(y0, y1, (seam - x0) / (x1 + 2 * seam - x0));
  ring.pieces.push({ x0, y0, x1: seam, y1: y, ring }, { x0: -seam, y0: y, x1, y1, ring });
}

class Arrangement {
  readonly #rings: Ring[] = [];
  readonly #polarRings: readonly Ring[];
  readonly #pieces: SegmentSet<Piece>;
  readonly #origin: Position;
  #crosses = false;

  constructor(
    polygons: Polygons,
    pathType: PathType,
    rule: InsideRule,
    origin: Position,
    size: number,
    fineness?: number,
  ) {
    this.#origin = origin;
    let count = 0;
    const nudge = (): number => size * NUDGE * (modulo(1e4 * Math.sin(++count), 1) - 0.5);
    polygons.forEach((rings, polygon) =>
      rings.forEach((positions, index) => {
        // Shapes draw a band's edges straight in longitude and latitude, whatever their path type.
        const edges = rule === 'noPole' && isBand(positions) ? 'linear' : pathType;
        let flat = flattenRing(positions, edges, fineness);
        if (rule === 'noPole' && flat.holdsNorthPole && flat.holdsSouthPole)
          flat = { ...flat, holdsNorthPole: false, holdsSouthPole: false };
        const ring: Ring = { polygon, isHole: index > 0, flat, pieces: [] };
        const points = flat.points.map(([longitude, latitude]): Point => {
          const x = longitude - origin[0] + nudge();
          const turn = Math.round(x / 360);
          return { x: x - 360 * turn, y: latitude - origin[1] + nudge(), turn };
        });
        // The ring must end exactly where it began, or whole turns from there.
        const turns = Math.round((flat.points[points.length - 1][0] - flat.points[0][0]) / 360);
        points[points.length - 1] = { ...points[0], turn: points[0].turn + turns };
        for (let i = 1; i < points.length; i++) addLine(ring, points[i - 1], points[i]);
        this.#rings.push(ring);
      }),
    );
    this.#polarRings = this.#rings.filter(({ flat }) => flat.holdsNorthPole || flat.holdsSouthPole);
    // Rings in order of longitude keep the boxes round runs of them narrow.
    this.#rings.sort((a, b) => a.pieces[0].x0 - b.pieces[0].x0);
    this.#pieces = new SegmentSet(this.#rings.flatMap(({ pieces }) => pieces));
    this.#pieces.eachCrossing((a, alongA, b, alongB) => {
      (a.cuts ??= []).push({ along: alongA, polygon: b.ring.polygon });
      (b.cuts ??= []).push({ along: alongB, polygon: a.ring.polygon });
      this.#crosses = true;
    });
  }

  /** Whether the area is anything but that of the outer rings less that of the holes. */
  get isTangled(): boolean {
    if (this.#crosses) return true;
    return this.#rings.some((ring) => {
      const holders = this.#holdersBelow(widestOf(ring), (other) => other !== ring);
      return ring.isHole ? holders.size !== 1 || !holders.has(ring.polygon) : holders.size > 0;
    });
  }

  /** Square metres, by Green's theorem. */
  get area(): number {
    const latitude = this.#origin[1];
    // Summed from the origin's parallel, so that a small figure keeps its digits.
    const base = areaAbove(latitude);
    let area = 0;
    if (this.#holdersOfPole('holdsNorthPole').size > 0) area += 2 * Math.PI * base;
    if (this.#holdersOfPole('holdsSouthPole').size > 0) area += 2 * Math.PI * (areaAbove(-90) - base);
    for (const ring of this.#rings) {
      const onLeft = this.#holdersAtStart(ring);
      for (const { x0, y0, x1, y1, cuts = [] } of ring.pieces) {
        let from = 0;
        const advance = (to: number): void => {
          const ownSide = onLeft.has(ring.polygon) ? 1 : -1;
          const isRim = onLeft.size === (ownSide > 0 ? 1 : 0);
          const mean =
            isRim && meanAreaAbove(latitude + lerp(y0, y1, from), latitude + lerp(y0, y1, to), 'linear');
          if (mean !== false) area += ownSide * (x1 - x0) * (to - from) * RADIANS * (mean - base);
          from = to;
        };
        for (const { along, polygon } of cuts.sort((a, b) => a.along - b.along)) {
          advance(along);
          toggle(onLeft, polygon);
        }
        advance(1);
      }
    }
    return Math.max(area, 0);
  }

  #holdersOfPole(pole: 'holdsNorthPole' | 'holdsSouthPole'): Set<number> {
    const holders = new Set<number>();
    for (const ring of this.#polarRings) if (ring.flat[pole]) toggle(holders, ring.polygon);
    return holders;
  }

  /** The polygons that hold the ground just south of the middle of a piece, going by some of the rings. */
  #holdersBelow(piece: Piece, counts: (ring: Ring) => boolean = () => true): Set<number> {
    const holders = new Set<number>();
    for (const ring of this.#polarRings)
      if (ring.flat.holdsSouthPole && counts(ring)) toggle(holders, ring.polygon);
    this.#pieces.eachBelow((piece.x0 + piece.x1) / 2, (piece.y0 + piece.y1) / 2, (other) => {
      if (other !== piece && counts(other.ring)) toggle(holders, other.ring.polygon);
    });
    return holders;
  }

  /** The polygons that hold the ground on the left of a ring where it starts. */
  #holdersAtStart(ring: Ring): Set<number> {
    const widest = widestOf(ring);
    const holders = this.#holdersBelow(widest);
    // Heading east, the left is the north side.
    if (widest.x1 > widest.x0) toggle(holders, ring.polygon);
    for (const piece of ring.pieces) {
      for (const { along, polygon } of piece.cuts ?? [])
        if (piece !== widest || along < 0.5) toggle(holders, polygon);
      if (piece === widest) break;
    }
    return holders;
  }
}

/** The piece on which it is surest what lies below. */
function widestOf({ pieces }: Ring): Piece {
  return pieces.reduce((a, b) => (Math.abs(b.x1 - b.x0) > Math.abs(a.x1 - a.x0) ? b : a));
}

/** Without repeats of a position, which would make crossings once they were nudged. */
function distinct(ring: readonly Position[]): readonly Position[] {
  return ring.filter(
    ([x, y], i) => x !== ring[(i + 1) % ring.length][0] || y !== ring[(i + 1) % ring.length][1],
  );
}

/** Square metres. `plain` is the outer rings' area less the holes', which stands where nothing crosses or overlaps. */
export function coveredArea(given: Polygons, pathType: PathType, rule: InsideRule, plain: number): number {
  const kept = given.map((rings) => rings.map(distinct).filter((ring) => ring.length >= 3));
  const [first, second] = kept.flat();
  if (!first || (!second && first.length === 3)) return plain;
  // Areas are taken from the North Pole, so a southern figure is measured by its mirror image.
  const mirror = ([longitude, latitude]: Position): Position => [
    longitude,
    first[0][1] < 0 ? -latitude : latitude,
  ];
  const polygons = kept.map((rings) => rings.map((ring) => ring.map(mirror)));
  const [longitude, latitude] = mirror(first[0]);
  const size = sizeOf(polygons, [longitude, latitude]);
  // Off any round longitude, so that no vertex lies on the cut.
  const origin: Position = [longitude + size * Math.PI * 1e-4, latitude];
  const arrange = (fineness?: number): Arrangement =>
    new Arrangement(polygons, pathType, rule, origin, size, fineness);
  if (size === 0 || !arrange().isTangled) return plain;
  // Chords miss an area that falls with the square of their number, so two trials tell what is left of it.
  const area = Math.max((4 * arrange(2).area - arrange(1).area) / 3, 0);
  return Math.abs(area - plain) < AGREEMENT * plain ? plain : area;
}
