import type { AltitudeMode, DrawContext, Extent, Globe, Position, ScreenPoint } from '@westerly/core';
import {
  checkAltitudeMode,
  checkGlobe,
  checkNumber,
  checkPosition,
  checkScreenPoint,
  checkString,
  fadeColor,
  formatColor,
  heightOf,
  LARGEST_POINT,
  parseColor,
  sectorFromSpan,
} from '@westerly/core/internal';
import { showsOutline, type ShapeAttributesOptions } from '../attributes.js';
import { moveBy, type Movable } from '../movable.js';
import { applyShapeOptions, Shape, type ShapeOptions } from '../shape.js';
import { checkImageSource, ImageHandle, type ImageSource } from './image-source.js';
import { checkLabelLook, type LabelLook } from './label-look.js';

export interface PlacemarkOptions extends ShapeOptions {
  readonly position?: Position;
  readonly altitudeMode?: AltitudeMode;
  readonly size?: number;
  readonly icon?: ImageSource;
  readonly iconAnchor?: ScreenPoint;
  readonly label?: string;
  readonly labelStyle?: LabelLook;
}

const DEFAULT_ATTRIBUTES: ShapeAttributesOptions = {
  interiorColor: '#ff8c1a',
  outlineColor: 'white',
  outlineWidth: 1.5,
};
const ORIGIN: Position = Object.freeze([0, 0] as const);
const CENTER: ScreenPoint = Object.freeze({ x: 0.5, y: 0.5 });
const PLAIN: LabelLook = Object.freeze({});
/** CSS pixels. */
const DOT_SIZE = 10;
const HIGHLIGHT_SCALE = 1.25;

/** A dot or an icon at a position, with an optional label. A dot takes the interior and outline attributes. */
export class Placemark extends Shape implements Movable {
  #position = ORIGIN;
  #altitudeMode: AltitudeMode = 'absolute';
  #size: number | undefined;
  #icon: ImageHandle | undefined;
  #iconAnchor = CENTER;
  #label = '';
  #labelStyle = PLAIN;

  constructor(options: PlacemarkOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'Placemark';
  }

  /** Without an altitude, it is on the ground in every mode. */
  get position(): Position {
    return this.#position;
  }
  set position(value: Position) {
    this.#position = checkPosition('position', value);
    this.changed();
  }

  get altitudeMode(): AltitudeMode {
    return this.#altitudeMode;
  }
  set altitudeMode(value: AltitudeMode) {
    this.#altitudeMode = checkAltitudeMode('altitudeMode', value);
    this.changed();
  }

  /** CSS pixels across the dot, or along the icon's longer side. Undefined means 10, or the icon's own size. */
  get size(): number | undefined {
    return this.#size;
  }
  set size(value: number | undefined) {
    this.#size = value === undefined ? value : checkNumber('size', value, 0, LARGEST_POINT);
    this.changed();
  }

  /** Drawn in place of the dot once it has loaded. If it fails to, the window reports an error and the dot stays. */
  get icon(): ImageSource | undefined {
    return this.#icon?.source;
  }
  set icon(value: ImageSource | undefined) {
    this.#icon = value === undefined ? value : new ImageHandle(checkImageSource('icon', value));
    this.changed();
  }

  /** The point of the icon that lies on the position, as fractions from its top left. Default the centre. */
  get iconAnchor(): ScreenPoint {
    return this.#iconAnchor;
  }
  set iconAnchor(value: ScreenPoint) {
    this.#iconAnchor = checkScreenPoint('iconAnchor', value);
    this.changed();
  }

  /** Plain text beside the marker. It is left out where it would cover another label. */
  get label(): string {
    return this.#label;
  }
  set label(value: string) {
    this.#label = checkString('label', value);
    this.changed();
  }

  get labelStyle(): LabelLook {
    return this.#labelStyle;
  }
  set labelStyle(value: LabelLook) {
    this.#labelStyle = checkLabelLook('labelStyle', value);
    this.changed();
  }

  get referencePosition(): Position {
    return this.#position;
  }

  /** A target without an altitude keeps the present one. */
  moveTo(position: Position): void {
    const [longitude, latitude, altitude = this.#position[2]] = checkPosition('position', position);
    this.position = [longitude, latitude, altitude];
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  getExtent(globe?: Globe): Extent {
    const [longitude, latitude] = this.#position;
    const height = heightOf(this.#position, this.#effectiveMode, checkGlobe('globe', globe));
    return {
      sector: sectorFromSpan(longitude, latitude, longitude, latitude),
      minAltitude: height,
      maxAltitude: height,
    };
  }

  override toOptions(): PlacemarkOptions {
    const { position, altitudeMode, size, icon, iconAnchor, label, labelStyle } = this;
    return { ...super.toOptions(), position, altitudeMode, size, icon, iconAnchor, label, labelStyle };
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    const attributes = this.activeAttributes;
    const image = this.#icon?.request(dc);
    const natural = image ? Math.max(image.width, image.height) : DOT_SIZE;
    const size = Math.min((this.#size ?? natural) * (this.highlighted ? HIGHLIGHT_SCALE : 1), LARGEST_POINT);
    const [width, height] = image
      ? [(image.width * size) / natural, (image.height * size) / natural]
      : [size, size];
    const anchor = image ? this.#iconAnchor : CENTER;
    const offset = { x: (0.5 - anchor.x) * width, y: (0.5 - anchor.y) * height };
    const common = { owner: this.delegateOwner, altitudeMode: this.#effectiveMode };
    const faded = (color: string, opacity: number): string =>
      opacity === 1 ? color : formatColor(fadeColor(parseColor('color', color), opacity));

    dc.drawPoints({
      ...common,
      positions: [this.#position],
      size,
      image,
      offset,
      color: faded(
        image ? 'white' : attributes.interiorColor,
        attributes.drawInterior ? attributes.interiorOpacity : 0,
      ),
      outlineColor: faded(attributes.outlineColor, attributes.outlineOpacity),
      outlineWidth: showsOutline(attributes) ? attributes.outlineWidth : 0,
    });
    const beside = { anchor: { x: 0, y: 0.5 }, offset: { x: offset.x + width / 2 + 1, y: offset.y } };
    if (this.#label)
      dc.drawLabel({
        ...common,
        ...beside,
        ...this.#labelStyle,
        text: this.#label,
        position: this.#position,
      });
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return DEFAULT_ATTRIBUTES;
  }

  get #effectiveMode(): AltitudeMode {
    return this.#position[2] === undefined ? 'clampToGround' : this.#altitudeMode;
  }
}
