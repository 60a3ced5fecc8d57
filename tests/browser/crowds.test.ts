import { RenderableLayer } from '@westerly/core';
import { ShapeAttributes, SurfaceObjectTileBuilder, SurfacePolygon } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { Picture } from '../support/picture.ts';
import { fill, objectsOf, square } from '../support/shapes.ts';

const CENTER = { x: 240, y: 180 };
const VIEW = { center: [11, 11], range: 5e5 };

/** Squares that tile the two degrees north and east of 10°, 10°. */
function* tiling(side, color) {
  const attributes = new ShapeAttributes(fill(color));
  for (let i = 0; i < side ** 2; i++) {
    const [west, south] = [i % side, Math.floor(i / side)].map((n) => 10 + (2 * n) / side);
    yield new SurfacePolygon({ boundaries: [square(west, south, 2 / side)], attributes });
  }
}

const patch = (color, west) =>
  new SurfacePolygon({ boundaries: [square(west, 10.8, 0.4)], attributes: fill(color) });

test.each([true, false])(
  'a crowded layer fades, hides and moves in the next frame with no painting, when shadeDraped is %s',
  async (shadeDraped) => {
    const { wwd, layer: under, look, nextFrame } = openGlobe();
    wwd.shadeDraped = shadeDraped;
    const [crowd, over] = [wwd.layers.add(new RenderableLayer()), wwd.layers.add(new RenderableLayer())];
    under.add(patch('blue', 10.8));
    crowd.addAll(tiling(101, 'red'));
    over.add(patch('lime', 11.3));
    const [onBlue, onLime] = [CENTER, { x: CENTER.x + 45, y: CENTER.y }];
    const names = (picture) => [picture.nameAt(onBlue), picture.nameAt(onLime)];
    expect(names(await look(VIEW))).toEqual(['red', 'lime']);

    const { texelsPainted, visits } = wwd.stats;
    crowd.opacity = 0.25;
    const faded = await nextFrame();
    expect(faded.at(onBlue).map((value) => Math.round(value / 4))).toEqual([16, 0, 48]);
    expect(faded.nameAt(onLime, 1)).toBe('lime');
    crowd.enabled = false;
    expect(names(await nextFrame())).toEqual(['blue', 'lime']);
    Object.assign(crowd, { enabled: true, opacity: 1 });
    expect((await nextFrame()).at(onBlue)).toEqual([255, 0, 0]);
    expect(wwd.stats).toMatchObject({ texelsPainted, visits });

    wwd.layers.add(crowd, 0);
    expect(names(await nextFrame())).toEqual(['blue', 'lime']);
    wwd.layers.add(crowd, 2);
    expect(names(await nextFrame())).toEqual(['red', 'red']);

    // What changes while it is hidden is right when it shows again.
    crowd.enabled = false;
    await nextFrame();
    for (const shape of crowd)
      if (shape.contains([11, 11]) || Math.abs(shape.boundaries[0][0][0] - 11) < 0.1) crowd.remove(shape);
    await nextFrame();
    crowd.enabled = true;
    expect(names(await look())).toEqual(['blue', 'red']);
  },
);

test('a load too large for a frame reports progress, picks rightly, and ends in the whole picture', async () => {
  const { wwd, layer, lookAtEveryFrame: look, nextFrame } = openGlobe();
  await look(VIEW);
  const events = [];
  wwd.on('progress', (event) => events.push(event));
  const { visits } = wwd.stats;
  const shapes = [...tiling(200, 'red')];
  layer.addAll(shapes);
  await nextFrame();
  expect(wwd.stats.visits - visits).toBeLessThan(10_000);

  const picture = await look();
  const [from, to] = [wwd.toScreen([10, 12]), wwd.toScreen([12, 10])];
  expect(picture.count('red', 4) / ((to.x - from.x) * (to.y - from.y))).toBeCloseTo(1, 1);
  expect(events[0]).toEqual({ stage: 'preparing', done: 0, total: 40_000 });
  expect(events).toContainEqual({ stage: 'preparing', done: 40_000, total: 40_000 });
  expect(events.at(-1)).toMatchObject({ stage: 'painting', done: events.at(-1).total });

  shapes[100 * 200 + 100].attributes = { interiorColor: 'lime', outlineColor: 'lime', outlineWidth: 6 };
  expect((await nextFrame()).nameAt(CENTER)).toBe('lime');
  const edited = await look();
  SurfaceObjectTileBuilder.of(wwd).clearTiles();
  expect((await look()).differenceFrom(edited)).toBe(0);

  layer.clear();
  layer.addAll(shapes);
  expect(objectsOf(wwd.pick(wwd.toScreen([11.995, 11.995])))).toEqual([shapes.at(-1)]);
});

test('the old picture of a crowd stays while it is recoloured, and while the camera backs away', async () => {
  const { wwd, layer, lookAtEveryFrame: look } = openGlobe();
  await layer.addGradually(tiling(200, 'red'));
  await look({ ...VIEW, range: 3e5 });
  const seen = new Set();
  wwd.on('frame', () => seen.add(Picture.of(wwd.canvas).nameAt({ x: CENTER.x + 3, y: CENTER.y + 3 })));
  [...layer][0].attributes.interiorColor = 'blue';
  await look();
  expect([...seen]).toEqual(['red', 'blue']);

  SurfaceObjectTileBuilder.of(wwd).clearTiles();
  await look();
  seen.clear();
  await look({ range: 3e6 });
  expect([...seen]).toEqual(['blue']);
});

test('adding gradually lets the page run, can be aborted, and names a stray', async () => {
  const layer = new RenderableLayer();
  const stop = new AbortController();
  function* endless() {
    for (;;) yield new SurfacePolygon();
  }
  setTimeout(() => stop.abort(new Error('enough')), 30);
  await expect(layer.addGradually(endless(), { signal: stop.signal })).rejects.toThrow('enough');
  expect([...layer].length).toBeGreaterThan(0);
  await expect(layer.addGradually([new SurfacePolygon(), 7])).rejects.toThrow(/renderables\[1\]/);
});
