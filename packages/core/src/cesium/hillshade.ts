import { GridImageryProvider, ImageryLayer } from 'cesium';
import type { ElevationModel } from '../geo/elevation.js';
import { METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import type { Sector } from '../geo/sector.js';
import { norm } from '../geo/vector.js';
import { packColor } from '../util/color.js';
import { clamp, RADIANS } from '../util/math.js';
import { geographicTileSector } from './grid-terrain.js';

const SIZE = 256;
export { SIZE as SHADED_TILE_SIZE };
/** East, north and up: the cartographer's sun, in the north-west and 45° high. */
const LIGHT = [-0.5, 0.5, Math.SQRT1_2];
const SHADOW_STRENGTH = 1.05;
const HIGHLIGHT_STRENGTH = 0.9;
/** Metres between samples at which slopes are shaded as they are. Coarser ones are steepened, or relief would fade. */
const TRUE_SLOPE_SPACING = 150;

/** The heights that a tile's shading needs: a square of `side` rows from the north-west, corners included. */
interface Shading {
  readonly sector: Sector;
  readonly side: number;
  shade(heights: Float32Array): ImageData;
}

/** `resolution` is the metres between the terrain's own samples. */
export function shadingOf(x: number, y: number, level: number, resolution = 0): Shading {
  const [west, south, east, north] = geographicTileSector(x, y, level);
  const step = (east - west) / SIZE;
  const spacing = Math.max(step * METRES_PER_DEGREE, resolution);
  // Slopes are taken across a whole cell of the data, or each cell would show as a facet.
  const reach = Math.max(Math.round(spacing / METRES_PER_DEGREE / step / 2), 1);
  const margin = (reach - 0.5) * step;
  return {
    sector: [west - margin, south - margin, east + margin, north + margin],
    side: SIZE + 2 * reach,
    shade: (heights) => paint(heights, { north, step, spacing, reach }),
  };
}

function paint(
  heights: Float32Array,
  { north, step, spacing, reach }: Record<'north' | 'step' | 'spacing' | 'reach', number>,
): ImageData {
  const side = SIZE + 2 * reach;
  const run = (2 * reach * step * METRES_PER_DEGREE) / Math.max(spacing / TRUE_SLOPE_SPACING, 1) ** 0.6;
  const image = new ImageData(SIZE, SIZE);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < SIZE; row++) {
    const squeeze = Math.max(Math.cos((north - (row + 0.5) * step) * RADIANS), 0.05);
    for (let column = 0; column < SIZE; column++) {
      const at = (row + reach) * side + column + reach;
      const eastward = (heights[at + reach] - heights[at - reach]) / (run * squeeze);
      const northward = (heights[at - reach * side] - heights[at + reach * side]) / run;
      const lit =
        (LIGHT[2] - eastward * LIGHT[0] - northward * LIGHT[1]) / norm(eastward, northward, 1) - LIGHT[2] ||
        0;
      const alpha = 255 * clamp(lit < 0 ? -lit * SHADOW_STRENGTH : lit * HIGHLIGHT_STRENGTH, 0, 0.75);
      pixels[row * SIZE + column] = lit < 0 ? packColor(18, 26, 44, alpha) : packColor(255, 252, 238, alpha);
    }
  }
  return image;
}

function shadeTile(elevation: ElevationModel, x: number, y: number, level: number): ImageData {
  const { sector, side, shade } = shadingOf(x, y, level, elevation.resolution);
  const [west, , east, north] = sector;
  const step = (east - west) / (side - 1);
  const heights = new Float32Array(side * side);
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++)
      heights[row * side + column] = elevation.elevationAt(west + column * step, north - row * step);
  return shade(heights);
}

export function deepestShadedLevel(resolution = Infinity): number {
  const cellsRoundGlobe = (360 * METRES_PER_DEGREE) / resolution;
  return Math.max(Math.ceil(Math.log2(cellsRoundGlobe / SIZE)), 0);
}

/** Light and shade from elevations, to lay over imagery that is too coarse to show them. */
export function hillshadeLayer(elevation: ElevationModel): ImageryLayer {
  // Any geographic provider would do as a base: its images are replaced.
  const provider = new GridImageryProvider({ tileWidth: SIZE, tileHeight: SIZE });
  Object.defineProperties(provider, {
    maximumLevel: { value: deepestShadedLevel(elevation.resolution) },
    requestImage: { value: async (x: number, y: number, level: number) => shadeTile(elevation, x, y, level) },
  });
  return new ImageryLayer(provider);
}
