import { Credit } from 'cesium';

/** Cesium takes a credit as HTML, and a server's words are to stay text. */
export function textCredit(text: string): Credit | undefined {
  const escaped = text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return text ? new Credit(escaped, true) : undefined;
}
