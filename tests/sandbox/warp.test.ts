import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { gdal, hasGdal } from '../support/needs.ts';
import { startSandbox } from '../support/sandbox.ts';

let sandbox;
beforeAll(async () => (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

/** Blue, with a red square in the middle. */
const PICTURE = `(() => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 200, height: 100 });
  const pen = canvas.getContext('2d');
  Object.assign(pen, { fillStyle: 'blue' }).fillRect(0, 0, 200, 100);
  Object.assign(pen, { fillStyle: 'red' }).fillRect(95, 45, 10, 10);
  return canvas.toDataURL().split(',')[1];
})()`;

test('the user’s own image is traced, fitted through the menu, saved, opened again and exported', async ({
  skip,
}) => {
  const { page, problems, idle, locate } = await sandbox.open('warp', {
    viewport: { width: 720, height: 420 },
  });
  const shapesOf = (name) => `[...[...wwd.layers].find((layer) => layer.name === '${name}')]`;
  const map = (expression) => page.evaluate(`${shapesOf('Map')}[0].${expression}`);
  const press = (name) => page.getByRole('button', { name }).dispatchEvent('click');
  const upload = (name, buffer) =>
    page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer });
  async function downloadBy(name) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(name)]);
    return readFileSync(await download.path());
  }

  await upload('notes.png', Buffer.from('not a picture'));
  await page.getByText('notes.png is not an image').waitFor();
  await upload('mine.png', Buffer.from(await page.evaluate(PICTURE), 'base64'));
  await expect.poll(() => map('image.width'), { timeout: 60_000 }).toBe(200);
  const [west, south, east, north] = await map('sector');
  const center = [(west + east) / 2, (south + north) / 2];
  const goal = [center[0] + 2, center[1] - 0.8];

  await page.mouse.click(...(await locate(center)));
  await page.mouse.click(...(await locate([center[0] + 3, center[1]])));
  await page.keyboard.press('Enter');
  await press('2. Fit');
  await page.mouse.click(...(await locate([center[0], north])), { button: 'right' });
  expect(await page.getByRole('menuitemradio', { name: 'Draw' }).isDisabled()).toBe(true);
  await page.getByRole('menuitem', { name: 'Select all' }).click();
  expect(await page.getByRole('menu').count()).toBe(0);
  await page.mouse.move(...(await locate(center)));
  await page.mouse.down();
  await page.mouse.move(...(await locate(goal)));
  await page.mouse.up();
  const mesh = await map('mesh');

  const saved = await downloadBy('Save fit');
  await press('Reset example');
  await upload('fit.json', saved);
  await expect.poll(() => map('mesh'), { timeout: 60_000 }).toEqual(mesh);
  await idle();
  const tiff = await downloadBy('Export GeoTIFF');
  expect(problems).toEqual([]);

  skip(!hasGdal, 'GDAL is not installed');
  const { coordinateSystem, cornerCoordinates } = JSON.parse(
    gdal('gdalinfo', ['-json', '{}'], 'fitted.tif', tiff),
  );
  expect(coordinateSystem.wkt).toContain('ID["EPSG",4326]');
  const [xs, ys] = [0, 1].map((axis) => mesh.positions.map((position) => position[axis]));
  expect([...cornerCoordinates.lowerLeft, ...cornerCoordinates.upperRight]).toEqual(
    [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)].map((value) =>
      expect.closeTo(value, 3),
    ),
  );
  const colorAt = (at) =>
    gdal('gdallocationinfo', ['-valonly', '-wgs84', '{}'], 'fitted.tif', tiff, at.join(' '))
      .trim()
      .split(/\s+/)
      .map(Number);
  expect([colorAt(goal), colorAt(center)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});
