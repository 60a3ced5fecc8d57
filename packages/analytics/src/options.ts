import type { AltitudeMode, Grid, RenderableLayer, Sector } from '@westerly/core';
import type { ShapeOptions } from '@westerly/shapes';
import type { RampScale, ValueRange } from './color-scale.js';
import type { GridPointAttributes } from './grid-points.js';
import type { ColorRamp } from './ramp.js';
import type { PointColors } from './samples.js';

declare module '@westerly/core' {
  interface PickedObject {
    /** On an `AnalyticSurface`: its value where it was met. */
    readonly value?: number;
    /** On an `AnalyticSurface`: the nearest grid point, counted from the north-west corner. */
    readonly cell?: { readonly column: number; readonly row: number };
  }
}

export type SurfaceValues = Grid | ArrayLike<number> | Iterable<number | GridPointAttributes>;

export interface AnalyticSurfaceOptions extends ShapeOptions {
  readonly sector?: Sector;
  readonly width?: number;
  readonly height?: number;
  readonly values?: SurfaceValues;
  readonly missingDataSignal?: number;
  readonly colors?: PointColors;
  readonly ramp?: ColorRamp;
  readonly range?: ValueRange;
  readonly rampScale?: RampScale;
  readonly altitude?: number;
  readonly altitudeMode?: AltitudeMode;
  readonly verticalScale?: number;
  readonly drawShadow?: boolean;
  readonly shadowOpacity?: number;
  readonly pickObject?: unknown;
  readonly clientLayer?: RenderableLayer;
}
