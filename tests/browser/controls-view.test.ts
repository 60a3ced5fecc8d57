import { UnitsFormat } from '@westerly/core';
import { LayerEditor } from '@westerly/editor';
import { Compass, CoordinateReadout, ScaleBar, ViewControls } from '@westerly/widgets';
import { Cartesian3 } from 'cesium';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { clickOn, expectAccessible, middleOf, named, tapOn } from '../support/controls.ts';
import { expectRelative, expectSameAngle, expectSamePlace } from '../support/geodesy.ts';
import { openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';
import { gridAround } from '../support/made-terrain.ts';

const SMALL = { width: 320, height: 260 };
const METRES = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344, NM: 1852 };

/** Metres to a pixel: GeographicLib walks across the view, and Cesium says where on the canvas that is. */
function trueScale(wwd) {
  const { center, heading, range } = wwd.viewpoint;
  const step = range / 1e4;
  const ends = [-step, step].map((metres) => {
    const { lon2, lat2 } = geographiclib.Geodesic.WGS84.Direct(center[1], center[0], heading + 90, metres);
    const height = center[2] * wwd.verticalExaggeration;
    return wwd.scene.cartesianToCanvasCoordinates(Cartesian3.fromDegrees(lon2, lat2, height));
  });
  return (2 * step) / Math.abs(ends[1].x - ends[0].x);
}

function expectTrue(bar, wwd) {
  const [, number, unit] = /^([\d,.]+) (\w+)$/.exec(bar.element.textContent);
  const { width } = bar.element.lastElementChild.getBoundingClientRect();
  expect(number).toMatch(/^[0.]*[125][0,]*$/);
  expect(width).toBeGreaterThan(47);
  expect(width).toBeLessThanOrEqual(120);
  expectRelative((Number(number.replaceAll(',', '')) * METRES[unit]) / width, trueScale(wwd), 1e-3);
}

test('the scale bar is true at the middle: tilted, turned, near a pole, on 180° and on the map', async () => {
  const { wwd, nextFrame } = openGlobe(SMALL);
  const bar = new ScaleBar(wwd);
  for (const mode of ['3d', '2d']) {
    wwd.mode = mode;
    for (const viewpoint of [
      { center: [0, 0], range: 1e7 },
      { center: [8, 46], range: 3e4, tilt: 70, heading: 35 },
      { center: [15, 82], range: 2e5, tilt: 40, heading: 200 },
      { center: [179.9, -60], range: 4000 },
    ]) {
      await wwd.goTo(viewpoint);
      await nextFrame();
      for (const units of ['metric', 'imperial', 'nautical']) {
        bar.units = units;
        expectTrue(bar, wwd);
      }
    }
  }
});

test('the scale bar is true on a high slope, exaggerated or not, and hides for the sky', async () => {
  const terrain = gridAround([8, 46], 3000, 200, (east) => 4000 + 0.3 * east);
  const { wwd, look, nextFrame } = openGlobe({ ...SMALL, terrain });
  const bar = new ScaleBar(wwd);
  for (const factor of [1, 3]) {
    wwd.verticalExaggeration = factor;
    await look({ center: [8, 46], range: 3000, tilt: 30, heading: 20 });
    expect(wwd.viewpoint.center[2]).toBeCloseTo(4000, -2);
    expectTrue(bar, wwd);
  }
  await wwd.goTo({ center: [8, 46, 1e6], range: 1000, tilt: 120 });
  await nextFrame();
  expect(getComputedStyle(bar.element).visibility).toBe('hidden');
});

test('the compass points north, faces north on a click, and turns by drag, finger and keys', async () => {
  const { wwd, nextFrame } = openGlobe(SMALL);
  const button = named(new Compass(wwd).element, 'Face north');
  await wwd.goTo({ center: [8, 46], range: 5e6, heading: 90, tilt: 20 });
  await nextFrame();
  const { x, y } = middleOf(button);
  const letter = button.querySelector('text').getBoundingClientRect();
  // Facing east, north is on the left.
  expect(letter.right).toBeLessThan(button.getBoundingClientRect().left + x);

  await clickOn(button);
  await expect.poll(() => wwd.viewpoint.heading).toBeCloseTo(0, 3);
  expect(wwd.viewpoint).toMatchObject({ range: expect.closeTo(5e6, -1), tilt: expect.closeTo(20, 3) });
  await mouseOn(button).drag({ x, y: y - 12 }, { x: x - 60, y });
  await nextFrame();
  expectSameAngle(wwd.viewpoint.heading, 90, 3);
  const fingers = fingersOn(button);
  await fingers.down({ x, y: y - 12 });
  await fingers.move({ x: x - 60, y });
  await fingers.up();
  expectSameAngle(wwd.viewpoint.heading, 180, 6);

  button.focus();
  await userEvent.keyboard('{Enter}');
  await expect.poll(() => wwd.viewpoint.heading).toBeCloseTo(0, 3);
  await keyboard.press('ArrowRight', { times: 2 });
  expectSameAngle(wwd.viewpoint.heading, 30, 1e-3);
});

test('the buttons zoom, tilt and switch to the map, and home is where the user first moved from', async () => {
  const { wwd } = openGlobe(SMALL);
  const { element } = new ViewControls(wwd);
  await wwd.goTo({ center: [8, 46], range: 8e6 });
  // The second press comes in the first one's flight.
  await mouseOn(named(element, 'Zoom in')).doubleClick({ x: 10, y: 10 });
  await expect.poll(() => wwd.viewpoint.range).toBeCloseTo(2e6, -1);
  await clickOn(named(element, 'Zoom out'));
  await clickOn(named(element, 'Tilt towards the horizon'));
  await expect
    .poll(() => wwd.viewpoint)
    .toMatchObject({ range: expect.closeTo(4e6, -1), tilt: expect.closeTo(20, 3) });

  await clickOn(named(element, '2D map'));
  expect([wwd.mode, named(element, 'Tilt towards the horizon').ariaDisabled]).toEqual(['2d', 'true']);
  await tapOn(named(element, '3D globe'));
  await expect.poll(() => [wwd.mode, Math.round(wwd.viewpoint.tilt)]).toEqual(['3d', 20]);
  await tapOn(named(element, 'Reset view'));
  await expect
    .poll(() => wwd.viewpoint)
    .toMatchObject({ range: expect.closeTo(8e6, -1), tilt: expect.closeTo(0, 3) });
});

test('keys move the camera only from the globe, which keeps them when an editor leaves', async () => {
  const { wwd, layer } = openGlobe(SMALL);
  const editor = new LayerEditor(wwd, layer);
  const controls = new ViewControls(wwd, { home: { center: [100, 10], range: 2e6 } });
  editor.armed = false;
  await wwd.goTo({ center: [179.9, 0], range: 1e6 });
  named(controls.element, 'Zoom in').focus();
  await keyboard.press('ArrowRight');
  expectSamePlace(wwd.viewpoint.center, [179.9, 0], 1);

  await mouseOn(wwd.canvas).click({ x: 50, y: 50 });
  await keyboard.press('ArrowRight');
  // A twentieth of the range is 50 km of the equator.
  expectSamePlace(wwd.viewpoint.center, [179.9 + 50 / 111.31949, 0], 1);
  await userEvent.keyboard('{Home}');
  await expect.poll(() => wwd.viewpoint.center[0]).toBeCloseTo(100, 6);
  controls.destroy();
  expect(wwd.canvas.hasAttribute('tabindex')).toBe(false);
});

test('the read-out follows the pointer and a tap, and goes to typed coordinates', async () => {
  const { wwd, element, nextFrame } = openGlobe({ width: 480, height: 260 });
  const readout = new CoordinateReadout(wwd, { goToRange: 6e6 });
  const text = () => readout.element.innerText.replace(/\s+/g, ' ');
  await wwd.goTo({ center: [2.2945, 48.85828], range: 1000 });
  await nextFrame();
  expect(text()).toContain('48.85828°N 2.29450°E Ground 0 m Eye 1,000 m');
  await userEvent.selectOptions(named(element, 'Position format'), 'MGRS');
  expect(text()).toMatch(/31U DQ 4825\d 1194\d/);
  readout.units = new UnitsFormat({ altitudeUnit: 'ft', geoid: { heightAt: () => 30.48 } });
  expect(text()).toContain('Ground -100 ft MSL Eye 3,181 ft MSL');

  readout.notation = 'degrees';
  await wwd.goTo({ center: [0, 0], range: 3e7 });
  await mouseOn(wwd.canvas).move({ x: 5, y: 5 });
  expect(text()).toContain('Off the globe');
  await mouseOn(wwd.canvas).move({ x: 220, y: 110 });
  expect(text()).toMatch(/1\d\.\d+°N 1\d\.\d+°W/);

  await clickOn(named(element, 'Go to coordinates'));
  await userEvent.keyboard('<b>Paris{Enter}');
  expect(text()).toContain('Type a latitude and then a longitude');
  await expectAccessible(element);
  await userEvent.fill(named(element, 'Coordinates'), '33°30′S 70°15′W');
  await userEvent.keyboard('{Enter}');
  await expect.poll(text).toContain('33.50000°S 70.25000°W');
  await expect.poll(() => wwd.viewpoint.range).toBeCloseTo(6e6, -1);
  expect(document.activeElement).toBe(named(element, 'Go to coordinates'));

  await fingersOn(wwd.canvas).tap({ x: 400, y: 130 });
  await expect.poll(text).toMatch(/°S 4\d\.\d+°W/);
});
