import { Parser } from 'htmlparser2';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { ReadError } from '../read/problems.js';
import { lineFinder } from '../text/lines.js';
import type { Text } from '../text/long-text.js';

export interface XmlElement {
  /** In lower case and without its prefix, since files get namespaces and case wrong. */
  readonly name: string;
  /** As written, without its prefix. */
  readonly spelling: string;
  /** Named as elements are, and trimmed. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  children: XmlElement[];
  /** Trimmed. */
  text: string;
}

/** Characters between pauses. */
const CHUNK = 1 << 16;
/** Elements for free text, in which people write HTML without escaping it. */
const PROSE = new Set(['description', 'name', 'snippet', 'text', 'value', 'simpledata', 'desc', 'cmt']);
const NO_CHILDREN = Object.freeze([]) as unknown as XmlElement[];
const NO_ATTRIBUTES: XmlElement['attributes'] = Object.freeze({});

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function tidyAttributes(given: Record<string, string>): XmlElement['attributes'] {
  let attributes: Record<string, string> | undefined;
  for (const key in given) (attributes ??= {})[localName(key).toLowerCase()] = given[key].trim();
  return attributes ?? NO_ATTRIBUTES;
}

/** The name of the first element, as in `XmlElement`; empty if there is none. */
export function rootName(text: Text): string {
  let root: string | undefined;
  const parser = new Parser({ onopentagname: (name) => void (root ??= name) }, { xmlMode: true });
  for (let start = 0; root === undefined && start < text.length; start += 1024) {
    parser.write(text.slice(start, start + 1024));
  }
  return localName(root ?? '').toLowerCase();
}

/**
 * Returns a nameless element that holds the root. Entities that a file declares are never expanded.
 * `take` sees each element as it closes, and returns true to keep it out of the tree.
 */
export async function parseXml(
  text: Text,
  context: ReadContext,
  take?: (element: XmlElement, parent: XmlElement) => boolean,
): Promise<XmlElement> {
  const lineAt = lineFinder(text);
  const top: XmlElement = {
    name: '',
    spelling: '',
    attributes: NO_ATTRIBUTES,
    line: 1,
    children: [],
    text: '',
  };
  const open = [top];
  let current = top;
  let contentStart = 0;
  /** Tags open within prose, and whether it has had any. */
  let [markupDepth, hasMarkup] = [0, false];
  let [ended, cutShort] = [false, false];

  const close = (implied: boolean): void => {
    const element = current;
    if (implied && !ended && text.slice(parser.endIndex - 1, parser.endIndex) !== '/') {
      const problem = `<${element.spelling}> from line ${element.line} is not closed`;
      throw new ReadError('malformed', `The XML is broken at line ${lineAt(parser.endIndex)}: ${problem}.`);
    }
    if (ended) {
      // The last text may have lost digits.
      if (!cutShort) element.text = '';
      cutShort = true;
    } else if (hasMarkup) {
      const withEndTag = text.slice(contentStart, parser.endIndex + 1);
      element.text = withEndTag.slice(0, withEndTag.lastIndexOf('<'));
    }
    element.text = element.text.trim();
    hasMarkup = false;
    open.pop();
    current = open[open.length - 1];
    if (take?.(element, current)) return;
    if (current.children === NO_CHILDREN) current.children = [element];
    else current.children.push(element);
  };

  const parser: Parser = new Parser(
    {
      onopentag(tag, attributes) {
        enforce(context.limits, 'nesting', open.length + markupDepth);
        const spelling = localName(tag);
        const name = spelling.toLowerCase();
        if (PROSE.has(current.name)) {
          if (/^(placemark|coordinates|trkpt|rtept|wpt)$/.test(name)) {
            const problem = `<${current.spelling}> from line ${current.line} is not closed`;
            throw new ReadError('malformed', `The XML is broken: ${problem}.`);
          }
          markupDepth++;
          hasMarkup = true;
          return;
        }
        const line = lineAt(parser.startIndex);
        current = {
          name,
          spelling,
          attributes: tidyAttributes(attributes),
          line,
          children: NO_CHILDREN,
          text: '',
        };
        open.push(current);
        contentStart = parser.endIndex + 1;
      },
      ontext(piece) {
        if (current.children === NO_CHILDREN) current.text += piece;
      },
      onclosetag(tag, implied) {
        if (markupDepth > 0) markupDepth--;
        // A tag that the end of the file cuts in two is closed without having been opened.
        else if (current !== top && localName(tag) === current.spelling) close(implied);
      },
      onprocessinginstruction(_, content) {
        if (/<!ENTITY|^!ENTITY/.test(content)) {
          context.warnOnce('ignored', 'The XML declares entities of its own, which were left as written.');
        }
      },
    },
    { xmlMode: true },
  );

  for (let start = 0; start < text.length; start += CHUNK) {
    parser.write(text.slice(start, start + CHUNK));
    await context.pause(start / text.length);
  }
  ended = true;
  parser.end();
  if (cutShort)
    context.warn('skipped', 'The XML ends before its elements are closed, so the file may be cut short.');
  return top;
}

export function child(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((item) => item.name === name);
}

export function children(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((item) => item.name === name) ?? [];
}

/** Undefined when the child is absent or empty. */
export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return child(element, name)?.text || undefined;
}

/** The elements without children, at any depth. */
export function leavesOf(element: XmlElement): XmlElement[] {
  return element.children.length === 0 ? [element] : element.children.flatMap(leavesOf);
}
