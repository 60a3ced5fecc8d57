import { clearance, lineOfSightAsync, SightLine, viewshed, ViewshedShape } from '@westerly/analytics';
import { distanceBetween } from '@westerly/core';
import { DrawTool, ShapeEditor } from '@westerly/editor';
import { CustomHeightmapTerrainProvider } from 'cesium';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { gridAround, offset } from '../support/made-terrain.ts';

const SIZE = { width: 320, height: 240 };
const SITE = [179.999, -17];
const at = (east, north, altitude?) => offset(SITE, east, north, altitude);
/** 100 m high, from north to south through the site. From 300 m up and 1 km off, it hides the next 500 m. */
const ridge = (east) => Math.max(100 - Math.abs(east) / 2, 0);
const LOOK = {
  seenColor: 'lime',
  hiddenColor: 'red',
  attributes: { interiorOpacity: 1, outlineColor: 'yellow' },
};
const handleOf = (wwd, editor, purpose, part = 0) =>
  wwd.toScreen(editor.controlPoints.find((each) => each.purpose === purpose && each.part === part).position);

test('a viewshed follows its dragged observer coarsely, sharpens, and is undone', async () => {
  const terrain = gridAround(SITE, 3000, 10, (east, north) => (north > 900 ? NaN : ridge(east)));
  const { wwd, layer, look, nextFrame } = openGlobe({ ...SIZE, terrain });
  const mast = layer.add(
    new ViewshedShape({
      ...LOOK,
      observer: at(-1000, 0, 300),
      altitudeMode: 'relativeToGround',
      radius: 1900,
    }),
  );
  const drafts = [];
  mast.on('result', () => drafts.push(mast.isDraft));
  const places = [at(-350, -500), at(350, -500), at(700, -500), at(-700, 1200), at(1500, -500)];
  const colorsIn = (picture) => places.map((place) => picture.nameAt(wwd.toScreen(place)));
  expect(colorsIn(await look({ center: SITE, range: 6000 }))).toEqual([
    'lime',
    'red',
    'lime',
    'ground',
    'ground',
  ]);
  expect([drafts, wwd.pick(wwd.toScreen(places[0]))[0].object]).toEqual([[true, false], mast]);
  const { observer, radius, altitudeMode } = mast;
  expect(mast.result.values).toEqual(
    (await viewshed({ observer, radius, altitudeMode, globe: wwd.globe })).values,
  );

  const editor = new ShapeEditor(wwd, mast, { armed: true });
  await look();
  const mouse = mouseOn(wwd.canvas);
  await mouse.down(handleOf(wwd, editor, 'location'));
  await mouse.glide(wwd.toScreen(at(1000, 0, 300)));
  expect(colorsIn(await nextFrame())).toEqual(['red', 'lime', 'lime', 'ground', 'lime']);
  await mouse.up();
  await look();
  expect(distanceBetween(mast.observer, at(1000, 0))).toBeLessThan(30);
  expect([mast.observer[2], drafts.at(2), mast.isDraft, mast.result.width > 370]).toEqual([
    300,
    true,
    false,
    true,
  ]);

  editor.undo();
  expect(colorsIn(await look())).toEqual(['lime', 'red', 'lime', 'ground', 'ground']);
  await mouse.drag(handleOf(wwd, editor, 'rightAzimuth'), wwd.toScreen(at(500, 0)));
  expect(colorsIn(await look())).toEqual(Array(5).fill('ground'));
  await mouse.drag(handleOf(wwd, editor, 'outerRadius'), wwd.toScreen(at(-400, 600)));
  expect([mast.rightAzimuth, mast.radius / 100]).toEqual([expect.closeTo(90, -0.7), expect.closeTo(8.5, 0)]);
});

test('a viewshed is kept when only its look changes, and made again for new terrain', async () => {
  const { wwd, layer, look, errors } = openGlobe({ ...SIZE, terrain: gridAround(SITE, 3000, 50, ridge) });
  const mast = layer.add(new ViewshedShape({ ...LOOK, observer: at(-1000, 0, 300), radius: 1900 }));
  const behind = async () => (await look({ center: SITE, range: 6000 })).nameAt(wwd.toScreen(at(330, 0)));
  expect(await behind()).toBe('red');
  const { result } = mast;
  mast.hiddenColor = 'blue';
  expect([await behind(), mast.result === result]).toEqual(['blue', true]);
  wwd.terrain = undefined;
  expect(await behind()).toBe('lime');

  mast.resolution = 0.01;
  expect([await behind(), mast.isDraft]).toEqual(['lime', true]);
  expect(errors.splice(0).map(({ error }) => error.message)).toEqual([
    expect.stringMatching(/Set resolution to/),
  ]);
});

test('a sight line is drawn by two clicks, turns red at a ridge, and clears it when raised', async () => {
  const { wwd, layer, look } = openGlobe({ ...SIZE, terrain: gridAround(SITE, 3000, 10, ridge) });
  await look({ center: SITE, range: 3000, tilt: 60 });
  const mouse = mouseOn(wwd.canvas);
  const link = new SightLine({
    ...LOOK,
    from: [0, 0, 150],
    to: [0, 0, 20],
    altitudeMode: 'relativeToGround',
  });
  const drawn = new DrawTool(wwd, layer).draw(link);
  await mouse.click(wwd.toScreen(at(-1000, 0)));
  await mouse.click(wwd.toScreen(at(1000, 0)));
  expect(await drawn).toBe(link);
  const editor = new ShapeEditor(wwd, link, { armed: true });
  const colorsNear = (picture, place) => {
    const { x, y } = wwd.toScreen(place);
    const isNear = (point) => Math.abs(point.x - x) < 8 && Math.abs(point.y - y) < 3;
    return ['lime', 'red'].filter((color) => picture.find(color).some(isNear));
  };
  const blocked = await look();
  expect(link.result.visible).toBe(false);
  // The ray before and after the ridge, and the ground likewise.
  expect(
    [at(-600, 0, 124), at(400, 0, 59), at(-600, 0), at(500, 0)].map((place) => colorsNear(blocked, place)),
  ).toEqual([['lime'], ['red'], ['lime'], ['red']]);

  const { x, y } = handleOf(wwd, editor, 'location', 1);
  await mouse.drag({ x, y: y - 24 }, { x, y: y - 44 });
  const clear = await look();
  expect([link.result.visible, link.to[2] > 150, link.from[2]]).toEqual([true, true, 150]);
  expect(colorsNear(clear, at(500, 0, 150 + 0.75 * (link.to[2] - 150)))).toEqual(['lime']);
});

test("a provider's terrain is fetched at the stated resolution, far from the camera", async () => {
  const levels = new Set();
  const terrain = new CustomHeightmapTerrainProvider({
    width: 33,
    height: 33,
    callback(x, y, level) {
      const size = 180 / 2 ** level;
      const [west, north] = [-180 + size * x, 90 - size * y];
      if (Math.abs(west) > 179 && Math.abs(north + 17) < 1) levels.add(level);
      return Float32Array.from({ length: 33 * 33 }, (_, i) => {
        const degrees = ((west + (size * (i % 33)) / 32 - SITE[0] + 540) % 360) - 180;
        return ridge(degrees * 106_486);
      });
    },
  });
  const { wwd, layer, look } = openGlobe({ ...SIZE, terrain });
  await look({ center: [0, 40], range: 2e7 });
  const { globe } = wwd;
  const seen = await viewshed({ observer: at(-1000, 0, 300), radius: 1900, resolution: 25, globe });
  expect([-300, 100, 400, 600].map((east) => seen.valueAt(at(east, 200)))).toEqual([1, 0, 0, 1]);
  // The first level whose samples are under 25 m apart: 180° / 2¹⁵ / 32 is 19 m.
  expect([...levels]).toEqual([15]);

  const [from, to] = [at(-1000, 0, 80), at(1000, 0, 80)];
  expect((await lineOfSightAsync({ from, to, globe })).obstructionDistance).toBeCloseTo(960, -0.7);
  // The provider's samples, 19 m apart, and then the analysis's may each miss the crest by half a step.
  const { least } = await clearance({ path: [from, to], corridor: 50, resolution: 2, globe });
  expect(least.clearance).toSatisfy((metres) => metres >= -20 && metres < -20 + (19 + 2) / 4);
  const link = layer.add(new SightLine({ from, to }));
  await look();
  expect([link.isDraft, link.result.visible]).toEqual([false, false]);
});
