import { distanceBetween } from '@westerly/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PolygonShape } from './polygon-shape.js';

function through(...nodes) {
  const shape = new PolygonShape();
  for (const node of nodes) shape.continueStrip(node);
  return shape;
}
const hook = () => through([0, 0], [1, 0], [1, 1], [0, 1]);
const selected = (shape) => [...shape.selection.keys()];
const shift = (east, up = 0) => [1, 0, 0, east, 0, 1, 0, 0, 0, 0, 1, up, 0, 0, 0, 1];

test('strips grow from a position or a node, and a start appears with its first edge', () => {
  const shape = new PolygonShape();
  shape.startStrip([0, 0]);
  expect([shape.nodes.size, shape.lastKey, shape.lastPosition]).toEqual([0, undefined, [0, 0]]);
  expect([shape.continueStrip([1, 0]), shape.continueStrip([1, 1]), shape.continueStrip(0)]).toEqual([
    1, 2, 0,
  ]);
  shape.startStrip(1);
  for (const next of [1, 0, [5, 5]]) shape.continueStrip(next);
  expect(shape.edges).toEqual([
    [0, 1],
    [1, 2],
    [2, 0],
    [0, 3],
  ]);
  expect(shape.adjacentEdges(2)).toEqual([
    [1, 2],
    [2, 0],
  ]);
  expect([shape.findEdge(0, 2), shape.getEdge(3)]).toEqual([
    2,
    [
      [0, 0],
      [5, 5],
    ],
  ]);
});

test('a missing key is reported as such', () => {
  const shape = hook();
  for (const answer of [
    shape.getNode(9),
    shape.getEdge(9),
    shape.findEdge(0, 2),
    shape.adjacentEdges(9),
    new PolygonShape().findNearestNode([0, 0]),
  ])
    expect(answer).toBeUndefined();
  const before = shape.graph;
  for (const command of ['startStrip', 'continueStrip', 'removeNode', 'select', 'unselect'])
    expect(() => shape[command](9)).toThrow(/must be the key of a node; got 9/);
  expect(() => shape.select([0, 9])).toThrow(RangeError);
  expect(() => shape.removeEdge(0, 2)).toThrow(RangeError);
  expect(shape.graph).toEqual(before);
});

test('no sequence of edits leaves an orphan or reuses a key', () => {
  const step = fc.tuple(
    fc.constantFrom('start', 'add', 'add', 'join', 'node', 'edge', 'select', 'cut', 'save', 'revert'),
    fc.nat(50),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const [shape, seen] = [new PolygonShape(), new Map()];
      steps.forEach(([action, n], time) => {
        const edge = shape.edges[n % shape.edges.length];
        ({
          start: () => shape.startStrip([time, n]),
          add: () => shape.continueStrip([time, n]),
          join: () => edge && shape.continueStrip(edge[0]),
          node: () => edge && shape.removeNode(edge[1]),
          edge: () => edge && shape.removeEdge(edge[1], edge[0]),
          select: () => edge && shape.select(edge[0]),
          cut: () => shape.removeSelectedNodes(),
          save: () => shape.save(),
          revert: () => shape.revert(),
        })[action]();
        expect(new Set(shape.edges.flat())).toEqual(new Set(shape.nodes.keys()));
        for (const [key, [born]] of shape.nodes) {
          if ((seen.get(key) ?? born) !== born) throw new Error(`Key ${key} was reused`);
          seen.set(key, born);
        }
      });
      expect(new PolygonShape(JSON.parse(JSON.stringify(shape.toOptions()))).graph).toEqual(shape.graph);
    }),
    { numRuns: 40 },
  );
});

test('selection by box, circle and all, and the nearest node, hold across 180°', () => {
  const shape = through([179, 0], [-179, 0], [-170, 0]);
  shape.selectBox([178, -1, -179, 1]);
  expect(selected(shape)).toEqual([0, 1]);
  shape.clearSelection();
  // One degree of the equator is 111,319.49 m.
  shape.selectCircle([180, 0], 111_319);
  expect(selected(shape)).toEqual([]);
  shape.selectCircle([180, 0], 111_320);
  expect(selected(shape)).toEqual([0, 1]);
  shape.selectAll();
  shape.unselect(1);
  expect([selected(shape), shape.findNearestNode([-179.9, 3]), shape.findNearestNode([179.9, 3])]).toEqual([
    [0, 2],
    1,
    0,
  ]);
});

test('a matrix acts on current or remembered positions, in metres', () => {
  const shape = hook();
  shape.select(0);
  const moved = () => distanceBetween([0, 0], shape.getNode(0));
  shape.applyTransformation(shift(100));
  shape.applyTransformation(shift(100));
  expect(moved()).toBeCloseTo(200, 4);
  shape.applyTransformation(shift(50, 7), { relativeTo: 'remembered' });
  expect([moved(), shape.getNode(0)[2], shape.getNode(1)]).toEqual([expect.closeTo(50, 4), 7, [1, 0]]);
  shape.updateSelection();
  shape.applyTransformation([0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], {
    center: [0, 0],
    relativeTo: 'remembered',
  });
  // A degree of the meridian is 110,574.28 m there.
  expect(shape.getNode(0)).toEqual([expect.closeTo(0, 9), expect.closeTo(50 / 110_574.28, 9), 7]);

  const before = shape.graph;
  expect(() => shape.applyTransformation([1, 2])).toThrow('transform.length must be 16');
  expect(() => shape.applyTransformation(Array(16).fill(0))).toThrow(/node 0 must be finite/);
  expect(shape.graph).toEqual(before);
});

test('copies are equal and apart, and leave the saved states behind', () => {
  const shape = hook();
  expect([shape.revert(), shape.save()]).toEqual([-1, 1]);
  const copy = shape.clone();
  expect([copy.equals(shape), copy.revert()]).toEqual([true, -1]);
  shape.move([1, 0]);
  expect([copy.equals(shape), shape.save()]).toEqual([false, 2]);
  shape.removeNode(1);
  expect([...shape.nodes.keys()]).toEqual([2, 3]);
  expect([shape.revert(), shape.revert(), copy.equals(shape)]).toEqual([1, 0, true]);
});

test.each([
  [{ edges: [[0, 7]] }, /edges\[0\]\[1\] must be the key of a node/],
  [{ edges: [[0, 1]] }, /lone node 2/],
  [
    {
      edges: [
        [0, 1],
        [1, 0],
      ],
    },
    /a new pair/,
  ],
  [{ nextKey: 3 }, /nextKey must be from 4/],
  [
    {
      nodes: [
        [0, [0, 0]],
        [0, [1, 1]],
      ],
    },
    /used once/,
  ],
  [{ stripEnd: 8 }, /stripEnd/],
])('a graph with %j is refused', (change, message) => {
  expect(() => new PolygonShape({ graph: { ...hook().graph, ...change } })).toThrow(message);
});
