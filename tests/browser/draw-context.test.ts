import { destination, RetainedRenderable, Watchable } from '@westerly/core';
import {
  AbstractSurfaceObject,
  DirectedPath,
  LabeledPath,
  Path,
  SurfacePolygon,
  SurfacePolyline,
} from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { fill, gap, objectsOf, square } from '../support/shapes.ts';

const CENTER = { x: 240, y: 180 };
const QUAD = [0, 1, 2, 0, 2, 3];
const sheet = (altitude, size = 0.2, west = -size / 2) =>
  square(west, -size / 2, size).map((corner) => [...corner, altitude]);

class Retained extends RetainedRenderable {
  visits = 0;
  constructor(draw) {
    super();
    this.draw = draw;
  }
  render(dc) {
    this.visits++;
    this.draw(dc);
  }
  touch() {
    this.changed();
  }
}

test('a frame pre-renders all layers, renders them, then runs the ordered queue from far to near', async () => {
  const { layer, look, nextFrame } = openGlobe();
  const calls = [];
  const renderable = (name, distanceFromEye, color) => ({
    preRender: () => calls.push(`pre ${name}`),
    render(dc) {
      calls.push(`render ${name}`);
      dc.addOrderedRenderable({
        distanceFromEye,
        renderOrdered(dc) {
          calls.push(`ordered ${name}`);
          dc.drawPoints({ positions: [[0, 0, 0]], size: 20, color });
        },
      });
    },
  });
  layer.addAll([renderable('a', 5, 'red'), renderable('b', 5, 'lime'), renderable('c', 9, 'blue')]);
  await look({ center: [0, 0], range: 1e5 });
  calls.length = 0;
  expect((await nextFrame()).nameAt(CENTER)).toBe('lime');
  expect(calls.join()).toBe('pre a,pre b,pre c,render a,render b,render c,ordered c,ordered a,ordered b');
});

test('a retained renderable is visited only when it, or something that it read, has changed', async () => {
  const { wwd, layer, look } = openGlobe();
  const source = new (class extends Watchable {
    touch = () => this.changed();
  })();
  let partsDrawn = 0;
  const all = {
    still: new Retained((dc) => dc.drawPoints({ positions: [[0, 0, 0]] })),
    viewing: new Retained((dc) => dc.view),
    tolerant: new Retained((dc) => dc.view && dc.keepWhile((view) => view.eyePosition[2] < 5e5)),
    watching: new Retained((dc) => {
      dc.watch(source);
      dc.drawPart('kept', () => dc.drawPoints({ positions: [[0.1, 0, partsDrawn++]], color: 'lime' }));
    }),
  };
  await look({ center: [0, 0], range: 1e5 });
  layer.addAll(Object.values(all));
  await look();
  const visitedBy = async (action) => {
    for (const renderable of Object.values(all)) renderable.visits = 0;
    await action();
    expect((await look()).count('lime')).toBeGreaterThan(20);
    return Object.keys(all).filter((name) => all[name].visits > 0);
  };
  expect(await visitedBy(() => wwd.redraw())).toEqual([]);
  expect(await visitedBy(() => all.still.touch())).toEqual(['still']);
  expect(await visitedBy(() => source.touch())).toEqual(['watching']);
  expect(await visitedBy(() => wwd.goTo({ range: 2e5 }))).toEqual(['viewing']);
  expect(await visitedBy(() => wwd.goTo({ range: 6e5 }))).toEqual(['viewing', 'tolerant']);
  expect(partsDrawn).toBe(1);
});

test('translucent meshes blend from far to near, and lit ones are shaded by their slope', async () => {
  const { wwd, layer, look } = openGlobe();
  const mesh = (options) => layer.add(new Retained((dc) => dc.drawMesh({ indices: QUAD, ...options })));
  const near = mesh({ positions: sheet(9000), color: '#ff000080', lit: false });
  const far = mesh({ positions: sheet(3000), color: '#00ff0080', lit: false });
  const seen = (await look({ center: [0, 0], range: 1e5 })).at(CENTER);
  // Half of red, over half of green, over the ground (36, 56, 79).
  [128 + 36 / 4, 64 + 56 / 4, 79 / 4].forEach((channel, i) =>
    expect(Math.abs(seen[i] - channel)).toBeLessThan(3),
  );
  expect(objectsOf(wwd.pick(CENTER))).toEqual([near, far]);

  layer.clear();
  mesh({ positions: sheet(1000, 0.1, -0.2) });
  mesh({ positions: sheet(1000, 0.1, 0.1).map(([x, y, z]) => [x, y, x > 0.15 ? z : 12_000]) });
  const picture = await look();
  const [level, sloping] = [
    [-0.15, 0, 1000],
    [0.15, 0, 6500],
  ].map((position) => picture.at(wwd.toScreen(position))[0]);
  expect(level).toBeGreaterThan(230);
  expect(sloping).toBeLessThan(level - 40);
});

test('thousands of lines, meshes, points and labels are four draw calls, and none when out of sight', async () => {
  const { wwd, layer, look } = openGlobe();
  for (let i = 0; i < 2000; i++) {
    const positions = square((i % 50) / 50, Math.floor(i / 50) / 50, 0.01).map((corner) => [...corner, 500]);
    layer.add(
      new Retained((dc) => {
        dc.drawLine({ positions, color: 'red' });
        dc.drawMesh({ positions, indices: QUAD, color: 'lime', lit: false });
        dc.drawPoints({ positions: [positions[0]], color: 'blue', size: 3 });
        if (i % 20 === 0) dc.drawLabel({ position: positions[0], text: `${i}`, color: 'yellow' });
      }),
    );
  }
  const picture = await look({ center: [0.5, 0.4], range: 1e5 });
  for (const color of ['red', 'lime', 'blue', 'yellow'])
    expect(picture.count(color, 90)).toBeGreaterThan(200);
  expect(wwd.stats.drawCalls).toBe(4);
  for (const center of [
    [30, 0],
    [-179.5, -0.4],
  ]) {
    await look({ center, range: 1e5 });
    expect(wwd.stats.drawCalls).toBe(0);
  }
});

test('nothing jitters at a range of 1 m', async () => {
  const { wwd, layer, look } = openGlobe();
  const origin = [123.456789, 41.234567, 0.2];
  const at = (azimuth, metres) => destination(origin, azimuth, metres);
  layer.add(
    new Retained((dc) => {
      dc.drawPoints({ positions: [at(90, 0.2)], size: 12, color: 'red' });
      dc.drawLine({ positions: [at(0, 0.2), at(0, 0.1)], width: 6, color: 'lime' });
      dc.drawMesh({
        positions: [225, 135, 45, 315].map((azimuth) => destination(at(270, 0.2), azimuth, 0.03)),
        indices: QUAD,
        color: 'blue',
        lit: false,
      });
      // A far vertex in the same batch must cost the near ones no precision.
      dc.drawLine({
        positions: [
          [-60, -40, 1e4],
          [-61, -40, 1e4],
        ],
      });
    }),
  );
  for (let step = 0; step < 5; step++) {
    const picture = await look({ center: at(70 * step, 0.0037 * step), range: 1, heading: step });
    for (const [color, position] of [
      ['red', at(90, 0.2)],
      ['lime', at(0, 0.15)],
      ['blue', at(270, 0.2)],
    ]) {
      expect(gap(picture.centerOf(color, 110), wwd.toScreen(position))).toBeLessThan(0.5);
    }
  }
});

test('the view says what is in sight', async () => {
  const { wwd, look } = openGlobe();
  await look({ center: [180, 0], range: 1e5 });
  // 100 km × tan 30° to each side, and a little for the Earth's curve.
  const [west, south, east, north] = wwd.view.visibleSector;
  expect(180 - west).toBeCloseTo(0.54, 1);
  expect(east + 180).toBeCloseTo(0.54, 1);
  expect(north - south).toBeCloseTo(0.82, 1);
  const inSight = (sector, altitude = 0) =>
    wwd.view.intersects({ sector, minAltitude: altitude, maxAltitude: altitude });
  expect([
    inSight([179.9, 0, -179.9, 0.1]),
    inSight([178, 0, 178.1, 0.1]),
    inSight([0, 0, 0.1, 0.1]),
    inSight([180, 0, 180, 0], 2e5),
  ]).toEqual([true, false, false, false]);
  await wwd.goTo({ center: [0, 89], range: 1e6 });
  expect(wwd.view.visibleSector).toEqual([-180, expect.any(Number), 180, 90]);
  await wwd.goTo({ center: [0, 0, 9e5], range: 1000, tilt: 170 });
  expect(wwd.view.visibleSector).toBeUndefined();
});

test('labels are plain text, give way to each other, and can be picked', async () => {
  const { wwd, layer, look } = openGlobe();
  const label = (options) =>
    layer.add(new Retained((dc) => dc.drawLabel({ backgroundColor: 'red', color: 'red', ...options })));
  const first = label({ text: '<b>A & B</b>', position: [0, 0] });
  label({ text: 'Second', position: [0.01, 0], backgroundColor: 'lime' });
  const fixed = label({
    text: 'Fixed',
    point: { x: 10, y: 10 },
    anchor: { x: 0, y: 0 },
    color: 'blue',
    backgroundColor: 'blue',
  });
  let picture = await look({ center: [0, 0], range: 1e5 });
  const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), {
    font: '600 13px system-ui, sans-serif',
  });
  expect(picture.thickness(CENTER, 'x', 'red', 100) - ruler.measureText('<b>A & B</b>').width).toBeCloseTo(
    14,
    -0.5,
  );
  expect(picture.count('lime')).toBe(0);
  expect(objectsOf(wwd.pick({ x: 270, y: 183 }))).toEqual([first]);
  expect(objectsOf(wwd.pick({ x: 14, y: 14 }))).toEqual([fixed]);
  picture = await look({ range: 3000 });
  expect(picture.count('lime')).toBeGreaterThan(300);
  picture = await look({ center: [180, 0], range: 1e7 });
  expect([picture.count('red'), picture.nameAt({ x: 13, y: 20 })]).toEqual([0, 'blue']);
});

describe('one bad shape', () => {
  const triangle = (west) =>
    new SurfacePolygon({
      boundaries: [
        [
          [west, 4],
          [west + 1, 4],
          [west, 5],
        ],
      ],
      attributes: fill('lime'),
    });
  const expectTriangles = (wwd, picture) =>
    [3.2, 7.2].forEach((x) => expect(picture.nameAt(wwd.toScreen([x, 4.2]))).toBe('lime'));

  test('that is degenerate never stops rendering or picking', async () => {
    const { wwd, layer, look } = openGlobe();
    const lists = [
      [],
      [[5, 5]],
      Array(4).fill([5, 5]),
      [
        [6, 6],
        [6, 6],
      ],
      [
        [5, 6],
        [6, 7],
        [6, 6],
        [5, 7],
      ],
      [
        [5, 5],
        [-175, -5],
      ],
      [
        [0, 90],
        [0, -90],
      ],
      [
        [0, 90],
        [90, 90],
        [180, 90],
      ],
    ];
    for (const positions of lists) {
      for (const pathType of ['greatCircle', 'rhumbLine', 'linear']) {
        layer.addAll([
          new SurfacePolygon({ boundaries: [positions], pathType }),
          new SurfacePolyline({ positions, pathType, attributes: { outlineDashes: [4, 4] } }),
          new Path({ positions, pathType, extrude: true, showPositions: true }),
          new DirectedPath({ positions, pathType, surfacePath: true, arrowSpacing: 50, arrowLength: 1e5 }),
          new LabeledPath({
            locations: positions,
            pathType,
            annotation: { text: '·', style: { backgroundColor: 'transparent' } },
          }),
        ]);
      }
    }
    layer.addAll([triangle(3), triangle(7)]);
    for (const mode of ['3d', '2d']) {
      wwd.mode = mode;
      expectTriangles(wwd, await look({ center: [5.5, 5], range: 8e5 }));
      expect(wwd.pickRectangle({ x: 0, y: 0, width: 480, height: 360 }).length).toBeGreaterThan(2);
    }
  });

  test('that throws is reported once and skipped, and comes back when mended', async () => {
    const { wwd, layer, errors, look } = openGlobe();
    let latitude = null;
    const everyFrame = {
      render: (dc) =>
        dc.drawLine({
          positions: [
            [5, 5.5, 100],
            [7, latitude, 100],
          ],
          color: 'red',
          width: 4,
        }),
    };
    const painter = new (class extends AbstractSurfaceObject {
      getSectors = () => [[0, 0, 10, 10]];
      drawGeographic(_dc, { canvas }) {
        canvas.fillStyle = 'blue';
        canvas.fillRect(0, 0, 999, 999);
        throw new Error('Out of paint');
      }
    })();
    layer.addAll([triangle(3), everyFrame, painter, triangle(7)]);
    const picture = await look({ center: [5.5, 5], range: 8e5 });
    expectTriangles(wwd, picture);
    expect(picture.count('blue') + picture.count('red')).toBe(0);
    expect(errors.splice(0).map(({ error, renderable }) => [error.message, renderable])).toEqual([
      [expect.stringMatching(/positions\[1\].*\[7, null, 100\]/), everyFrame],
      ['Out of paint', painter],
    ]);
    latitude = 5.5;
    expect((await look()).count('red')).toBeGreaterThan(300);
  });
});
