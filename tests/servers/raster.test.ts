import { loadGeoid, restoreScene, saveScene } from '@westerly/formats';
import { openImagery, openTerrain, VectorTileLayer } from '@westerly/sources';
import { describe, expect, test } from 'vitest';
import { mapServer, nginx, openView, postgis } from './support/looking.ts';
import { CORNER, CREDIT, heightAt, QUARTERS } from './support/places.ts';

const MIDDLE = [8.5, 47];
/** About 2 km, or 4 pixels, into each quarter from where they meet; and one place outside the photograph. */
const PLACES = [
  [8.47, 47.02],
  [8.53, 47.02],
  [8.47, 46.98],
  [8.53, 46.98],
  [9.1, 47],
];
const COLORS = [...QUARTERS, 'ground'];

async function show(url, options = {}) {
  const view = openView({ center: MIDDLE, range: 120_000 });
  const asked = [];
  const signRequest = ({ url }) => void asked.push(decodeURIComponent(url).toUpperCase());
  view.wwd.imagery = [false, await openImagery(url, { ...options, signRequest })];
  return { ...view, asked };
}

describe('MapServer', () => {
  test.each([
    ['1.3.0', 'CRS=EPSG:3857', 'wms', {}],
    ['1.3.0', 'CRS=CRS:84', 'wms', { crs: 'CRS:84' }],
    // These two have the latitude first.
    ['1.3.0', 'CRS=EPSG:4326', 'only-4326', {}],
    ['1.3.0', 'CRS=EPSG:4258', 'wms', { crs: 'EPSG:4258' }],
    ['1.1.1', 'SRS=EPSG:4326', 'only-4326', { version: '1.1.1' }],
    ['1.1.1', 'SRS=EPSG:3857', 'wms?SERVICE=WMS&REQUEST=GetCapabilities&VERSION=1.1.1', {}],
  ])('WMS %s with %s lies where it should', async (version, system, path, options) => {
    const { colorsAt, asked, credits } = await show(`${mapServer}/${path}`, { layers: 'photo', ...options });
    expect(await colorsAt(PLACES)).toEqual(COLORS);
    expect(asked.at(-1).split(/[?&]/)).toEqual(expect.arrayContaining([`VERSION=${version}`, system]));
    expect(credits().textContent).toContain(CREDIT);
  });

  test('a layer that it lacks is answered with those that it has', async () => {
    await expect(openImagery(`${mapServer}/wms`, { layers: 'roads' })).rejects.toThrow(/"photo", "parcels"/);
  });

  test('an exception in place of each picture is one error, in its own words', async () => {
    const { colorsAt, errors } = await show(`${mapServer}/wms`, { layers: 'photo', style: 'sepia' });
    expect(await colorsAt([PLACES[0]])).toEqual(['ground']);
    expect(errors.splice(0).map(({ error }) => error.message)).toEqual([
      expect.stringMatching(/Style \(sepia\) not defined/),
    ]);
  });
});

describe('MapCache', () => {
  const rest = `${mapServer}/cache/wmts/1.0.0/WMTSCapabilities.xml`;
  const kvp = `${mapServer}/cache/wmts`;

  test.each([
    ['GoogleMapsCompatible', 'REST', rest],
    ['GoogleMapsCompatible', 'KVP', kvp],
    ['WGS84', 'KVP', kvp],
    ['swiss', 'REST', rest],
    ['northing-first', 'REST', rest],
  ])('WMTS in %s by %s lies where it should', async (matrixSet, encoding, url) => {
    const { colorsAt, asked } = await show(url, { matrixSet });
    expect(await colorsAt(PLACES)).toEqual(COLORS);
    expect(asked.at(-1).includes('REQUEST=GETTILE')).toBe(encoding === 'KVP');
  });

  test('TMS counts rows from the south', async () => {
    const template = `${mapServer}/cache/tms/1.0.0/photo@GoogleMapsCompatible/{z}/{x}/{-y}.png`;
    const { colorsAt } = await show(template, { sector: [8, 46.5, 9, 47.5] });
    expect(await colorsAt(PLACES)).toEqual(COLORS);
  });
});

describe("GDAL's COGs on nginx", () => {
  test.each(['plain', 'gzip'])('a photograph in UTM lies where it should: %s', async (path) => {
    const { colorsAt } = await show(`${nginx}/${path}/photo.tif`);
    expect(await colorsAt(PLACES)).toEqual(COLORS);
  });

  test('heights in the Swiss grid are the terrain, with the geoid or without', async () => {
    const { wwd, colorsAt } = openView({ center: MIDDLE, range: 60_000 });
    const places = [MIDDLE, [8.1, 47.4], [8.9, 46.6]];
    const geoid = await loadGeoid();
    for (const options of [{ geoid: false }, {}]) {
      wwd.terrain = await openTerrain(`${nginx}/plain/heights.tif`, options);
      await colorsAt([]);
      const heights = await wwd.globe.sampleElevations(places);
      const expected = places.map(
        (place) => heightAt(place) + (options.geoid === false ? 0 : geoid.heightAt(place)),
      );
      expect([...heights]).toEqual(expected.map((height) => expect.closeTo(height, 0)));
      expect(
        Math.abs(wwd.scene.globe.getHeight(wwd.scene.camera.positionCartographic) - expected[0]),
      ).toBeLessThan(10);
    }
  });

  test.each([
    ['cors', 'no-cors/photo.tif'],
    ['ranges', 'no-ranges/heights.tif'],
    ['refused', 'private/photo.tif'],
    ['missing', 'plain/absent.tif'],
  ])('opening rejects as %s for %s', async (code, path) => {
    await expect(openImagery(`${nginx}/${path}`)).rejects.toMatchObject({ code });
    await expect(openTerrain(`${nginx}/${path}`)).rejects.toMatchObject({ code });
  });
});

test('a scene brings back all three servers', async () => {
  const { wwd, colorsAt } = await show(`${mapServer}/wms`, { layers: 'photo' });
  wwd.terrain = await openTerrain(`${nginx}/plain/heights.tif`, { geoid: false });
  wwd.hillshade = false;
  wwd.layers.add(
    new VectorTileLayer({
      url: `${postgis}/tiles/{z}/{x}/{y}.mvt`,
      style: { interiorColor: 'cyan', drawOutline: false },
    }),
  );
  await wwd.goTo({ center: MIDDLE, range: 30_000 });
  const { text, warnings } = await saveScene(wwd);
  expect(warnings).toEqual([]);

  Object.assign(wwd, { imagery: false, terrain: undefined });
  await restoreScene(text, { into: wwd, kinds: { VectorTileLayer, openImagery, openTerrain } });
  const places = [...PLACES.slice(0, 4), CORNER].map((place) => [...place, heightAt(place)]);
  expect(await colorsAt(places)).toEqual([...QUARTERS, 'cyan']);
  expect((await wwd.globe.sampleElevations([MIDDLE]))[0]).toBeCloseTo(heightAt(MIDDLE), 0);
});
