import { RenderableLayer } from '@westerly/core';
import { isEditable } from '@westerly/editor';
import { restoreScene, saveScene, write } from '@westerly/formats';
import { Airspace, Placemark, SurfaceShape } from '@westerly/shapes';
import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { Trail, Triangle, Wedge } from '../support/own-kinds.ts';

const { WGS84 } = geodesic.Geodesic;
/** Astride 180°. */
const place = { center: [180, 60], reach: 50_000 };
const levels = { lowerAltitude: 1000, upperAltitude: 3000 };
const stops = [
  [0, 0],
  [1, 0],
  [1, 1],
];

function layerOf(...shapes) {
  const layer = new RenderableLayer();
  layer.addAll(shapes);
  return layer;
}

test('a surface shape is measured by its outline, and follows its options', () => {
  const triangle = new Triangle({ center: place.center });
  expect(triangle.contains([-179.9, 60])).toBe(false);
  triangle.reach = place.reach;
  const reference = WGS84.Polygon(false);
  for (const azimuth of [240, 120, 0]) {
    const { lat2, lon2 } = WGS84.Direct(60, 180, azimuth, place.reach);
    reference.AddPoint(lat2, lon2);
  }
  const { area, perimeter } = reference.Compute(false, true);
  expect(triangle.getArea() / area).toBeCloseTo(1, 9);
  expect(triangle.getPerimeter()).toBeCloseTo(perimeter, 3);
  expect([triangle.contains([-179.9, 60]), triangle.contains([179, 60])]).toEqual([true, false]);
});

test('one with no interior is a line', async () => {
  const trail = new Trail({ stops });
  const length = WGS84.Inverse(0, 0, 0, 1).s12 + WGS84.Inverse(0, 1, 1, 1).s12;
  expect([trail.getArea(), trail.contains([0.9, 0.1])]).toEqual([0, false]);
  expect(trail.getPerimeter()).toBeCloseTo(length, 3);
  const { features } = JSON.parse((await write(layerOf(trail), 'geojson')).text);
  expect(features[0].geometry).toEqual({ type: 'LineString', coordinates: stops });
});

test('an airspace holds what is over its footprint and between its levels', () => {
  const wedge = new Wedge({ ...place, ...levels });
  const inside = [
    [-179.9, 60, 2000],
    [-179.9, 60, 3001],
    [179, 60, 2000],
  ].map((at) => wedge.contains(at));
  expect(inside).toEqual([true, false, false]);
  expect(wedge.getExtent()).toMatchObject({ minAltitude: 1000, maxAltitude: 3000 });
  expect(
    wedge.intersectPath([
      [178, 60, 2000],
      [-178, 60, 2000],
    ]),
  ).toHaveLength(1);
});

test.each([Triangle, Wedge])('%o moves, clones, exports, saves and restores', async (Kind) => {
  const shape = new Kind({ ...place, ...(Kind === Wedge && levels) });
  expect(isEditable(shape)).toBe(true);
  const { features } = JSON.parse((await write(layerOf(shape), 'geojson')).text);
  expect(features.map(({ geometry }) => [geometry.type, geometry.coordinates.length])).toEqual([
    ['MultiPolygon', 2],
  ]);
  const moved = shape.clone();
  moved.moveTo([10, -20]);
  expect(moved.center).toEqual([expect.closeTo(10, 9), expect.closeTo(-20, 9)]);

  const kinds = { Own: Kind };
  const { text, warnings } = await saveScene(layerOf(shape), { kinds });
  const [back] = (await restoreScene(text, { kinds })).layers[0];
  expect([warnings, back.constructor, back.toOptions()]).toEqual([[], Kind, shape.toOptions()]);
  expect(() => new Kind({ radius: 1 })).toThrow(`${Kind.name} has no option "radius"`);
});

test('a class with no table is followed through changed(), and says why it cannot be moved', () => {
  class Growing extends SurfaceShape {
    #size = 1;
    grow() {
      this.#size++;
      this.changed();
    }
    getOutlines() {
      return [
        [
          [0, 0],
          [this.#size, 0],
          [0, this.#size],
        ],
      ];
    }
  }
  const shape = new Growing({ visible: false, readByTheSubclass: 1 });
  expect([shape.visible, shape.contains([1.5, 0.1]), isEditable(shape)]).toEqual([false, false, false]);
  shape.grow();
  expect(shape.contains([1.5, 0.1])).toBe(true);
  expect(() => shape.moveTo([5, 5])).toThrow(/Growing cannot be moved/);
});

test('a missing or wrong outline is named', () => {
  class Bare extends SurfaceShape {}
  class Hollow extends Airspace {}
  class Floorless extends Airspace {
    getFootprints() {
      return [{ boundaries: [stops] }];
    }
  }
  expect(() => new Bare().getExtent()).toThrow(/Bare must override getOutlines/);
  expect(() => new Hollow().getExtent()).toThrow(/Hollow must override getFootprints/);
  expect(() => new Floorless().getExtent()).toThrow(/getFootprints\(\)\[0\].lowerAltitude must be a number/);
});

test('a subclass that renames its kind is written as its parent', async () => {
  class Buoy extends Placemark {
    get kind() {
      return 'Buoy';
    }
  }
  const { text, warnings } = await write(layerOf(new Buoy({ position: [3, 4] })), 'geojson');
  expect([JSON.parse(text).features[0].geometry, warnings]).toEqual([
    { type: 'Point', coordinates: [3, 4] },
    [],
  ]);
});
