import { quote } from '@westerly/core/internal';
import type { Crs } from '../crs/crs.js';
import type { FeatureBuilder, Placement } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { wordsOf } from '../text/identifiers.js';
import { parseAngle, parseDecimal, parseLocalNumber } from '../text/numbers.js';
import {
  angleText,
  lacksHemisphere,
  readAngle,
  readPackedAngle,
  type AngleColumns,
  type Sides,
} from './angle-columns.js';
import { isMissing, type ColumnType } from './column-types.js';
import type { Layout } from './columns.js';
import { lengthUnitIn, notationOf, type AngleNotation } from './stated-units.js';

const HEIGHT_UNIT = /^(alt|altitude|ele|elev|elevation|z) (units?|uom)$/;

/** The two halves of `46.5, 8`, `(46,5; 8,0)` or `46.5 8`. */
function splitPair(cell: string): string[] {
  const bare = cell.replace(/^[([]|[)\]]$/g, '');
  const halves = [';', ', ', ',', /\s+/, /(?<=[NS])\s+/]
    .map((separator) => bare.split(separator))
    .find(({ length }) => length === 2);
  if (!halves) throw new Unusable(`${quote(cell)} is not a pair of coordinates`);
  return halves;
}

/** Makes points from coordinate columns. */
export class PointReader {
  readonly #layout: Layout;
  readonly #types: readonly ColumnType[];
  readonly #placement: Placement;
  /** Metres in one unit of the altitude column. */
  readonly #unit: number;
  /** The column that names each height's unit, or -1. */
  readonly #unitColumn: number;
  readonly #notations: Record<Sides, AngleNotation | undefined>;
  /** The columns whose numbers count south or west. */
  readonly #negated = new Set<number>();
  readonly #fractionColumns: readonly number[];
  /** Of the coordinates so far, to tell a spreadsheet's totals from a place named Total. */
  readonly #sums = [0, 0];

  constructor(layout: Layout, types: readonly ColumnType[], crs: Crs, context: ReadContext) {
    this.#layout = layout;
    this.#types = types;
    this.#fractionColumns = Object.values(layout.angles ?? {})
      .flatMap(({ minutes, seconds }) => [minutes, seconds])
      .filter((column) => column !== undefined);
    const heading = wordsOf(layout.headings[layout.roles.altitude ?? -1] ?? '');
    this.#unit = lengthUnitIn(heading) ?? 1;
    this.#unitColumn = layout.headings.findIndex((text) => HEIGHT_UNIT.test(wordsOf(text)));
    const namesUnit = lengthUnitIn(heading) !== undefined || this.#unitColumn >= 0;
    this.#notations = {
      EW: notationOf(layout.headings[layout.roles.longitude ?? -1]),
      NS: notationOf(layout.headings[layout.roles.latitude ?? -1]),
    };
    this.#placement = {
      // The heading's own unit overrules the system's.
      crs: namesUnit && !crs.isWgs84 ? { ...crs, heights: undefined, metresPerUnit: undefined } : crs,
      heights: heading.includes('ellipsoid') ? 'ellipsoid' : 'seaLevel',
      altitudeMode:
        context.options.altitudeMode ?? (heading.includes('agl') ? 'relativeToGround' : 'clampToGround'),
    };
    for (const { degrees, reversed } of crs.isProjected ? [] : Object.values(layout.angles ?? {})) {
      if (!reversed) continue;
      const { hasNegative, hasPositive } = types[degrees] ?? {};
      // Where every number is negative, the heading only repeats what the sign says.
      if (hasPositive) this.#negated.add(degrees);
      if (!hasPositive || !hasNegative) continue;
      const column = quote(layout.headings[degrees]);
      context.warn(
        'assumed',
        `The column ${column} counts south or west, so its negative numbers were taken as north or east.`,
      );
    }
  }

  add(builder: FeatureBuilder, cells: readonly string[]): Promise<void> {
    const { altitude = -1 } = this.#layout.roles;
    const position = this.#position(cells);
    if (this.#fractionColumns.some((column) => !cells[column]))
      builder.warn('assumed', 'its blank minutes or seconds were taken as 0');
    if (Object.values(this.#layout.angles ?? {}).some((columns) => lacksHemisphere(cells, columns)))
      builder.warn('assumed', 'its blank hemisphere was taken as north or east');
    const isSum = position.every((value, axis) => Math.abs(value - this.#sums[axis]) < 0.01);
    if (isSum && /^(grand )?(totals?|sum|summe)\b/i.test(cells[0]))
      throw new Unusable('it is a row of totals');
    position.forEach((value, axis) => (this.#sums[axis] += value));
    const height = cells[altitude] ?? '';
    if (!isMissing(height)) {
      // As ExifTool writes it: 520 m Above Sea Level.
      const unit = this.#unit === 1 ? / ?m( (above|below) sea level)?$/i : / ?(ft|km)$/;
      const metres = (this.#unitColumn < 0 ? undefined : lengthUnitIn(cells[this.#unitColumn])) ?? this.#unit;
      const value = this.#number(height.replace(unit, ''), altitude) * metres;
      if (Number.isNaN(value)) builder.warn('ignored', `its height, ${quote(height)}, is not a number`);
      else position.push(/below/i.test(height) ? -Math.abs(value) : value);
    }
    return builder.addPoint(position, this.#placement);
  }

  #position(cells: readonly string[]): number[] {
    const { roles, angles } = this.#layout;
    const { longitude = -1, latitude = -1, latLon, lonLat } = roles;
    const pair = latLon ?? lonLat;
    const halves = pair === undefined ? [cells[longitude], cells[latitude]] : splitPair(cells[pair] ?? '');
    const [x = '', y = ''] = latLon === undefined ? halves : halves.reverse();
    if (isMissing(x) && isMissing(y)) throw new Unusable('it has no coordinates');
    if (this.#placement.crs?.isProjected)
      return [checked(this.#number(x, longitude), x, 'EW'), checked(this.#number(y, latitude), y, 'NS')];
    if (!angles) return [checked(parseAngle(x, 'EW'), x, 'EW'), checked(parseAngle(y, 'NS'), y, 'NS')];
    // Both or neither: a spreadsheet turns 00030.5 into 30.5, which looks like degrees.
    const packed = [readPackedAngle(cells, angles.EW, 'EW'), readPackedAngle(cells, angles.NS, 'NS')];
    if (!packed.some(Number.isNaN)) return packed;
    return [this.#angle(cells, angles.EW, 'EW'), this.#angle(cells, angles.NS, 'NS')];
  }

  #angle(cells: readonly string[], columns: AngleColumns, sides: Sides): number {
    const angle = readAngle(cells, columns, sides, this.#notations[sides]);
    if (Number.isNaN(angle)) return checked(angle, angleText(cells, columns), sides);
    // A cell's own letter overrules the heading.
    const negated = this.#negated.has(columns.degrees) && !/^[NSEW]|[NSEW]$/i.test(cells[columns.degrees]);
    return negated ? 0 - angle : angle;
  }

  #number(cell: string, column: number): number {
    const value = parseLocalNumber(cell, this.#types[column]?.mark ?? '.');
    return Number.isNaN(value) ? parseDecimal(cell) : value;
  }
}

function checked(value: number, text: string, sides: Sides): number {
  if (Number.isNaN(value))
    throw new Unusable(`${quote(text)} is not a ${sides === 'NS' ? 'latitude' : 'longitude'}`);
  return value;
}
