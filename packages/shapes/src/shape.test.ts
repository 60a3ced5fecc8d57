import { RenderableLayer } from '@westerly/core';
import { describe, expect, test } from 'vitest';
import {
  DirectedPath,
  LabeledPath,
  Path,
  Placemark,
  ShapeAttributes,
  SurfacePolygon,
  SurfacePolyline,
} from './index.js';

const positions = [
  [0.712345678901, 0.5, 250],
  [181, -2],
  [3, 4, 0],
];

describe.each([
  [SurfacePolygon, { boundaries: [positions], pathType: 'rhumbLine', drawBoundingSectors: true }],
  [SurfacePolyline, { positions, closed: true, outlinePickWidth: 3 }],
  [Path, { positions, extrude: true, offset: 5, positionColors: ['red', undefined, 'blue'] }],
  [DirectedPath, { positions, arrowSpacing: 80, arrowAngle: 30, followTerrain: true }],
  [LabeledPath, { locations: positions, altitudeMode: 'relativeToGround', annotation: { text: 'A' } }],
  [Placemark, { position: positions[0], label: '<b>', labelStyle: { color: 'red' }, icon: 'pin.png' }],
])('%o', (Kind, options) => {
  test('gives back its options exactly, and so does its clone', () => {
    const common = {
      attributes: { outlineWidth: 3 },
      highlightAttributes: { outlineColor: 'red' },
      visible: false,
      properties: { id: 7 },
    };
    const shape = new Kind({ ...options, ...common });
    expect(shape.kind).toBe(Kind.name);
    expect(shape.toOptions()).toMatchObject({ ...options, ...common });
    const copy = shape.clone();
    expect(copy.toOptions()).toEqual(shape.toOptions());
    copy.attributes.outlineWidth = 9;
    expect(shape.attributes.outlineWidth).toBe(3);
  });

  test('names an option that it does not have', () => {
    expect(() => new Kind({ ...options, colour: 'red' })).toThrow(/no option "colour"/);
  });
});

test.each([
  [
    'positions',
    [
      [0, 0],
      [7, null],
    ],
    TypeError,
    /positions\[1\].*\[7, null\]/,
  ],
  ['positions', [[0, 91]], RangeError, /positions\[0\].*latitude.*91/],
  ['positions', [[NaN, 0]], RangeError, /positions\[0\].*NaN/],
  ['positions', [[4_321_000, 32]], RangeError, /degrees.*4321000/],
  ['positions', 'abc', TypeError, /positions.*"abc"/],
  ['pathType', 'geodesic', RangeError, /pathType.*'greatCircle'.*"geodesic"/],
  ['numSubsegments', 2.5, RangeError, /numSubsegments.*2.5/],
  ['arrowAngle', 90, RangeError, /arrowAngle.*90/],
  ['positionColors', ['red', 'rouge'], RangeError, /positionColors.*"rouge"/],
  ['attributes', { outlineWidth: 2, outlineColor: 'nope' }, RangeError, /outlineColor.*"nope"/],
  ['attributes', { outlineDashes: [0, 0] }, RangeError, /outlineDashes.*\[0, 0\]/],
])('a bad %s (%j) is named, and changes nothing', (property, value, type, message) => {
  const path = new DirectedPath({ positions });
  const [before, { stateKey }] = [path.toOptions(), path];
  expect(() => (path[property] = value)).toThrow(type);
  expect(() => (path[property] = value)).toThrow(message);
  expect([path.toOptions(), path.stateKey]).toEqual([before, stateKey]);
});

test('a ring given in place of a list of rings gets a hint', () => {
  expect(() => new SurfacePolygon({ boundaries: positions })).toThrow(/list of rings/);
});

test("a shape does not follow the caller's arrays, and its own cannot be changed in place", () => {
  const given = structuredClone(positions);
  const path = new Path({ positions: given });
  given[0][0] = 99;
  given.pop();
  expect(path.positions).toEqual(positions);
  expect(() => path.positions.push([0, 0])).toThrow(TypeError);
  expect(() => (path.positions[0][0] = 1)).toThrow(TypeError);
});

test('state keys count every change, within one tick and through shared attributes', () => {
  const attributes = new ShapeAttributes();
  const [first, second] = [0, 1].map(() => new SurfacePolyline({ positions, attributes }));
  const keys = [first.stateKey, second.stateKey];
  for (const color of ['red', 'lime', 'red']) {
    attributes.outlineColor = color;
    keys.push(first.stateKey);
  }
  first.closed = true;
  keys.push(first.stateKey);
  expect(new Set(keys).size).toBe(keys.length);
  expect(second.activeAttributes.outlineColor).toBe('red');
});

test('a highlight given in part keeps the rest of the look, and an automatic one is bolder', () => {
  const shape = new SurfacePolygon({
    highlightAttributes: { outlineColor: 'red' },
    attributes: { interiorColor: 'blue', outlineWidth: 4 },
    highlighted: true,
  });
  expect(shape.activeAttributes.toOptions()).toMatchObject({
    interiorColor: 'blue',
    outlineColor: 'red',
    outlineWidth: 4,
  });
  shape.highlightAttributes = undefined;
  expect(shape.activeAttributes.toOptions()).toMatchObject({ outlineColor: 'white', outlineWidth: 5.5 });
});

test('a layer takes all of a list or none of it, and keeps each once', () => {
  const [layer, path] = [new RenderableLayer(), new Path()];
  expect(() => layer.addAll([path, {}])).toThrow(/renderables\[1\]/);
  expect(layer.size).toBe(0);
  expect(layer.add(path)).toBe(path);
  layer.addAll([path, path]);
  expect([...layer]).toEqual([path]);
  expect([layer.remove(path), layer.remove(path)]).toEqual([true, false]);
});

test('a change listener hears once of each run of changes, until it is removed', async () => {
  const path = new Path({ positions });
  const heard = [];
  const stop = path.on('change', () => heard.push([path.extrude, path.offset]));
  path.extrude = true;
  path.offset = 5;
  await Promise.resolve();
  path.offset = 6;
  await Promise.resolve();
  path.offset = 7;
  stop();
  await Promise.resolve();
  expect(heard).toEqual([
    [true, 5],
    [true, 6],
  ]);
});
