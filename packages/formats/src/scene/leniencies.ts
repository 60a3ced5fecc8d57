/** What a version 1 scene may hold that constructors refuse. Each is put right, so that the scene opens. */
import type { ReadContext } from '../read/context.js';
import { isRecord } from '../read/records.js';

const COLOR_OPTION = /colors?$|^ramp$|^stops$/i;

/** As `rgb(1, 2, 3)`, where the separators are a mixture that CSS does not allow. */
function tidyColor(text: string): string {
  const match = /^\s*((?:rgb|hsl)a?)\(([^)]*)\)\s*$/i.exec(text);
  if (!match) return text;
  const [, form, inside] = match;
  const parts = inside.trim().split(/\s*[,/]\s*|\s+/);
  const separators = inside.replace(/[^,/]/g, '');
  const isCss = [','.repeat(parts.length - 1), parts.length === 4 ? '/' : ''].includes(separators);
  return isCss ? text : `${form}(${parts.join(', ')})`;
}

/** Changes saved options in place, and returns them. */
export function tidyColors(json: unknown, holdsColors = false): unknown {
  if (typeof json === 'string') return holdsColors ? tidyColor(json) : json;
  if (Array.isArray(json)) {
    if (holdsColors) json.forEach((item, i) => (json[i] = tidyColors(item, true)));
    // A list of members' options, unlike the long lists of positions, starts with an object.
    else if (isRecord(json[0])) json.forEach((item) => tidyColors(item));
  } else if (isRecord(json)) {
    for (const [key, item] of Object.entries(json)) {
      const tidied = tidyColors(item, COLOR_OPTION.test(key));
      if (tidied !== item) Reflect.set(json, key, tidied);
    }
  }
  return json;
}

/** Cuts off the values and colours of an analytic surface that lie beyond its grid, and were never shown. */
export function dropSurplusPoints(options: object, context: ReadContext): void {
  const { width, height, values, colors } = options as Record<string, unknown>;
  const isSurface = 'rampScale' in options && typeof width === 'number' && typeof height === 'number';
  if (!isSurface) return;
  const count = width * height;
  const cut: Record<string, unknown> = {};
  if (values instanceof Float32Array && values.length > count) cut.values = values.subarray(0, count);
  if (colors instanceof Uint8Array && colors.length > 4 * count) cut.colors = colors.subarray(0, 4 * count);
  for (const name of Object.keys(cut))
    context.warn(
      'ignored',
      `A surface of ${width} × ${height} points had more ${name}, which were left out.`,
    );
  Object.assign(options, cut);
}
