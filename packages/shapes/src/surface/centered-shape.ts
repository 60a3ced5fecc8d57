import type { OptionsOf, Position, PropertiesOf } from '@westerly/core';
import { checkPosition, declareOptions, withAltitudeOf, type BuiltInTable } from '@westerly/core/internal';
import { SurfaceShape, type SurfaceShapeOptions } from './surface-shape.js';

const OPTIONS = {
  /** The centre. An altitude is kept, though not drawn. Default `[0, 0]`. */
  center: { check: checkPosition, default: [0, 0], invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface CenteredShapeOptions extends SurfaceShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface CenteredShape extends PropertiesOf<typeof OPTIONS> {
  toOptions(): CenteredShapeOptions;
}

/** A surface shape that is laid out in metres from a centre. */
export abstract class CenteredShape extends SurfaceShape {
  static {
    declareOptions(this, OPTIONS);
  }

  /** The centre. */
  override get referencePosition(): Position {
    return this.center;
  }

  override get labelPosition(): Position {
    return [this.center[0], this.center[1]];
  }

  override moveTo(position: Position): void {
    this.center = withAltitudeOf(checkPosition('position', position), this.center);
  }
}
