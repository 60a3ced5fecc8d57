import type { Text } from './long-text.js';

/** The line, counted from 1, of a place in the text. Linear over all calls while the places only advance. */
export function lineFinder(text: Text): (index: number) => number {
  let line = 1;
  let nextBreak = text.indexOf('\n');
  return (index) => {
    while (nextBreak >= 0 && nextBreak < index) {
      line++;
      nextBreak = text.indexOf('\n', nextBreak + 1);
    }
    return line;
  };
}

export interface Line {
  /** Trimmed. */
  readonly text: string;
  readonly number: number;
  /** The index just past the line's end. */
  readonly end: number;
}

export function* linesOf(text: Text): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    yield { text: text.slice(start, end).trim(), number, end };
    start = end;
  }
}
