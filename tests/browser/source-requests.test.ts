import { restoreScene, saveScene } from '@westerly/formats';
import { openImagery, openTerrain } from '@westerly/sources';
import { expect, test } from 'vitest';
import { Connection } from '../../packages/sources/src/net/connection.ts';
import { openGlobe } from '../support/globe.ts';
import { hostFiles, requestsTo } from '../support/hosted-files.ts';
import { gridOf } from '../support/shapes.ts';

async function tileOf(color) {
  const canvas = new OffscreenCanvas(256, 256);
  Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, 256, 256);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

test('missing CORS is told from a dead server, and from headers that are not allowed', async () => {
  const url = await hostFiles({
    '/closed': { body: 'a', fault: 'no-cors' },
    '/open': 'a',
    '*': { status: 404, fault: 'no-cors' },
  });
  const failure = (connection, path) => connection.get(url + path).catch((error) => error);
  const plain = new Connection({ retries: 0 }, () => {});
  expect(await failure(plain, '/closed')).toMatchObject({
    code: 'cors',
    message: expect.stringMatching(/Allow-Origin\.$/),
  });
  await plain.get(`${url}/open`);
  expect((await failure(plain, '/absent')).message).toMatch(/even a 404/);
  const withHeaders = new Connection({ retries: 0, headers: { Authorization: 'a' } }, () => {});
  expect((await failure(withHeaders, '/closed')).message).toMatch(/Access-Control-Allow-Headers/);

  await hostFiles({ '/dead': { fault: 'reset' } }, url);
  expect((await failure(plain, '/dead')).code).toBe('unreachable');
});

test("a scene keeps a window's streamed imagery and terrain, and none of their secrets", async () => {
  // In Terrarium, this colour is 512 m.
  const url = await hostFiles({
    '/photo/0/0/0.png': await tileOf('red'),
    '/heights/0/0/0.png': await tileOf('rgb(130, 0, 0)'),
  });
  const { wwd, look } = openGlobe({ width: 120, height: 90, hillshade: false });
  const options = { maxZoom: 0, headers: { Authorization: 'secret' } };
  const local = await openImagery(new Blob([JSON.stringify({ tiles: [`${url}/none/{z}/{x}/{y}`] })]));
  wwd.imagery = [
    false,
    await openImagery(`${url}/photo/{z}/{x}/{y}.png?token=secret`, options),
    { source: local, visible: false },
  ];
  const heights = await openTerrain(`${url}/heights/{z}/{x}/{y}.png`, {
    ...options,
    encoding: 'terrarium',
    geoid: false,
  });
  wwd.terrain = [gridOf([20, 20, 21, 21], 8, () => 900), heights];
  await wwd.goTo({ center: [10, 10], range: 3e6 });
  const { text, warnings } = await saveScene(wwd);
  expect(text).not.toContain('secret');
  expect(warnings.map(({ code }) => code)).toEqual(['ignored', 'skipped']);

  const kinds = { openImagery, openTerrain };
  const shown = async () => [
    (await look()).nameAt({ x: 60, y: 45 }),
    ...(await wwd.globe.sampleElevations([
      [10, 10],
      [20.5, 20.5],
    ])),
  ];
  await restoreScene(text, { into: wwd, kinds, fetchLinks: false });
  expect(await shown()).toEqual(['ground', 0, 900]);
  const before = (await requestsTo(url)).length;
  await restoreScene(text, { into: wwd, kinds });
  expect(await shown()).toEqual(['red', 512, 900]);
  expect(JSON.stringify((await requestsTo(url)).slice(before))).not.toContain('secret');
});
