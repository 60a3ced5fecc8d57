import { afterAll, beforeAll, expect, test } from 'vitest';
import { startSandbox } from '../support/sandbox.ts';

let sandbox;
beforeAll(async () => (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

test('a shape is drawn from the toolbar, edited by hand and by typing, deleted, and brought back', async () => {
  const { page, problems } = await sandbox.open('editor');
  const button = (name) => page.getByRole('button', { name, exact: true });
  const shapes = `[...[...wwd.layers].find(({ name }) => name === 'Shapes')]`;
  const newest = (property) => page.evaluate(`${shapes}.at(-1).${property}`);
  const [hints, inspector] = [page.locator('.westerly-hints'), page.locator('.westerly-inspector')];
  const enter = async (label, text) => {
    await inspector.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Tab');
  };

  await button('Circle').click();
  expect(await hints.textContent()).toContain('Click the centre');
  await page.mouse.click(700, 560);
  await page.mouse.click(740, 560);
  expect([await newest('kind'), await inspector.locator('.westerly-heading').textContent()]).toEqual([
    'SurfaceCircle',
    'Circle',
  ]);

  await enter('Radius, m', '300');
  await enter('Radius, m', '-1');
  expect([await newest('radius'), await inspector.getByRole('alert').textContent()]).toEqual([
    300,
    expect.stringMatching(/radius.*-1/),
  ]);
  await inspector.locator('[type=color]').first().fill('#00ff00');
  expect(await newest('attributes.interiorColor')).toMatch(/^#00ff00/);

  await page.mouse.click(1050, 110);
  expect(await inspector.isVisible()).toBe(false);
  await page.mouse.click(690, 555);
  const [longitude] = await newest('center');
  await page.mouse.down();
  await page.mouse.move(660, 555);
  await page.mouse.up();
  expect(Number(await inspector.getByLabel('Longitude, °').inputValue())).toBeLessThan(longitude - 1e-4);

  await button('Delete').click();
  expect([await newest('kind'), await inspector.isVisible()]).toEqual(['DirectedPath', false]);
  await button('Undo').click();
  await page.keyboard.press('Control+z');
  expect(await newest('center[0]')).toBe(longitude);

  await button('Measure').click();
  await button('Profile').click();
  await page.mouse.click(520, 450);
  await page.mouse.click(800, 300);
  await button('Finish').click();
  expect(await page.locator('.westerly-profile-chart').innerText()).toMatch(/^Profile\s+[\d.]+ km, .* m up/);

  await page.evaluate(`location.hash = 'own-renderable'`);
  await hints.waitFor({ state: 'detached' });
  expect(problems).toEqual([]);
});

test('Escape closes the gallery, though the editing tools also listen for it', async () => {
  const { page } = await sandbox.open('editor');
  await page.getByRole('button', { name: /All \d+ scenes/ }).click();
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Escape');
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test('an area is split, merged and buffered from the side bar, and undone whole', async () => {
  const { page, problems } = await sandbox.open('editor');
  const button = (name) => page.getByRole('button', { name, exact: true });
  const areas = () =>
    page.evaluate(`[...[...wwd.layers].find(({ name }) => name === 'Shapes')]
      .filter(({ kind }) => kind === 'SurfacePolygon').map((shape) => Math.round(shape.getArea()))`);
  const [whole] = await areas();

  await button('Split').click();
  await page.mouse.click(690, 240);
  await page.getByLabel('Length, m').fill('6000');
  await page.getByLabel('Bearing, °').fill('175');
  await button('Place').click();
  await button('Finish').click();
  const pieces = await areas();
  expect([pieces.length, await page.locator('.westerly-inspector .westerly-heading').textContent()]).toEqual([
    2,
    '2 selected',
  ]);
  await button('Merge').click();
  expect(await areas()).toEqual([whole]);
  await page.getByLabel('Distance, m').fill('-40');
  await button('Buffer').click();
  expect((await areas())[0]).toBeLessThan(0.95 * whole);
  for (const wanted of [[whole], pieces, [whole]]) {
    await button('Undo').click();
    expect(await areas()).toEqual(wanted);
  }
  expect(problems).toEqual([]);
});
