import { lineOfSightAsync } from '@westerly/analytics';
import { Grid } from '@westerly/core';
import { SurfaceCircle } from '@westerly/shapes';
import { openTerrain } from '@westerly/sources';
import { expect, test } from 'vitest';
import translucentUrl from '../../packages/sources/fixtures/translucent-heights.webp?url';
import { writePmtiles } from '../../tools/pmtiles-writer.ts';
import { openGlobe } from '../support/globe.ts';
import { heightColor, heightTile, placeInTile, solidPng } from '../support/height-tiles.ts';
import { hostFiles } from '../support/hosted-files.ts';
import { fill } from '../support/shapes.ts';

const SMALL = { width: 240, height: 180 };
const PLAIN = { encoding: 'terrarium', geoid: false };
const VIEW = { center: [10.8, 46.8], range: 3e4 };
const middleOf = (wwd) => wwd.toPosition({ x: 120, y: 90 });

/** A ridge 2,000 m high that runs north along 10.8° E, in the one tile of each level that holds it. */
function ridgeArchive() {
  const ridge = (longitude) => Math.max(2000 - 20_000 * Math.abs(longitude - 10.8), 0);
  const tiles = Array.from({ length: 9 }, (_, z) => {
    const x = 135 >> (8 - z);
    const y = 90 >> (8 - z);
    return { z, x, y, bytes: heightTile(z, x, y, ridge, { size: 128 }) };
  });
  return new Blob([writePmtiles(tiles, { type: 'png', metadata: { attribution: 'Ridge survey' } })]);
}

test('height tiles are drawn, shaded and measured, with the geoid', async () => {
  const { wwd, element, look } = openGlobe({ ...SMALL, hillshade: true });
  const terrain = await openTerrain(ridgeArchive(), { encoding: 'terrarium' });
  wwd.terrain = terrain;
  // The camera is far away, and the analysis fetches what it needs.
  const sight = await lineOfSightAsync({
    from: [10.6, 46.75, 1000],
    to: [11, 46.75, 1000],
    globe: wwd.globe,
  });
  expect(sight.obstruction[0]).toBeCloseTo(10.747, 2);

  const picture = await look({ center: [10.75, 46.75], range: 3e4 });
  // Half way up the ridge. Sea level there is 50.14 m, by PROJ.
  const [exact] = await wwd.globe.sampleElevations([[10.75, 46.75]]);
  expect(exact).toBeCloseTo(1000 + 50.14, 1);
  expect(Math.abs(middleOf(wwd)[2] - exact)).toBeLessThan(30);
  expect([wwd.terrain, element.innerText]).toEqual([terrain, 'Ridge survey']);
  const [lit, shaded] = [10.75, 10.85].map((longitude) => picture.at(wwd.toScreen([longitude, 46.75]))[2]);
  expect([lit > 0x4f + 10, shaded < 0x4f - 5]).toEqual([true, true]);
});

test('a view whose eye would be inside a hill is lifted out before the window is idle', async () => {
  const { wwd, look } = openGlobe({
    width: 120,
    height: 90,
    terrain: await openTerrain(ridgeArchive(), PLAIN),
  });
  await look({ center: [10.75, 46.75], range: 1500, tilt: 85, heading: 270 });
  const [longitude, , altitude] = wwd.view.eyePosition;
  expect(altitude - (2000 - 20_000 * (10.8 - longitude))).toBeCloseTo(0.5, 0);
});

test('of a grid and a stream, the finer wins and the other fills in', async () => {
  const { wwd, look } = openGlobe(SMALL);
  const url = await hostFiles({ '*': solidPng(heightColor(500), 256) });
  const world = await openTerrain(`${url}/{z}/{x}/{y}.png`, { ...PLAIN, maxZoom: 3 });
  const values = new Float32Array(100).fill(900);
  wwd.terrain = [world, new Grid({ sector: [10.75, 46.75, 10.85, 46.85], width: 10, height: 10, values })];
  await look(VIEW);
  const places = [VIEW.center, [10.7, 46.8]];
  expect(places.map((place) => Math.round(wwd.globe.getElevation(place)))).toEqual([900, 500]);
  expect(await wwd.globe.sampleElevations(places)).toEqual([900, 500]);
});

test('while a server is silent there is a globe to draw on, and its ground rises when the tiles come', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const url = await hostFiles({ '*': solidPng(heightColor(3000), 256) });
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  layer.add(new SurfaceCircle({ center: VIEW.center, radius: 2000, attributes: fill('lime') }));
  await look(VIEW);
  const options = { ...PLAIN, maxZoom: 4, timeout: 1e6, signRequest: () => answered };
  wwd.terrain = await openTerrain(`${url}/{z}/{x}/{y}.png`, options);
  let isIdle = false;
  void wwd.idle().then(() => (isIdle = true));
  await expect
    .poll(async () => (await nextFrame()).nameAt({ x: 120, y: 90 }), { interval: 200 })
    .toBe('lime');
  expect(isIdle).toBe(false);

  answer();
  expect((await look()).nameAt({ x: 120, y: 90 })).toBe('lime');
  const corners = [2, 237].flatMap((x) => [2, 177].map((y) => wwd.toPosition({ x, y })[2]));
  expect(corners).toEqual(Array(4).fill(expect.closeTo(3000, -1)));
});

test('a server that fails gives one error and flat ground, and says so again to a window that tries anew', async () => {
  const { wwd, look, errors } = openGlobe(SMALL);
  const terrain = await openTerrain(`${await hostFiles({ '*': { status: 403 } })}/{z}/{x}/{y}.png`, PLAIN);
  for (let tries = 0; tries < 2; tries++) {
    wwd.terrain = terrain;
    expect((await look({ ...VIEW, range: 1e6 })).nameAt({ x: 120, y: 90 })).toBe('ground');
    expect(errors.splice(0).map(({ error, source }) => [error.status, source])).toEqual([[403, terrain]]);
  }
  await expect(wwd.globe.sampleElevations([VIEW.center])).rejects.toMatchObject({ code: 'refused' });
});

test('heights in WebP are exact, however translucent their pixels', async () => {
  const bytes = new Uint8Array(await (await fetch(translucentUrl)).arrayBuffer());
  const terrain = await openTerrain(
    new Blob([writePmtiles([{ z: 0, x: 0, y: 0, bytes }], { type: 'webp' })]),
    PLAIN,
  );
  const centres = [0.25, 0.75].flatMap((y) => [0.25, 0.75].map((x) => placeInTile(0, x, y)));
  expect(await terrain.sampleElevations(centres)).toEqual([1234.5, 1234.5, -12.25, NaN]);
});
