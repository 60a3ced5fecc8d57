import { quote } from '@westerly/core/internal';
import { ASSUMED_WGS84, chooseCrs, crsError, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import { FeatureBuilder, type Placement } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { setProperty } from '../read/records.js';
import { METRES_PER_FOOT, parseAngle, parseDecimal, parseLocalNumber } from '../text/numbers.js';
import { parseTime } from '../text/time.js';
import { findColumnTypes, isMissing, type ColumnType } from './column-types.js';
import { findLayout, wordsOf, type Layout } from './columns.js';
import { rowsOf, type Row } from './rows.js';
import { WktReader } from './wkt-file.js';

/** A distinct key for each column, named or not. */
function keysOf(headings: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return headings.map((text, index) => {
    const heading = text.replace(/\s+/g, ' ') || `column ${index + 1}`;
    const use = (uses.get(heading) ?? 0) + 1;
    uses.set(heading, use);
    return use === 1 ? heading : `${heading}_${use}`;
  });
}

/** The two halves of `46.5, 8`, `(46,5; 8,0)` or `46.5 8`. */
function splitPair(cell: string): string[] {
  const bare = cell.replace(/^[([]|[)\]]$/g, '');
  const halves = [';', ', ', ',', /\s+/]
    .map((separator) => bare.split(separator))
    .find(({ length }) => length === 2);
  if (!halves) throw new Unusable(`${quote(cell)} is not a pair of coordinates`);
  return halves;
}

/** Makes points from coordinate columns. */
class PointReader {
  readonly #layout: Layout;
  readonly #types: readonly ColumnType[];
  readonly #placement: Placement;
  /** Metres in one unit of the altitude column. */
  readonly #unit: number;
  /** Of the coordinates so far, to tell a spreadsheet's totals from a place named Total. */
  readonly #sums = [0, 0];

  constructor(layout: Layout, types: readonly ColumnType[], crs: Crs, context: ReadContext) {
    this.#layout = layout;
    this.#types = types;
    const heading = wordsOf(layout.headings[layout.roles.altitude ?? -1] ?? '');
    this.#unit = /(ft|feet)\b/.test(heading) ? METRES_PER_FOOT : 1;
    this.#placement = {
      crs,
      heights: heading.includes('ellipsoid') ? 'ellipsoid' : 'seaLevel',
      altitudeMode:
        context.options.altitudeMode ?? (heading.includes('agl') ? 'relativeToGround' : 'clampToGround'),
    };
  }

  add(builder: FeatureBuilder, cells: readonly string[]): Promise<void> {
    const { longitude = -1, latitude = -1, altitude = -1, latLon, lonLat } = this.#layout.roles;
    const pair = latLon ?? lonLat;
    let [x = '', y = ''] =
      pair === undefined ? [cells[longitude], cells[latitude]] : splitPair(cells[pair] ?? '');
    if (latLon !== undefined) [x, y] = [y, x];
    if (isMissing(x) && isMissing(y)) throw new Unusable('it has no coordinates');
    const position = [this.#coordinate(x, longitude, 'EW'), this.#coordinate(y, latitude, 'NS')];
    const isSum = position.every((value, axis) => Math.abs(value - this.#sums[axis]) < 0.01);
    if (isSum && /^(grand )?(totals?|sum|summe)\b/i.test(cells[0]))
      throw new Unusable('it is a row of totals');
    position.forEach((value, axis) => (this.#sums[axis] += value));
    const height = cells[altitude] ?? '';
    if (!isMissing(height)) {
      const value = this.#number(height.replace(this.#unit === 1 ? / ?m$/ : / ?ft$/, ''), altitude);
      if (Number.isNaN(value)) builder.warn('ignored', `its height, ${quote(height)}, is not a number`);
      else position.push(value * this.#unit);
    }
    return builder.addPoint(position, this.#placement);
  }

  #number(cell: string, column: number): number {
    const value = parseLocalNumber(cell, this.#types[column]?.mark ?? '.');
    return Number.isNaN(value) ? parseDecimal(cell) : value;
  }

  #coordinate(cell: string, column: number, hemispheres: 'NS' | 'EW'): number {
    const value = this.#placement.crs?.isProjected
      ? this.#number(cell, column)
      : parseAngle(cell, hemispheres);
    if (Number.isNaN(value))
      throw new Unusable(`${quote(cell)} is not a ${hemispheres === 'NS' ? 'latitude' : 'longitude'}`);
    return value;
  }
}

/** Reads delimited text with coordinate columns or a WKT column. */
export async function readCsv(text: string, context: ReadContext): Promise<void> {
  const layout = findLayout(text, context.options);
  const { roles, headings, axes } = layout;
  const crs = (await chooseCrs(undefined, context)) ?? ASSUMED_WGS84;
  if (crs === ASSUMED_WGS84 && axes !== 'degrees') {
    const names = `The columns ${quote([headings[roles.longitude ?? 0], headings[roles.latitude ?? 0]])}`;
    if (axes === 'projected')
      throw crsError(`${names} are projected, and a table states no coordinate system`);
    context.warn(
      'assumed',
      `${names} were taken as longitude and latitude. If they are not, set the crs option.`,
    );
  }
  function* dataRows(): Generator<Row> {
    for (const row of rowsOf(text, layout.delimiter)) {
      const isComment = /^#(\s|$)/.test(row.cells[0]) && row.cells.length < headings.length;
      if (row.line > layout.headerLine && !isComment) yield row;
    }
  }

  context.stage(0.3);
  const types = await findColumnTypes(dataRows(), layout, crs.isProjected, context);
  const keys = keysOf(headings);
  const [points, wkt] = [new PointReader(layout, types, crs, context), new WktReader(context, crs)];
  const spent = new Set([roles.longitude, roles.latitude, roles.latLon, roles.lonLat, roles.wkt]);

  context.stage(1);
  for (const { cells, line, fraction } of dataRows()) {
    const builder = new FeatureBuilder(context, cells[roles.name ?? -1], line);
    await builder.attempt('it', () => {
      if (headings.length > 0 && cells.length > headings.length) {
        throw new Unusable(
          `it has ${cells.length} cells under ${headings.length} headings; a delimiter may lack quotes`,
        );
      }
      return roles.wkt === undefined ? points.add(builder, cells) : wkt.add(builder, cells[roles.wkt] ?? '');
    });
    // An empty cell gives no property, so that a wide header over short rows costs nothing.
    const properties: Properties = {};
    for (const [index, cell] of cells.entries()) {
      if (spent.has(index) || cell === '') continue;
      const { numeric, mark } = types[index] ?? { numeric: false, mark: '.' };
      const value =
        !numeric || index === roles.name ? cell : isMissing(cell) ? null : parseLocalNumber(cell, mark);
      setProperty(properties, keys[index] ?? `column ${index + 1}`, value);
    }
    const stamp = cells[roles.time ?? -1] ?? '';
    const when = parseTime(stamp);
    if (when === undefined && !isMissing(stamp)) {
      const column = quote(keys[roles.time ?? -1] ?? roles.time);
      context.warnOnce(
        'ignored',
        `Values in the column ${column} that are not year-first dates were kept, but not as times.`,
      );
    }
    builder.finish({ properties, time: when === undefined ? undefined : { begin: when, end: when } });
    await context.pause(fraction);
  }
}
