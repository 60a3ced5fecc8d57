import type { PathType, Position, ScreenPoint, Sector } from '@westerly/core';
import type { ShapeAttributesOptions } from '../attributes.js';

/**
 * The part of a surface tile being painted. Longitude runs right and latitude up, both evenly, so
 * away from the equator a texel may cover less ground across than down.
 */
export interface SurfaceTileDrawContext {
  /** In texels, with the layer's opacity as its `globalAlpha`. Its state is put back after each object. */
  readonly canvas: OffscreenCanvasRenderingContext2D;
  /** The ground being painted. Anything outside it is clipped. */
  readonly sector: Sector;
  /** The ground that one CSS pixel covers where this tile is seen. */
  readonly metresPerPixel: number;
  /** Where a position is on `canvas`, written the way round the globe that is nearest this tile. */
  toCanvas(position: Position): ScreenPoint;
  /** Texels across and down for one CSS pixel. Scale `canvas` by these to draw round dots and even lines. */
  pixelScale(latitude: number): ScreenPoint;
  /** Fills and outlines rings as a `SurfacePolygon` would. The default path type is `greatCircle`. */
  drawPolygon(
    boundaries: readonly (readonly Position[])[],
    attributes: ShapeAttributesOptions,
    pathType?: PathType,
  ): void;
  /** Draws a line as a `SurfacePolyline` would. */
  drawPolyline(positions: readonly Position[], attributes: ShapeAttributesOptions, pathType?: PathType): void;
}
