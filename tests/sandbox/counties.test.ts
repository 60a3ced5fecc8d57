import { afterAll, beforeAll, expect, test } from 'vitest';
import { startSandbox } from '../support/sandbox.ts';

let sandbox;
beforeAll(async () => void (sandbox = await startSandbox({ built: false })));
afterAll(() => sandbox.stop());

test('the first scene shows counties and routes; pointing highlights one, and a click shows its data', async () => {
  const { page, problems, idle, locate } = await sandbox.open('counties', {
    viewport: { width: 900, height: 500 },
  });
  expect(await page.evaluate('[...wwd.layers].filter(({ name }) => name).map(({ size }) => size)')).toEqual([
    3510, 5366,
  ]);
  const highlighted = () =>
    page.evaluate(
      '[...wwd.layers].flatMap((layer) => [...layer]).filter((shape) => shape.highlighted).map((shape) => shape.properties)',
    );
  const inspector = page.locator('#inspector');

  await page.evaluate('wwd.goTo({ center: [-107.5, 48.4], range: 6e5 })');
  await idle();
  const before = await page.locator('#globe canvas').screenshot();
  await page.mouse.click(...(await locate([-107.9, 48.7])));
  await idle();
  expect(await highlighted()).toEqual([expect.objectContaining({ county: 'Phillips', state: 'Montana' })]);
  expect(await inspector.innerText()).toMatch(/Phillips[^]*Montana[^]*unemployment \(%\)\s+\d\.\d/);
  expect((await page.locator('#globe canvas').screenshot()).equals(before)).toBe(false);

  // Faint routes cover most of the Midwest, and must not keep the pointer from the counties.
  await page.evaluate('wwd.goTo({ center: [-96, 38], range: 4.3e6 })');
  await idle();
  let counties = 0;
  for (let step = 0; step < 8; step++) {
    await page.mouse.click(...(await locate([-104 + step, 45.5])));
    counties += Number(/unemployment/.test(await inspector.innerText()));
  }
  expect(counties).toBeGreaterThanOrEqual(6);

  // Adak, far out in the Aleutians, has routes to Anchorage alone.
  await page.evaluate('wwd.goTo({ center: [-176.646, 51.878], range: 3e5 })');
  await idle();
  await page.mouse.click(...(await locate([-176.64603, 51.87796, 11_000])));
  expect(await inspector.innerText()).toMatch(/ADK/);
  expect(await highlighted()).toEqual([expect.objectContaining({ flights: expect.any(Number) })]);
  expect(problems).toEqual([]);
});
