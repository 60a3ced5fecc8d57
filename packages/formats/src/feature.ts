/**
 * What the readers make of a file: plain data, checked and in WGS84, from which shapes are built.
 *
 * Every position passes core's `isPosition`; longitudes may run past ±180. An altitude is in metres
 * above the ground when its mode is `relativeToGround`, and otherwise above the ellipsoid: clamped
 * geometry keeps the heights that the file recorded. A missing altitude stays missing.
 */
import type { AltitudeMode, PathType, Position, Sector } from '@westerly/core';

export type Properties = Record<string, unknown>;

/** Milliseconds since 1970, UTC. An instant has equal ends; an open end is left out. */
export interface TimeSpan {
  readonly begin?: number;
  readonly end?: number;
}

/** An image that came with the file, or that the caller allowed to be fetched. */
export interface EmbeddedImage {
  /** As the file spells it. For writing back, never for loading. */
  readonly href: string;
  readonly bytes: Uint8Array;
  readonly mediaType: string;
}

/** Only what the file states. Colours are `#rrggbbaa`. Features may share one object. */
export interface Style {
  readonly lineColor?: string;
  /** Pixels. */
  readonly lineWidth?: number;
  readonly fillColor?: string;
  /** Whether polygons and extruded walls are filled. */
  readonly fill?: boolean;
  /** Whether polygons are outlined. Lines are drawn regardless. */
  readonly outline?: boolean;
  readonly markerColor?: string;
  /** 1 is the usual size. */
  readonly markerScale?: number;
  /** Degrees clockwise from north. */
  readonly markerHeading?: number;
  readonly icon?: EmbeddedImage;
  /** The point of the icon that lies on the position, as fractions from its top left. */
  readonly iconAnchor?: { readonly x: number; readonly y: number };
  readonly labelColor?: string;
  /** 1 is the usual size, and 0 hides the label. */
  readonly labelScale?: number;
}

interface Placed {
  readonly altitudeMode: AltitudeMode;
  /** Joined to the ground. Never true when clamped. */
  readonly extrude: boolean;
}

export interface PointGeometry extends Placed {
  readonly kind: 'point';
  readonly position: Position;
}

/** What a track records along its way. Each list has one entry for each position. */
export interface VertexData {
  /** Milliseconds since 1970, UTC. */
  readonly times?: readonly (number | undefined)[];
  /** Such as the names of route points, or a heart rate. */
  readonly vertexProperties?: readonly (Properties | undefined)[];
}

export interface LineGeometry extends Placed, VertexData {
  readonly kind: 'line';
  /** At least two that differ. Every edge goes the short way in longitude. */
  readonly positions: readonly Position[];
  readonly pathType: PathType;
}

export interface PolygonGeometry extends Placed {
  readonly kind: 'polygon';
  /** The outer ring, then holes, in the file's winding. The first position is not repeated at the end. */
  readonly boundaries: readonly (readonly Position[])[];
  readonly pathType: PathType;
}

/** An image on the ground. */
export interface OverlayGeometry {
  readonly kind: 'overlay';
  readonly image: EmbeddedImage;
  /** Where the image's lower left, lower right, upper right and upper left go. */
  readonly corners: readonly [Position, Position, Position, Position];
  /** The same place, when the image is upright. Prefer it: corners cannot span more than 180°. */
  readonly sector?: Sector;
  /** The same place, when the image is bent by a projection. Row by row from its top left. */
  readonly mesh?: {
    readonly columns: number;
    readonly rows: number;
    readonly positions: readonly Position[];
  };
  readonly opacity: number;
  /** False for a picture of classes. Default true. */
  readonly smoothing?: boolean;
  /** Higher is on top. */
  readonly drawOrder: number;
}

export interface AirspaceLimit {
  /** Metres. */
  readonly altitude: number;
  readonly altitudeMode: 'absolute' | 'relativeToGround';
}

/**
 * Edges are geodesic, and a ring does not repeat its first position. A radius is in metres.
 * A line has two positions and stands for a wall, which is how files mark cables.
 */
export type Footprint =
  | { readonly kind: 'ring' | 'line'; readonly positions: readonly Position[] }
  | { readonly kind: 'circle'; readonly center: Position; readonly radius: number };

export interface AirspaceGeometry {
  readonly kind: 'airspace';
  readonly footprint: Footprint;
  readonly floor: AirspaceLimit;
  readonly ceiling: AirspaceLimit;
}

export type Geometry = PointGeometry | LineGeometry | PolygonGeometry | OverlayGeometry | AirspaceGeometry;

export interface Feature {
  /** One for each part, never none. Multi-geometries and collections are flattened. */
  readonly geometries: readonly Geometry[];
  /** Plain text, never markup. */
  readonly name?: string;
  readonly id?: string | number;
  /** The file's attributes, and `name` where they have none of their own. A `description` may hold unchecked HTML. */
  readonly properties: Properties;
  /** The names of the enclosing folders, outermost first. */
  readonly folder: readonly string[];
  readonly visible: boolean;
  readonly style?: Style;
  readonly highlightStyle?: Style;
  readonly time?: TimeSpan;
}
