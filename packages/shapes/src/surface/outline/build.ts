import type { PathType } from '@westerly/core';
import { isBand, longitudeNear, RADIANS, wrapLongitude, type Location } from '@westerly/core/internal';
import { unpackPositions, type PackedPositions } from '../../packed-positions.js';
import { edgeBow, EdgeCurve, type Curve } from './curve.js';
import { Outline, type OutlineParts } from './outline.js';

/** A stored piece strays by at most this many degrees, and this share of its length. Painting divides it further. */
const LARGEST_BOW = 0.05;
const LARGEST_BOW_SHARE = 0.06;
/** A line through a pole jumps in longitude however finely it is divided. */
const DEEPEST_DIVISION = 32;
/** Degrees. Below this, rounding would keep a piece from ever looking flat. */
const NEGLIGIBLE_BOW = 1e-11;

function isFlatEnough(bow: number, east: number, north: number): boolean {
  return (
    bow <= NEGLIGIBLE_BOW ||
    bow <= Math.min(LARGEST_BOW, LARGEST_BOW_SHARE * (Math.abs(east) + Math.abs(north)))
  );
}

/** Follows a curve piece by piece, unwrapping its longitudes. */
class OutlineBuilder {
  readonly #curve: Curve | undefined;
  readonly #vertices: number[];
  #bow = 0;

  constructor(curve: Curve | undefined, start: Location, parameter: number) {
    this.#curve = curve;
    this.#vertices = [start[0], start[1], parameter];
  }

  get longitude(): number {
    return this.#vertices[this.#vertices.length - 3];
  }

  lineTo(longitude: number, latitude: number, parameter: number): void {
    this.#vertices.push(longitudeNear(longitude, this.longitude), latitude, parameter);
  }

  curveTo(end: Location, parameter: number, depth = 0): void {
    const [x0, y0, start] = this.#vertices.slice(-3);
    const x1 = longitudeNear(end[0], x0);
    const bow = this.#curve?.bow(x0, y0, x1, end[1], start, parameter) ?? 0;
    // Near a pole the bow is nearly all longitude, and a piece that heads for the pole would never match it.
    const stretch = 1 / Math.cos(Math.min(Math.abs(y0), Math.abs(end[1])) * RADIANS);
    if (isFlatEnough(bow, x1 - x0, (end[1] - y0) * stretch)) this.#bow = Math.max(this.#bow, bow);
    else if (this.#curve && depth < DEEPEST_DIVISION) {
      const middle = (start + parameter) / 2;
      this.curveTo(this.#curve.at(middle), middle, depth + 1);
      return this.curveTo(end, parameter, depth + 1);
    }
    this.lineTo(end[0], end[1], parameter);
  }

  finish(closed: boolean, poles?: OutlineParts['poles']): Outline {
    return new Outline({
      vertices: this.#vertices,
      parametric: true,
      closed,
      curve: this.#curve,
      bow: this.#bow,
      poles,
    });
  }
}

/** The outline of any curve, through the points at these parameters. A ring's last is its first again. */
export function outlineOfCurve(
  curve: Curve,
  parameters: readonly number[],
  closed: boolean,
  poles?: OutlineParts['poles'],
): Outline {
  const builder = new OutlineBuilder(curve, curve.at(parameters[0]), parameters[0]);
  for (const parameter of parameters.slice(1)) builder.curveTo(curve.at(parameter), parameter);
  return builder.finish(closed, poles);
}

/** The outline through positions, of which there must be at least one. Edges go the short way in longitude. */
export function outlineThrough(positions: PackedPositions, pathType: PathType, closed: boolean): Outline {
  const curve = pathType === 'linear' ? undefined : new EdgeCurve(positions, pathType);
  const end = closed ? positions.length : positions.length - 3;
  let widest = 0;
  let tallest = 0;
  let poleward = Math.abs(positions[1]);
  for (let at = 0; at < end; at += 3) {
    const next = at + 3 < positions.length ? at + 3 : 0;
    widest = Math.max(widest, Math.abs(positions[next] - positions[at]));
    tallest = Math.max(tallest, Math.abs(positions[next + 1] - positions[at + 1]));
    poleward = Math.max(poleward, Math.abs(positions[next + 1]));
  }
  // Most shapes are small and far from 180° and the poles. Their own positions serve, with no copy.
  const bow = curve ? edgeBow(widest, tallest, poleward) : 0;
  if (widest <= 180 && isFlatEnough(bow, widest, tallest)) {
    return new Outline({ vertices: positions, parametric: false, closed, curve, bow });
  }
  if (closed && widest === 360 && isBand(unpackPositions(positions))) {
    return new Outline({ vertices: positions, parametric: false, closed, curve: undefined, bow: 0 });
  }

  const builder = new OutlineBuilder(curve, [positions[0], positions[1]], 0);
  for (let at = 0; at < end; at += 3) {
    const next = (at + 3) % positions.length;
    // Half a turn could go either way, so it goes the way that it is measured.
    const reached = builder.longitude + wrapLongitude(positions[next] - positions[at]);
    const to: Location = [longitudeNear(positions[next], reached), positions[next + 1]];
    // An edge to or from a pole follows the meridian of its other end.
    if (curve && Math.abs(positions[at + 1]) === 90) builder.lineTo(to[0], positions[at + 1], at / 3);
    else if (curve && Math.abs(to[1]) === 90) builder.lineTo(builder.longitude, to[1], at / 3 + 1);
    builder.curveTo(to, at / 3 + 1);
  }
  return builder.finish(closed);
}

export function ringOutlines(rings: readonly PackedPositions[], pathType: PathType): Outline[] {
  const filled = rings.some((ring) => ring.length === 0) ? rings.filter((ring) => ring.length > 0) : rings;
  return filled.map((ring) => outlineThrough(ring, pathType, true));
}
