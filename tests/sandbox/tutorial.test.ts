import { chromium } from 'playwright';
import { expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../tools/browser.js';
import { serveTutorial, tutorialFiles } from '../support/tutorial.ts';

test('the tutorial is four files, with under 40 lines of script', () => {
  const files = tutorialFiles();
  expect(Object.keys(files)).toEqual(['vite.config.js', 'index.html', 'public/states.csv', 'main.js']);
  expect(`${files['vite.config.js']}${files['main.js']}`.trimEnd().split('\n').length).toBeLessThan(40);
});

/** Viridis at its two ends, as Matplotlib has it. */
const DARKEST = [68, 1, 84];
const LIGHTEST = [253, 231, 37];

test("the tutorial's own code loads, colours, explains, edits, undoes and saves", async () => {
  const server = await serveTutorial();
  const browser = await chromium.launch(await launchOptions());
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage({ viewport: { width: 900, height: 560 } });
  page.setDefaultTimeout(120_000);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  const settle = async () => {
    while (problems.length === 0 && !(await page.evaluate(`'layer' in window`)))
      await page.waitForTimeout(100);
    expect(problems).toEqual([]);
    await page.evaluate('wwd.idle()');
  };
  const locate = async (position) => Object.values(await page.evaluate(`wwd.toScreen([${position}])`));
  const shape = (name) => `[...layer].find(({ properties }) => properties.name === '${name}')`;
  const northEast = () => page.evaluate(`${shape('Colorado')}.boundaries[0][2]`);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByRole('group', { name: 'Inspector' }).getByLabel(name, { exact: true });
  /** How near the canvas comes to a colour within so many pixels. What shows through a fill of 80% is under 52. */
  const distanceFrom = async (color, position, reach = 1) => {
    const bytes = await page.evaluate(`new Promise((resolve) => {
      const stop = wwd.on('frame', () => {
        stop();
        const { x, y } = wwd.toScreen([${position}]);
        const context = new OffscreenCanvas(${2 * reach}, ${2 * reach}).getContext('2d');
        context.drawImage(wwd.canvas, Math.round(${reach} - x), Math.round(${reach} - y));
        resolve([...context.getImageData(0, 0, ${2 * reach}, ${2 * reach}).data]);
      });
      wwd.redraw();
    })`);
    const distanceAt = (pixel) =>
      Math.max(...color.map((channel, i) => Math.abs(channel - bytes[4 * pixel + i])));
    return Math.min(...Array.from({ length: bytes.length / 4 }, (_, pixel) => distanceAt(pixel)));
  };

  await page.goto(server.resolvedUrls.local[0]);
  await settle();
  expect(await distanceFrom(DARKEST, [-106, 44])).toBeLessThan(52);
  expect(await distanceFrom(LIGHTEST, [-104, 38])).toBeLessThan(52);
  // Wyoming's name is in white across its middle.
  expect(await distanceFrom([255, 255, 255], [-107.55, 43], 30)).toBeLessThan(30);
  expect(await page.getByRole('group', { name: 'Legend' }).getByRole('listitem').count()).toBe(4);

  await page.mouse.click(...(await locate([-107, 38])));
  expect(await page.locator('.westerly-popup').innerText()).toMatch(/Colorado[^]*5,?773,?714/);
  await settle();
  await page.mouse.move(...(await locate([-102.05, 41])));
  await page.mouse.down();
  await page.mouse.move(...(await locate([-103, 40.5])), { steps: 2 });
  await page.mouse.up();
  expect(await northEast()).toEqual([expect.closeTo(-103, 1), expect.closeTo(40.5, 1)]);
  expect(await page.locator('.westerly-popup').isVisible()).toBe(false);
  await button('Undo').click();
  expect(await northEast()).toEqual([-102.05, 41]);
  await button('Redo').click();

  await button('Polygon').click();
  for (const position of [
    [-103, 42],
    [-100, 42],
    [-101, 44],
  ])
    await page.mouse.click(...(await locate(position)));
  await button('Finish').click();
  await field('name').fill('Sandhills');
  await field('people').fill('9000000');
  await page.keyboard.press('Enter');
  await page.waitForFunction(`localStorage.states?.includes('9000000')`);

  await page.reload();
  await settle();
  expect(await northEast()).toEqual([expect.closeTo(-103, 1), expect.closeTo(40.5, 1)]);
  expect(await page.evaluate(`${shape('Sandhills')}.properties`)).toEqual({ name: 'Sandhills', people: 9e6 });
  expect(await distanceFrom(LIGHTEST, [-100.8, 42.2])).toBeLessThan(52);
  await button('Table: States').click();
  await page.getByText('5 rows').waitFor();
  expect(problems).toEqual([]);
});
