import type { Sector } from '@westerly/core';
import { METRES_PER_DEGREE, norm, RADIANS, sectorFromSpan, type Span } from '@westerly/core/internal';
import type { Curve } from './curve.js';

/** Pieces in each block of a long outline. A block that is out of sight is passed over whole. */
export const BLOCK_SIZE = 32;

export interface OutlineParts {
  /** Three numbers a vertex: unwrapped longitude, latitude and, if `parametric`, the curve's parameter. */
  readonly vertices: readonly number[];
  /** Otherwise a vertex's parameter is its index, and a ring's last vertex is not repeated. */
  readonly parametric: boolean;
  readonly closed: boolean;
  /** Undefined when the pieces are exact. */
  readonly curve: Curve | undefined;
  /** The most that any piece strays from the curve, in degrees. */
  readonly bow: number;
  /** The poles inside a ring. By default, one that circles the axis holds the nearer pole, and others hold none. */
  readonly poles?: { readonly north: boolean; readonly south: boolean };
}

/**
 * A ring or a line on the ground, as pieces that are straight in longitude and latitude. Longitudes
 * run on past ±180, so nothing is ever cut there. Its span bounds the line, not what a ring holds.
 */
export class Outline implements Span {
  readonly vertices: readonly number[];
  readonly parametric: boolean;
  readonly closed: boolean;
  readonly curve: Curve | undefined;
  readonly bow: number;
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
  /** Degrees of longitude that a ring gains on its way round: 0, unless it circles the axis. */
  readonly turn: number;
  readonly holdsNorthPole: boolean;
  readonly holdsSouthPole: boolean;
  #clockwise: boolean | undefined;
  #blocks: number[] | undefined;
  #distances: number[] | undefined;

  constructor({ vertices, parametric, closed, curve, bow, poles }: OutlineParts) {
    this.vertices = vertices;
    this.parametric = parametric;
    this.closed = closed;
    this.curve = curve;
    this.bow = bow;
    let west = Infinity;
    let south = Infinity;
    let east = -Infinity;
    let north = -Infinity;
    for (let at = 0; at < vertices.length; at += 3) {
      west = Math.min(west, vertices[at]);
      east = Math.max(east, vertices[at]);
      south = Math.min(south, vertices[at + 1]);
      north = Math.max(north, vertices[at + 1]);
    }
    this.west = west - bow;
    this.south = south - bow;
    this.east = east + bow;
    this.north = north + bow;
    this.turn =
      closed && parametric ? 360 * Math.round((vertices[vertices.length - 3] - vertices[0]) / 360) + 0 : 0;
    const northern = this.turn !== 0 && (poles?.north ?? this.zoneSum() * this.turn >= 0);
    const both = this.turn === 0 && poles !== undefined && poles.north && poles.south;
    this.holdsNorthPole = northern || both;
    this.holdsSouthPole = (this.turn !== 0 && !northern) || both;
  }

  get pieceCount(): number {
    return this.vertices.length / 3 - (this.closed && !this.parametric ? 0 : 1);
  }

  /** Holds the line and, for a ring, all that is inside it. */
  get sector(): Sector {
    if (!this.holdsNorthPole && !this.holdsSouthPole)
      return sectorFromSpan(this.west, this.south, this.east, this.north);
    return sectorFromSpan(
      -180,
      this.holdsSouthPole ? -90 : this.south,
      180,
      this.holdsNorthPole ? 90 : this.north,
    );
  }

  /** For a ring that does not circle the axis. */
  get runsClockwise(): boolean {
    if (this.#clockwise !== undefined) return this.#clockwise;
    const { vertices, south } = this;
    let twiceArea = 0;
    for (let at = 0, last = vertices.length - 3; at < vertices.length; last = at, at += 3)
      twiceArea += (vertices[at] - vertices[last]) * (vertices[at + 1] + vertices[last + 1] - 2 * south);
    return (this.#clockwise = twiceArea > 0);
  }

  /** False if neither the line nor what it holds can meet a span. */
  mayMeet({ west, south, east, north }: Span): boolean {
    if (this.holdsNorthPole || this.holdsSouthPole) return true;
    const shift = 360 * Math.ceil((west - this.east) / 360);
    return this.south <= north && this.north >= south && this.west + shift <= east;
  }

  /** West, south, east and north for each block, bow included. */
  get blocks(): readonly number[] {
    if (this.#blocks) return this.#blocks;
    const { vertices, bow, pieceCount } = this;
    const blocks: number[] = [];
    for (let first = 0; first < pieceCount; first += BLOCK_SIZE) {
      let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let i = first; i <= Math.min(first + BLOCK_SIZE, pieceCount); i++) {
        const at = (3 * i) % vertices.length;
        west = Math.min(west, vertices[at]);
        east = Math.max(east, vertices[at]);
        south = Math.min(south, vertices[at + 1]);
        north = Math.max(north, vertices[at + 1]);
      }
      blocks.push(west - bow, south - bow, east + bow, north + bow);
    }
    return (this.#blocks = blocks);
  }

  /** Metres from the start to the end of each piece, from 0. Near enough for dashes, not for measuring. */
  get distances(): readonly number[] {
    if (this.#distances) return this.#distances;
    const distances = [0];
    this.#eachPiece((x0, y0, x1, y1) => {
      const degrees = norm((x1 - x0) * Math.cos(((y0 + y1) / 2) * RADIANS), y1 - y0);
      distances.push(distances[distances.length - 1] + degrees * METRES_PER_DEGREE);
    });
    return (this.#distances = distances);
  }

  /** The integral of sin(latitude) over longitude. Without a turn, 720 would be the area of the whole globe. */
  zoneSum(): number {
    let sum = 0;
    this.#eachPiece((x0, y0, x1, y1) => {
      sum +=
        ((x1 - x0) *
          (Math.sin(y0 * RADIANS) + 4 * Math.sin(((y0 + y1) / 2) * RADIANS) + Math.sin(y1 * RADIANS))) /
        6;
    });
    return sum;
  }

  #eachPiece(visit: (x0: number, y0: number, x1: number, y1: number) => void): void {
    const { vertices, pieceCount } = this;
    for (let at = 0; at < 3 * pieceCount; at += 3) {
      const next = (at + 3) % vertices.length;
      visit(vertices[at], vertices[at + 1], vertices[next], vertices[next + 1]);
    }
  }
}
