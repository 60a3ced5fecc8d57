import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startSandbox } from '../support/sandbox.ts';

let sandbox, page, problems, idle, locate, visit;
beforeAll(async () => {
  sandbox = await startSandbox();
  ({ page, problems, idle, locate, visit } = await sandbox.open('mast', {
    viewport: { width: 900, height: 560 },
  }));
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(() => sandbox.stop());

/** A cone 800 m high and 2 km in radius, on a plain at 1,000 m, round 8° east, 46° north. */
const CONE = [
  'ncols 101\nnrows 101\nxllcenter 7.95\nyllcenter 45.95\ncellsize 0.001',
  ...Array.from({ length: 101 }, (_, row) =>
    Array.from({ length: 101 }, (_, column) => {
      const metres = Math.hypot((column - 50) * 77.5, (row - 50) * 111.2);
      return Math.round(1000 + Math.max(800 - 0.4 * metres, 0));
    }).join(' '),
  ),
].join('\n');

const report = () => expect.poll(() => page.locator('.analysis-report').textContent(), { timeout: 15_000 });
const shape = (layer) => `[...[...wwd.layers].find(({ name }) => name === '${layer}')][0]`;

async function drop(name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], fileName));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

async function dropCone() {
  await drop('cone.asc', CONE);
  await page.waitForFunction('wwd.terrain.width === 101');
  await idle();
}

async function drag(from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
  await idle();
}

test('a mast is sited on dropped terrain, and its viewshed exported', async () => {
  await report().toMatch(/A mast of 40 m sees \d\d?% .*The receiver is/);
  await drop('point.geojson', '{"type":"Point","coordinates":[8,46]}');
  await page.getByText('point.geojson: There are no heights in it').waitFor();
  await dropCone();
  await report().toMatch(/sees 100% .*The receiver is in sight/);

  // To the cone's foot, opposite the receiver.
  const top = await page.evaluate('wwd.globe.getElevation([8, 46]) + 40');
  await drag(await locate([8, 46, top]), await locate([7.972, 46.004, top - 800]));
  await report().toMatch(/sees [4-7]\d% .*The receiver is hidden by ground/);
  expect(await page.evaluate(`${shape('Viewshed')}.observer`)).toEqual([
    expect.closeTo(7.972, 2),
    expect.closeTo(46.004, 2),
    40,
  ]);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export GeoTIFF' }).click(),
  ]);
  expect([file.suggestedFilename(), readFileSync(await file.path(), 'latin1').slice(0, 3)]).toEqual([
    'viewshed.tif',
    'II*',
  ]);
});

test('a route is checked as it is edited, also on dropped terrain', async () => {
  await visit('drone');
  await report().toMatch(/^Least clearance .* Too low in .* Enters the heliport zone/);
  expect(await page.locator('.westerly-chart-airspace').count()).toBe(1);
  expect(await page.locator('.westerly-chart-low').count()).toBeGreaterThan(0);

  await dropCone();
  await report().toMatch(/^Least clearance [-−]\d+ m/);
  const level = (await page.evaluate('wwd.globe.getElevation([8, 46])')) - 100;
  await page.evaluate(`${shape('Route')}.positions = [[7.96, 46, ${level}], [8.04, 46, ${level}]]`);
  await report().toMatch(/^Least clearance [-−]10[01] m\. Too low in 1 place\./);
  await idle();
  await drag(await locate([8.04, 46, level]), await locate([8.03, 45.985, level]));
  await report().toMatch(/^Least clearance \d+ m\.The ground/);
  expect(await page.locator('.westerly-chart-low').count()).toBe(0);
});
