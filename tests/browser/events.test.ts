import { SurfacePolygon } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { fill, gap, square } from '../support/shapes.ts';

const [ON, OFF] = [
  { x: 240, y: 180 },
  { x: 60, y: 60 },
];

async function openWithShape(...types) {
  const globe = openGlobe();
  const shape = globe.layer.add(
    new SurfacePolygon({ boundaries: [square(-0.2, -0.2, 0.4)], attributes: fill('red') }),
  );
  await globe.look({ center: [0, 0], range: 2e5 });
  const log = [];
  for (const type of types) {
    globe.wwd.on(type, (event) =>
      log.push(
        `${type} ${event.topObject === shape ? 'shape' : 'ground'}${event.cancelled ? ' cancelled' : ''}`,
      ),
    );
  }
  return { ...globe, shape, log, mouse: mouseOn(globe.wwd.canvas), fingers: fingersOn(globe.wwd.canvas) };
}

test('presses, clicks, double clicks and right clicks say what is under them', async () => {
  const { wwd, log, mouse } = await openWithShape('press', 'click', 'rightClick');
  let last;
  wwd.on('click', (event) => (last = event));
  await mouse.click(OFF);
  await mouse.click(ON, { keys: ['shift'] });
  await mouse.click(ON, { button: 'right' });
  expect(log).toEqual([
    'press ground',
    'click ground',
    'press shape',
    'click shape',
    'press shape',
    'rightClick shape',
  ]);
  expect(last).toMatchObject({ point: ON, pointerEvent: { shiftKey: true } });
  expect(last.position[0]).toBeCloseTo(0, 6);

  const doubles = [];
  wwd.on('doubleClick', (event) => doubles.push(event.point));
  await mouse.doubleClick(OFF);
  expect(doubles).toEqual([OFF]);
});

test('rollover follows the pointer and the scene, and hover comes once the pointer rests', async () => {
  const { shape, log, mouse, look } = await openWithShape('rollover', 'hover');
  await mouse.move(ON);
  await expect.poll(() => log).toContain('hover shape');
  expect(log[0]).toBe('rollover shape');
  log.length = 0;
  shape.visible = false;
  await look();
  shape.visible = true;
  await look();
  await mouse.move({ x: 600, y: 500 });
  await expect.poll(() => log).toEqual(['rollover ground', 'rollover shape', 'rollover ground']);
});

test('a consumed drag does not move the camera, and one left alone does', async () => {
  const { wwd, shape, log, mouse } = await openWithShape('drag', 'dragEnd', 'click');
  wwd.on('drag', (event) => event.topObject === shape && event.consume());
  await mouse.drag(ON, { x: 700, y: 300 }, { steps: 2 });
  await animationFrames(10);
  expect(log).toEqual(['drag shape', 'drag shape', 'dragEnd shape']);
  expect(gap(wwd.toScreen([0, 0]), ON)).toBeLessThan(1e-6);

  await mouse.down(OFF);
  await mouse.glide({ x: 160, y: 60 });
  await animationFrames(3);
  expect(gap(wwd.toScreen([0, 0]), { x: 340, y: 180 })).toBeLessThan(4);
});

test('a finger taps, holds and drags; a cancelled drag ends, and a pinch belongs to the camera', async () => {
  const { wwd, log, fingers } = await openWithShape('click', 'dragEnd');
  const stopConsuming = wwd.on('press', (event) => event.consume());
  await fingers.tap(ON);
  await fingers.down(ON);
  await fingers.move({ x: 300, y: 180 });
  await fingers.cancel();
  await expect.poll(() => log).toEqual(['click shape', 'dragEnd shape cancelled']);
  expect(wwd.viewpoint.center[0]).toBeCloseTo(0, 9);
  stopConsuming();

  log.length = 0;
  await fingers.down({ x: 190, y: 150 }, { x: 270, y: 150 });
  for (const spread of [60, 90, 120])
    await fingers.move({ x: 230 - spread, y: 150 }, { x: 230 + spread, y: 150 });
  await fingers.up();
  expect(wwd.viewpoint.range).toBeLessThan(1.9e5);
  expect(log).toEqual([]);

  await wwd.idle();
  wwd.on('rightClick', () => log.push('rightClick'));
  await fingers.down(ON);
  await expect.poll(() => log).toEqual(['rightClick']);
  await fingers.up();
  await animationFrames(2);
  expect(log).toEqual(['rightClick']);
});

test('a listener that throws is reported and stops no other, and one that was removed is not called', async () => {
  const { wwd, errors, mouse } = await openWithShape();
  const calls = [];
  wwd.on('click', () => calls.push('removed'))();
  wwd.on('click', () => JSON.parse('{'));
  wwd.on('click', () => calls.push('kept'));
  await mouse.click(ON);
  expect(calls).toEqual(['kept']);
  expect(errors.splice(0).map(({ error }) => error.name)).toEqual(['SyntaxError']);
  expect(() => wwd.on('clik', () => {})).toThrow(/type.*"clik"/);
});
