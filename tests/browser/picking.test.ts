import { destination, RenderableLayer } from '@westerly/core';
import { Path, Placemark, SurfacePolygon, SurfacePolyline } from '@westerly/shapes';
import { describe, expect, onTestFinished, test } from 'vitest';
import { driverHas } from '../support/engine.ts';
import { openGlobe } from '../support/globe.ts';
import { mouseOn, setPixelRatio } from '../support/input.ts';
import { fill, gap, gridOf, objectsOf, square, stroke } from '../support/shapes.ts';

describe.each([
  ['paths', (positions) => new Path({ positions, attributes: stroke('red') })],
  ['draped lines', (positions) => new SurfacePolyline({ positions, attributes: stroke('red') })],
])('one-pixel %s 8 px apart', (_, lineThrough) => {
  const ratio = driverHas('pixel ratio') ? 2 : 1;
  test(`are told apart by a click in an offset, scrolled page at pixel ratio ${ratio}, and by a rectangle`, async () => {
    await setPixelRatio(ratio);
    const { wwd, element, layer, look } = openGlobe({ width: 320, height: 240 });
    element.style.margin = '380px 0 2000px 120px';
    window.scrollTo(0, 300);
    onTestFinished(() => window.scrollTo(0, 0));
    await look({ center: [10, 20], range: 1e5 });
    expect(wwd.canvas.getBoundingClientRect()).toMatchObject({ left: 120, top: 80 });

    const columns = [144, 152, 160, 168, 176];
    const ends = columns.map((x) => [wwd.toPosition({ x, y: 40 }), wwd.toPosition({ x, y: 200 })]);
    const lines = ends.map((positions) => layer.add(lineThrough(positions)));
    layer.addAll(
      ends.map((positions) =>
        lineThrough(positions.map(([longitude, latitude]) => [longitude - 180, -latitude])),
      ),
    );
    const picture = await look();
    for (const x of columns) expect(picture.thickness({ x, y: 120 }, 'x', 'red', 3)).toBeCloseTo(1, 0.2);

    const clicked = [];
    wwd.on('click', (event) => clicked.push(event.topObject));
    const mouse = mouseOn(wwd.canvas);
    for (const offset of [0, 2, -2]) for (const x of columns) await mouse.click({ x: x + offset, y: 120 });
    await mouse.click({ x: 184, y: 120 });
    expect(clicked.map((line) => lines.indexOf(line))).toEqual([
      0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4, -1,
    ]);

    const inside = (rectangle) => objectsOf(wwd.pickRectangle(rectangle)).map((line) => lines.indexOf(line));
    expect(inside({ x: 148, y: 100, width: 24, height: 10 }).sort()).toEqual([1, 2, 3]);
    await look({ range: 2e7 });
    expect(inside({ x: 0, y: 0, width: 320, height: 240 }).sort()).toEqual([0, 1, 2, 3, 4]);
  });
});

test('a pick lists every object top first, with its layer and where it was met', async () => {
  const { wwd, layer, look } = openGlobe();
  const air = wwd.layers.add(new RenderableLayer(), 0);
  const ground = layer.add(new SurfacePolygon({ boundaries: [square(-1, -1, 2)], attributes: fill('blue') }));
  const high = air.add(
    new Path({
      positions: [
        [-0.1, 0, 9000],
        [0.1, 0, 9000],
      ],
      attributes: stroke('red', 6),
    }),
  );
  const low = air.add(
    new Path({
      positions: [
        [0, -0.1, 3000],
        [0, 0.1, 3000],
      ],
      attributes: stroke('lime', 6),
    }),
  );
  const center = { x: 240, y: 180 };
  expect((await look({ center: [0, 0], range: 5e4 })).nameAt(center)).toBe('red');
  const picks = wwd.pick(center);
  expect(picks.map(({ object, layer }) => [object, layer])).toEqual([
    [high, air],
    [low, air],
    [ground, layer],
  ]);
  // The paths are chords, 10 m lower in the middle than at their ends.
  expect(picks.map(({ position }) => Math.round(position[2]))).toEqual([8990, 2990, 0]);

  const mark = air.add(new Placemark({ position: [0, 0, 12_000], delegateOwner: 'pin' }));
  expect(wwd.pick(center)[0].object, 'before any frame').toBe('pin');
  air.remove(mark);
  high.visible = false;
  expect(objectsOf(wwd.pick(center))).toEqual([low, ground]);
});

test('a rectangle finds a shape that surrounds it, but not from within a hole', async () => {
  const { wwd, layer, look } = openGlobe();
  const frame = layer.add(
    new SurfacePolygon({ boundaries: [square(-1, -1, 2), square(-0.3, -0.3, 0.6)], attributes: fill('red') }),
  );
  const speck = layer.add(
    new SurfacePolygon({ boundaries: [square(0.05, 0.05, 0.001)], attributes: fill('lime') }),
  );
  await look({ center: [0, 0], range: 3e5 });
  const around = (position, size) => {
    const { x, y } = wwd.toScreen(position);
    return objectsOf(wwd.pickRectangle({ x: x + size / 2, y: y + size / 2, width: -size, height: -size }));
  };
  expect(around([0.6, 0.6], 10)).toEqual([frame]);
  expect(around([-0.1, -0.1], 10)).toEqual([]);
  expect(around([0, 0], 60)).toEqual([speck]);
  expect(around([0, 0], 2000)).toEqual([speck, frame]);
});

test('on a plateau, seen 30° below the horizon, picks land on the terrain', async () => {
  const terrain = gridOf([6.5, 45.5, 7.5, 46.5], 33, () => 1500);
  const { wwd, layer, look } = openGlobe({ terrain });
  const spot = destination([7, 46], 50, 900);
  const mark = layer.add(
    new SurfacePolygon({
      boundaries: [square(spot[0] - 0.002, spot[1] - 0.002, 0.004)],
      attributes: fill('red'),
    }),
  );
  const seen = (await look({ center: [7, 46], range: 6000, tilt: 60 })).centerOf('red');
  expect(gap(wwd.toScreen([...spot, 1500]), seen)).toBeLessThan(1);
  expect(objectsOf(wwd.pick(seen))).toEqual([mark]);

  const positions = [];
  wwd.on('drag', (event) => {
    event.consume();
    positions.push([event.point, event.position]);
  });
  await mouseOn(wwd.canvas).drag(seen, { x: 100, y: 280 });
  expect(positions).toHaveLength(4);
  for (const [point, position] of positions) {
    expect(position[2]).toBeCloseTo(1500, 3);
    expect(gap(wwd.toScreen(position), point)).toBeLessThan(0.01);
  }
});

test('what a ridge hides is not drawn, picked or put on screen', async () => {
  const terrain = gridOf([-0.2, -0.2, 0.2, 0.2], 129, (_, latitude) =>
    Math.max(2000 - Math.abs(latitude) * 1e5, 0),
  );
  const { wwd, layer, look } = openGlobe({ terrain });
  const at = (latitude, color) => [
    new Path({
      positions: [
        [-0.03, latitude, 100],
        [0.03, latitude, 100],
      ],
      attributes: stroke(color, 5),
    }),
    new SurfacePolygon({ boundaries: [square(-0.005, latitude - 0.005, 0.01)], attributes: fill(color) }),
    new Placemark({
      position: [0.01, latitude],
      label: 'Here',
      labelStyle: { color },
      attributes: fill(color),
    }),
  ];
  const [front, behind] = [at(-0.03, 'lime'), at(0.03, 'red')];
  layer.addAll([...front, ...behind]);
  const picture = await look({ center: [0, 0, 1000], range: 12_000, tilt: 80 });
  expect(picture.count('red')).toBe(0);
  expect(picture.count('lime')).toBeGreaterThan(500);
  expect(wwd.toScreen([0, 0.03])).toBeUndefined();
  expect(new Set(objectsOf(wwd.pickRectangle({ x: 0, y: 0, width: 480, height: 360 })))).toEqual(
    new Set(front),
  );
});
