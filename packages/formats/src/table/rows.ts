import Papa from 'papaparse';
import { ReadError } from '../read/problems.js';
import type { Text } from '../text/long-text.js';

export interface Row {
  /** Trimmed, without the empty ones at the end. */
  readonly cells: readonly string[];
  /** The number of cells, with the empty ones at the end. */
  readonly width: number;
  readonly line: number;
  /** How far through the text the row lies, roughly. */
  readonly fraction: number;
}

/** A space stands for any run of blanks. */
export const DELIMITERS = [',', ';', '\t', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** Characters parsed at a time. */
const WINDOW = 1 << 16;

/** The parser sees a quote as one only right after a delimiter. */
function tighten(text: string, delimiter: Delimiter): string {
  if (delimiter === ' ') return text;
  return text.includes(' "') ? text.replace(new RegExp(`(^|[${delimiter}]) +"(?!")`, 'gm'), '$1"') : text;
}

/** Puts a cell that only starts with a quotation, such as `"Big" hut`, within quotes of its own. */
function quoteStrays(text: string, delimiter: Delimiter): string {
  const plain = `[^"\\n${delimiter}]`;
  const stray = new RegExp(`(?<=^|[${delimiter}])"${plain}+" *[^"\\s${delimiter}][^\\n${delimiter}]*`, 'gm');
  // An odd number of quotes may be a cell that runs on past the delimiter, which is not for guessing.
  return text.replace(stray, (cell) =>
    cell.split('"').length % 2 === 0 ? cell : `"${cell.replaceAll('"', '""')}"`,
  );
}

function tidy(cells: readonly string[], delimiter: Delimiter): string[] {
  const trimmed = cells.map((cell) => cell.trim()).map((cell) => (cell === '""' ? '' : cell));
  if (delimiter === ' ') return trimmed.filter((cell) => cell !== '');
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

/** The rows that are not empty. `lenient` is for trying a delimiter, when quotes may well not pair up. */
export function* rowsOf(text: Text, delimiter: Delimiter, lenient = false): Generator<Row> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  let [line, taken, rest] = [1, 0, ''];
  while (taken < text.length) {
    // A row longer than the window doubles it.
    const end = text.indexOf('\n', taken + Math.max(WINDOW, rest.length)) + 1 || text.length;
    let window = rest + tighten(text.slice(taken, end), delimiter);
    const parse = (): Papa.ParseResult<string[]> => parser.parse(window, 0, end < text.length);
    let parsed = parse();
    if (parsed.errors.length > 0 && delimiter !== ' ') {
      window = quoteStrays(window, delimiter);
      parsed = parse();
    }
    const { data, errors, meta } = parsed;
    const faults = new Map(errors.map(({ row, code }) => [row, code]));
    for (const [index, cells] of data.entries()) {
      const breaks = cells.reduce(
        (sum, cell) => sum + (cell.includes('\n') ? cell.split('\n').length - 1 : 0),
        0,
      );
      // A stray quote swallows the rows after it.
      if (!lenient && faults.has(index) && (breaks > 0 || faults.get(index) === 'MissingQuotes')) {
        throw new ReadError('malformed', `A quotation mark on line ${line} of the table is not closed.`);
      }
      const tidied = tidy(cells, delimiter);
      const fraction = (taken + ((end - taken) * index) / data.length) / text.length;
      if (tidied.length > 0)
        yield { cells: tidied, width: delimiter === ' ' ? tidied.length : cells.length, line, fraction };
      line += breaks + 1;
    }
    [taken, rest] = [end, window.slice(meta.cursor)];
  }
}
