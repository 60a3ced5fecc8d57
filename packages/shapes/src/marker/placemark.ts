import type {
  AltitudeMode,
  DrawContext,
  Extent,
  Globe,
  Invalidation,
  OptionsOf,
  Position,
  PropertiesOf,
  ScreenPoint,
} from '@westerly/core';
import {
  areCoordinates,
  checkAltitudeMode,
  checkBoolean,
  checkColor,
  checkGlobe,
  checkNumber,
  checkPosition,
  checkScreenPoint,
  checkString,
  declareOptions,
  fadeColor,
  formatColor,
  heightOf,
  LARGEST_POINT,
  noteMove,
  numberIn,
  OPTION_CHANGED,
  ownAccessor,
  parseColor,
  positionError,
  READ_PLACE,
  sectorFromSpan,
  setOptions,
  type BuiltInTable,
  type FrameContext,
  type MarkPlace,
} from '@westerly/core/internal';
import { showsOutline, type ShapeAttributes, type ShapeAttributesOptions } from '../attributes.js';
import { moveBy, type Movable } from '../movable.js';
import { positionAt } from '../packed-positions.js';
import { lookOf, Shape, type ShapeOptions } from '../shape.js';
import { drawnOption } from '../styling.js';
import { checkImageSource, ImageHandle, type LoadedImage } from '../image-source.js';
import { checkLabelLook } from './label-look.js';

export const DOT_ATTRIBUTES: ShapeAttributesOptions = {
  interiorColor: '#ff8c1a',
  outlineColor: 'white',
  outlineWidth: 1.5,
};
const CENTER: ScreenPoint = Object.freeze({ x: 0.5, y: 0.5 });
/** CSS pixels. */
export const DOT_SIZE = 10;
export const HIGHLIGHT_SCALE = 1.25;

const OPTIONS = {
  /** Without an altitude, it is on the ground in every mode. Default `[0, 0]`. */
  position: ownAccessor<Position>(),
  /** What its altitude is measured from. Default `absolute`. */
  altitudeMode: { check: checkAltitudeMode, default: 'absolute' },
  /** CSS pixels across the dot, or along the icon's longer side. Default 10, or the icon's own size. */
  size: { check: numberIn(0, LARGEST_POINT) },
  /**
   * Drawn in place of the dot once it has loaded. If it fails to, the window reports an error and the dot stays.
   * Default none.
   */
  icon: { check: checkImageSource },
  /** The point of the icon that lies on the position, as fractions from its top left. Default the centre. */
  iconAnchor: { check: checkScreenPoint, default: CENTER },
  /** Multiplies the icon's colours and alpha, so a white icon takes this colour. Default white. */
  iconColor: { check: checkColor, default: 'white' },
  /**
   * Degrees clockwise from north in which the icon's top points, whatever the camera does. By default it is
   * upright.
   */
  heading: { check: checkNumber },
  /** Degrees by which the icon is turned clockwise on the screen, after any `heading`. Default 0. */
  rotation: { check: checkNumber, default: 0 },
  /** Draws a line, in the outline's colour and width, down to the ground. Default false. */
  extrude: { check: checkBoolean, default: false },
  /** Plain text on the first free side of the marker. It is left out where it would cover another label. */
  label: { check: checkString, default: '' },
  /** The label's font, colours and place. By default it is white text beside the marker. */
  labelStyle: { check: checkLabelLook, default: {} },
  /** Of two labels in a layer that would overlap, the one with the higher priority shows. Default 0. */
  labelPriority: { check: checkNumber, default: 0 },
} satisfies BuiltInTable;

function faded(color: string, opacity: number): string {
  return opacity === 1 ? color : formatColor(fadeColor(parseColor('color', color), opacity));
}

export interface PlacemarkOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface Placemark extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PlacemarkOptions;
}

/**
 * A dot or an icon at a position, with an optional label. A dot takes the interior and outline attributes.
 *
 * @example
 * layer.add(new Placemark({ position: [8.55, 47.45, 3000], icon: '/plane.png', heading: 45, extrude: true }));
 */
export class Placemark extends Shape implements Movable, PropertiesOf<typeof OPTIONS> {
  /** With NaN for no altitude. A fleet sets positions far more often than it reads them, and freezing one is slow. */
  readonly #packed = [0, 0, NaN];
  #position: Position | undefined;
  #iconHandle: ImageHandle | undefined;
  /** As they were at the last change. While both stay so, a new position or heading is only a move. */
  #hadAltitude = false;
  #hadHeading = false;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: PlacemarkOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Placemark';
  }

  get position(): Position {
    return (this.#position ??= Object.freeze(positionAt(this.#packed, 0)));
  }
  set position(value: Position) {
    if (!Array.isArray(value)) throw positionError('position', value);
    const longitude = value[0];
    const latitude = value[1];
    const altitude = value.length > 2 ? value[2] : undefined;
    if (!areCoordinates(longitude, latitude, altitude)) throw positionError('position', value);
    this.#packed[0] = longitude;
    this.#packed[1] = latitude;
    this.#packed[2] = altitude ?? NaN;
    this.#position = undefined;
    this[OPTION_CHANGED]('all', 'position');
  }

  get referencePosition(): Position {
    return this.position;
  }

  /** A target without an altitude keeps the present one. */
  moveTo(position: Position): void {
    const [longitude, latitude, altitude = this.position[2]] = checkPosition('position', position);
    this.position = [longitude, latitude, altitude];
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  getExtent(globe?: Globe): Extent {
    const [longitude, latitude] = this.position;
    const height = heightOf(this.position, this.#effectiveMode, checkGlobe('globe', globe));
    return {
      sector: sectorFromSpan(longitude, latitude, longitude, latitude),
      minAltitude: height,
      maxAltitude: height,
    };
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    const attributes = lookOf(this);
    if (this.extrude) this.#drawLineToGround(dc, attributes);
    this.#drawMark(dc, attributes);
    const text = drawnOption(this, 'label');
    if (!text) return;
    (dc as FrameContext).drawLabel({
      text,
      position: this.position,
      altitudeMode: this.#effectiveMode,
      owner: this.delegateOwner,
      priority: drawnOption(this, 'labelPriority'),
      besideMark: true,
      ...drawnOption(this, 'labelStyle'),
    });
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if ((name === 'position' || name === 'heading') && this.#hasOnlyMoved()) return noteMove(this);
    if (name === 'icon') this.#iconHandle = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  [READ_PLACE](result: MarkPlace): void {
    const packed = this.#packed;
    result.longitude = packed[0];
    result.latitude = packed[1];
    result.altitude = packed[2];
    result.altitudeMode = this.#hadAltitude ? this.altitudeMode : 'clampToGround';
    result.heading = this.#hadHeading ? (this.heading as number) : 0;
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return DOT_ATTRIBUTES;
  }

  /** A subclass that draws or hears of changes in its own way may make more of the position. */
  #hasOnlyMoved(): boolean {
    const hasAltitude = !Number.isNaN(this.#packed[2]);
    const hasHeading = this.heading !== undefined;
    const sameForm = hasAltitude === this.#hadAltitude && hasHeading === this.#hadHeading;
    this.#hadAltitude = hasAltitude;
    this.#hadHeading = hasHeading;
    return sameForm && this.constructor === Placemark && this.render === Placemark.prototype.render;
  }

  #drawMark(dc: DrawContext, attributes: ShapeAttributes): void {
    const image = this.#requestIcon(dc);
    const natural = image ? Math.max(image.width, image.height) : DOT_SIZE;
    const scale = this.highlighted ? HIGHLIGHT_SCALE : 1;
    const size = Math.min((drawnOption(this, 'size') ?? natural) * scale, LARGEST_POINT);
    const { iconAnchor } = this;
    const color = image ? drawnOption(this, 'iconColor') : attributes.interiorColor;
    dc.drawPoints({
      owner: this.delegateOwner,
      altitudeMode: this.#effectiveMode,
      positions: [this.position],
      size,
      image,
      offset: image && {
        x: ((0.5 - iconAnchor.x) * image.width * size) / natural,
        y: ((0.5 - iconAnchor.y) * image.height * size) / natural,
      },
      heading: drawnOption(this, 'heading'),
      rotation: drawnOption(this, 'rotation'),
      color: faded(color, attributes.drawInterior ? attributes.interiorOpacity : 0),
      outlineColor: faded(attributes.outlineColor, attributes.outlineOpacity),
      outlineWidth: showsOutline(attributes) ? attributes.outlineWidth : 0,
    });
  }

  #requestIcon(dc: DrawContext): LoadedImage | undefined {
    const icon = drawnOption(this, 'icon');
    if (icon !== this.#iconHandle?.source) this.#iconHandle = icon ? new ImageHandle(icon) : undefined;
    return this.#iconHandle?.request(dc);
  }

  #drawLineToGround(dc: DrawContext, attributes: ShapeAttributes): void {
    const mode = this.#effectiveMode;
    if (mode === 'clampToGround' || dc.mode === '2d' || !showsOutline(attributes)) return;
    const [longitude, latitude, altitude = 0] = this.position;
    const ground = dc.groundHeight(longitude, latitude);
    dc.drawLine({
      owner: this.delegateOwner,
      positions: [
        [longitude, latitude, mode === 'absolute' ? altitude : ground + altitude],
        [longitude, latitude, ground],
      ],
      color: attributes.outlineColor,
      opacity: attributes.outlineOpacity,
      width: attributes.outlineWidth,
      dashes: attributes.outlineDashes,
    });
  }

  get #effectiveMode(): AltitudeMode {
    return this.position[2] === undefined ? 'clampToGround' : this.altitudeMode;
  }
}
