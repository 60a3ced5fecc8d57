// A grid is drawn with few triangles. Cesium's height maps of the same samples say where the ground belongs.
import { Globe } from '@westerly/core';
import { Cartographic } from 'cesium';
import { expect, test } from 'vitest';
import { heightMapsOf } from '../../bench/data/height-maps.ts';
import { mountains, MOUNTAINS_CENTER } from '../../bench/data/mountains.ts';
import { openGlobe } from '../support/globe.ts';
import { gap } from '../support/shapes.ts';
import { cesiumScreenPoint } from '../support/tiles.ts';

const SIZE = { width: 240, height: 180 };
const [LONGITUDE, LATITUDE] = MOUNTAINS_CENTER;
const VIEW = { center: [LONGITUDE, LATITUDE, 3000], range: 12_000, tilt: 55 };
const PLACES = Array.from({ length: 15 * 15 }, (_, i) => [
  LONGITUDE + 0.0061 * ((i % 15) - 7),
  LATITUDE + 0.0047 * (Math.floor(i / 15) - 5),
]);

/** Where each place is on screen, on the mesh that Cesium draws. */
const groundPoints = ({ scene }) =>
  PLACES.map((place) =>
    cesiumScreenPoint(scene, [...place, scene.globe.getHeight(Cartographic.fromDegrees(...place))]),
  );
const triangles = ({ scene }) =>
  scene.frameState.commandList.reduce((sum, { count = 0 }) => sum + count / 3, 0);

test('mountains take under a third of the triangles and stay within a pixel, when exaggerated later too', async () => {
  const grid = mountains();
  const few = openGlobe({ ...SIZE, terrain: grid });
  const all = openGlobe({ ...SIZE, terrain: heightMapsOf(new Globe({ elevation: grid })) });
  for (const exaggeration of [1, 3]) {
    const pictures = [];
    for (const { wwd, look } of [few, all]) {
      wwd.verticalExaggeration = exaggeration;
      pictures.push(await look(VIEW));
    }
    if (exaggeration === 1) expect(triangles(few.wwd)).toBeLessThan(triangles(all.wwd) / 3);
    const expected = groundPoints(all.wwd);
    const shifts = groundPoints(few.wwd).map((point, i) => gap(point, expected[i]));
    expect(Math.max(...shifts), `at ${exaggeration} ×`).toBeLessThan(1);
    // A crack between tiles would show the sky.
    const [seen, right] = pictures.map((picture) => picture.count('ground', 8));
    expect(Math.abs(seen - right)).toBeLessThanOrEqual(right === SIZE.width * SIZE.height ? 0 : SIZE.width);
  }
});
