import { RenderableLayer, type ColorRamp, type Grid, type OptionsOf, type Sector } from '@westerly/core';
import {
  checkAltitudeMode,
  checkBoolean,
  checkInstance,
  checkNumber,
  checkRampScale,
  checkRange,
  numberIn,
  ownAccessor,
  type BuiltInTable,
} from '@westerly/core/internal';
import type { ShapeOptions } from '@westerly/shapes';
import type { GridPointAttributes } from './grid-points.js';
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

const checkLayer = (name: string, value: unknown): RenderableLayer =>
  checkInstance(name, value as RenderableLayer, RenderableLayer, 'a RenderableLayer');

export const OPTIONS = {
  /** The corner points lie on its corners. Default `[0, 0, 0, 0]`. */
  sector: ownAccessor<Sector>(),
  /** Points in a row, from 1 to 8,192. Default 10. */
  width: ownAccessor<number>(),
  /** Rows, from 1 to 8,192. Default 10. */
  height: ownAccessor<number>(),
  /**
   * Row by row from the north-west. NaN is missing; points past the last value are 0 and black, and more values
   * than points are an error. A `Grid` also sets the sector, the dimensions and `categorical`, and `{ value, color
   * }` points set `colors`. Values are copied into the array that this returns. After writing to that, assign it
   * back. By default all are 0.
   */
  values: ownAccessor<SurfaceValues>(),
  /** Whether the values are classes, which are never blended, in space or in time. Default false. */
  categorical: { check: checkBoolean, default: false, last: true },
  /** Values equal to this, those held already and those given later, become NaN. Default none. */
  missingDataSignal: ownAccessor<number | undefined>(),
  /** A colour for each point, in place of the ramp. Points past the last colour are black. Default none. */
  colors: ownAccessor<PointColors | undefined>(),
  /** A named ramp, a list of colours, stops, breaks or a function. Default `viridis`. */
  ramp: ownAccessor<ColorRamp>(),
  /** The values at the ends of the ramp; others take the nearer end's colour. By default it follows the values. */
  range: { check: checkRange },
  /** How values are spread along the ramp. Heights are always linear. Default `linear`. */
  rampScale: { check: checkRampScale, default: 'linear' },
  /** Metres at which a value of 0 is drawn. Default 0. */
  altitude: { check: checkNumber, default: 0 },
  /** What `altitude` is measured from. `clampToGround` drapes the surface. Default `absolute`. */
  altitudeMode: { check: checkAltitudeMode, default: 'absolute' },
  /** Metres for each unit of value. Default 1. */
  verticalScale: { check: checkNumber, default: 1 },
  /** Darkens the ground straight below a raised surface. Default true. */
  drawShadow: { check: checkBoolean, default: true },
  /** From 0 to 1. Multiplies the opacity of the interior above. Default 1. */
  shadowOpacity: { check: numberIn(0, 1), default: 1 },
  /** Another name for `delegateOwner`. Default none. */
  pickObject: ownAccessor<unknown>({ shorthand: true }),
  /** Picks report this in place of the layer that holds the surface. Default none. */
  clientLayer: { check: checkLayer },
} satisfies BuiltInTable;

export interface AnalyticSurfaceOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}
