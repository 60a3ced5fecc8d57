/** Follows an outline across a small part of the globe, as finely as that part needs. */
import type { Position } from '@westerly/core';
import { clamp, lerp, longitudeNear, type Span } from '@westerly/core/internal';
import type { Curve } from './curve.js';
import { BLOCK_SIZE, type Outline } from './outline.js';

/** Longitude and latitude pairs. They are true within the span traced, and only keep clear of it elsewhere. */
export interface Trace {
  readonly points: number[];
  /** Metres from the outline's start to each point, if asked for. */
  readonly distances: number[] | undefined;
}

/** Degrees: a hundredth of a millimetre. */
const EXACT = 1e-10;

class Tracer implements Trace {
  readonly points: number[] = [];
  readonly distances: number[] | undefined;
  readonly #outline: Outline;
  readonly #span: Span;
  readonly #tolerance: number;
  #shift = 0;

  constructor(outline: Outline, span: Span, tolerance: number, measured: boolean) {
    this.#outline = outline;
    this.#span = span;
    this.#tolerance = tolerance;
    this.distances = measured ? [] : undefined;
  }

  /** Adds the whole outline, moved east by `shift` degrees. */
  follow(shift: number): this {
    const { vertices, pieceCount } = this.#outline;
    this.#shift = shift;
    this.#add(vertices[0], vertices[1], 0);
    if (pieceCount <= 2 * BLOCK_SIZE) return this.#followPieces(0, pieceCount);
    const { blocks } = this.#outline;
    for (let first = 0, at = 0; first < pieceCount; first += BLOCK_SIZE, at += 4) {
      const end = Math.min(first + BLOCK_SIZE, pieceCount);
      const size = Math.max(blocks[at + 2] - blocks[at], blocks[at + 3] - blocks[at + 1]);
      if (
        size > 2 * this.#tolerance &&
        this.#meets(blocks[at], blocks[at + 1], blocks[at + 2], blocks[at + 3])
      ) {
        this.#followPieces(first, end);
      } else {
        const last = (3 * end) % vertices.length;
        this.#add(vertices[last], vertices[last + 1], this.distances ? this.#outline.distances[end] : 0);
      }
    }
    return this;
  }

  #followPieces(first: number, end: number): this {
    const { vertices, curve, bow, parametric } = this.#outline;
    const along = this.distances && this.#outline.distances;
    const curved = curve !== undefined && bow > this.#tolerance;
    let lastX = vertices[3 * first];
    let lastY = vertices[3 * first + 1];
    for (let piece = first; piece < end; piece++) {
      const at = 3 * piece;
      const next = at + 3 < vertices.length ? at + 3 : 0;
      const x = vertices[next];
      const y = vertices[next + 1];
      // Vertices that crowd into a fraction of a texel only slow the painting.
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 2 * this.#tolerance && piece < end - 1) continue;
      if (curved) {
        const from = [
          vertices[at],
          vertices[at + 1],
          parametric ? vertices[at + 2] : piece,
          along ? along[piece] : 0,
        ];
        const to = [x, y, parametric ? vertices[next + 2] : piece + 1, along ? along[piece + 1] : 0];
        this.#divide(curve, from, to, Math.min(bow, curve.bow(from[0], from[1], x, y, from[2], to[2])));
      }
      this.#add(x, y, along ? along[piece + 1] : 0);
      lastX = x;
      lastY = y;
    }
    return this;
  }

  /** Adds the points needed between two, each given as longitude, latitude, parameter and distance. */
  #divide(curve: Curve, from: number[], to: number[], bow: number): void {
    if (bow <= this.#tolerance) return;
    const [west, east] = from[0] < to[0] ? [from[0], to[0]] : [to[0], from[0]];
    if (!this.#meets(west - bow, Math.min(from[1], to[1]) - bow, east + bow, Math.max(from[1], to[1]) + bow))
      return;
    const parameter = (from[2] + to[2]) / 2;
    const [longitude, latitude] = curve.at(parameter);
    const middle = [longitudeNear(longitude, (west + east) / 2), latitude, parameter, (from[3] + to[3]) / 2];
    this.#divide(curve, from, middle, bow / 4);
    this.#add(middle[0], middle[1], middle[3]);
    this.#divide(curve, middle, to, bow / 4);
  }

  #meets(west: number, south: number, east: number, north: number): boolean {
    const span = this.#span;
    return (
      west + this.#shift <= span.east &&
      east + this.#shift >= span.west &&
      south <= span.north &&
      north >= span.south
    );
  }

  #add(longitude: number, latitude: number, distance: number): void {
    this.points.push(longitude + this.#shift, latitude);
    this.distances?.push(distance);
  }
}

/** The line itself, once for each turn of the globe at which it may meet the span. `tolerance` is in degrees. */
export function traceLine(outline: Outline, span: Span, tolerance: number, measured = false): Trace[] {
  const traces: Trace[] = [];
  if (outline.south > span.north || outline.north < span.south) return traces;
  for (
    let shift = 360 * Math.ceil((span.west - outline.east) / 360);
    outline.west + shift <= span.east;
    shift += 360
  ) {
    traces.push(new Tracer(outline, span, tolerance, measured).follow(shift));
  }
  return traces;
}

/** All of a line, in its own longitudes. */
export function traceWhole(outline: Outline, tolerance: number): number[] {
  return new Tracer(outline, outline, tolerance, false).follow(0).points;
}

/** Plane rings whose even–odd fill, within the span, is the inside of a ring. */
export function traceInterior(outline: Outline, span: Span, tolerance: number): number[][] {
  const { turn, holdsNorthPole, holdsSouthPole } = outline;
  if (turn === 0) {
    const rings = traceLine(outline, span, tolerance).map(({ points }) => points);
    const [west, east] = [span.west - 1, span.east + 1];
    return holdsNorthPole && holdsSouthPole ? [...rings, [west, -91, east, -91, east, 91, west, 91]] : rings;
  }
  // A ring round a pole is a wave without end. Enough of it to pass the span is closed beyond the pole.
  const period = Math.abs(turn);
  const first = Math.floor((span.west - outline.east) / period) - (period > 360 ? 1 : 0);
  const last = Math.ceil((span.east - outline.west) / period);
  const beyondPole = holdsNorthPole ? 91 : -91;
  // One that winds round several times passes each meridian as often.
  return Array.from({ length: period / 360 }, (_, lap) => {
    const tracer = new Tracer(outline, span, tolerance, false);
    for (let step = 0; step <= last - first; step++)
      tracer.follow(360 * lap + period * (turn > 0 ? first + step : last - step));
    const { points } = tracer;
    points.push(points[points.length - 2], beyondPole, points[0], beyondPole);
    return points;
  });
}

/** Whether a position is inside an odd number of the rings. */
export function ringsContain(rings: readonly Outline[], [x, latitude]: Position): boolean {
  const y = clamp(latitude, EXACT - 90, 90 - EXACT);
  const span = { west: x, south: y, east: x, north: y };
  let inside = false;
  for (const ring of rings) {
    for (const points of traceInterior(ring, span, EXACT)) {
      for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
        if (points[i + 1] > y === points[j + 1] > y) continue;
        if (x < points[i] + ((points[j] - points[i]) * (y - points[i + 1])) / (points[j + 1] - points[i + 1]))
          inside = !inside;
      }
    }
  }
  return inside;
}

/** The longitudes, in order, at which rings cross a stretch of a parallel. */
export function crossingsAlong(rings: readonly Outline[], west: number, east: number, y: number): number[] {
  const crossings: number[] = [];
  for (const points of rings.flatMap((ring) =>
    traceInterior(ring, { west, south: y, east, north: y }, EXACT),
  )) {
    for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
      if (points[i + 1] > y === points[j + 1] > y) continue;
      const x = lerp(points[i], points[j], (y - points[i + 1]) / (points[j + 1] - points[i + 1]));
      if (x > west && x < east) crossings.push(x);
    }
  }
  return crossings.sort((a, b) => a - b);
}

/** The stretches of a traced ring that are real edges: not along a pole, nor the seam of a ring that spans the globe. */
export function withoutSeams(outline: Outline, trace: Trace): Trace[] {
  const spansGlobe = outline.closed && outline.east - outline.west >= 360;
  if (!spansGlobe && outline.north < 90 && outline.south > -90) return [trace];
  const { points, distances } = trace;
  const stretches: Trace[] = [];
  let first = 0;
  const cutAt = (end: number): void => {
    if (end - first > 1)
      stretches.push({ points: points.slice(2 * first, 2 * end), distances: distances?.slice(first, end) });
    first = end;
  };
  for (let i = 1; i < points.length / 2; i++) {
    const [x0, y0, x1, y1] = points.slice(2 * i - 2, 2 * i + 2);
    const onSeam =
      spansGlobe &&
      x0 === x1 &&
      Math.abs(x0 % 360) === 180 &&
      (outline.turn === 0 || Math.max(Math.abs(y0), Math.abs(y1)) === 90);
    if (onSeam || (y0 === y1 && Math.abs(y0) === 90)) cutAt(i);
  }
  if (first === 0) return [trace];
  cutAt(points.length / 2);
  return stretches;
}
