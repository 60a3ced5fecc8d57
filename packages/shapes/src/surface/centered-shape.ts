import type { Position } from '@westerly/core';
import { checkPosition, withAltitudeOf } from '@westerly/core/internal';
import { RESHAPED, SurfaceShape, type SurfaceShapeOptions } from './surface-shape.js';

export interface CenteredShapeOptions extends SurfaceShapeOptions {
  readonly center?: Position;
}

const ORIGIN: Position = [0, 0];

/** A surface shape that is laid out in metres from a centre. */
export abstract class CenteredShape extends SurfaceShape {
  #center: Position | undefined;

  /** An altitude is kept, though not drawn. */
  get center(): Position {
    return (this.#center ??= checkPosition('center', ORIGIN));
  }
  set center(value: Position) {
    this.#center = checkPosition('center', value);
    this[RESHAPED]();
  }

  /** The centre. */
  get referencePosition(): Position {
    return this.center;
  }

  moveTo(position: Position): void {
    this.center = withAltitudeOf(checkPosition('position', position), this.center);
  }

  override toOptions(): CenteredShapeOptions {
    return { ...super.toOptions(), center: this.center };
  }
}
