import { AnalyticSurface, GridPlayback } from '@westerly/analytics';
import { Grid } from '@westerly/core';
import { ProfileChart, TimeSlider } from '@westerly/widgets';
import { expect, test } from 'vitest';
import { clickOn, expectAccessible, named, tapOn } from '../support/controls.ts';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';

/** Up 400 m and down 100, with a gap. */
const HEIGHTS = [0, 200, 400, NaN, 300];
const PROFILE = {
  points: HEIGHTS.map((height, i) => ({ position: [7.98 + i / 100, 46.02], distance: 1000 * i, height })),
  climb: 400,
  descent: 100,
};

test("a profile's cursor follows the mouse, keys and a finger, and marks its place on the globe", async () => {
  const { wwd, element, look } = openGlobe();
  await look({ center: [8, 46], range: 20_000 });
  const layers = [...wwd.layers].length;
  const chart = new ProfileChart(wwd, { profile: PROFILE, strings: { label: '<b>Walk</b>' } });
  await animationFrames(2);
  const plot = chart.element.querySelector('[role=slider]');
  const caption = () => chart.element.querySelector('p').textContent;
  expect(caption()).toBe('<b>Walk</b>4.0 km, 400 m up, 100 m down');
  await expectAccessible(element);

  // The line passes through the axes' own marks for 2 km and 400 m.
  const tick = (text) =>
    [...plot.querySelectorAll('text')].find((each) => each.textContent === text).previousSibling;
  const summit = { x: tick('2').x1.baseVal.value, y: tick('400 m').y1.baseVal.value };
  const [before, after] = plot.querySelectorAll('.westerly-chart-ground');
  expect([before.points[2].x, before.points[2].y]).toEqual([
    expect.closeTo(summit.x, 0),
    expect.closeTo(summit.y, 0),
  ]);
  expect([before.points.length, after.points.length]).toEqual([3, 1]);

  await mouseOn(plot).move({ x: summit.x + 20, y: 40 });
  expect(caption()).toContain('At 2.0 km: 400 m');
  const dot = wwd.toScreen([8, 46.02, 400]);
  expect((await look()).at(dot).slice(0, 3)).toEqual([255, 255, 255]);
  await mouseOn(wwd.canvas).move({ x: 5, y: 5 });
  expect([...wwd.layers].length).toBe(layers);

  plot.focus();
  await keyboard.press('ArrowRight');
  expect(plot.ariaValueText).toBe('At 3.0 km: unknown');
  await fingersOn(plot).tap({ x: tick('1').x1.baseVal.value, y: 40 });
  expect(caption()).toContain('At 1.0 km: 200 m');
  chart.profile = undefined;
  expect([chart.element.hidden, [...wwd.layers].length]).toEqual([true, layers]);
  expect(() => (chart.profile = [])).toThrow(/profile must be/);

  const imperial = new ProfileChart(wwd, {
    profile: PROFILE,
    units: 'nautical',
  });
  expect(imperial.element.textContent).toContain('2.2 NM, 1,312 ft up');
  expect(imperial.element.querySelector('svg').textContent).toContain('1,000 ft');
});

function playbackOf(options) {
  const grid = (value) =>
    new Grid({ sector: [7, 45, 9, 47], width: 2, height: 2, values: new Float32Array(4).fill(value) });
  return new GridPlayback({ surface: new AnalyticSurface(), frames: [10, 20, 40].map(grid), ...options });
}

test('a time slider steps through uneven dates by keys, mouse and touch', async () => {
  const { wwd, element } = openGlobe();
  const times = ['2024-02-28T18:00Z', '2024-02-29T00:00Z', '2024-03-10T00:00Z'].map(Date.parse);
  const playback = playbackOf({ times, interpolate: false });
  const slider = new TimeSlider(wwd, playback);
  const state = () => [slider.element.innerText, playback.surface.values[0]];
  const input = named(element, 'Time');
  expect(state()).toEqual(['2024-02-28 18:00', 10]);
  await expectAccessible(element);
  input.focus();
  await keyboard.press('ArrowRight');
  expect([...state(), input.valueAsNumber]).toEqual(['2024-02-29 00:00', 20, 1]);
  await mouseOn(input).click({ x: input.clientWidth - 20, y: input.clientHeight / 2 });
  expect(state()).toEqual(['2024-03-10 00:00', 40]);
  await tapOn(named(element, 'Previous frame'));
  expect(input.ariaValueText).toBe('2024-02-29 00:00');

  playback.interpolate = true;
  playback.time = Date.parse('2024-03-05T00:00Z');
  expect([...state(), input.valueAsNumber]).toEqual(['2024-03-05 00:00', 30, 1.5]);
});

test('a time slider plays, follows a pause in code, and stops when it goes', async () => {
  const { wwd, element } = openGlobe();
  const playback = playbackOf({ speed: 0.01 });
  const slider = new TimeSlider(wwd, playback);
  expect(slider.element.innerText).toBe('1 of 3');
  const button = named(element, 'Play');
  await clickOn(button);
  await animationFrames(3);
  expect([button.ariaLabel, playback.time > 0]).toEqual(['Pause', true]);
  playback.pause();
  await animationFrames(2);
  expect(button.ariaLabel).toBe('Play');
  playback.play();
  slider.destroy();
  expect(playback.playing).toBe(false);

  expect(new TimeSlider(wwd, playbackOf({}), { format: (time) => `<i>${time} h` }).element.innerText).toBe(
    '<i>0 h',
  );
  expect(() => new TimeSlider(wwd, playback, { dates: [0] })).toThrow(/dates.length must be 3/);
  expect(() => new TimeSlider(wwd, {})).toThrow(/playback must be a GridPlayback/);
});
