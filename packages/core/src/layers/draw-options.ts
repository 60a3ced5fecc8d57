import type { AltitudeMode, Position } from '../geo/position.js';
import type { ScreenPoint, ScreenRectangle, View } from '../view/view.js';

/** Positions, or the same packed as longitude, latitude, altitude, longitude… */
export type PositionList = readonly Position[] | Float64Array;

/** One CSS colour for each position, or the same packed as red, green, blue, alpha, red… from 0 to 255. */
export type ColorList = readonly string[] | Uint8Array;

export interface DrawOptions {
  /** Default `absolute`. */
  readonly altitudeMode?: AltitudeMode;
  /** Keeps something that lies on the terrain from sinking into it. Default: whether it is clamped. */
  readonly onGround?: boolean;
  /** Multiplies the alpha of every colour. Default 1. */
  readonly opacity?: number;
  /** Default true. */
  readonly pickable?: boolean;
  /** What a pick reports. Default: the renderable's delegate owner, or the renderable. */
  readonly owner?: unknown;
}

/** Straight segments through the positions. Sizes are CSS pixels. */
export interface LineOptions extends DrawOptions {
  /** What the line runs through. */
  readonly positions: PositionList;
  /** Default white. */
  readonly color?: string;
  /** Replaces `color`, blending along each segment. Default none. */
  readonly colors?: ColorList;
  /** Default 1. */
  readonly width?: number;
  /** The line is picked as if at least this wide. Default 10. */
  readonly pickWidth?: number;
  /** Lengths of dash, gap, dash, gap… Default solid. */
  readonly dashes?: readonly number[];
  /** Metres of line before this one, so that dashes run on from it. Default 0. */
  readonly dashOffset?: number;
  /** Joins the positions in separate pairs rather than in one strip. Default false. */
  readonly pairs?: boolean;
  /** Draws over terrain and other shapes; only the horizon hides it. Default false. */
  readonly onTop?: boolean;
}

export interface MeshOptions extends DrawOptions {
  /** The triangles' corners. */
  readonly positions: PositionList;
  /** Three for each triangle. Triangles that share a position are shaded as one smooth surface. */
  readonly indices: ArrayLike<number>;
  /** Default white. */
  readonly color?: string;
  /** One for each position, in place of `color`. Default none. */
  readonly colors?: ColorList;
  /** Default true. */
  readonly lit?: boolean;
  /**
   * A solid whose triangles run anticlockwise seen from outside. When translucent, its far side shows faintly.
   * Default false.
   */
  readonly solid?: boolean;
  /** Draws over terrain and other shapes; only the horizon hides it. Default false. */
  readonly onTop?: boolean;
}

/** Dots or icons of a fixed size in CSS pixels. */
export interface PointsOptions extends DrawOptions {
  /** Where the dots or icons go. */
  readonly positions: PositionList;
  /** The dot's colour, or a tint for the image. Default white. */
  readonly color?: string;
  /** One for each position, in place of `color`. Default none. */
  readonly colors?: ColorList;
  /** The dot's diameter, or the image's longer side. Default 8. */
  readonly size?: number;
  /** The colour of the dot's edge. Default black. */
  readonly outlineColor?: string;
  /** Inside the dot's edge. Default 0. */
  readonly outlineWidth?: number;
  /** A loaded image to draw in place of the dot. Default none. */
  readonly image?: HTMLImageElement | HTMLCanvasElement | ImageBitmap | OffscreenCanvas;
  /** CSS pixels from the position to the centre of the dot or image. Default none. */
  readonly offset?: ScreenPoint;
  /**
   * Turns the image about the position until its top points this many degrees clockwise from north. By default it
   * is upright.
   */
  readonly heading?: number;
  /** Turns the image about the position by degrees clockwise on the screen, after any `heading`. Default 0. */
  readonly rotation?: number;
  /** The point is picked as if at least this large. Default 10. */
  readonly pickSize?: number;
  /** The `ordinal` that picks report for each position. Default none. */
  readonly ordinals?: ArrayLike<number>;
  /** Draws over terrain and other shapes; only the horizon hides it. Default false. */
  readonly onTop?: boolean;
}

export interface LabelStyle {
  /** Plain text. A newline starts a line. */
  readonly text: string;
  /** A CSS font, with a size in px or pt. Default `600 13px system-ui, sans-serif`. */
  readonly font?: string;
  /** Default white. */
  readonly color?: string;
  /** The halo round the letters. Default dark, or none when there is a background. */
  readonly outlineColor?: string;
  /** The colour of a box behind the text. Default none. */
  readonly backgroundColor?: string;
  /** The point of the label that lies on its place, as fractions of its width and height. Default the centre. */
  readonly anchor?: ScreenPoint;
  /** CSS pixels from the place to the anchor. Default none. */
  readonly offset?: ScreenPoint;
}

/** What a label that chooses its own place may ask. */
export interface LabelLayout {
  readonly view: View;
  /** The rectangle that the label would cover if placed at a point. */
  boundsAt(point: ScreenPoint): ScreenRectangle;
  /** Whether no other label is there. */
  isFree(bounds: ScreenRectangle): boolean;
}

export interface LabelOptions extends LabelStyle, Omit<DrawOptions, 'onGround'> {
  /**
   * Where on the globe, or a function that chooses after each change of view. Give this or `point`. It has no
   * default.
   */
  readonly position?: Position | ((layout: LabelLayout) => Position | undefined);
  /** Where on the canvas, in CSS pixels. Give this or `position`. It has no default. */
  readonly point?: ScreenPoint;
  /** Leaves the label out where it would cover an earlier one. Default true on the globe, false on the canvas. */
  readonly declutter?: boolean;
  /** Of two labels in a layer that would overlap, the one with the higher priority shows. Default 0. */
  readonly priority?: number;
}
