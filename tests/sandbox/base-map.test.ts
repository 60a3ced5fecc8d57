import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startSandbox } from '../support/sandbox.ts';

let sandbox, page, problems;
beforeAll(async () => {
  sandbox = await startSandbox();
  ({ page, problems } = await sandbox.open('own-renderable', { viewport: { width: 360, height: 480 } }));
  await page.evaluate('[...wwd.layers].forEach((layer) => (layer.enabled = !layer.name))');
});
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(() => sandbox.stop());

/** Reads the pixel at the middle until it is right: the map fetches its outlines as the view needs them. */
async function expectGround(center, range, kind) {
  await page.evaluate(`wwd.goTo(${JSON.stringify({ center, range, tilt: 0 })})`);
  const read = () =>
    page.evaluate(`wwd.idle().then(() => new Promise((resolve) => {
      const off = wwd.on('frame', () => {
        const pen = new OffscreenCanvas(1, 1).getContext('2d');
        pen.drawImage(wwd.canvas, -(wwd.canvas.width >> 1), -(wwd.canvas.height >> 1));
        const [red, , blue] = pen.getImageData(0, 0, 1, 1).data;
        resolve(blue > red + 40 ? 'sea' : red > 220 ? 'land' : 'something else', off());
      });
      wwd.redraw();
    }))`);
  await expect.poll(read, { timeout: 60_000 }).toBe(kind);
}

const fetchedFinest = () =>
  page.evaluate(
    `performance.getEntriesByType('resource').some(({ name }) => name.includes('countries-10m'))`,
  );

test('land and sea are right at the poles, across 180° and in lakes, and cannot be picked', async () => {
  await expectGround([0, 89.5], 2e6, 'sea');
  await expectGround([100, -85], 2e6, 'land');
  await expectGround([180, 67], 2e6, 'land');
  await expectGround([51, 38.5], 2e6, 'sea');
  await expectGround([-87.5, 47.5], 2e6, 'sea');
  expect(await page.evaluate('wwd.pickRectangle({ x: 0, y: 0, width: 360, height: 480 }).length')).toBe(0);
});

test('the finest outlines are fetched only close to land, and show a small island', async () => {
  await expectGround([160, -42], 1e4, 'sea');
  await page.waitForTimeout(600);
  expect(await fetchedFinest()).toBe(false);
  // Salina, off Sicily, is in Natural Earth at 1:10 million alone.
  await expectGround([14.84, 38.565], 2e4, 'land');
  expect(await fetchedFinest()).toBe(true);
});
