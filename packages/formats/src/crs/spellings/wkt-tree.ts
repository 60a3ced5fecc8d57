import { quote } from '@westerly/core/internal';
import { NotUnderstood } from '../definition.js';

/** `KEYWORD["text", 1, word, CHILD[…]]`. */
export interface WktNode {
  /** In upper case. */
  readonly keyword: string;
  /** Quoted texts, numbers and bare words, as written. */
  readonly values: string[];
  readonly children: WktNode[];
}

/** Real definitions nest seven deep. */
const DEEPEST = 32;

export function parseWktTree(text: string): WktNode {
  const token = /[\s,]*(?:"((?:[^"]|"")*)"|([^\s,"[\]()]+)(\s*[[(])?|([\])]))/y;
  const open: WktNode[] = [];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [, quoted, word, opens, closes] = match;
    const parent = open.at(-1);
    if (opens) {
      const node: WktNode = { keyword: word.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      if (open.push(node) > DEEPEST) break;
    } else if (!parent) {
      break;
    } else if (!closes) {
      parent.values.push(quoted?.replaceAll('""', '"') ?? word);
    } else if (open.pop() && open.length === 0) {
      // Esri writes a vertical system after the horizontal one, with nothing around the two.
      const rest = text.slice(token.lastIndex);
      if (parent.keyword === 'VERTCS' || !/^[\s,]*VERTCS/i.test(rest)) return parent;
      return { keyword: 'COMPD_CS', values: parent.values, children: [parent, parseWktTree(rest)] };
    }
  }
  throw new NotUnderstood(`its WKT is broken or cut short near ${quote(text.slice(-30))}`);
}

export function childrenOf(node: WktNode | undefined, keywords: RegExp): WktNode[] {
  return node?.children.filter((child) => keywords.test(child.keyword)) ?? [];
}

export function childOf(node: WktNode | undefined, keywords: RegExp): WktNode | undefined {
  return node?.children.find((child) => keywords.test(child.keyword));
}
