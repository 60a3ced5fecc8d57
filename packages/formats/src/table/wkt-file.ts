import { ASSUMED_WGS84, chooseCrs, resolveCrs, type Crs } from '../crs/crs.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import { addGeometry } from '../json/geojson.js';
import type { ReadContext } from '../read/context.js';
import { WKT_START } from '../read/signatures.js';
import { Unusable } from '../read/problems.js';
import { linesOf } from '../text/lines.js';
import { parseWkt } from './wkt.js';

/** Adds WKT geometries to features, each in its own SRID or else in the file's system. */
export class WktReader {
  readonly #context: ReadContext;
  readonly #systems = new Map<number, Crs | undefined>();

  constructor(context: ReadContext, crs: Crs) {
    this.#context = context;
    this.#systems.set(0, crs);
  }

  async add(builder: FeatureBuilder, text: string): Promise<void> {
    const context = this.#context;
    if (text === '') throw new Unusable('it has no geometry');
    const { geometry, srid } = await parseWkt(text, context);
    if (!this.#systems.has(srid))
      this.#systems.set(srid, await chooseCrs(() => resolveCrs(srid, context), context));
    const { altitudeMode } = context.options;
    await addGeometry(builder, geometry, { heights: 'seaLevel', crs: this.#systems.get(srid), altitudeMode });
  }
}

/** Reads a file of geometries alone. Each starts a line, and may run on over several. */
export async function readWkt(text: string, context: ReadContext): Promise<void> {
  const reader = new WktReader(context, (await chooseCrs(undefined, context)) ?? ASSUMED_WGS84);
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
    // Only a collection holds further keywords, so an unclosed bracket elsewhere spoils just its own geometry.
    const inCollection = depth > 0 && /GEOMETRYCOLLECTION/i.test(pending[0].slice(0, 50));
    if (WKT_START.test(line.text) && !inCollection) await flush();
    if (pending.length === 0) firstLine = line.number;
    pending.push(line.text);
    for (const [bracket] of line.text.matchAll(/[()]/g)) depth += bracket === '(' ? 1 : -1;
    if (depth <= 0 && /(\)|EMPTY);?$/i.test(line.text.slice(-6))) await flush();
  }
  await flush();
}
