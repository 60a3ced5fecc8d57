import { BATCH } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { parseDecimal } from '../text/numbers.js';
import { childText, type XmlElement } from '../xml/parse.js';

/** What is not a number stays text, to be quoted in the warning. */
export type Tuple = (number | string)[];

/** Numbers looked at to tell pairs from triples. */
const SAMPLE = 600;

export function numberIn(word: string): number | string {
  const number = parseDecimal(word);
  return Number.isNaN(number) ? word : number;
}

/** Degrees from each position to the next, on average, if each has so many numbers. */
function meanStep(run: Tuple, size: number): number {
  const numbers = run.slice(0, SAMPLE).map(Number);
  let sum = 0;
  for (let i = size; i + 1 < numbers.length; i += size)
    sum += Math.abs(numbers[i] - numbers[i - size]) + Math.abs(numbers[i + 1] - numbers[i + 1 - size]);
  return sum / (numbers.length / size - 1);
}

/** Whether numbers that are all joined by commas come in pairs or triples. Read wrongly, they leap about the map. */
function tupleSize(run: Tuple, context: ReadContext): 2 | 3 {
  if (run.length % 2 === 1) return 3;
  if (run.length % 3 !== 0) return 2;
  const [asPairs, asTriples] = [2, 3].map((size) => meanStep(run, size));
  const size = asPairs < asTriples ? 2 : 3;
  if (Math.max(asPairs, asTriples) < 2 * Math.min(asPairs, asTriples)) {
    const taken = size === 2 ? 'without' : 'with';
    context.warnOnce(
      'assumed',
      `Positions that have commas between them were taken to come ${taken} heights.`,
    );
  }
  return size;
}

/** Commas join numbers into a tuple whatever spaces surround them, and a space alone starts the next. */
export async function parseCoordinates(
  element: XmlElement | undefined,
  context: ReadContext,
): Promise<Tuple[]> {
  const runs: Tuple[] = [];
  let run: Tuple = [];
  let joined = false;
  let count = 0;
  for (const [word] of (childText(element, 'coordinates') ?? '').matchAll(/[^\s,]+|,/g)) {
    if (word === ',') {
      if (joined) run.push('');
      joined = true;
      continue;
    }
    if (!joined || runs.length === 0) runs.push((run = []));
    if (++count % BATCH === 0) await context.pause();
    run.push(numberIn(word));
    joined = false;
  }
  if (runs.every(({ length }) => length <= 3)) return runs;
  // Some writers put commas between the tuples too.
  return runs.flatMap((numbers) => {
    // Among other tuples, four numbers are more likely two with decimal commas, which must not pass as two positions.
    const size = runs.length === 1 || numbers.length > 4 ? tupleSize(numbers, context) : 3;
    return Array.from({ length: Math.ceil(numbers.length / size) }, (_, i) =>
      numbers.slice(i * size, (i + 1) * size),
    );
  });
}
