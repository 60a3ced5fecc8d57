import { geographicTileSector } from '@westerly/core/internal';
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { gdalFolder } from '../../../../tests/support/gdal-rasters.ts';
import { hasGdal, hasMoreSamples, moreSamplePath } from '../../../../tests/support/needs.ts';
import { openPictureTiles } from '../../../../tests/support/picture-tiles.ts';
import { openImagery } from './open-imagery.js';

afterAll(() => vi.unstubAllGlobals());

const COG = '-of COG -co BLOCKSIZE=128';
const PIXELS = 256 * 256;
const pattern = (x, y, band) => 128 + 100 * Math.sin((x + 40 * band) / (9 + band)) * Math.cos(y / 11);

function tileAt([longitude, latitude], level) {
  const size = 180 / 2 ** level;
  return [Math.floor((longitude + 180) / size), Math.floor((90 - latitude) / size), level];
}

/** How many pixels GDAL paints, and how many of all differ from its red, green, blue and alpha. */
function compare(image, expected, tolerance) {
  let painted = 0;
  let wrong = 0;
  for (let at = 0; at < 4 * PIXELS; at += 4) {
    if (expected[at + 3] > 0) painted++;
    const channels = expected[at + 3] > 0 ? [0, 1, 2, 3] : [3];
    if (channels.some((i) => Math.abs((image?.data[at + i] ?? 0) - expected[at + i]) > tolerance)) wrong++;
  }
  return { painted, wrong };
}

/** `reference` is the file that GDAL warps, with red, green and blue. */
async function expectAsGdal(
  folder,
  { places, level, options = {}, reference = 'out.tif', tolerance = 1.5, isPartial = false },
) {
  const { load, images, errors } = await openPictureTiles(new Blob([folder.read('out.tif')]), options);
  const method = options.resampling === 'nearest' ? 'near' : 'bilinear';
  for (const place of places) {
    const tile = tileAt(place, level);
    const expected = folder.warp(
      reference,
      geographicTileSector(...tile),
      256,
      `-r ${method} -dstalpha -wo DST_ALPHA_MAX=255`,
    );
    const { painted, wrong } = compare(await load(...tile), expected, tolerance);
    expect(images.has(...tile)).toBe(true);
    expect(painted).toBeGreaterThan(2000);
    if (isPartial) expect(painted).toBeLessThan(PIXELS - 2000);
    // Places are right to a hundredth of a cell, so that many fall on the other side of a cell's edge.
    expect(wrong / painted).toBeLessThan(method === 'near' ? 0.02 : 0.005);
  }
  expect(errors).toEqual([]);
}

function make(options, valueAt = pattern, bands = 3) {
  const folder = gdalFolder();
  folder.raw('in', 300, 260, bands, valueAt);
  folder.run(`gdal_translate ${options} in.raw out.tif`);
  return folder;
}

describe.skipIf(!hasGdal)('a GeoTIFF is painted as gdalwarp paints it', () => {
  const RGB = '-ot Byte -colorinterp red,green,blue';
  const UTM = '-a_srs EPSG:32632 -a_ullr 600000 5200000 609000 5192200';
  const IN_UTM = { places: [[10.38, 46.91]], level: 12 };

  test.each([
    [
      'UTM across 180°',
      'EPSG:32660 -a_ullr 600000 5800000 800000 5630000',
      [
        [179.9, 51.5],
        [-179.9, 51.5],
      ],
      7,
    ],
    [
      'polar stereographic, on the pole',
      'EPSG:3031 -a_ullr -300000 200000 300000 -320000',
      [
        [-170, -89.9],
        [10, -89.9],
      ],
      6,
    ],
    ['the Swiss grid', 'EPSG:2056 -a_ullr 2600000 1200000 2630000 1174000', [[7.6, 46.85]], 10],
    ['Web Mercator, far north', 'EPSG:3857 -a_ullr 1000000 15000000 1300000 14740000', [[10, 78.9]], 9],
    [
      'degrees from 0 to 360',
      'EPSG:4326 -a_ullr 0 90 360 -90',
      [
        [-100, 89],
        [100, -89],
      ],
      2,
    ],
    [
      'degrees with south at the top',
      'EPSG:4326 -a_ullr 170 10 200 36',
      [
        [179, 20],
        [-179, 20],
      ],
      3,
    ],
  ])('in %s', async (_, system, places, level) => {
    // GDAL does not blend the last column with the first, so they are made alike.
    const valueAt = (x, y, band) => pattern(Math.min(x, 299 - x), y, band) + (x > 99 && x < 140 ? 20 : 0);
    await expectAsGdal(make(`${RGB} ${COG} -a_srs ${system}`, valueAt), { places, level });
  });

  test('with JPEG, YCbCr and a mask', async () => {
    const valueAt = (x, y, band) =>
      band < 3 ? pattern(x / 4, y / 4, band) : Math.hypot(x - 150, y - 130) > 40 ? 255 : 0;
    const folder = make(`${RGB},alpha ${UTM} ${COG} -co COMPRESS=JPEG`, valueAt, 4);
    expect(folder.run('gdalinfo out.tif')).toMatch(/YCbCr[^]*PER_DATASET/);
    await expectAsGdal(folder, { ...IN_UTM, tolerance: 6, isPartial: true });
  });

  test('with no-data, in separate planes, and its bands in another order', async () => {
    const valueAt = (x, y, band) => (x > 150 && y > 120 ? 0 : pattern(x, y, band));
    const folder = make(`${RGB} ${UTM} -a_nodata 0 -co INTERLEAVE=BAND -co COMPRESS=PACKBITS`, valueAt);
    folder.run('gdal_translate -b 3 -b 1 -b 2 out.tif turned.tif');
    await expectAsGdal(folder, {
      ...IN_UTM,
      options: { bands: [3, 1, 2] },
      reference: 'turned.tif',
      isPartial: true,
    });
  });

  test('with 16 bits, stretched over a range', async () => {
    const folder = make(`-ot UInt16 -colorinterp red,green,blue -scale 0 255 1000 3550 ${UTM} ${COG}`);
    folder.run('gdal_translate -ot Byte -scale 1000 3550 0 255 out.tif bytes.tif');
    await expectAsGdal(folder, { ...IN_UTM, options: { range: [1000, 3550] }, reference: 'bytes.tif' });
  });

  test('through a ramp, as gdaldem colours it', async () => {
    const valueAt = (x, y) => (x > 150 && y > 120 ? NaN : pattern(x, y, 0));
    const folder = make(`${UTM} ${COG} -a_nodata nan`, valueAt, 1);
    folder.write('ramp.txt', '30 0 0 255\n100 255 255 255\n220 255 0 0\nnv 0 0 0 0\n');
    folder.run('gdaldem color-relief -alpha out.tif ramp.txt colors.tif');
    const ramp = {
      stops: [
        [30, 'blue'],
        [100, 'white'],
        [220, 'red'],
      ],
    };
    await expectAsGdal(folder, {
      ...IN_UTM,
      options: { ramp, resampling: 'nearest' },
      reference: 'colors.tif',
      isPartial: true,
    });
  });

  test('from the overview that suits a distant view', async () => {
    const folder = make(`${RGB} ${UTM} ${COG} -co RESAMPLING=AVERAGE`);
    folder.run('gdal_translate -ovr 0 out.tif half.tif');
    // Pixels of level 10 are 76 m, and the cells of the first overview 60 m.
    await expectAsGdal(folder, { ...IN_UTM, level: 10, reference: 'half.tif' });
  });

  test("a ramp's range is the file's, by its statistics or its cells", async () => {
    const folder = make(`${UTM} -a_scale 2`, (x) => x - 10, 1);
    const rangeOf = async (name, options?) =>
      (await openImagery(new Blob([folder.read(name)]), { ramp: 'viridis', ...options })).colorScale.range;
    expect(await rangeOf('out.tif')).toEqual([-20, 578]);
    expect(await rangeOf('out.tif', { nodata: -10 })).toEqual([-18, 578]);
    folder.run(`gdal_translate -stats ${COG} -co RESAMPLING=AVERAGE out.tif stats.tif`);
    expect(await rangeOf('stats.tif')).toEqual([-20, 578]);
    await expect(rangeOf('out.tif', { band: 2 })).rejects.toThrow('band must be from 1 to 1');
    await expect(rangeOf('out.tif', { layers: 'a' })).rejects.toThrow(
      'layers is an option for a WMS or a WMTS',
    );
  });

  test('a damaged block gives one error, and the overview stands in for it', async () => {
    const bytes = make(`${RGB} ${UTM} ${COG} -co COMPRESS=DEFLATE`).read('out.tif');
    // The full image comes last in the file.
    bytes.fill(255, bytes.length * 0.45);
    const { load, errors } = await openPictureTiles(new File([bytes], 'photo.tif'));
    const { data } = await load(...tileAt([10.37, 46.91], 12));
    expect(data.filter((level, i) => i % 4 === 3 && level === 255)).toHaveLength(PIXELS);
    expect(errors.map(({ code, message }) => `${code} ${message}`)).toEqual([
      expect.stringMatching(/^corrupt photo.tif/),
    ]);
  });

  test.skipIf(!hasMoreSamples).each([
    ['cogeo.tif', '', [[128.658, 37.6686]], 18, {}, 12],
    [
      'world.rgb.tif',
      '',
      [
        [100, 89],
        [-100, -89],
      ],
      3,
      {},
      1.5,
    ],
    ['rgb-byte-tenth.tif', '', [[-77.8, 24.5]], 8, { resampling: 'nearest' }, 0],
    ['lc.tif', '-expand rgb', [[-66.4, 18.2]], 8, { resampling: 'nearest' }, 0],
    [
      'cog_dateline.tif',
      '-b 1 -b 1 -b 1 -ot Byte -scale 0 51000 0 255',
      [
        [179.9, 51.5],
        [-179.9, 51.5],
      ],
      11,
      { range: [0, 51_000] },
      1.5,
    ],
  ])('the sample %s', async (name, toColors, places, level, options, tolerance) => {
    const folder = gdalFolder();
    folder.write('out.tif', readFileSync(moreSamplePath(`geotiff/${name}`)));
    folder.run(`gdal_translate -of VRT ${toColors} out.tif colors.vrt`.replace(/ +/g, ' '));
    await expectAsGdal(folder, { places, level, options, tolerance, reference: 'colors.vrt' });
  });
});
