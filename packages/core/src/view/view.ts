import type { Extent } from '../geo/extent.js';
import type { Position } from '../geo/position.js';
import type { Sector } from '../geo/sector.js';

/** CSS pixels from the canvas's top left. */
export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
}

export interface ScreenRectangle extends ScreenPoint {
  readonly width: number;
  readonly height: number;
}

/**
 * The camera and canvas at one moment; it never changes. Sizes are CSS pixels.
 * A position without an altitude is taken to be on the ground.
 */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  readonly verticalExaggeration: number;
  readonly eyePosition: Position;
  /** Holds all the ground in sight; undefined when there is none. */
  readonly visibleSector: Sector | undefined;
  /** Whether any of an extent may be inside the frustum and short of the horizon. */
  intersects(extent: Extent): boolean;
  /** Metres from the eye. */
  distanceTo(position: Position): number;
  /** Metres that the eye has moved since another view. */
  distanceMoved(since: View): number;
  /**
   * The size of a pixel at a position; by default, at the middle of the canvas. With `radius`, about
   * the smallest within that many metres, whichever way the camera turns.
   */
  metresPerPixel(position?: Position, radius?: number): number;
  /** Undefined behind the eye, the horizon or terrain. The result may lie outside the canvas. */
  toScreen(position: Position): ScreenPoint | undefined;
  /** The ground under a point; undefined for the sky. */
  toPosition(point: ScreenPoint): Position | undefined;
}
