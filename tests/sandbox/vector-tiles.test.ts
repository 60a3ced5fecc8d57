import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { serveFiles } from '../../tools/file-server.ts';
import { startSandbox } from '../support/sandbox.ts';
import { archiveOf, box, filesOf, polygon } from '../support/vector-tiles.ts';

let sandbox;
beforeAll(async () => void (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

test('the built tiles show offline, a county can be taken out, and an address or a file takes their place', async () => {
  const { page, problems, idle, locate } = await sandbox.open('vector-tiles', {
    viewport: { width: 800, height: 450 },
  });
  const inspector = page.locator('#inspector');
  const inspect = async () => {
    await idle();
    await page.mouse.click(...(await locate([-108.6, 39.02])));
    return inspector.innerText();
  };
  const edited = () =>
    page.evaluate(
      `[...[...wwd.layers].find(({ name }) => name === 'Edited feature')].map((shape) => shape.getArea())`,
    );

  expect(await inspect()).toMatch(/Mesa[^]*Colorado/);
  await page.getByRole('button', { name: 'Edit the clicked feature' }).click();
  const putBack = page.getByRole('button', { name: 'Put it back' });
  await putBack.waitFor();
  // The Census Bureau gives Mesa County 3,341 square miles.
  expect((await edited())[0] / (3341 * 1609.344 ** 2)).toBeCloseTo(1, 1);
  await putBack.click();
  expect(await edited()).toEqual([]);

  const plots = (owner) => ({ plots: [polygon([box(-110, 38, -107, 40)], 1, { owner })] });
  const server = await serveFiles({
    ...filesOf(plots('From a server'), { maxZoom: 7 }),
    // The browser would log a missing tile as an error.
    '*': { body: '' },
    '/page.html': '<html></html>',
  });
  onTestFinished(() => server.close());
  const address = page.getByLabel('Address of tiles');
  await address.fill(`${server.url}/page.html`);
  await address.press('Enter');
  await page.getByText(/page\.html/).waitFor();
  await address.fill(`${server.url}/{z}/{x}/{y}.mvt`);
  await address.press('Enter');
  await page.getByText('Your tiles').waitFor({ state: 'attached' });
  expect(await inspect()).toContain('From a server');

  const buffer = Buffer.from(await archiveOf(plots('From a file')).arrayBuffer());
  await page
    .locator('#controls input[type=file]')
    .setInputFiles({ name: 'plots.pmtiles', mimeType: 'application/octet-stream', buffer });
  await page.getByText('plots.pmtiles').waitFor({ state: 'attached' });
  expect(await inspect()).toContain('From a file');
  expect(problems).toEqual([]);
});
