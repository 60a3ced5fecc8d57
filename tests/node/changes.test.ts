import { RenderableLayer } from '@westerly/core';
import { PolygonShape } from '@westerly/editor';
import * as S from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyShape } from './every-kind.ts';

/** A layer of these, and a function that runs some code and gives the events that came of it. */
function listenTo(...members) {
  const layer = new RenderableLayer();
  layer.addAll(members);
  const events = [];
  const stop = layer.on('change', (event) => events.push(event));
  const during = async (action) => {
    action();
    await Promise.resolve();
    return events.splice(0);
  };
  return { layer, during, stop };
}

const CHANGES = [
  ["a cake's layer", () => new S.Cake({ layers: [{}] }), (cake) => (cake.layers[0].outerRadius = 9)],
  ["a track's leg", () => new S.TrackAirspace({ legs: [{}, {}] }), (track) => (track.legs[1].end = [1, 1])],
  ["a leg's data", () => new S.TrackAirspace({ legs: [{}] }), (track) => (track.legs[0].properties = {})],
  ['assigned properties', () => new S.Placemark(), (mark) => (mark.properties = { name: 'A' })],
  ['attributes', () => new S.Path(), (path) => (path.attributes.outlineWidth = 4)],
  [
    'a highlight that is not showing',
    () => new S.Path({ highlightAttributes: {}, visible: false }),
    (path) => (path.highlightAttributes.outlineWidth = 4),
  ],
  ['an annotation', () => new S.LabeledPath({ annotation: {} }), (path) => (path.annotation.text = 'A')],
  ['appended positions', () => new S.Path(), (path) => path.append([[1, 1]])],
  [
    "a contour's selection",
    () =>
      new PolygonShape({
        graph: {
          nodes: [
            [0, [0, 0]],
            [1, [1, 1]],
          ],
          edges: [[0, 1]],
          nextKey: 2,
        },
      }),
    (contour) => contour.selectAll(),
  ],
];

test.each(CHANGES)('a change to %s is reported by the shape and by its layer', async (_, make, change) => {
  const shape = make();
  const { during } = listenTo(new S.Path(), shape);
  let heard = 0;
  shape.on('change', () => heard++);
  const events = await during(() => change(shape));
  expect([heard, events.map(({ type }) => type)]).toEqual([1, ['change']]);
  expect(events[0].renderable).toBe(shape);
});

test('every option of every kind is reported when it is set to something else', async () => {
  let tried = 0;
  for (const model of everyShape()) {
    for (const [name, value] of Object.entries(model.toOptions())) {
      const shape = new model.constructor();
      if (value === undefined || Object.is(value, shape[name])) continue;
      const events = await listenTo(shape).during(() => (shape[name] = value));
      expect(events.length, `${model.kind}.${name}`).toBe(1);
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(150);
});

test('a part is followed from when it is put in until it is taken out', async () => {
  const cake = new S.Cake({ layers: [{}] });
  const { during } = listenTo(cake);
  const [oldLayer] = cake.layers;
  const oldLook = cake.attributes;
  expect(await during(() => Object.assign(cake, { layers: [{}], attributes: {} }))).toHaveLength(1);
  expect(await during(() => (oldLayer.outerRadius = oldLook.outlineWidth = 5))).toEqual([]);
  expect(await during(() => (cake.layers[0].outerRadius = 5))).toHaveLength(1);
  expect(await during(() => (cake.attributes.outlineWidth = 5))).toHaveLength(1);
});

test('a layer reports additions, removals and settings, and nothing that changes nothing', async () => {
  const [path, plain] = [new S.Path(), { render() {} }];
  const { layer, during, stop } = listenTo();
  const typesDuring = async (action) => (await during(action)).map(({ type }) => type);
  expect(await during(() => layer.add(plain))).toEqual([{ type: 'add', renderable: plain }]);
  expect(await typesDuring(() => layer.addAll([plain, path]))).toEqual(['add']);
  expect(await typesDuring(() => (path.extrude = true))).toEqual(['change']);
  expect(await typesDuring(() => (path.extrude = true))).toEqual([]);
  const settings = { name: 'A', enabled: false, opacity: 0.5, pickEnabled: false };
  const altitudes = { minActiveAltitude: 1, maxActiveAltitude: 2 };
  expect(await during(() => Object.assign(layer, settings, altitudes))).toEqual(
    Array(6).fill({ type: 'settings' }),
  );
  expect(await during(() => Object.assign(layer, settings, altitudes))).toEqual([]);
  expect(await typesDuring(() => layer.clear())).toEqual(['remove', 'remove']);
  expect(await during(() => (path.offset = 1))).toEqual([]);
  stop();
  expect(await during(() => (layer.add(path).offset = 2))).toEqual([]);
});

test('insertion at an index keeps the order that an array would', () => {
  const items = Array.from({ length: 6 }, (_, id) => ({ id, render() {} }));
  const step = fc.tuple(
    fc.constantFrom('add', 'insert', 'remove', 'read'),
    fc.constantFrom(...items),
    fc.nat(),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const layer = new RenderableLayer();
      let expected = [];
      for (const [action, item, number] of steps) {
        const others = expected.filter((other) => other !== item);
        const index = number % (others.length + 1);
        if (action === 'read') expect([...layer]).toEqual(expected);
        if (action === 'add' && layer.add(item) && !expected.includes(item)) expected.push(item);
        if (action === 'insert') expected = others.toSpliced(index, 0, layer.add(item, index));
        if (action === 'remove' && layer.remove(item)) expected = others;
      }
      expect([layer.size, [...layer]]).toEqual([expected.length, expected]);
    }),
  );
});

test('a bad index is named, and changes nothing', () => {
  const layer = new RenderableLayer();
  const path = layer.add(new S.Path());
  expect(() => layer.add(new S.Path(), 2)).toThrow(/index must be from 0 to 1/);
  expect(() => layer.add(path, 1)).toThrow(/index must be from 0 to 0/);
  expect(layer.size).toBe(1);
});
