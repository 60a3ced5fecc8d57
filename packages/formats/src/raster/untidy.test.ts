import { describe, expect, test } from 'vitest';
import { fixture, messagesOf, near } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

describe('an .aux.xml overrules a GeoTIFF, as in GDAL', () => {
  /** The raster's values rise by 1 a column, from 0. */
  const readWith = (xml: string) =>
    readFeatures([
      new File([fixture('rasters/coding-plain.tif')], 'a.tif'),
      new File([`<PAMDataset>${xml}</PAMDataset>`], 'a.tif.aux.xml'),
    ]);

  test('in its place', async () => {
    const { grids } = await readWith('<GeoTransform>20, 0.1, 0, 50, 0, -0.1</GeoTransform>');
    expect(grids[0].sector).toEqual(near([20.05, 48.05, 22.35, 49.95], 9));
  });

  test('in its system', async () => {
    const { grids } = await readWith(
      '<SRS>EPSG:32633</SRS><GeoTransform>499880, 10, 0, 100, 0, -10</GeoTransform>',
    );
    expect(grids[0].valueAt([15, 0])).toBeCloseTo(961.5, 1);
  });

  test('in the nodata, scale and unit of the band that is read', async () => {
    const { series } = await readWith(
      '<PAMRasterBand band="2"><Scale>7</Scale></PAMRasterBand>' +
        '<PAMRasterBand band="1"><NoDataValue>1.0E+00</NoDataValue><Scale>0.5</Scale><Offset>10</Offset><UnitType>ft</UnitType></PAMRasterBand>',
    );
    expect([series[0].unit, ...series[0].frames[0].values.slice(0, 3)]).toEqual(['ft', 10, NaN, 11]);
  });

  test('but its control points are only warned of', async () => {
    const result = await readWith('<GeodataXform><SourceGCPs/></GeodataXform>');
    expect(messagesOf(result)).toEqual([expect.stringMatching(/control points.*gdalwarp/)]);
  });
});

test.each([
  ['a marker as GDAL rounds it', '-9999.9', '-9999.900390625 2.5 3.5', [NaN, 2.5, 3.5], 0],
  ['an undeclared marker', '0', '-32768 2.5 -32768', [NaN, 2.5, NaN], 1],
  ['the lowest float', '0', '1.5 2.5 -3.4028235e38', [1.5, 2.5, NaN], 1],
  ['a real depth among others', '0', '-9999 -9000.5 -20', [-9999, -9000.5, -20], 0],
])('empty cells: %s', async (_, nodata, cells, values, warnings) => {
  const text = `ncols 3\nnrows 1\nxllcorner 8\nyllcorner 47\ncellsize 1\nnodata_value ${nodata}\n${cells}`;
  const result = await readFeatures(text, { crs: 4326 });
  expect([[...result.grids[0].values], result.warnings.length]).toEqual([values, warnings]);
});
