import { AnalyticSurface } from '@westerly/analytics';
import { ColorScale, RenderableLayer } from '@westerly/core';
import { FeatureLayer, Placemark, SurfaceSector } from '@westerly/shapes';
import { ImagerySwitcher, LayerSwitcher, Legend } from '@westerly/widgets';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { clickOn, expectAccessible, named, tapOn } from '../support/controls.ts';
import { openGlobe } from '../support/globe.ts';
import { solidImagery } from '../support/imagery.ts';
import { keyboard } from '../support/keyboard.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((node) => node.textContent);
const fills = (root) =>
  [...root.querySelectorAll('.westerly-swatch')].map((node) => getComputedStyle(node).backgroundColor);
const FAR = { center: [0, 0], range: 2e7 };

test('the layer switcher shows, fades, reorders and frames layers, and follows code', async () => {
  const { wwd, element } = openGlobe({ width: 320, height: 260 });
  const [roads, , towns] = ['Roads', '', 'Towns'].map((name) =>
    wwd.layers.add(new RenderableLayer({ name })),
  );
  roads.add(new SurfaceSector({ sector: [10, -20, 50, 20] }));
  const switcher = new LayerSwitcher(wwd);
  const names = () => texts(switcher.element, 'label');
  expect(named(element, 'Layers').ariaExpanded).toBe('false');
  await clickOn(named(element, 'Layers'));
  expect(names()).toEqual(['Towns', 'Roads']);

  await clickOn(named(element, 'Towns'));
  expect(towns.enabled).toBe(false);
  named(element, 'Opacity of Roads').focus();
  await keyboard.press('ArrowLeft', { times: 2 });
  expect(roads.opacity).toBe(0.9);
  await userEvent.keyboard('{Tab}{Enter}{Tab}{Tab}{Enter}');
  expect([...wwd.layers].map(({ name }) => name)).toEqual(['', '', 'Towns', 'Roads']);
  expect(names()).toEqual(['Roads', 'Towns']);
  expect(document.activeElement).toBe(named(element, 'Move Roads up'));
  await expectAccessible(element);

  // A new name draws no frame.
  await wwd.idle();
  towns.name = MARKUP;
  await expect.poll(names).toEqual(['Roads', MARKUP]);
  await tapOn(named(element, 'Zoom to Roads'));
  await expect.poll(() => wwd.viewpoint.center[0]).toBeCloseTo(30, 3);
  wwd.layers.clear();
  await expect.poll(() => switcher.element.innerText).toContain('No layers');
});

test('the imagery switcher changes the picture, loads a choice once, and lets the last choice win', async () => {
  const { wwd, element, layer, look } = openGlobe({ width: 240, height: 260 });
  const drawn = new RenderableLayer();
  drawn.add(new SurfaceSector({ sector: [-30, -30, 30, 30], attributes: { interiorColor: 'lime' } }));
  const slow = Promise.withResolvers();
  const loadSlow = vi.fn(() => slow.promise);
  const warnings = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warnings.mockRestore());
  const switcher = new ImagerySwitcher(wwd, {
    choices: [
      { name: 'Drawn', layers: [drawn] },
      { name: 'Slow', imagery: loadSlow },
      { name: MARKUP, imagery: [false, solidImagery('red')] },
      { name: 'Broken', imagery: () => Promise.reject(new Error('It answered 404.')) },
    ],
  });
  const changes = [];
  switcher.on('change', ({ name }) => changes.push(name));
  const colour = async () => [...(await look(FAR)).at({ x: 120, y: 130 })].slice(0, 3);
  expect([...wwd.layers]).toEqual([drawn, layer]);
  expect(await colour()).toEqual([0, 255, 0]);

  await clickOn(named(element, 'Base map'));
  await clickOn(named(element, 'Slow'));
  expect(switcher.element.innerText).toContain('Loading Slow…');
  await keyboard.press('ArrowDown');
  slow.resolve([false, solidImagery('blue')]);
  expect(await colour()).toEqual([255, 0, 0]);
  expect(wwd.layers.has(drawn)).toBe(false);

  await clickOn(named(element, 'Broken'));
  await expect
    .poll(() => switcher.element.innerText)
    .toContain('Broken could not be shown. It answered 404.');
  expect([switcher.selected, named(element, MARKUP).checked]).toEqual([MARKUP, true]);
  await expectAccessible(element);
  await switcher.select('Slow');
  expect(await colour()).toEqual([0, 0, 255]);
  expect([changes, loadSlow.mock.calls.length]).toEqual([[MARKUP, 'Slow'], 1]);

  wwd.imagery = false;
  await expect.poll(() => element.querySelector(':checked')).toBeNull();
  await expect(switcher.select('Nope')).rejects.toThrow(/name must be one of 'Drawn'/);
});

test('with no choices, the imagery switcher leaves the window as it is', () => {
  const { wwd } = openGlobe({ width: 100, height: 100 });
  expect([new ImagerySwitcher(wwd).selected, wwd.imagery]).toEqual(['Plain', false]);
  const red = (wwd.imagery = solidImagery('red'));
  expect([new ImagerySwitcher(wwd).selected, wwd.imagery]).toEqual(['Imagery', red]);
});

test('the legend follows a layer’s style, data and visibility', async () => {
  const { wwd, element } = openGlobe({ width: 320, height: 400 });
  const legend = new Legend(wwd, { counts: true, collapsed: false, strings: { missing: 'Unbekannt' } });
  expect(legend.element.offsetHeight).toBe(0);
  const style = {
    interiorColor: { by: 'rate', breaks: [5], ramp: ['red', 'blue'] },
    size: { by: 'rate', breaks: [5], ramp: [8, 20] },
  };
  const layer = wwd.layers.add(new FeatureLayer({ name: MARKUP, style }));
  layer.addAll([1, 2, 9, undefined].map((rate) => new Placemark({ position: [0, 0], properties: { rate } })));
  await expect
    .poll(() => texts(legend.element, 'p, li > :not(:first-child)'))
    .toEqual([MARKUP, 'rate', '< 5', '2', '≥ 5', '1', 'Unbekannt', '1']);
  const [low, high] = legend.element.querySelectorAll('li');
  expect([fills(low)[0], fills(high)[0]]).toEqual(['rgb(255, 0, 0)', 'rgb(0, 0, 255)']);
  expect([low, high].map((row) => row.querySelector('.westerly-swatch-dot').offsetWidth)).toEqual([8, 20]);
  await expectAccessible(element);

  [...layer][3].properties = { rate: 7 };
  await expect.poll(() => texts(legend.element, 'small')).toEqual(['2', '2']);
  layer.style = { interiorPattern: { by: 'rate', categories: { 1: 'hatch', 2: 'dots' } } };
  await expect.poll(() => texts(legend.element, 'li > :nth-child(2)')).toEqual(['1', '2', 'Other']);
  layer.enabled = false;
  await expect.poll(() => legend.element.offsetHeight).toBe(0);
});

test('the legend finds surfaces and any layer with legend data, and puts ticks where their values are', async () => {
  const { wwd, layer, element } = openGlobe({ width: 320, height: 400 });
  const legend = new Legend(wwd, { collapsed: false });
  const grid = { sector: [0, 0, 1, 1], width: 2, height: 2, values: [1, 10, 100, 1000] };
  const surface = layer.add(
    new AnalyticSurface({ ...grid, ramp: ['red', 'blue'], rampScale: 'logarithmic' }),
  );
  await expect.poll(() => texts(element, '.westerly-ticks span')).toEqual(['1', '10', '100', '1,000']);
  const bar = element.querySelector('.westerly-ramp');
  const { left, width } = bar.getBoundingClientRect();
  const places = [...element.querySelectorAll('.westerly-ticks i')].map(
    (tick) => (tick.getBoundingClientRect().left - left) / width,
  );
  expect(places).toEqual([0, 1 / 3, 2 / 3, 1].map((place) => expect.closeTo(place, 1.5)));
  expect(getComputedStyle(bar).backgroundImage).toMatch(/right, rgb\(255, 0, 0\).*rgb\(0, 0, 255\)\)$/);
  await expectAccessible(element);

  surface.ramp = { breaks: [0.1], colors: ['lime', 'red'] };
  await expect.poll(() => texts(element, 'li')).toEqual(['< 0.1', '≥ 0.1']);
  expect(fills(element)).toEqual(['rgb(0, 255, 0)', 'rgb(255, 0, 0)']);
  layer.remove(surface);
  const data = [
    { attribute: 'outlineColor', by: 'kind', type: 'categories', items: [{ label: MARKUP, value: 'blue' }] },
  ];
  wwd.layers.add(Object.assign(new RenderableLayer(), { legend: data }));
  await expect.poll(() => texts(element, 'p, li')).toEqual(['kind', MARKUP]);

  legend.destroy();
  const wide = new ColorScale({ range: [1e8, 6e8] });
  new Legend(wwd, { collapsed: false, sources: [{ source: wide, title: 'People' }] });
  const labels = [...element.querySelectorAll('.westerly-ticks span')].map((label) =>
    label.getBoundingClientRect(),
  );
  expect(texts(element, 'p')).toEqual(['People']);
  expect(labels.length).toBeGreaterThan(1);
  labels.slice(1).forEach((box, i) => expect(box.left).toBeGreaterThan(labels[i].right));
});
