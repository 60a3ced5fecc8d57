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
  checkAltitudeMode,
  checkGlobe,
  checkPosition,
  checkScreenPoint,
  checkString,
  declareOptions,
  fadeColor,
  formatColor,
  heightOf,
  LARGEST_POINT,
  numberIn,
  OPTION_CHANGED,
  parseColor,
  sectorFromSpan,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { showsOutline, type ShapeAttributesOptions } from '../attributes.js';
import { moveBy, type Movable } from '../movable.js';
import { lookOf, Shape, type ShapeOptions } from '../shape.js';
import { checkImageSource, ImageHandle } from '../image-source.js';
import { checkLabelLook } from './label-look.js';

const DEFAULT_ATTRIBUTES: ShapeAttributesOptions = {
  interiorColor: '#ff8c1a',
  outlineColor: 'white',
  outlineWidth: 1.5,
};
const CENTER: ScreenPoint = Object.freeze({ x: 0.5, y: 0.5 });
/** CSS pixels. */
const DOT_SIZE = 10;
const HIGHLIGHT_SCALE = 1.25;

const OPTIONS = {
  /** Without an altitude, it is on the ground in every mode. */
  position: { check: checkPosition, default: [0, 0] },
  /** What its altitude is measured from. Default `absolute`. */
  altitudeMode: { check: checkAltitudeMode, default: 'absolute' },
  /** CSS pixels across the dot, or along the icon's longer side. Undefined means 10, or the icon's own size. */
  size: { check: numberIn(0, LARGEST_POINT) },
  /** Drawn in place of the dot once it has loaded. If it fails to, the window reports an error and the dot stays. */
  icon: { check: checkImageSource },
  /** The point of the icon that lies on the position, as fractions from its top left. Default the centre. */
  iconAnchor: { check: checkScreenPoint, default: CENTER },
  /** Plain text beside the marker. It is left out where it would cover another label. */
  label: { check: checkString, default: '' },
  /** How the label differs from white text beside the marker. */
  labelStyle: { check: checkLabelLook, default: {} },
} satisfies BuiltInTable;

export interface PlacemarkOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface Placemark extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PlacemarkOptions;
}

/** A dot or an icon at a position, with an optional label. A dot takes the interior and outline attributes. */
export class Placemark extends Shape implements Movable {
  #iconHandle: ImageHandle | undefined;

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
    if (this.icon) this.#iconHandle ??= new ImageHandle(this.icon);
    const image = this.#iconHandle?.request(dc);
    const natural = image ? Math.max(image.width, image.height) : DOT_SIZE;
    const size = Math.min((this.size ?? natural) * (this.highlighted ? HIGHLIGHT_SCALE : 1), LARGEST_POINT);
    const [width, height] = image
      ? [(image.width * size) / natural, (image.height * size) / natural]
      : [size, size];
    const anchor = image ? this.iconAnchor : CENTER;
    const offset = { x: (0.5 - anchor.x) * width, y: (0.5 - anchor.y) * height };
    const common = { owner: this.delegateOwner, altitudeMode: this.#effectiveMode };
    const faded = (color: string, opacity: number): string =>
      opacity === 1 ? color : formatColor(fadeColor(parseColor('color', color), opacity));

    dc.drawPoints({
      ...common,
      positions: [this.position],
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
    if (this.label)
      dc.drawLabel({
        ...common,
        ...beside,
        ...this.labelStyle,
        text: this.label,
        position: this.position,
      });
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (name === 'icon') this.#iconHandle = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return DEFAULT_ATTRIBUTES;
  }

  get #effectiveMode(): AltitudeMode {
    return this.position[2] === undefined ? 'clampToGround' : this.altitudeMode;
  }
}
