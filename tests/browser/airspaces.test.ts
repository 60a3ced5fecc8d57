import { distanceBetween } from '@westerly/core';
import {
  Box,
  Cake,
  CappedCylinder,
  CappedEllipticalCylinder,
  Curtain,
  Orbit,
  Polygon,
  PolygonAirspace,
  Route,
  SphereAirspace,
  TrackAirspace,
} from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { around, CEILING, KINDS } from '../support/airspaces.ts';
import { numbers } from '../support/geodesy.ts';
import { openGlobe } from '../support/globe.ts';
import { gridOf, objectsOf, square } from '../support/shapes.ts';

const SMALL = { width: 240, height: 180 };
const flat = (interiorColor) => ({ interiorColor, enableLighting: false, drawOutline: false });

/** What is drawn and what is picked at a position. */
function seenAt(wwd, picture, position) {
  const point = wwd.toScreen(position);
  return [picture.nameAt(point), wwd.pick(point)[0]?.object];
}

test.each([
  ['at the equator', [20, 0]],
  ['across 180°', [180, -35]],
  ['over a pole', [0, 90]],
])('each kind is drawn, picked and moved %s', async (_, center) => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const at = around(center);
  const showEach = async (check) => {
    for (const kind of KINDS) {
      const shape = layer.add(Object.assign(kind.make(at), { attributes: flat('red') }));
      await check(shape, kind, wwd.mode === '2d' ? await look() : await nextFrame());
      layer.remove(shape);
    }
  };

  // Close to a pole, the globe would spend a minute loading slivers of tile.
  wwd.scene.globe.maximumScreenSpaceError = 64;
  await look({ center, range: 60_000 });
  await showEach(async (shape, { name, inside, outside }, picture) => {
    expect(seenAt(wwd, picture, at(...outside, CEILING))[1], name).toBeUndefined();
    expect(seenAt(wwd, picture, at(...outside, CEILING))[0], name).not.toBe('red');
    if (inside) expect(seenAt(wwd, picture, at(...inside, CEILING)), name).toEqual(['red', shape]);
    if (inside && name !== 'SphereAirspace')
      expect(
        Math.abs(wwd.pick(wwd.toScreen(at(...inside, CEILING)))[0].position[2] - CEILING),
        name,
      ).toBeLessThan(150);

    const [before, from] = [picture.count('red'), shape.referencePosition];
    const target = around(from.slice(0, 2))(0, -4);
    const [start, end] = [from, target].map(([x, y]) => wwd.toScreen([x, y, CEILING]));
    shape.moveTo(target);
    const moved = await nextFrame();
    expect(moved.differenceFrom(picture), name).toBeGreaterThan(20);
    if (!inside) return;
    expect(Math.abs(moved.count('red') / before - 1), name).toBeLessThan(0.12);
    // Leaving a pole turns a shape, which keeps its bearing to north.
    if (center[1] === 90) return;
    expect(
      Math.abs(moved.centerOf('red').y - picture.centerOf('red').y - (end.y - start.y)),
      name,
    ).toBeLessThan(2);
    expect(wwd.pick(wwd.toScreen(at(inside[0], inside[1] - 4, CEILING)))[0].object, name).toBe(shape);
  });

  await look({ center: at(0, -10), range: 40_000, tilt: 75 });
  await showEach((shape, { name, wall }, picture) => {
    const position = at(...wall, 4000);
    expect(seenAt(wwd, picture, position), name).toEqual(['red', shape]);
    const hit = wwd.pick(wwd.toScreen(position))[0].position;
    expect(Math.hypot(distanceBetween(hit, position), hit[2] - 4000), name).toBeLessThan(250);
  });

  wwd.mode = '2d';
  wwd.scene.globe.maximumScreenSpaceError = 2;
  // The map stretches a pole into its whole top edge.
  await look(center[1] === 90 ? { center: [0, 89.9], range: 60_000 } : { center, range: 60_000 });
  await showEach((shape, { name, inside, outside, wall }, picture) => {
    if (center[1] === 90) {
      // Only the meridian under the camera is in sight.
      const held = !['Curtain', 'CappedEllipticalCylinder', 'SphereAirspace'].includes(name);
      const [color, picked] = seenAt(wwd, picture, at(0, name === 'Box' ? -5 : -6.9));
      if (name !== 'Curtain') expect([color === 'red', picked === shape], name).toEqual([held, held]);
      return;
    }
    expect(seenAt(wwd, picture, at(...(inside ?? wall))), name).toEqual(['red', shape]);
    expect(seenAt(wwd, picture, at(...outside)), name).toEqual(['ground', undefined]);
  });
});

test('what is drawn, what is picked and what is contained agree', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const at = around([-179.97, 64]);
  await look({ center: at(0, 0), range: 60_000 });
  for (const { make } of KINDS.filter(({ area }) => area)) {
    // Thin, so that no wall shows beside the cap.
    const airspace = layer.add(
      Object.assign(make(at), { attributes: flat('red'), lowerAltitude: CEILING - 10 }),
    );
    const picture = await nextFrame();
    fc.assert(
      fc.property(numbers(-12, 12), numbers(-12, 12), (x, y) => {
        const held = [
          [0, 0],
          [-1, -1],
          [-1, 1],
          [1, -1],
          [1, 1],
        ].map(([dx, dy]) => airspace.contains(at(x + 0.4 * dx, y + 0.4 * dy, CEILING)));
        fc.pre(new Set(held).size === 1);
        expect(seenAt(wwd, picture, at(x, y, CEILING))).toEqual(
          held[0] ? ['red', airspace] : ['ground', undefined],
        );
      }),
    );
    layer.remove(airspace);
  }
});

test('a ring round the pole is filled as its edges say, and no wall or outline runs along 180°', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const ring = [0, 90, 180, -90].map((longitude) => [longitude, 80]);
  const zone = layer.add(
    new PolygonAirspace({
      upperAltitude: 9000,
      attributes: { ...flat('red'), drawOutline: true, outlineColor: 'lime' },
    }),
  );
  for (const winding of [ring, ring.toReversed()]) {
    for (const pathType of ['greatCircle', 'rhumbLine']) {
      Object.assign(zone, { boundaries: [winding], pathType });
      const picture = await look({ center: [45, 85], range: 2.2e6 });
      expect(seenAt(wwd, picture, [0, 90, 9000])).toEqual(['red', zone]);
      expect(seenAt(wwd, picture, [45, 81, 9000])).toEqual(
        pathType === 'rhumbLine' ? ['red', zone] : ['ground', undefined],
      );
    }
  }
  zone.boundaries = [
    [
      [178, -17],
      [-179, -17],
      [-179, -15],
      [178, -15],
    ],
  ];
  for (const mode of ['3d', '2d']) {
    wwd.mode = mode;
    const picture = await look({ center: [179.5, -16], range: 6e5 });
    expect(picture.count('lime', 130)).toBeGreaterThan(50);
    for (let x = 179.8; x < 180.2; x += 0.02)
      expect(seenAt(wwd, picture, [x, -16, 9000])).toEqual(['red', zone]);
  }
});

test('degenerate airspaces raise no error, and the good one draws', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const [point, antipode] = [
    [5, 5, 900],
    [-175, -5, 900],
  ];
  const bowTie = [
    [5, 5],
    [6, 6],
    [6, 5],
    [5, 6],
  ];
  const lists = [
    [],
    [point],
    [point, point, point, point],
    [point, antipode],
    [point, antipode, [95, 0]],
    bowTie,
  ];
  const shared = { attributes: { drawOutline: true }, upperAltitude: 900 };
  const odd = [
    ...lists.flatMap((positions) => [
      new PolygonAirspace({ ...shared, boundaries: [positions, positions] }),
      new Polygon({ boundaries: [positions], extrude: true }),
      new Curtain({ ...shared, positions, applyPositionAltitude: true }),
      new Route({ ...shared, positions, width: 1000 }),
    ]),
    ...[point, antipode].flatMap((end) => [
      new Orbit({ ...shared, start: point, end }),
      new Box({ ...shared, start: point, end }),
      new TrackAirspace({
        legs: [
          { start: point, end },
          { start: end, end: point },
        ],
        enableCenterLine: true,
      }),
    ]),
    new CappedCylinder({ center: point, outerRadius: 0 }),
    new CappedCylinder({ center: point, outerRadius: 1e4, lowerAltitude: 50, upperAltitude: 10 }),
    new CappedEllipticalCylinder({ center: point, outerMinorRadius: 1e-9, outerMajorRadius: 1e5 }),
    new SphereAirspace({ center: point, radius: 0 }),
    new Cake({ layers: [{ outerRadius: 0 }] }),
    new TrackAirspace(),
  ];
  layer.addAll(odd);
  const good = layer.add(
    new CappedCylinder({ center: [4, 6], outerRadius: 3e4, upperAltitude: 2e4, attributes: flat('red') }),
  );
  for (const mode of ['3d', '2d']) {
    wwd.mode = mode;
    expect(seenAt(wwd, await look({ center: [5, 5.5], range: 6e5 }), [4, 6, 2e4])).toEqual(['red', good]);
  }
  for (const shape of odd)
    expect(() => [
      shape.getExtent(),
      shape.intersectPath?.([
        [4, 4],
        [7, 7],
      ]),
      shape.getFootprints?.(100),
    ]).not.toThrow();
});

test('on a slope, a conforming floor ends where it meets the ceiling; on the ground, a floor is even', async () => {
  const at = around([0, 0]);
  const terrain = gridOf([-0.03, -0.03, 0.03, 0.03], 33, (x) => 1000 + (x * 111_319.49) / 4);
  const { wwd, layer, look } = openGlobe({ ...SMALL, terrain });
  const cylinder = layer.add(
    new CappedCylinder({
      outerRadius: 2000,
      lowerAltitude: 300,
      lowerTerrainConforming: true,
      upperAltitude: 1600,
      attributes: flat('red'),
    }),
  );
  let picture = await look({ center: at(0, 0, 1600), range: 8000 });
  expect(seenAt(wwd, picture, at(1.1, 0, 1600))).toEqual(['red', cylinder]);
  expect(seenAt(wwd, picture, at(1.3, 0, 1600))).toEqual(['ground', undefined]);
  picture = await look({ center: at(-2, 0, 800), range: 2500, heading: 90, tilt: 88 });
  expect(seenAt(wwd, picture, at(-2, 0, 840))).toEqual(['red', cylinder]);
  expect(seenAt(wwd, picture, at(-2, 0, 760))[0]).not.toBe('red');

  Object.assign(cylinder, {
    lowerAltitude: 0,
    upperAltitude: 200,
    upperTerrainConforming: true,
    attributes: flat('#ff000080'),
  });
  for (const range of [6000, 9000]) {
    picture = await look({ center: at(0, 0, 1000), range, heading: 20, tilt: 25 });
    for (let x = -1; x <= 1; x += 0.1) {
      for (let y = -1; y <= 1; y += 0.1)
        expect(picture.coverage(wwd.toScreen(at(x, y, 1200 + 250 * x)), 'red')).toBeCloseTo(0.5, 1);
    }
  }
});

test('on a slope, each kind with a floor is empty where that floor would pass its ceiling', async () => {
  const at = around([0, 0]);
  const groundAt = (kilometresEast) => 3000 + 100 * kilometresEast;
  const terrain = gridOf([-0.2, -0.2, 0.2, 0.2], 33, (x) => groundAt(x * 111.31949));
  const { wwd, layer, look, nextFrame } = openGlobe({ ...SMALL, terrain });
  await look({ center: at(0, 0), range: 40_000 });
  const floored = KINDS.filter(({ name, inside }) => inside && !['SphereAirspace', 'Polygon'].includes(name));
  expect(floored).toHaveLength(9);
  for (const { name, make, inside } of floored) {
    const floor = groundAt(inside[0]) + 300;
    const shape = layer.add(make(at));
    Object.assign(shape, { attributes: flat('red'), lowerAltitude: 300, lowerTerrainConforming: true });
    const holds = (altitude) => shape.contains(at(...inside, altitude), wwd.globe);

    shape.upperAltitude = floor + 100;
    expect(seenAt(wwd, await nextFrame(), at(...inside, floor + 100)), name).toEqual(['red', shape]);
    expect([floor - 200, floor - 1, floor + 1, floor + 101].map(holds), name).toEqual([
      false,
      false,
      true,
      false,
    ]);

    shape.upperAltitude = floor - 100;
    expect(seenAt(wwd, await nextFrame(), at(...inside, floor - 100)), name).toEqual(['ground', undefined]);
    expect(holds(floor - 50), name).toBe(false);
    layer.remove(shape);
  }
});

test('the nearer of two translucent airspaces is blended last, from either side', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const at = around([30, 30]);
  const wall = (y, color) =>
    new Curtain({ positions: [at(-9, y), at(9, y)], upperAltitude: 9000, attributes: flat(color) });
  const drum = (y, color) =>
    new CappedCylinder({
      center: at(0, y),
      outerRadius: 2500,
      lowerAltitude: 100,
      upperAltitude: 9000,
      attributes: flat(color),
    });
  for (const make of [wall, drum]) {
    const pair = [make(-3, '#ff000099'), make(3, '#00ff0099')];
    layer.addAll(pair);
    for (const [heading, near, far] of [
      [0, 0, 1],
      [180, 1, 0],
    ]) {
      const picture = await look({ center: at(0, 0, 4500), range: 40_000, tilt: 80, heading });
      const rgb = picture.at({ x: 120, y: 90 });
      // 0.6 of the nearer colour, and 0.4 × 0.6 of the farther; a solid's far side adds some of its own.
      expect(rgb[near]).toBeGreaterThan(150);
      expect(rgb[far]).toBeGreaterThan(45);
      expect(rgb[far]).toBeLessThan(80);
      expect(objectsOf(wwd.pick({ x: 120, y: 90 }))).toEqual([pair[near], pair[far]]);
    }
    for (const shape of pair) layer.remove(shape);
  }
});

test('faces are lit, and outlines show on rims and corners when highlighted', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const at = around([30, 30]);
  const box = layer.add(
    new Box({
      start: at(-5, 0),
      end: at(5, 0),
      leftWidth: 5000,
      rightWidth: 5000,
      upperAltitude: 8000,
      attributes: { interiorColor: 'red' },
    }),
  );
  let picture = await look({ center: at(0, 0, 4000), range: 35_000, tilt: 60, heading: 30 });
  const [top, south, west] = [at(0, 0, 8000), at(0, -5, 4000), at(-5, 0, 4000)].map(
    (p) => picture.at(wwd.toScreen(p))[0],
  );
  expect(Math.max(top, south, west) - Math.min(top, south, west)).toBeGreaterThan(15);
  expect(picture.count('white')).toBe(0);
  box.highlighted = true;
  picture = await look();
  for (const edge of [at(0, -5, 8000), at(0, -5, 0), at(-5, -5, 4000)])
    expect(picture.nameAt(wwd.toScreen(edge), 70)).toBe('white');
  expect(picture.nameAt(wwd.toScreen(at(0, -5, 4000)), 70)).not.toBe('white');
});

test("a change to a track's leg shows, and a centre line can be drawn", async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const at = around([30, 30]);
  const legs = [{ start: at(-8, 0), end: at(8, 0), rightWidth: 2000, leftWidth: 2000, upperAltitude: 500 }];
  const track = layer.add(
    new TrackAirspace({ legs, attributes: { ...flat('red'), outlineColor: 'lime', outlineWidth: 3 } }),
  );
  for (const mode of ['2d', '3d']) {
    wwd.mode = mode;
    track.legs[0].leftWidth = 2000;
    expect(seenAt(wwd, await look({ center: at(0, 0), range: 50_000 }), at(0, 5))).toEqual([
      'ground',
      undefined,
    ]);
    track.legs[0].leftWidth = 7000;
    expect(seenAt(wwd, await look(), at(0, 5))).toEqual(['red', track]);
  }
  track.enableCenterLine = true;
  expect(seenAt(wwd, await look(), at(0, 0, 500))).toEqual(['lime', track]);
});

test('a polygon is placed by its altitude mode', async () => {
  const { wwd, layer, look } = openGlobe({ ...SMALL, terrain: gridOf([-1, -1, 1, 1], 3, () => 1000) });
  const boundaries = [square(-0.02, -0.02, 0.04).map(([x, y]) => [x, y, 2000])];
  const polygon = layer.add(new Polygon({ boundaries, attributes: flat('red') }));
  for (const [altitudeMode, height] of Object.entries({
    absolute: 2000,
    relativeToGround: 3000,
    clampToGround: 1000,
  })) {
    polygon.altitudeMode = altitudeMode;
    const picture = await look({ center: [0, 0], range: 15_000 });
    expect(picture.nameAt({ x: 120, y: 90 })).toBe('red');
    const [{ object, position }] = wwd.pick({ x: 120, y: 90 });
    expect([object, Math.round(position[2] / 20) * 20]).toEqual([polygon, height]);
  }
});

test('2,000 airspaces are a few draw calls, and a change or a camera move visits few of them', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const kinds = KINDS.filter(({ name }) => name !== 'Polygon');
  const airspaces = Array.from({ length: 2000 }, (_, i) =>
    kinds[i % kinds.length].make(around([0.4 * (i % 50), 0.4 * Math.floor(i / 50)])),
  );
  await look({ center: [10, 8], range: 3e6 });
  layer.addAll(airspaces);
  await look();
  expect(wwd.stats.drawCalls).toBeGreaterThan(0);
  expect(wwd.stats.drawCalls).toBeLessThanOrEqual(6);
  const visitsDuring = async (change) => {
    const before = wwd.stats.visits;
    await change();
    await look();
    return wwd.stats.visits - before;
  };
  expect(await visitsDuring(() => (airspaces[700].upperAltitude = 9000))).toBe(1);
  expect(await visitsDuring(() => wwd.goTo({ center: [12, 9], range: 2.4e6, heading: 40 }))).toBeLessThan(20);
  expect(await visitsDuring(() => wwd.goTo({ center: [10, 8], range: 1e5 }))).toBeGreaterThan(0);
});
