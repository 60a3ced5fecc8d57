import { wrapLongitude } from '../geo/position.js';
import { sectorWidth, type Sector } from '../geo/sector.js';
import { lerp, modulo } from '../util/math.js';
import type { FlatRing } from './flat-ring.js';

/** A piece of a meridian, in degrees. */
export interface Span {
  readonly longitude: number;
  readonly south: number;
  readonly north: number;
}

/** The pieces that lie inside a polygon, by the even–odd rule, of `columns` meridians spread across a sector. */
export function interiorSpans(rings: readonly FlatRing[], sector: Sector, columns: number): Span[] {
  const step = sectorWidth(sector) / columns;
  const first = sector[0] + step / 2;
  const startsInside = rings.filter((ring) => ring.holdsSouthPole).length % 2 === 1;
  const crossings = Array.from({ length: columns }, () => (startsInside ? [-90] : []));

  for (const { points } of rings) {
    // Each point's column is worked out once, so that two edges agree on who crosses at their joint.
    const offsets = points.map(([longitude]) => longitude - first);
    const turns = Math.round((offsets[points.length - 1] - offsets[0]) / 360);
    const columnAfter = (i: number): number => {
      if (i === points.length - 1 && i > 0) return columnAfter(0) + turns * columns;
      const turn = Math.floor(offsets[i] / 360);
      return turn * columns + Math.min(Math.ceil((offsets[i] - turn * 360) / step), columns);
    };
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [columnAfter(i - 1), columnAfter(i)];
      for (let index = Math.min(from, to); index < Math.max(from, to); index++) {
        const column = modulo(index, columns);
        const offset = Math.floor(index / columns) * 360 + column * step;
        const fraction = (offset - offsets[i - 1]) / (offsets[i] - offsets[i - 1] || 1);
        crossings[column].push(lerp(points[i - 1][1], points[i][1], fraction));
      }
    }
  }

  return crossings.flatMap((latitudes, column) => {
    const longitude = wrapLongitude(first + column * step);
    const spans: Span[] = [];
    latitudes.sort((a, b) => a - b);
    for (let i = 0; i < latitudes.length; i += 2) {
      const [south, north = 90] = [latitudes[i], latitudes[i + 1]];
      if (north > south) spans.push({ longitude, south, north });
    }
    return spans;
  });
}
