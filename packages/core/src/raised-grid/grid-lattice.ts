import { sectorFromSpan, sectorWidth, type Sector } from '../geo/sector.js';
import { clamp, lerp, modulo } from '../util/math.js';
import type { GridField, GridRegion } from './grid-field.js';

/** A grid point, counted from the north-west corner. */
export interface GridCell {
  readonly column: number;
  readonly row: number;
}

/** A field laid over a sector, just as a `Grid` is. Columns and rows here may be fractions. */
export class GridLattice {
  readonly field: GridField;
  readonly sector: Sector;
  /** Cells, which lie between samples. A grid one sample wide or high is a single cell that way. */
  readonly columns: number;
  readonly rows: number;
  /** Degrees across a cell. */
  readonly stepEast: number;
  readonly stepSouth: number;
  /** Whether it stops one step short of circling the globe, and so has a further cell that closes the gap. */
  readonly wraps: boolean;
  /** Whether its east and west edges meet. */
  readonly closed: boolean;

  constructor(field: GridField, sector: Sector) {
    const step = sectorWidth(sector) / Math.max(field.width - 1, 1);
    this.field = field;
    this.sector = sector;
    this.wraps = field.width > 1 && Math.abs(step * field.width - 360) < step * 1e-3;
    this.closed = this.wraps || sectorWidth(sector) > 360 - 1e-9;
    this.columns = this.wraps ? field.width : Math.max(field.width - 1, 1);
    this.rows = Math.max(field.height - 1, 1);
    this.stepEast = this.closed ? 360 / this.columns : step;
    this.stepSouth = (sector[3] - sector[1]) / this.rows;
  }

  get isEmpty(): boolean {
    return this.stepEast === 0 || this.stepSouth === 0;
  }

  /** The ground that it covers. */
  get cover(): Sector {
    return this.closed ? [-180, this.sector[1], 180, this.sector[3]] : this.sector;
  }

  /** Not wrapped. */
  longitudeOf(column: number): number {
    return this.sector[0] + column * this.stepEast;
  }

  latitudeOf(row: number): number {
    return row >= this.rows ? this.sector[1] : lerp(this.sector[3], this.sector[1], row / this.rows);
  }

  /** Counted the way round the globe that is nearest the grid. */
  columnOf(longitude: number): number {
    const half = (this.columns * this.stepEast) / 2;
    return (modulo(longitude - this.sector[0] - half + 180, 360) - 180 + half) / this.stepEast;
  }

  rowOf(latitude: number): number {
    return (this.sector[3] - latitude) / this.stepSouth;
  }

  /** The ground whose look depends on a region's samples. */
  sectorAround({ left, top, right, bottom }: GridRegion): Sector {
    const [west, east] = [this.longitudeOf(left - 1), this.longitudeOf(right)];
    return sectorFromSpan(west, this.latitudeOf(bottom), east, this.latitudeOf(top - 1));
  }

  /** The field's column for a whole column from 0 on. */
  fieldColumn(column: number): number {
    return column < this.field.width ? column : this.wraps ? 0 : this.field.width - 1;
  }

  fieldRow(row: number): number {
    return row < this.field.height ? row : this.field.height - 1;
  }

  cellAt(column: number, row: number): GridCell {
    return {
      column: this.fieldColumn(Math.round(clamp(column, 0, this.columns))),
      row: this.fieldRow(Math.round(clamp(row, 0, this.rows))),
    };
  }
}
