import type { PathType } from '@westerly/core';
import { createEdge, RADIANS, type Edge, type Location } from '@westerly/core/internal';
import { positionAt, type PackedPositions } from '../../packed-positions.js';

/** The exact line that an outline approximates with pieces straight in longitude and latitude. */
export interface Curve {
  /** The longitude may be written any way round. */
  at(parameter: number): Location;
  /**
   * The most, in degrees, by which the curve strays from the straight piece between two of its
   * points. The longitudes given are unwrapped.
   */
  bow(x0: number, y0: number, x1: number, y1: number, parameter0: number, parameter1: number): number;
}

/** `Curve.bow` for a geodesic or a rhumb line, from the second derivatives of its coordinates, with a margin. */
export function edgeBow(east: number, north: number, latitude: number): number {
  if (east === 0) return 0;
  return (
    (1.3 / 8) *
    RADIANS *
    Math.abs(east) *
    (0.5 * Math.abs(east) + 2 * Math.abs(Math.tan(latitude * RADIANS) * north))
  );
}

/** Edges between positions. The parameter is the index of an edge's start, plus the fraction along it. */
export class EdgeCurve implements Curve {
  readonly #positions: PackedPositions;
  readonly #pathType: PathType;
  #last: { index: number; edge: Edge } | undefined;

  constructor(positions: PackedPositions, pathType: PathType) {
    this.#positions = positions;
    this.#pathType = pathType;
  }

  at(parameter: number): Location {
    const count = this.#positions.length / 3;
    const index = Math.floor(parameter);
    const from = positionAt(this.#positions, index % count);
    if (index === parameter) return [from[0], from[1]];
    if (this.#last?.index !== index) {
      this.#last = {
        index,
        edge: createEdge(from, positionAt(this.#positions, (index + 1) % count), this.#pathType),
      };
    }
    return this.#last.edge.at(parameter - index);
  }

  bow(x0: number, y0: number, x1: number, y1: number): number {
    const alongPole = y0 === y1 && Math.abs(y0) === 90;
    return alongPole ? 0 : edgeBow(x1 - x0, y1 - y0, Math.max(Math.abs(y0), Math.abs(y1)));
  }
}
