import { FeatureLayer } from '@westerly/shapes';
import { FileDrop } from '@westerly/widgets';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { clickOn, expectAccessible, named, tapOn } from '../support/controls.ts';
import { openGlobe } from '../support/globe.ts';

const MARKUP = '<img src=x>';
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const geoJson = (name, features) => new File([JSON.stringify({ type: 'FeatureCollection', features })], name);
const points = (count) => Array.from({ length: count }, (_, i) => feature('Point', [i / 1000, 0]));
const ZONE = feature(
  'Polygon',
  [
    [
      [8, 46],
      [9, 46],
      [8.5, 47],
      [8, 46],
    ],
  ],
  { fill: '#ff0000', 'fill-opacity': 1 },
);
const STUB = feature(
  'LineString',
  [
    [6, 6],
    [6, 6],
  ],
  { name: MARKUP },
);
/** In UTM zone 32, whose central meridian, at 500,000 m, is 9° east. */
const HILL = 'ncols 2\nnrows 2\nxllcenter 499000\nyllcenter 5149000\ncellsize 2000\n900 900\n900 900\n';

const next = (files, type) => new Promise((resolve) => files.on(type, resolve));
const logOf = (files) => files.element.querySelector('[role=log]').innerText;
const patiently = (read) => expect.poll(read, { timeout: 60_000 });

function drag(target, type, ...list) {
  const dataTransfer = new DataTransfer();
  for (const file of list) dataTransfer.items.add(file);
  return target.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
}

test('a file dropped on the map is drawn and flown to, and its warnings and failures are shown as text', async () => {
  const { wwd, element, look } = openGlobe();
  const files = new FileDrop(wwd);
  const file = geoJson(`${MARKUP}.json`, [ZONE, STUB]);
  const cover = element.querySelector('.westerly-drop-cover');
  // Dragged text is none of its business.
  expect([drag(wwd.canvas, 'dragover'), cover.hidden]).toEqual([true, true]);
  expect([drag(wwd.canvas, 'dragover', file), cover.hidden]).toEqual([false, false]);
  await expectAccessible(element);
  const [opened, failed] = [next(files, 'open'), next(files, 'error')];
  drag(wwd.canvas, 'drop', file, new File(['{"type":'], 'cut.geojson'));
  const { layers, shapes } = await opened;
  expect([cover.hidden, layers[0] instanceof FeatureLayer, layers[0].name, [...layers[0]]]).toEqual([
    true,
    true,
    file.name,
    shapes,
  ]);
  expect((await failed).name).toBe('cut.geojson');
  expect((await look()).at({ x: 240, y: 200 }).slice(0, 3)).toEqual([255, 0, 0]);

  await clickOn(files.element.querySelector('summary'));
  expect(logOf(files)).toMatch(
    /^cut.geojson: .*\s+<img src=x>.json: 1 shape, 1 warning\s+Feature 2 "<img src=x>"/,
  );
  expect(element.querySelector('.westerly img')).toBeNull();
  await expectAccessible(element);
  await tapOn(named(element, 'Dismiss'));
  expect(logOf(files)).not.toContain('cut.geojson');

  files.destroy();
  expect([drag(wwd.canvas, 'dragover', file), element.querySelector('.westerly')]).toEqual([true, null]);
});

test('its button opens the chooser by keys and by touch', async () => {
  const { wwd, element } = openGlobe();
  const files = new FileDrop(wwd, { strings: { choose: 'Öffnen' } });
  let chosen = 0;
  files.element.querySelector('[type=file]').onclick = (event) => (chosen++, event.preventDefault());
  await tapOn(named(element, 'Öffnen'));
  await userEvent.keyboard('{Enter}');
  expect(chosen).toBe(2);
  expect(() => files.open(['a.json'])).toThrow(/files\[0\] must be a File/);
  expect(() => new FileDrop(wwd, { grids: 'both' })).toThrow(/grids must be/);
});

test('cancelling while shapes are being added leaves the layer as it was, and the next file opens', async () => {
  const { wwd, element, layer } = openGlobe();
  layer.enabled = false;
  const files = new FileDrop(wwd, { layer, goTo: false });
  await files.open([geoJson('first.json', points(2))]);
  const bar = files.element.querySelector('progress');
  let progress;
  const stop = layer.on('change', () => {
    if (layer.size < 1500) return;
    stop();
    progress = bar.value;
    named(element, 'Cancel').click();
  });
  expect(await files.open([geoJson('long.json', points(3000)), geoJson('waiting.json', points(1))])).toEqual(
    [],
  );
  expect([layer.size, progress > 0.75 && progress < 1]).toEqual([2, true]);
  expect(logOf(files)).toMatch(/waiting.json: Cancelled.\s+long.json: Cancelled./);
  await files.open([geoJson('last.json', points(1))]);
  expect([layer.size, bar.checkVisibility()]).toEqual([3, false]);
});

test('a grid asks what it leaves unsaid, even of a control that is hidden', async () => {
  const { wwd, element } = openGlobe();
  const files = new FileDrop(wwd, { goTo: false });
  const question = () => document.querySelector('dialog[open]')?.textContent;
  const opening = files.open([new File([HILL], 'hill.asc')]);
  await patiently(question).toContain('Coordinate system');
  await expectAccessible(element);
  await userEvent.keyboard('EPSG:32632{Enter}');
  await patiently(question).toContain('heights of the ground');
  await clickOn(named(element, 'Show as a surface'));
  const [{ layers }] = await opening;
  expect([...layers[0]][0].valueAt([9, 46.503])).toBeCloseTo(900, 2);

  files.element.hidden = true;
  const declined = files.open([new File([HILL], 'hill.asc')]);
  await patiently(() => document.querySelector('dialog[open]')?.checkVisibility()).toBe(true);
  await userEvent.keyboard('{Escape}');
  expect([await declined, wwd.terrain, question()]).toEqual([[], undefined, undefined]);
});
