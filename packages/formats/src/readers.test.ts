/** What every reader owes its caller: progress, a way to stop it, and limits. */
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parquetOf, wkbPoint } from '../test/parquet.js';
import { fixture, refusal } from '../test/support.js';
import { readFeatures } from './read-features.js';
import type { Format } from './read/options.js';

const HEADER = 'ncols 400\nnrows 400\nxllcorner 8\nyllcorner 47\ncellsize 0.001\n';
const file = (path, content = fixture(path)) => new File([content], path.split('/').at(-1));

/** For each format, a file and the limit that counts its content. */
const FILES: Record<Format, [files: File[], limit: 'positions' | 'cells']> = {
  geojson: [[file('places.geojson')], 'positions'],
  topojson: [[file('fields.topojson')], 'positions'],
  esriJson: [[file('vectors/parcels.esri.json')], 'positions'],
  kml: [[file('survey.kml')], 'positions'],
  kmz: [[file('a.kmz', zipSync({ 'doc.kml': fixture('survey.kml') }))], 'positions'],
  gpx: [[file('walk.gpx')], 'positions'],
  csv: [[file('stations.csv')], 'positions'],
  wkt: [[file('shapes.wkt')], 'positions'],
  openair: [[file('airspace.txt')], 'positions'],
  shapefile: [['shp', 'dbf', 'prj'].map((part) => file(`vectors/fields.${part}`)), 'positions'],
  geopackage: [[file('vectors/layers.gpkg')], 'positions'],
  geoparquet: [[file('a.parquet', parquetOf([1, 2, 3].map((x) => wkbPoint(x, 47))))], 'positions'],
  esriAscii: [[file('a.asc', HEADER + '1 '.repeat(400 * 400))], 'cells'],
  geotiff: [[file('pictures/in-britain.tif')], 'cells'],
  image: [[file('pictures/image.png'), file('image.pgw', '0.01 0 0 -0.01 8 47')], 'cells'],
  netcdf: [[file('netcdf/series-hdf5.nc')], 'cells'],
  hgt: [[file('N46E010.hgt', new Uint8Array(2 * 11 * 11))], 'cells'],
};

describe.each(Object.entries(FILES))('%s', (format, [files, limit]) => {
  // An image is handed on undecoded, so reading it has no middle.
  const hasMiddle = format !== 'image';

  test('reports progress that rises to 1', async () => {
    const fractions = [];
    const result = await readFeatures(files, { onProgress: (fraction) => fractions.push(fraction) });
    expect([result.format, fractions.at(-1)]).toEqual([format, 1]);
    expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
    if (hasMiddle) expect(fractions.some((fraction) => fraction > 0.2 && fraction < 1)).toBe(true);
  });

  test('stops when it is aborted, with the reason given', async () => {
    const controller = new AbortController();
    let reportsAfter = 0;
    const onProgress = (fraction) => {
      if (controller.signal.aborted) reportsAfter++;
      else if (fraction > 0.2) controller.abort('enough');
    };
    const reading = readFeatures(files, { signal: controller.signal, onProgress });
    if (!hasMiddle) controller.abort('enough');
    await expect(reading).rejects.toBe('enough');
    expect(reportsAfter).toBe(0);
  });

  test.each(['bytes', limit])('keeps to limits.%s', async (name) => {
    const { code, message } = await refusal(files, { limits: { [name]: 2 } });
    expect([code, message]).toEqual(['limit', expect.stringContaining(`limits.${name}`)]);
  });
});
