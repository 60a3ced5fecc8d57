import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { parquetOf, wkbPoint } from '../../packages/formats/test/parquet.ts';
import { startSandbox } from '../support/sandbox.ts';

let sandbox;
beforeAll(async () => (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

const NAME = '<b>A & B</b>';
const feature = (name, type, coordinates) => ({
  type: 'Feature',
  properties: { name },
  geometry: { type, coordinates },
});
const collection = (features) => JSON.stringify({ type: 'FeatureCollection', features });
const ZONES = collection([
  feature(NAME, 'Polygon', [
    [
      [8, 46],
      [9, 46],
      [8.5, 47],
      [8, 46],
    ],
  ]),
  feature('Stub', 'LineString', [
    [6, 6],
    [6, 6],
  ]),
]);
/** In UTM zone 32, whose central meridian, at 500,000 m, is 9° east. */
const HILL =
  'ncols 3\nnrows 3\nxllcenter 499000\nyllcenter 5149000\ncellsize 1000\n900 900 900\n900 900 900\n900 900 900\n';

async function openScene() {
  const opened = await sandbox.open('files', { viewport: { width: 760, height: 480 } });
  const { page } = opened;
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  return {
    ...opened,
    press,
    choose: (name, text) =>
      page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(text) }),
    notice: (text) => page.getByRole('log').getByText(text).first().waitFor(),
    rows: () => page.locator('.files-layers li').evaluateAll((rows) => rows.map((row) => row.title)),
    async download(button) {
      const [file] = await Promise.all([page.waitForEvent('download'), press(button)]);
      return readFileSync(await file.path(), 'utf8');
    },
  };
}

test('work that was kept with the online map on comes back, and the map stays off', async () => {
  const { page, problems, idle, choose, rows } = await openScene();
  const services = 'https://tile.openstreetmap.org/**';
  await page.route(services, (route) =>
    route.fulfill({ status: 204, headers: { 'access-control-allow-origin': '*' } }),
  );
  await page.getByRole('button', { name: 'Base map' }).click();
  await page.getByLabel('Streets (online)').check();
  await page.waitForFunction('[wwd.imagery].flat().some((each) => (each.source ?? each).url)');
  await choose('zones.geojson', ZONES);
  await page.getByRole('log').getByText('zones.geojson').waitFor();
  await page.getByText('Kept in this browser.').waitFor();
  // A reload would cut short the tiles that the flight has asked for.
  await idle();
  await page.reload();
  await page.locator('body[data-scene="files"]').waitFor();
  await idle();
  expect(await rows()).toEqual(['zones.geojson']);
  expect(await page.evaluate('[wwd.imagery].flat().some((each) => (each.source ?? each).url)')).toBe(false);
  expect(problems).toEqual([]);
});

test('a dropped file is flown to, edited and exported, and survives a reload and a saved scene', async () => {
  const { page, problems, idle, locate, press, choose, notice, rows, download } = await openScene();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'zones.geojson'));
    return transfer;
  }, ZONES);
  await page.dispatchEvent('#globe', 'drop', { dataTransfer });
  await notice('zones.geojson: 1 shape, 1 warning');
  await notice('Feature 2 "Stub"');
  await idle();
  expect(await page.evaluate('wwd.viewpoint.center.slice(0, 2)')).toEqual([
    expect.closeTo(8.5, 1),
    expect.closeTo(46.5, 1),
  ]);

  await page.mouse.click(...(await locate([8.5, 46.3])));
  await page.locator('.westerly-inspector').waitFor();
  expect(await page.locator('#inspector').innerText()).toContain(NAME);
  await idle();
  await page.mouse.move(...(await locate([9, 46])));
  await page.mouse.down();
  await page.mouse.move(...(await locate([9, 46.5])), { steps: 2 });
  await page.mouse.up();
  const exported = await download('Export');
  expect(JSON.parse(exported).features).toMatchObject([
    {
      properties: { name: NAME },
      geometry: {
        coordinates: [
          [
            [8, 46],
            [expect.closeTo(9, 1), expect.closeTo(46.5, 1)],
            [8.5, 47],
            [8, 46],
          ],
        ],
      },
    },
  ]);

  await page.getByText('Kept in this browser.').waitFor();
  await page.reload();
  await page.locator('body[data-scene="files"]').waitFor();
  expect(await download('Export')).toBe(exported);

  const scene = await download('Save scene');
  await press('Remove zones.geojson');
  await choose('newer.json', scene.replace('"version":1', '"version":9'));
  await notice('version 9');
  expect(await rows()).toEqual([]);
  await choose('mine.json', scene);
  await notice('mine.json: 2 layers');
  expect([await rows(), await download('Export')]).toEqual([['zones.geojson'], exported]);
  expect(problems).toEqual([]);
  await page.close();
});

test('a grid asks for its coordinate system and becomes terrain or a surface, and a long read can be cancelled', async () => {
  const { page, problems, press, choose, notice, rows } = await openScene();
  // Holds a read at its first await, as a slow disk would.
  await page.evaluate(() => {
    const { arrayBuffer } = File.prototype;
    const held = new Promise((resolve) => (window.release = resolve));
    File.prototype.arrayBuffer = function () {
      return held.then(() => arrayBuffer.call(this));
    };
  });
  await choose('slow.geojson', ZONES);
  await page.getByRole('progressbar').waitFor();
  await press('Cancel');
  await page.evaluate('release()');
  await notice('slow.geojson: Cancelled.');

  for (const use of ['Show as a surface', 'Use as terrain']) {
    await choose('hill.asc', HILL);
    await page.getByRole('textbox', { name: 'Coordinate system' }).fill('EPSG:32632');
    await press('Open');
    await press(use);
    await page.getByRole('progressbar').waitFor({ state: 'hidden' });
  }
  await page.getByText('Kept in this browser.').waitFor();
  await page.reload();
  await page.locator('body[data-scene="files"]').waitFor();
  expect(await rows()).toEqual(['hill.asc', expect.stringMatching(/^Terrain/)]);
  const [surface, ground] = await page.evaluate(
    '[[...[...wwd.layers].find(({ name }) => name)][0], wwd.terrain[0]].map((grid) => grid.valueAt([9, 46.503]))',
  );
  expect(surface).toBeCloseTo(900, 2);
  // Sea level is about 49 m above the ellipsoid there.
  expect(Math.abs(ground - 949)).toBeLessThan(3);
  expect(problems).toEqual([]);
  await page.close();
});

test('a series in time plays and can be scrubbed, and heights can be shown above sea level', async () => {
  const { page, problems, press, choose, notice } = await openScene();
  await choose('heat.nc', readFileSync('packages/formats/fixtures/netcdf/series-hdf5.nc'));
  await notice('heat.nc: 6 × 5 values at 3 times');
  await page.locator('.westerly-time-slider').getByText('2024-02-28 18:00').waitFor();
  await page.getByRole('slider', { name: 'Time' }).fill('2');
  expect(await page.locator('.westerly-time-slider').innerText()).toBe('2024-03-01 00:00');
  expect(await page.getByRole('button', { name: 'Play', exact: true }).count()).toBe(1);
  const value =
    '[...wwd.layers].flatMap((layer) => [...layer]).find((shape) => shape.valueAt).valueAt([12, 47])';
  expect(await page.evaluate(value)).toBe(2302);
  await press('Remove heat.nc');
  await page.locator('.westerly-time-slider').waitFor({ state: 'detached' });

  await page.getByLabel('Heights from').selectOption('seaLevel', { force: true });
  await expect
    .poll(() => page.locator('.westerly-readout-ground').textContent(), { timeout: 60_000 })
    .toMatch(/Ground -\d\d m MSL/);
  expect(problems).toEqual([]);
  await page.close();
});

test('several data sets and a folder, dropped at once, are a layer each, and export as a shapefile', async () => {
  const { page, problems, press, notice, rows } = await openScene();
  const fixtures = resolve('packages/formats/fixtures');
  const scratch = mkdtempSync(join(tmpdir(), 'westerly-drop-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const inScratch = (name, content) => (writeFileSync(join(scratch, name), content), join(scratch, name));
  mkdirSync(join(scratch, 'survey/inner'), { recursive: true });
  for (const part of ['shp', 'dbf', 'prj'])
    inScratch(`survey/inner/track.${part}`, readFileSync(`${fixtures}/vectors/track.${part}`));
  const files = [
    ...['dbf', 'prj', 'shp', 'shx', 'cpg'].map((part) => `${fixtures}/vectors/fields.${part}`),
    `${fixtures}/vectors/layers.gpkg`,
    `${fixtures}/vectors/house.dbf`,
    `${fixtures}/pictures/image.png`,
    inScratch('image.pgw', '0.01 0 0 -0.01 8 47'),
    inScratch('point.parquet', parquetOf([wkbPoint(8, 47)])),
    join(scratch, 'survey'),
  ];
  // Only the browser's own drag gives a folder's entries.
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
  await notice('survey: 1 shape');
  await notice('house.dbf: The .dbf file is one part of a shapefile');
  expect((await rows()).sort()).toEqual([
    'fields.shp',
    'image.png',
    'layers.gpkg',
    'point.parquet',
    'survey',
  ]);

  await page.getByLabel('Export format').selectOption('shapefile');
  const [file] = await Promise.all([page.waitForEvent('download'), press('Export')]);
  expect(Object.keys(unzipSync(readFileSync(await file.path())))).toEqual(
    expect.arrayContaining(['westerly_points.shp', 'westerly_lines.dbf', 'westerly_polygons.prj']),
  );
  expect(problems).toEqual([]);
  await page.close();
});

test('a styled layer is listed in the table, exported as it is drawn, and kept in runs that an edit rewrites one of', async () => {
  const { page, problems, press, choose, notice, download } = await openScene();
  const wells = Array.from({ length: 3000 }, (_, i) => ({
    ...feature(`Well ${i}`, 'Point', [i / 100, 46]),
    properties: { id: `Well ${i}`, wet: i % 2 === 0, log: 'clay '.repeat(60) },
  }));
  const layer = `[...wwd.layers].find(({ name }) => name === 'wells.geojson')`;
  const kept = () => page.getByText('Kept in this browser.').waitFor();
  const storedRuns = () =>
    page.evaluate(`new Promise((resolve) => {
      indexedDB.open('westerly-sandbox').onsuccess = ({ target }) => {
        const request = target.result.transaction('files').objectStore('files').getAllKeys();
        request.onsuccess = () => resolve(request.result.filter((key) => key.startsWith('run')));
      };
    })`);
  await choose('wells.geojson', collection(wells));
  await notice('wells.geojson: 3,000 shapes');
  await page.evaluate(
    `${layer}.style = { interiorColor: { by: 'wet', categories: { true: '#0000ff', false: '#ff0000' } } }`,
  );
  await kept();
  const before = await storedRuns();
  expect(before.length).toBeGreaterThan(3);

  await press('Table of wells.geojson');
  await page.getByRole('searchbox').fill('well 1234');
  await page.getByText('1 of 3,000').waitFor();
  await page.getByRole('gridcell', { name: 'Well 1234' }).click();
  await page.locator('.westerly-inspector').getByLabel('id', { exact: true }).fill('Spring');
  await page.keyboard.press('Enter');
  await page.getByText('0 of 3,000').waitFor();
  await kept();
  const after = await storedRuns();
  // The edited run, and the short ones at each end.
  expect(before.filter((key) => !after.includes(key)).length).toBeLessThanOrEqual(3);
  expect(before.filter((key) => after.includes(key)).length).toBeGreaterThan(0);

  await page.reload();
  await page.locator('body[data-scene="files"]').waitFor();
  const { features } = JSON.parse(await download('Export'));
  expect(features.map(({ properties }) => properties.id)).toEqual(
    wells.map(({ properties }, i) => (i === 1234 ? 'Spring' : properties.id)),
  );
  expect(features.slice(0, 2).map(({ properties }) => properties['marker-color'])).toEqual([
    '#0000ff',
    '#ff0000',
  ]);
  expect(problems).toEqual([]);
  await page.close();
});

test('work that an earlier release stored as one scene is brought back', async () => {
  const { page, problems, rows } = await openScene();
  const circle = { kind: 'SurfaceCircle', options: { center: [8, 46], radius: 5000 } };
  const layers = [{ options: { name: 'Old' }, objects: [0] }];
  const scene = {
    format: 'westerly-scene',
    version: 1,
    layers,
    objects: [circle],
    attributes: [],
    data: [],
    images: [],
  };
  await page.evaluate(`new Promise((resolve) => {
    indexedDB.open('westerly-sandbox').onsuccess = ({ target }) => {
      const transaction = target.result.transaction('files', 'readwrite');
      transaction.objectStore('files').put(${JSON.stringify(JSON.stringify(scene))}, 'scene');
      transaction.oncomplete = resolve;
    };
  })`);
  await page.reload();
  await page.locator('body[data-scene="files"]').waitFor();
  expect(await rows()).toEqual(['Old']);
  expect(await page.evaluate(`[...[...wwd.layers].find(({ name }) => name === 'Old')][0].radius`)).toBe(5000);
  expect(problems).toEqual([]);
  await page.close();
});
