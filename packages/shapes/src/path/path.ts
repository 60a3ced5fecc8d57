import type {
  AltitudeMode,
  DrawContext,
  Extent,
  Globe,
  PathType,
  Position,
  Ray,
  Sector,
  View,
} from '@westerly/core';
import {
  carryBetween,
  checkAltitudeMode,
  checkBoolean,
  checkGlobe,
  checkInteger,
  checkLimit,
  checkNumber,
  checkObject,
  checkPathType,
  checkPosition,
  checkPositive,
  checkRay,
  groundHeight,
  LARGEST_ALTITUDE,
  terrainLength,
  terrainLengthAsync,
  WIDEST_LINE,
} from '@westerly/core/internal';
import { moveBy, type Movable } from '../movable.js';
import { packPositions, positionAt, unpackPositions } from '../packed-positions.js';
import { applyShapeOptions, Shape, type ShapeOptions } from '../shape.js';
import { Course, type CourseSettings } from './course.js';
import { drawBlock } from './draw-block.js';
import {
  extentOf,
  heightsAboveGround,
  intersectionsOf,
  lengthThrough,
  supportsOf,
  tessellationOf,
} from './measure.js';
import type { PathIntersection, PathTessellation } from './measure.js';
import { PartKeys } from './part-keys.js';
import { checkColorList, ColorSource, type PositionColors } from './position-colors.js';

export interface PathOptions extends ShapeOptions {
  readonly positions?: readonly Position[];
  readonly pathType?: PathType;
  readonly altitudeMode?: AltitudeMode;
  readonly followTerrain?: boolean;
  readonly surfacePath?: boolean;
  readonly terrainConformance?: number;
  readonly numSubsegments?: number;
  readonly offset?: number;
  readonly extrude?: boolean;
  readonly drawVerticals?: boolean;
  readonly showPositions?: boolean;
  readonly showPositionsScale?: number;
  readonly showPositionsThreshold?: number;
  readonly positionColors?: PositionColors;
  readonly outlinePickWidth?: number;
}

/** The key of the method that a kind of path overrides to draw more for each block. */
export const DRAW_MORE: unique symbol = Symbol('drawMore');

const DEFAULT_COURSE: CourseSettings = {
  pathType: 'linear',
  altitudeMode: 'absolute',
  followTerrain: false,
  numSubsegments: 10,
  offset: 0,
};

/** A line through positions, in the air or along the ground. Fewer than two positions draw nothing. */
export class Path extends Shape implements Movable {
  #packed: number[] = [];
  #positions: readonly Position[] | undefined;
  #settings = DEFAULT_COURSE;
  #colors: ColorSource | undefined;
  #terrainConformance = 10;
  #extrude = false;
  #drawVerticals = true;
  #showPositions = false;
  #showPositionsScale = 10;
  #showPositionsThreshold = 1e6;
  #outlinePickWidth = 10;
  #course: Course | undefined;
  readonly #partKeys = new PartKeys();

  constructor(options: PathOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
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
    this.#reroute();
  }

  /** Default `linear`, which without `followTerrain` is straight through space. */
  get pathType(): PathType {
    return this.#settings.pathType;
  }
  set pathType(value: PathType) {
    this.#reroute({ pathType: checkPathType('pathType', value) });
  }

  get altitudeMode(): AltitudeMode {
    return this.#settings.altitudeMode;
  }
  set altitudeMode(value: AltitudeMode) {
    this.#reroute({ altitudeMode: checkAltitudeMode('altitudeMode', value) });
  }

  /** Adds as many points between the positions as the view needs, each placed by the altitude mode. */
  get followTerrain(): boolean {
    return this.#settings.followTerrain;
  }
  set followTerrain(value: boolean) {
    this.#reroute({ followTerrain: checkBoolean('followTerrain', value) });
  }

  /** Whether the path is clamped and follows the terrain. Setting it false gives both their defaults. */
  get surfacePath(): boolean {
    return this.altitudeMode === 'clampToGround' && this.followTerrain;
  }
  set surfacePath(value: boolean) {
    this.#reroute({
      followTerrain: checkBoolean('surfacePath', value),
      altitudeMode: value ? 'clampToGround' : 'absolute',
    });
  }

  /** The most CSS pixels between the points of a path that follows terrain. Default 10. */
  get terrainConformance(): number {
    return this.#terrainConformance;
  }
  set terrainConformance(value: number) {
    this.#terrainConformance = checkNumber('terrainConformance', value, 0.5);
    this.changed();
  }

  /** The pieces that each segment is drawn in, unless the path is linear or follows terrain. Default 10. */
  get numSubsegments(): number {
    return this.#settings.numSubsegments;
  }
  set numSubsegments(value: number) {
    this.#reroute({ numSubsegments: checkInteger('numSubsegments', value, 1, 10_000) });
  }

  /** Metres above the ground, when clamped. */
  get offset(): number {
    return this.#settings.offset;
  }
  set offset(value: number) {
    this.#reroute({ offset: checkNumber('offset', value, -LARGEST_ALTITUDE, LARGEST_ALTITUDE) });
  }

  /** Hangs a curtain, in the interior colour, from the line to the ground. */
  get extrude(): boolean {
    return this.#extrude;
  }
  set extrude(value: boolean) {
    this.#extrude = checkBoolean('extrude', value);
    this.changed();
  }

  /** When extruded, draws a line down from each position. Default true. */
  get drawVerticals(): boolean {
    return this.#drawVerticals;
  }
  set drawVerticals(value: boolean) {
    this.#drawVerticals = checkBoolean('drawVerticals', value);
    this.changed();
  }

  /** Draws a dot at each position. Picking one reports its `ordinal`. */
  get showPositions(): boolean {
    return this.#showPositions;
  }
  set showPositions(value: boolean) {
    this.#showPositions = checkBoolean('showPositions', value);
    this.changed();
  }

  /** A dot's diameter, in outline widths. Default 10. */
  get showPositionsScale(): number {
    return this.#showPositionsScale;
  }
  set showPositionsScale(value: number) {
    this.#showPositionsScale = checkPositive('showPositionsScale', value);
    this.changed();
  }

  /** Metres from the eye beyond which dots are not drawn. Default 1,000,000. */
  get showPositionsThreshold(): number {
    return this.#showPositionsThreshold;
  }
  set showPositionsThreshold(value: number) {
    this.#showPositionsThreshold = checkLimit('showPositionsThreshold', value, 0);
    this.changed();
  }

  /** Colours the line and the dots, highlighted or not. A function is called once for each position. */
  get positionColors(): PositionColors | undefined {
    return this.#colors?.given;
  }
  set positionColors(value: PositionColors | undefined) {
    this.#colors = value === undefined ? value : new ColorSource('positionColors', value);
    this.#reroute();
  }

  /** The line is picked as if it were at least this many CSS pixels wide. Default 10. */
  get outlinePickWidth(): number {
    return this.#outlinePickWidth;
  }
  set outlinePickWidth(value: number) {
    this.#outlinePickWidth = checkNumber('outlinePickWidth', value, 0, WIDEST_LINE);
    this.changed();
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
    return extentOf(this.#currentCourse, globe, this.#extrude);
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
    return tessellationOf(this.#currentCourse, checkGlobe('globe', globe), this.#terrainConformance, view);
  }

  /** Where a ray passes through the curtain, or within `tolerance` metres of the line. Nearest first. */
  intersect(ray: Ray, globe?: Globe, tolerance = 1): PathIntersection[] {
    const within = checkNumber('tolerance', tolerance, 0);
    return intersectionsOf(
      this.#currentCourse,
      checkRay('ray', ray),
      checkGlobe('globe', globe),
      this.#extrude,
      within,
    );
  }

  override toOptions(): PathOptions {
    const { positions, terrainConformance, extrude, drawVerticals, positionColors, outlinePickWidth } = this;
    const { showPositions, showPositionsScale, showPositionsThreshold } = this;
    const dots = { showPositions, showPositionsScale, showPositionsThreshold };
    return {
      ...super.toOptions(),
      ...this.#settings,
      ...dots,
      positions,
      terrainConformance,
      extrude,
      drawVerticals,
      positionColors,
      outlinePickWidth,
    };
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

  protected [DRAW_MORE]?(dc: DrawContext, course: Course, blockIndex: number, partKey: unknown): void;

  #reroute(settings?: Partial<CourseSettings>): void {
    if (settings) this.#settings = { ...this.#settings, ...settings };
    this.#course = undefined;
    this.changed();
  }

  /** With the colours of any positions appended since it was last read. */
  get #currentCourse(): Course {
    const { outlineColor } = this.attributes;
    if (this.#colors && !this.#colors.holdsWith(outlineColor)) this.#course = undefined;
    const course = (this.#course ??= new Course(this.#packed, this.#colors && [], this.#settings));
    if (course.colors) this.#colors?.read(this.#packed, course.colors, outlineColor);
    return course;
  }
}
