import type { DrawContext, Extent, Globe, Position } from '@westerly/core';
import type { Look } from '../mesh/shell.js';
import type { Outline } from '../../surface/outline/outline.js';
import type { Segment } from '../crossing/segments.js';
import type { Span } from '../crossing/spans.js';

/** The ground's height in metres above the ellipsoid. */
export type Ground = (longitude: number, latitude: number) => number;

/** A floor and a ceiling, in metres. A conforming one is above the ground, and any other above the ellipsoid. */
export interface Levels {
  readonly lowerAltitude: number;
  readonly upperAltitude: number;
  readonly lowerTerrainConforming: boolean;
  readonly upperTerrainConforming: boolean;
  /** If given, a conforming floor or ceiling is flat, and measured from the ground at this one place. */
  readonly groundReference?: Position;
}

/** One part of an airspace seen from above, as positions joined by geodesics, with its floor and ceiling. */
export interface AirspaceFootprint extends Levels {
  /** The outer ring, then any holes. The first position is not repeated. Empty for a curtain. */
  readonly boundaries: readonly (readonly Position[])[];
  /** A curtain's line. Its positions have altitudes when the top follows them. */
  readonly line?: readonly Position[];
}

/** One part of an airspace, as it was at one moment. */
export interface Volume {
  /** The footprint, for the surface tiles. */
  readonly outlines: readonly Outline[];
  /** False for a wall that encloses nothing. */
  readonly closed: boolean;
  contains(position: Position, ground: Ground): boolean;
  /** Gives a function that finds the parts of a segment inside. */
  spanFinder(globe: Globe): (segment: Segment) => Span[];
  getExtent(globe: Globe | undefined): Extent | undefined;
  getFootprint(tolerance: number): AirspaceFootprint;
  draw(dc: DrawContext, look: Look): void;
}
