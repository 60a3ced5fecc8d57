import { describe, expect, test } from 'vitest';
import { hasGdal } from '../../../../tests/support/needs.js';
import { converted } from '../../test/support.js';
import { read } from '../read.js';

const wkt = (...rings: string[]) =>
  `POLYGON(${rings.map((ring) => `(${ring},${ring.split(',')[0]})`).join()})`;

/** Which of the longitudes are filled at that latitude, and the warnings. */
async function filled(input, longitudes: number[], latitude: number, options?) {
  const { shapes, warnings } = await read(input, options);
  return [
    longitudes.filter((longitude) => shapes[0].contains([longitude, latitude])),
    warnings.map(({ message }) => message).join(),
  ];
}

const doubt = (taken: string) => expect.stringMatching(new RegExp(`taken ${taken}.*longEdges`));

describe('a box of 340°', () => {
  const box = wkt('-170 10,170 10,170 40,-170 40');
  const saved = (name, ...args) =>
    converted('a.csv', `id,WKT\n1,"${box}"`, name, ['-s_srs', 'EPSG:4326', ...args]);

  test.skipIf(!hasGdal)('goes across the map in a shapefile, whose rings run clockwise', async () => {
    const bytes = saved('a.shp.zip', '-t_srs', 'EPSG:4326');
    expect(await filled(bytes, [0, 180], 20)).toEqual([[0], doubt('across the map')]);
  });

  test('is in doubt either way round in WKT, which has no rule for rings', async () => {
    expect(await filled(box, [0, 180], 20)).toEqual([[0], doubt('across the map')]);
    const other = wkt('170 10,-170 10,-170 40,170 40');
    expect(await filled(other, [0, 180], 20)).toEqual([[180], doubt('across 180°')]);
  });

  test.skipIf(!hasGdal).each(['EPSG:3857', 'EPSG:6933', 'ESRI:54009'])(
    'goes across the map in %s',
    async (crs) => {
      const bytes = saved('a.gpkg', '-t_srs', crs);
      expect(await filled(bytes, [-150, 0, 150, 180], 20)).toEqual([[-150, 0, 150], doubt('across the map')]);
      expect(await filled(bytes, [0, 180], 20, { longEdges: 'short' })).toEqual([[180], '']);
    },
  );
});

describe('in Mercator', () => {
  // 1,113,195 m is 10° of longitude, and 20,037,508 m is 180°.
  test('a mask of the world leaves only its hole', async () => {
    const mask = wkt(
      '-20037508 -2e7,20037508 -2e7,20037508 2e7,-20037508 2e7',
      '0 0,1113195 0,1113195 2e6,0 2e6',
    );
    expect(await filled(mask, [-179, -5, 5, 15, 179], 5, { crs: 3857 })).toEqual([[-179, -5, 15, 179], '']);
  });

  test('an island that steps across 180° stays an island', async () => {
    const island = wkt('1.99e7 0,-1.99e7 0,-1.99e7 2e5,1.99e7 2e5');
    expect(await filled(island, [0, 180], 1, { crs: 3857 })).toEqual([[180], '']);
  });

  test('a box wider than half the globe is measured from the map’s own middle, 150° east', async () => {
    const box = wkt('-11131949 0,11131949 0,11131949 2e6,-11131949 2e6');
    const [inside] = await filled(box, [45, 55, 150, -115, -105, -30], 5, { crs: 3832 });
    expect(inside).toEqual([55, 150, -115]);
  });
});

test('an edge straight over the pole of a polar map needs no word', async () => {
  const triangle = wkt('-3e6 -10,3e6 -10,0 3e6');
  expect((await read(triangle, { crs: 3995 })).warnings).toEqual([]);
});

describe('a ring round the Earth', () => {
  const parallel = (latitude) => Array.from({ length: 72 }, (_, i) => `${5 * i - 178} ${latitude}`).join();

  test('holds its pole without a word', async () => {
    expect(await filled(wkt(parallel(-60)), [0], -80)).toEqual([[0], '']);
  });

  test.each([
    ['near the equator', wkt(parallel(10)), 'north', 80],
    ['with a hole on its larger side', wkt(parallel(-60), '8 47,9 47,9 48'), 'south', -80],
  ])('is in doubt %s', async (_, polygon, side, latitude) => {
    expect(await filled(polygon, [0], latitude)).toEqual([[0], expect.stringContaining(`to its ${side}`)]);
  });
});
