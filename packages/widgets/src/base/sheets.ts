/** A constructed sheet works only in the document that made it. */
const sheetsByDocument = new WeakMap<Document, Map<string, CSSStyleSheet>>();

function sheetFor(owner: Document, rules: string): CSSStyleSheet {
  const sheets = sheetsByDocument.get(owner) ?? new Map<string, CSSStyleSheet>();
  sheetsByDocument.set(owner, sheets);
  let sheet = sheets.get(rules);
  if (!sheet) {
    sheet = new (owner.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(rules);
    sheets.set(rules, sheet);
  }
  return sheet;
}

/**
 * Gives rules to the document or shadow root that holds an element, once.
 * Unlike a `<style>`, an adopted sheet needs no `unsafe-inline` in a Content-Security-Policy.
 */
function adoptStyles(target: Element, styles: readonly string[]): void {
  const root = (target.isConnected ? target.getRootNode() : target.ownerDocument) as Document | ShadowRoot;
  for (const rules of styles) {
    const sheet = sheetFor(target.ownerDocument, rules);
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
  }
}

/** An element that is later put in a shadow root loses its rules. That changes its size, which can be observed. */
export function keepStyled(target: Element, styles: readonly string[], signal: AbortSignal): void {
  const adopt = (): void => adoptStyles(target, styles);
  // Resizing an element from its own observer's callback is reported as an error.
  const resizes = new ResizeObserver(() => requestAnimationFrame(adopt));
  resizes.observe(target);
  signal.addEventListener('abort', () => resizes.disconnect());
  adopt();
}
