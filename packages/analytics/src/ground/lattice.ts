/** Where the samples of an analysis lie. */
import { Grid, type Position, type Sector } from '@westerly/core';
import {
  clamp,
  DEGREES,
  gridSteps,
  longitudeNear,
  meridianRadius,
  normalRadius,
  RADIANS,
  sectorFromSpan,
  sectorWidth,
  travel,
} from '@westerly/core/internal';

/** Samples at even steps of degrees from an origin, without end. */
export interface Spacing {
  readonly origin: Position;
  readonly stepEast: number;
  readonly stepSouth: number;
}

/** In cells: an edge this near a sample is on it, whatever rounding did to its coordinates. */
export const ON_SAMPLE = 1e-6;
/** Degrees. Round a pole, wider cells would be more like wedges than squares. */
const WIDEST_STEP = 2;

/** Metres in a degree of longitude, and in one of latitude. */
export function degreeLengths(latitude: number): [east: number, north: number] {
  return [
    normalRadius(latitude) * Math.cos(latitude * RADIANS) * RADIANS,
    meridianRadius(latitude) * RADIANS,
  ];
}

export function spacingOf(grid: Grid): Spacing {
  const [stepEast, stepSouth] = gridSteps(grid);
  return { origin: [grid.sector[0], grid.sector[3]], stepEast, stepSouth };
}

/** Cells that are `resolution` metres square where the sector is nearest the equator, and narrower elsewhere. */
export function spacingIn(sector: Sector, resolution: number, origin?: Position): Spacing {
  const [east, north] = degreeLengths(clamp(0, sector[1], sector[3]));
  return {
    origin: origin ?? [sector[0], sector[3]],
    stepEast: Math.min(resolution / east, WIDEST_STEP),
    stepSouth: Math.min(resolution / north, WIDEST_STEP),
  };
}

/** The sector that holds a circle. It has every longitude if the circle holds a pole. */
export function sectorAround(center: Position, radius: number): Sector {
  const [longitude, latitude] = center;
  const [northward, southward] = [0, 180].map((azimuth) => travel(center, azimuth, radius));
  const north = Math.abs(northward.azimuth) > 90 || latitude === 90 ? 90 : northward.location[1];
  const south = Math.abs(southward.azimuth) < 90 || latitude === -90 ? -90 : southward.location[1];
  // The meridian's radius is the smallest, so this errs on the wide side.
  const sine = Math.sin(radius / meridianRadius(0)) / Math.cos(latitude * RADIANS);
  const half = north === 90 || south === -90 || sine >= 1 ? 180 : Math.asin(sine) * DEGREES;
  return sectorFromSpan(longitude - half, south, longitude + half, north);
}

/** A rectangle of samples, counted from the north-west, as in a `Grid`. */
export class Lattice {
  readonly west: number;
  readonly north: number;
  readonly stepEast: number;
  readonly stepSouth: number;
  readonly width: number;
  readonly height: number;

  /** The origin is the north-west sample. */
  constructor({ origin, stepEast, stepSouth }: Spacing, width: number, height: number) {
    this.west = origin[0];
    this.north = origin[1];
    this.stepEast = stepEast;
    this.stepSouth = stepSouth;
    this.width = width;
    this.height = height;
  }

  /**
   * The least that covers a sector. One that would circle the globe or pass a pole is refitted, so that
   * it closes evenly and has a row on the pole.
   */
  static over(sector: Sector, spacing: Spacing): Lattice {
    const { origin } = spacing;
    let { stepEast, stepSouth } = spacing;
    const firstLongitude = longitudeNear(origin[0], sector[0]);
    let west = firstLongitude + stepEast * Math.floor((sector[0] - firstLongitude) / stepEast + ON_SAMPLE);
    let width = Math.max(Math.ceil((sector[0] + sectorWidth(sector) - west) / stepEast - ON_SAMPLE), 1) + 1;
    if (width * stepEast > 360) {
      width = Math.ceil(360 / stepEast - 1e-3);
      stepEast = 360 / width;
      west = sector[0] + ((((firstLongitude - sector[0]) % stepEast) + stepEast) % stepEast);
    }

    const rowsDownTo = (from: number, to: number): number =>
      Math.max(Math.ceil((from - to) / stepSouth - ON_SAMPLE), 1);
    let north = Math.min(
      origin[1] + stepSouth * Math.ceil((sector[3] - origin[1]) / stepSouth - ON_SAMPLE),
      90,
    );
    let rows = rowsDownTo(north, sector[1]);
    if (north - rows * stepSouth < -90) {
      rows = rowsDownTo(sector[3], -90);
      stepSouth = Math.min(stepSouth, 180 / rows);
      north = Math.min(rows * stepSouth - 90, 90);
    }
    return new Lattice({ origin: [west, north], stepEast, stepSouth }, width, rows + 1);
  }

  get size(): number {
    return this.width * this.height;
  }

  get sector(): Sector {
    const [east, south] = [this.longitudeOf(this.width - 1), this.latitudeOf(this.height - 1)];
    return sectorFromSpan(this.west, south, east, this.north);
  }

  get spacing(): Spacing {
    return { origin: [this.west, this.north], stepEast: this.stepEast, stepSouth: this.stepSouth };
  }

  /** Whether the column after the last is the first. */
  get wraps(): boolean {
    return Math.abs(this.width * this.stepEast - 360) < this.stepEast * 1e-3;
  }

  /** Metres between rows. */
  get resolution(): number {
    return this.stepSouth * degreeLengths(this.latitudeOf(this.height / 2))[1];
  }

  /** Not wrapped. */
  longitudeOf(column: number): number {
    return this.west + column * this.stepEast;
  }

  latitudeOf(row: number): number {
    return clamp(this.north - row * this.stepSouth, -90, 90);
  }

  /** Counted the way round the globe that is nearest the lattice. */
  columnOf(longitude: number): number {
    return (longitudeNear(longitude, this.longitudeOf(this.width / 2)) - this.west) / this.stepEast;
  }

  rowOf(latitude: number): number {
    return (this.north - latitude) / this.stepSouth;
  }

  /** A rectangle of the same samples, which may reach beyond this one. */
  window(left: number, top: number, width: number, height: number): Lattice {
    return new Lattice(
      { ...this.spacing, origin: [this.longitudeOf(left), this.latitudeOf(top)] },
      width,
      height,
    );
  }

  toGrid(values: Float32Array, categorical = false): Grid {
    return new Grid({ sector: this.sector, width: this.width, height: this.height, values, categorical });
  }
}
