import { destination, interpolate, RenderableLayer } from '@westerly/core';
import { DirectedPath, LabeledPath, Path, Placemark, ScreenAnnotation } from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { gap, gridOf, objectsOf, stroke } from '../support/shapes.ts';

const CENTER = { x: 240, y: 180 };
const EVERYTHING = { x: 0, y: 0, width: 480, height: 360 };

/** Positions under points of the canvas. */
const under = (wwd, ...points) => points.map(([x, y]) => wwd.toPosition({ x, y }));

test('each path type runs where it should, across 180°, on the globe and on the map', async () => {
  const { wwd, layer, look } = openGlobe();
  const [from, to] = [
    [150, 50, 2e4],
    [-140, 62, 2e4],
  ];
  const colors = { greatCircle: 'red', rhumbLine: 'lime', linear: 'yellow' };
  const paths = Object.entries(colors).map(([pathType, color]) =>
    layer.add(
      new Path({
        positions: [from, to],
        pathType,
        followTerrain: pathType === 'linear',
        numSubsegments: 40,
        attributes: stroke(color, 3),
      }),
    ),
  );
  for (const mode of ['3d', '2d']) {
    wwd.mode = mode;
    const picture = await look({ center: [-175, 58], range: mode === '3d' ? 4.5e6 : 8e6 });
    for (const path of paths.slice(0, 2)) {
      for (const fraction of [0.3, 0.5, 0.7]) {
        const point = wwd.toScreen(interpolate(from, to, fraction, path.pathType));
        expect(picture.nameAt(point, 60)).toBe(colors[path.pathType]);
        expect(wwd.pick(point)[0].object).toBe(path);
      }
    }
    expect(picture.nameAt(wwd.toScreen([-175, 56, 2e4]), 60)).toBe('yellow');
  }
  // Nothing streaks back across the map.
  const elsewhere = await look({ center: [0, 55], range: 2e7 });
  expect(elsewhere.count('red') + elsewhere.count('lime') + elsewhere.count('yellow')).toBe(0);
});

test('edges are smooth and joins are round and blended once, at any width', async () => {
  const { wwd, layer, look } = openGlobe();
  await look({ center: [0, 0], range: 1e4 });
  const path = layer.add(new Path({ positions: under(wwd, [60, 100], [200, 110], [300, 260], [420, 120]) }));
  for (const width of [0.5, 1, 3, 40]) {
    path.attributes = stroke('red', width);
    const picture = await look();
    for (const x of [100, 107, 114])
      expect(picture.thickness({ x, y: 103 }, 'y', 'red', 30)).toBeCloseTo(width * 1.0025, 0.5);
  }
  path.attributes.outlineOpacity = 0.5;
  const picture = await look();
  const corners = [
    { x: 200, y: 110 },
    { x: 300, y: 260 },
  ];
  for (const corner of corners) {
    for (let angle = 0; angle < 6.28; angle += 0.1) {
      for (const radius of [3, 10, 18]) {
        expect(
          picture.coverage(
            { x: corner.x + radius * Math.cos(angle), y: corner.y + radius * Math.sin(angle) },
            'red',
          ),
        ).toBeCloseTo(0.5, 1);
      }
    }
  }
  // A mitre would reach 32 px below the sharper corner.
  expect(picture.nameAt({ x: 299, y: 283 })).toBe('ground');
});

test('dashes have their length in pixels, and position colours blend', async () => {
  const { wwd, layer, look } = openGlobe();
  await look({ center: [0, 0], range: 1e4 });
  const path = layer.add(
    new Path({
      positions: under(wwd, [40, 180], [133, 180], [440, 180]),
      attributes: stroke('red', 4, { outlineDashes: [20, 10] }),
    }),
  );
  let picture = await look();
  const row = Array.from({ length: 400 }, (_, x) =>
    Number(picture.nameAt({ x: 40 + x, y: 180 }) === 'red'),
  ).join('');
  const runs = row.match(/0+|1+/g).slice(1, -1);
  expect(runs.length).toBeGreaterThan(20);
  for (const run of runs) expect(Math.abs(run.length - (run[0] === '1' ? 20 : 10))).toBeLessThanOrEqual(2.5);

  path.attributes.outlineDashes = [];
  path.positionColors = ['lime', 'red', 'blue'];
  path.highlightAttributes = { outlineColor: 'white' };
  path.highlighted = true;
  picture = await look();
  expect([41, 133, 439].map((x) => picture.nameAt({ x, y: 180 }))).toEqual(['lime', 'red', 'blue']);
  picture
    .at({ x: 286, y: 180 })
    .forEach((channel, i) => expect(Math.abs(channel - [127, 0, 127][i])).toBeLessThan(4));
});

test('dots are drawn within their threshold, and picks report their ordinals', async () => {
  const { wwd, layer, look } = openGlobe();
  await look({ center: [0, 0], range: 1e4 });
  const positions = under(wwd, [100, 180], [200, 180], [300, 180], [400, 180]);
  const path = layer.add(
    new Path({ positions, showPositions: true, showPositionsThreshold: 2e4, attributes: stroke('red', 2) }),
  );
  expect((await look()).thickness({ x: 200, y: 180 }, 'y', 'red', 20)).toBeCloseTo(20, 0);
  expect(wwd.pick({ x: 303, y: 186 })).toEqual([expect.objectContaining({ object: path, ordinal: 2 })]);
  expect(wwd.pick({ x: 250, y: 184 })[0]).not.toHaveProperty('ordinal');
  expect(wwd.pick({ x: 250, y: 187 })).toEqual([]);
  path.outlinePickWidth = 20;
  expect(wwd.pick({ x: 250, y: 187 })).toHaveLength(1);
  expect(wwd.pickRectangle({ x: 150, y: 100, width: 300, height: 100 })[0].ordinals).toEqual([1, 2, 3]);
  await look({ range: 4e4 });
  expect(wwd.pickRectangle(EVERYTHING)[0].ordinals).toBeUndefined();
});

describe('over terrain', () => {
  const hill = () =>
    gridOf(
      [6.9, 45.9, 7.1, 46.1],
      201,
      (x, y) => 500 + 1000 * Math.exp(-(((x - 7) / 0.02) ** 2 + ((y - 46) / 0.03) ** 2)),
    );
  const ends = (altitude) => [
    [6.95, 46, altitude],
    [7.05, 46, altitude],
  ];
  const FROM_SOUTH = { center: [7, 46, 1200], range: 9000, tilt: 75 };

  test('altitude modes, following and the offset put the line at the right height, also when exaggerated', async () => {
    const { wwd, layer, look } = openGlobe({ terrain: hill() });
    const cases = [
      [{ positions: ends(2200) }, 2200],
      [{ positions: ends(1400), altitudeMode: 'relativeToGround' }, 1902],
      [{ positions: ends(200), altitudeMode: 'relativeToGround', followTerrain: true }, 1700],
      [{ positions: ends(9000), altitudeMode: 'clampToGround', pathType: 'greatCircle' }, 1500],
      [{ positions: ends(9000), surfacePath: true }, 1500],
      [{ positions: ends(9000), surfacePath: true, offset: 400 }, 1900],
    ];
    for (const exaggeration of [1, 2]) {
      wwd.verticalExaggeration = exaggeration;
      for (const [options, height] of cases) {
        layer.clear();
        const path = layer.add(new Path({ ...options, attributes: stroke('red', 4) }));
        const picture = await look(FROM_SOUTH);
        const point = wwd.toScreen([7, 46, height]);
        expect(picture.nameAt(point, 60), JSON.stringify(options)).toBe('red');
        const [picked] = wwd.pick(point);
        expect(picked.object).toBe(path);
        expect(Math.abs(picked.position[2] - height)).toBeLessThan(30);
      }
    }
  });

  test('a curtain hangs to the ground, with verticals, and is picked', async () => {
    const { wwd, layer, look } = openGlobe({ terrain: hill() });
    const attributes = { interiorColor: 'blue', outlineColor: 'red', outlineWidth: 3 };
    const path = layer.add(new Path({ positions: ends(2200), extrude: true, attributes }));
    let picture = await look(FROM_SOUTH);
    for (const position of [
      [7, 46, 1600],
      [6.96, 46, 600],
      [7.02, 46, 1000],
    ]) {
      expect(picture.nameAt(wwd.toScreen(position))).toBe('blue');
      expect(objectsOf(wwd.pick(wwd.toScreen(position)))).toEqual([path]);
    }
    expect(wwd.pick(wwd.toScreen([7, 45.98]))).toEqual([]);
    const post = wwd.toScreen([6.95, 46, 1200]);
    expect(picture.nameAt(post, 60)).toBe('red');
    path.drawVerticals = false;
    picture = await look();
    expect(picture.nameAt(post, 60)).not.toBe('red');
  });
});

test('appending to a long track redraws only its end', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe();
  const at = (i) => [i * 1e-5, 0.05 * Math.sin(i / 900), 100];
  const asked = [];
  const positionColors = (_, ordinal) => (asked.push(ordinal), ordinal < 50_000 ? 'red' : 'lime');
  const path = layer.add(
    new Path({
      positions: Array.from({ length: 50_000 }, (_, i) => at(i)),
      positionColors,
      attributes: stroke('red', 3),
    }),
  );
  const before = await look({ center: [0.3, 0], range: 7e4 });

  const gl = wwd.canvas.getContext('webgl2');
  let vertexBytes = 0;
  gl.bufferSubData = (target, offset, data) => {
    if (target === gl.ARRAY_BUFFER) vertexBytes += data.byteLength;
    WebGL2RenderingContext.prototype.bufferSubData.call(gl, target, offset, data);
  };
  asked.length = 0;
  path.append([
    [0.51, -0.1, 100],
    [0.55, -0.1, 100],
  ]);
  const after = await nextFrame();
  expect(after.nameAt(wwd.toScreen([0.53, -0.1, 100]))).toBe('lime');
  expect(after.count('red')).toBeGreaterThanOrEqual(before.count('red'));
  expect(asked).toEqual([50_000, 50_001]);
  const appended = vertexBytes;
  path.attributes.outlineWidth = 4;
  await nextFrame();
  expect(appended).toBeGreaterThan(0);
  expect(appended * 10).toBeLessThan(vertexBytes - appended);
});

test('a million points are drawn at the detail that the screen needs', async () => {
  const { wwd, layer, look } = openGlobe();
  // A great circle's worth of track, with a 20 m zigzag on it.
  const positions = Array.from({ length: 1e6 }, (_, i) => [i * 1e-4, (i % 2) * 1.8e-4, 50]);
  const path = layer.add(new Path({ positions, attributes: stroke('red', 2) }));
  expect((await look({ center: [50, 0], range: 1.5e7 })).thickness(CENTER, 'y', 'red')).toBeCloseTo(2, 0);
  expect(path.getTessellation(wwd.globe, wwd.view).positions.length).toBeLessThan(3000);
  expect(objectsOf(wwd.pick(CENTER))).toEqual([path]);

  const picture = await look({ center: [50, 1e-4], range: 200 });
  for (const i of [499_998, 499_999, 500_000, 500_001])
    expect(picture.coverage(wwd.toScreen(positions[i]), 'red')).toBeGreaterThan(0.5);
  expect(picture.nameAt(wwd.toScreen([50, 1.8e-4, 50]))).toBe('ground');
  expect(wwd.pick(wwd.toScreen([50, 1.8e-4, 50]))).toEqual([]);
});

/** The arrowheads along a level line: where each is, its length, and which way it points. */
function arrowsAlong(picture, y) {
  const widths = Array.from({ length: picture.width }, (_, x) => picture.thickness({ x, y }, 'y', 'red', 14));
  return [
    ...widths
      .map((width) => Number(width > 1.6))
      .join('')
      .matchAll(/1{3,}/g),
  ].map(({ index, 0: run }) => ({
    x: index + run.length / 2,
    base: Math.max(...widths.slice(index, index + run.length)),
    points: widths[index + 1] > widths[index + run.length - 2] ? 'right' : 'left',
  }));
}

describe('arrows', () => {
  test.each(['3d', '2d'])('every 100 px on a dense clamped track point east in %s', async (mode) => {
    const { wwd, layer, look } = openGlobe({ width: 680, height: 120, mode });
    const positions = Array.from({ length: 2001 }, (_, i) => [7 + i * 1e-4, 46]);
    layer.add(
      new DirectedPath({
        positions,
        altitudeMode: 'clampToGround',
        arrowSpacing: 100,
        arrowLength: 450,
        attributes: stroke('red'),
      }),
    );
    const range = ((mode === '3d' ? 15_493 : 22_264) / 600) * 680 * Math.cos(Math.PI / 6);
    for (const heading of mode === '3d' ? [0, 180] : [0]) {
      const picture = await look({ center: [7.1, 46], range, heading });
      expect(gap(wwd.toScreen(positions[0]), wwd.toScreen(positions[2000]))).toBeCloseTo(600, -1);
      const arrows = arrowsAlong(picture, 60);
      expect(arrows.length).toBeGreaterThanOrEqual(5);
      expect(arrows.length).toBeLessThanOrEqual(7);
      for (const arrow of arrows) {
        expect(arrow.points).toBe(heading === 0 ? 'right' : 'left');
        expect(Math.abs(arrow.base - arrows[0].base)).toBeLessThanOrEqual(2);
      }
    }
  });

  test.each(['absolute', 'relativeToGround', 'clampToGround'])(
    'sit mid-segment, capped in size, where they fit: %s',
    async (altitudeMode) => {
      const { wwd, layer, look } = openGlobe({ terrain: gridOf([-1, -1, 1, 1], 2, () => 300) });
      const altitude = altitudeMode === 'absolute' ? 350 : 50;
      const positions = [0, 1500, 1600, 3600].map((metres) => destination([0, 0, altitude], 90, metres));
      const path = layer.add(
        new DirectedPath({ positions, altitudeMode, arrowAngle: 60, attributes: stroke('red') }),
      );
      const center = destination([0, 0], 90, 1800);
      const picture = await look({ center, range: 4000 });
      const arrows = arrowsAlong(picture, 180);
      expect(arrows.map(({ points }) => points)).toEqual(['right', 'right']);
      [750, 2600].forEach((metres, i) => {
        expect(Math.abs(arrows[i].x - wwd.toScreen(destination([0, 0], 90, metres)).x)).toBeLessThan(4);
        // 20 px long, so 2 × 20 × tan 30° across.
        expect(Math.abs(arrows[i].base - 23.1)).toBeLessThan(2);
      });
      expect(objectsOf(wwd.pick({ x: arrows[0].x - 7, y: 187 }))).toEqual([path]);
      // 300 m is 10 px from here.
      expect(Math.abs(arrowsAlong(await look({ center, range: 12_470 }), 180)[0].base - 11.5)).toBeLessThan(
        2,
      );
    },
  );
});

describe('a path label', () => {
  const labelled = (locations, color = 'lime') =>
    new LabeledPath({
      locations,
      altitudeMode: 'clampToGround',
      annotation: new ScreenAnnotation({ text: 'Track', style: { backgroundColor: color, color } }),
    });

  test('sits on the visible part of a line whose ends are off screen, stays while it shows, and moves when it does not', async () => {
    const { wwd, layer, look } = openGlobe();
    const path = layer.add(
      labelled([
        [7, 46],
        [7.2, 46],
      ]),
    );
    const whole = (await look({ center: [7.1, 46], range: 1500 })).count('lime');
    expect(whole).toBeGreaterThan(800);
    const first = path.labelPosition;
    expect(first[1]).toBeCloseTo(46, 9);
    expect(gap(path.annotation.screenPoint, wwd.toScreen(first))).toBe(0);

    expect((await look({ center: [7.099, 46.001], range: 1500 })).count('lime')).toBe(whole);
    expect(path.labelPosition).toEqual(first);
    expect((await look({ center: [7.15, 46], range: 1500 })).count('lime')).toBe(whole);
    expect(path.labelPosition[0]).toBeGreaterThan(7.13);
    expect((await look({ center: [7.1, 47], range: 1500 })).count('lime')).toBe(0);
    expect([path.labelPosition, path.annotation.screenPoint]).toEqual([undefined, undefined]);
  });

  test('avoids other labels, the horizon and mountains', async () => {
    const terrain = gridOf([-0.2, -0.2, 0.2, 0.2], 129, (_, latitude) =>
      Math.max(2000 - Math.abs(latitude) * 1e5, 0),
    );
    const { layer, look } = openGlobe({ terrain });
    const [first, second] = [
      labelled([
        [0, 0.05],
        [0, -0.05],
      ]),
      labelled(
        [
          [0, 0.05],
          [0, -0.05],
        ],
        'red',
      ),
    ];
    layer.addAll([first, second]);
    const picture = await look({ center: [0, 0, 1000], range: 12_000, tilt: 80 });
    expect(picture.count('red', 0)).toBeGreaterThan(800);
    expect(picture.count('red', 0)).toBe(picture.count('lime', 0));
    for (const { labelPosition } of [first, second]) expect(labelPosition[1]).toBeLessThan(0.003);

    first.locations = [
      [170, 0],
      [20, 0],
    ];
    await look({ center: [0, 0], range: 2e7 });
    // From there the horizon is acos(6378 / 26378) = 76° away.
    expect(first.labelPosition[0]).toBeLessThan(76 + 8);
  });
});

test('placemarks are dots or icons with labels, in one batch, and a missing icon is reported', async () => {
  const { wwd, layer, errors, look } = openGlobe({ terrain: gridOf([-1, -1, 1, 1], 2, () => 800) });
  const icon = Object.assign(document.createElement('canvas'), { width: 16, height: 32 });
  Object.assign(icon.getContext('2d'), { fillStyle: 'blue' }).fillRect(0, 0, 16, 32);
  const dot = new Placemark({
    position: [-0.02, 0, 300],
    altitudeMode: 'relativeToGround',
    size: 20,
    attributes: { interiorColor: 'red' },
  });
  const pin = new Placemark({
    position: [0, 0],
    icon: icon.toDataURL(),
    iconAnchor: { x: 0.5, y: 1 },
    label: 'Pin',
    labelStyle: { color: 'yellow' },
  });
  const broken = new Placemark({
    position: [0.02, 0],
    icon: 'data:image/png;base64,AAAA',
    attributes: { interiorColor: 'lime' },
  });
  layer.add(dot);
  wwd.layers.add(new RenderableLayer()).addAll([pin, broken]);
  const picture = await look({ center: [0, 0], range: 8000, tilt: 60 });
  expect(gap(picture.centerOf('red'), wwd.toScreen([-0.02, 0, 1100]))).toBeLessThan(0.5);
  expect(picture.count('blue')).toBe(16 * 32);
  expect(gap(picture.centerOf('blue'), { x: 240, y: 164 })).toBeLessThan(1);
  expect(picture.centerOf('yellow').x).toBeGreaterThan(250);
  expect(picture.count('lime')).toBeGreaterThan(20);
  expect(wwd.stats.drawCalls).toBe(2);
  expect(objectsOf(wwd.pick({ x: 246, y: 150 }))).toEqual([pin]);
  expect(errors.splice(0).map(({ error, renderable }) => [error.message, renderable])).toEqual([
    [expect.stringMatching(/could not be loaded/), broken],
  ]);
});

test('a crowd of distant lines is drawn in fewer triangles, and each stays on its course', async () => {
  const { wwd, layer, look } = openGlobe();
  const arch = (from, to, color) =>
    new Path({
      positions: Array.from({ length: 21 }, (_, i) =>
        interpolate(from, to, i / 20).with(2, 8e4 * Math.sin((Math.PI * i) / 20)),
      ),
      attributes: stroke(color, 2),
    });
  layer.addAll(
    [
      [-12, -9, 10, -4],
      [-14, 8, 3, 12],
      [9, -3, 9.4, -2.9],
      [13, 9, 2, -12],
    ].map(([a, b, c, d]) => arch([a, b, 0], [c, d, 0], 'red')),
  );
  const alone = await look({ center: [0, 0], range: 4e6 });

  // Out of the way in one corner, they only bring the count up.
  layer.addAll(Array.from({ length: 600 }, (_, i) => arch([-20, -14 + i / 1000, 0], [-17, -14, 0], 'blue')));
  const gl = wwd.canvas.getContext('webgl2');
  const counts = [];
  gl.drawElements = (mode, count, type, offset) => {
    if (type === gl.UNSIGNED_INT) counts.push(count);
    WebGL2RenderingContext.prototype.drawElements.call(gl, mode, count, type, offset);
  };
  const crowded = await look();
  expect(Math.max(...counts)).toBeLessThan((604 * 20 * 6) / 2);
  const red = [alone, crowded].map((picture) => picture.find('red', 110));
  expect(red[1].length / red[0].length).toBeCloseTo(1, 1);
  for (const point of alone.find('red', 10)) expect(crowded.coverage(point, 'red')).toBeGreaterThan(0.55);
});

test.each(['bold Arial', '1rem Arial', 'bold 12px', 'heavy 12px Arial'])(
  'a label refuses the font "%s", which a canvas would not draw as asked',
  (font) =>
    expect(() => new Placemark({ labelStyle: { font } })).toThrow(/labelStyle.font must be a CSS font/),
);
