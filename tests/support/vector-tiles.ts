/** Small vector tile sources, cut by geojson-vt and written by vt-pbf. */
import { writePmtiles } from '../../tools/pmtiles-writer.ts';
import { cutTiles } from '../../tools/tile-cutter.ts';

const feature = (type, coordinates, id, properties = {}) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type, coordinates },
});

/** Rings need not be closed. */
export const polygon = (rings, id?, properties?) =>
  feature(
    'Polygon',
    rings.map((ring) => [...ring, ring[0]]),
    id,
    properties,
  );
export const line = (positions, id?, properties?) => feature('LineString', positions, id, properties);
export const point = (position, id?, properties?) => feature('Point', position, id, properties);

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

/** A PMTiles file. */
export function archiveOf(layers, { metadata = undefined, ...options } = {}) {
  return new Blob([writePmtiles(cutTiles(layers, { maxZoom: 6, ...options }), { type: 'mvt', metadata })]);
}

/** Tiles by path, for a server and the template `/{z}/{x}/{y}.mvt`. */
export function filesOf(layers, options = {}) {
  const tiles = cutTiles(layers, { maxZoom: 6, ...options });
  return Object.fromEntries(tiles.map(({ z, x, y, bytes }) => [`/${z}/${x}/${y}.mvt`, bytes]));
}
