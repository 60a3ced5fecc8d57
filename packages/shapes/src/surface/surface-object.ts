import type {
  DrawContext,
  Extent,
  Globe,
  OptionsOf,
  Position,
  PreRenderable,
  PropertiesOf,
  Sector,
} from '@westerly/core';
import {
  CHANGED_SECTOR,
  checkBoolean,
  checkSector,
  declareOptions,
  PICK_SURFACE,
  sectorWidth,
  SELF_FADING,
  spanOf,
  unionOfSectors,
  type BuiltInTable,
  type FrameContext,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import { groundRange } from '../ground-range.js';
import { patternImage } from '../pattern.js';
import { lookOf, setBaseOptions, Shape, type ShapeOptions } from '../shape.js';
import { pickByPainting } from './pick-by-painting.js';
import type { SurfaceTileDrawContext } from './tile-draw-context.js';
import { PAINT } from './tiles/paint-job.js';
import type { TilePainter } from './tiles/tile-painter.js';
import { tileSourceOf } from './tiles/tile-source.js';

const OPTIONS = {
  /** Outlines the object's sectors in green, to check them. Default false. */
  drawBoundingSectors: { check: checkBoolean, default: false, invalidates: 'look' },
} satisfies BuiltInTable;

export interface SurfaceObjectOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface AbstractSurfaceObject extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceObjectOptions;
}

/**
 * Something painted on the ground. A subclass says where it is in `getSectors`, paints itself in
 * `drawGeographic`, and calls `changed()` when either would differ. It is picked wherever it paints.
 *
 * @example
 * class Patch extends AbstractSurfaceObject {
 *   getSectors(): Sector[] {
 *     return [[8, 46, 9, 47]];
 *   }
 *   protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
 *     const from = sdc.toCanvas([8, 47]);
 *     const to = sdc.toCanvas([9, 46]);
 *     sdc.canvas.fillRect(from.x, from.y, to.x - from.x, to.y - from.y);
 *   }
 * }
 * layer.add(new Patch());
 */
export abstract class AbstractSurfaceObject extends Shape implements PreRenderable {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options?: SurfaceObjectOptions) {
    super();
    setBaseOptions(this, options, AbstractSurfaceObject);
  }

  /** CSS pixels by which the object may be painted or picked beyond its sectors. Default: half its outline. */
  get pixelMargin(): number {
    return Math.max(lookOf(this).outlineWidth / 2, this.drawBoundingSectors ? 0.5 : 0);
  }

  /** Sectors that together hold the object. None means that there is nothing to draw. */
  abstract getSectors(): readonly Sector[];

  /** Paints the object on part of one tile. It is called for each tile that the object meets, and only when needed. */
  protected abstract drawGeographic(dc: DrawContext, sdc: SurfaceTileDrawContext): void;

  getExtent(globe?: Globe): Extent | undefined {
    const sector = unionOfSectors(this.getSectors());
    if (!sector) return undefined;
    const [minAltitude, maxAltitude] = groundRange(sector, globe);
    return { sector, minAltitude, maxAltitude };
  }

  /** Joins the surface queue. */
  preRender(dc: DrawContext): void {
    const context = dc as FrameContext;
    if (this.render === AbstractSurfaceObject.prototype.render) context.skipRender(this);
    if (!this.beginDrawing(dc)) return;
    tileSourceOf(context.surfaceQueue);
    awaitPattern(this, dc);
    context.addSurfaceRenderable(this);
  }

  /** Draws nothing. A subclass may add things above the ground here, such as a label. */
  render(dc: DrawContext): void;
  render(): void {}

  get [SELF_FADING](): boolean {
    return true;
  }

  [PAINT](dc: DrawContext, painter: TilePainter): void {
    this.drawGeographic(dc, painter);
    painter.endObject();
    if (this.drawBoundingSectors) paintBoundingSectors(painter, this.getSectors());
  }

  [PICK_SURFACE](query: SurfaceQuery, dc: DrawContext): SurfaceHit | undefined {
    return pickByPainting(query, (painter) => {
      this.drawGeographic(dc, painter);
      painter.endObject();
    });
  }

  [CHANGED_SECTOR](sinceStateKey: number): Sector | undefined;
  [CHANGED_SECTOR](): undefined {
    return undefined;
  }
}

const lackingPattern = new WeakSet<AbstractSurfaceObject>();

/** Loads the image of an object's pattern, and has its ground repainted once that has come. */
export function awaitPattern(object: AbstractSurfaceObject, dc: DrawContext): void {
  const pattern = lookOf(object).interiorPattern;
  if (typeof pattern !== 'object' || !pattern.image) return;
  if (!patternImage(pattern, dc)) lackingPattern.add(object);
  else if (lackingPattern.delete(object)) {
    const source = tileSourceOf((dc as FrameContext).surfaceQueue);
    for (const sector of object.getSectors()) source.invalidate(dc.layer, spanOf(sector), 0);
  }
}

export function paintBoundingSectors(painter: TilePainter, sectors: readonly Sector[]): void {
  for (const sector of sectors)
    painter.drawPolygon([ringAround(sector)], { drawInterior: false, outlineColor: 'lime' }, 'linear');
}

/** A sector's edge as a ring with linear edges, none long enough to go the other way round. */
export function ringAround(sector: Sector): Position[] {
  const [west, south, , north] = checkSector('sector', sector);
  const longitudes = [0, 1, 2, 3].map((third) => west + (sectorWidth(sector) * third) / 3);
  return [
    ...longitudes.map((x): Position => [x, south]),
    ...longitudes.toReversed().map((x): Position => [x, north]),
  ];
}
