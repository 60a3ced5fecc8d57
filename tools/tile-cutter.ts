// Cuts GeoJSON into Mapbox Vector Tiles in memory, for tests and for the sandbox's build.
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import type { Feature } from 'geojson';
import GeoJSONVT from 'geojson-vt';
import type { Tile } from './pmtiles-writer.ts';

export interface CuttingOptions {
  readonly maxZoom: number;
  /** Tile units, of 4,096, by which features run on past a tile's border. Default 64. */
  readonly buffer?: number;
}

/** Takes each source layer's features, from the bottom layer to the top. Tiles with no features are left out. */
export function cutTiles(
  layers: Record<string, Feature[]>,
  { maxZoom, buffer = 64 }: CuttingOptions,
): Tile[] {
  const indexes = Object.entries(layers).map(
    ([name, features]) =>
      [
        name,
        new GeoJSONVT({ type: 'FeatureCollection', features }, { maxZoom, buffer, tolerance: 1 }),
      ] as const,
  );
  const cut = (z: number, x: number, y: number): Tile[] => {
    const found = indexes.flatMap(([name, index]) => {
      const tile = index.getTile(z, x, y);
      return tile ? [[name, tile] as const] : [];
    });
    const filled = found.filter(([, tile]) => tile.features.length > 0);
    const contents = Object.fromEntries(filled) as unknown as Parameters<typeof fromGeojsonVt>[0];
    const own =
      filled.length > 0 ? [{ z, x, y, bytes: fromGeojsonVt(contents, { version: 2, extent: 4096 }) }] : [];
    // A feature that is too small for this level may still be in the next.
    if (z === maxZoom || found.length === 0) return own;
    return [...own, ...[0, 1, 2, 3].flatMap((i) => cut(z + 1, 2 * x + (i & 1), 2 * y + (i >> 1)))];
  };
  return cut(0, 0, 0);
}
