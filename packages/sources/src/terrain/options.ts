import { checkBoolean, oneOf } from '@westerly/core/internal';
import { RASTER_CHECKS, type RasterOptions } from '../pyramid/raster-options.js';
import type { HeightEncoding } from './height-tiles.js';

export interface TerrainOptions extends RasterOptions {
  /** How the colours of tiles give heights. Default: what a TileJSON or PMTiles says. A GeoTIFF has none. */
  readonly encoding?: HeightEncoding;
  /**
   * Whether the heights are above sea level, and so get the geoid added. Default true, unless a GeoTIFF says
   * that its own are above the ellipsoid.
   */
  readonly geoid?: boolean;
  /** Whether ground below sea level is kept. If false it is raised to 0, as under imagery of the sea. Default true. */
  readonly bathymetry?: boolean;
}

export const TERRAIN_CHECKS = {
  ...RASTER_CHECKS,
  encoding: oneOf('terrarium', 'terrain-rgb'),
  geoid: checkBoolean,
  bathymetry: checkBoolean,
};

export type TerrainKind = 'tiles' | 'geotiff';

export const KIND_NAMES = { tiles: 'tiles', geotiff: 'a GeoTIFF' };

export const OPTION_USES: Readonly<Record<string, readonly TerrainKind[]>> = {
  encoding: ['tiles'],
  scheme: ['tiles'],
  subdomains: ['tiles'],
  minZoom: ['tiles'],
  maxZoom: ['tiles'],
  band: ['geotiff'],
  nodata: ['geotiff'],
  crs: ['geotiff'],
};
