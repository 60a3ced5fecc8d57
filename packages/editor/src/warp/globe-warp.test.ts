import { boundingSector, destination, distanceBetween, interpolate } from '@westerly/core';
import * as shapes from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PolygonShape } from '../contour/polygon-shape.js';
import { ConformalPlane } from '../contour/conformal-plane.js';
import { GlobeWarp } from './globe-warp.js';
import { meshOf } from './image-grid.js';
import { warpShape } from './warp-shape.js';

const degrees = (limit) => fc.integer({ min: -100 * limit, max: 100 * limit }).map((n) => n / 100);
const position = fc.tuple(degrees(180), degrees(90));
const edgesThrough = (nodes) => nodes.slice(1).map((node, i) => [nodes[i], node]);
function contourThrough(...nodes) {
  const shape = new PolygonShape();
  for (const node of nodes) shape.continueStrip(node);
  return shape;
}

test('the plane is the ellipsoidal stereographic of PROJ', () => {
  // gdaltransform -t_srs '+proj=stere +lat_0=62 +lon_0=15 +ellps=WGS84'
  const plane = new ConformalPlane([15, 62]);
  for (const [at, [x, y]] of [
    [
      [10, 60],
      [-278829.622066508, -212237.514167869],
    ],
    [
      [-170, 75],
      [167057.094956775, 5036820.65706062],
    ],
    [
      [25, 48],
      [754985.084954023, -1511361.13470556],
    ],
  ]) {
    expect(plane.project(at)).toEqual([expect.closeTo(x, 5), expect.closeTo(y, 5)]);
    expect(distanceBetween(plane.unproject(x, y), at)).toBeLessThan(1e-5);
  }
});

test('equal contours change nothing, anywhere', () => {
  fc.assert(
    fc.property(position, (center) => {
      const [a, b, c, probe] = [0, 100, 220, 300].map((azimuth) => destination(center, azimuth, 3e5));
      const from = edgesThrough([a, b, c]);
      expect(distanceBetween(new GlobeWarp({ from, to: from }).apply(probe), probe)).toBeLessThan(1e-5);
    }),
  );
});

test.each([
  [[179.5, -17], 3],
  [[20, 80], 40],
  [[0, 90], 70],
  [[100, -89], 180],
  [[10, 45], 150],
])('about %j, a turn of %d° round the axis is followed', (center, turn) => {
  const spin = ([longitude, latitude]) => [longitude + turn, latitude];
  const [probe, ...nodes] = [300, 0, 100, 220].map((azimuth) => destination(center, azimuth, 4e5));
  const warp = new GlobeWarp({
    from: edgesThrough(nodes),
    to: edgesThrough(nodes.map(spin)),
    grid: [[...probe.slice(0, 2), 25]],
  });
  expect(distanceBetween(warp.apply(probe), spin(probe))).toBeLessThan(1e-4);
  expect(warp.applyToGrid()).toEqual([[...warp.apply(probe).slice(0, 2), 25]]);
});

test('a turn at high latitude keeps distances, which one in degrees would not', () => {
  const at = (azimuth, distance) => destination([180, 78], azimuth, distance);
  const cross = (turn) => [0, 90].map((azimuth) => [at(azimuth + turn, 5e4), at(azimuth + turn + 180, 5e4)]);
  const warp = new GlobeWarp({ from: cross(0), to: cross(60) });
  // The plane's scale drifts northward by e² sin φ cos φ / R, which is 4.3 m at 200 km, once each way.
  expect(distanceBetween(warp.apply(at(40, 2e5)), at(100, 2e5))).toBeLessThan(8.6);
});

test('constant edges pin, weights are cached, and differential steps add up', () => {
  const [from, to, last] = [0, 0.3, 0.7].map((shift) => [
    [
      [10 + shift, 60],
      [10, 61 + shift],
    ],
  ]);
  const constantEdges = [
    [
      [13, 60],
      [13, 61],
    ],
  ];
  const warp = new GlobeWarp({
    from,
    to,
    constantEdges,
    grid: [
      [13, 60],
      [11.5, 60.5],
    ],
  });
  const [pinned, moved] = warp.applyToGrid();
  expect(distanceBetween(pinned, [13, 60])).toBeLessThan(1e-3);
  Object.assign(warp, { from, to });
  expect(warp.hasCachedWeights).toBe(true);
  warp.differential = true;
  warp.to = last;
  const expected = new GlobeWarp({ from: to, to: last, constantEdges }).apply(moved);
  expect(distanceBetween(warp.applyToGrid()[1], expected)).toBeLessThan(1e-3);
  Object.assign(warp, { differential: false, useConstantEdges: false });
  expect(distanceBetween(warp.applyToGrid()[0], [13, 60])).toBeGreaterThan(1e4);
});

test('shapes are matched by key, and faults are named', () => {
  const from = contourThrough([0, 0], [1, 0], [1, 1]);
  const shuffled = new PolygonShape({
    graph: {
      ...from.graph,
      edges: [
        [2, 1],
        [0, 1],
      ],
    },
  });
  expect(distanceBetween(new GlobeWarp({ from, to: shuffled }).apply([3, 2]), [3, 2])).toBeLessThan(1e-5);
  const other = new PolygonShape({
    graph: {
      ...from.graph,
      edges: [
        [0, 1],
        [0, 2],
      ],
    },
  });
  expect(() => new GlobeWarp({ from, to: other })).toThrow('no edge between nodes 1 and 2');
  expect(() => new GlobeWarp({ from, to: contourThrough([0, 0], [1, 0]) })).toThrow(
    'match the 2 edges of from; got 1',
  );
  expect(() => new GlobeWarp({ from: contourThrough([180, 5], [-180, 5]) })).toThrow(
    /from node 0 to 1 must be an edge whose length is not zero/,
  );
});

test.each([
  { sector: [170, -20, -170, -10] },
  {
    corners: [
      [175, 0],
      [-172, 2],
      [-170, 12],
      [177, 9],
    ],
  },
  {
    corners: [
      [-45, 70],
      [45, 70],
      [135, 70],
      [-135, 70],
    ],
  },
  {
    corners: [
      [0, -85],
      [60, -85],
      [60, -81],
      [0, -81],
    ],
  },
  {
    mesh: {
      columns: 3,
      rows: 2,
      positions: [
        [0, 2],
        [1, 3],
        [2, 2],
        [0, 0],
        [1, 1],
        [2, 0],
      ],
    },
  },
])('a finer mesh covers the same ground as %j', (placement) => {
  const [fine, coarse] = [{ mesh: meshOf(placement, 8) }, placement].map(
    (each) => new shapes.SurfaceImage(each),
  );
  expect(fine.mesh.columns).toBeGreaterThanOrEqual(8);
  expect(fine.getArea() / coarse.getArea()).toBeCloseTo(1, 5);
});

/** Lifts the middle of the equator between 0° and 4° east. */
const bump = { apply: ([x, y]) => [x, y + 0.5 * Math.exp(-(((x - 1.3) / 0.2) ** 2))] };
const east = { apply: ([x, y]) => [x + 10, y] };

test('a line gains positions where it bends, within the tolerance, and keeps its heights and data', () => {
  const path = new shapes.Path({
    positions: [
      [0, 0, 100],
      [4, 0, 500],
    ],
    pathType: 'greatCircle',
    properties: { id: 7 },
  });
  const warped = warpShape(path, bump, { tolerance: 50 });
  expect([warped.kind, warped.properties, path.positions.length]).toEqual(['Path', { id: 7 }, 2]);
  for (const [x, , altitude] of warped.positions) expect(altitude).toBeCloseTo(100 + 100 * x, 6);
  for (const [a, b] of edgesThrough(warped.positions)) {
    const [x, y] = interpolate(a, b, 0.5);
    expect(distanceBetween([x, y], bump.apply([x, 0]))).toBeLessThan(150);
  }
  expect(Math.max(...warped.positions.map(([, y]) => y))).toBeCloseTo(0.5, 2);
  expect(warpShape(path, east).positions).toEqual([
    [10, 0, 100],
    [14, 0, 500],
  ]);
});

const RING = [
  [0, 0],
  [1, 0],
  [1, 1],
];
const LEG = { start: [0, 0], end: [1, 1], leftWidth: 5e3, rightWidth: 5e3 };
test.each(
  Object.entries({
    SurfacePolygon: { boundaries: [RING] },
    SurfaceMultiPolygon: { polygons: [[RING]] },
    SurfacePolyline: { positions: RING, closed: true },
    SurfaceCircle: { center: [0, 0], radius: 5e4 },
    SurfaceEllipse: { center: [0, 0], majorRadius: 5e4, minorRadius: 2e4, heading: 30 },
    SurfaceQuad: { center: [0, 0], width: 5e4, height: 2e4 },
    SurfaceSector: { sector: [0, 0, 1, 1] },
    SurfaceImage: { sector: [0, 0, 1, 1] },
    Placemark: { position: [1, 1] },
    DirectedPath: { positions: RING },
    LabeledPath: { locations: RING },
    Polygon: { boundaries: [RING] },
    PolygonAirspace: { boundaries: [RING] },
    Curtain: { positions: RING },
    Route: { positions: RING, width: 5e3 },
    Orbit: { start: [0, 0], end: [1, 1], width: 5e3 },
    TrackAirspace: { legs: [LEG] },
    Cake: { layers: [{ center: [0, 0], outerRadius: 5e4, leftAzimuth: 10, rightAzimuth: 100 }] },
    PartialCappedCylinder: { center: [0, 0], outerRadius: 5e4 },
    SphereAirspace: { center: [0, 0, 100], radius: 5e3 },
    PolygonShape: { graph: contourThrough(...RING).graph },
  }),
)('a %s goes with the warp', (kind, options) => {
  const shape = new { ...shapes, PolygonShape }[kind]({ ...options, attributes: { outlineColor: 'red' } });
  const warped = warpShape(shape, east);
  // The extent of a curve has a margin, which that of its outline lacks.
  const boundsOf = (each) =>
    each.getOutlines ? boundingSector(each.getOutlines().flat()) : each.getExtent().sector;
  const expected = boundsOf(shape).map((value, i) => expect.closeTo(value + (i % 2 ? 0 : 10), 2));
  expect([boundsOf(warped), warped.attributes.outlineColor]).toEqual([expected, 'red']);
});

test('headings turn with the ground', () => {
  const quarter = { apply: ([x, y]) => [y, -x] };
  const cylinder = new shapes.CappedEllipticalCylinder({ center: [0, 0], heading: 0 });
  expect(warpShape(cylinder, quarter).heading).toBeCloseTo(90, 6);
});
