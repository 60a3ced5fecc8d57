import { readdirSync, readFileSync } from 'node:fs';
import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { repository } from '../../tools/workspace.ts';
import { startSandbox } from '../support/sandbox.ts';

const FOLDER = `${repository}apps/sandbox/src/scenes`;
const SCENES = readdirSync(FOLDER).map((file) => file.replace('.ts', ''));
const [DESKTOP, PHONE] = [
  { width: 720, height: 400 },
  { width: 360, height: 600 },
];

/** The base map has no name. */
const NAMED_LAYERS = '[...wwd.layers].filter(({ name }) => name)';

let sandbox, page, problems, idle, locate, visit;
beforeAll(async () => {
  sandbox = await startSandbox();
  ({ page, problems, idle, locate, visit } = await sandbox.open('own-renderable', {
    viewport: DESKTOP,
    // Keeps the animated scene still, so that it comes to rest.
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  }));
  await page.evaluate(axe.source);
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(() => sandbox.stop());

const button = (name) => page.getByRole('button', { name });
const textOf = (selector) => page.locator(selector).textContent();
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

async function seriousFindings(where = page) {
  const { violations } = await where.evaluate(`axe.run({ resultTypes: ['violations'] })`);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** By anything of the page's, sampled on a grid. */
const shareOfGlobeCovered = () =>
  page.evaluate(`{
    const { left, top, width, height } = wwd.canvas.getBoundingClientRect();
    const shares = Array.from({ length: 20 }, (_, i) => (i + 0.5) / 20);
    const tops = shares.flatMap((x) => shares.map((y) => document.elementFromPoint(left + x * width, top + y * height)));
    tops.filter((each) => each !== wwd.canvas).length / tops.length;
  }`);

test('a scene loads no other scene, and the gallery links to them all with a picture each', async () => {
  const fetched = await page.evaluate(`performance.getEntriesByType('resource').map(({ name }) => name)`);
  const loaded = SCENES.filter((id) => fetched.some((url) => new RegExp(`/${id}-[\\w-]{8}\\.js$`).test(url)));
  expect(loaded).toEqual(['own-renderable']);

  await button(`All ${SCENES.length} scenes`).click();
  const cards = await page.locator('dialog a').evaluateAll((links) =>
    Promise.all(
      links.map((link) =>
        link
          .querySelector('img')
          .decode()
          .then(() => link.hash.slice(1)),
      ),
    ),
  );
  expect([cards[0], cards.toSorted()]).toEqual(['counties', SCENES.toSorted()]);
  expect(await page.locator('dialog h3').allTextContents()).toEqual([
    'Show your data',
    'Draw and edit',
    'Analyse terrain',
    'Bring files and servers',
    'Build on it',
  ]);
  expect(await seriousFindings()).toEqual([]);
  await page.getByRole('link', { name: 'Your own renderables' }).click();
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test('the code panel shows the scene’s own file, and copies it', async () => {
  const source = readFileSync(`${FOLDER}/own-renderable.ts`, 'utf8');
  await button('Code').click();
  await button('Copy').click();
  await button('Copied').waitFor();
  expect([await textOf('#source code'), await page.evaluate('navigator.clipboard.readText()')]).toEqual([
    source,
    source,
  ]);
  expect(await seriousFindings()).toEqual([]);
  await page.keyboard.press('Escape');
  expect(await page.locator('#source').isVisible()).toBe(false);
});

test('the layer list changes layers, and follows changes made in code', async () => {
  await page.getByLabel('Opacity of Range rings').fill('0.5');
  expect(await page.evaluate(`${NAMED_LAYERS}.map(({ opacity }) => opacity)`)).toEqual([0.5, 1]);
  await page.evaluate(`{
    const [rings] = ${NAMED_LAYERS};
    rings.enabled = false;
    wwd.layers.add(new rings.constructor({ name: '<b>New</b>' }));
  }`);
  await eventually(() => page.locator('#layers label').allTextContents()).toEqual([
    '<b>New</b>',
    'Satellites',
    'Range rings',
  ]);
  const rings = page.getByRole('checkbox', { name: 'Range rings' });
  expect(await rings.isChecked()).toBe(false);
  await rings.check();
  expect(await page.evaluate(`${NAMED_LAYERS}[0].enabled`)).toBe(true);
});

test('the keyboard moves the camera and inspects, and the status bar follows', async () => {
  await page.evaluate('wwd.goTo({ center: [11, 51], range: 2e6 })');
  await button('Face north').focus();
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  expect(await textOf('#inspector')).toContain('Bryony');
  await page.keyboard.press('Escape');

  await page.evaluate('wwd.goTo({ center: [179.9, 0], range: 1e6 })');
  for (const key of ['ArrowRight', '+', 'Shift+ArrowUp']) await page.keyboard.press(key);
  // A step is a twentieth of the range: 50 km of the equator, which is 0.44916°.
  expect(await page.evaluate('wwd.viewpoint')).toMatchObject({
    range: expect.closeTo(8e5, -4),
    tilt: expect.closeTo(5, 1),
  });
  await eventually(() => textOf('.westerly-readout-place')).toMatch(/^0\.0\d+°[NS] 179\.65\d+°W$/);

  await page.evaluate('wwd.goTo({ center: [130, -85], range: 1000 })');
  for (const [format, text] of [
    ['DMS', /^85°00′00\.\d″S/],
    ['UTM', /^UPS south 24255/],
    ['MGRS', /^B GJ 255\d\d 429/],
  ]) {
    await page.getByLabel('Position format').selectOption(format);
    await eventually(() => textOf('.westerly-readout-place')).toMatch(text);
  }
  await page.getByLabel('Units').selectOption('Imperial');
  expect(await textOf('.westerly-readout-eye')).toMatch(/^Eye 3,28\d ft$/);
  await page.getByLabel('Units').selectOption('Metric');

  await button('2D map').click();
  await page.getByLabel('Heights ×').fill('3');
  expect(await page.evaluate('[wwd.mode, wwd.verticalExaggeration]')).toEqual(['2d', 3]);
  await page.getByLabel('Heights ×').fill('1');
  await button('3D globe').click();
});

test('online imagery and terrain show once asked for, and say so when they fail', async () => {
  // As a height, 256 × red + green − 32,768 is 1,234 m.
  const tile = await page.evaluate(`{
    const canvas = Object.assign(document.createElement('canvas'), { width: 256, height: 256 });
    Object.assign(canvas.getContext('2d'), { fillStyle: 'rgb(132, 210, 0)' }).fillRect(0, 0, 256, 256);
    canvas.toDataURL().split(',')[1];
  }`);
  let body = Buffer.from(tile, 'base64');
  const asked = [];
  const services = /^https:\/\/(tile\.openstreetmap\.org|s3\.amazonaws\.com\/elevation-tiles-prod)\//;
  await page.route(services, (route) => {
    asked.push(route.request().url());
    return route.fulfill({ body, headers: { 'access-control-allow-origin': '*' } });
  });
  await page.evaluate('wwd.goTo({ center: [179.99, -17], range: 1.5e6 })');

  await button('Base map').click();
  await page.getByLabel('Streets (online)').check();
  await eventually(() => asked.length).toBeGreaterThan(0);
  await idle();
  const pixels = await page.evaluate(`new Promise((resolve) => {
    const off = wwd.on('frame', () => {
      const pen = new OffscreenCanvas(8, 1).getContext('2d');
      pen.drawImage(wwd.canvas, 0, 0, 8, 1);
      resolve([1, 6].map((x) => [...pen.getImageData(x, 0, 1, 1).data]), off());
    });
    wwd.redraw();
  })`);
  expect(pixels).toEqual(Array(2).fill([132, 210, 0, 255].map((level) => expect.closeTo(level, -1))));
  await page.locator('#globe').getByText('OpenStreetMap contributors').first().waitFor();
  await page.getByLabel('Map', { exact: true }).check();

  await page.getByLabel('Online terrain').check();
  // Sea level there is 51.5 m above the ellipsoid, by PROJ.
  const ground = () => page.evaluate('wwd.globe.getElevation([179.99, -17])');
  await eventually(ground).toBeCloseTo(1285.5, -1);
  body = Buffer.from('not a picture');
  await page.evaluate('wwd.goTo({ center: [10, 47], range: 1e5 })');
  await page.getByText('Online terrain could not be reached').waitFor();
  expect([await page.getByLabel('Online terrain').isChecked(), await page.evaluate('wwd.terrain')]).toEqual([
    false,
    undefined,
  ]);
  expect(asked.filter((url) => !/\/\d+\/\d+\/\d+\.png$/.test(url))).toEqual([]);
  await idle();
  // A tile that is no longer wanted is cancelled on its way from the route above.
  const isCancelledTile = (problem) =>
    services.test(/^Outside request: (\S+) net::ERR_ABORTED$/.exec(problem)?.[1] ?? '');
  expect(problems.splice(0).filter((problem) => !isCancelledTile(problem))).toEqual([]);
  // Requests that were under way have reached the route by then, and no more follow.
  await idle();
  const count = asked.length;
  await page.evaluate('wwd.goTo({ center: [-70, -30], range: 1e6 })');
  await idle();
  expect(asked.length).toBe(count);
  // A request to the route that the page cancels counts as failed, though it went nowhere.
  const others = problems.splice(0).filter((text) => !services.test(text.replace('Outside request: ', '')));
  expect(others).toEqual([]);
  await page.unroute(services);
});

test('a lost graphics context is explained', async () => {
  await page.evaluate(`wwd.canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()`);
  await page.getByRole('alert').getByText('The globe has stopped').waitFor();
});

test.each(SCENES)('%s opens at phone width with no error, outside request or serious finding', async (id) => {
  await page.setViewportSize(PHONE);
  await visit(id);
  const [title, hint] = await page.locator('#about > *').allTextContents();
  expect(readFileSync(`${FOLDER}/${id}.ts`, 'utf8')).toContain(`title: '${title}'`);
  expect(hint).toMatch(/\w.*\.$/);
  await eventually(() => textOf('#message')).toBe('');
  expect(await textOf('#failure')).toBe('');
  expect(await page.evaluate(`[document.body, sidebar].map((box) => box.scrollWidth)`)).toEqual([
    PHONE.width,
    PHONE.width,
  ]);
  expect(await shareOfGlobeCovered()).toBeLessThan(0.05);
  expect(await page.evaluate('overlay.scrollWidth - overlay.clientWidth')).toBe(0);
  expect(await seriousFindings()).toEqual([]);
});

test('the inspector gives the value of a grid', async () => {
  await visit('precipitation');
  await page.mouse.click(...(await locate([-68, -8])));
  // The western Amazon gets a few metres a year.
  expect(await page.locator('#inspector').innerText()).toMatch(/value\s+[1-4],\d{3}/);
});

test('a shape that is being edited takes the arrow keys, and the letters still move the camera', async () => {
  await visit('editor');
  const shape = `[...[...wwd.layers].find(({ name }) => name === 'Shapes')][0]`;
  const longitudes = () => page.evaluate(`[${shape}.referencePosition[0], wwd.viewpoint.center[0]]`);
  async function movedBy(key) {
    const before = await longitudes();
    await page.getByRole('application', { name: 'Globe' }).press(key);
    return (await longitudes()).map((longitude, i) => longitude - before[i] > 1e-5);
  }
  expect([await movedBy('ArrowRight'), await movedBy('d')]).toEqual([
    [true, false],
    [false, true],
  ]);
});

test('on a phone in the dark theme, hints speak of touch, and a tap lists data under the globe', async () => {
  const phone = await sandbox.open('own-renderable', {
    viewport: PHONE,
    hasTouch: true,
    isMobile: true,
    colorScheme: 'dark',
  });
  await phone.page.evaluate('wwd.goTo({ center: [11, 51], range: 2e6 })');
  await phone.idle();
  const globe = await phone.page.locator('#globe').boundingBox();
  await phone.page.touchscreen.tap(globe.x + globe.width / 2, globe.y + globe.height / 2);
  await phone.page.locator('#sidebar #inspector', { hasText: 'Bryony' }).waitFor();
  await phone.page.evaluate(axe.source);
  expect(await seriousFindings(phone.page)).toEqual([]);

  await phone.page.getByRole('button', { name: /^All \d+ scenes/ }).tap();
  const hints = await phone.page.locator('dialog strong + span').allTextContents();
  expect(hints.filter((hint) => /click|point at|point anywhere|shift|ctrl/i.test(hint))).toEqual([]);
  expect(phone.problems).toEqual([]);
  await phone.page.close();
});

test('a browser without WebGL is told so, and can still read the page', async () => {
  await page.addInitScript('HTMLCanvasElement.prototype.getContext = () => null');
  await page.reload();
  await page.getByRole('alert').getByText('WebGL 2 is missing').waitFor();
  await button('Code').click();
  expect(await textOf('#source code')).toContain('export const scene');
});
