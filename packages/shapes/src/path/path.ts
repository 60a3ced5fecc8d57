import type {
  DrawContext,
  Extent,
  Globe,
  Invalidation,
  OptionsOf,
  Position,
  PropertiesOf,
  Ray,
  Sector,
  View,
} from '@westerly/core';
import {
  carryBetween,
  checkAltitudeMode,
  checkBoolean,
  checkGlobe,
  checkLimit,
  checkNumber,
  checkObject,
  checkPathType,
  checkPosition,
  checkPositive,
  checkRay,
  declareOptions,
  groundHeight,
  integerIn,
  LARGEST_ALTITUDE,
  noteMove,
  numberIn,
  OPTION_CHANGED,
  ownAccessor,
  READ_LINE,
  setOptions,
  terrainLength,
  terrainLengthAsync,
  WIDEST_LINE,
  type BuiltInTable,
} from '@westerly/core/internal';
import { moveBy, type Movable } from '../movable.js';
import { packPositions, positionAt, unpackPositions } from '../packed-positions.js';
import { Shape, type ShapeOptions } from '../shape.js';
import { Course, type CourseSettings } from './course.js';
import { drawBlock } from './draw-block.js';
import {
  extentOf,
  heightsAboveGround,
  intersectionsOf,
  lengthThrough,
  supportsOf,
  tessellationOf,
  type PathIntersection,
  type PathTessellation,
} from './measure.js';
import { PartKeys } from './part-keys.js';
import { checkColorList, ColorSource, type PositionColors } from './position-colors.js';

/** The key of the method that a kind of path overrides to draw more for each block. */
export const DRAW_MORE: unique symbol = Symbol('drawMore');

const OPTIONS = {
  /** Longitude, latitude and an optional altitude in metres, for each point. Default none. */
  positions: ownAccessor<readonly Position[]>(),
  /** Default `linear`, which without `followTerrain` is straight through space. */
  pathType: { check: checkPathType, default: 'linear', invalidates: 'geometry' },
  /** What altitudes are measured from. Default `absolute`. */
  altitudeMode: { check: checkAltitudeMode, default: 'absolute', invalidates: 'geometry' },
  /** Adds as many points between the positions as the view needs, each placed by the altitude mode. Default false. */
  followTerrain: { check: checkBoolean, default: false, invalidates: 'geometry' },
  /** Whether the path is clamped and follows the terrain. Setting it false gives both their defaults. */
  surfacePath: ownAccessor<boolean>({ shorthand: true }),
  /** The most CSS pixels between the points of a path that follows terrain. Default 10. */
  terrainConformance: { check: numberIn(0.5), default: 10, invalidates: 'look' },
  /** The pieces that each segment is drawn in, unless the path is linear or follows terrain. Default 10. */
  numSubsegments: { check: integerIn(1, 10_000), default: 10, invalidates: 'geometry' },
  /** Metres above the ground, when clamped. Default 0. */
  offset: { check: numberIn(-LARGEST_ALTITUDE, LARGEST_ALTITUDE), default: 0, invalidates: 'geometry' },
  /** Hangs a curtain, in the interior colour, from the line to the ground. Default false. */
  extrude: { check: checkBoolean, default: false, invalidates: 'look' },
  /** When extruded, draws a line down from each position. Default true. */
  drawVerticals: { check: checkBoolean, default: true, invalidates: 'look' },
  /** Draws a dot at each position. Picking one reports its `ordinal`. Default false. */
  showPositions: { check: checkBoolean, default: false, invalidates: 'look' },
  /** A dot's diameter, in outline widths. Default 10. */
  showPositionsScale: { check: checkPositive, default: 10, invalidates: 'look' },
  /** Metres from the eye beyond which dots are not drawn. Default 1,000,000. */
  showPositionsThreshold: {
    check: (name, value) => checkLimit(name, value, 0),
    default: 1e6,
    invalidates: 'look',
  },
  /** Colours the line and the dots, highlighted or not. A function is called once for each position. Default none. */
  positionColors: ownAccessor<PositionColors | undefined>(),
  /** The line is picked as if it were at least this many CSS pixels wide. Default 10. */
  outlinePickWidth: { check: numberIn(0, WIDEST_LINE), default: 10, invalidates: 'look' },
} satisfies BuiltInTable;

export interface PathOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface Path extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PathOptions;
}

/**
 * A line through positions, in the air or along the ground. Fewer than two positions draw nothing.
 *
 * @example
 * const positions: Position[] = [[-122.4, 37.6, 11_000], [139.8, 35.6, 11_000]];
 * layer.add(new Path({ positions, pathType: 'greatCircle', numSubsegments: 64 }));
 */
export class Path extends Shape implements Movable, PropertiesOf<typeof OPTIONS> {
  #packed: number[] = [];
  #positions: readonly Position[] | undefined;
  #colors: ColorSource | undefined;
  #course: Course | undefined;
  readonly #partKeys = new PartKeys();

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: PathOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'Path';
  }

  get positions(): readonly Position[] {
    return (this.#positions ??= unpackPositions(this.#packed));
  }
  set positions(value: readonly Position[]) {
    this.#packed = packPositions('positions', value);
    this.#positions = undefined;
    this.#course = undefined;
    if (this.#isPlainLine) noteMove(this);
    else this[OPTION_CHANGED]('geometry');
  }

  get surfacePath(): boolean {
    return this.altitudeMode === 'clampToGround' && this.followTerrain;
  }
  set surfacePath(value: boolean) {
    this.followTerrain = checkBoolean('surfacePath', value);
    this.altitudeMode = value ? 'clampToGround' : 'absolute';
  }

  get positionColors(): PositionColors | undefined {
    return this.#colors?.given;
  }
  set positionColors(value: PositionColors | undefined) {
    this.#colors = value === undefined ? value : new ColorSource('positionColors', value);
    this[OPTION_CHANGED]('geometry');
  }

  /** Holds the whole line, not only its positions. */
  get sector(): Sector | undefined {
    return this.getExtent()?.sector;
  }

  /** The middle one of the positions. */
  get referencePosition(): Position | undefined {
    return this.#packed.length > 0
      ? positionAt(this.#packed, Math.floor(this.#packed.length / 6))
      : undefined;
  }

  /** Adds positions at the end, at a cost that does not grow with the track. `colors` extends a list of position colours. */
  append(positions: readonly Position[], colors?: readonly (string | undefined)[]): void {
    const packed = packPositions('positions', positions);
    if (colors !== undefined) {
      const checked = checkColorList('colors', colors);
      if (!this.#colors) this.positionColors = [];
      this.#colors?.append(this.#packed.length / 3, checked);
    }
    for (const value of packed) this.#packed.push(value);
    this.#positions = undefined;
    const before = this.stateKey;
    this.changed();
    this.#partKeys.carryOver(before, this.stateKey);
  }

  /** Appends the first position, unless the path already ends there. */
  makeClosed(): void {
    if (this.#packed.length < 6) return;
    const [first, last] = [
      positionAt(this.#packed, 0),
      positionAt(this.#packed, this.#packed.length / 3 - 1),
    ];
    const colors = this.positionColors;
    if (first.join() !== last.join()) this.append([first], Array.isArray(colors) ? [colors[0]] : undefined);
  }

  /** A target with an altitude also raises or lowers the whole path. */
  moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (!from) return;
    const rise = to[2] === undefined ? 0 : to[2] - (from[2] ?? 0);
    const moved = unpackPositions(this.#packed).map(carryBetween(from, to));
    this.positions =
      rise === 0
        ? moved
        : moved.map(([longitude, latitude, altitude = 0]) => [longitude, latitude, altitude + rise]);
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  getExtent(globe?: Globe): Extent | undefined {
    return extentOf(this.#currentCourse, globe, this.extrude);
  }

  /** Metres along the line as it is drawn, over the elevations that the globe has now. It needs no window. */
  getLength(globe?: Globe): number {
    const [course, ground] = [this.#currentCourse, checkGlobe('globe', globe)];
    if (this.altitudeMode === 'absolute') return lengthThrough(course, unpackPositions(this.#packed));
    const followed = heightsAboveGround(course);
    if (followed)
      return followed.length < 2 ? 0 : terrainLength(followed, this.pathType, ground, { aboveGround: true });
    return lengthThrough(
      course,
      supportsOf(course).map(([x, y, up = 0]) => [x, y, up + groundHeight(ground, x, y)]),
    );
  }

  /** As `getLength`, but first fetches the best elevations that the terrain has. */
  async getLengthAsync(globe?: Globe): Promise<number> {
    const [course, ground] = [this.#currentCourse, checkGlobe('globe', globe)];
    if (this.altitudeMode === 'absolute' || course.count < 2) return this.getLength(globe);
    const followed = heightsAboveGround(course);
    if (followed) return terrainLengthAsync(followed, this.pathType, ground, { aboveGround: true });
    const supports = supportsOf(course);
    const heights = await ground.sampleElevations(supports);
    return lengthThrough(
      course,
      supports.map(([x, y, up = 0], i) => [x, y, up + heights[i]]),
    );
  }

  /** The line as a view would draw it or, without one, in full. */
  getTessellation(globe?: Globe, view?: View): PathTessellation {
    if (view !== undefined) checkObject('view', view);
    return tessellationOf(this.#currentCourse, checkGlobe('globe', globe), this.terrainConformance, view);
  }

  /** Where a ray passes through the curtain, or within `tolerance` metres of the line. Nearest first. */
  intersect(ray: Ray, globe?: Globe, tolerance = 1): PathIntersection[] {
    const within = checkNumber('tolerance', tolerance, 0);
    return intersectionsOf(
      this.#currentCourse,
      checkRay('ray', ray),
      checkGlobe('globe', globe),
      this.extrude,
      within,
    );
  }

  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    const course = this.#currentCourse;
    course.blocks.forEach((block, index) => {
      const [lineKey, moreKey] = this.#partKeys.keysFor(block, index, this.stateKey);
      dc.drawPart(lineKey, () => drawBlock(dc, this, course, index));
      this[DRAW_MORE]?.(dc, course, index, moreKey);
    });
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (invalidates === 'all' || invalidates === 'geometry') this.#course = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  [READ_LINE](): readonly number[] {
    return this.#packed;
  }

  protected [DRAW_MORE]?(dc: DrawContext, course: Course, blockIndex: number, partKey: unknown): void;

  /** Whether all that it draws is one straight segment from each position to the next. */
  get #isPlainLine(): boolean {
    const isOwnDrawing = this.constructor === Path && this.render === Path.prototype.render;
    const isStraight = this.pathType === 'linear' && !this.followTerrain;
    return isOwnDrawing && isStraight && !this.#colors && !this.extrude && !this.showPositions;
  }

  /** With the colours of any positions appended since it was last read. */
  get #currentCourse(): Course {
    const colors = this.#colors;
    if (colors && !colors.holdsWith(this.attributes.outlineColor)) this.#course = undefined;
    const course = (this.#course ??= new Course(this.#packed, colors && [], this.#settings));
    if (course.colors) colors?.read(this.#packed, course.colors, this.attributes.outlineColor);
    return course;
  }

  get #settings(): CourseSettings {
    const { pathType, altitudeMode, followTerrain, numSubsegments, offset } = this;
    return { pathType, altitudeMode, followTerrain, numSubsegments, offset };
  }
}
