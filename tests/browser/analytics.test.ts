import { AnalyticSurface, AnalyticSurfaceLegend, GridPlayback } from '@westerly/analytics';
import { Grid, RenderableLayer } from '@westerly/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openGlobe } from '../support/globe.ts';

const SIZE = { width: 320, height: 240 };
const MODES = [
  ['absolute', '3d'],
  ['relativeToGround', '3d'],
  ['clampToGround', '3d'],
  ['absolute', '2d'],
] as const;
const CLASSES = { breaks: [1, 2, 3], colors: ['red', 'lime', 'blue', 'yellow'] };
const PLAIN = { drawShadow: false, attributes: { drawOutline: false, enableLighting: false } };

const gridOf = (sector, width, height, valueAt) => {
  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++) values[i] = valueAt(i % width, Math.floor(i / width));
  return new Grid({ sector, width, height, values });
};
const near = (rgb, tolerance = 5) =>
  rgb.map((channel) => expect.toSatisfy((seen) => Math.abs(seen - channel) <= tolerance));

test('north is up, west is left and holes show the ground, in each mode and across 180°', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const quarters = (x, y) => (Math.hypot(x - 10, y - 10) < 3 ? NaN : (x > 10 ? 1 : 0) + (y > 10 ? 2 : 0));
  const values = gridOf([179, -1, -179, 1], 21, 21, quarters);
  const surface = layer.add(new AnalyticSurface({ ...PLAIN, values, ramp: CLASSES, altitude: 2000 }));
  const places = [
    [179.4, 0.6],
    [-179.4, 0.6],
    [179.4, -0.6],
    [-179.4, -0.6],
    [179.9, 0],
    [178.8, 0],
  ];
  for (const [altitudeMode, mode] of MODES) {
    [surface.altitudeMode, wwd.mode] = [altitudeMode, mode];
    const picture = await look({ center: [180, 0], range: 400e3 });
    const points = places.map((place) => wwd.toScreen(place));
    const label = `${altitudeMode} ${mode}`;
    expect(
      points.map((point) => picture.nameAt(point)),
      label,
    ).toEqual([...CLASSES.colors, 'ground', 'ground']);
    expect(
      points.map((point) => wwd.pick(point).map(({ value, cell }) => [value, cell.column, cell.row])),
      label,
    ).toEqual([[[0, 4, 4]], [[1, 16, 4]], [[2, 4, 16]], [[3, 16, 16]], [], []]);
    // A value on a class break must not slip below it by rounding, wherever it is picked.
    const nearby = Array.from({ length: 20 }, (_, i) => ({ x: points[3].x + i / 7, y: points[3].y + i / 9 }));
    expect(new Set(nearby.map((point) => wwd.pick(point)[0].value)), label).toEqual(new Set([3]));
    const box = (point, side) =>
      wwd.pickRectangle({ x: point.x - side, y: point.y - side, width: 2 * side, height: 2 * side }).length;
    expect([box(points[4], 3), box(points[5], 3), box(points[4], 40), box(points[5], 30)], label).toEqual([
      0, 0, 1, 1,
    ]);
  }
});

test('classes meet with nothing between them, in each mode, in picks and in time', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const classes = (values) =>
    new Grid({ sector: [9, -1, 11, 1], width: 2, height: 1, values, categorical: true });
  const frames = [classes([0, 3]), classes([3, 0])];
  const surface = layer.add(
    new AnalyticSurface({ ...PLAIN, values: frames[0], ramp: CLASSES, altitude: 2000 }),
  );
  new GridPlayback({ surface, frames, time: 0.5 });
  const places = [9.3, 9.9, 10.1, 10.7].map((longitude) => [longitude, 0]);
  for (const [altitudeMode, mode] of MODES) {
    surface.altitudeMode = altitudeMode;
    wwd.mode = mode;
    const picture = await look({ center: [10, 0], range: 400e3 });
    const seen = places
      .map((place) => wwd.toScreen(place))
      .map((point) => `${picture.nameAt(point)} ${wwd.pick(point)[0].value}`);
    expect(seen, `${altitudeMode} ${mode}`).toEqual(['red 0', 'red 0', 'yellow 3', 'yellow 3']);
  }
  expect(new AnalyticSurface({ categorical: false, values: frames[0] }).valueAt([10, 0])).toBeCloseTo(1.5, 9);
});

test('a slanting edge of missing data is straight, not stepped, and picks follow it', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  // Cells are about 35 px wide. The rim is where x + y = 8.5, and steps would stray 12 px from it.
  const values = gridOf([9.6, -0.4, 10.4, 0.4], 9, 9, (x, y) => (x + y > 8 ? NaN : 1));
  const surface = layer.add(new AnalyticSurface({ ...PLAIN, values, ramp: CLASSES, altitude: 100 }));
  const pointAt = (x, sum) => wwd.toScreen([9.6 + x / 10, 0.4 - (sum - x) / 10]);
  const along = Array.from({ length: 24 }, (_, i) => 3 + i / 8);
  const strays = (picture, sum, isRight) => along.filter((x) => !isRight(picture, pointAt(x, sum)));
  for (const [altitudeMode, colors] of [
    ['absolute', undefined],
    ['clampToGround', undefined],
    ['absolute', Array(81).fill('lime')],
    ['clampToGround', Array(81).fill('lime')],
  ] as const) {
    Object.assign(surface, { altitudeMode, colors });
    const picture = await look({ center: [10, 0], range: 90e3 });
    const isData = (_, point) => picture.nameAt(point) === 'lime' && wwd.pick(point)[0]?.value === 1;
    const isHole = (_, point) => picture.nameAt(point) === 'ground' && wwd.pick(point).length === 0;
    expect([strays(picture, 8.38, isData), strays(picture, 8.62, isHole)], altitudeMode).toEqual([[], []]);
    // The nearest point, 4 and 5, is missing.
    expect(wwd.pick(pointAt(3.8, 8.4))[0].cell).toEqual({ column: 4, row: 4 });
    if (altitudeMode === 'absolute') continue;
    // On the ground the rim is smoothed too, so the data in each row of pixels ends on one straight line.
    const ends = Array.from({ length: 60 }, (_, i) => {
      const { x, y } = pointAt(4, 8.5);
      return picture.thickness({ x: Math.floor(x) - (i >> 3) * 8, y: y + i }, 'x', 'lime', 14) - (i >> 3) * 8;
    });
    const bends = ends.slice(2).map((end, i) => Math.abs(end - 2 * ends[i + 1] + ends[i]));
    expect(Math.max(...bends)).toBeLessThan(0.4);
  }

  Object.assign(surface, { altitudeMode: 'absolute', colors: undefined, altitude: 500e3, drawShadow: true });
  const shadow = await look();
  const isBlack = (picture, point) => Math.max(...picture.at(point)) < 8;
  const isGround = (picture, point) => picture.nameAt(point, 4) === 'ground';
  expect([strays(shadow, 8.38, isBlack), strays(shadow, 8.62, isGround)]).toEqual([[], []]);
});

test('colours match the legend, for a linear and a logarithmic ramp in each mode', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const values = gridOf([9.5, -1, 11, 1], 2, 2, (_, y) => (y === 0 ? 100 : 1));
  const surface = layer.add(new AnalyticSurface({ values, ramp: ['red', 'lime', 'blue'], altitude: 500 }));
  layer.add(
    new AnalyticSurfaceLegend({ surface, screenPoint: { x: 30, y: -120 }, length: 200, thickness: 16 }),
  );
  for (const [altitudeMode, mode] of MODES) {
    for (const [rampScale, value] of [
      ['linear', 25.75],
      ['logarithmic', 10 ** 1.5],
    ] as const) {
      wwd.mode = mode;
      Object.assign(surface, { altitudeMode, rampScale });
      const picture = await look({ center: [10, 0], range: 300e3 });
      const [place, rgb] = rampScale === 'linear' ? [0.25, [128, 128, 0]] : [0.75, [0, 128, 128]];
      const label = `${altitudeMode} ${mode} ${rampScale}`;
      expect(picture.at({ x: 30, y: 220 - 200 * place }), label).toEqual(near(rgb));
      expect(picture.at(wwd.toScreen([10.3, -1 + (2 * (value - 1)) / 99, 500])), label).toEqual(near(rgb));
    }
  }
  expect(wwd.pick({ x: 30, y: 120 })).toEqual([]);
});

test('heights follow the altitude table, with and without exaggeration', async () => {
  const terrain = new Grid({ sector: [9, -1, 11, 1], width: 1, height: 1, values: [1500] });
  const { wwd, layer, look } = openGlobe({ ...SIZE, terrain });
  const values = gridOf([9.98, -0.02, 10.02, 0.02], 5, 5, () => 30);
  const surface = layer.add(
    new AnalyticSurface({ ...PLAIN, values, ramp: ['red', 'red'], altitude: 1000, verticalScale: 100 }),
  );
  for (const [altitudeMode, height, exaggeration] of [
    ['absolute', 4000, 1],
    ['relativeToGround', 5500, 1],
    ['clampToGround', 1500, 1],
    ['relativeToGround', 5500, 2],
  ] as const) {
    [surface.altitudeMode, wwd.verticalExaggeration] = [altitudeMode, exaggeration];
    const picture = await look({ center: [10, 0, 3500], range: 30e3, tilt: 60 });
    const point = wwd.toScreen([10, 0, height]);
    expect(Math.abs(picture.centerOf('red').y - point.y), altitudeMode).toBeLessThan(2);
    expect(wwd.pick(point)).toMatchObject([{ object: surface, value: 30, cell: { column: 2, row: 2 } }]);
    expect(wwd.pick(point)[0].position[2]).toBeCloseTo(height, -0.5);
  }
});

test('above the ground it follows a slope, and a change of terrain', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const values = gridOf([9.95, -0.05, 10.05, 0.05], 2, 2, () => 1);
  const options = {
    values,
    ramp: CLASSES,
    altitude: 300,
    verticalScale: 100,
    altitudeMode: 'relativeToGround',
  };
  layer.add(new AnalyticSurface({ ...PLAIN, ...options }));
  await look({ center: [10, 0, 1000], range: 15e3, tilt: 40 });
  wwd.terrain = gridOf([9.9, -0.1, 10.1, 0.1], 3, 2, (x) => (x === 1 ? 2000 : 0));
  const picture = await look();
  for (const [longitude, altitude] of [
    [9.96, 1600],
    [10.02, 2000],
  ]) {
    const point = wwd.toScreen([longitude, 0, altitude]);
    expect(picture.nameAt(point)).toBe('lime');
    expect(wwd.pick(point)[0].position).toEqual([
      expect.closeTo(longitude, 3),
      expect.closeTo(0, 3),
      expect.closeTo(altitude, -1),
    ]);
  }
});

test('it leaves the picture when hidden, emptied or removed, and fades with its layer', async () => {
  const { layer, look } = openGlobe(SIZE);
  const values = gridOf([9, -1, 11, 1], 1, 1, () => 0);
  const surface = layer.add(new AnalyticSurface({ values, ramp: CLASSES, altitude: 500, drawShadow: false }));
  const middle = async () => (await look({ center: [10, 0], range: 300e3 })).at({ x: 160, y: 120 });
  const [red, ground] = [
    [255, 0, 0],
    [0x24, 0x38, 0x4f],
  ];
  for (const [change, rgb] of [
    [() => (layer.opacity = 0.5), [146, 28, 40]],
    [() => (layer.opacity = 1), red],
    [() => (surface.visible = false), ground],
    [() => (surface.visible = true), red],
    [() => (surface.values = [NaN]), ground],
    [() => (surface.values = [0]), red],
    [() => layer.remove(surface), ground],
  ] as const) {
    change();
    expect(await middle(), `${change}`).toEqual(near(rgb, 2));
  }
});

test('points have their own colours, and those that were given none are black', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const surface = layer.add(
    new AnalyticSurface({ ...PLAIN, sector: [9, -1, 11, 1], width: 2, height: 4, altitude: 500 }),
  );
  for (const altitudeMode of ['absolute', 'clampToGround'] as const) {
    const seen = async () => {
      const picture = await look({ center: [10, 0], range: 300e3 });
      return [0.7, -0.7].map((latitude) => picture.at(wwd.toScreen([10, latitude])));
    };
    Object.assign(surface, { altitudeMode, values: [0, 0, 0, 0], colors: ['red', 'blue', 'red', 'blue'] });
    expect(await seen()).toEqual([near([128, 0, 128]), [0, 0, 0]]);
    Object.assign(surface, { colors: undefined, ramp: CLASSES });
    expect(await seen()).toEqual([
      [255, 0, 0],
      [0, 0, 0],
    ]);
  }
});

test('the shadow, the outline, the light and the pick object', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const values = gridOf([9.5, -0.5, 10.5, 0.5], 11, 11, (x, y) => (x > 7 && y > 7 ? NaN : 0));
  const attributes = { interiorOpacity: 0.8, outlineColor: 'magenta', outlineWidth: 4 };
  const [pickObject, clientLayer] = [{}, new RenderableLayer()];
  const surface = layer.add(
    new AnalyticSurface({
      values,
      ramp: ['red', 'red'],
      altitude: 90e3,
      shadowOpacity: 0.5,
      attributes,
      pickObject,
      clientLayer,
    }),
  );
  let picture = await look({ center: [10, 0, 50e3], range: 300e3, tilt: 65 });
  const ground = [0x24, 0x38, 0x4f];
  const [below, belowHole] = [wwd.toScreen([10, 0]), wwd.toScreen([10.4, -0.4])];
  expect(picture.at(below)).toEqual(
    near(
      ground.map((channel) => 0.6 * channel),
      2,
    ),
  );
  expect(picture.at(belowHole)).toEqual(near(ground, 2));
  expect(picture.nameAt(wwd.toScreen([9.8, -0.5, 90e3]))).toBe('magenta');
  expect(wwd.pick(below)).toEqual([]);
  const [picked] = wwd.pick(wwd.toScreen([10, 0, 90e3]));
  expect(picked.object).toBe(pickObject);
  expect(picked.layer).toBe(clientLayer);

  // A ridge from north to south: its west side faces the light.
  Object.assign(surface, {
    values: gridOf(values.sector, 11, 11, (x) => -Math.abs(x - 5)),
    verticalScale: 8e3,
  });
  surface.attributes.interiorOpacity = 1;
  picture = await look();
  expect(picture.at(belowHole)).toEqual(
    near(
      ground.map((channel) => 0.5 * channel),
      2,
    ),
  );
  picture = await look({ center: [10, 0, 50e3], range: 300e3, tilt: 0 });
  const [west, east] = [9.7, 10.3].map((longitude) => picture.at(wwd.toScreen([longitude, 0, 66e3]))[0]);
  expect(west - east).toBeGreaterThan(50);
});

test('a grid round the world has no seam, no crack and no gap at the pole', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const rough = (x, y) => ((x * 7919 + y * 104729) % 97) / 97;
  const surface = layer.add(
    new AnalyticSurface({ ...PLAIN, ramp: ['red', 'red'], altitude: 20e3, verticalScale: 60e3 }),
  );
  const grids = [
    gridOf([0, -90, 359.64, 90], 1000, 501, rough),
    gridOf([-180, -90, 180, 90], 701, 333, (x, y) => rough(x % 700, y)),
    gridOf([-180, -90, 180, 90], 2, 2, () => 0),
  ];
  for (const grid of grids) {
    surface.values = grid;
    const seam = grid.sector[0];
    for (const view of [
      { center: [seam - 1, 20], range: 2e6, tilt: 25, heading: 70 },
      { center: [seam, 89], range: 3e6, tilt: 0 },
    ]) {
      expect((await look(view)).count('red'), `${grid.width} ${view.center}`).toBe(SIZE.width * SIZE.height);
      expect(wwd.pick({ x: 160, y: 120 })).toHaveLength(1);
    }
  }
  Object.assign(surface, { values: gridOf([0, -90, 350, 90], 36, 19, rough), altitudeMode: 'clampToGround' });
  for (const center of [
    [-5, 0],
    [180, 0],
    [0, -89],
  ])
    expect((await look({ center, range: 3e6 })).count('red'), `${center}`).toBe(SIZE.width * SIZE.height);
});

test('a peak of one point in four million is seen from afar, and picked', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const values = gridOf([8, -2, 12, 2], 2049, 2049, (x, y) => Number(x === 1029 && y === 1021));
  const ramp = { breaks: [0.1], colors: ['blue', 'red'] };
  const surface = layer.add(
    new AnalyticSurface({ ...PLAIN, values, ramp, altitude: 1000, verticalScale: 150e3 }),
  );
  const picture = await look({ center: [10, 0], range: 900e3, tilt: 70 });
  const [foot, tip] = [0, 151e3].map((altitude) => wwd.toScreen([10.01, 0.006, altitude]));
  const red = picture.find('red');
  expect(foot.y - Math.min(...red.map(({ y }) => y))).toBeGreaterThan(0.8 * (foot.y - tip.y));
  expect(wwd.pick(red[red.length >> 1])).toMatchObject([{ value: 1, cell: { column: 1029, row: 1021 } }]);

  surface.altitudeMode = 'clampToGround';
  const draped = await look({ center: [10, 0], range: 900e3, tilt: 0 });
  expect(draped.count('red', 130)).toBeGreaterThan(0);
});

test('new values, ranges, ramps and scales show in the next frame and write no vertices', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SIZE);
  const values = gridOf([9, -1, 11, 1], 300, 300, (x) => x / 1000);
  const surface = layer.add(new AnalyticSurface({ ...PLAIN, values, ramp: CLASSES, altitude: 1000 }));
  await look({ center: [10, 0], range: 300e3 });
  const gl = wwd.canvas.getContext('webgl2');
  const [buffers, textures] = [vi.spyOn(gl, 'bufferSubData'), vi.spyOn(gl, 'texSubImage2D')];
  const middle = async () => (await nextFrame()).nameAt({ x: 160, y: 120 });
  surface.values = values.values.map((value) => value + 1);
  expect(await middle()).toBe('lime');
  Object.assign(surface, { ramp: ['cyan', 'magenta'], range: [5, 6], verticalScale: 2 });
  expect(await middle()).toBe('cyan');
  textures.mockClear();
  surface.updateValues({ column: 140, row: 145, width: 20, height: 10, values: new Array(200).fill(9) });
  expect(await middle()).toBe('magenta');
  expect(textures.mock.calls.filter((call) => call[6] === gl.RED).map((call) => call.slice(2, 6))).toEqual([
    [140, 145, 20, 10],
  ]);
  expect(buffers).not.toHaveBeenCalled();
});

test('partial updates give the same picture as the whole grid would, raised or draped', async () => {
  const { layer, look, nextFrame } = openGlobe(SIZE);
  const values = gridOf([9, -1, 11, 1], 400, 400, (x, y) => Math.sin(x / 40) * Math.cos(y / 30));
  const surface = layer.add(new AnalyticSurface({ range: [-1, 3], altitude: 40e3, verticalScale: 15e3 }));
  for (const altitudeMode of ['absolute', 'clampToGround'] as const) {
    Object.assign(surface, { values, altitudeMode });
    surface.updateValues({ column: 5, row: 5, width: 2, height: 1, values: [-1, 3] });
    const before = await look({ center: [10, 0], range: 330e3, tilt: 40 });
    surface.updateValues({ column: 226, row: 98, width: 30, height: 30, values: new Array(900).fill(3) });
    surface.updateValues({ column: 90, row: 300, width: 40, height: 60, values: new Array(2400).fill(NaN) });
    const patched = await nextFrame();
    surface.values = surface.values.slice();
    expect(patched.differenceFrom(before)).toBeGreaterThan(300);
    expect(patched.differenceFrom(await look())).toBe(0);
  }
});

test('a high surface is drawn true from a metre away', async () => {
  const { wwd, layer, look } = openGlobe(SIZE);
  const values = gridOf([10, 45, 10.00002, 45.00002], 2, 2, (x) => 2 * x);
  layer.add(new AnalyticSurface({ ...PLAIN, values, ramp: CLASSES, altitude: 3000, verticalScale: 0 }));
  for (const heading of [0, 33]) {
    const picture = await look({ center: [10.00001, 45.00001, 3000], range: 3, heading });
    const names = [10.0000097, 10.0000103].map((longitude) =>
      picture.nameAt(wwd.toScreen([longitude, 45.00001, 3000])),
    );
    expect(names).toEqual(['red', 'lime']);
  }
});

test('playback runs to its last frame and stops', async () => {
  const { layer, look } = openGlobe(SIZE);
  const surface = layer.add(new AnalyticSurface({ ramp: CLASSES, altitude: 500 }));
  const frames = [0, 3].map((value) => gridOf([9, -1, 11, 1], 2, 2, () => value));
  const playback = new GridPlayback({ surface, frames, speed: 5, loop: false });
  onTestFinished(() => playback.pause());
  expect((await look({ center: [10, 0], range: 300e3 })).nameAt({ x: 160, y: 120 })).toBe('red');
  await new Promise((resolve) => {
    playback.on('change', () => playback.playing || resolve(undefined));
    playback.play();
  });
  expect([playback.time, (await look()).nameAt({ x: 160, y: 120 })]).toEqual([1, 'yellow']);
});
