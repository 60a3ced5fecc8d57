import type { DrawContext, Invalidation, OptionsOf, Position, PropertiesOf, Sector } from '@westerly/core';
import {
  checkNumber,
  checkPosition,
  checkString,
  declareOptions,
  familyOf,
  norm,
  numberIn,
  OPTION_CHANGED,
  outOfRange,
  PICK_SURFACE,
  setOptions,
  spanOf,
  withAltitudeOf,
  type BuiltInTable,
  type FrameContext,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import { ShapeAttributes, showsInterior, showsOutline, type ShapeAttributesOptions } from '../attributes.js';
import { moveBy, type Movable } from '../movable.js';
import { packPositions } from '../packed-positions.js';
import { outlineThrough } from './outline/build.js';
import type { Outline } from './outline/outline.js';
import { pickByPainting } from './pick-by-painting.js';
import { LONGEST_HALF_DIAGONAL, quadCorners } from './quad-corners.js';
import { GroundPlane } from './raster/ground-plane.js';
import { paintPlane } from './raster/paint-plane.js';
import { layoutFont, TextBlock } from './raster/text-block.js';
import { AbstractSurfaceObject, type SurfaceObjectOptions } from './surface-object.js';
import type { SurfaceTileDrawContext } from './tile-draw-context.js';
import type { TilePainter } from './tiles/tile-painter.js';

/** The widest outline, as a share of a line's height. Any wider, and it would swallow distant text. */
const WIDEST_HALO = 0.08;
/** Metres. Smaller text is not drawn: it would be lost in the rounding of its position. */
const SMALLEST_SIZE = 1e-3;

function checkFontName(name: string, value: unknown): string {
  const font = checkString(name, value);
  if (font.trim() === '') throw outOfRange(name, 'a CSS font', font);
  return font;
}

const OPTIONS = {
  /** Line breaks start new lines, each centred. Default none. */
  text: { check: checkString, default: '' },
  /** The middle of the text. An altitude is kept, though not drawn. Default `[0, 0]`. */
  position: { check: checkPosition, default: [0, 0], invalidates: 'geometry' },
  /** Metres from the top of a line to its bottom, with room for accents and descenders. Default 1000. */
  size: { check: numberIn(0), default: 1000, invalidates: 'geometry' },
  /** A CSS font, such as `italic 600 Georgia, serif`. Any size in it is ignored. Default `bold sans-serif`. */
  font: { check: checkFontName, default: 'bold sans-serif' },
  /** The direction in which the tops of the letters point, in degrees clockwise from north. Default 0. */
  heading: { check: checkNumber, default: 0, invalidates: 'geometry' },
} satisfies BuiltInTable;

export interface SurfaceTextOptions extends SurfaceObjectOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceText extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SurfaceTextOptions;
}

/**
 * Text painted on the ground, a number of metres tall. Its letters take the interior colour.
 *
 * @example
 * layer.add(new SurfaceText({ text: 'Pacific Ocean', position: [-150, 0], size: 400_000 }));
 */
export class SurfaceText extends AbstractSurfaceObject implements Movable {
  #cachedBlock: TextBlock | undefined;
  #sector: Sector | undefined;
  /** Settles when the font has loaded or failed. It is null once there is nothing to wait for. */
  #fontLoad: Promise<void> | null | undefined;
  /** That of the font's family when the text was last laid out. */
  #fontRevision = 0;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceTextOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceText';
  }

  get referencePosition(): Position {
    return this.position;
  }

  moveTo(position: Position): void {
    this.position = withAltitudeOf(checkPosition('position', position), this.position);
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  /** Whether a position is in the box round the text, which is also where it is picked. */
  contains(position: Position): boolean {
    const [longitude, latitude] = checkPosition('position', position);
    if (this.#isEmpty) return false;
    const { x, y } = this.#plane.project(longitude, latitude);
    return Math.abs(x) <= this.#block.width / 2 && Math.abs(y) <= this.#block.height / 2;
  }

  getSectors(): readonly Sector[] {
    if (this.#isEmpty) return [];
    return [(this.#sector ??= this.#box(this.#margin)?.sector ?? [-180, -90, 180, 90])];
  }

  override preRender(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    if (this.#fontLoad === undefined) this.#fontLoad = this.#loadFont();
    if (this.#fontLoad) dc.waitFor(this.#fontLoad);
    else {
      this.#followFont(dc as FrameContext);
      super.preRender(dc);
    }
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (name === 'text' || name === 'font') this.#cachedBlock = this.#fontLoad = undefined;
    if (invalidates === 'all' || invalidates === 'geometry') this.#sector = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  override [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    if (!showsInterior(this.activeAttributes) && !showsOutline(this.activeAttributes)) return undefined;
    const position = query.probes.find((probe) => this.contains(probe));
    const box = position || query.isPoint ? undefined : this.#box(0);
    if (!box) return position && { position };
    const solid = new ShapeAttributes({ interiorColor: 'white', drawOutline: false });
    return pickByPainting(query, (painter) => painter.drawOutlines([box], solid, true));
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { interiorColor: 'white', outlineColor: '#10151cd9', outlineWidth: 1.5 };
  }

  protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    const [block, attributes, unit, margin] = [this.#block, this.activeAttributes, this.#unit, this.#margin];
    const halo = Math.min(
      (attributes.outlineWidth * sdc.metresPerPixel) / unit,
      WIDEST_HALO * block.lineHeight,
    );
    const paint = (context: OffscreenCanvasRenderingContext2D): void => {
      const opacity = context.globalAlpha;
      if (showsOutline(attributes)) {
        context.globalAlpha = opacity * attributes.outlineOpacity;
        Object.assign(context, {
          strokeStyle: attributes.outlineColor,
          lineWidth: 2 * halo,
          lineJoin: 'round',
        });
        block.paint(context, 'strokeText');
      }
      if (showsInterior(attributes)) {
        context.globalAlpha = opacity * attributes.interiorOpacity;
        context.fillStyle = attributes.interiorColor;
        block.paint(context, 'fillText');
      }
    };
    const [halfWidth, halfHeight] = [block.width / 2 + margin, block.height / 2 + margin];
    for (const sector of this.getSectors())
      paintPlane(sdc as TilePainter, {
        plane: this.#plane,
        unit,
        halfWidth,
        halfHeight,
        span: spanOf(sector),
        paint,
      });
  }

  get #isEmpty(): boolean {
    return this.size < SMALLEST_SIZE || this.text.trim() === '';
  }

  get #block(): TextBlock {
    return (this.#cachedBlock ??= new TextBlock(this.text, this.font));
  }

  /** Metres in one unit of the block. */
  get #unit(): number {
    return this.size / this.#block.lineHeight;
  }

  /** Units round the block that may be painted. */
  get #margin(): number {
    return this.#block.overhang + 1.25 * WIDEST_HALO * this.#block.lineHeight;
  }

  get #plane(): GroundPlane {
    return new GroundPlane(this.position, this.heading, this.#unit);
  }

  /** The ring `margin` units outside the block. Its sides are geodesics, which bow a little outward from it. */
  #box(margin: number): Outline | undefined {
    const [width, height] = [this.#block.width, this.#block.height].map(
      (side) => (side + 2 * margin) * this.#unit,
    );
    if (norm(width, height) / 2 > LONGEST_HALF_DIAGONAL) return undefined;
    const corners = quadCorners(this.position, width, height, this.heading);
    return outlineThrough(packPositions('corners', corners), 'greatCircle', true);
  }

  /** A page may add a font after the text was painted in a fallback. */
  #followFont(context: FrameContext): void {
    const font = layoutFont(this.font);
    context.followFont(font, this.text);
    const { revision } = familyOf(font);
    if (revision === this.#fontRevision) return;
    this.#fontRevision = revision;
    this.#cachedBlock = this.#sector = undefined;
    this.changed();
  }

  /** A web font that is still on its way would be measured and painted as its fallback. */
  #loadFont(): Promise<void> | null {
    const font = layoutFont(this.font);
    if (!CSS.supports('font', font)) throw outOfRange('font', 'a CSS font', this.font);
    this.#cachedBlock = this.#sector = undefined;
    this.#fontRevision = familyOf(font).revision;
    if (document.fonts.check(font, this.text)) return null;
    const settle = (): void => {
      if (this.#fontLoad === load) this.#fontLoad = null;
      this.#cachedBlock = this.#sector = undefined;
      this.changed();
    };
    const load = document.fonts.load(font, this.text).then(settle, settle);
    return load;
  }
}
