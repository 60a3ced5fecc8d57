/** Finds where a shape's label goes. */
import type { Position, Sector } from '@westerly/core';
import {
  DEGREES,
  lerp,
  RADIANS,
  spanOf,
  unionOfSectors,
  wrapLongitude,
  WHOLE_GLOBE,
  type Span,
} from '@westerly/core/internal';
import polylabel from 'polylabel';
import { clipRing } from './clip.js';
import type { Outline } from './outline.js';
import { crossingsAlong, ringsContain, traceInterior, traceWhole } from './trace.js';

type Point = [x: number, y: number];

/** A flat picture of a polygon, in about degrees of latitude. */
interface Chart {
  readonly rings: Point[][];
  toPosition(point: readonly number[]): Position;
}

interface Candidate {
  readonly position: Position;
  /** Degrees to the nearest edge. */
  readonly room: number;
}

/** Shares of a polygon's size: how closely its edges are followed, and how near the roomiest point the search ends. */
const TRACING = 1 / 2000;
const PRECISION = 1 / 200;
/** Degrees of longitude in each piece of a parallel round a pole. */
const POLAR_STEP = 2;
/** Shares of the way from south to north at which a sliver is crossed. */
const CROSSINGS = [0.5, 0.27, 0.73, 0.11, 0.39, 0.61, 0.89];

const squeezeOf = ({ south, north }: Span): number => Math.cos(((south + north) / 2) * RADIANS);

/** An outline's own sector allows for its bow both ways, which near a pole may be far more than its height. */
function closeSector(ring: Outline): Sector {
  if (ring.bow === 0) return ring.sector;
  const traced = traceWhole(ring, ring.bow / 64).filter((_, at) => at % 2 === 1);
  const south = traced.reduce((a, b) => Math.min(a, b), ring.south + ring.bow);
  const north = traced.reduce((a, b) => Math.max(a, b), ring.north - ring.bow);
  const [west, , east] = ring.sector;
  return [west, ring.holdsSouthPole ? -90 : south, east, ring.holdsNorthPole ? 90 : north];
}

function plainChart(rings: readonly Outline[], span: Span, tolerance: number): Chart {
  const squeeze = squeezeOf(span);
  const flatten = (ring: readonly number[]): Point[] =>
    Array.from({ length: ring.length / 2 }, (_, i) => [
      (ring[2 * i] - span.west) * squeeze,
      ring[2 * i + 1] - span.south,
    ]);
  return {
    rings: rings.flatMap((ring) =>
      traceInterior(ring, span, tolerance).map((points) => flatten(clipRing(points, span))),
    ),
    toPosition: ([x, y]) => [wrapLongitude(span.west + x / squeeze), span.south + y],
  };
}

/** `side` is 1 for the North Pole and -1 for the South. */
function polarChart(rings: readonly Outline[], side: number, tolerance: number): Chart {
  const flatten = (ring: Outline): Point[] => {
    const points = traceWhole(ring, tolerance);
    const flat: Point[] = [];
    for (let at = 2; at < points.length; at += 2) {
      const steps = Math.ceil(Math.abs(points[at] - points[at - 2]) / POLAR_STEP) || 1;
      for (let step = 1; step <= steps; step++) {
        const angle = lerp(points[at - 2], points[at], step / steps) * RADIANS;
        const radius = 90 - side * lerp(points[at - 1], points[at + 1], step / steps);
        flat.push([radius * Math.cos(angle), radius * Math.sin(angle)]);
      }
    }
    return flat;
  };
  return {
    rings: rings.map(flatten),
    toPosition: ([x, y]) => [Math.atan2(y, x) * DEGREES, side * Math.max(90 - Math.hypot(x, y), -90)],
  };
}

function boxArea(ring: readonly Point[]): number {
  const extent = (axis: number): number =>
    ring.reduce((most, point) => Math.max(most, point[axis]), -Infinity) -
    ring.reduce((least, point) => Math.min(least, point[axis]), Infinity);
  return extent(0) * extent(1);
}

function roomiestPoint(rings: readonly Outline[], span: Span): Candidate | undefined {
  const size = Math.max((span.east - span.west) * squeezeOf(span), span.north - span.south);
  if (size === 0) return undefined;
  const side =
    Number(rings.some((ring) => ring.holdsNorthPole)) - Number(rings.some((ring) => ring.holdsSouthPole));
  // Beside a pole, a fine tolerance in degrees of longitude would divide edges without end.
  const tolerance = rings.reduce((most, ring) => Math.max(most, ring.bow * TRACING), size * TRACING);
  const chart = side ? polarChart(rings, side, tolerance) : plainChart(rings, span, tolerance);
  const flat = chart.rings.filter((ring) => ring.length >= 3);
  if (flat.length === 0) return undefined;
  // The search covers only the box of the first ring.
  const areas = flat.map(boxArea);
  const widest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
  const point = polylabel([flat[widest], ...flat.toSpliced(widest, 1)], size * PRECISION);
  const position = chart.toPosition(point);
  return point.distance > 0 && ringsContain(rings, position) ? { position, room: point.distance } : undefined;
}

/** For a polygon too thin for the search: the middle of the first stretch of a parallel that is inside. */
function pointInSliver(rings: readonly Outline[], span: Span): Candidate | undefined {
  for (const share of CROSSINGS) {
    const latitude = lerp(span.south, span.north, share);
    const stops = [span.west, ...crossingsAlong(rings, span.west, span.east, latitude), span.east];
    const middles = stops
      .slice(1)
      .map((stop, i): Position => [wrapLongitude((stops[i] + stop) / 2), latitude]);
    const position = middles.find((middle) => ringsContain(rings, middle));
    if (position) return { position, room: 0 };
  }
  return undefined;
}

/** The point farthest from the edges in the roomiest of some polygons. Undefined if none has an inside. */
export function pointInside(polygons: readonly (readonly Outline[])[]): Position | undefined {
  const parts = polygons
    .filter((rings) => rings.length > 0)
    .map((rings) => {
      const span = spanOf(unionOfSectors(rings.map(closeSector)) ?? WHOLE_GLOBE);
      return { rings, span, mostRoom: Math.min(span.east - span.west, span.north - span.south) };
    })
    .sort((a, b) => b.mostRoom - a.mostRoom);
  let best: Candidate | undefined;
  for (const { rings, span, mostRoom } of parts) {
    if (best && mostRoom <= best.room) break;
    const candidate = roomiestPoint(rings, span) ?? pointInSliver(rings, span);
    if (candidate && candidate.room > (best?.room ?? -1)) best = candidate;
  }
  return best?.position;
}

/** The point halfway along the longest of some lines. */
export function pointHalfway(lines: readonly Outline[]): Position | undefined {
  if (lines.length === 0) return undefined;
  const lengthOf = (line: Outline): number => line.distances[line.pieceCount];
  const line = lines.reduce((longest, other) => (lengthOf(other) > lengthOf(longest) ? other : longest));
  const { vertices, distances, curve, parametric } = line;
  const half = lengthOf(line) / 2;
  if (half === 0) return [wrapLongitude(vertices[0]), vertices[1]];
  const piece = distances.findIndex((distance) => distance >= half) - 1;
  const share = (half - distances[piece]) / (distances[piece + 1] - distances[piece]);
  const between = (offset: number): number =>
    lerp(vertices[3 * piece + offset], vertices[((3 * piece + 3) % vertices.length) + offset], share);
  const [longitude, latitude] = curve?.at(parametric ? between(2) : piece + share) ?? [
    between(0),
    between(1),
  ];
  return [wrapLongitude(longitude), latitude];
}
