const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export const CLOSE_ICON = 'M4 4l8 8M12 4l-8 8';

/** A line drawing in the text's colour, from an SVG path in a square of 16. */
export function icon(path: string): SVGElement {
  const drawing = document.createElementNS(SVG_NAMESPACE, 'svg');
  drawing.setAttribute('class', 'westerly-icon');
  drawing.setAttribute('viewBox', '0 0 16 16');
  drawing.setAttribute('aria-hidden', 'true');
  const line = document.createElementNS(SVG_NAMESPACE, 'path');
  line.setAttribute('d', path);
  drawing.append(line);
  return drawing;
}
