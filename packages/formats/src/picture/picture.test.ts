import type { SurfaceImage } from '@westerly/shapes';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gdal, hasGdal } from '../../../../tests/support/needs.js';
import { pictureOf, pointOn } from '../../test/pictures.js';
import { fixture, messagesOf, near, refusal } from '../../test/support.js';
import { read } from '../read.js';
import { ReadError } from '../read/problems.js';

const imageIn = async (input, options?) => (await read(input, options)).shapes[0] as SurfaceImage;
const pictureIn = async (name: string, options?) => pictureOf(await imageIn(fixture(name), options));
/** What fixtures/make-rasters.sh gave GDAL to write. */
const colorOf = (column: number, row: number) => [10 * column, 12 * row, 200, 255];
const CLEAR = [0, 0, 0, 0];

describe('GeoTIFF', () => {
  test.each(['plain.tif', 'planes.tif'])('%s has its pixels, in its sector', async (name) => {
    const result = await read(fixture(`pictures/${name}`), { name });
    const image = result.shapes[0] as SurfaceImage;
    const { pixel } = pictureOf(image);
    for (let i = 0; i < 480; i++)
      expect(pixel(i % 24, Math.floor(i / 24))).toEqual(colorOf(i % 24, Math.floor(i / 24)));
    expect([image.sector, image.properties.name, result.warnings]).toEqual([
      [10, 30, 34, 50],
      name.slice(0, -4),
      [],
    ]);
  });

  test.skipIf(!hasGdal)('GDAL reads the PNG', async () => {
    const { png } = await pictureIn('pictures/plain.tif');
    expect(gdal('gdallocationinfo', ['-valonly', '{}', '5', '6'], 'a.png', png)).toBe('50\n72\n200\n255\n');
  });

  test('the options choose a picture, a band or both', async () => {
    const counts = async (name: string, options) => {
      const { shapes, grids, series } = await read(fixture(name), options);
      return [shapes.length, grids.length, series.length];
    };
    expect(await counts('pictures/plain.tif', {})).toEqual([1, 1, 0]);
    expect(await counts('pictures/plain.tif', { picture: true })).toEqual([1, 0, 0]);
    expect(await counts('pictures/plain.tif', { picture: false })).toEqual([0, 1, 1]);
    expect(await counts('pictures/plain.tif', { band: 2 })).toEqual([0, 1, 1]);
    expect(await counts('rasters/coding-plain.tif', {})).toEqual([0, 1, 1]);
    expect((await pictureIn('pictures/plain.tif', { picture: true, band: 2 })).pixel(5, 6)).toEqual([
      72, 72, 72, 255,
    ]);
  });

  test('JPEG gives red, green and blue, as a picture and as bands', async () => {
    const { pixel } = await pictureIn('pictures/jpeg.tif');
    for (const band of [1, 2, 3]) {
      const { grids } = await read(fixture('pictures/jpeg.tif'), { band });
      expect(grids[0].values[6 * 24 + 5]).toBe(pixel(5, 6)[band - 1]);
      // JPEG shares colour between neighbours, which differ by 10 or 12.
      expect(Math.abs(pixel(5, 6)[band - 1] - colorOf(5, 6)[band - 1])).toBeLessThan(9);
    }
  });

  test('a palette gives its colours', async () => {
    const image = await imageIn(fixture('rasters/classes-palette.tif'));
    const { pixel } = pictureOf(image);
    expect(image.smoothing).toBe(false);
    expect([pixel(0, 0), pixel(5, 0)]).toEqual([
      [22, 189, 40, 255],
      [164, 118, 40, 255],
    ]);
  });

  test('alpha, masks and a collar of nodata are clear', async () => {
    expect((await pictureIn('pictures/alpha.tif')).pixel(5, 6)).toEqual([50, 72, 200, 50]);
    for (const name of ['alpha', 'masked', 'lerc-alpha'])
      expect((await pictureIn(`pictures/${name}.tif`)).pixel(0, 6)).toEqual(CLEAR);
    for (const name of ['masked', 'lerc-alpha'])
      expect((await pictureIn(`pictures/${name}.tif`)).pixel(1, 6)).toEqual(colorOf(1, 6));
    const { pixel } = await pictureIn('pictures/collar.tif');
    expect([pixel(0, 0), pixel(0, 6)]).toEqual([CLEAR, [0, 72, 0, 255]]);
  });

  // Of the 1,440 samples the top 28 are clipped, which leaves 16 × 228.
  test('16 bits are stretched to the screen, and that is said', async () => {
    const result = await read(fixture('pictures/deep.tif'));
    expect(result.warnings).toMatchObject([
      { message: expect.stringMatching(/from 0 as black to 3648 as white/) },
    ]);
    expect(pictureOf(result.shapes[0] as SurfaceImage).pixel(11, 0)).toEqual([123, 0, 224, 255]);
  });

  const centres = String(fixture('pictures/centres.txt')).trim().split('\n');
  test.each(centres.map((line) => line.split(' ')))(
    '%s has pixel %s, %s where GDAL does',
    async (name, ...numbers) => {
      const [column, row, ...position] = numbers.map(Number);
      const image = await imageIn(fixture(`pictures/${name}`), { picture: true });
      expect(pictureOf(image).colorAt(position)).toEqual(colorOf(column, row));
      // Only a map whose corners lie nowhere is resampled.
      expect(image.mesh === undefined).toBe(name === 'in-mollweide.tif');
      if (!image.mesh) return;
      const { u, v } = pointOn(image, position)!;
      expect(Math.hypot(u * 24 - 0.5 - column, v * 20 - 0.5 - row)).toBeLessThan(0.25);
    },
  );
});

describe('a world file', () => {
  const WORLD = '0.5\n0\n0\n-0.25\n10.25\n49.875\n';
  const file = (content, name: string) => new File([content], name);
  const png = fixture('pictures/image.png');

  test.each([
    ['image.png', 'pgw', 'image/png'],
    ['image.jpg', 'JGW', 'image/jpeg'],
    ['image.gif', 'gifw', 'image/gif'],
    ['image.webp', 'wld', 'image/webp'],
    ['image.bmp', 'bpw', 'image/bmp'],
    ['bare.tif', 'tfw', 'image/png'],
  ])('places %s', async (name, extension, mediaType) => {
    const result = await read([
      file(WORLD, name.replace(/\w+$/, extension)),
      file(fixture(`pictures/${name}`), name),
    ]);
    expect(result.shapes).toMatchObject([
      { sector: [10, 45, 22, 50], image: expect.stringContaining(`data:${mediaType};`) },
    ]);
    expect(result.warnings).toMatchObject([{ message: expect.stringMatching(/taken as WGS84 degrees/) }]);
  });

  test('may be turned, have decimal commas, and come zipped with a .prj', async () => {
    // Pixel (4, 2) is at 149000, 170000.
    const world = Buffer.from('8,0\r\n6,0\r\n6,0\r\n-8,0\r\n148956\r\n169992\r\n');
    const result = await read(zipSync({ 'a.png': png, 'a.pgw': world, 'a.prj': fixture('prj/31370.prj') }));
    const { u, v } = pointOn(result.shapes[0] as SurfaceImage, [4.354555, 50.840411])!;
    expect([u * 24, v * 20]).toEqual(near([4.5, 2.5], 1));
    expect([result.format, result.warnings]).toEqual(['image', []]);
  });

  test('an .aux.xml does for both', async () => {
    const xml =
      '<PAMDataset><SRS dataAxisToSRSAxisMapping="2,1">EPSG:4326</SRS><GeoTransform> 1e+01, 0.5, 0, 50, 0, -0.25</GeoTransform></PAMDataset>';
    const result = await read([file(png, 'a.png'), file(xml, 'a.png.aux.xml')]);
    expect(result).toMatchObject({ shapes: [{ sector: [10, 45, 22, 50] }], warnings: [] });
  });

  test('Exif, by which a browser would turn the picture, is left out', async () => {
    const jpeg = fixture('pictures/image.jpg');
    const turned = Buffer.concat([
      jpeg.subarray(0, 2),
      Buffer.from('\xff\xe1\0\x08Exif\0\0', 'latin1'),
      jpeg.subarray(2),
    ]);
    const image = await imageIn([file(turned, 'a.jpg'), file(WORLD, 'a.jgw')]);
    expect([...Buffer.from(String(image.image).split(',')[1], 'base64').subarray(2, 4)]).toEqual([
      0xff, 0xfe,
    ]);
  });

  test('what is missing is asked for', async () => {
    const withWorld = (text: string) => [file(png, 'a.png'), file(text, 'a.pgw')];
    expect((await refusal(png)).message).toMatch(/PNG image.*world file \(\.pgw/);
    expect((await refusal(withWorld('1 0 0 -1 530000 180000'))).option).toBe('crs');
    expect((await refusal(withWorld('1 0 0 -1 0.5 -0.5'))).option).toBe('crs');
    expect((await refusal(withWorld('1 0 0'))).message).toMatch(/six numbers/);
    expect((await refusal(withWorld('0 0 0 0 8 47'))).message).toMatch(/no size/);
    expect((await refusal(withWorld(WORLD), { limits: { cells: 400 } })).code).toBe('limit');
    expect(messagesOf((await read(withWorld('1 0 0 -1 530000 180000'), { crs: 27700 })) as never)).toEqual(
      [],
    );
  });

  test('damage to either file gives a picture or a ReadError', async () => {
    const names = fc.constantFrom('image.png', 'image.jpg', 'image.gif', 'image.webp', 'image.bmp');
    const term = fc.constantFrom(0, 0, 1, -1, 0.01, 47, 1e5, 1e300, 1e-300);
    const world = fc.array(term, { minLength: 6, maxLength: 6 });
    const property = fc.asyncProperty(
      names,
      fc.nat(200),
      fc.nat(255),
      world,
      fc.constantFrom(undefined, 4326, 3857),
      async (name, at, byte, terms, crs) => {
        const bytes = fixture(`pictures/${name}`);
        bytes[at] = byte;
        const result = await read([file(bytes, name), file(terms.join('\n'), 'image.wld')], { crs }).catch(
          (error) => {
            if (!(error instanceof ReadError)) throw error;
          },
        );
        if (result) expect(result.shapes.length + result.warnings.length).toBeGreaterThan(0);
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.WESTERLY_MUTATIONS ?? 100) });
  });
});
