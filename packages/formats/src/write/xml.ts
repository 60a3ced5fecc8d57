import { parseTime } from '../text/time.js';
import type { Note } from './report.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};
/** What XML 1.0 cannot hold even as a reference: most control characters, and halves of surrogate pairs. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeXml(text: string, note?: Note): string {
  const allowed = text.replace(FORBIDDEN, '\ufffd');
  if (allowed !== text) note?.('approximated', 'characters that XML cannot hold were replaced');
  return allowed.replace(/[&<>"\r]/g, (character) => ENTITIES[character]);
}

/** An element round content that is already XML. Nothing, for no content. */
export function tag(name: string, content: string | number | undefined): string {
  return content === undefined ? '' : `<${name}>${content}</${name}>`;
}

/** An element round a user's text. */
export function textTag(name: string, text: string | undefined, note?: Note): string {
  return tag(name, text === undefined ? text : escapeXml(text, note));
}

/** A small number without its exponent, which GPX forbids. */
export function decimal(value: number): string {
  const small = /^(-?)(\d)\.?(\d*)e-(\d+)$/.exec(String(value));
  return small ? `${small[1]}0.${'0'.repeat(Number(small[4]) - 1)}${small[2]}${small[3]}` : String(value);
}

/** As seconds these reach from 1973 far into the future; as milliseconds they would all be before 1974. */
export const UNIX_SECONDS = { least: 1e8, most: 1e11 };

/** A time in the form that both KML and GPX want, from text or from seconds or milliseconds since 1970. */
export function isoTime(value: unknown): string | undefined {
  const isSeconds = typeof value === 'number' && value >= UNIX_SECONDS.least && value < UNIX_SECONDS.most;
  const time = typeof value === 'string' ? parseTime(value) : isSeconds ? value * 1000 : value;
  return typeof time === 'number' && Math.abs(time) < 8e15 ? new Date(time).toISOString() : undefined;
}
