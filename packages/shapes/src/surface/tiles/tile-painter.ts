import type { PathType, Position, ScreenPoint, Sector } from '@westerly/core';
import {
  checkArray,
  checkPathType,
  longitudeNear,
  METRES_PER_DEGREE,
  sectorFromSpan,
  type Span,
} from '@westerly/core/internal';
import {
  ShapeAttributes,
  showsInterior,
  showsOutline,
  type ShapeAttributesOptions,
} from '../../attributes.js';
import { packPositions } from '../../packed-positions.js';
import { outlineThrough } from '../outline/build.js';
import type { Outline } from '../outline/outline.js';
import { layImage, type Sheet } from '../paint/sheet.js';
import type { Patch } from '../paint/texels.js';
import type { SurfaceTileDrawContext } from '../tile-draw-context.js';
import { OutlinePainter, type PatchRaster, type ViewUse } from './outline-painter.js';
import { penStretch } from './pen.js';
import type { TileLayout } from './tile-layout.js';

/** Paints one patch of one tile. The canvas's origin is the patch's top left. */
export class TilePainter implements SurfaceTileDrawContext {
  readonly layout: TileLayout;
  /** The ground of the patch, with room for smoothing. Its longitudes are those of `layout.sector`. */
  readonly span: Span;
  /** The object that painted all its parts last. */
  lastWhole: object | undefined;
  readonly #sheet: Sheet;
  readonly #outlines: OutlinePainter;
  readonly #west: number;
  readonly #north: number;
  #opacity = 1;
  /** The canvas, while an object has it. */
  #lent: OffscreenCanvasRenderingContext2D | undefined;

  /** It clears the sheet. */
  constructor(sheet: Sheet, layout: TileLayout, patch: Patch) {
    sheet.begin(patch.right - patch.left, patch.bottom - patch.top);
    this.#sheet = sheet;
    this.#outlines = new OutlinePainter(sheet.texels, layout, patch);
    this.layout = layout;
    this.#west = layout.sector[0] + patch.left / layout.scaleX;
    this.#north = layout.sector[3] - patch.top / layout.scaleY;
    this.span = layout.spanAround(patch, 0);
  }

  get uses(): Readonly<ViewUse> {
    return this.#outlines.uses;
  }

  get canvas(): OffscreenCanvasRenderingContext2D {
    if (!this.#lent) {
      this.#lent = this.#sheet.toCanvas();
      this.#lent.save();
      this.#lent.globalAlpha = this.#opacity;
      this.#lent.lineJoin = 'round';
      this.#lent.beginPath();
    }
    return this.#lent;
  }

  get sector(): Sector {
    return sectorFromSpan(this.span.west, this.span.south, this.span.east, this.span.north);
  }

  get metresPerPixel(): number {
    return this.layout.degreesPerPixel * METRES_PER_DEGREE;
  }

  toCanvas([longitude, latitude]: Position): ScreenPoint {
    return this.toTexel(
      longitudeNear(longitude, (this.layout.sector[0] + this.layout.sector[2]) / 2),
      latitude,
    );
  }

  /** As `toCanvas`, for a longitude that is already unwrapped. */
  toTexel(longitude: number, latitude: number): ScreenPoint {
    return {
      x: (longitude - this.#west) * this.layout.scaleX,
      y: (this.#north - latitude) * this.layout.scaleY,
    };
  }

  pixelScale(latitude: number): ScreenPoint {
    return {
      x: this.layout.texelsPerPixel * penStretch(this.layout, latitude),
      y: this.layout.texelsPerPixel,
    };
  }

  drawPolygon(
    boundaries: readonly (readonly Position[])[],
    attributes: ShapeAttributesOptions,
    pathType: PathType = 'greatCircle',
  ): void {
    const rings = checkArray('boundaries', boundaries).map((ring, i) => packPositions('boundaries', ring, i));
    this.#drawPacked(rings, attributes, pathType, true);
  }

  drawPolyline(
    positions: readonly Position[],
    attributes: ShapeAttributesOptions,
    pathType: PathType = 'greatCircle',
  ): void {
    this.#drawPacked([packPositions('positions', positions)], attributes, pathType, false);
  }

  /** For an object that rasterises its own geometry. */
  get raster(): PatchRaster {
    return this.#outlines.raster(this.#opacity);
  }

  /** Texels across and down the patch. */
  get size(): { readonly width: number; readonly height: number } {
    return this.#sheet.texels;
  }

  /** Lays a picture, row after row, over a part of the patch. It is quicker than `drawTexels`, and needs no canvas. */
  drawPicture(colors: Int32Array, part: Patch, opacity: number): void {
    this.#sheet.texels.lay(colors, 0, part.right - part.left, part, opacity * this.#opacity);
    if (this.#lent) this.#sheet.toCanvas();
  }

  /** Lays texels over what is there, within the canvas's clip. */
  drawTexels(image: ImageData, left: number, top: number): void {
    layImage(this.canvas, image, { left: 0, top: 0, right: image.width, bottom: image.height }, left, top);
  }

  /** Starts an object, with the opacity of its layer. */
  beginObject(opacity: number): void {
    this.#opacity = opacity;
  }

  endObject(): void {
    this.#lent?.restore();
    this.#lent = undefined;
  }

  /** Fills the outlines together by the even–odd rule, if `filled`, and strokes each. */
  drawOutlines(outlines: readonly Outline[], look: ShapeAttributes, filled: boolean): void {
    if (filled && showsInterior(look)) this.#outlines.fill(outlines, look, this.#opacity);
    if (showsOutline(look)) this.#outlines.stroke(outlines, look, this.#opacity);
    // An object that has the canvas may go on to draw over this.
    if (this.#lent) this.#sheet.toCanvas();
  }

  /** As `drawOutlines` for each polygon, except that ground which they share is painted once. */
  drawUnion(polygons: readonly (readonly Outline[])[], look: ShapeAttributes): void {
    const near = this.layout.spanAround(this.layout.whole, look.outlineWidth / 2);
    const shown = polygons.filter((rings) => rings.some((ring) => ring.mayMeet(near)));
    if (shown.length === 1) return this.drawOutlines(shown[0], look, true);
    if (showsInterior(look)) this.#outlines.fillUnion(shown, look, this.#opacity);
    this.drawOutlines(shown.flat(), look, false);
  }

  #drawPacked(lists: number[][], options: ShapeAttributesOptions, pathType: PathType, closed: boolean): void {
    checkPathType('pathType', pathType);
    const outlines = lists
      .filter((list) => list.length > 0)
      .map((list) => outlineThrough(list, pathType, closed));
    this.drawOutlines(
      outlines,
      options instanceof ShapeAttributes ? options : new ShapeAttributes(options),
      closed,
    );
  }
}
