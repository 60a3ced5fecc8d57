import { ASSUMED_WGS84, chooseCrs, resolveCrs, type Crs } from '../crs/crs.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { WKT_START } from '../read/signatures.js';
import { linesOf } from '../text/lines.js';
import type { Text } from '../text/long-text.js';
import { GeometryCells } from './geometry-cells.js';

/** From a `.prj` that came with the file, as GDAL writes one, or else from the caller. */
export async function tableCrs(context: ReadContext): Promise<Crs> {
  const text = context.file.hasSibling('prj') ? await context.file.siblingText('prj') : undefined;
  const stated = text === undefined ? undefined : (): Promise<Crs> => resolveCrs(text, context);
  return (await chooseCrs(stated, context)) ?? ASSUMED_WGS84;
}

/** Reads a file of geometries alone. Each starts a line, and may run on over several. */
export async function readWkt(text: Text, context: ReadContext): Promise<void> {
  const reader = new GeometryCells(context, await tableCrs(context));
  let [pending, firstLine, depth]: [string[], number, number] = [[], 0, 0];
  const flush = async (): Promise<void> => {
    if (pending.length === 0) return;
    const builder = new FeatureBuilder(context, undefined, firstLine);
    await builder.attempt('it', () => reader.add(builder, pending.join(' ')));
    builder.finish();
    [pending, depth] = [[], 0];
  };

  context.stage(1);
  for (const line of linesOf(text)) {
    await context.pause(line.end / text.length);
    if (line.text === '' || /^(#|--)/.test(line.text)) continue;
    // Only collections and curves hold further keywords, so an unclosed bracket elsewhere spoils just its own geometry.
    const inCollection = depth > 0 && /COLLECTION|CURVE|MULTISURFACE/i.test(pending[0].slice(0, 50));
    if (WKT_START.test(line.text) && !inCollection) await flush();
    if (pending.length === 0) firstLine = line.number;
    pending.push(line.text);
    for (const [bracket] of line.text.matchAll(/[()]/g)) depth += bracket === '(' ? 1 : -1;
    if (depth <= 0 && /(\)|EMPTY);?$/i.test(line.text.slice(-6))) await flush();
  }
  await flush();
}
