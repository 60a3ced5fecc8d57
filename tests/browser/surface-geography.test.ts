import countriesUrl from '@data/world-atlas/countries-50m.json?url';
import { interpolate } from '@westerly/core';
import { SurfacePolygon, SurfacePolyline } from '@westerly/shapes';
import { feature } from 'topojson-client';
import { describe, expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { fill, objectsOf, square, stroke } from '../support/shapes.ts';

/** The picture, a pick and `contains` must all give the same answer. */
function expectInside(wwd, picture, shape, position, inside) {
  const point = wwd.toScreen(position);
  expect(picture.nameAt(point), `colour at ${position}`).toBe(inside ? 'red' : 'ground');
  expect(objectsOf(wwd.pick(point)), `pick at ${position}`).toEqual(inside ? [shape] : []);
  expect(shape.contains(position), `contains ${position}`).toBe(inside);
}

describe.each(['3d', '2d'])('across 180° in %s', (mode) => {
  test('a ring is filled whole, with no outline along the meridian', async () => {
    const { wwd, layer, look } = openGlobe({ mode });
    const ring = [
      [178, -17],
      [-179, -17],
      [-179, -15],
      [178, -15],
    ];
    const attributes = { interiorColor: 'red', outlineColor: 'lime', outlineWidth: 4 };
    const shape = layer.add(new SurfacePolygon({ boundaries: [ring], attributes }));
    const picture = await look({ center: [179.5, -16], range: 5e5 });

    for (const longitude of [178.2, 179.99, 180, -180, -179.99, -179.2])
      expectInside(wwd, picture, shape, [longitude, -16], true);
    for (const longitude of [177.8, -178.8]) expectInside(wwd, picture, shape, [longitude, -16], false);
    for (const longitude of [178, -179]) expect(picture.nameAt(wwd.toScreen([longitude, -16]))).toBe('lime');
    expect(shape.getArea() / 71_074_794_726).toBeCloseTo(1, 6);
    expectInside(wwd, await look({ center: [0, -16], range: 5e5 }), shape, [0, -16], false);
  });
});

test('a ring round a pole holds it, in either winding, with the edges of its path type', async () => {
  const { wwd, layer, look } = openGlobe();
  for (const sign of [1, -1]) {
    const ring = [0, 90, 180, -90].map((longitude) => [longitude, 80 * sign]);
    for (const [pathType, area, bulgeInside] of [
      ['greatCircle', 2_507_270_031_170, false],
      ['rhumbLine', 3_908_572_761_837, true],
      ['linear', 3_908_572_761_837, true],
    ]) {
      for (const boundary of [ring, ring.toReversed()]) {
        layer.clear();
        const shape = layer.add(
          new SurfacePolygon({ boundaries: [boundary], pathType, attributes: fill('red') }),
        );
        const picture = await look({ center: [0, 90 * sign], range: 3e6 });
        for (const position of [
          [0, 90],
          [180, 85],
          [0, 85],
          [-135, 84],
        ])
          expectInside(wwd, picture, shape, [position[0], position[1] * sign], true);
        expectInside(wwd, picture, shape, [45, 81 * sign], bulgeInside);
        expectInside(wwd, picture, shape, [45, 79 * sign], false);
        expect(shape.getArea() / area).toBeCloseTo(1, 6);
      }
    }
  }
});

test('a hole is neither painted nor picked, also across 180° and round a pole', async () => {
  const { wwd, layer, look } = openGlobe();
  const cap = (latitude) => [0, 90, 180, -90].map((longitude) => [longitude, latitude]);
  const annulus = layer.add(
    new SurfacePolygon({ boundaries: [cap(70), cap(84)], pathType: 'rhumbLine', attributes: fill('red') }),
  );
  let picture = await look({ center: [0, 90], range: 6e6 });
  expectInside(wwd, picture, annulus, [180, 77], true);
  expectInside(wwd, picture, annulus, [10, 88], false);

  const hole = [
    [-179, 1],
    [179, 1],
    [179, -1],
    [-179, -1],
  ];
  const frame = layer.add(
    new SurfacePolygon({ boundaries: [square(177, -3, 6), hole], attributes: fill('red') }),
  );
  picture = await look({ center: [180, 0], range: 1e6 });
  expectInside(wwd, picture, frame, [180, 0], false);
  expectInside(wwd, picture, frame, [-178, 0], true);
  expectInside(wwd, picture, frame, [178, 0], true);
});

test('Russia, Fiji and Antarctica draw whole', async () => {
  const { wwd, layer, look } = openGlobe();
  const world = await (await fetch(countriesUrl)).json();
  for (const { properties, geometry } of feature(world, world.objects.countries).features) {
    if (!['Russia', 'Fiji', 'Antarctica'].includes(properties.name)) continue;
    layer.addAll(
      geometry.coordinates.map(
        (boundaries) => new SurfacePolygon({ boundaries, properties, attributes: fill('red') }),
      ),
    );
  }
  const views = [
    {
      center: [150, 68],
      range: 7e6,
      Russia: [
        [100, 62],
        [179.5, 67],
        [-177, 67],
      ],
      sea: [
        [180, 58],
        [150, 55],
        [150, 82],
      ],
    },
    {
      center: [179.5, -17],
      range: 5e5,
      Fiji: [
        [178, -17.8],
        [179.3, -16.6],
      ],
      sea: [
        [180, -17.6],
        [177.5, -16.5],
      ],
    },
    {
      center: [0, -90],
      range: 9e6,
      Antarctica: [
        [0, -89],
        [180, -87],
        [90, -75],
        [-100, -80],
      ],
      sea: [
        [0, -62],
        [-175, -72],
      ],
    },
  ];
  for (const { center, range, ...places } of views) {
    const picture = await look({ center, range });
    for (const [name, positions] of Object.entries(places)) {
      for (const point of positions.map((position) => wwd.toScreen(position))) {
        expect(picture.nameAt(point)).toBe(name === 'sea' ? 'ground' : 'red');
        expect(wwd.pick(point).map(({ object }) => object.properties.name)).toEqual(
          name === 'sea' ? [] : [name],
        );
      }
    }
  }
});

test.each([
  ['greatCircle', [-60, 50], [100, 55]],
  ['rhumbLine', [150, 20], [-120, 70]],
  ['linear', [150, 20], [-120, 70]],
])('a long %s polyline lies on its true line from orbit down to 200 m', async (pathType, from, to) => {
  const { wwd, layer, look } = openGlobe();
  const line = layer.add(
    new SurfacePolyline({ positions: [from, to], pathType, attributes: stroke('red', 4) }),
  );
  const center = interpolate(from, to, 0.371, pathType);
  for (const range of [4e6, 200]) {
    const picture = await look({ center, range });
    const point = wwd.toScreen(center);
    expect(picture.nameAt(point, 40)).toBe('red');
    expect(objectsOf(wwd.pick(point))).toEqual([line]);
    // A 4 px line across a 480 × 360 canvas.
    expect(picture.count('red', 110)).toBeGreaterThan(3 * 360);
    expect(picture.count('red', 110)).toBeLessThan(5 * 600);
  }
});
