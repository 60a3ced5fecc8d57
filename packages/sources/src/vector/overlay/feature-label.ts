import type { Position } from '@westerly/core';
import {
  METRES_PER_DEGREE,
  RADIANS,
  sectorFromSpan,
  type Placer,
  type SceneView,
} from '@westerly/core/internal';
import {
  courseOnGround,
  LEAST_SIZE,
  LineLabels,
  placeInArea,
  type Course,
  type Spot,
} from '@westerly/shapes/internal';
import { holds, positionAt, spanOfBounds, worldX, worldY, type Bounds } from '../data/grid.js';
import { crossingsAt, polygonContains } from '../data/runs.js';
import type { Piece } from '../data/tile-layer.js';
import { stitch } from '../whole/stitch.js';
import { positionsOf } from '../whole/to-shapes.js';

/** Shares of an area's height at which it is crossed in search of room, the best first. */
const CROSSINGS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.18, 0.82];
/** Of a line in many parts, the label tries those few that have the most vertices. */
const MOST_COURSES = 3;

/** The stretches of a level line that are inside the pieces, from west to east, in world coordinates. */
function stretchesAt(pieces: readonly Piece[], y: number): { from: number; to: number }[] {
  const stretches = pieces.flatMap(({ layer, index, within }) => {
    if (y < within.top || y >= within.bottom) return [];
    const stops = crossingsAt(layer, index, layer.unitY(y))
      .sort((a, b) => a - b)
      .map((x) => layer.worldX(x));
    return Array.from({ length: stops.length >> 1 }, (_, i) => ({
      from: Math.max(stops[2 * i], within.left),
      to: Math.min(stops[2 * i + 1], within.right),
    })).filter(({ from, to }) => from < to);
  });
  const joined: typeof stretches = [];
  for (const stretch of stretches.sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && stretch.from <= last.to + pieces[0].layer.unit) last.to = Math.max(last.to, stretch.to);
    else joined.push(stretch);
  }
  return joined;
}

/** The middle of the widest stretch, where those near the middle of the box count for more. */
function roomiestPoint(pieces: readonly Piece[], { top, bottom }: Bounds): Position | undefined {
  let best: Position | undefined;
  let most = 0;
  for (const share of CROSSINGS) {
    const y = top + (bottom - top) * share;
    for (const { from, to } of stretchesAt(pieces, y)) {
      const room = (to - from) * Math.sin(Math.PI * share);
      if (room <= most) continue;
      most = room;
      best = positionAt((from + to) / 2, y);
    }
  }
  return best;
}

/** About how many CSS pixels a rectangle of the world is from corner to corner. */
export function pixelsAcross({ left, top, right, bottom }: Bounds, view: SceneView): number {
  const middle = positionAt((left + right) / 2, (top + bottom) / 2);
  const squeeze = view.space.kind === 'globe' ? Math.cos(middle[1] * RADIANS) : 1;
  const metres = Math.hypot(right - left, bottom - top) * 360 * METRES_PER_DEGREE * squeeze;
  return metres / view.metresPerPixel(middle, metres / 2);
}

/** The one label of a line or an area, however many tiles hold pieces of it. It keeps its place as they change. */
export class FeatureLabel {
  readonly text: string;
  readonly priority: number | undefined;
  readonly isArea: boolean;
  pieces: readonly Piece[] = [];
  /** Holds the pieces, in world coordinates. */
  box: Bounds = { left: 0, top: 0, right: 0, bottom: 0 };
  /** Whether the last layout that asked it found it a place. */
  isPlaced = false;
  #own: Position | undefined;
  #last: Position | undefined;
  /** The one that last had the label comes first. */
  #courses: { readonly course: Course; spots: readonly Spot[] }[] | undefined;

  constructor(text: string, priority: number | undefined, isArea: boolean) {
    this.text = text;
    this.priority = priority;
    this.isArea = isArea;
  }

  /** With `isWhole`, none of the feature is out of sight, so its middle is known. */
  follow(pieces: readonly Piece[], box: Bounds, isWhole: boolean): void {
    const isSame = (piece: Piece, i: number): boolean =>
      piece.layer === this.pieces[i].layer && piece.within === this.pieces[i].within;
    if (pieces.length === this.pieces.length && pieces.every(isSame)) return;
    const isSameData = this.pieces.some((old) => pieces.some(({ layer }) => layer === old.layer));
    this.pieces = pieces;
    this.box = box;
    if (isWhole || (this.#own && !this.contains(this.#own))) this.#own = undefined;
    // A label that shows stays on its line for as long as it can.
    if (!isSameData || !this.isPlaced) this.#courses = undefined;
  }

  contains([longitude, latitude]: Position): boolean {
    const x = worldX(longitude);
    const y = worldY(latitude);
    return this.pieces.some(
      ({ layer, index, within }) =>
        holds(within, x, y) && polygonContains(layer, index, layer.unitX(x), layer.unitY(y)),
    );
  }

  place(placer: Placer): void {
    const wasPlaced = this.isPlaced;
    this.isPlaced = false;
    if (pixelsAcross(this.box, placer.view) < LEAST_SIZE * placer.boundsAt({ x: 0, y: 0 }).width) return;
    if (this.isArea) return this.#placeInArea(placer);
    this.isPlaced = this.#placeOnLine(placer);
    if (this.isPlaced || !wasPlaced) return;
    this.#courses = undefined;
    this.isPlaced = this.#placeOnLine(placer);
  }

  #placeInArea(placer: Placer): void {
    const own = (this.#own ??= roomiestPoint(this.pieces, this.box));
    if (!own) return;
    const { west, south, east, north } = spanOfBounds(this.box);
    const put: Placer['put'] = (position, radians) => (this.isPlaced = placer.put(position, radians));
    const area = { own, sector: sectorFromSpan(west, south, east, north) };
    this.#last = placeInArea(this, area, { ...placer, put }, this.#last);
  }

  #placeOnLine(placer: Placer): boolean {
    const courses = (this.#courses ??= stitch(this.pieces, false)
      .sort((a, b) => b.vertices.length - a.vertices.length)
      .slice(0, MOST_COURSES)
      .map((chain) => ({ course: courseOnGround(positionsOf(chain), 'rhumbLine'), spots: [] })));
    for (const [i, line] of courses.entries()) {
      const spots = new LineLabels(line.course, placer, true).place(line.spots, undefined);
      if (spots.length === 0) continue;
      line.spots = spots;
      courses.unshift(...courses.splice(i, 1));
      return true;
    }
    return false;
  }
}
