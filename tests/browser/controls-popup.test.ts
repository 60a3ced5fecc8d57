import { AnalyticSurface } from '@westerly/analytics';
import { CappedCylinder, FeatureLayer, Placemark, SurfaceCircle, SurfacePolygon } from '@westerly/shapes';
import { Popup } from '@westerly/widgets';
import { expect, test } from 'vitest';
import { clickOn, expectAccessible, named } from '../support/controls.ts';
import { makeContainer, openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const SIZE = { width: 360, height: 300 };
const VIEW = { center: [0, 0], range: 4e6 };
const lines = (popup) => popup.element.innerText.trim().split(/\n+/);
const shows = (popup) => popup.element.offsetWidth > 0;

/** The popup lies within the canvas, just over or under the position, with its tip in line. */
function expectPointsAt(popup, wwd, position, side = 'above') {
  const canvas = wwd.canvas.getBoundingClientRect();
  const box = popup.element.getBoundingClientRect();
  const { x, y } = wwd.toScreen(position);
  const tip = box.left + 1 + parseFloat(getComputedStyle(popup.element, '::after').left);
  const gap = side === 'above' ? canvas.top + y - box.bottom : box.top - canvas.top - y;
  expect(Math.abs(tip - canvas.left - x)).toBeLessThan(2);
  expect(Math.abs(gap - 14)).toBeLessThan(2);
  const margins = [
    box.left - canvas.left,
    box.top - canvas.top,
    canvas.right - box.right,
    canvas.bottom - box.bottom,
  ];
  expect(Math.min(...margins)).toBeGreaterThan(0);
}

test('a popup follows its position, stays on the canvas, and hides behind the horizon', async () => {
  const { wwd, nextFrame } = openGlobe(SIZE);
  await wwd.goTo(VIEW);
  const popup = new Popup(wwd, { anchor: [0, 0], title: MARKUP, content: MARKUP });
  expect(lines(popup)).toEqual([MARKUP, MARKUP]);
  expectPointsAt(popup, wwd, [0, 0]);
  const lookFrom = async (center, range = 4e6) => {
    await wwd.goTo({ center, range });
    await nextFrame();
  };
  await lookFrom([16, -13]);
  expectPointsAt(popup, wwd, [0, 0], 'below');

  // From 20,000 km up, the horizon is acos(6,378 / 26,378) = 76.0° away.
  await lookFrom([77, 0], 2e7);
  expect([shows(popup), popup.anchor]).toEqual([false, [0, 0]]);
  await lookFrom([75, 0], 2e7);
  expectPointsAt(popup, wwd, [0, 0]);
  wwd.mode = '2d';
  await lookFrom([5, 5]);
  expectPointsAt(popup, wwd, [0, 0]);
  await lookFrom([60, 0]);
  expect(shows(popup)).toBe(false);

  await lookFrom([0, 0]);
  const many = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`field ${i}`, 'long '.repeat(i)]));
  popup.open({ anchor: [0, 3], content: many });
  expectPointsAt(popup, wwd, [0, 3], 'below');
});

test('a popup follows its shape and its properties, hides with it, and closes when it is removed', async () => {
  const { wwd, nextFrame } = openGlobe(SIZE);
  await wwd.goTo({ ...VIEW, tilt: 40 });
  const layer = wwd.layers.add(new FeatureLayer({ name: 'Fleet' }));
  const plane = layer.add(new Placemark({ position: [0, 0, 3e5], properties: { speed: 1 } }));
  const popup = new Popup(wwd, { anchor: plane });
  let closes = 0;
  popup.on('close', () => closes++);
  expect(lines(popup)).toEqual(['Fleet', 'speed', '1']);
  plane.position = [5, -3, 2e5];
  plane.properties = { speed: 2n, route: { to: 'ZRH' } };
  await nextFrame();
  await expect.poll(() => lines(popup)).toEqual(['Fleet', 'speed', '2', 'route', '{"to":"ZRH"}']);
  expectPointsAt(popup, wwd, [5, -3, 2e5]);

  for (const [target, key, off, on] of [
    [plane, 'visible', false, true],
    [layer, 'enabled', false, true],
    [layer, 'filter', () => false, undefined],
  ]) {
    for (const value of [off, on]) {
      target[key] = value;
      await nextFrame();
      expect(shows(popup), key).toBe(value === on);
    }
  }
  layer.remove(plane);
  await nextFrame();
  expect([shows(popup), popup.anchor, closes]).toEqual([false, undefined, 1]);

  const volume = new CappedCylinder({
    center: [2, 0],
    outerRadius: 1e5,
    lowerAltitude: 0,
    upperAltitude: 2e5,
  });
  popup.open({ anchor: layer.add(volume), content: 'Top' });
  expectPointsAt(popup, wwd, [2, 0, 2e5]);
  const square = new SurfacePolygon({
    boundaries: [
      [
        [-5, -5],
        [-1, -5],
        [-1, -1],
        [-5, -1],
      ],
    ],
  });
  popup.open({ anchor: layer.add(square), content: 'Middle' });
  expectPointsAt(popup, wwd, [-3, -3]);
});

test('showPicked opens by mouse, keyboard and finger, at the point that was picked', async () => {
  const { wwd, layer, element, look, nextFrame } = openGlobe(SIZE);
  const properties = { Name: MARKUP, [MARKUP]: null };
  const zone = layer.add(new SurfaceCircle({ center: [0, 0], radius: 9e5, properties }));
  // It has nothing to tell, so it is passed over.
  layer.add(new SurfaceCircle({ center: [0, 0], radius: 7e5 }));
  const grid = { sector: [12, -12, 20, -4], width: 2, height: 2, values: [7, 7, 7, 7] };
  layer.add(new AnalyticSurface({ ...grid, altitudeMode: 'clampToGround' }));
  const popup = new Popup(wwd, { showPicked: true });
  await look(VIEW);
  const mouse = mouseOn(wwd.canvas);
  await mouse.click(wwd.toScreen([3, -3]));
  expect(lines(popup)).toEqual([MARKUP, 'Name', MARKUP, MARKUP]);
  expectPointsAt(popup, wwd, [3, -3]);
  await expectAccessible(element);
  zone.center = [-6, 0];
  await nextFrame();
  expectPointsAt(popup, wwd, [-3, -3]);
  await clickOn(named(element, 'Close'));
  expect([shows(popup), document.activeElement]).toEqual([false, wwd.canvas]);

  await keyboard.press('Enter');
  expect([popup.anchor.object, popup.element.contains(document.activeElement)]).toEqual([zone, true]);
  await keyboard.press('Escape');
  expect([shows(popup), document.activeElement]).toEqual([false, wwd.canvas]);

  await mouse.click(wwd.toScreen([16, -8]));
  expect(lines(popup)).toEqual(['value', '7']);
  await mouse.click({ x: 20, y: 280 });
  expect(shows(popup)).toBe(false);
  const stopConsuming = wwd.on('click', (event) => event.consume());
  await mouse.click(wwd.toScreen([-3, 0]));
  expect(shows(popup)).toBe(false);
  stopConsuming();
  await fingersOn(wwd.canvas).tap(wwd.toScreen([-6, 0]));
  await expect.poll(() => popup.anchor?.object).toBe(zone);
});

test('in a container it stays put, and a function gives its content', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe({ width: 120, height: 100 });
  layer.add(new Placemark({ position: [0, 0], properties: { name: 'Null Island' } }));
  const container = makeContainer(200, 100);
  const link = Object.assign(document.createElement('a'), { textContent: 'More' });
  const popup = new Popup(wwd, { container, showPicked: () => link });
  await look(VIEW);
  await mouseOn(wwd.canvas).click({ x: 60, y: 50 });
  await wwd.goTo({ center: [180, 0] });
  await nextFrame();
  expect([lines(popup), container.contains(link), shows(popup)]).toEqual([
    ['Null Island', 'More'],
    true,
    true,
  ]);
});
