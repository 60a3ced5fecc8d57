import { distanceBetween } from '@westerly/core';
import { DrawTool, MeasureTool } from '@westerly/editor';
import * as shapes from '@westerly/shapes';
import { expect, onTestFinished, test } from 'vitest';
import { samplesAround } from '../support/editable-shapes.ts';
import { openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';
import { fill, gap, gridOf } from '../support/shapes.ts';

const [A, B, C] = [
  { x: 130, y: 150 },
  { x: 210, y: 130 },
  { x: 180, y: 70 },
];

async function drawing(options?, viewpoint?) {
  const opened = openGlobe({ width: 320, height: 240, ...options });
  await opened.look({ center: [0.5, 0.5], range: 260_000, ...viewpoint });
  const { wwd, layer } = opened;
  const tool = new DrawTool(wwd, layer);
  onTestFinished(() => tool.cancel());
  const expectAt = (positions, points) =>
    expect(positions.map((position) => wwd.toScreen(position))).toEqual(
      points.map(({ x, y }) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) })),
    );
  return { ...opened, tool, expectAt, mouse: mouseOn(wwd.canvas) };
}

const redPolygon = () => new shapes.SurfacePolygon({ attributes: fill('red') });

test('every editable kind can be drawn, and lies where it was clicked', async () => {
  const { wwd, layer, tool, mouse } = await drawing();
  const extras = { SurfaceText: { text: 'MM', size: 30_000 }, Cake: { upperAltitude: 900 } };
  for (const { kind } of samplesAround([0, 0])) {
    const drawn = tool.draw(new shapes[kind](extras[kind]));
    for (const point of [A, B, C]) if (tool.shape) await mouse.click(point);
    if (tool.shape) await keyboard.press('Enter');
    const shape = await drawn;
    expect([[...layer], wwd.layers.size], kind).toEqual([[shape], 1]);
    if (kind === 'SurfaceImage') expect(wwd.toScreen(shape.sector.slice(0, 2)).x).toBeCloseTo(A.x, 0);
    else {
      const reached = ['Placemark', 'SurfaceText'].includes(kind) ? A : B;
      const found = wwd.pickRectangle({ x: reached.x - 3, y: reached.y - 3, width: 6, height: 6 });
      expect
        .soft(
          found.map(({ object }) => object.kind),
          kind,
        )
        .toEqual([kind]);
    }
    tool.history.undo();
  }
});

test('the preview follows the pointer; Backspace takes a point back, and a double click finishes', async () => {
  const { layer, tool, mouse, expectAt, nextFrame, wwd } = await drawing();
  const drawn = tool.draw(redPolygon());
  await mouse.click(A);
  await mouse.click({ x: 40, y: 40 });
  await keyboard.press('Backspace');
  await mouse.click(B);
  await keyboard.press('Enter');
  await mouse.move(C);
  expect([(await nextFrame()).nameAt({ x: 175, y: 115 }), layer.size]).toEqual(['red', 0]);
  await mouse.doubleClick(C);
  const shape = await drawn;
  expectAt(shape.boundaries[0], [A, B, C]);
  expect([tool.history.undo(), layer.size, tool.history.redo(), [...layer]]).toEqual([
    true,
    0,
    true,
    [shape],
  ]);

  // A second ring snaps to the first, and is closed by a click on its start.
  const second = tool.draw(redPolygon());
  for (const point of [{ x: A.x - 4, y: A.y + 3 }, { x: 60, y: 60 }, { x: 40, y: 200 }, A])
    await mouse.click(point);
  expect((await second).boundaries[0]).toEqual([
    shape.boundaries[0][0],
    expect.anything(),
    expect.anything(),
  ]);

  const circle = new shapes.SurfaceCircle({ radius: 5 });
  const abandoned = tool.draw(circle);
  await mouse.click(C);
  await mouse.move({ x: 250, y: 70 });
  expect(circle.radius).toBeCloseTo(distanceBetween(circle.center, wwd.toPosition({ x: 250, y: 70 })), -2);
  await keyboard.press('Escape');
  expect([await abandoned, circle.radius, layer.size, wwd.layers.size]).toEqual([undefined, 5, 2, 1]);
});

test('by touch: a tap shows at once, a pinch adds nothing, and a double tap finishes', async () => {
  const { wwd, tool, nextFrame, look } = await drawing();
  const fingers = fingersOn(wwd.canvas);
  const drawn = tool.draw(redPolygon());
  await fingers.tap(A);
  expect((await nextFrame()).at(A)).toEqual([0x1f, 0x6b, 0xff]);
  const { range } = wwd.viewpoint;
  await fingers.down({ x: 140, y: 120 }, { x: 180, y: 120 });
  for (const spread of [24, 28, 32])
    await fingers.move({ x: 160 - spread, y: 120 }, { x: 160 + spread, y: 120 });
  await fingers.up();
  await look();
  expect([tool.points.length, wwd.viewpoint.range < range]).toEqual([1, true]);
  await fingers.tap(B);
  await fingers.doubleTap(C, { x: C.x + 9, y: C.y });
  const [ring] = (await drawn).boundaries;
  expect(ring).toHaveLength(3);
  expect(gap(wwd.toScreen(ring[2]), C)).toBeLessThan(2);
});

test('with no pointer: arrows and Space place vertices, the focus can leave, and Enter finishes', async () => {
  const { wwd, element, tool, expectAt } = await drawing();
  const box = element.insertAdjacentElement('afterend', document.createElement('input'));
  onTestFinished(() => box.remove());
  const drawn = tool.draw(redPolygon());
  for (const [key, times] of [
    ['ArrowLeft', 2],
    ['ArrowRight', 6],
    ['ArrowUp', 4],
  ]) {
    await keyboard.press(key, { times });
    await keyboard.press(' ');
  }
  await keyboard.press('Tab');
  expect(document.activeElement).toBe(box);
  await keyboard.press('Backspace');
  await keyboard.press('Tab', { keys: ['shift'] });
  expect(document.activeElement).toBe(wwd.canvas);
  await keyboard.press('Enter');
  expectAt((await drawn).boundaries[0], [
    { x: 140, y: 120 },
    { x: 200, y: 120 },
    { x: 200, y: 80 },
  ]);
});

test('a length and an area are measured as they are drawn, and again as they are edited', async () => {
  const { wwd, layer, mouse, look } = await drawing();
  // Snapping to these makes the clicks exact. The expected figures are GeographicLib's.
  const corners = [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
  ];
  layer.addAll(corners.map((position) => new shapes.Placemark({ position })));
  const points = corners.map((corner) => wwd.toScreen(corner));
  const tool = new MeasureTool(wwd);

  const length = tool.measure('length');
  await mouse.click(points[0]);
  await mouse.move(points[1]);
  expect(tool.result.length).toBeCloseTo(110_574.389, 2);
  await mouse.doubleClick(points[1]);
  expect((await length).length).toBeCloseTo(110_574.389, 2);
  await mouse.drag(points[1], points[3], { steps: 1 });
  expect(tool.result.length).toBeCloseTo(111_319.491, 2);
  tool.history.undo();
  expect(tool.result.length).toBeCloseTo(110_574.389, 2);
  tool.history.undo();
  expect(tool.result).toBeUndefined();

  const area = tool.measure('area');
  for (const point of [...points, points[0]]) await mouse.click(point);
  expect((await area).area).toBeCloseTo(12_308_778_361, -1);
  expect((await look()).count([0xff, 0xe1, 0x4d], 10), 'the label').toBeGreaterThan(3000);
  tool.clear();
  expect([[...wwd.layers], tool.result]).toEqual([[layer], undefined]);
});

test('a profile and a length over a slope of 3 in 4', async () => {
  const metresPerDegree = 111_319.491;
  const terrain = gridOf([-0.02, -0.02, 0.02, 0.02], 5, (x) => 2000 + 0.75 * metresPerDegree * x);
  const { wwd, mouse } = await drawing({ terrain }, { center: [0, 0, 2000], range: 3000 });
  const tool = new MeasureTool(wwd, { followTerrain: true });
  const measured = tool.measure('profile');
  await mouse.click(wwd.toScreen([-500 / metresPerDegree, 0]));
  await mouse.doubleClick(wwd.toScreen([500 / metresPerDegree, 0]));
  const { length, profile, positions } = await measured;
  const run = distanceBetween(...positions);
  expect(run).toBeCloseTo(1000, -1);
  expect([length / run, profile.climb / run, profile.descent]).toEqual([
    expect.closeTo(1.25, 2),
    expect.closeTo(0.75, 2),
    0,
  ]);
  tool.followTerrain = false;
  await expect.poll(() => tool.result.length).toBeCloseTo(run, 2);
  tool.clear();
});
