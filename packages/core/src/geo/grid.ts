import {
  checkBoolean,
  checkInteger,
  checkObject,
  checkPositive,
  outOfRange,
  wrongType,
} from '../util/check.js';
import { modulo } from '../util/math.js';
import { checkPosition, type Position } from './position.js';
import { checkSector, sectorWidth, type Sector } from './sector.js';

export interface GridOptions {
  /** The corner samples lie on this sector's corners. */
  readonly sector: Sector;
  /** Samples in a row. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** Row by row from the north-west. NaN is missing. The grid keeps this array, not a copy. */
  readonly values: ArrayLike<number>;
  /** Whether the values are classes, such as land cover, which are never interpolated. Default false. */
  readonly categorical?: boolean;
  /**
   * Metres across the cells that the values were resampled from, if they were. Slopes are taken over this
   * distance. By default they are taken over the grid's own cells.
   */
  readonly sourceResolution?: number;
}

/** In cells: a position this near a sample is on it, whatever rounding did to its coordinates. */
const ON_SAMPLE = 1e-7;

function snap(index: number): number {
  const nearest = Math.round(index);
  return Math.abs(index - nearest) < ON_SAMPLE ? nearest : index;
}

/**
 * Values sampled at even steps of longitude and latitude.
 *
 * @example
 * const heights = new Grid({ sector: [8, 46, 9, 47], width: 2, height: 2, values: [400, 900, 400, 900] });
 * heights.valueAt([8.5, 46.5]); // 650
 * wwd.terrain = heights;
 */
export class Grid {
  readonly sector: Sector;
  readonly width: number;
  readonly height: number;
  readonly values: ArrayLike<number>;
  readonly categorical: boolean;
  readonly sourceResolution?: number;
  /** Degrees between samples. A grid one sample wide or high is a single cell that way. */
  readonly #stepEast: number;
  readonly #stepSouth: number;
  /** A grid that stops one step short of circling the globe closes that gap. */
  readonly #wraps: boolean;

  constructor(options: GridOptions) {
    const { sector, width, height, values, categorical = false } = checkObject('options', options);
    this.sector = checkSector('sector', sector);
    this.width = checkInteger('width', width, 1);
    this.height = checkInteger('height', height, 1);
    if (!Array.isArray(values) && !ArrayBuffer.isView(values))
      throw wrongType('values', 'an array or a typed array', values);
    if (values.length !== width * height) {
      throw outOfRange('values.length', `width × height = ${width * height}`, values.length);
    }
    this.values = values;
    this.categorical = checkBoolean('categorical', categorical);
    if (options.sourceResolution !== undefined)
      this.sourceResolution = checkPositive('sourceResolution', options.sourceResolution);
    this.#stepEast = sectorWidth(sector) / Math.max(width - 1, 1) || Number.EPSILON;
    this.#stepSouth = (sector[3] - sector[1]) / Math.max(height - 1, 1) || Number.EPSILON;
    this.#wraps = width > 1 && Math.abs(this.#stepEast * width - 360) < this.#stepEast * 1e-3;
  }

  /**
   * The bilinear value at a position, or the nearest class. NaN outside the sector, and where the nearest
   * sample is missing.
   */
  valueAt(position: Position): number {
    const [longitude, latitude] = checkPosition('position', position);
    return this.sample(longitude, latitude);
  }

  /** `valueAt` without checks or allocation, for inner loops. */
  sample(longitude: number, latitude: number): number {
    const { width, height, values } = this;
    const slack = this.#stepEast * ON_SAMPLE;
    let column = snap((modulo(longitude - this.sector[0] + slack, 360) - slack) / this.#stepEast);
    let row = snap((this.sector[3] - latitude) / this.#stepSouth);
    if (!(row >= 0 && row <= Math.max(height - 1, 1))) return NaN;
    if (!this.#wraps && column > Math.max(width - 1, 1)) return NaN;
    if (width === 1) column = 0;
    if (height === 1) row = 0;

    const [left, top] = [Math.floor(column), Math.floor(row)];
    const [east, south] = [column - left, row - top];
    const nearest = values[Math.round(row) * width + (Math.round(column) % width)];
    if (!Number.isFinite(nearest)) return NaN;
    if (this.categorical) return nearest;
    let [sum, total] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const weight = (corner & 1 ? east : 1 - east) * (corner & 2 ? south : 1 - south);
      if (weight === 0) continue;
      const value = values[(top + (corner >> 1)) * width + ((left + (corner & 1)) % width)];
      if (!Number.isFinite(value)) continue;
      sum += weight * (value - nearest);
      total += weight;
    }
    // Summed as differences, so that level ground gives its own value exactly.
    return nearest + sum / total;
  }
}

/** Degrees between a grid's samples. */
export function gridSteps({ sector, width, height }: Grid): [east: number, south: number] {
  return [sectorWidth(sector) / Math.max(width - 1, 1), (sector[3] - sector[1]) / Math.max(height - 1, 1)];
}

/** Degrees between a grid's samples, the geometric mean of both directions. */
export function gridSpacing(grid: Grid): number {
  const [east, south] = gridSteps(grid);
  return Math.sqrt(east * south);
}

/** The least and greatest finite values; undefined when there are none. */
export function finiteRange(values: ArrayLike<number>): readonly [min: number, max: number] | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : undefined;
}
