import { GridExtremes } from './grid-extremes.js';

/** A rectangle of samples. `right` and `bottom` lie just outside it. */
export interface GridRegion {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A reader that falls further behind than this many changes starts again from the whole grid. */
const LOG_LENGTH = 256;

/** The samples of a live grid, with a log of their changes, so that each reader catches up on those alone. */
export class GridField {
  readonly width: number;
  readonly height: number;
  /** Row by row from the north-west. Whatever is not finite is missing. Call `touch` after writing. */
  readonly values: Float32Array;
  /** Goes up with every change. */
  version = 0;
  readonly #log: GridRegion[] = [];
  readonly #extremes: GridExtremes;
  #extremesVersion = -1;

  constructor(width: number, height: number, values: Float32Array) {
    this.width = width;
    this.height = height;
    this.values = values;
    this.#extremes = new GridExtremes(width, height, values);
  }

  get whole(): GridRegion {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  get extremes(): GridExtremes {
    if (this.#extremesVersion === this.version) return this.#extremes;
    for (const region of this.changesSince(this.#extremesVersion)) this.#extremes.update(region);
    this.#extremesVersion = this.version;
    return this.#extremes;
  }

  touch(region: GridRegion = this.whole): void {
    this.version++;
    if (this.#log.push(region) > LOG_LENGTH) this.#log.shift();
  }

  /** Regions that hold every change after a version, and together are no larger than the grid. */
  changesSince(version: number): GridRegion[] {
    const count = this.version - version;
    if (version < 0 || count > this.#log.length) return [this.whole];
    const regions = this.#log.slice(this.#log.length - count);
    const area = regions.reduce(
      (sum, { left, top, right, bottom }) => sum + (right - left) * (bottom - top),
      0,
    );
    return area < this.values.length ? regions : [this.whole];
  }
}
