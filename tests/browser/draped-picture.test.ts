import { destination } from '@westerly/core';
import { SurfaceMultiPolygon, SurfacePolygon, SurfacePolyline } from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { fill, objectsOf, square, squareAround, stroke } from '../support/shapes.ts';

const GROUND = [0x24, 0x38, 0x4f];
const CENTER = { x: 240, y: 180 };
const over = (top, alpha, bottom) => top.map((value, i) => value * alpha + bottom[i] * (1 - alpha));
const distanceBetween = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

/** The pixels of a rectangle round the middle of the canvas. */
function* pointsAround(halfWidth, halfHeight) {
  for (let y = -halfHeight; y < halfHeight; y++)
    for (let x = -halfWidth; x < halfWidth; x++) yield { x: CENTER.x + x, y: CENTER.y + y };
}

const worstDifference = (picture, color, halfWidth, halfHeight) =>
  Math.max(
    ...Array.from(pointsAround(halfWidth, halfHeight), (at) => distanceBetween(picture.at(at), color)),
  );

test('neighbours leave no seam, opaque or translucent, large or small', async () => {
  const { layer, look } = openGlobe();
  const corner = (i, j) => [
    10 + (i + 0.3 * Math.sin(i * 7 + j * 3)) / 10,
    45 + (j + 0.3 * Math.sin(i + j * 5)) / 10,
  ];
  for (let i = -20; i < 20; i++) {
    for (let j = -12; j < 12; j++) {
      const ring = [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)];
      layer.add(
        new SurfacePolygon({
          boundaries: [(i + j) % 3 ? ring : ring.toReversed()],
          attributes: fill('white'),
        }),
      );
    }
  }
  expect(
    worstDifference(await look({ center: [10, 45], range: 1e5 }), [255, 255, 255], 150, 150),
  ).toBeLessThan(4);
  expect(worstDifference(await look({ range: 1.5e6 }), [255, 255, 255], 25, 25)).toBeLessThan(4);
  for (const shape of layer) shape.attributes.interiorOpacity = 0.5;
  expect(
    worstDifference(await look({ range: 1e5 }), over([255, 255, 255], 0.5, GROUND), 150, 150),
  ).toBeLessThan(4);
});

test('300 fills of 1% pile up to the colour that arithmetic gives', async () => {
  const { layer, look } = openGlobe();
  const boundaries = [square(-1, -1, 2)];
  layer.add(new SurfacePolygon({ boundaries, attributes: fill('rgb(224, 224, 224)') }));
  const attributes = { ...fill('rgb(200, 40, 120)'), interiorOpacity: 0.01 };
  layer.addAll(Array.from({ length: 300 }, () => new SurfacePolygon({ boundaries, attributes })));
  const picture = await look({ center: [0, 0], range: 1e6 });
  expect(
    distanceBetween(picture.at(CENTER), over([200, 40, 120], 1 - 0.99 ** 300, [224, 224, 224])),
  ).toBeLessThan(1.5);
});

test('parts that overlap or touch are painted and picked once, and a noisy track blends once', async () => {
  const { wwd, layer, look } = openGlobe();
  const polygons = [[square(-1, -0.5, 1)], [square(-0.5, -0.5, 1)], [square(0.5, -0.5, 1)]];
  const shape = layer.add(new SurfaceMultiPolygon({ polygons, attributes: fill('#ff000080') }));
  const once = over([255, 0, 0], 128 / 255, GROUND);
  expect(worstDifference(await look({ center: [0, 0], range: 4e5 }), once, 100, 40)).toBeLessThan(3);
  expect(objectsOf(wwd.pick(wwd.toScreen([-0.25, 0])))).toEqual([shape]);

  layer.clear();
  const positions = Array.from({ length: 2000 }, (_, i) => [
    i / 1000 - 1 + Math.sin(i * i) / 100,
    Math.sin(i * 9) / 100,
  ]);
  layer.add(new SurfacePolyline({ positions, attributes: stroke('#ff000080', 10) }));
  expect(worstDifference(await look(), once, 100, 4)).toBeLessThan(3);
});

describe('a draped 3 px line', () => {
  const place = [7, 46];
  const reach = (azimuth, metres, from = place) => destination(from, azimuth, metres);
  const line = (positions) => new SurfacePolyline({ positions, attributes: stroke('white', 3) });

  /** Its widths, square to its direction on screen, at each step between two positions that is in the picture. */
  function widthsAlong(wwd, picture, from, to) {
    const [a, b] = [wwd.toScreen(from), wwd.toScreen(to)];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const axis = Math.abs(b.x - a.x) > Math.abs(b.y - a.y) ? 'y' : 'x';
    const slant = Math.abs(axis === 'y' ? b.x - a.x : b.y - a.y) / length;
    const widths = [];
    for (let along = 8; along < length - 8; along += 2) {
      const point = { x: a.x + ((b.x - a.x) * along) / length, y: a.y + ((b.y - a.y) * along) / length };
      if (Math.abs(point.x - CENTER.x) < 225 && Math.abs(point.y - CENTER.y) < 170)
        widths.push(picture.thickness(point, axis, 'white', 6) * slant);
    }
    expect(widths.length).toBeGreaterThan(10);
    return widths;
  }

  test.each([
    [45, 0],
    [75, 30],
    [85, 30],
  ])('keeps its width in every direction at tilt %i and heading %i', async (tilt, heading) => {
    const { wwd, layer, look } = openGlobe();
    const ahead = (metres) => reach(heading, metres);
    const across = (metres) => [
      reach(heading - 90, 300, ahead(metres)),
      reach(heading + 90, 300, ahead(metres)),
    ];
    const groups = [
      [across(-80), across(0), across(tilt > 45 ? 400 : 100)],
      [[ahead(-140), ahead(600)]],
      [[reach(heading + 30, -120), reach(heading + 30, 400)]],
    ];
    await wwd.goTo({ center: place, range: 200, tilt, heading });
    for (const ends of groups) {
      layer.clear();
      layer.addAll(ends.map(line));
      const picture = await look();
      for (const [from, to] of ends) {
        const widths = widthsAlong(wwd, picture, from, to);
        const steps = widths.slice(1).map((width, i) => Math.abs(width - widths[i]));
        expect(Math.min(...widths)).toBeGreaterThan(tilt > 75 ? 1 : 2);
        expect(Math.max(...widths)).toBeLessThan(4);
        if (tilt <= 75) expect(Math.max(...steps)).toBeLessThan(0.6);
      }
    }
  });

  test('is put right after the camera turns, and stays under a later shape', async () => {
    const { wwd, layer, look } = openGlobe();
    const ends = [reach(270, 90), reach(90, 90)];
    layer.add(line(ends));
    await look({ center: place, range: 200, tilt: 75 });
    const widths = widthsAlong(wwd, await look({ heading: 90 }), ...ends);
    expect(Math.max(...widths)).toBeLessThan(4);
    layer.add(new SurfacePolygon({ boundaries: [squareAround(place, 40)], attributes: fill('red') }));
    expect((await look()).nameAt(CENTER)).toBe('red');
  });
});

describe('a pattern', () => {
  const patterned = (center, interiorPattern) =>
    new SurfacePolygon({
      boundaries: [squareAround(center, 2e5)],
      attributes: { ...fill('white'), interiorPattern },
    });
  const meanCoverage = (picture, color) =>
    [...pointsAround(120, 120)].reduce((sum, point) => sum + picture.coverage(point, color), 0) / 240 ** 2;

  /** The pixels from each mark to the next along a row or a column. */
  function gapsAlong(picture, axis, offset = 0) {
    const coverageAt = (step) =>
      picture.coverage(
        axis === 'x' ? { x: step, y: CENTER.y + offset } : { x: CENTER.x + offset, y: step },
        'white',
      );
    const starts = [];
    for (let step = 1; step < 2 * CENTER[axis]; step++) {
      const [before, here] = [coverageAt(step - 1), coverageAt(step)];
      if (before < 0.5 && here >= 0.5) starts.push(step - (here - 0.5) / (here - before));
    }
    return starts.slice(1).map((start, i) => start - starts[i]);
  }

  test.each([
    [0, 0],
    [180, 67.5],
  ])('keeps its spacing and angle at any range, across tiles at %d, %d', async (...center) => {
    const { layer, look } = openGlobe();
    layer.add(patterned(center, { type: 'hatch', spacing: 12, angle: 30 }));
    for (const range of [300, 4e4]) {
      const picture = await look({ center, range });
      for (const [axis, expected] of [
        ['x', 12 / Math.cos(Math.PI / 6)],
        ['y', 12 / Math.sin(Math.PI / 6)],
      ]) {
        const gaps = gapsAlong(picture, axis, 20);
        expect(gaps.length).toBeGreaterThan(10);
        expect(Math.abs(gaps[0] / expected - 1)).toBeLessThan(0.12);
        expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(1);
      }
      // Turned clockwise from north, a line climbs to the right.
      const [start] = picture.find('white', 30).filter(({ x, y }) => x > 100 && x < 300 && y < 200);
      expect(picture.coverage({ x: start.x + 15, y: start.y - 26 }, 'white')).toBeGreaterThan(0.4);
    }
  });

  test('covers its share of the ground in its own colours, and is picked between its marks', async () => {
    const { wwd, layer, look } = openGlobe();
    const shape = layer.add(patterned([5, 50], 'hatch'));
    expect(meanCoverage(await look({ center: [5, 50], range: 5e4 }), 'white')).toBeCloseTo(0.25, 1.5);
    shape.attributes.interiorPattern = 'crosshatch';
    expect(meanCoverage(await look(), 'white')).toBeCloseTo(1 - 0.75 ** 2, 1.5);
    shape.attributes.interiorPattern = { type: 'dots', spacing: 20, color: 'lime' };
    const dots = await look();
    expect(meanCoverage(dots, 'lime')).toBeCloseTo(Math.PI / 16, 1.5);
    expect(objectsOf(wwd.pick(dots.find('ground', 2)[5000]))).toEqual([shape]);
    shape.attributes.interiorPattern = {
      type: 'hatch',
      spacing: 40,
      width: 20,
      color: 'red',
      background: 'blue',
    };
    const stripes = await look();
    expect(stripes.count('red') / stripes.count('blue')).toBeCloseTo(1, 0.7);
    expect(stripes.count('ground', 20)).toBe(0);
  });

  test('repeats an image upright once it has loaded', async () => {
    const { layer, look } = openGlobe();
    const context = Object.assign(document.createElement('canvas'), { width: 40, height: 40 }).getContext(
      '2d',
    );
    for (const [color, x, y] of [
      ['red', 0, 0],
      ['lime', 20, 0],
      ['blue', 0, 20],
    ])
      Object.assign(context, { fillStyle: color }).fillRect(x, y, 20, 20);
    layer.add(patterned([5, 50], { image: context.canvas.toDataURL() }));
    const picture = await look({ center: [5, 50], range: 5e4 });
    for (const color of ['red', 'lime', 'blue', 'ground'])
      expect(picture.count(color) / (480 * 360)).toBeCloseTo(0.23, 1);
    const inRed = ({ x, y }) =>
      [-6, 6].every((step) => picture.nameAt({ x: x + step, y: y + step }) === 'red');
    const { x, y } = picture.find('red').find((point) => point.x > 200 && point.y < 200 && inRed(point));
    const names = [
      picture.nameAt({ x: x + 20, y }),
      picture.nameAt({ x, y: y + 20 }),
      picture.nameAt({ x: x + 40, y }),
    ];
    expect(names).toEqual(['lime', 'blue', 'red']);
  });

  test('stays near its spacing from the foreground to the distance at a tilt', async () => {
    const { layer, look } = openGlobe();
    layer.add(patterned([5, 50], { type: 'hatch', spacing: 16, angle: 0 }));
    const picture = await look({ center: [5, 50], range: 2000, tilt: 60 });
    for (const offset of [-120, -60, 0, 80, 170]) {
      const gaps = gapsAlong(picture, 'x', offset);
      const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
      expect(Math.abs(Math.log2(mean / 16))).toBeLessThan(1);
    }
  });
});
