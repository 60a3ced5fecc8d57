import type { DrawContext, Extent, Globe, Position } from '@westerly/core';
import { unionOfSectors } from '@westerly/core/internal';
import type { Look } from '../mesh/shell.js';
import { groundRange } from '../../ground-range.js';
import type { Outline } from '../../surface/outline/outline.js';
import { ringsContain } from '../../surface/outline/trace.js';
import type { Segment } from '../crossing/segments.js';
import { prismSpans, type Span } from '../crossing/spans.js';
import { drawPrism } from '../mesh/draw-prism.js';
import { outlineOfChain, positionsAlong } from './chains.js';
import type { Chain } from './sides.js';
import type { AirspaceFootprint, Ground, Levels, Volume } from './volume.js';

export interface PrismParts {
  /** The outer ring and its holes, or the one line of a wall. None may be empty. */
  readonly chains: readonly Chain[];
  /** Somewhere about the middle. */
  readonly center: Position;
  readonly levels: Levels;
  readonly caps: boolean;
  /** Default true. */
  readonly closed?: boolean;
  /** A quicker way to the outlines than following the chains. */
  readonly outlines?: () => readonly Outline[];
}

/** A footprint between a floor and a ceiling. */
export class Prism implements Volume {
  readonly chains: readonly Chain[];
  readonly center: Position;
  readonly levels: Levels;
  readonly caps: boolean;
  readonly closed: boolean;
  readonly #makeOutlines: PrismParts['outlines'];
  #outlines: readonly Outline[] | undefined;

  constructor({ chains, center, levels, caps, closed = true, outlines }: PrismParts) {
    this.chains = chains;
    this.center = center;
    this.levels = levels;
    this.caps = caps && closed;
    this.closed = closed;
    this.#makeOutlines = outlines;
  }

  get outlines(): readonly Outline[] {
    return (this.#outlines ??=
      this.#makeOutlines?.() ?? this.chains.map((chain) => outlineOfChain(chain, this.closed)));
  }

  /** Whether the floor or the ceiling rises and falls with the ground. */
  get followsGround(): boolean {
    const { lowerTerrainConforming, upperTerrainConforming, groundReference } = this.levels;
    return (lowerTerrainConforming || upperTerrainConforming) && !groundReference;
  }

  /** The floor and the ceiling at a place, in metres above the ellipsoid. */
  heightsAt(position: Position, ground: Ground, rise = 0): [floor: number, ceiling: number] {
    const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } = this.levels;
    const datum = this.levels.groundReference ?? position;
    const base = lowerTerrainConforming || upperTerrainConforming ? ground(datum[0], datum[1]) : 0;
    return [
      lowerAltitude + (lowerTerrainConforming ? base : 0),
      upperAltitude + rise + (upperTerrainConforming ? base : 0),
    ];
  }

  covers(position: Position): boolean {
    return this.closed && ringsContain(this.outlines, position);
  }

  contains(position: Position, ground: Ground): boolean {
    const [floor, ceiling] = this.heightsAt(position, ground);
    const altitude = position[2] ?? ground(position[0], position[1]);
    return altitude >= floor && altitude <= ceiling && this.covers(position);
  }

  spanFinder(globe: Globe): (segment: Segment) => Span[] {
    return prismSpans(this, globe);
  }

  getExtent(globe: Globe | undefined): Extent | undefined {
    const sector = unionOfSectors(this.outlines.map((outline) => outline.sector));
    if (!sector) return undefined;
    const [lowest, highest] = this.followsGround
      ? groundRange(sector, globe)
      : Array<number>(2).fill(globe?.getElevation(this.levels.groundReference ?? this.center) ?? 0);
    const rise = this.chains.flat().reduce((most, side) => Math.max(most, ...(side.rise ?? [0])), -Infinity);
    const [floor] = this.heightsAt(this.center, () => lowest);
    const [, ceiling] = this.heightsAt(this.center, () => highest, rise);
    return { sector, minAltitude: Math.min(floor, ceiling), maxAltitude: Math.max(floor, ceiling) };
  }

  getFootprint(tolerance: number): AirspaceFootprint {
    const lines = this.chains.map((chain) => positionsAlong(chain, this.closed, tolerance));
    if (this.closed) return { ...this.levels, boundaries: lines };
    const [line] = lines;
    const rise = line.reduce((most, position) => Math.max(most, position[2] ?? 0), -Infinity);
    return { ...this.levels, upperAltitude: this.levels.upperAltitude + rise, boundaries: [], line };
  }

  draw(dc: DrawContext, look: Look): void {
    drawPrism(dc, this, look);
  }
}
