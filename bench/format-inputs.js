/** The inputs of formats.js: the same parcels in each format, and a polygon that is hard to write. */
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parquetWriteBuffer } from 'hyparquet-writer';

/** Parcels of 20 vertices, with three attributes each. As GeoJSON, 1,900 take about a megabyte. */
function parcels(count) {
  return Array.from({ length: count }, (_, i) => {
    const x = (i % 1000) * 0.01;
    const y = 40 + Math.floor(i / 1000) * 0.01;
    const ring = Array.from({ length: 21 }, (_, step) => {
      const angle = ((step % 20) * Math.PI) / 10;
      return [x + 0.004 * Math.cos(angle), y + 0.004 * Math.sin(angle)].map((degrees) => +degrees.toFixed(6));
    });
    const properties = { name: `Parcel ${i}`, area: (i * 37) % 1000, use: ['field', 'wood', 'yard'][i % 3] };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
}

const geoJson = (count) => JSON.stringify({ type: 'FeatureCollection', features: parcels(count) });

function throughGdal(name) {
  return (count, folder) => {
    writeFileSync(`${folder}/source.geojson`, geoJson(count));
    execFileSync('ogr2ogr', [name, 'source.geojson'], { cwd: folder });
    const bytes = readFileSync(`${folder}/${name}`);
    for (const file of [name, 'source.geojson']) rmSync(`${folder}/${file}`);
    return bytes;
  };
}

/** Each makes a file of so many parcels. */
export const INPUTS = {
  geojson: geoJson,
  esriJson: (count) => {
    const features = parcels(count).map(({ properties, geometry }) => ({
      attributes: properties,
      geometry: { rings: [geometry.coordinates[0].toReversed()] },
    }));
    return JSON.stringify({ spatialReference: { wkid: 4326 }, features });
  },
  csv: (count) => {
    const rows = parcels(count).map(({ properties, geometry }) => {
      const ring = geometry.coordinates[0].map((position) => position.join(' '));
      return `${Object.values(properties)},"POLYGON ((${ring}))"`;
    });
    return ['name,area,use,geometry', ...rows].join('\n');
  },
  shapefile: throughGdal('parcels.shp.zip'),
  geopackage: throughGdal('parcels.gpkg'),
  geoparquet: (count) => {
    const features = parcels(count);
    const columnData = [
      { name: 'geometry', type: 'GEOMETRY', data: features.map(({ geometry }) => geometry) },
      ...['name', 'area', 'use'].map((name) => ({
        name,
        data: features.map(({ properties }) => properties[name]),
      })),
    ];
    return new Uint8Array(parquetWriteBuffer({ columnData }));
  },
};

/** One polygon: a comb whose teeth reach across 180°, with a hole in each tooth and one behind it. */
export function comb(teeth) {
  const outer = [
    [170, 60],
    [170, 0],
  ];
  const holes = [];
  for (let i = 0; i < teeth; i++) {
    const at = (x, share) => [x, ((i + share) * 60) / teeth];
    outer.push(at(185, 0), at(185, 0.5), at(175, 0.5), at(175, 1));
    for (const x of [182, 172]) holes.push([at(x, 0.1), at(x + 1, 0.1), at(x, 0.4)]);
  }
  return JSON.stringify({ type: 'Polygon', coordinates: [outer, ...holes] });
}
