/** Other people's rasters, against the readings that GDAL gives of them. Positions are from gdaltransform. */
import { readFileSync } from 'node:fs';
import type { SurfaceImage } from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { hasMoreSamples, moreSamplePath } from '../../../../tests/support/needs.js';
import { pictureOf } from '../../test/pictures.js';
import { near, refusal } from '../../test/support.js';
import { read } from '../read.js';

const open = (path: string, options?) => read(readFileSync(moreSamplePath(path)), options);

describe.skipIf(!hasMoreSamples)('the rasters in WESTERLY_MORE_SAMPLES', () => {
  test.each([
    // JPEG decoders differ by a level or two.
    ['cogeo.tif', [1024, 1024], [128.6580803979, 37.6686521571], [226, 225, 223], 2],
    ['world.rgb.tif', [512, 256], [10.1953125, 19.3359375], [232, 206, 181], 0],
    ['rgb-byte-tenth.tif', [79, 71], [-77.7579063, 24.5615833], [18, 25, 14], 0],
    ['lc.tif', [84, 46], [-66.2558758, 18.2698923], [204, 186, 125], 0],
  ])('%s is a picture', async (name, size, position, color, tolerance) => {
    const { shapes, warnings } = await open(`geotiff/${name}`, { picture: true });
    const { width, height, colorAt } = pictureOf(shapes[0] as SurfaceImage);
    expect([width, height, colorAt(position)![3], warnings]).toEqual([...size, 255, []]);
    color.forEach((level, i) =>
      expect(Math.abs(colorAt(position)![i] - level)).toBeLessThanOrEqual(tolerance),
    );
  });

  test('the collar of rgb-byte-tenth.tif is clear, and lc.tif has classes', async () => {
    const { shapes } = await open('geotiff/rgb-byte-tenth.tif', { picture: true });
    expect(pictureOf(shapes[0] as SurfaceImage).pixel(0, 0)).toEqual([0, 0, 0, 0]);
    const [grid] = (await open('geotiff/lc.tif')).grids;
    expect([grid.categorical, grid.valueAt([-66.2558758, 18.2698923])]).toEqual([true, 52]);
  });

  test('cog_dateline.tif lies on both sides of 180°', async () => {
    const [grid] = (await open('geotiff/cog_dateline.tif', { resampling: 'nearest' })).grids;
    expect([grid.valueAt([179.7032642, 51.688473]), grid.valueAt([-179.5004413, 51.9166283])]).toEqual([
      23826, 23888,
    ]);
  });

  test('reduced.nc is unpacked, and circles the globe', async () => {
    const { series, warnings } = await open('netcdf/reduced.nc');
    expect([series.map(({ name }) => name), warnings]).toEqual([['sst', 'anom', 'err', 'ice'], []]);
    const [grid] = series[0].frames;
    expect(grid).toMatchObject({ width: 180, height: 90, sector: [0, -89, 358, 89] });
    expect([grid.valueAt([180, -1]), grid.valueAt([20, 21])]).toEqual([expect.closeTo(28.86, 5), NaN]);
  });

  test('bcsd_obs_1999.nc has twelve months', async () => {
    const [{ name, frames, times }] = (await open('netcdf/bcsd_obs_1999.nc')).series;
    const rain = [123.43, 97.47, 109.14, 52.79, 38.45, 158.94, 96.64, 46.22, 67.88, 155.2, 63.4, 75.44];
    expect([name, frames[0].width, frames[0].height]).toEqual(['pr', 81, 33]);
    expect(frames.map((frame) => frame.valueAt([-82.4375, 35.0625]))).toEqual(near(rain, 4));
    expect(times).toEqual(rain.map((_, month) => Date.UTC(1999, month + 1, 0)));
  });

  test('lcc_km.nc ends at its corners', async () => {
    const { grids, warnings } = await open('netcdf/lcc_km.nc');
    const inside = [
      [-105.62977, 38.54018],
      [-109.69, 40.935],
      [-101.86, 36.01],
    ] as const;
    const outside = [
      [-109.69, 40.96],
      [-101.86, 35.99],
    ] as const;
    expect([...inside, ...outside].map((position) => grids[0].valueAt(position))).toEqual([
      0,
      0,
      0,
      NaN,
      NaN,
    ]);
    expect(warnings).toEqual([]);
  });

  test('terrarium.png, which has no place, asks for a world file', async () => {
    expect((await refusal(readFileSync(moreSamplePath('terrain-rgb/terrarium.png')))).message).toMatch(
      /world file/,
    );
  });
});
