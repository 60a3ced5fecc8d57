import { afterAll, beforeAll, expect, test } from 'vitest';
import { placeIn } from '../../apps/sandbox/src/data/tileset.ts';
import { TOWN } from '../../apps/sandbox/src/data/town.ts';
import { expectSamePlace } from '../support/geodesy.ts';
import { startSandbox } from '../support/sandbox.ts';

let sandbox;
beforeAll(async () => void (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

const onGround = (east, north) => [...placeIn(TOWN, east, north), TOWN.heightAt(east, north)];

test('in the town, a corner is dragged onto a roof, and the viewer still selects its own entities', async () => {
  const { page, problems, idle, locate, visit } = await sandbox.open('town', {
    viewport: { width: 900, height: 600 },
  });
  const tower = TOWN.buildings[0];
  const roof = [...placeIn(TOWN, tower.east, tower.north), tower.roof];
  await page.evaluate(`wwd.goTo(${JSON.stringify({ center: onGround(0, 0), range: 500, tilt: 15 })})`);
  await idle();
  await page.mouse.click(...(await locate(placeIn(TOWN, -100, 0))));
  await idle();
  await page.mouse.move(...(await locate(onGround(-48, 48))));
  await page.mouse.down();
  await page.mouse.move(...(await locate(roof)), { steps: 3 });
  await page.mouse.up();
  await idle();
  expectSamePlace(
    await page.evaluate(`[...[...wwd.layers].find(({ name }) => name === 'Shapes')][0].boundaries[0][2]`),
    roof,
    1,
  );

  await page.evaluate(
    `wwd.goTo(${JSON.stringify({ center: onGround(390, -90), range: 300, tilt: 60, heading: 270 })})`,
  );
  await idle();
  await page.mouse.click(...(await locate(onGround(390, -90))));
  await expect
    .poll(() => page.locator('.cesium-infoBox-title').textContent(), { timeout: 60_000 })
    .toBe('A planned hall');

  await visit('own-renderable');
  expect(await page.locator('.cesium-viewer').count()).toBe(0);
  expect(problems).toEqual([]);
});
