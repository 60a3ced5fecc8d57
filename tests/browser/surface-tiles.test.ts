import { destination, RenderableLayer } from '@westerly/core';
import {
  AbstractSurfaceObject,
  ShapeAttributes,
  SurfaceImage,
  SurfaceObjectTileBuilder,
  SurfacePolygon,
  SurfacePolyline,
} from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { animationFrames, collectGarbage, openGlobe } from '../support/globe.ts';
import { setPixelRatio } from '../support/input.ts';
import { Picture } from '../support/picture.ts';
import { fill, objectsOf, square, squareAround, stroke } from '../support/shapes.ts';

/** A user's surface object that paints a dot, by default 20 px wide, and counts how often. */
class Dot extends AbstractSurfaceObject {
  paintings = 0;
  constructor(position, color = 'yellow', radius = 10) {
    super();
    Object.assign(this, { position, color, radius });
  }
  get pixelMargin() {
    return this.radius;
  }
  getSectors() {
    return [[...this.position, ...this.position]];
  }
  drawGeographic(_dc, sdc) {
    this.paintings++;
    const [center, scale] = [sdc.toCanvas(this.position), sdc.pixelScale(this.position[1])];
    sdc.canvas.fillStyle = this.color;
    sdc.canvas.translate(center.x, center.y);
    sdc.canvas.scale(scale.x, scale.y);
    sdc.canvas.arc(0, 0, this.radius, 0, 2 * Math.PI);
    sdc.canvas.fill();
  }
  recolor(color) {
    this.color = color;
    this.changed();
  }
}

test('a shape never flickers, leaves nothing stale, repaints only its own ground, and then rendering stops', async () => {
  const { wwd, layer, lookAtEveryFrame: look, nextFrame } = openGlobe();
  const shape = layer.add(new SurfacePolygon({ boundaries: [square(10, 45, 0.1)], attributes: fill('red') }));
  const [near, far] = [
    { center: [10.15, 45.05], range: 2e4 },
    { center: [10.15, 45.05], range: 2e6 },
  ];
  const bystander = layer.add(new Dot([10.15, 45.11]));
  await look(near);
  bystander.visible = false;

  // From 2,000 km the square is two pixels, which the coarse mesh of a loading globe shifts by a few more.
  let framesWithout = 0;
  let [place, color] = [[10.05, 45.05], 'red'];
  const stopWatching = wwd.on('frame', () => {
    const [picture, { x, y }] = [Picture.of(wwd.canvas), wwd.toScreen(place)];
    let area = 0;
    for (let row = -6; row <= 6; row++) area += picture.thickness({ x, y: y + row }, 'x', color, 6);
    if (area < 1.5) framesWithout++;
  });
  await look(far);
  await look(near);
  bystander.visible = true;
  await look();

  const [before, paintings] = [wwd.stats, bystander.paintings];
  shape.attributes.interiorColor = 'lime';
  shape.attributes.interiorColor = 'blue';
  shape.move([0.2, 0]);
  [place, color] = [[10.25, 45.05], 'blue'];
  const first = await nextFrame();
  expect(first.nameAt(wwd.toScreen(place))).toBe('blue');
  expect(first.count('red') + first.count('lime')).toBe(0);
  await wwd.idle();
  expect(bystander.paintings).toBe(paintings);
  // The old and the new square are each about 165 × 230 px.
  expect(wwd.stats.texelsPainted - before.texelsPainted).toBeLessThan(2 * 165 * 230 * 1.5);

  bystander.visible = false;
  const distant = await look(far);
  expect(distant.bytes.some((value, at) => at % 4 === 0 && value > 0x24 + 8)).toBe(false);
  expect(distant.bytes.some((value, at) => at % 4 === 1 && value > 0x38 + 8)).toBe(false);
  stopWatching();
  expect(framesWithout).toBe(0);

  await animationFrames(5);
  const { frames } = wwd.stats;
  await animationFrames(20);
  expect(wwd.stats.frames).toBe(frames);
});

describe.each([1, 2])('a dashed 6 px outline at pixel ratio %i', (ratio) => {
  test.each([0, 75])(
    'is even on all sides at latitude %i, and its dashes run on across tiles',
    async (latitude) => {
      await setPixelRatio(ratio);
      const { wwd, layer, look } = openGlobe({ width: 360, height: 360 });
      const ring = squareAround([20, latitude], 20_000);
      layer.add(
        new SurfacePolygon({ boundaries: [ring], attributes: stroke('red', 6, { outlineDashes: [16, 8] }) }),
      );
      for (const range of [21_000, 29_000, 47_000]) {
        const picture = await look({ center: [20, latitude], range });
        expect(picture.ratio).toBe(ratio);
        const corners = ring.map((corner) => wwd.toScreen(corner));
        corners.forEach((from, side) => {
          const to = corners[(side + 1) % 4];
          const length = Math.hypot(to.x - from.x, to.y - from.y);
          const widths = [];
          for (let along = 14; along < length - 14; along += 0.5) {
            const point = {
              x: from.x + ((to.x - from.x) * along) / length,
              y: from.y + ((to.y - from.y) * along) / length,
            };
            widths.push(picture.thickness(point, side % 2 ? 'x' : 'y', 'red', 8));
          }
          expect(Math.abs(Math.max(...widths) - 6)).toBeLessThanOrEqual(1.5);
          // A dash restarted at a tile's border would be a run of another length.
          const runs = widths
            .map((width) => Number(width > 3))
            .join('')
            .match(/0+|1+/g)
            .slice(1, -1);
          expect(runs.length).toBeGreaterThan(4);
          for (const run of runs)
            expect(Math.abs(run.length / 2 - (run[0] === '1' ? 16 : 8))).toBeLessThanOrEqual(2.5);
        });
      }
    },
  );
});

test('thousands of overlapping squares cost a settled frame nothing, and the cache keeps its budget', async () => {
  const { wwd, layer, lookAtEveryFrame: look, nextFrame } = openGlobe();
  const builder = SurfaceObjectTileBuilder.of(wwd);
  builder.cacheBudget = 12e6;
  const attributes = new ShapeAttributes({ interiorColor: '#ff000010', drawOutline: false });
  const squares = (step) =>
    Array.from(
      { length: 5000 },
      (_, i) => new SurfacePolygon({ boundaries: [square(8 + i * step, 47, 0.01)], attributes }),
    );
  const workOfAFrame = async () => {
    const before = wwd.stats;
    await nextFrame();
    const { visits, tilesPainted, drawCalls } = wwd.stats;
    return { visits: visits - before.visits, tilesPainted: tilesPainted - before.tilesPainted, drawCalls };
  };
  const nothing = { visits: 0, tilesPainted: 0, drawCalls: 0 };

  layer.addAll(squares(0.011));
  await look({ center: [8.005, 47.005], range: 3e4 });
  expect(await workOfAFrame()).toEqual(nothing);

  const removed = [];
  for (let round = 0; round < 10; round++) {
    removed.push(...[...layer].slice(0, 20).map((shape) => new WeakRef(shape)));
    layer.clear();
    layer.addAll(squares(0.000001));
    const picture = await look({ center: [8.005, 47.005], range: 3e4 * 1.3 ** round });
    expect(picture.coverage(wwd.toScreen([8.007, 47.005]), 'red')).toBeGreaterThan(0.2);
    expect(await workOfAFrame()).toEqual(nothing);
    expect(wwd.stats.tileCacheBytes).toBeLessThanOrEqual(builder.cacheBudget);
  }
  removed.push(...[...layer].slice(0, 20).map((shape) => new WeakRef(shape)));
  layer.clear();
  await look();
  expect(wwd.stats.tileCacheBytes).toBe(0);
  await collectGarbage();
  expect(removed.filter((reference) => reference.deref())).toHaveLength(0);
});

test('patching a tile gives the picture that painting it afresh does', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const wavy = Array.from({ length: 400 }, (_, i) =>
    destination([30, 60], i * 0.9, 4e4 + 3e3 * Math.sin(i / 3)),
  );
  const attributes = { interiorColor: '#ff000080', outlineColor: 'white', outlineWidth: 3 };
  const ring = layer.add(new SurfacePolygon({ boundaries: [wavy], attributes }));
  const line = layer.add(
    new SurfacePolyline({
      positions: [
        [29, 59.7],
        [31, 60.3],
      ],
      attributes: stroke('lime', 2),
    }),
  );
  await look({ center: [30, 60], range: 1.3e5 });

  const before = wwd.stats.texelsPainted;
  ring.boundaries = [wavy.with(0, destination([30, 60], 0, 5e4))];
  await nextFrame();
  // The ring is 270 px across; one vertex moved about 30 px.
  expect(wwd.stats.texelsPainted - before).toBeLessThan(80 * 80);
  ring.boundaries = [ring.boundaries[0].toSpliced(100, 30)];
  line.positions = [
    [29, 59.7],
    [30, 60.1],
  ];
  const patched = await look();
  SurfaceObjectTileBuilder.of(wwd).clearTiles();
  expect((await look()).differenceFrom(patched, 24)).toBe(0);
});

test('layers and shapes stack in order, and follow opacity, enabled and the active altitudes', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const center = { x: 240, y: 180 };
  const shapeOf = (color) => new SurfacePolygon({ boundaries: [square(-1, -1, 2)], attributes: fill(color) });
  const upper = wwd.layers.add(new RenderableLayer());
  const [blue, red, lime] = [
    upper.add(shapeOf('blue')),
    layer.add(shapeOf('red')),
    layer.add(shapeOf('lime')),
  ];
  expect((await look({ center: [0, 0], range: 5e5 })).nameAt(center)).toBe('blue');
  expect(objectsOf(wwd.pick(center))).toEqual([blue, lime, red]);

  upper.opacity = 0.5;
  expect((await nextFrame()).count([0, 127, 127], 3)).toBeGreaterThan(30_000);
  upper.pickEnabled = false;
  expect(objectsOf(wwd.pick(center))).toEqual([lime, red]);
  upper.opacity = 1;
  wwd.layers.add(upper, 0);
  expect((await nextFrame()).nameAt(center)).toBe('lime');
  lime.visible = false;
  expect((await nextFrame()).nameAt(center)).toBe('red');
  layer.maxActiveAltitude = 4e5;
  expect((await nextFrame()).nameAt(center)).toBe('blue');
  expect(wwd.pick(center)).toEqual([]);
  expect((await look({ range: 3e5 })).nameAt(center)).toBe('red');
  layer.enabled = upper.enabled = false;
  expect((await nextFrame()).nameAt(center)).toBe('ground');
});

test("a user's surface object is painted, picked where it paints, and repainted when it says so", async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const dot = layer.add(new Dot([180, 70]));
  layer.add(new SurfacePolygon({ boundaries: [square(-179.5, 70.2, 0.3)], attributes: fill('red') }));
  const picture = await look({ center: [180, 70], range: 2e5 });
  expect(picture.count('yellow', 110) / (Math.PI * 100)).toBeCloseTo(1, 0.3);
  // The object's transform did not leak into the next.
  expect(picture.nameAt(wwd.toScreen([-179.35, 70.35]))).toBe('red');
  for (const [x, y] of [
    [247, 180],
    [240, 173],
    [233, 180],
  ])
    expect(objectsOf(wwd.pick({ x, y }))).toEqual([dot]);
  expect(wwd.pick({ x: 249, y: 189 })).toEqual([]);
  expect(objectsOf(wwd.pickRectangle({ x: 100, y: 175, width: 135, height: 40 }))).toEqual([dot]);
  expect(wwd.pickRectangle({ x: 100, y: 175, width: 125, height: 40 })).toEqual([]);

  const { stateKey } = dot;
  dot.recolor('cyan');
  expect(dot.stateKey).toBeGreaterThan(stateKey);
  expect((await nextFrame()).nameAt({ x: 240, y: 180 })).toBe('cyan');
  dot.delegateOwner = 'owner';
  expect(objectsOf(wwd.pick({ x: 240, y: 180 }))).toEqual(['owner']);
});

test('bounding sectors are outlined in green on request', async () => {
  const { wwd, layer, look } = openGlobe();
  const line = layer.add(
    new SurfacePolyline({
      positions: [
        [0, 0],
        [1, 1],
      ],
      pathType: 'linear',
      attributes: stroke('red'),
    }),
  );
  expect((await look(line)).coverage(wwd.toScreen([1, 0.5]), 'lime')).toBeCloseTo(0, 1);
  line.drawBoundingSectors = true;
  expect((await look()).thickness(wwd.toScreen([1, 0.5]), 'x', 'lime')).toBeCloseTo(1, 0.2);
});

test('a thin pale line has no dark rim', async () => {
  const { wwd, layer, look } = openGlobe();
  wwd.scene.globe.baseColor = Object.assign(wwd.scene.globe.baseColor.clone(), { red: 1, green: 1, blue: 1 });
  layer.add(
    new SurfacePolyline({
      positions: [
        [0, 0],
        [1, 0.7],
        [1, 0],
        [0, 0],
      ],
      attributes: stroke('white', 2),
    }),
  );
  const picture = await look({ center: [0.5, 0.3], range: 2e5 });
  expect(picture.count('white', 12)).toBe(480 * 360);
});

test("the builder's settings take effect", async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const builder = SurfaceObjectTileBuilder.of(wwd);
  layer.add(
    new SurfacePolygon({
      boundaries: [
        [
          [0, 0],
          [1, 0.2],
          [0.4, 1],
        ],
      ],
      attributes: fill('red'),
    }),
  );
  const softPixels = (picture) => 480 * 360 - picture.count('red', 8) - picture.count('ground', 8);
  const sharp = softPixels(await look({ center: [0.5, 0.4], range: 2e5 }));
  const bytes = wwd.stats.tileCacheBytes;
  expect(builder.tileCount).toBeGreaterThan(0);

  builder.detail = 0.25;
  expect(softPixels(await look())).toBeGreaterThan(2.5 * sharp);
  expect(wwd.stats.tileCacheBytes).toBeLessThan(bytes / 10);
  builder.detail = 1;
  builder.tileSize = 32;
  const blurred = softPixels(await look());
  builder.useLinearFilter = false;
  expect(softPixels(await look())).toBeLessThan(blurred * 0.8);
  const withMipmaps = wwd.stats.tileCacheBytes;
  builder.useMipmaps = false;
  await look();
  expect(wwd.stats.tileCacheBytes / withMipmaps).toBeCloseTo(0.75, 2);

  builder.forceTileUpdates = true;
  await nextFrame();
  const { tilesPainted } = wwd.stats;
  await nextFrame();
  expect(wwd.stats.tilesPainted).toBeGreaterThanOrEqual(tilesPainted + builder.tileCount);
  expect(() => (builder.tileSize = 0)).toThrow(/tileSize.*0/);
});

test('sharpening is spread over frames when the budget is spent, and ends in the same picture', async () => {
  const { wwd, layer, lookAtEveryFrame: look } = openGlobe();
  const builder = SurfaceObjectTileBuilder.of(wwd);
  const attributes = new ShapeAttributes({ interiorColor: 'red', outlineColor: 'white' });
  layer.addAll(
    Array.from(
      { length: 1600 },
      (_, i) =>
        new SurfacePolygon({
          boundaries: [square((i % 40) / 20, Math.floor(i / 40) / 20, 0.04)],
          attributes,
        }),
    ),
  );
  const sharp = await look({ center: [1, 1], range: 2e5 });
  builder.clearTiles();
  await look({ range: 3.8e5 });

  builder.paintBudget = 0;
  const perFrame = [];
  let painted = wwd.stats.tilesPainted;
  wwd.on('frame', () => perFrame.push(-painted + (painted = wwd.stats.tilesPainted)));
  const picture = await look({ range: 2e5 });
  expect(Math.max(...perFrame)).toBe(1);
  expect(picture.differenceFrom(sharp)).toBe(0);
});

test('in flight a blurred view sharpens by cheap steps, and it ends as sharp as after a jump', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const builder = SurfaceObjectTileBuilder.of(wwd);
  // The globe keeps to its first tiles, so that no count here waits for it to load others.
  wwd.scene.globe.maximumScreenSpaceError = 1e4;
  layer.add(new SurfacePolygon({ boundaries: [square(-20, -20, 40)], attributes: fill('red') }));
  const close = { center: [0, 0], range: 1e7 };
  const sharp = await look(close);
  const texelsInSharpTile = wwd.stats.texelsPainted / wwd.stats.tilesPainted;
  await look({ range: 1e8 });
  builder.clearTiles();
  await look();

  builder.paintBudget = 0;
  const fly = async (ranges) => {
    for (const range of ranges) {
      void wwd.goTo({ range });
      await nextFrame();
    }
    return wwd.stats;
  };
  const before = await fly([9.99e7, 9.98e7]);
  const after = await fly([1.02e7, 1.01e7]);
  const tiles = after.tilesPainted - before.tilesPainted;
  expect(tiles).toBe(2);
  expect((after.texelsPainted - before.texelsPainted) / tiles).toBeLessThan(texelsInSharpTile / 5);
  expect((await look(close)).differenceFrom(sharp)).toBe(0);
});

test('a flight onto unpainted ground shows its shapes in that frame, from few texels', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const builder = SurfaceObjectTileBuilder.of(wwd);
  wwd.scene.globe.maximumScreenSpaceError = 1e4;
  layer.add(new SurfacePolygon({ boundaries: [square(-20, -20, 40)], attributes: fill('red') }));
  const view = { center: [0, 0], range: 1e7 };
  const sharp = await look(view);
  const texelsWhenSharp = wwd.stats.texelsPainted / wwd.stats.tilesPainted;

  builder.paintBudget = 0;
  for (const range of [1.01e7, 1.02e7]) {
    void wwd.goTo({ range });
    await nextFrame();
  }
  const before = wwd.stats;
  builder.clearTiles();
  void wwd.goTo({ range: 1.03e7 });
  const picture = await nextFrame();
  const tiles = wwd.stats.tilesPainted - before.tilesPainted;
  for (const longitude of [-15, 15]) expect(picture.coverage(wwd.toScreen([longitude, 0]), 'red')).toBe(1);
  expect((wwd.stats.texelsPainted - before.texelsPainted) / tiles).toBeLessThan(texelsWhenSharp / 4);
  expect((await look(view)).differenceFrom(sharp)).toBe(0);
});

test('a flight that backs away keeps the tiles that it showed, and drafts only the ground between them', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe({ width: 800, height: 600 });
  const { globe } = wwd.scene;
  const builder = SurfaceObjectTileBuilder.of(wwd);
  class Counted extends SurfacePolygon {
    paintings = 0;
    drawGeographic(dc, sdc) {
      // A patch is also offered shapes that lie beside it.
      const { x, y } = sdc.toCanvas(this.referencePosition);
      if (x > 0 && x < sdc.size.width && y > 0 && y < sdc.size.height) this.paintings++;
      super.drawGeographic(dc, sdc);
    }
  }
  const near = new Counted({ boundaries: [square(15, 15, 10)], attributes: fill('red') });
  const far = new Counted({ boundaries: [square(105, -30, 10)], attributes: fill('blue') });
  // Tiles of 45°, which cover much of the hemisphere's tile that takes their place.
  globe.maximumScreenSpaceError = 8;
  await look({ center: [20, 20], range: 3e6 });
  layer.addAll([near, far]);
  await look();
  expect(far.paintings).toBe(0);

  builder.paintBudget = 0;
  for (const range of [3.01e6, 3.02e6]) {
    void wwd.goTo({ range });
    await nextFrame();
  }
  near.paintings = 0;
  globe.maximumScreenSpaceError = 1e4;
  void wwd.goTo({ center: [70, 0], range: 1.5e7 });
  const picture = await nextFrame();
  expect(picture.coverage(wwd.toScreen([20, 20]), 'red')).toBeGreaterThan(0.9);
  expect(picture.coverage(wwd.toScreen([110, -25]), 'blue')).toBeGreaterThan(0.9);
  expect([near.paintings, far.paintings]).toEqual([0, 1]);
});

test('a tile that reaches a pole paints only the objects that reach it', async () => {
  const { wwd, layer, look } = openGlobe();
  wwd.scene.globe.maximumScreenSpaceError = 1e4;
  await look({ center: [90, 60], range: 1e7 });
  const [east, atPole] = [30, 89.9].map((latitude) => layer.add(new Dot([90, latitude], 'red', 1)));
  await look();
  expect([east.paintings, atPole.paintings]).toEqual([1, 2]);
});

test('two shapes that move by turns are painted with what lies between them, and no more', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const add = (ring, color) => layer.add(new SurfacePolygon({ boundaries: [ring], attributes: fill(color) }));
  for (let i = 0; i < 900; i++) add(square((i % 30) / 30, Math.floor(i / 30) / 30, 0.015), 'blue');
  const witness = layer.add(new Dot([0.5, 0.5]));
  const lower = add(square(0.3, 0.3, 0.3), 'red');
  add(square(0.38, 0.38, 0.16), 'lime');
  const upper = add(square(0.42, 0.42, 0.06), 'white');
  await look({ center: [0.5, 0.5], range: 1.3e5 });
  const drag = async (moves) => {
    let picture;
    for (let i = 0; i < moves; i++) {
      (i % 2 ? upper : lower).move([0.002, 0.002]);
      picture = await nextFrame();
    }
    return picture;
  };
  await drag(6);
  const { paintings } = witness;
  const picture = await drag(6);
  expect(witness.paintings).toBe(paintings);
  const names = [0.35, 0.405, 0.46].map((place) => picture.nameAt(wwd.toScreen([place, place])));
  expect(names).toEqual(['red', 'lime', 'white']);
});

test('a shape dragged through a crowd is painted alone, between what is under it and over it', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const crowd = (offset, color) =>
    Array.from(
      { length: 900 },
      (_, i) =>
        new SurfacePolygon({
          boundaries: [square((i % 30) / 30 + offset, Math.floor(i / 30) / 30, 0.015)],
          attributes: fill(color),
        }),
    );
  layer.addAll(crowd(0, '#0000ffc0'));
  const witness = layer.add(new Dot([0.5, 0.5]));
  const dragged = layer.add(
    new SurfacePolygon({ boundaries: [square(0.3, 0.3, 0.3)], attributes: fill('#ff0000c0') }),
  );
  layer.addAll(crowd(0.017, '#00ff00c0'));
  await look({ center: [0.5, 0.5], range: 1.3e5 });
  const drag = async (moves) => {
    for (let i = 0; i < moves; i++) {
      dragged.move([0.005, 0.003]);
      await nextFrame();
    }
  };
  await drag(3);
  const { paintings } = witness;
  await drag(5);
  expect(witness.paintings).toBe(paintings);

  witness.recolor('cyan');
  await drag(6);
  const picture = await look();
  SurfaceObjectTileBuilder.of(wwd).clearTiles();
  expect((await look()).differenceFrom(picture)).toBe(0);
});

test('a shape dragged over an image is painted alone', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const image = new OffscreenCanvas(2, 2);
  Object.assign(image.getContext('2d'), { fillStyle: 'blue' }).fillRect(0, 0, 2, 2);
  layer.add(new SurfaceImage({ image, sector: [0, 0, 1, 1] }));
  const witness = layer.add(new Dot([0.5, 0.5]));
  const dragged = layer.add(
    new SurfacePolygon({ boundaries: [square(0.3, 0.3, 0.3)], attributes: fill('#ff0000c0') }),
  );
  await look({ center: [0.5, 0.5], range: 1.3e5 });
  const paintings = [];
  for (let i = 0; i < 8; i++) {
    dragged.move([0.005, 0.003]);
    await nextFrame();
    paintings.push(witness.paintings);
  }
  expect(paintings[7]).toBe(paintings[2]);
  const picture = await look();
  SurfaceObjectTileBuilder.of(wwd).clearTiles();
  expect((await look()).differenceFrom(picture)).toBe(0);
});

test.each([
  [
    'diamonds',
    0.5,
    [
      [0.5, 0],
      [1, 0.5],
      [0.5, 1],
      [0, 0.5],
    ],
  ],
  [
    'thin triangles',
    0.25,
    [
      [0, 0],
      [1, 0.5],
      [1, 1],
    ],
  ],
])(
  'a crowd of %s too small to have a form covers its true share of the ground',
  async (_, fullness, corners) => {
    const { wwd, layer, look } = openGlobe();
    const [step, side, count] = [0.02, 0.01, 40];
    const attributes = new ShapeAttributes(fill('white'));
    for (let i = 0; i < count ** 2; i++) {
      const [west, south] = [i % count, Math.floor(i / count)].map((n) => 10 + n * step);
      const ring = corners.map(([x, y]) => [west + x * side, south + y * side]);
      layer.add(new SurfacePolygon({ boundaries: [ring], attributes }));
    }
    const picture = await look({ center: [10.4, 10.4], range: 2.6e5 });
    const pixels = (side * 110_600) / wwd.view.metresPerPixel();
    expect(pixels).toBeGreaterThan(1);
    expect(pixels).toBeLessThan(1.8);
    const [from, to] = [wwd.toScreen([10, 10.8]), wwd.toScreen([10.8, 10])];
    let covered = 0;
    for (let y = Math.round(from.y) - 5; y < to.y + 5; y++)
      for (let x = Math.round(from.x) - 5; x < to.x + 5; x++) covered += picture.coverage({ x, y }, 'white');
    const block = (to.x - from.x) * (to.y - from.y);
    expect(covered / block / (fullness * (side / step) ** 2)).toBeCloseTo(1, 1);
  },
);
