import { alphaOf, parseColor, type Span } from '@westerly/core/internal';
import type { ShapeAttributes } from '../../attributes.js';
import { patternImage, patternOf } from '../../pattern.js';
import type { Outline } from '../outline/outline.js';
import { traceInterior, traceLine, withoutSeams } from '../outline/trace.js';
import { untangled } from '../outline/untangle.js';
import { AreaCoverage, SolidPaint, type Paint } from '../paint/area-coverage.js';
import { LineCoverage } from '../paint/line-coverage.js';
import type { Patch, Texels } from '../paint/texels.js';
import { motifOf, PatternPaint } from './pattern-paint.js';
import { TilePen } from './pen.js';
import { strokeRuns } from './strokes.js';
import type { TileLayout } from './tile-layout.js';

/** Texels by which a painted edge may stray from the true one. Two fills that stray apart would leave a seam. */
const TOLERANCE = { fill: 0.08, line: 0.2 };
/** With no more straight pieces than this, tracing an outline costs more than it saves. */
const FEW_PIECES = 64;
/** Texels across, up to which a shape has no form to see. Tracing it could lose it. */
const SPECK = { fill: 2, line: 0.5 };
/** A speck is filled through at most this many of its vertices. */
const SPECK_VERTICES = 32;

/** What on a picture depends on more of the view than the size of its texels. */
export interface ViewUse {
  lines: boolean;
  dashes: boolean;
  patterns: boolean;
}

/** A patch, for an object that covers its texels by itself. That object notes its own lines and dashes in `uses`. */
export interface PatchRaster {
  readonly texels: Texels;
  readonly layout: TileLayout;
  readonly patch: Patch;
  readonly opacity: number;
  readonly uses: ViewUse;
  /** A plain colour's paint is good until the next call. */
  paintFor(look: ShapeAttributes): Paint;
}

type Rings = readonly Outline[];

// They hold nothing between one shape and the next, so all painters share them.
let area: AreaCoverage | undefined;
let union: AreaCoverage | undefined;
let ink: LineCoverage | undefined;
/** The points of a ring or a line, as texels across and down. */
let path = new Float64Array(0);

export function forgetCoverage(): void {
  area = union = ink = undefined;
  path = new Float64Array(0);
}

/** Fills and strokes outlines on the texels of one patch. */
export class OutlinePainter {
  readonly uses: ViewUse = { lines: false, dashes: false, patterns: false };
  readonly #texels: Texels;
  readonly #layout: TileLayout;
  readonly #patch: Patch;
  readonly #span: Span;
  readonly #west: number;
  readonly #north: number;
  /** Degrees in a texel, where that is least. */
  readonly #texel: number;
  readonly #solid: SolidPaint;
  #nib: { width: number; pen: TilePen; span: Span } | undefined;

  constructor(texels: Texels, layout: TileLayout, patch: Patch) {
    this.#texels = texels;
    this.#layout = layout;
    this.#patch = patch;
    this.#span = layout.spanAround(patch, 0);
    this.#west = layout.sector[0] + patch.left / layout.scaleX;
    this.#north = layout.sector[3] - patch.top / layout.scaleY;
    this.#texel = 1 / Math.max(layout.scaleX, layout.scaleY);
    this.#solid = new SolidPaint(texels);
  }

  raster(opacity: number): PatchRaster {
    const paintFor = (look: ShapeAttributes): Paint => this.#paintFor(look, opacity);
    return {
      texels: this.#texels,
      layout: this.#layout,
      patch: this.#patch,
      opacity,
      uses: this.uses,
      paintFor,
    };
  }

  /** Fills what is inside an odd number of the rings. */
  fill(rings: Rings, look: ShapeAttributes, opacity: number): void {
    this.#cover(rings).sweep(this.#paintFor(look, opacity), 'evenOdd');
  }

  /** Fills, once, what is inside any of the polygons. */
  fillUnion(polygons: readonly Rings[], look: ShapeAttributes, opacity: number): void {
    union ??= new AreaCoverage();
    union.begin(this.#texels.width, this.#texels.height);
    for (const rings of polygons) this.#cover(rings).sweep(union, 'evenOdd');
    union.sweep(this.#paintFor(look, opacity), 'sum');
  }

  stroke(outlines: Rings, look: ShapeAttributes, opacity: number): void {
    const { outlineWidth: width, outlineDashes: dashes } = look;
    const layout = this.#layout;
    if (this.#nib?.width !== width) {
      const span = layout.spanAround(this.#patch, width / 2 + 1);
      this.#nib = { width, pen: new TilePen(layout, this.#patch, width), span };
    }
    const { pen, span } = this.#nib;
    this.uses.lines = true;
    ink ??= new LineCoverage();
    ink.begin(this.#texels.width, this.#texels.height, pen);
    for (const outline of outlines) {
      if (!outline.mayMeet(span)) continue;
      if (this.#isSpeck(outline, span, SPECK.line)) this.#inkSpeck(ink, outline);
      else if (dashes.length > 0)
        this.#inkDashes(ink, untangled(outline, layout.dashMetres, width), span, dashes);
      else this.#inkLine(ink, outline, span);
    }
    const color = parseColor('outlineColor', look.outlineColor);
    ink.paint(this.#texels, color, (opacity * look.outlineOpacity * alphaOf(color)) / 255);
  }

  #paintFor(look: ShapeAttributes, opacity: number): Paint {
    const solid = this.#solid;
    const layout = this.#layout;
    const alpha = opacity * look.interiorOpacity;
    const pattern = patternOf(look);
    const sheet = pattern && layout.patternSheet;
    if (pattern && sheet) {
      this.uses.patterns = true;
      const motif = motifOf(pattern, look.interiorPattern as object, patternImage(look.interiorPattern));
      const target = { texels: this.#texels, layout, sheet, patch: this.#patch };
      return new PatternPaint(target, motif, pattern.angle, alpha);
    }
    // A picture made for a pick has no sheet, and is solid between a pattern's marks too.
    solid.color = parseColor('interiorColor', pattern ? 'black' : look.interiorColor);
    solid.alpha = (alpha * alphaOf(solid.color)) / 255;
    return solid;
  }

  #cover(rings: Rings): AreaCoverage {
    area ??= new AreaCoverage();
    area.begin(this.#texels.width, this.#texels.height);
    const tolerance = TOLERANCE.fill * this.#texel;
    for (let i = 0; i < rings.length; i++) {
      const ring = rings[i];
      if (!ring.mayMeet(this.#span)) continue;
      // Edges in one texel cancel rightly only if a hole runs against its shell.
      const sign = rings.length > 1 && ring.runsClockwise !== (i === 0) ? -1 : 1;
      if (this.#isSpeck(ring, this.#span, SPECK.fill))
        this.#addRing(area, ring.vertices, 3 * Math.ceil(ring.pieceCount / SPECK_VERTICES), sign, 0);
      else if (this.#isSimple(ring, this.#span, tolerance))
        this.#addRing(area, ring.vertices, 3, sign, tolerance);
      else
        for (const points of traceInterior(ring, this.#span, tolerance))
          this.#addRing(area, points, 2, sign, 0);
    }
    return area;
  }

  #addRing(
    target: AreaCoverage,
    points: readonly number[],
    stride: number,
    sign: number,
    tolerance: number,
  ): void {
    const length = this.#fillPath(points, stride, Math.ceil(points.length / stride), tolerance);
    target.addPath(path, length, sign);
  }

  #inkLine(target: LineCoverage, outline: Outline, span: Span): void {
    const tolerance = TOLERANCE.line * this.#texel;
    if (this.#isSimple(outline, span, tolerance))
      return this.#addRun(target, outline.vertices, 3, outline.pieceCount, tolerance);
    for (const trace of traceLine(outline, span, tolerance)) {
      for (const { points } of withoutSeams(outline, trace))
        this.#addRun(target, points, 2, points.length / 2 - 1, 0);
    }
  }

  #addRun(
    target: LineCoverage,
    points: readonly number[],
    stride: number,
    pieces: number,
    tolerance: number,
  ): void {
    const length = this.#fillPath(points, stride, pieces, tolerance);
    target.addPath(path, length);
  }

  /**
   * Puts so many pieces in `path`, and returns how many numbers that is. `stride` is the count of numbers from
   * one point to the next, and after the last comes the first. Points that crowd within `tolerance` are left out.
   */
  #fillPath(points: readonly number[], stride: number, pieces: number, tolerance: number): number {
    if (path.length < 2 * pieces + 2) path = new Float64Array(4 * pieces + 2);
    const { scaleX, scaleY } = this.#layout;
    let length = 0;
    for (let piece = 0, kept = 0; piece <= pieces; piece++) {
      const at = stride * piece < points.length ? stride * piece : 0;
      const step = Math.abs(points[at] - points[kept]) + Math.abs(points[at + 1] - points[kept + 1]);
      if (step < 2 * tolerance && piece > 0 && piece < pieces) continue;
      path[length++] = (points[at] - this.#west) * scaleX;
      path[length++] = (this.#north - points[at + 1]) * scaleY;
      kept = at;
    }
    return length;
  }

  #inkSpeck(target: LineCoverage, { west, south, east, north }: Outline): void {
    const { scaleX, scaleY } = this.#layout;
    target.addDot(((west + east) / 2 - this.#west) * scaleX, (this.#north - (south + north) / 2) * scaleY);
  }

  #inkDashes(target: LineCoverage, outline: Outline, span: Span, dashes: readonly number[]): void {
    const { scaleX, scaleY, dashMetres } = this.#layout;
    const pattern = dashes.map((length) => length * dashMetres);
    const toTexels = (degrees: number, at: number): number =>
      at % 2 === 0 ? (degrees - this.#west) * scaleX : (this.#north - degrees) * scaleY;
    this.uses.dashes = true;
    for (const trace of traceLine(outline, span, TOLERANCE.line * this.#texel, true)) {
      for (const stretch of withoutSeams(outline, trace))
        for (const run of strokeRuns(stretch, span, pattern)) target.addDash(run.map(toTexels));
    }
  }

  #isSimple(outline: Outline, span: Span, tolerance: number): boolean {
    return outline.pieceCount <= FEW_PIECES && outline.bow <= tolerance && isPlain(outline, span);
  }

  #isSpeck(outline: Outline, span: Span, texels: number): boolean {
    const { scaleX, scaleY } = this.#layout;
    const { west, south, east, north, pieceCount } = outline;
    return (
      (east - west) * scaleX <= texels &&
      (north - south) * scaleY <= texels &&
      pieceCount > 0 &&
      isPlain(outline, span)
    );
  }
}

/** Whether an outline keeps clear of the poles, and can meet a span only in its own longitudes. */
function isPlain({ west, south, east, north, holdsNorthPole, holdsSouthPole }: Outline, span: Span): boolean {
  const clear = !holdsNorthPole && !holdsSouthPole && south > -90 && north < 90;
  return clear && east - west < 360 && east - 360 < span.west && west + 360 > span.east;
}
