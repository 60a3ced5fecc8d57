import type { Position } from '@westerly/core';
import {
  alphaOf,
  clamp,
  METRES_PER_DEGREE,
  RADIANS,
  spanOf,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import { Sheet } from './paint/sheet.js';
import { TileLayout } from './tiles/tile-layout.js';
import { TilePainter } from './tiles/tile-painter.js';

/** The most texels along a side of the picture made for a rectangle. */
const LARGEST_SIDE = 256;

let sheet: Sheet | undefined;

/** Picks whatever an object paints, by having it paint the ground under the pick on a small sheet. */
export function pickByPainting(
  query: SurfaceQuery,
  paint: (painter: TilePainter) => void,
): SurfaceHit | undefined {
  const degreesPerPixel = query.metresPerPixel / METRES_PER_DEGREE;
  let { west, south, east, north } = spanOf(query.sector);
  const squeeze = Math.max(Math.cos(clamp(0, south, north) * RADIANS), 1e-6);
  if (query.isPoint) {
    const [[longitude, latitude], half] = [query.probes[0], degreesPerPixel / 2];
    [west, south, east, north] = [
      longitude - half / squeeze,
      latitude - half,
      longitude + half / squeeze,
      latitude + half,
    ];
  }
  const texels = (degrees: number): number => clamp(Math.round(degrees / degreesPerPixel), 1, LARGEST_SIDE);
  const [width, height] = [texels((east - west) * squeeze), texels(north - south)];
  const layout = new TileLayout({
    sector: [west, south, east, north],
    width,
    height,
    degreesPerPixel,
    dashMetres: query.metresPerPixel,
    mapAspect: undefined,
  });

  sheet ??= new Sheet();
  let colors: Int32Array | undefined;
  try {
    paint(new TilePainter(sheet, layout, layout.whole));
    colors = sheet.finish()?.colors;
  } catch (error) {
    sheet.discard();
    throw error;
  }
  if (!colors) return undefined;
  if (query.isPoint) return alphaOf(colors[0]) > 0 ? { position: query.probes[0] } : undefined;
  for (let texel = 0; texel < width * height; texel++) {
    if (alphaOf(colors[texel]) === 0) continue;
    const position: Position = [
      west + ((texel % width) + 0.5) / layout.scaleX,
      north - (Math.floor(texel / width) + 0.5) / layout.scaleY,
    ];
    if (query.shows(position)) return { position };
  }
  return undefined;
}
