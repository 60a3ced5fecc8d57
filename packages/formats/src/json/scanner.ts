import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { ReadError } from '../read/problems.js';
import { setProperty } from '../read/records.js';
import { lineFinder } from '../text/lines.js';
import type { Text } from '../text/long-text.js';

/** Characters. `JSON.parse` cannot pause, so it gets no larger piece. */
const PIECE = 1 << 18;
const [QUOTE, SLASH, BACKSLASH, RECORD_SEPARATOR] = [0x22, 0x2f, 0x5c, 0x1e];
/** With the bit 0x20 set, `[` and `]` are the same as `{` and `}`. */
const [OPENING, CLOSING] = [0x7b, 0x7d];
const SCALAR = /true|false|null|NaN|-?Infinity|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
/** What `JSON.parse` may round, such as a 64-bit identifier. */
const LONG_INTEGER = /[:,[\s]-?\d{16,}[\s,\]}]/;
const WORDS: Properties = { true: true, false: false, null: null };

/**
 * Reads JSON a piece at a time. `JSON.parse` does the work wherever it can; the rest is walked here, which
 * finds the line of a fault and lets pass what people and Python write: comments, trailing commas and NaN.
 */
export class JsonScanner {
  readonly #text: Text;
  readonly #context: ReadContext;
  readonly #isFile: boolean;
  /** The stretch of the text that is in hand, where in the text it starts, and the place within it. */
  #window = '';
  #offset = 0;
  #at = 0;

  /** Only a whole file's text tells how far the read has come. */
  constructor(text: Text, context: ReadContext, isFile = true) {
    this.#isFile = isFile;
    this.#text = text;
    this.#context = context;
  }

  /** The place in the text. */
  get index(): number {
    return this.#offset + this.#at;
  }

  set index(index: number) {
    this.#window = '';
    this.#offset = index;
    this.#at = 0;
  }

  /** Moves to the next character that matters, and returns it; the empty string at the end. */
  peek(): string {
    for (;;) {
      this.#hold(PIECE);
      const code = this.#window.charCodeAt(this.#at);
      if (code === 0x20 || code === 0x0a || code === 0x09 || code === RECORD_SEPARATOR || code === 0xa0)
        this.#at++;
      else if (code === SLASH && this.#window[this.#at + 1] === '/') this.#skipComment('\n');
      else if (code === SLASH && this.#window[this.#at + 1] === '*') this.#skipComment('*/');
      else return this.#window.charAt(this.#at);
    }
  }

  /** `byHand` is set within a piece that `JSON.parse` has refused. */
  async value(depth = 0, byHand = false): Promise<unknown> {
    const first = this.peek();
    if (first === '"') return this.#string();
    if (first !== '{' && first !== '[') return this.#scalar();
    const end = byHand ? -1 : this.#endWithinPiece(depth);
    const piece = end < 0 ? '' : this.#window.slice(this.#at, end);
    if (piece !== '' && !LONG_INTEGER.test(piece)) {
      try {
        const value: unknown = JSON.parse(piece);
        this.#at = end;
        return value;
      } catch {
        byHand = true;
      }
    }
    if (first === '[') {
      const items: unknown[] = [];
      await this.items(depth, async () => void items.push(await this.value(depth + 1, byHand)));
      return items;
    }
    const record: Properties = {};
    await this.members(depth, async (key) => setProperty(record, key, await this.value(depth + 1, byHand)));
    return record;
  }

  /** At `[`: calls `read` at the start of each item, which it must consume. */
  async items(depth: number, read: () => Promise<void>, closing = ']'): Promise<void> {
    enforce(this.#context.limits, 'nesting', depth + 1);
    this.#at++;
    while (this.peek() !== closing) {
      await read();
      await this.#context.pause(this.#isFile ? this.index / this.#text.length : 0);
      if (this.peek() === ',') this.#at++;
      else if (this.peek() !== closing) throw this.fault(`a comma or ${closing}`);
    }
    this.#at++;
  }

  /** At `{`: calls `read` at the start of each member's value, which it must consume. */
  members(depth: number, read: (key: string) => Promise<void>): Promise<void> {
    const member = (): Promise<void> => {
      if (this.peek() !== '"') throw this.fault('a name in double quotes');
      const key = this.#string();
      if (this.peek() !== ':') throw this.fault('a colon');
      this.#at++;
      return read(key);
    };
    return this.items(depth, member, '}');
  }

  /** At `[`: passes over the array without building it. */
  skipArray(depth: number): Promise<void> {
    return this.items(depth, async () => {
      const end = '{['.includes(this.peek()) ? this.#endWithinPiece(depth + 1) : -1;
      if (end >= 0) this.#at = end;
      else await this.value(depth + 1);
    });
  }

  fault(expected: string): ReadError {
    const line = lineFinder(this.#text)(this.index);
    const found = this.#text.slice(this.index, this.index + 20);
    const problem = found ? `found ${quote(found)}` : 'the file ends there, so it may be cut short';
    return new ReadError(
      'malformed',
      `The JSON is broken at line ${line}: expected ${expected}, but ${problem}.`,
    );
  }

  /** Brings so many characters ahead into the window. False if there was nothing to add. */
  #hold(ahead: number): boolean {
    const { length } = this.#window;
    if (length - this.#at >= ahead || this.#offset + length >= this.#text.length) return false;
    this.#offset += this.#at;
    this.#at = 0;
    this.#window = this.#text.slice(this.#offset, this.#offset + 4 * ahead);
    return true;
  }

  #skipComment(closing: string): void {
    const find = (): number => this.#window.indexOf(closing, this.#at + 2);
    while (find() < 0 && this.#hold(this.#window.length + 1));
    this.#at = find() < 0 ? this.#window.length : find() + closing.length;
  }

  /** The place in the window past the object or array that starts here; -1 if it is too long or holds a comment. */
  #endWithinPiece(depth: number): number {
    const text = this.#window;
    const { limits } = this.#context;
    const stop = Math.min(this.#at + PIECE, text.length);
    for (let i = this.#at, level = depth; i < stop; i++) {
      const code = text.charCodeAt(i);
      if (code === QUOTE) {
        for (i++; i < stop && text.charCodeAt(i) !== QUOTE; i++) if (text.charCodeAt(i) === BACKSLASH) i++;
      } else if ((code | 0x20) === OPENING) {
        if (++level > limits.nesting) enforce(limits, 'nesting', level);
      } else if ((code | 0x20) === CLOSING) {
        if (--level === depth) return i + 1;
      } else if (code === SLASH) break;
    }
    return -1;
  }

  #string(): string {
    const text = this.#window;
    let end = this.#at + 1;
    while (end < text.length && text.charCodeAt(end) !== QUOTE)
      end += text.charCodeAt(end) === BACKSLASH ? 2 : 1;
    if (end >= text.length && this.#hold(text.length + 1)) return this.#string();
    try {
      const value = JSON.parse(text.slice(this.#at, end + 1).replaceAll('\t', '\\t')) as string;
      this.#at = end + 1;
      return value;
    } catch {
      throw this.fault(
        'a string that is closed on its line and has valid escapes (in Shift JIS or GBK, set the encoding option)',
      );
    }
  }

  #scalar(): unknown {
    SCALAR.lastIndex = this.#at;
    const word = SCALAR.exec(this.#window)?.[0];
    if (word === undefined) throw this.fault('a value');
    this.#at += word.length;
    if (Object.hasOwn(WORDS, word)) return WORDS[word];
    const number = Number(word);
    // An integer that no number holds exactly keeps its digits, as text.
    return Number.isSafeInteger(number) || !/^-?\d+$/.test(word) ? number : word;
  }
}
