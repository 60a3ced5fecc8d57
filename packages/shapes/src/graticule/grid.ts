/** What each kind of graticule works out for a region. */
import type { Position } from '@westerly/core';
import { lerp, METRES_PER_DEGREE, RADIANS, type Span } from '@westerly/core/internal';
import type { Region } from './region.js';

export interface GridLine {
  /** From 0 to 1. */
  at(share: number): Position;
  /** Metres, roughly. */
  readonly length: number;
  /** The least number of straight pieces in which it keeps its form. */
  readonly pieces: number;
  /** Only its part within this is drawn. */
  readonly clip?: Span;
  readonly major: boolean;
  /** Lines with one `key` are stretches of the same line, and have one label between them. */
  readonly label?: { readonly key: string; readonly text: string };
}

/** A zone or a square. */
export interface GridCell {
  readonly text: string;
  readonly middle: Position | undefined;
  contains(position: Position): boolean;
}

export interface Grid {
  readonly lines: GridLine[];
  readonly cells: GridCell[];
}

export interface GridType {
  /** The finest steps that are at least `spacing` CSS pixels apart. The grid is made again when they change. */
  stepsFor(region: Region, spacing: number): number[];
  build(region: Region, steps: readonly number[]): Grid;
}

/** Degrees in the longest straight piece of a meridian or a parallel. */
const LONGEST_PIECE = 5;

type Course = Pick<GridLine, 'at' | 'length' | 'pieces'>;

export function meridian(longitude: number, south: number, north: number): Course {
  return {
    at: (share) => [longitude, Math.min(lerp(south, north, share), north)],
    length: (north - south) * METRES_PER_DEGREE,
    pieces: Math.ceil((north - south) / LONGEST_PIECE),
  };
}

export function parallel(latitude: number, west: number, east: number): Course {
  return {
    at: (share) => [lerp(west, east, share), latitude],
    length: (east - west) * METRES_PER_DEGREE * Math.cos(latitude * RADIANS),
    pieces: Math.ceil((east - west) / LONGEST_PIECE),
  };
}

/** The multiples of `step` from `least` up to, and not including, `limit`. */
export function multiplesOf(step: number, least: number, limit: number): number[] {
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.max(Math.ceil(limit / step) - first, 0) }, (_, i) => (first + i) * step);
}
