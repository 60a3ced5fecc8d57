import {
  CappedCylinder,
  FeatureLayer,
  Path,
  Placemark,
  SurfaceCircle,
  SurfacePolygon,
  SurfacePolyline,
} from '@westerly/shapes';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';

const VIEW = { center: [0, 0], range: 9e5 };
const labelStyle = { backgroundColor: 'magenta', color: 'magenta' };

function openLabels(options) {
  const globe = openGlobe({ width: 320, height: 240 });
  const layer = globe.wwd.layers.add(new FeatureLayer({ label: 'name', labelStyle, ...options }));
  /** The ground under the middle of the label. */
  const placeIn = (picture) => globe.wwd.view.toPosition(picture.centerOf('magenta'));
  return { ...globe, layer, placeIn };
}

test('an area is labelled inside the part in sight, holds its label still in a pan, and takes it along in an edit', async () => {
  const { wwd, layer, look, placeIn } = openLabels();
  // A horseshoe, whose middle is outside it.
  const boundaries = [
    [
      [-3, -2],
      [3, -2],
      [3, 2],
      [2, 2],
      [2, -0.5],
      [-2, -0.5],
      [-2, 2],
      [-3, 2],
    ],
  ];
  const area = layer.add(new SurfacePolygon({ boundaries, properties: { name: 'Bay' } }));
  const whole = await look(VIEW);
  expect(area.contains(placeIn(whole))).toBe(true);
  expect(wwd.pick(whole.centerOf('magenta'))[0].object).toBe(area);

  const close = await look({ center: [2.1, 1.5], range: 2e5 });
  const place = placeIn(close);
  expect(close.count('magenta') / whole.count('magenta')).toBeCloseTo(1, 1);
  expect(place[0]).toBeGreaterThan(2.2);
  expect(area.contains(place)).toBe(true);
  area.highlighted = true;
  const panned = placeIn(await look({ center: [2.3, 1.4] }));
  expect(panned.slice(0, 2)).toEqual(place.slice(0, 2).map((degrees) => expect.closeTo(degrees, 1.7)));

  area.boundaries = [
    [
      [-3, 1],
      [-1, 1],
      [-1, 2],
      [-3, 2],
    ],
  ];
  expect(area.contains(placeIn(await look(VIEW)))).toBe(true);
  expect((await look({ range: 2e7 })).count('magenta')).toBe(0);
});

test.each([
  ['SurfacePolyline', (positions, properties) => new SurfacePolyline({ positions, properties })],
  ['Path', (positions, properties) => new Path({ positions, properties, surfacePath: true })],
])('a %s is labelled along the part in sight', async (_, make) => {
  const { layer, look, placeIn } = openLabels();
  layer.add(
    make(
      [
        [1, -40],
        [1, 10],
      ],
      { name: 'Long road' },
    ),
  );
  const picture = await look(VIEW);
  const points = picture.find('magenta');
  const spread = (axis) =>
    Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis]));
  expect(placeIn(picture)[0]).toBeCloseTo(1, 1);
  expect(spread('y')).toBeGreaterThan(2 * spread('x'));
});

test('labels follow priorities, properties and the filter, and leave the shapes alone', async () => {
  const { wwd, layer, look } = openLabels({ labelPriority: 'rank' });
  const [low, high] = [1, 2].map((rank) =>
    layer.add(
      new SurfaceCircle({ center: [0.3 * rank, 0], radius: 1e5, properties: { rank, name: '<b>Name' } }),
    ),
  );
  const labelled = async () => {
    const picture = await look(VIEW);
    return picture.count('magenta') > 0 ? wwd.pick(picture.centerOf('magenta'))[0].object : undefined;
  };
  expect(await labelled()).toBe(high);
  low.properties = { rank: 3, name: 'Name' };
  expect(await labelled()).toBe(low);
  layer.filter = (shape) => shape !== low;
  expect(await labelled()).toBe(high);
  high.visible = false;
  expect(await labelled()).toBe(undefined);
  const volume = layer.add(
    new CappedCylinder({ center: [2, 1], outerRadius: 5e4, upperAltitude: 9000, properties: { name: 7 } }),
  );
  expect(await labelled()).toBe(volume);
  layer.label = undefined;
  expect(await labelled()).toBe(undefined);
});

test("a placemark takes the layer's label, size, icon and heading", async () => {
  // Red above and blue below.
  const icon = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  const context = icon.getContext('2d');
  ['red', 'blue'].forEach((fillStyle, i) => Object.assign(context, { fillStyle }).fillRect(0, 4 * i, 8, 4));
  const style = {
    size: { by: 'tons', ramp: [20, 40] },
    icon: { by: 'type', categories: { ship: icon } },
    heading: { by: 'course' },
    interiorColor: 'lime',
    drawOutline: false,
  };
  const { layer, look } = openLabels({ style });
  const ship = layer.add(
    new Placemark({ position: [0, 0], properties: { type: 'ship', tons: 9, course: 90, name: 'Ada' } }),
  );
  layer.add(new Placemark({ position: [-2, 1], properties: { tons: 1 } }));
  const picture = await look(VIEW);
  expect(picture.count('lime') / (Math.PI * 10 ** 2)).toBeCloseTo(1, 0.6);
  expect([picture.nameAt({ x: 176, y: 136 }), picture.nameAt({ x: 144, y: 104 })]).toEqual(['red', 'blue']);
  expect(picture.centerOf('magenta').x).toBeGreaterThan(190);
  ship.properties = { ...ship.properties, course: 270 };
  expect((await look()).nameAt({ x: 176, y: 136 })).toBe('blue');
  expect([ship.label, ship.size, ship.icon]).toEqual(['', undefined, undefined]);
});
