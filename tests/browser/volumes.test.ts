// How airspaces that overlap, coincide or are always on top look.
import { CappedCylinder, Curtain, Path, PolygonAirspace } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { around } from '../support/airspaces.ts';
import { openGlobe } from '../support/globe.ts';
import { fill, gridOf, objectsOf, stroke } from '../support/shapes.ts';

const SIZE = { width: 200, height: 150 };
const GROUND = [0x24, 0x38, 0x4f];
const at = around([30, 30]);
const flat = (color) => ({ ...fill(color), enableLighting: false });
const drum = (east, color, more?) =>
  new CappedCylinder({
    center: at(east, 0),
    outerRadius: 8000,
    upperAltitude: 3000,
    attributes: flat(color),
    ...more,
  });
const over = (rgb, alpha, under) => rgb.map((value, i) => alpha * value + (1 - alpha) * under[i]);
const near = (rgb) => rgb.map((channel) => expect.toSatisfy((seen) => Math.abs(seen - channel) <= 3));

test.each([
  ['the later of two with one ceiling', 3000, 'blue'],
  ['the higher ceiling', 3400, 'red'],
])('where translucent airspaces overlap, %s is on top from every side', async (_, upperAltitude, top) => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const red = layer.add(drum(-3, '#ff000080', { upperAltitude }));
  const blue = layer.add(drum(3, '#0000ff80'));
  const [upper, lower] =
    top === 'red'
      ? [
          [255, 0, 0],
          [0, 0, 255],
        ]
      : [
          [0, 0, 255],
          [255, 0, 0],
        ];
  // Each floor is on the ground, so the line of sight meets only the two ceilings.
  const expected = over(upper, 0.5, over(lower, 0.5, GROUND));
  for (const heading of [358, 2, 90, 178, 182, 270]) {
    const picture = await look({ center: at(0, 0, 3000), range: 40_000, tilt: 40, heading });
    expect(picture.at({ x: 100, y: 75 }), `${heading}°`).toEqual(near(expected));
    expect(objectsOf(wwd.pick({ x: 100, y: 75 }))).toEqual(top === 'red' ? [red, blue] : [blue, red]);
  }
});

test.each(['blue', '#0000ff80'])(
  'a %s face that coincides with an opaque one covers it evenly',
  async (color) => {
    const { wwd, layer, look } = openGlobe(SIZE);
    const ring = [at(-12, -7), at(9, -9), at(11, 8), at(-10, 9)];
    layer.add(new PolygonAirspace({ boundaries: [ring], upperAltitude: 3000, attributes: flat('red') }));
    const later = layer.add(drum(0, color));
    const expected = over([0, 0, 255], color === 'blue' ? 1 : 0.5, [255, 0, 0]);
    for (const [tilt, heading, range] of [
      [0, 0, 40_000],
      [55, 33, 25_000],
      [70, 200, 14_000],
    ]) {
      const picture = await look({ center: at(0, 0, 3000), range, tilt, heading });
      for (let east = -4; east <= 4; east++) {
        for (let north = -4; north <= 4; north++)
          expect(picture.at(wwd.toScreen(at(east, north, 3000)))).toEqual(near(expected));
      }
      expect(wwd.pick({ x: 100, y: 75 })[0].object).toBe(later);
    }
  },
);

test("a pentagram's cap fills its five points, as `contains` has it", async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const spoke = (turns, length, ...altitude) =>
    at(length * Math.sin(2 * Math.PI * turns), length * Math.cos(2 * Math.PI * turns), ...altitude);
  const boundaries = [[0, 2, 4, 1, 3].map((fifth) => spoke(fifth / 5, 10))];
  const levels = { lowerAltitude: 2990, upperAltitude: 3000 };
  const star = layer.add(new PolygonAirspace({ boundaries, ...levels, attributes: flat('red') }));
  const picture = await look({ center: at(0, 0, 3000), range: 26_000 });
  const seen = (position) => [
    picture.nameAt(wwd.toScreen(position)),
    wwd.pick(wwd.toScreen(position))[0]?.object,
  ];
  expect(seen(spoke(0, 0, 3000))).toEqual(['ground', undefined]);
  for (let fifth = 0; fifth < 5; fifth++) {
    expect(seen(spoke(fifth / 5, 6, 3000))).toEqual(['red', star]);
    expect(seen(spoke(fifth / 5 + 0.1, 6, 3000))).toEqual(['ground', undefined]);
  }
});

test('alwaysOnTop shows an airspace through mountains and other shapes, but not through the globe', async () => {
  const ridge = gridOf([29, 29, 31, 31], 41, (_, latitude) => (Math.abs(latitude - 29.85) < 0.06 ? 9000 : 0));
  const { wwd, layer, look } = openGlobe({ ...SIZE, terrain: ridge });
  const attributes = { ...flat('red'), drawOutline: true, outlineColor: 'yellow', outlineWidth: 2 };
  const hidden = layer.add(drum(0, 'red', { innerRadius: 5000, lowerAltitude: 100, attributes }));
  const wall = new Curtain({
    positions: [at(-4, -30), at(0, -30)],
    upperAltitude: 9000,
    attributes: flat('blue'),
  });
  const line = new Path({ positions: [at(0.5, -30, 0), at(0.5, -30, 9000)], attributes: stroke('lime', 4) });
  layer.addAll([wall, line]);
  const viewpoint = { center: at(0, 0, 1500), range: 50_000, tilt: 82 };
  expect((await look(viewpoint)).count('red')).toBe(0);

  hidden.alwaysOnTop = true;
  let picture = await look();
  for (const east of [-2, 1.1, 5]) {
    const point = { x: 100 + east * 4, y: 79 };
    expect([picture.nameAt(point), wwd.pick(point)[0].object]).toEqual(['red', hidden]);
  }
  expect(picture.count('yellow')).toBeGreaterThan(100);

  // From 3,000 km over (0, 0) the horizon is 47° away, and 60° east would show where 35° east does.
  layer.clear();
  const options = { upperAltitude: 1, alwaysOnTop: true, attributes };
  layer.add(
    new Curtain({
      positions: [
        [10, 0],
        [30, 0],
      ],
      ...options,
    }),
  );
  const beyond = layer.add(
    new Curtain({
      positions: [
        [46, 0],
        [120, 0],
      ],
      ...options,
    }),
  );
  wwd.scene.camera.frustum.fov = 1.8;
  picture = await look({ center: [0, 0], range: 3e6, tilt: 0 });
  expect(picture.nameAt(wwd.toScreen([20, 0]), 60)).toBe('yellow');
  expect(picture.nameAt(wwd.toScreen([5, 0]))).toBe('ground');
  expect(picture.nameAt(wwd.toScreen([35, 0]))).toBe('ground');
  expect(objectsOf(wwd.pick(wwd.toScreen([25, 0])))).not.toContain(beyond);
});
