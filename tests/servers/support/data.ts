/** Makes the files that a user would start from, and then runs the manual's commands on them. */
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { writePmtiles } from '../../../tools/pmtiles-writer.ts';
import { CREDIT, heightAt, PARCELS, SECTOR } from './places.ts';
import { fromManual } from './workshop.ts';

export async function makeParcels(workshop) {
  const features = PARCELS.map(({ rings, ...properties }, i) => ({
    type: 'Feature',
    id: i + 1,
    properties,
    geometry: { type: 'Polygon', coordinates: rings },
  }));
  workshop.write('parcels.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
  await workshop.shell('ogr2ogr parcels.gpkg parcels.geojson -preserve_fid -t_srs EPSG:2056');
}

/** GDAL's tiles, in a folder and in two archives, of which the second lacks the tiles west of the corner. */
export async function makeTiles(workshop) {
  await workshop.shell(fromManual('-f MVT'));
  const names = readdirSync(workshop.path('tiles'), { recursive: true }).filter((name) =>
    name.endsWith('.pbf'),
  );
  const tiles = names.map((name) => {
    const [z, x, y] = name.match(/\d+/g).map(Number);
    return { z, x, y, bytes: gunzipSync(readFileSync(workshop.path(`tiles/${name}`))) };
  });
  const attribution = `<a href="#" onclick="alert(1)"><b>${CREDIT.replace('&', '&amp;')}</b></a><img src="x">`;
  // A long description, so that the tiles lie past the first range that is read.
  const metadata = { attribution, description: ' '.repeat(20_000) };
  const options = { type: 'mvt', compression: 'none', leafSize: 8, metadata };
  const eastern = tiles.filter(({ z, x }) => x / 2 ** z >= 67 / 128);
  // The manual's command made this one, with GDAL 3.13. Debian's is too old to.
  workshop.write('gdal.pmtiles', readFileSync(new URL('parcels-from-gdal.pmtiles', import.meta.url)));
  workshop.write('parcels.pmtiles', writePmtiles(tiles, options));
  workshop.write('eastern.pmtiles', writePmtiles(eastern, options));
}

/** A photograph in UTM and heights in the Swiss grid, each large enough to have overviews. */
export async function makeRasters(workshop) {
  const [west, south, east, north] = SECTOR;
  workshop.write('quarters.ppm', Buffer.from('P6 2 2 255\n\xff\0\0\0\xff\0\0\0\xff\xff\xff\0', 'latin1'));
  const size = 100;
  const rows = Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) =>
      heightAt([west + (column + 0.5) / size, north - (row + 0.5) / size]).toFixed(2),
    ).join(' '),
  );
  const header = `ncols ${size}\nnrows ${size}\nxllcorner ${west}\nyllcorner ${south}\ncellsize ${1 / size}\n`;
  workshop.write('plane.asc', header + rows.join('\n'));
  await workshop.shell(`
    gdal_translate -q -a_srs EPSG:4326 -a_ullr ${west} ${north} ${east} ${south} -outsize 400 400 \
      -colorinterp red,green,blue quarters.ppm quarters.tif
    gdalwarp -q -t_srs EPSG:32632 -ts 1500 2000 -dstalpha quarters.tif survey.tif
    gdalwarp -q -s_srs EPSG:4326 -t_srs EPSG:2056 -ts 1100 1500 -r bilinear -et 0 -dstnodata -9999 plane.asc lidar.tif
    ${fromManual('-of COG')}`);
}
