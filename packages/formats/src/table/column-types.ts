/** Which columns hold numbers, and with which decimal mark. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { parseLocalNumber, type DecimalMark } from '../text/numbers.js';
import { holdsData, type Layout } from './columns.js';
import type { Row } from './rows.js';

export interface ColumnType {
  /** Every cell is a number or is missing. */
  readonly numeric: boolean;
  readonly mark: DecimalMark;
}

interface Survey {
  hasText: boolean;
  /** The marks of the cells that can be read in one way only. */
  readonly marks: Set<DecimalMark>;
  /** The first cell, such as 1,234, that can be read in both. */
  doubt?: string;
}

export function isMissing(cell: string): boolean {
  return /^(|-|#?n\/?a|nan|null|none)$/i.test(cell);
}

function observe(survey: Survey, cell: string, line: number, isAngle: boolean): void {
  if (isMissing(cell)) return;
  const [withPoint, withComma] = [parseLocalNumber(cell, '.'), parseLocalNumber(cell, ',')];
  // Postcodes, telephone numbers and long identifiers would be spoilt as numbers.
  if (/^(-?0\d|\+\d+$|\d{16})/.test(cell) || (Number.isNaN(withPoint) && Number.isNaN(withComma)))
    survey.hasText = true;
  else if (Number.isNaN(withPoint)) survey.marks.add(',');
  else if (Number.isNaN(withComma)) survey.marks.add('.');
  else if (withPoint === withComma) return;
  // Degrees have no thousands.
  else if (isAngle) survey.marks.add(cell.includes(',') ? ',' : '.');
  else survey.doubt ??= `${quote(cell)} on line ${line}`;
}

function soleMark(marks: Iterable<DecimalMark>): DecimalMark | undefined {
  const distinct = [...new Set(marks)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

/** A column's own cells decide, then the other columns, then the delimiter. */
export async function findColumnTypes(
  rows: Iterable<Row>,
  { roles, headings, delimiter }: Layout,
  projected: boolean,
  context: ReadContext,
): Promise<ColumnType[]> {
  const surveys: Survey[] = [];
  const isAxis = (index: number): boolean => index === roles.longitude || index === roles.latitude;
  for (const row of rows) {
    const { cells, line, fraction } = row;
    await context.pause(fraction);
    // A footer or a row of units would turn every column into text.
    if (!holdsData(row, roles)) continue;
    for (const [index, cell] of cells.entries()) {
      const survey = (surveys[index] ??= { hasText: false, marks: new Set() });
      if (!survey.hasText || isAxis(index) || index === roles.altitude)
        observe(survey, cell, line, !projected && isAxis(index));
    }
  }
  const fileMark = soleMark(
    surveys.flatMap(({ hasText, marks }, index) => (hasText && !isAxis(index) ? [] : [...marks])),
  );

  return surveys.map(({ hasText, marks, doubt }, index) => {
    const pointInCommaFile = delimiter === ',' && doubt?.includes('.') ? '.' : undefined;
    const own = soleMark(marks);
    const mark = (doubt ? context.options.decimal : undefined) ?? own ?? fileMark ?? pointInCommaFile;
    const numeric = !hasText && marks.size < 2;
    if (mark || !doubt) return { numeric, mark: mark ?? '.' };
    const problem = `In the column ${quote(headings[index] ?? index)}, ${doubt} may have a decimal mark or grouped thousands`;
    const advice = "Set the decimal option to '.' or ','.";
    if (isAxis(index) || index === roles.altitude) {
      throw new ReadError('ambiguous', `${problem}. ${advice}`, { option: 'decimal' });
    }
    if (numeric) context.warn('assumed', `${problem}, so the column was kept as text. ${advice}`);
    return { numeric: false, mark: '.' };
  });
}
