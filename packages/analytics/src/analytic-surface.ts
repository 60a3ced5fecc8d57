import {
  Grid,
  type ColorRamp,
  type DrawContext,
  type Extent,
  type Globe,
  type Position,
  type PreRenderable,
  type PropertiesOf,
  type Sector,
  type ValueRange,
} from '@westerly/core';
import {
  checkInteger,
  checkNumber,
  checkSector,
  COLOR_SCALE,
  declareOptions,
  fitRange,
  formatColor,
  GridLattice,
  lookUpColor,
  RampTable,
  readRamp,
  setOptions,
  wrongType,
  type FrameContext,
  type Palette,
} from '@westerly/core/internal';
import { Shape, type ShapeAttributesOptions } from '@westerly/shapes';
import { groundRange } from '@westerly/shapes/internal';
import {
  checkIterable,
  defaultPoints,
  extremesOf,
  gradientPoint,
  gridPoint,
  type ColorGradientOptions,
  type GridPointAttributes,
} from './grid-points.js';
import { OPTIONS, type AnalyticSurfaceOptions, type SurfaceValues } from './options.js';
import { checkNumbers, Samples, type GridUpdate, type PointColors } from './samples.js';
import { SurfaceDrawing } from './surface-drawing.js';

/** Points along a side: the size of texture that nearly every device has. */
const LARGEST_SIDE = 8192;

export interface AnalyticSurface extends PropertiesOf<typeof OPTIONS> {}

/**
 * A grid of values over a sector, coloured by them, and either raised by them or draped on the ground.
 *
 * @example
 * const surface = new AnalyticSurface({ sector: [0, 40, 10, 50], width: 2, height: 2, values: [0, 1, 2, 3] });
 * layer.add(surface).valueAt([5, 45]); // 1.5
 */
export class AnalyticSurface extends Shape implements PreRenderable, PropertiesOf<typeof OPTIONS> {
  readonly #samples = new Samples();
  readonly #drawing = new SurfaceDrawing(this, this.#samples);
  #sector = checkSector('sector', [0, 0, 0, 0]);
  #palette: Palette = readRamp('viridis');
  #reportedSurplus: string | undefined;
  #lastLattice: GridLattice | undefined;
  #lastGrid: Grid | undefined;
  #lastScale: { stateKey: number; scale: RampTable } | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  /** The least and greatest values; undefined when all are missing. */
  static computeExtremeValues(
    values: Iterable<number | GridPointAttributes>,
    missingDataSignal?: number,
  ): ValueRange | undefined {
    return extremesOf(values, missingDataSignal);
  }

  static createGridPointAttributes(value: number, color: string): GridPointAttributes {
    return gridPoint(value, color);
  }

  /** Points with the value 0, in black. */
  static createDefaultValues(count: number): GridPointAttributes[] {
    return defaultPoints(count);
  }

  /** A point whose hue follows its value, and that fades in over the lowest tenth of the range. */
  static createColorGradientAttributes(value: number, gradient: ColorGradientOptions): GridPointAttributes {
    return gradientPoint(value, gradient);
  }

  /** `createColorGradientAttributes` for each value. The ramp `{ hues, fade: true }` needs no object for each. */
  static createColorGradientValues(
    values: Iterable<number>,
    gradient: ColorGradientOptions,
  ): GridPointAttributes[] {
    return Array.from(checkIterable('values', values), (value) => gradientPoint(value, gradient));
  }

  constructor(options: AnalyticSurfaceOptions = {}) {
    super();
    setOptions(this, options);
    // Without both dimensions, the caller may be about to set them.
    const surplus = options.width !== undefined && options.height !== undefined && this.#samples.surplusError;
    if (surplus) throw surplus;
  }

  override get kind(): string {
    return 'AnalyticSurface';
  }

  get sector(): Sector {
    return this.#sector;
  }
  set sector(value: Sector) {
    const sector = checkSector('sector', value);
    if (sector.some((edge, i) => edge !== this.#sector[i])) this.#sector = sector;
    this.changed();
  }

  get width(): number {
    return this.#samples.width;
  }
  set width(value: number) {
    this.#samples.resize(checkInteger('width', value, 1, LARGEST_SIDE), this.height);
    this.changed();
  }

  get height(): number {
    return this.#samples.height;
  }
  set height(value: number) {
    this.#samples.resize(this.width, checkInteger('height', value, 1, LARGEST_SIDE));
    this.changed();
  }

  get values(): Float32Array {
    return this.#samples.field.values;
  }
  set values(value: SurfaceValues) {
    if (value instanceof Grid) {
      const numbers = checkNumbers('values', value.values);
      const width = checkInteger('values.width', value.width, 1, LARGEST_SIDE);
      this.#samples.resize(width, checkInteger('values.height', value.height, 1, LARGEST_SIDE));
      this.#samples.setValues(numbers);
      this.sector = value.sector;
      this.categorical = value.categorical;
    } else this.#samples.setValues(value);
    this.changed();
  }

  get missingDataSignal(): number | undefined {
    return this.#samples.signal;
  }
  set missingDataSignal(value: number | undefined) {
    this.#samples.signal =
      value === undefined || Number.isNaN(value) ? undefined : checkNumber('missingDataSignal', value);
    this.changed();
  }

  get colors(): Uint8Array | undefined {
    return this.#samples.givenColors;
  }
  set colors(value: PointColors | undefined) {
    this.#samples.setColors(value);
    this.changed();
  }

  get ramp(): ColorRamp {
    return this.#palette.ramp;
  }
  set ramp(value: ColorRamp) {
    this.#palette = readRamp(value);
    this.changed();
  }

  get pickObject(): unknown {
    return this.delegateOwner;
  }
  set pickObject(value: unknown) {
    this.delegateOwner = value;
  }

  /** The least and greatest values; undefined when all are missing. */
  get extremeValues(): ValueRange | undefined {
    return this.#samples.field.extremes.range;
  }

  /** The surface as a `Grid`, which shares its array of values. */
  get grid(): Grid {
    const { sector, width, height, values, categorical } = this;
    const last = this.#lastGrid;
    const isSame = last?.values === values && last.categorical === categorical;
    if (isSame && last.sector.every((edge, i) => edge === sector[i])) return last;
    return (this.#lastGrid = new Grid({ sector, width, height, values, categorical }));
  }

  /** Replaces a rectangle of values. Only that part is sent to the graphics card, or painted again. */
  updateValues(update: GridUpdate): void {
    this.#samples.update(update);
    this.changed();
  }

  /** The bilinear value, or the nearest class. NaN outside the sector, and where the nearest point is missing. */
  valueAt(position: Position): number {
    return this.grid.valueAt(position);
  }

  /** The ramp's colour for a value, as `#rrggbbaa`. It is clear for a missing one. */
  colorOf(value: number): string {
    if (typeof value !== 'number') throw wrongType('value', 'a number', value);
    return formatColor(Number.isFinite(value) ? lookUpColor(this[COLOR_SCALE], value) : 0);
  }

  getExtent(globe?: Globe): Extent {
    const sector = this.#lattice.cover;
    const [lowest, highest] = this.altitudeMode === 'absolute' ? [0, 0] : groundRange(sector, globe);
    const ends = (this.extremeValues ?? [0]).map((value) =>
      this.altitudeMode === 'clampToGround' ? 0 : this.altitude + this.verticalScale * value,
    );
    return { sector, minAltitude: lowest + Math.min(...ends), maxAltitude: highest + Math.max(...ends) };
  }

  /** `values` is a new `Float32Array`, and `colors`, if there are any, a new `Uint8Array`. */
  override toOptions(): AnalyticSurfaceOptions {
    const count = this.width * this.height;
    const values = this.#samples.givenValues.slice(0, count);
    return { ...super.toOptions(), values, colors: this.colors?.slice(0, 4 * count) };
  }

  preRender(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    const surplus = this.#samples.surplusError;
    if (surplus && surplus.message !== this.#reportedSurplus) (dc as FrameContext).entry.report(surplus);
    this.#reportedSurplus = surplus?.message;
    if (!this.#lattice.isEmpty) this.#drawing.preRender(dc, this.#lattice, this[COLOR_SCALE]);
  }

  render(dc: DrawContext): void {
    if (this.beginDrawing(dc) && !this.#lattice.isEmpty)
      this.#drawing.render(dc, this.#lattice, this[COLOR_SCALE]);
  }

  /** The same object for as long as it colours alike. */
  get [COLOR_SCALE](): RampTable {
    const [last, palette, { stateKey }] = [this.#lastScale, this.#palette, this];
    if (last?.stateKey === stateKey) return last.scale;
    const range = this.range ?? fitRange(palette, this.rampScale, this.values, this.extremeValues ?? [0, 1]);
    const fresh = new RampTable(palette, range, this.rampScale);
    const scale = last?.scale.palette === palette && last.scale.key === fresh.key ? last.scale : fresh;
    this.#lastScale = { stateKey, scale };
    return scale;
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { interiorColor: '#808080', outlineColor: 'white', enableLighting: true };
  }

  get #lattice(): GridLattice {
    const [last, { field }] = [this.#lastLattice, this.#samples];
    if (last?.field === field && last.sector === this.#sector) return last;
    return (this.#lastLattice = new GridLattice(field, this.#sector));
  }
}
