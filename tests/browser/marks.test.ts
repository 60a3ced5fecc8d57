// Icons that turn, tints, lines to the ground, and marks that move.
import { destination, RenderableLayer } from '@westerly/core';
import { Path, Placemark, SurfaceImage } from '@westerly/shapes';
import { expect, onTestFinished, test } from 'vitest';
import { driverHas } from '../support/engine.ts';
import { expectNear, expectSameAngle } from '../support/geodesy.ts';
import { collectGarbage, openGlobe } from '../support/globe.ts';
import { setPixelRatio } from '../support/input.ts';
import { fill, gap, gridOf, objectsOf, stroke } from '../support/shapes.ts';

const SMALL = { width: 240, height: 180 };
const MIDDLE = { x: 120, y: 90 };
const RADIANS = Math.PI / 180;

function iconOf(width, height, color) {
  const icon = Object.assign(document.createElement('canvas'), { width, height });
  Object.assign(icon.getContext('2d'), { fillStyle: color }).fillRect(0, 0, width, height);
  return icon;
}

/** A bar of 8 × 60 px that stands on its position. */
const needle = (options) =>
  new Placemark({ icon: iconOf(8, 60, 'red'), iconAnchor: { x: 0.5, y: 1 }, ...options });

/** Degrees clockwise from the top of the canvas. */
const bearing = (from, to) => Math.atan2(to.x - from.x, from.y - to.y) / RADIANS;

function expectNeedle(picture, angle, foot = MIDDLE) {
  const middle = picture.centerOf('red', 110);
  expectSameAngle(bearing(foot, middle), angle, 1);
  expectNear(gap(foot, middle), 30, 0.6);
  expectNear(picture.count('red', 110), 8 * 60, 25);
}

test('a heading holds to the compass, and a rotation to the screen', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const mark = layer.add(needle({ position: [20, 60], heading: 45 }));
  expectNeedle(await look({ center: [20, 60], range: 1e5 }), 45);
  expect(objectsOf(wwd.pick({ x: 120 + 38, y: 90 - 38 }))).toEqual([mark]);
  expect(wwd.pick({ x: 120, y: 40 })).toEqual([]);
  expectNeedle(await look({ heading: 110 }), 45 - 110);
  // At a tilt of 60°, the ground is shortened by half from front to back.
  expectNeedle(await look({ heading: 0, tilt: 60 }), Math.atan2(1, 0.5) / RADIANS);
  mark.rotation = 30;
  expectNeedle(await look({ tilt: 0 }), 75);
  mark.heading = undefined;
  expectNeedle(await look({ heading: 200, tilt: 40 }), 30);

  // Beside a pole, north is towards the pole, wherever that is on the canvas.
  Object.assign(mark, { position: [100, 89.8], heading: 0, rotation: 0 });
  const nearPole = await look({ center: [0, 90], range: 2e5, heading: 0, tilt: 0 });
  const foot = wwd.toScreen([100, 89.8]);
  expectNeedle(nearPole, bearing(foot, MIDDLE), foot);

  Object.assign(mark, { position: [20, 60], heading: 45 });
  wwd.mode = '2d';
  const map = await look({ center: [20, 60], range: 1e5 });
  expectNeedle(map, bearing(MIDDLE, wwd.toScreen(destination([20, 60], 45, 5000))));
});

const RATIO = driverHas('pixel ratio') ? 2 : 1;
test(`a turned icon keeps its size and angle at a pixel ratio of ${RATIO}`, async () => {
  await setPixelRatio(RATIO);
  const { layer, look } = openGlobe(SMALL);
  layer.add(needle({ position: [20, 60], heading: 130 }));
  const picture = await look({ center: [20, 60], range: 1e5 });
  expect(picture.ratio).toBe(RATIO);
  expectNeedle(picture, 130);
});

test('a tint multiplies an icon, and a line runs down to the ground', async () => {
  const { wwd, layer, look } = openGlobe({ ...SMALL, terrain: gridOf([-1, -1, 1, 1], 2, () => 800) });
  const attributes = { outlineColor: 'lime', outlineWidth: 4 };
  const icon = iconOf(16, 16, 'rgb(200,100,250)');
  const mark = layer.add(
    new Placemark({ position: [0, 0, 2800], icon, iconColor: 'rgb(255,51,102)', extrude: true, attributes }),
  );
  let picture = await look({ center: [0, 0, 1800], range: 6000, tilt: 70 });
  const top = wwd.toScreen([0, 0, 2800]);
  const foot = wwd.toScreen([0, 0, 800]);
  expect(picture.at(top)).toEqual([200, 20, 100]);
  expectNear(picture.thickness(MIDDLE, 'x', 'lime'), 4, 0.2);
  const lowest = () => Math.max(...picture.find('lime').map(({ y }) => y));
  expectNear(lowest(), foot.y, 2.5);
  expect(objectsOf(wwd.pick(MIDDLE))).toEqual([mark]);

  Object.assign(mark, { altitudeMode: 'relativeToGround', position: [0, 0, 2000] });
  expect((await look()).differenceFrom(picture)).toBeLessThan(10);
  mark.extrude = false;
  picture = await look();
  expect(picture.count('lime')).toBe(0);
});

test('a mark is whole when it is very large, and when its centre is off the canvas', async () => {
  const { wwd, layer, look } = openGlobe();
  const mark = layer.add(new Placemark({ position: [0, 0], size: 340, attributes: fill('#ff000080') }));
  const large = await look({ center: [0, 0], range: 1e5 });
  // Half red over the ground. A pixel that was blended twice, or left out, has another colour.
  const halfRed = [146, 28, 39];
  expectNear(large.count(halfRed, 3), Math.PI * 169.5 ** 2, 150);
  mark.size = 100;
  mark.position = wwd.view.toPosition({ x: -25, y: 180 }).slice(0, 2);
  // The part of a circle beyond half its radius.
  expectNear((await look()).count(halfRed, 55), 50 ** 2 * (Math.PI / 3 - Math.sqrt(3) / 4), 15);
});

test('a moved mark shows and picks in the next frame, with its label, over the ground', async () => {
  const terrain = gridOf([-1, -1, 1, 1], 2, (longitude) => 1000 + 1000 * longitude);
  const { wwd, layer, look, nextFrame } = openGlobe({ ...SMALL, terrain });
  const labelStyle = { color: 'lime', backgroundColor: 'lime' };
  const mark = layer.add(
    new Placemark({ position: [0, 0], label: 'A', labelStyle, attributes: fill('red') }),
  );
  const changes = [];
  mark.on('change', () => changes.push(mark.position));
  const first = await look({ center: [0, 0], range: 3e5, tilt: 50 });
  const labelGap = gap(first.centerOf('lime'), first.centerOf('red'));
  for (const [position, drawnAt] of [
    [
      [0.6, 0.2],
      [0.6, 0.2, 1600],
    ],
    [
      [-0.5, 0],
      [-0.5, 0, 500],
    ],
    [
      [-0.5, 0, 4e4],
      [-0.5, 0, 4e4],
    ],
    [
      [0.3, -0.3, 2e4],
      [0.3, -0.3, 2e4],
    ],
  ]) {
    const before = wwd.toScreen(mark.position);
    mark.position = position;
    const picture = await nextFrame();
    const place = wwd.toScreen(drawnAt);
    expect(gap(picture.centerOf('red'), place)).toBeLessThan(0.6);
    expectNear(gap(picture.centerOf('lime'), place), labelGap, 1.2);
    expect([objectsOf(wwd.pick(place)), wwd.pick(before)]).toEqual([[mark], []]);
  }
  expect(changes).toHaveLength(4);

  // Round the world and back, and while its layer is off.
  mark.position = [180, 0, 2e4];
  expect((await nextFrame()).count('red')).toBe(0);
  layer.enabled = false;
  await nextFrame();
  mark.position = [0, 0.2, 2e4];
  await nextFrame();
  layer.enabled = true;
  expect(gap((await nextFrame()).centerOf('red'), wwd.toScreen([0, 0.2, 2e4]))).toBeLessThan(0.6);
});

test('a new heading shows in the next frame, and a subclass that draws more is drawn again when it moves', async () => {
  class Tethered extends Placemark {
    render(dc) {
      dc.drawPoints({ positions: [[-this.position[0], 0]], color: 'lime' });
    }
  }
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const mark = layer.add(needle({ position: [0, 0], heading: 10 }));
  const tethered = layer.add(new Tethered({ position: [0.3, 0] }));
  await look({ center: [0, 0], range: 1e5 });
  mark.heading = 170;
  tethered.position = [0.4, 0];
  const picture = await nextFrame();
  expectNeedle(picture, 170);
  expect(gap(picture.centerOf('lime'), wwd.toScreen([-0.4, 0]))).toBeLessThan(0.6);
});

test('a path that is given new positions looks and picks as a new one does', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const attributes = stroke('red', 4);
  const bent = (east, altitude?) => [
    [east - 0.2, -0.2, altitude],
    [east, 0.1, altitude],
    [east + 0.2, 0, altitude],
  ];
  const path = layer.add(new Path({ positions: bent(0, 500), attributes }));
  const fresh = wwd.layers.add(new RenderableLayer());
  await look({ center: [0, 0], range: 1e5 });
  const repeated = bent(0.1, 500).with(1, [-0.1, -0.2, 500]);
  for (const positions of [
    bent(0.25, 2e4),
    bent(170, 500),
    bent(-0.2),
    repeated,
    bent(0, 500),
    bent(0.1, 500).slice(1),
  ]) {
    path.positions = positions;
    const moved = await nextFrame();
    const end = wwd.toScreen(positions.at(-1));
    if (end) expect(objectsOf(wwd.pick(end))).toEqual([path]);
    expect(wwd.pickRectangle({ x: 0, y: 0, ...SMALL })).toHaveLength(end ? 1 : 0);
    layer.enabled = false;
    fresh.add(new Path({ positions, attributes }));
    const made = await nextFrame();
    expect([moved.differenceFrom(made), made.count('red') > 100]).toEqual([0, end !== undefined]);
    fresh.clear();
    layer.enabled = true;
    await nextFrame();
  }
});

test('a removed layer of labelled marks that have moved is collected', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  layer.add(new Placemark({ position: [0.2, 0.2], label: 'Stays' }));
  const references = [];
  await (async () => {
    const fleet = wwd.layers.add(new RenderableLayer());
    fleet.addAll([0, 0.1, 0.2].map((x) => new Placemark({ position: [x, 0], label: `${x}` })));
    await look({ center: [0, 0], range: 1e5 });
    for (const mark of fleet) mark.move([0, -0.1]);
    await nextFrame();
    for (const mark of fleet) mark.move([0, -0.1]);
    references.push(...[fleet, ...fleet].map((each) => new WeakRef(each)));
    wwd.layers.remove(fleet);
  })();
  await look();
  await collectGarbage();
  expect(references.filter((reference) => reference.deref())).toHaveLength(0);
});

test.each(['data', 'blob'])(
  'an SVG on the ground stays sharp far beyond its own size: %s URL',
  async (scheme) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><circle cx="8" cy="8" r="4" fill="red"/></svg>`;
    const blobUrl = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
    onTestFinished(() => URL.revokeObjectURL(blobUrl));
    const image = scheme === 'blob' ? blobUrl : `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const { wwd, layer, look } = openGlobe(SMALL);
    const shape = layer.add(new SurfaceImage({ image, sector: [-0.2, -0.2, 0.2, 0.2] }));
    // The circle's edge is 0.1° from the middle. One pixel of the SVG covers 10 px, and then 1,000.
    for (const range of [6e4, 600]) {
      const picture = await look({ center: [0.1, 0], range });
      const across = Array.from({ length: 40 }, (_, i) => picture.coverage({ x: 100.5 + i, y: 90.5 }, 'red'));
      expect(across.filter((coverage) => coverage > 0.1 && coverage < 0.9).length).toBeLessThanOrEqual(2);
      expectNear(
        across.reduce((sum, coverage) => sum + coverage),
        20,
        0.75,
      );
      expect([objectsOf(wwd.pick({ x: 116, y: 90 })), wwd.pick({ x: 124, y: 90 })]).toEqual([[shape], []]);
    }
  },
);
