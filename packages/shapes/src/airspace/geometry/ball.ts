import { toCartesian } from '@westerly/core';
import type { DrawContext, Extent, Globe, Position } from '@westerly/core';
import { groundHeight, meridianRadius, normalRadius, separation } from '@westerly/core/internal';
import type { Look } from '../mesh/shell.js';
import type { Outline } from '../../surface/outline/outline.js';
import type { Segment } from '../crossing/segments.js';
import { ballSpans, type Span } from '../crossing/spans.js';
import { drawBall } from '../mesh/draw-ball.js';
import { Prism } from './prism.js';
import { circle } from './sides.js';
import type { AirspaceFootprint, Ground, Volume } from './volume.js';

/** A sphere in space. */
export class Ball implements Volume {
  readonly closed = true;
  readonly radius: number;
  /** The upright cylinder that just holds it. */
  readonly #hull: Prism;
  readonly #center: Position;
  readonly #aboveGround: boolean;

  constructor(center: Position, radius: number, aboveGround: boolean) {
    const [, latitude, altitude = 0] = center;
    const earth = Math.sqrt(meridianRadius(latitude) * normalRadius(latitude));
    const shadow = earth * Math.asin(Math.min(radius / Math.max(earth + altitude, 1), 1));
    this.radius = radius;
    this.#center = center;
    this.#aboveGround = aboveGround;
    this.#hull = new Prism({
      chains: [circle(center, Math.min(shadow, 1e7))],
      center,
      caps: true,
      levels: {
        lowerAltitude: altitude - radius,
        upperAltitude: altitude + radius,
        lowerTerrainConforming: aboveGround,
        upperTerrainConforming: aboveGround,
        ...(aboveGround && { groundReference: [center[0], latitude] }),
      },
    });
  }

  get outlines(): readonly Outline[] {
    return this.#hull.outlines;
  }

  /** With its altitude above the ellipsoid. */
  centerOver(ground: Ground): Position {
    const [longitude, latitude, altitude = 0] = this.#center;
    return [longitude, latitude, altitude + (this.#aboveGround ? ground(longitude, latitude) : 0)];
  }

  contains([longitude, latitude, altitude]: Position, ground: Ground): boolean {
    const point = toCartesian([longitude, latitude, altitude ?? ground(longitude, latitude)]);
    return separation(point, toCartesian(this.centerOver(ground))) <= this.radius;
  }

  spanFinder(globe: Globe): (segment: Segment) => Span[] {
    return ballSpans(
      this.centerOver((x, y) => groundHeight(globe, x, y)),
      this.radius,
      globe,
    );
  }

  getExtent(globe: Globe | undefined): Extent | undefined {
    return this.#hull.getExtent(globe);
  }

  getFootprint(tolerance: number): AirspaceFootprint {
    return this.#hull.getFootprint(tolerance);
  }

  draw(dc: DrawContext, look: Look): void {
    drawBall(
      dc,
      this.centerOver((x, y) => groundHeight(dc.globe, x, y)),
      this.radius,
      look,
    );
  }
}
