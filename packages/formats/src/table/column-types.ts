/** Which columns hold numbers, and with which decimal mark. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { losesDigits, namesIdentifier } from '../text/identifiers.js';
import { parseLocalNumber, type DecimalMark } from '../text/numbers.js';
import { holdsData, type Layout } from './columns.js';
import type { Row } from './rows.js';

export interface ColumnType {
  /** Every cell is a number or is missing, and some are numbers. */
  readonly numeric: boolean;
  readonly mark: DecimalMark;
  readonly hasPositive?: boolean;
  readonly hasNegative?: boolean;
}

interface Survey {
  readonly isIdentifier: boolean;
  hasText: boolean;
  hasCells: boolean;
  hasPositive: boolean;
  hasNegative: boolean;
  /** How the first numbers with fractions were spelt, and the first two spellings of one number. */
  readonly spellings: Map<number, string>;
  twins?: string[];
  /** The marks of the cells that can be read in one way only. */
  readonly marks: Set<DecimalMark>;
  /** The first cell, such as 1,234, that can be read in both. */
  doubt?: string;
}

/** Spellings remembered for each column. */
const MOST_SPELLINGS = 2000;

export function isMissing(cell: string): boolean {
  return /^(|-|#?n\/?a|nan|null|none)$/i.test(cell);
}

function newSurvey(heading = ''): Survey {
  return {
    isIdentifier: namesIdentifier(heading),
    hasText: false,
    hasCells: false,
    hasPositive: false,
    hasNegative: false,
    spellings: new Map(),
    marks: new Set(),
  };
}

/** 12.1 and 12.10 in one column are two labels: a program would have written one amount in one way. */
function compareSpelling(survey: Survey, cell: string, value: number): void {
  if (Number.isInteger(value) || !/^\d+\.\d+$/.test(cell)) return;
  const known = survey.spellings.get(value);
  if (known === undefined && survey.spellings.size < MOST_SPELLINGS) survey.spellings.set(value, cell);
  else if (known !== undefined && known !== cell) survey.twins ??= [known, cell];
}

function observe(survey: Survey, cell: string, line: number, isAngle: boolean): void {
  if (isMissing(cell)) return;
  const [withPoint, withComma] = [parseLocalNumber(cell, '.'), parseLocalNumber(cell, ',')];
  survey.hasCells = true;
  survey.hasNegative ||= /^[-−–]/.test(cell);
  survey.hasPositive ||= /^\+?[\d.,]*[1-9]/.test(cell);
  compareSpelling(survey, cell, withPoint);
  // Postcodes, telephone numbers and identifiers, such as 12E3, would be spoilt as numbers.
  const isLabel =
    losesDigits(cell) || /^\d+E\d+$/.test(cell) || (survey.isIdentifier && String(withPoint) !== cell);
  if (isLabel || (Number.isNaN(withPoint) && Number.isNaN(withComma))) survey.hasText = true;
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
      const survey = (surveys[index] ??= newSurvey(headings[index]));
      if (!survey.hasText || isAxis(index) || index === roles.altitude)
        observe(survey, cell, line, !projected && isAxis(index));
    }
  }
  const fileMark = soleMark(
    surveys.flatMap(({ hasText, marks }, index) => (hasText && !isAxis(index) ? [] : [...marks])),
  );

  return surveys.map(({ hasText, hasCells, hasPositive, hasNegative, twins, marks, doubt }, index) => {
    const pointInCommaFile = delimiter === ',' && doubt?.includes('.') ? '.' : undefined;
    const own = soleMark(marks);
    const mark = (doubt ? context.options.decimal : undefined) ?? own ?? fileMark ?? pointInCommaFile;
    // A column of nothing but NA is Namibia, or sodium, as likely as it is empty.
    let numeric = hasCells && !hasText && marks.size < 2;
    if (numeric && twins && !isAxis(index) && index !== roles.altitude) {
      const column = quote(headings[index] ?? index);
      context.warn(
        'assumed',
        `The column ${column} has both ${twins.join(' and ')}, so it was kept as text.`,
      );
      numeric = false;
    }
    if (mark || !doubt) return { numeric, mark: mark ?? '.', hasPositive, hasNegative };
    const problem = `In the column ${quote(headings[index] ?? index)}, ${doubt} may have a decimal mark or grouped thousands`;
    const advice = "Set the decimal option to '.' or ','.";
    if (isAxis(index) || index === roles.altitude) {
      throw new ReadError('ambiguous', `${problem}. ${advice}`, { option: 'decimal' });
    }
    if (numeric) context.warn('assumed', `${problem}, so the column was kept as text. ${advice}`);
    return { numeric: false, mark: '.' };
  });
}
