import { quote } from '@westerly/core/internal';
import { ASSUMED_WGS84, crsError, WGS84, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { ReadError, Unusable } from '../read/problems.js';
import { distinctNames, setProperty } from '../read/records.js';
import type { Text } from '../text/long-text.js';
import { parseAngle, parseLocalNumber } from '../text/numbers.js';
import { parseTime } from '../text/time.js';
import { findColumnTypes, isMissing } from './column-types.js';
import { findLayout, positionColumns, type Layout } from './columns.js';
import { GeometryCells } from './geometry-cells.js';
import { PointReader } from './points.js';
import { rowsOf, type Row } from './rows.js';
import { otherDatumIn } from './stated-units.js';
import { unusedColumnWatcher } from './unused-columns.js';
import { tableCrs } from './wkt-file.js';

/** Code pages in which the headings that are known can be written. */
const CODE_PAGES = ['shift_jis', 'gbk', 'big5', 'euc-kr', 'euc-jp', 'windows-1251'];

/** Where the text's code page was a guess, headings that are not known may only be garbled. */
function layoutOf(text: Text, context: ReadContext): Layout {
  const { options, guessedText } = context;
  try {
    return findLayout(text, options);
  } catch (error) {
    const fits = (encoding: string): boolean => {
      try {
        return !!findLayout(new TextDecoder(encoding).decode(guessedText).replace(/\r\n?/g, '\n'), options);
      } catch {
        return false;
      }
    };
    const encoding = guessedText && CODE_PAGES.find(fits);
    if (!encoding) throw error;
    throw new ReadError(
      'encoding',
      `The table is not UTF-8. Its headings make sense in '${encoding}': set the encoding option to that.`,
      { option: 'encoding' },
    );
  }
}

async function crsOf({ roles, headings, axes, sample }: Layout, context: ReadContext): Promise<Crs> {
  const crs = await tableCrs(context);
  const { longitude = -1, latitude = -1 } = roles;
  const names = `The columns ${quote([headings[longitude], headings[latitude]])}`;
  if (crs === ASSUMED_WGS84 && axes === 'projected')
    throw crsError(`${names} are projected, and a table states no coordinate system`);
  if (crs === ASSUMED_WGS84 && axes === 'unknown')
    context.warn(
      'assumed',
      `${names} were taken as longitude and latitude. If they are not, set the crs option.`,
    );
  const datum =
    crs === ASSUMED_WGS84 && (otherDatumIn(headings[longitude]) ?? otherDatumIn(headings[latitude]));
  if (datum)
    context.warn(
      'assumed',
      `${names} speak of ${datum} but were taken as WGS84, so positions may be hundreds of metres off. Name their system with the crs option.`,
    );
  const inDegrees = ({ cells }: Row): boolean =>
    Math.abs(parseAngle(cells[longitude] ?? '', 'EW')) <= 360 &&
    Math.abs(parseAngle(cells[latitude] ?? '', 'NS')) <= 90;
  if (!crs.isProjected || axes !== 'degrees' || sample.length === 0 || !sample.every(inDegrees)) return crs;
  context.warn(
    'ignored',
    `${names} hold degrees, so they were taken as WGS84 and not in the projected system that was given.`,
  );
  return WGS84;
}

/** A substring keeps all its source in memory (V8's sliced strings), and a table of geometry is mostly spent text. */
function copyOf(cell: string): string {
  return ` ${cell}`.slice(1);
}

/** Reads delimited text with coordinate columns or a column of geometry. */
export async function readCsv(text: Text, context: ReadContext): Promise<void> {
  const layout = layoutOf(text, context);
  const { roles, headings } = layout;
  const crs = await crsOf(layout, context);
  function* dataRows(): Generator<Row> {
    for (const row of rowsOf(text, layout.delimiter)) {
      const isComment = /^#(\s|$)/.test(row.cells[0]) && row.cells.length < headings.length;
      if (row.line > layout.headerLine && !isComment) yield row;
    }
  }

  context.stage(0.3);
  const types = await findColumnTypes(dataRows(), layout, crs.isProjected, context);
  const keys = distinctNames(headings);
  const points = new PointReader(layout, types, crs, context);
  const geometries = new GeometryCells(context, crs);
  const spent = positionColumns(layout);
  const watchUnused = unusedColumnWatcher(layout, crs, context);

  context.stage(1);
  for (const { cells: cut, line, fraction } of dataRows()) {
    const cells =
      roles.wkt === undefined ? cut : cut.map((cell, i) => (i === roles.wkt ? cell : copyOf(cell)));
    const builder = new FeatureBuilder(context, cells[roles.name ?? -1], line);
    await builder.attempt('it', () => {
      if (headings.length > 0 && cells.length > headings.length) {
        throw new Unusable(
          `it has ${cells.length} cells under ${headings.length} headings; a delimiter may lack quotes`,
        );
      }
      return roles.wkt === undefined
        ? points.add(builder, cells)
        : geometries.add(builder, cells[roles.wkt] ?? '');
    });
    watchUnused(cells);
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
