import { observersOf } from '@westerly/core/internal';
import { FeatureLayer, Placemark } from '@westerly/shapes';
import {
  Compass,
  CoordinateReadout,
  ImagerySwitcher,
  LayerSwitcher,
  Legend,
  Panel,
  Popup,
  ScaleBar,
  ViewControls,
} from '@westerly/widgets';
import { expect, onTestFinished, test } from 'vitest';
import { expectAccessible, named } from '../support/controls.ts';
import { animationFrames, makeContainer, openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { attachTo, openViewer } from '../support/plain-host.ts';

const DOCKED = [Compass, ViewControls, ImagerySwitcher, LayerSwitcher, ScaleBar, Legend, CoordinateReadout];
const KINDS = [...'abcdefgh'];

function addData(wwd) {
  const layer = wwd.layers.add(
    new FeatureLayer({
      name: 'Places',
      style: {
        interiorColor: { by: 'kind', categories: Object.fromEntries(KINDS.map((kind) => [kind, 'red'])) },
      },
    }),
  );
  layer.addAll(KINDS.map((kind) => new Placemark({ position: [0, 0], properties: { kind } })));
  return layer;
}

/** The part of an element that its corner, which may scroll, leaves in sight. */
function visibleBox(element) {
  const boxes = [element, element.closest('.westerly-stack') ?? element].map((each) =>
    each.getBoundingClientRect(),
  );
  const [left, top] = ['left', 'top'].map((side) => Math.max(...boxes.map((box) => box[side])));
  const [right, bottom] = ['right', 'bottom'].map((side) => Math.min(...boxes.map((box) => box[side])));
  return { name: element.className, left, top, right, bottom };
}

const overlaps = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;

function expectApart(elements, map) {
  const boxes = elements.map(visibleBox);
  const clashes = boxes.flatMap((a, i) =>
    boxes.slice(0, i).flatMap((b) => (overlaps(a, b) ? `${a.name} / ${b.name}` : [])),
  );
  expect(clashes).toEqual([]);
  const { left, top, right, bottom } = map.getBoundingClientRect();
  const inSight = boxes.filter((box) => box.bottom > box.top);
  expect(
    inSight.filter((box) => box.left < left || box.top < top || box.right > right || box.bottom > bottom),
  ).toEqual([]);
}

test('docked controls never overlap or leave the map, at any size, and each can be reached', async () => {
  const { wwd, element } = openGlobe({ width: 900, height: 700 });
  addData(wwd);
  const controls = [
    ...DOCKED.map((Kind) => new Kind(wwd)),
    new Legend(wwd, { dock: 'top-left' }),
    new CoordinateReadout(wwd, { dock: 'top' }),
    new ScaleBar(wwd, { dock: 'bottom' }),
    new Panel(wwd),
  ].map((control) => control.element);
  expect(controls.at(-1).offsetHeight).toBe(0);
  controls.at(-1).append('The app’s own words. '.repeat(8));
  await expectAccessible(element);
  for (const [width, height] of [
    [900, 700],
    [640, 300],
    [360, 600],
    [240, 260],
  ]) {
    Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
    await animationFrames(3);
    expectApart(controls, wwd.canvas);
    for (const place of element.querySelectorAll('.westerly-readout-bar > div'))
      expect(place.scrollWidth, `the coordinates at ${width}`).toBeLessThanOrEqual(place.clientWidth);
    for (const button of controls.flatMap(
      (control) => control.querySelector('.westerly-heading, .westerly-icon-button:not([hidden] *)') ?? [],
    )) {
      button.scrollIntoView({ block: 'nearest' });
      const { x, y, width: across, height: down } = button.getBoundingClientRect();
      const top = document.elementFromPoint(x + across / 2, y + down / 2);
      expect(button.contains(top), `${button.ariaLabel} at ${width} × ${height}`).toBe(true);
    }
  }
});

test('the globe gets the pointer between controls, and not through them', async () => {
  const { wwd, element } = openGlobe({ width: 320, height: 300 });
  for (const Kind of DOCKED) new Kind(wwd);
  const clicks = [];
  wwd.on('click', ({ point }) => clicks.push(point));
  await mouseOn(element).click({ x: 240, y: 60 });
  await mouseOn(element).click({ x: 295, y: 25 });
  expect(clicks).toEqual([{ x: 240, y: 60 }]);
});

test('in a host’s viewer, controls keep clear of Cesium’s own, and leave nothing behind', async () => {
  const sheet = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: '/cesium/Widgets/widgets.css',
  });
  await new Promise((onload) => document.head.append(Object.assign(sheet, { onload })));
  onTestFinished(() => sheet.remove());
  const viewer = openViewer({
    animation: true,
    timeline: true,
    homeButton: true,
    fullscreenButton: true,
    scene3DOnly: true,
  });
  viewer.canvas.style.cssText = '';
  Object.assign(viewer.container.style, { width: '700px', height: '500px' });
  viewer.resize();
  const count = () => viewer.container.querySelectorAll('*').length;
  const { wwd } = attachTo(viewer);
  const layer = addData(wwd);
  await animationFrames(3);
  const before = count();
  const controls = DOCKED.map((Kind) => new Kind(wwd));
  const popup = new Popup(wwd, { showPicked: true });
  await animationFrames(3);
  for (const name of [
    'viewer-toolbar',
    'viewer-animationContainer',
    'viewer-timelineContainer',
    'widget-credits',
  ]) {
    const part = visibleBox(viewer.container.querySelector(`.cesium-${name}`));
    expect(part.bottom).toBeGreaterThan(part.top);
    expect(
      controls.map(({ element }) => visibleBox(element)).filter((box) => overlaps(box, part)),
      name,
    ).toEqual([]);
  }
  expect(() => named(viewer.container, '2D map')).toThrow('Nothing is named');

  wwd.destroy();
  expect([...controls, popup].filter(({ destroyed, element }) => !destroyed || element.isConnected)).toEqual(
    [],
  );
  expect([count(), observersOf(layer).size, viewer.canvas.hasAttribute('tabindex')]).toEqual([
    before,
    0,
    false,
  ]);
  expect(() => new Compass(wwd)).toThrow('destroyed');
});

test('controls follow a host’s morph to each of Cesium’s modes without an error', async () => {
  const viewer = openViewer();
  const { wwd } = attachTo(viewer);
  const scaleBar = DOCKED.map((Kind) => new Kind(wwd))[DOCKED.indexOf(ScaleBar)];
  new Popup(wwd, { anchor: [0, 0], content: 'Here' });
  for (const morph of ['morphToColumbusView', 'morphTo2D', 'morphTo3D']) {
    viewer.scene[morph](0.3);
    await new Promise((resolve) => viewer.scene.morphComplete.addEventListener(resolve));
    await wwd.goTo({ center: [0, 0], range: 3e6 });
    await expect.poll(() => scaleBar.element.textContent).toBe('1,000 km');
  }
  // Without Cesium's style sheet too, the corner is the canvas's own.
  const gap =
    wwd.canvas.getBoundingClientRect().top -
    named(viewer.container, 'Face north').getBoundingClientRect().top;
  expect(gap).toBe(-8);
});

test('controls are styled in a shadow root, after a move to one, and under a strict Content-Security-Policy', async () => {
  const { wwd, element } = openGlobe({ width: 200, height: 150 });
  addData(wwd);
  const radiusOf = (control) => getComputedStyle(control.element.querySelector('button')).borderRadius;
  const moved = new Compass(wwd, { container: document.createElement('div') });
  makeContainer(50, 50).attachShadow({ mode: 'open' }).append(moved.element);
  await expect.poll(() => radiusOf(moved)).toBe('50%');
  makeContainer(200, 150).attachShadow({ mode: 'closed' }).append(element);
  const docked = new Compass(wwd);
  expect(radiusOf(docked)).toBe('50%');
  expect(wwd.canvas.getBoundingClientRect().right - docked.element.getBoundingClientRect().right).toBe(8);

  const frame = document.createElement('iframe');
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; require-trusted-types-for 'script'">`;
  await new Promise((onload) => makeContainer().append(Object.assign(frame, { onload })));
  const page = frame.contentDocument;
  const refused = [];
  page.addEventListener('securitypolicyviolation', ({ effectiveDirective }) =>
    refused.push(effectiveDirective),
  );
  const [compass] = [...DOCKED, Popup].map((Kind) => new Kind(wwd, { container: page.body }));
  expect(radiusOf(compass)).toBe('50%');
  expect(getComputedStyle(page.querySelector('.westerly-swatch')).backgroundColor).toBe('rgb(255, 0, 0)');
  // The policy is in force, and this is all that it refuses.
  page.body.setAttribute('style', 'color: red');
  await expect.poll(() => refused).toEqual(['style-src-attr']);
});

test('variables and the theme option set the colours, a page’s own rules do not, and strings can be replaced', () => {
  const { wwd, element } = openGlobe({ width: 200, height: 150 });
  const rules = Object.assign(document.createElement('style'), {
    textContent: 'button { margin: 30px; background: pink }',
  });
  element.append(rules);
  const styleOf = (control) => getComputedStyle(control.element.querySelector('button'));
  const plain = new Compass(wwd, { strings: { faceNorth: 'Nach Norden' } });
  const light = new Compass(wwd, { theme: 'light' });
  expect(named(plain.element, 'Nach Norden').offsetWidth).toBe(34);
  element.style.setProperty('--westerly-color-scheme', 'dark');
  expect([styleOf(plain).backgroundColor, styleOf(light).backgroundColor, styleOf(light).margin]).toEqual([
    'rgb(21, 28, 40)',
    'rgb(255, 255, 255)',
    '0px',
  ]);
  element.style.setProperty('--westerly-background', 'navy');
  expect(styleOf(light).backgroundColor).toBe('rgb(0, 0, 128)');
});

test('a bad option is named, and puts nothing on the page', () => {
  const { wwd, element } = openGlobe({ width: 100, height: 100 });
  for (const [Kind, options, message] of [
    [Compass, { position: 'top' }, 'Compass has no option "position"'],
    [Compass, { dock: 'left' }, "dock must be one of 'top-left'"],
    [Compass, { container: 'nowhere' }, 'container must be an element'],
    [Compass, { container: element, dock: 'top' }, 'dock or container, not both'],
    [Compass, { strings: { nord: 'N' } }, 'strings has no option "nord"'],
    [ViewControls, { buttons: ['pan'] }, 'buttons[0] must be'],
    [ViewControls, { home: { center: [0, 100] } }, 'center'],
    [ScaleBar, { units: 'miles' }, 'units must be'],
    [CoordinateReadout, { notation: 'geohash' }, 'notation must be'],
    [ImagerySwitcher, { choices: [{ name: 'A' }, { name: 'A' }] }, 'choices[1].name'],
    [ImagerySwitcher, { selected: 'Aerial' }, 'selected must be'],
    [Legend, { sources: [{}] }, 'sources[0] must be'],
    [Popup, { anchor: 'here' }, 'anchor must be'],
    [Popup, { content: 'Hello' }, 'anchor must be'],
  ])
    expect(() => new Kind(wwd, options)).toThrow(message);
  expect(() => new Compass(element)).toThrow('wwd must be a WorldWindow');
  expect(element.querySelector('[class*=westerly]')).toBeNull();
});
