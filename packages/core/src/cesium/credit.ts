import { Credit } from 'cesium';

/** A credit that shows on the canvas as the text that it is. Cesium would take it for HTML. */
export function textCredit(text: string): Credit {
  return new Credit(
    text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`),
    true,
  );
}
