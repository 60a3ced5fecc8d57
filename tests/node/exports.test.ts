import { encodeGeoTiff, read, write } from '@westerly/formats';
import { CappedCylinder, SurfaceImage, SurfacePolygon } from '@westerly/shapes';
import { fromArrayBuffer } from 'geotiff';
import { describe, expect, test } from 'vitest';
import { everyShape } from './every-kind.ts';
import { gdal, hasGdal } from '../support/needs.ts';

const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];

/** Red and green above blue and white. */
function quarters(size = 64) {
  const colorAt = (i) => [RED, GREEN, BLUE, WHITE][2 * +(i >= (size * size) / 2) + +(i % size >= size / 2)];
  return {
    width: size,
    height: size,
    data: Uint8ClampedArray.from(Array.from({ length: size * size }, (_, i) => colorAt(i)).flat()),
  };
}

describe.each(['geojson', 'kml', 'gpx'])('every kind of shape in %s', (format) => {
  const names = everyShape().map(({ kind }) => kind);

  test('says that alwaysOnTop is lost', async () => {
    const { warnings } = await write([new CappedCylinder({ outerRadius: 500, alwaysOnTop: true })], format);
    expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringMatching(/always on top/));
  });

  test('is read back under its name', async () => {
    const { text, warnings } = await write(everyShape(), format);
    expect(warnings.filter(({ code }) => code === 'skipped')).toEqual([]);
    const back = await read(text);
    expect(back.warnings).toEqual([]);
    expect(new Set(back.shapes.map(({ properties }) => properties.name))).toEqual(new Set(names));
  });

  test.skipIf(!hasGdal)('is listed by ogrinfo', async () => {
    const listing = gdal(
      'ogrinfo',
      ['-al', '-geom=SUMMARY', '{}'],
      `all.${format}`,
      (await write(everyShape(), format)).text,
    );
    expect(
      new Set(Array.from(listing.matchAll(/^ {2}name \(String\) = (\w+)$/gim), (match) => match[1])),
    ).toEqual(new Set(names));
  });
});

test.skipIf(!hasGdal)('polygons cut at 180° or closed at a pole are valid to GDAL', async () => {
  const shapes = [
    [
      [
        [178, -17],
        [-179, -17],
        [-179, -15],
        [178, -15],
      ],
      [
        [179.5, -16.2],
        [-179.5, -16.2],
        [179.5, -15.8],
      ],
    ],
    [
      [
        [0, 80],
        [90, 80],
        [180, 80],
        [-90, 80],
      ],
      [
        [10, 87],
        [130, 87],
        [-110, 87],
      ],
    ],
    [
      [
        [170, 0],
        [-170, 0],
        [-170, 2],
        [175, 2],
        [175, 4],
        [-170, 4],
        [-170, 6],
        [170, 6],
      ],
    ],
  ].map((boundaries) => new SurfacePolygon({ boundaries }));
  const sql = 'SELECT ST_IsValid(geometry) AS valid, ST_NumGeometries(geometry) AS pieces FROM cut';
  const listing = gdal(
    'ogrinfo',
    ['-dialect', 'SQLite', '-sql', sql, '{}'],
    'cut.geojson',
    (await write(shapes, 'geojson')).text,
  );
  expect(Array.from(listing.matchAll(/\(Integer\) = (-?\d+)/g), (match) => +match[1])).toEqual([
    1, 2, 1, 1, 1, 3,
  ]);
});

describe('GeoTIFF', () => {
  const decode = async (bytes) => {
    const image = await (await fromArrayBuffer(bytes.buffer)).getImage();
    return { image, data: await image.readRasters({ interleave: true }) };
  };

  test.skipIf(!hasGdal)('gdalinfo places a raster across 180°', async () => {
    const bytes = await encodeGeoTiff({ ...quarters(400), sector: [170, -20, -170, -10] });
    const info = JSON.parse(gdal('gdalinfo', ['-json', '-checksum', '{}'], 'a.tif', bytes));
    expect(info.geoTransform).toEqual([170, 0.05, 0, -10, 0, -0.025]);
    expect(info.coordinateSystem.wkt).toContain('ID["EPSG",4326]');
    expect(info.bands.map((band) => band.colorInterpretation)).toEqual(['Red', 'Green', 'Blue', 'Alpha']);
  });

  test.skipIf(!hasGdal).each([
    [
      'a sector',
      { sector: [170, -20, -170, -10] },
      [
        [175, -12],
        [185, -12],
        [175, -18],
        [185, -18],
      ],
    ],
    [
      'turned corners',
      {
        corners: [
          [180, 0],
          [-179, 1],
          [180, 2],
          [179, 1],
        ],
      },
      [
        [179.5, 1],
        [180, 1.5],
        [180, 0.5],
        [180.5, 1],
        [179.1, 0.1],
      ],
    ],
    [
      'a bent mesh',
      {
        mesh: {
          columns: 3,
          rows: 2,
          positions: [
            [0, 2],
            [1, 4],
            [4, 2],
            [0, 0],
            [1, 2],
            [4, 0],
          ],
        },
      },
      [
        [0.8, 3.2],
        [1.6, 3.2],
        [0.8, 2],
        [1.6, 2],
        [1, 0.5],
      ],
    ],
    [
      'corners round a pole',
      {
        corners: [
          [-45, 80],
          [45, 80],
          [135, 80],
          [-135, 80],
        ],
      },
      [
        [-135, 85],
        [135, 85],
        [-45, 85],
        [45, 85],
        [0, 81],
      ],
    ],
  ])('an image placed by %s has its colours where they are drawn', async (_, place, probes) => {
    const { bytes } = await write([new SurfaceImage({ image: quarters(), ...place })], 'geotiff');
    const values = gdal(
      'gdallocationinfo',
      ['-valonly', '-geoloc', '{}'],
      'a.tif',
      bytes,
      probes.map((probe) => `${probe.join(' ')}\n`).join(''),
    );
    expect(values.trim().split('\n').map(Number)).toEqual(
      [RED, GREEN, BLUE, WHITE, CLEAR].slice(0, probes.length).flat(),
    );
  });

  test('an image in a sector is copied pixel for pixel', async () => {
    const data = Uint8ClampedArray.from({ length: 4 * 7 * 5 }, (_, i) => 1 + ((i * 37) % 255));
    const { bytes, warnings } = await write(
      [new SurfaceImage({ image: { width: 7, height: 5, data }, sector: [8.1, 46.2, 8.4, 46.9] })],
      'geotiff',
    );
    expect([[...(await decode(bytes)).data], warnings]).toEqual([[...data], []]);
  });

  test('a pixel is covered exactly where the shape says that it lies', async () => {
    const positions = [
      [0, 3],
      [1.5, 3.4],
      [3, 3],
      [0.3, 1.5],
      [2.2, 1],
      [3.5, 1.4],
      [0, 0],
      [1, -0.6],
      [3, 0],
    ];
    const shape = new SurfaceImage({ image: quarters(), mesh: { columns: 3, rows: 3, positions } });
    const { image, data } = await decode((await write([shape], 'geotiff', { width: 53, height: 47 })).bytes);
    const [[west, north], [east, south]] = [image.getOrigin(), image.getResolution()];
    const centreOf = (i) => [west + ((i % 53) + 0.5) * east, north + (Math.floor(i / 53) + 0.5) * south];
    const pixels = Array.from({ length: 53 * 47 }, (_, i) => i);
    expect(pixels.map((i) => data[4 * i + 3] === 255)).toEqual(
      pixels.map((i) => shape.contains(centreOf(i))),
    );
  });

  test('later images lie on top with their opacity, and a smaller raster averages', async () => {
    const plain = (color) => ({ width: 1, height: 1, data: Uint8Array.from(color) });
    const sector = [0, 0, 1, 1];
    const stack = [
      new SurfaceImage({ image: plain(RED), sector }),
      new SurfaceImage({ image: plain(BLUE), sector, opacity: 0.2 }),
      new SurfacePolygon(),
    ];
    const { bytes, warnings } = await write(stack, 'geotiff');
    expect([...(await decode(bytes)).data]).toEqual([204, 0, 51, 255]);
    expect(warnings).toMatchObject([{ code: 'skipped', shapes: [stack[2]] }]);
    const small = await write([new SurfaceImage({ image: quarters(8), sector })], 'geotiff', { width: 1 });
    expect([...(await decode(small.bytes)).data]).toEqual([128, 128, 128, 255]);
  });

  test('says why there is nothing to write', async () => {
    await expect(
      write([new SurfaceImage({ image: 'a.png', sector: [0, 0, 1, 1] })], 'geotiff'),
    ).rejects.toThrow(/only in a browser/);
    await expect(encodeGeoTiff({ ...quarters(2), width: 3, sector: [0, 0, 1, 1] })).rejects.toThrow(
      /data.length/,
    );
  });
});
