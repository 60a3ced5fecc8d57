/** The tables of an SQLite file, with their columns as the `CREATE TABLE` statements name them. */
import type { Properties } from '../feature.js';
import { setProperty } from '../read/records.js';
import { damaged, SqlitePages, type SqlValue } from './sqlite-pages.js';

export interface Column {
  readonly name: string;
  /** As declared, in upper case. */
  readonly type: string;
  /** For rows older than the column. */
  readonly fallback: SqlValue;
  /** An `INTEGER PRIMARY KEY` is stored as the row's key. */
  isKey: boolean;
}

export interface Table {
  readonly columns: readonly Column[];
  /** Can be run through once. */
  rows(): Generator<Properties>;
}

/** A comment, a quoted name or text, a word or number, or any other character. */
const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\]]*\]?|[-+]?[\w$.\u0080-\uffff]+|\S/g;
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;

function unquoted(token = ''): string {
  const [mark] = token;
  if (mark === '[') return token.slice(1, -1);
  return /^["'`]/.test(token) ? token.slice(1, -1).replaceAll(mark + mark, mark) : token;
}

/** The tokens of each column or constraint, and those that follow the closing bracket. */
function definitionsIn(sql: string): { definitions: string[][]; tail: string[] } {
  const definitions: string[][] = [];
  const tail: string[] = [];
  let depth = 0;
  for (const [token] of sql.matchAll(TOKEN)) {
    if (/^(--|\/\*)/.test(token)) continue;
    if (token === ')') depth--;
    if (token === (depth === 0 ? '(' : ',') && depth <= 1) definitions.push([]);
    else (depth > 0 ? definitions.at(-1) : tail)?.push(token);
    if (token === '(') depth++;
  }
  return { definitions, tail };
}

function literal(token = ''): SqlValue {
  if (/^['"]/.test(token)) return unquoted(token);
  if (/^(true|false)$/i.test(token)) return Number(/^t/i.test(token));
  return /^[-+]?\.?\d/.test(token) ? Number(token) : null;
}

function columnsIn(definitions: readonly string[][]): Column[] {
  const columns: Column[] = [];
  for (const tokens of definitions) {
    const words = tokens.map((token) => token.toUpperCase());
    const key = words.findIndex((word, i) => word === 'PRIMARY' && words[i + 1] === 'KEY');
    if (TABLE_CONSTRAINT.test(tokens[0] ?? 'CHECK')) {
      const named = key < 0 || words.includes(',') ? undefined : unquoted(words[key + 3]);
      const column = columns.find(({ name }) => name.toUpperCase() === named);
      if (column?.type === 'INTEGER') column.isKey = true;
      continue;
    }
    // A generated column is worked out by SQL, and is not in the file unless it is declared as stored.
    if (words.some((word, i) => word === 'AS' && words[i + 1] === '(') && !words.includes('STORED')) continue;
    const type = unquoted(words[1]);
    const fallback = words.includes('DEFAULT', 1) ? literal(tokens[words.indexOf('DEFAULT', 1) + 1]) : null;
    columns.push({
      name: unquoted(tokens[0]),
      type,
      fallback,
      isKey: type === 'INTEGER' && key >= 0 && words[key + 2] !== 'DESC',
    });
  }
  return columns;
}

export class SqliteFile {
  readonly #pages: SqlitePages;
  /** By name, in lower case. */
  readonly #schema = new Map<string, { rootPage: number; sql: string }>();

  constructor(bytes: Uint8Array) {
    this.#pages = new SqlitePages(bytes);
    for (const { values } of this.#pages.rows(1)) {
      const [type, name, , rootPage, sql] = values;
      if (type === 'table' || type === 'view')
        this.#schema.set(String(name).toLowerCase(), { rootPage: Number(rootPage), sql: String(sql) });
    }
  }

  get progress(): number {
    return this.#pages.progress;
  }

  has(name: string): boolean {
    return this.#schema.has(name.toLowerCase());
  }

  /** Undefined unless it is an ordinary table: a view or a virtual table takes SQL to read. */
  table(name: string): Table | undefined {
    const entry = this.#schema.get(name.toLowerCase());
    if (!entry?.rootPage) return undefined;
    const { definitions, tail } = definitionsIn(entry.sql);
    if (/WITHOUT ROWID/i.test(tail.join(' '))) return undefined;
    // SQLite's own limit.
    if (definitions.length > 32767) throw damaged('a table has too many columns');
    const columns = columnsIn(definitions);
    const pages = this.#pages;
    return {
      columns,
      *rows() {
        for (const { rowid, values } of pages.rows(entry.rootPage)) {
          const row: Properties = {};
          columns.forEach(({ name, isKey, fallback }, i) =>
            setProperty(row, name, isKey ? rowid : i < values.length ? values[i] : fallback),
          );
          yield row;
        }
      },
    };
  }
}
