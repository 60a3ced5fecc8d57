import { Globe, interpolate, RenderableLayer } from '@westerly/core';
import { intersection, SurfacePolygon, SurfacePolyline, union } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { expectRelative } from '../../../../tests/support/geodesy.js';
import { square } from '../../../../tests/support/shapes.js';
import { EditModel } from '../edit/edit-model.js';
import { EditHistory } from '../history.js';
import { LayerModel } from './layer-model.js';
import { refuseSelfCrossing } from './self-crossing.js';
import { borderFollowers } from './shared-borders.js';

const polygon = (ring) => new SurfacePolygon({ boundaries: [ring] });

/** Edits the first shape, among the others. */
function editing(...shapes) {
  const layer = new RenderableLayer();
  layer.addAll(shapes);
  const history = new EditHistory();
  const layerModel = new LayerModel(layer, [], history);
  const model = new EditModel(shapes[0], new Globe(), history);
  model.owner = { followersOf: (event, before) => borderFollowers(layerModel, event, before), makeWay() {} };
  const refusals = [];
  model.events.on('refuse', ({ reason }) => refusals.push(reason));
  const drag = (purpose, index, to) => {
    const name = { purpose, part: 0, index };
    return model.perform(
      purpose === 'insert' ? 'insert' : 'reshape',
      model.handles.find(name).drag(to),
      name,
    );
  };
  const remove = (index) => {
    const name = { purpose: 'location', part: 0, index };
    return model.perform('remove', model.handles.removal(name), name);
  };
  return { drag, remove, history, layerModel, refusals };
}

function expectNoGapOrOverlap(shapes, area) {
  expect(union(shapes).polygons.map((rings) => rings.length)).toEqual([1]);
  expect(intersection(shapes[0], shapes[1]).polygons).toEqual([]);
  expectRelative(
    shapes.reduce((sum, shape) => sum + shape.getArea(), 0),
    area,
    1e-9,
  );
}

test('four squares on 180° follow their common corner, each with its own altitude and form of ring', () => {
  const closed = [...square(-180, 0, 1), [-180, 0]].map((position) => [...position, 7]);
  const shapes = [square(179, 0, 1), closed, square(179, -1, 1), square(-180, -1, 1)].map(polygon);
  const before = shapes.map(({ boundaries }) => boundaries);
  const area = union(shapes).getArea();
  const { drag, remove, history, refusals } = editing(...shapes);

  drag('location', 1, [179.8, 0.1]);
  expect(shapes[1].boundaries[0]).toEqual(closed.with(0, [179.8, 0.1, 7]).with(4, [179.8, 0.1, 7]));
  drag('insert', 1, [-179.7, 0.5]);
  expect(shapes.map(({ boundaries }) => boundaries[0].length)).toEqual([5, 6, 4, 4]);
  expectNoGapOrOverlap(shapes, area);
  expect([remove(1), remove(2), refusals]).toEqual([false, true, ['Other borders meet at this point']]);
  expectNoGapOrOverlap(shapes, area);
  while (history.undo());
  expect(shapes.map(({ boundaries }) => boundaries)).toEqual(before);
});

test("a vertex in the middle of a neighbour's edge takes that edge along, but not a line that only crosses there", () => {
  const [low, high] = [0.25, 0.75].map((share) => interpolate([1, 0], [1.2, 1], share));
  const shapes = [
    polygon([low, [2, 0.25], [2, 0.75], high]),
    polygon([
      [0, 0],
      [1, 0],
      [1.2, 1],
      [0, 1],
    ]),
  ];
  const road = new SurfacePolyline({
    positions: [
      [low[0], -1],
      [low[0], 2],
    ],
  });
  const { drag } = editing(...shapes, road);
  drag('location', 0, [0.8, 0.3]);
  expect(shapes[1].boundaries[0]).toEqual([[0, 0], [1, 0], [0.8, 0.3], high, [1.2, 1], [0, 1]]);
  expect(road.positions).toHaveLength(2);
});

test.each([
  ['location', 1, [1.3, 0]],
  ['insert', 1, [1.3, 0.4]],
])('two parcels along one edge stay on it when its %s handle is dragged', (purpose, index, to) => {
  const joint = [1, 0.7];
  const shapes = [
    polygon(square(0, 0, 1)),
    polygon([[1, 0], [2, 0], [2, 0.7], joint]),
    polygon([joint, [2, 0.7], [2, 1], [1, 1]]),
  ];
  const area = union(shapes).getArea();
  editing(...shapes).drag(purpose, index, to);
  expectNoGapOrOverlap(shapes, area);
  expect(shapes[1].boundaries[0]).toContainEqual(shapes[2].boundaries[0][0]);
});

test('a step that would tangle a neighbour changes neither', () => {
  const shapes = [polygon(square(0, 0, 1)), polygon(square(1, 0, 1))];
  const { drag, layerModel, refusals } = editing(...shapes);
  layerModel.allowSelfCrossing = false;
  expect(drag('location', 1, [3, 0.5])).toBe(false);
  expect([shapes.map(({ boundaries }) => boundaries[0]), refusals]).toEqual([
    [square(0, 0, 1), square(1, 0, 1)],
    [expect.stringMatching(/^Edges would cross at 0\.75\d+°N,? 2\.0000°E/)],
  ]);
});

test('a ring that crosses already can still be edited, and a hole may not cross its shell', () => {
  const shape = polygon([]);
  const verdict = (before, after) =>
    refuseSelfCrossing({
      shape,
      action: 'reshape',
      before: { boundaries: before },
      after: { boundaries: after },
    });
  const bowTie = (x) => [
    [
      [0, 0],
      [x, 1],
      [1, 0],
      [0, 1],
    ],
  ];
  expect(verdict(bowTie(1), bowTie(2))).toBeUndefined();
  expect(verdict([square(0, 0, 3)], [square(0, 0, 3), square(1, 1, 1)])).toBeUndefined();
  expect(verdict([square(0, 0, 3)], [square(0, 0, 3), square(2, 2, 2)])).toMatch(/cross/);
});
