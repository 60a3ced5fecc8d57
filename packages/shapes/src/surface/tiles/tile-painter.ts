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
import { traceInterior, traceLine, withoutSeams } from '../outline/trace.js';
import { untangled } from '../outline/untangle.js';
import type { SurfaceTileDrawContext } from '../tile-draw-context.js';
import { clipRing } from '../outline/clip.js';
import { penStretch, strokeEvenly } from './pen.js';
import { Scratch } from './scratch.js';
import { strokeRuns } from './strokes.js';
import type { Patch, TileLayout } from './tile-layout.js';

/** Texels by which a painted edge may stray from the true one. */
const TOLERANCE = 0.2;
/** A shape within this many texels of the patch is handed to the canvas whole. */
const UNCLIPPED_REACH = 256;
/** A canvas strokes lines of up to one texel several times faster, so lines up to this wide are given one. */
const HAIRLINE = 1.25;
/** With no more straight pieces than this, tracing an outline costs more than it saves. */
const FEW_PIECES = 8;
/** Texels across, up to which a shape has no form to see. An outline shows a form sooner than a fill. */
const SPECK = { stroked: 1.2, filled: 2 };

let scratch: Scratch | undefined;

/** Paints one patch of one tile. The canvas's origin is the patch's top left. */
export class TilePainter implements SurfaceTileDrawContext {
  readonly layout: TileLayout;
  /** The ground of the patch, with room for smoothing. Its longitudes are those of `layout.sector`. */
  readonly span: Span;
  /** Whether anything painted depends on the dash scale. */
  dashed = false;
  readonly #context: OffscreenCanvasRenderingContext2D;
  readonly #patch: Patch;
  readonly #west: number;
  readonly #north: number;
  readonly #near: Span;
  readonly #tolerance: number;
  readonly #state = { globalAlpha: -1, fillStyle: '', strokeStyle: '', lineWidth: -1, lineCap: '' };
  #lastSpan: { width: number; span: Span } | undefined;
  #opacity = 1;
  #lent = false;

  constructor(context: OffscreenCanvasRenderingContext2D, layout: TileLayout, patch: Patch) {
    this.#context = context;
    this.layout = layout;
    this.#patch = patch;
    this.#west = layout.sector[0] + patch.left / layout.scaleX;
    this.#north = layout.sector[3] - patch.top / layout.scaleY;
    this.span = layout.spanAround(patch, 0);
    const [padX, padY] = [UNCLIPPED_REACH / layout.scaleX, UNCLIPPED_REACH / layout.scaleY];
    const { west, south, east, north } = this.span;
    this.#near = { west: west - padX, south: south - padY, east: east + padX, north: north + padY };
    this.#tolerance = TOLERANCE / Math.max(layout.scaleX, layout.scaleY);
    context.lineJoin = 'round';
  }

  get canvas(): OffscreenCanvasRenderingContext2D {
    if (!this.#lent) {
      this.#context.save();
      this.#context.globalAlpha = this.#opacity;
      this.#context.beginPath();
      this.#lent = true;
    }
    return this.#context;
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

  /** Lays texels over what is there. `putImageData` alone would neither blend nor keep to the clip. */
  drawTexels(image: ImageData, left: number, top: number): void {
    const { width, height } = image;
    const copy = (scratch ??= new Scratch()).take(width, height);
    copy.putImageData(image, 0, 0);
    this.canvas.drawImage(copy.canvas, 0, 0, width, height, left, top, width, height);
  }

  /** Starts an object, with the opacity of its layer. */
  beginObject(opacity: number): void {
    this.#opacity = opacity;
  }

  endObject(): void {
    if (this.#lent) this.#context.restore();
    this.#lent = false;
  }

  /** Fills the outlines together by the even–odd rule, if `filled`, and strokes each. */
  drawOutlines(outlines: readonly Outline[], attributes: ShapeAttributes, filled: boolean): void {
    const fill = filled && showsInterior(attributes);
    const stroke = showsOutline(attributes);
    if (outlines.length === 0 || (!fill && !stroke)) return;
    if (!this.#lent && this.#drawSpeck(outlines, attributes, fill, stroke)) return;
    const context = this.#context;
    const lent = this.#lent;
    // An object that also uses the canvas itself may have changed anything, and expects it to stay so.
    if (lent) {
      context.save();
      context.resetTransform();
      this.#forgetState();
    }
    const dashes = attributes.outlineDashes;
    const span = stroke ? this.#spanFor(attributes.outlineWidth) : this.span;
    const simple = dashes.length === 0 && outlines.every((outline) => this.#isNear(outline));

    if (fill || simple) {
      context.beginPath();
      for (const outline of outlines) {
        if (simple && outline.pieceCount <= FEW_PIECES && outline.bow <= this.#tolerance)
          this.#addVertices(outline);
        else if (simple)
          for (const { points } of traceLine(outline, span, this.#tolerance)) this.#addRun(points);
        else
          for (const ring of traceInterior(outline, this.span, this.#tolerance))
            this.#addRun(clipRing(ring, this.span));
      }
    }
    if (fill) {
      this.#set('globalAlpha', this.#opacity * attributes.interiorOpacity);
      this.#set('fillStyle', attributes.interiorColor);
      context.fill('evenodd');
    }
    if (stroke) {
      if (!simple) this.#addStrokes(outlines, span, dashes, attributes.outlineWidth);
      this.#set('globalAlpha', this.#opacity * attributes.outlineOpacity);
      this.#set('strokeStyle', attributes.outlineColor);
      this.#stroke(outlines, attributes.outlineWidth, dashes.length > 0);
    }
    if (lent) {
      context.restore();
      this.#forgetState();
    }
  }

  /** Paints a shape of about a texel as a rectangle, if it is one. Tracing it would be slow, and could lose it. */
  #drawSpeck(
    outlines: readonly Outline[],
    attributes: ShapeAttributes,
    fill: boolean,
    stroke: boolean,
  ): boolean {
    const { scaleX, scaleY, texelsPerPixel } = this.layout;
    const outline = outlines[0];
    const width = (outline.east - outline.west) * scaleX;
    const height = (outline.north - outline.south) * scaleY;
    const pen = stroke ? attributes.outlineWidth * texelsPerPixel : 0;
    const largest = stroke ? SPECK.stroked : SPECK.filled;
    if (
      outlines.length > 1 ||
      width > largest ||
      height > largest ||
      pen > HAIRLINE ||
      !this.#isNear(outline)
    )
      return false;
    const x = (outline.west - this.#west) * scaleX;
    const y = (this.#north - outline.north) * scaleY;
    if (fill) {
      this.#set('globalAlpha', this.#opacity * attributes.interiorOpacity);
      this.#set('fillStyle', attributes.interiorColor);
      // Shrunk to the shape's own area, so that a crowd of them is as dense as it should be.
      const inset = (1 - Math.sqrt(outline.fullness)) / 2;
      this.#context.fillRect(
        x + inset * width,
        y + inset * height,
        (1 - 2 * inset) * width,
        (1 - 2 * inset) * height,
      );
    }
    if (stroke) {
      this.#set('globalAlpha', this.#opacity * attributes.outlineOpacity);
      this.#set('fillStyle', attributes.outlineColor);
      this.#context.fillRect(x - pen / 2, y - pen / 2, width + pen, height + pen);
    }
    return true;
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

  #spanFor(width: number): Span {
    if (this.#lastSpan?.width !== width)
      this.#lastSpan = { width, span: this.layout.spanAround(this.#patch, width / 2 + 1) };
    return this.#lastSpan.span;
  }

  #isNear({ west, south, east, north, holdsNorthPole, holdsSouthPole }: Outline): boolean {
    const near = this.#near;
    const plain = !holdsNorthPole && !holdsSouthPole && east - west < 360 && south > -90 && north < 90;
    return plain && west >= near.west && east <= near.east && south >= near.south && north <= near.north;
  }

  #addRun(points: readonly number[]): void {
    if (points.length < 4) return;
    const context = this.#context;
    const { scaleX, scaleY } = this.layout;
    context.moveTo((points[0] - this.#west) * scaleX, (this.#north - points[1]) * scaleY);
    for (let at = 2; at < points.length; at += 2) {
      context.lineTo((points[at] - this.#west) * scaleX, (this.#north - points[at + 1]) * scaleY);
    }
  }

  #addVertices({ vertices, pieceCount }: Outline): void {
    const context = this.#context;
    const { scaleX, scaleY } = this.layout;
    context.moveTo((vertices[0] - this.#west) * scaleX, (this.#north - vertices[1]) * scaleY);
    for (let piece = 1; piece <= pieceCount; piece++) {
      const at = (3 * piece) % vertices.length;
      context.lineTo((vertices[at] - this.#west) * scaleX, (this.#north - vertices[at + 1]) * scaleY);
    }
  }

  #addStrokes(outlines: readonly Outline[], span: Span, dashes: readonly number[], width: number): void {
    const pattern = dashes.map((length) => length * this.layout.dashMetres);
    this.dashed ||= dashes.length > 0;
    this.#context.beginPath();
    for (const given of outlines) {
      const outline = dashes.length > 0 ? untangled(given, this.layout.dashMetres, width) : given;
      for (const trace of traceLine(outline, span, this.#tolerance, dashes.length > 0)) {
        for (const stretch of withoutSeams(outline, trace))
          for (const run of strokeRuns(stretch, span, pattern)) this.#addRun(run);
      }
    }
  }

  #stroke(outlines: readonly Outline[], pixels: number, dashed: boolean): void {
    const context = this.#context;
    const { sector, texelsPerPixel, scaleY } = this.layout;
    const width = pixels * texelsPerPixel;
    const reach = width / scaleY;
    let south = sector[3];
    let north = sector[1];
    for (const outline of outlines) {
      south = Math.min(south, Math.max(outline.south - reach, sector[1]));
      north = Math.max(north, Math.min(outline.north + reach, sector[3]));
    }
    const hairline = width <= HAIRLINE && penStretch(this.layout, Math.max(-south, north)) < 1.6;
    this.#set('lineWidth', hairline ? Math.min(width, 1) : width);
    this.#set('lineCap', dashed || hairline ? 'butt' : 'round');
    if (hairline) context.stroke();
    else strokeEvenly(context, this.layout, this.#patch, south, north);
  }

  /** Setting a canvas property is dear even when it does not change. */
  #set<Key extends 'globalAlpha' | 'fillStyle' | 'strokeStyle' | 'lineWidth' | 'lineCap'>(
    key: Key,
    value: string | number,
  ): void {
    if (this.#state[key] === value) return;
    (this.#state as Record<Key, unknown>)[key] = value;
    (this.#context as Record<Key, unknown>)[key] = value;
  }

  #forgetState(): void {
    Object.assign(this.#state, {
      globalAlpha: -1,
      fillStyle: '',
      strokeStyle: '',
      lineWidth: -1,
      lineCap: '',
    });
  }
}
