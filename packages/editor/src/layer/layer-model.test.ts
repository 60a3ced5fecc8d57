import { azimuthBetween, destination, distanceBetween, RenderableLayer } from '@westerly/core';
import { ViewshedShape } from '@westerly/analytics';
import { carryBetween } from '@westerly/core/internal';
import {
  CappedCylinder,
  FeatureLayer,
  intersection,
  Path,
  Placemark,
  Polygon,
  PolygonAirspace,
  SurfaceCircle,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
  union,
} from '@westerly/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { samplesAround } from '../../../../tests/support/editable-shapes.js';
import {
  expectRelative,
  expectSameAngle,
  expectSamePlace,
  numbers,
  places,
} from '../../../../tests/support/geodesy.js';
import { square, squareAround } from '../../../../tests/support/shapes.js';
import { quickCarry } from '../edit/quick-carry.js';
import { EditHistory } from '../history.js';
import { pivotOf } from './bounds.js';
import { LayerModel } from './layer-model.js';
import * as plans from './plans.js';
import { Transforming } from './transform.js';

function modelOf(...shapes) {
  const layer = new RenderableLayer();
  layer.addAll(shapes);
  const model = new LayerModel(layer, [], new EditHistory());
  model.select(shapes);
  return model;
}

const polygon = (ring, options?) => new SurfacePolygon({ boundaries: [ring], ...options });
const transform = (model, how, pivot = pivotOf(model.selection)) =>
  new Transforming(model, 'move', model.selection, pivot).endWith(how);
const refusalOf = (model, plan) => model.prepare('merge', plan(model.selection));

describe('transforms', () => {
  test.each(samplesAround([179.99, 60]).map(({ kind }, i) => [kind, i]))(
    '%s turns and scales as a whole',
    (kind, i) => {
      const shape = samplesAround([179.99, 60])[i].make();
      const before = shape.toOptions();
      const pivot = [-179.9, 60.1];
      const turn = ['SurfaceSector', 'SurfaceImage'].includes(kind) ? 0 : 70;
      const footprint = union([shape], { tolerance: 0.5 });
      const model = modelOf(shape);
      expect(transform(model, { turn, factor: 2 }, pivot)).toBe(true);

      const carried = (position) =>
        destination(pivot, azimuthBetween(pivot, position) + turn, 2 * distanceBetween(pivot, position));
      const wanted = new SurfaceMultiPolygon({
        polygons: footprint.polygons.map((rings) => rings.map((ring) => ring.map(carried))),
      });
      const found = union([shape], { tolerance: 0.5 });
      if (footprint.polygons.length === 0)
        expectSamePlace(
          shape.positions?.[0] ?? shape.position,
          carried(before.positions?.[0] ?? before.position),
          1e-6,
        );
      else {
        expectRelative(found.getArea(), 4 * footprint.getArea(), 5e-3);
        expectRelative(intersection(found, wanted).getArea(), wanted.getArea(), 1e-2);
      }
      model.history.undo();
      expect(shape.toOptions()).toEqual(before);
    },
  );

  test('a lone figure keeps its heading exactly, and figures moved together near a pole stay in line', () => {
    const quad = (center) => new SurfaceQuad({ center, width: 1000, height: 5000, heading: 0 });
    const lone = quad([10, 80]);
    transform(modelOf(lone), { to: [50, 20] });
    expect([lone.center, lone.heading]).toEqual([[50, 20], 0]);

    const pair = [quad([0, 0]), quad([2, 0])];
    transform(modelOf(...pair), { to: [1, 87] });
    expectSameAngle(azimuthBetween(pair[0].center, pair[1].center) - pair[0].heading, 90, 0.01);
  });

  test('a viewshed and an icon with a heading turn too, and an upright icon stays so', () => {
    const position = [8, 46];
    const fan = new ViewshedShape({ observer: position, radius: 1000, leftAzimuth: 350, rightAzimuth: 20 });
    const marks = [new Placemark({ position, heading: 10 }), new Placemark({ position })];
    transform(modelOf(fan, ...marks), { turn: 30, factor: 2 }, position);
    expect([fan.radius, fan.leftAzimuth, fan.rightAzimuth]).toEqual([2000, 20, 50]);
    expect(marks.map(({ heading }) => heading)).toEqual([40, undefined]);
  });

  test('a size that one shape rejects changes none', () => {
    const shapes = [polygon(square(0, 0, 1)), new CappedCylinder({ center: [0, 0], outerRadius: 5e6 })];
    const model = modelOf(...shapes);
    expect(() => transform(model, { factor: 50 })).toThrow(/outerRadius/);
    expect([shapes[0].boundaries, model.history.canUndo]).toEqual([[square(0, 0, 1)], false]);
  });

  test('the preview of a drag is within a thousandth of the exact move, up to 1,000 km from the pivot', () => {
    fc.assert(
      fc.property(
        places(),
        places(),
        numbers(0, 360),
        numbers(1, 1e6),
        numbers(-180, 180),
        numbers(0.1, 2),
        (from, to, azimuth, distance, turn, factor) => {
          const exact = carryBetween(from, to, turn)(destination(from, azimuth, distance * factor));
          const quick = quickCarry(from, to, turn, factor)(destination(from, azimuth, distance));
          expectSamePlace(quick, exact, 1e-3 * distance * factor);
        },
      ),
    );
  });
});

describe('cutting and combining', () => {
  const look = { attributes: { interiorColor: 'red' }, properties: { owner: 'A' } };
  const meridian = [
    [0, -1],
    [0, 1],
  ];

  test('a cylinder splits into two airspaces of half its area, with its heights, look and properties', () => {
    const levels = { lowerAltitude: 100, upperAltitude: 900, upperTerrainConforming: true };
    const model = modelOf(new CappedCylinder({ center: [0, 0], outerRadius: 5000, ...levels, ...look }));
    model.perform('split', (selection) => plans.planSplit(selection, meridian));
    expect(model.selection).toHaveLength(2);
    for (const piece of model.selection) {
      expect(piece.toOptions()).toMatchObject({ ...levels, ...look });
      expect([piece.kind, piece.boundaries[0].length < 100]).toEqual(['PolygonAirspace', true]);
      expectRelative(union([piece]).getArea(), (Math.PI * 5000 ** 2) / 2, 1e-3);
    }
    expect(model.selection[0].properties).not.toBe(model.selection[1].properties);
  });

  test('the pieces of a sloping roof meet at the height of the cut', () => {
    const ring = square(-0.01, 0, 0.02).map(([x, y]) => [x, y, x < 0 ? 100 : 300]);
    const model = modelOf(new Polygon({ boundaries: [ring] }));
    model.perform('split', (selection) => plans.planSplit(selection, meridian));
    const vertices = model.selection.flatMap(({ boundaries }) => boundaries[0]);
    expect(vertices).toHaveLength(8);
    for (const [x, , altitude] of vertices) expect(altitude).toBeCloseTo(200 + 10_000 * x, 2);
  });

  test('lines split where the knife crosses them, passes a vertex or ends on them', () => {
    const piecesOf = (shape, knife) => {
      const model = modelOf(shape);
      model.perform('split', (selection) => plans.planSplit(selection, knife));
      return model.selection;
    };
    const positions = [
      [179, 0, 100],
      [-179, 0, 300],
      [-178, 0, 300],
    ];
    const path = () =>
      new Path({ positions, pathType: 'greatCircle', positionColors: ['red', 'lime', 'blue'] });
    const [first, second] = piecesOf(path(), [
      [179.5, -1],
      [179.5, 1],
    ]);
    expect(first.positions).toEqual([positions[0], [179.5, 0, 150].map((value) => expect.closeTo(value, 5))]);
    expect([second.positions, second.positionColors]).toEqual([
      positions.with(0, first.positions[1]),
      ['red', 'lime', 'blue'],
    ]);
    expect(
      piecesOf(path(), [
        [-179, -1],
        [-179, 1],
      ]).map((piece) => piece.positions),
    ).toEqual([positions.slice(0, 2), positions.slice(1)]);
    expect(
      piecesOf(path(), [
        [180, 1],
        [180, 0],
      ]),
    ).toHaveLength(2);
    expect(
      piecesOf(path(), [
        [179, 1],
        [179, -1],
      ]),
    ).toHaveLength(1);

    const ring = new SurfacePolyline({ positions: square(-0.5, -0.5, 1), closed: true });
    const halves = piecesOf(ring, meridian);
    expect(halves.map(({ closed, positions }) => [closed, positions.length])).toEqual([
      [false, 4],
      [false, 4],
    ]);
    expect(halves[1].positions[3]).toEqual(halves[0].positions[0]);
    expectRelative(halves[0].getPerimeter(), ring.getPerimeter() / 2, 1e-9);
  });

  test('merging keeps the first shape, and subtracting keeps the others', () => {
    const shapes = [polygon(squareAround([180, 70], 2000), look), polygon(squareAround([180, 70], 1000))];
    const model = modelOf(...shapes);
    model.perform('subtract', plans.planSubtract);
    expectRelative(shapes[0].getArea(), 3e6, 1e-6);
    expect([...model.layer]).toEqual(shapes);
    model.select(shapes);
    model.perform('merge', plans.planMerge);
    expect([model.layer.size, model.layer.has(shapes[0]), shapes[0].boundaries.length]).toEqual([1, true, 1]);
    expectRelative(shapes[0].getArea(), 4e6, 1e-6);
  });

  test('a buffer grows an area, and puts a new one under a point', () => {
    const area = polygon(squareAround([0, 89.999], 1000));
    const point = new Placemark({ position: [5, 5], properties: { name: 'Well' } });
    const model = modelOf(area, point);
    model.perform('buffer', (selection) => plans.planBuffer(selection, 100));
    const [, disc, top] = model.layer;
    expectRelative(area.getArea(), 1e6 + 4e5 + Math.PI * 1e4, 1e-4);
    expectRelative(disc.getArea(), Math.PI * 1e4, 2e-3);
    expect([disc.kind, disc.properties, top === point]).toEqual(['SurfacePolygon', { name: 'Well' }, true]);
  });

  test('filling a hole takes in the island in it', () => {
    const lake = new SurfaceMultiPolygon({
      polygons: [[square(0, 0, 5), square(1, 1, 3)], [square(2, 2, 1)], [square(7, 0, 1)]],
    });
    modelOf(lake).perform('deleteHole', (selection) => plans.planDeleteHole(selection, () => [1.5, 1.5]));
    expect(lake.polygons).toEqual([[square(0, 0, 5)], [square(7, 0, 1)]]);
  });

  test('what cannot be done says why', () => {
    const at = (west, size = 1) => polygon(square(west, west, size));
    const airspace = (west, upperAltitude) =>
      new PolygonAirspace({ boundaries: [square(west, 0, 1)], upperAltitude });
    expect([
      refusalOf(modelOf(at(0)), plans.planMerge),
      refusalOf(modelOf(airspace(0, 100), airspace(1, 200)), plans.planMerge),
      refusalOf(modelOf(airspace(0, 100), airspace(2, 100)), plans.planMerge),
      refusalOf(modelOf(at(0), at(2)), plans.planSubtract),
      refusalOf(modelOf(at(1), at(0, 3)), plans.planSubtract),
      refusalOf(modelOf(at(0)), (selection) => plans.planBuffer(selection, -1e5)),
      refusalOf(modelOf(at(0)), (selection) => plans.planCutHole(selection, at(2))),
      refusalOf(modelOf(at(2)), (selection) => plans.planSplit(selection, meridian)),
    ]).toEqual([
      'Select two or more areas, and nothing else',
      'They are at different heights',
      'Shapes of this kind must touch to be merged',
      'They do not overlap',
      'Nothing would be left',
      'Nothing would be left',
      'Draw the hole in a selected area',
      'Draw the line right across a selected shape',
    ]);
  });
});

test('what a filter hides is not selected, and so not deleted unseen', () => {
  const layer = new FeatureLayer({ filter: ({ properties }) => properties.rank > 0 });
  const shapes = [0, 1, 2].map((rank) => layer.add(polygon(square(rank, 0, 1), { properties: { rank } })));
  const model = new LayerModel(layer, [], new EditHistory());
  model.selectAll();
  layer.filter = ({ properties }) => properties.rank !== 1;
  model.perform('delete', plans.planDelete);
  expect([...layer].map((shape) => shapes.indexOf(shape))).toEqual([0, 1]);
});

test('after any run of commands, undo and redo bring back the same objects in the same order', () => {
  const knife = polygon(square(0.3, 0.3, 0.3));
  const commands = {
    delete: plans.planDelete,
    duplicate: (selection) => plans.planDuplicate(selection, (pivot) => destination(pivot, 90, 9000)),
    merge: plans.planMerge,
    subtract: plans.planSubtract,
    cutHole: (selection) => plans.planCutHole(selection, knife),
    split: (selection) =>
      plans.planSplit(selection, [
        [0.45, -5],
        [0.5, 5],
      ]),
  };
  const command = fc.record({
    name: fc.constantFrom(...Object.keys(commands)),
    picks: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    veto: fc.nat(4),
  });
  fc.assert(
    fc.property(fc.array(command, { minLength: 2, maxLength: 6 }), (run) => {
      const model = modelOf(
        ...[0, 0.2, 0.7, 3].map((west) => polygon(square(west, west / 2, 1))),
        new SurfaceCircle({ center: [0.4, 0.4], radius: 40_000 }),
      );
      const ids = new Map();
      const idOf = (shape) => ids.get(shape) ?? ids.set(shape, ids.size).get(shape);
      const snapshot = () =>
        JSON.stringify([...model.layer].map((shape) => [idOf(shape), shape.toOptions()]));
      const states = [snapshot()];
      for (const { name, picks, veto } of run) {
        const members = [...model.layer];
        model.select(members.length > 0 ? picks.map((pick) => members[pick % members.length]) : []);
        model.validate = veto === 0 ? () => 'No' : undefined;
        const done = model.perform(name, commands[name]);
        expect(done && veto === 0).toBe(false);
        if (done) states.push(snapshot());
        else expect(snapshot()).toBe(states.at(-1));
      }
      for (const state of states.toReversed().slice(1))
        expect([model.history.undo(), snapshot()]).toEqual([true, state]);
      for (const state of states.slice(1)) expect([model.history.redo(), snapshot()]).toEqual([true, state]);
    }),
    { numRuns: 40 },
  );
});
