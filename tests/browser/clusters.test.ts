import { Cluster, FeatureLayer, Placemark } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';

function openClusters(positions) {
  const globe = openGlobe({ width: 320, height: 240 });
  const { wwd } = globe;
  const layer = wwd.layers.add(
    new FeatureLayer({ cluster: { color: 'red', textColor: 'yellow' }, style: { interiorColor: 'lime' } }),
  );
  const marks = positions.map((position) => new Placemark({ position }));
  layer.addAll(marks);
  const pickAt = (position) => wwd.pick(wwd.view.toScreen(position))[0]?.object;
  /** Every cluster and lone placemark on the canvas. */
  const shown = () => wwd.pickRectangle({ x: 0, y: 0, width: 320, height: 240 }).map(({ object }) => object);
  const counts = () =>
    shown()
      .map((each) => each.count ?? 1)
      .sort((a, b) => a - b);
  return { ...globe, layer, marks, pickAt, shown, counts };
}

test.each([
  [
    '180°',
    [
      [179.8, 10],
      [-179.8, 10],
    ],
    [180, 10],
  ],
  [
    'the north pole',
    [
      [0, 89.2],
      [180, 89.2],
    ],
    [0, 90],
  ],
  [
    'the south pole',
    [
      [90, -89.2],
      [-90, -89.2],
    ],
    [0, -90],
  ],
])(
  'placemarks on either side of %s merge, and part when the cluster is framed',
  async (_, positions, center) => {
    const { wwd, look, marks, pickAt } = openClusters(positions);
    const far = await look({ center, range: 3e6 });
    const point = far.centerOf('red');
    expect(Math.hypot(point.x - 160, point.y - 120)).toBeLessThan(1.5);
    expect(far.count('lime')).toBe(0);
    // The count, inside the rim.
    expect(
      far.find('yellow', 120).filter(({ x, y }) => Math.hypot(x - 160, y - 120) < 7).length,
    ).toBeGreaterThan(6);
    const cluster = pickAt(center);
    expect(cluster).toBeInstanceOf(Cluster);
    expect(marks.map((mark) => cluster.members.includes(mark))).toEqual([true, true]);

    const near = await look(cluster);
    expect(near.count('red')).toBe(0);
    expect(positions.map((position) => near.nameAt(wwd.view.toScreen(position)))).toEqual(['lime', 'lime']);
    expect(positions.map((position) => marks.indexOf(pickAt(position)))).toEqual([0, 1]);
  },
);

test('what merges is what lies close on the screen: at a tilt, and not through the globe', async () => {
  const { wwd, look, counts } = openClusters([
    [0, 0.4],
    [0, -0.4],
    [180, 0],
  ]);
  await look({ center: [0, 0], range: 3e5 });
  expect(counts()).toEqual([1, 1]);
  await look({ center: [0, 0], range: 3e5, tilt: 72 });
  expect(counts()).toEqual([2]);
  await look({ center: [0, 0], range: 2e7, tilt: 0 });
  expect(counts()).toEqual([2]);
  wwd.mode = '2d';
  await look({ center: [0, 0], range: 3e5 });
  expect(counts()).toEqual([1, 1]);
  await look({ center: [0, 0], range: 3e6 });
  expect(counts()).toEqual([2]);
});

test('in a crowd, each placemark is in one mark, marks keep apart, and they stand still in a pan', async () => {
  const spiral = Array.from({ length: 6000 }, (_, i) => [
    180 + 0.05 * Math.sqrt(i) * Math.cos(2.4 * i),
    0.035 * Math.sqrt(i) * Math.sin(2.4 * i),
  ]);
  const { wwd, look, shown } = openClusters(spiral);
  await look({ center: [180, 0], range: 1e6, tilt: 30 });
  const before = shown();
  const members = before.flatMap((each) => each.members ?? each);
  expect([members.length, new Set(members).size]).toEqual([6000, 6000]);
  expect(before.length).toBeGreaterThan(5);
  const points = before.map(({ position }) => wwd.view.toScreen(position));
  const gaps = points.flatMap((a, i) => points.slice(i + 1).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  expect(Math.min(...gaps)).toBeGreaterThan(38);
  await look({ center: [180.3, 0], tilt: 30 });
  expect(shown().filter((each) => !before.includes(each))).toEqual([]);
});

test('clusters follow moves, additions, removals, the filter and the option', async () => {
  const { layer, look, marks, counts } = openClusters([
    [0, 0],
    [0.1, 0],
    [0, 0.1],
    [0.1, 0.1],
  ]);
  await look({ center: [0, 0], range: 1e6 });
  expect(counts()).toEqual([4]);
  marks[0].position = [3, 0];
  expect(counts()).toEqual([1, 3]);
  layer.add(new Placemark({ position: [3, 0.1] }));
  expect(counts()).toEqual([2, 3]);
  layer.remove(marks[1]);
  marks[0].visible = false;
  expect(counts()).toEqual([1, 2]);
  layer.filter = (shape) => shape !== marks[2];
  expect(counts()).toEqual([1, 1]);
  layer.filter = undefined;
  expect(counts()).toEqual([1, 2]);
  layer.cluster = false;
  expect([(await look()).count('red'), counts()]).toEqual([0, [1, 1, 1]]);
  expect(() => (layer.cluster = { distance: 0 })).toThrow(/cluster.distance/);
});
