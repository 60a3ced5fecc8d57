import { ReadError } from './problems.js';

export interface Limits {
  /** The size of the input. */
  readonly bytes: number;
  /** The size of a text file. JavaScript engines hold no string much longer than the default. */
  readonly textBytes: number;
  /** Everything unzipped or fetched for one file, together. */
  readonly unzippedBytes: number;
  /** Levels of JSON, XML or WKT within one another. */
  readonly nesting: number;
  /** Cells in a grid. */
  readonly cells: number;
  /** Positions in one file, after arcs are resolved. */
  readonly positions: number;
  /** Links fetched for one file. */
  readonly links: number;
  /** Warnings listed one by one. The rest are counted in a last one. */
  readonly warnings: number;
}

export const DEFAULT_LIMITS: Limits = {
  bytes: 1e9,
  textBytes: 5e8,
  unzippedBytes: 5e8,
  nesting: 500,
  cells: 1.5e8,
  positions: 2.5e7,
  links: 500,
  warnings: 1000,
};

const SUBJECTS: Record<Exclude<keyof Limits, 'warnings'>, string> = {
  bytes: 'bytes',
  textBytes: 'bytes of text',
  unzippedBytes: 'unzipped or fetched bytes',
  nesting: 'levels of nesting',
  cells: 'cells',
  positions: 'positions',
  links: 'links to fetch',
};

export function enforce(limits: Limits, limit: keyof typeof SUBJECTS, amount: number): void {
  if (amount <= limits[limit]) return;
  const [found, allowed] = [amount, limits[limit]].map((count) => count.toLocaleString('en-US'));
  throw new ReadError(
    'limit',
    `The file has at least ${found} ${SUBJECTS[limit]}; the limit, limits.${limit}, is ${allowed}.`,
    { option: 'limits' },
  );
}
