import type { AltitudeMode, Globe, PathType, Position, UnitsFormat } from '@westerly/core';

/** What a control point changes. A kind of your own may use any other name. */
export type ControlPointPurpose =
  | 'location'
  | 'insert'
  | 'rotation'
  | 'width'
  | 'height'
  | 'leftWidth'
  | 'rightWidth'
  | 'innerRadius'
  | 'outerRadius'
  | 'innerMinorRadius'
  | 'innerMajorRadius'
  | 'outerMinorRadius'
  | 'outerMajorRadius'
  | 'leftAzimuth'
  | 'rightAzimuth'
  | 'altitude'
  | 'lowerAltitude'
  | 'upperAltitude'
  | (string & {});

/** Decides a handle's look. A `location` or an `insert` snaps, and an `altitude` moves up and down. */
export type HandleRole = 'location' | 'insert' | 'size' | 'angle' | 'altitude';

/** A position, and what its altitude is measured from. */
export interface Place {
  readonly position: Position;
  /** Default `clampToGround`. */
  readonly altitudeMode?: AltitudeMode;
  /** Measures a relative altitude from the ground here, rather than under the position. */
  readonly groundReference?: Position;
  /** Stands on the ground where its altitude would bury it. */
  readonly surfaces?: boolean;
}

/** One handle of a shape in one state. Its functions are pure, and return only the options that change. */
export interface Handle<State> extends Place {
  readonly purpose: ControlPointPurpose;
  readonly role: HandleRole;
  /** With `index`, tells apart handles of the same purpose. Default 0. */
  readonly part?: number;
  readonly index?: number;
  /** A line joins this to the handle. A `rotation` turns about it. */
  readonly pivot?: Position;
  /** CSS pixels by which the handle is drawn above its place, to keep it clear of another. */
  readonly lift?: number;
  /** The change that takes the handle to a position, given in its altitude mode. Undefined if there is none. */
  drag(to: Position): Partial<State> | undefined;
  /** The annotation. Default: its position. */
  describe?(format: UnitsFormat): string;
}

/** A line or a ring. The editor gives it handles to move, insert and remove vertices, and others snap to it. */
export interface VertexList<State> {
  /** For a ring, without a repeat of the first. */
  readonly positions: readonly Position[];
  readonly closed?: boolean;
  /** Default `greatCircle`. `straight` is through space. */
  readonly pathType?: PathType | 'straight';
  /** Where the handle for a position stands, on the edge that ends at vertex `index`. Default: on the ground. */
  place?(position: Position, index: number): Place;
  /** Gives each vertex a handle for its altitude. */
  readonly altitudeHandles?: boolean;
  /** The fewest vertices. Default 3 for a ring and 2 for a line. */
  readonly minimum?: number;
  /** The change that replaces `count` vertices, which is 0 or 1, with `added`, as an array's `splice` would. */
  splice(start: number, count: number, ...added: Position[]): Partial<State>;
}

export interface HandleContext {
  /** Degrees that this editor has turned the shape by. It places the rotation handle of a shape with no heading. */
  readonly heading: number;
  readonly globe: Globe;
}

/** How a `DrawTool` makes a shape from the points that are clicked. */
export interface Sketch<State> {
  /** The fewest points that make a shape. */
  readonly minimum: number;
  /** The shape is finished on reaching this many. Default: no limit. */
  readonly maximum?: number;
  /** A click on the first point finishes the shape. */
  readonly closed?: boolean;
  /** The points are on the ground, with its altitude. Undefined when they make nothing to show. */
  through(points: readonly Position[], state: State): Partial<State> | undefined;
}

/** How one kind of shape is edited. `State` is what its `toOptions` returns. */
export interface ShapeDefinition<State> {
  /** The point about which the shape is moved. Its altitude mode is the body's. Undefined for an empty shape. */
  center(state: State): Place | undefined;
  /** The change that moves the shape, given the function that carries each of its positions along. */
  move(state: State, carry: (position: Position) => Position): Partial<State>;
  /**
   * The change to its angles and lengths when a `LayerEditor` turns it by degrees clockwise, and scales it.
   * `state` has been moved already. A kind that is all positions needs none.
   */
  turnAndScale?(state: State, turn: number, factor: number): Partial<State>;
  handles?(state: State, context: HandleContext): readonly Handle<State>[];
  vertices?(state: State): readonly VertexList<State>[];
  /** How the copy that stays behind during a drag differs. */
  shadow?(state: State): Partial<State>;
  readonly sketch?: Sketch<State>;
}

/** The options of a shape of any kind, by name. */
export type ShapeState = Readonly<Record<string, unknown>>;
