import { destination, distanceBetween, Globe, UnitsFormat } from '@westerly/core';
import { carryBetween } from '@westerly/core/internal';
import {
  Box,
  CappedEllipticalCylinder,
  Curtain,
  PolygonAirspace,
  Path,
  SurfacePolygon,
  SurfaceQuad,
  SurfaceSector,
  TrackAirspace,
} from '@westerly/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRelative, expectSamePlace, numbers, places } from '../../../../tests/support/geodesy.js';
import { samplesAround } from '../../../../tests/support/editable-shapes.js';
import { EditHistory } from '../history.js';
import { EditModel } from './edit-model.js';
import { centerFor } from './motions.js';

const modelOf = (shape, history = new EditHistory()) => new EditModel(shape, new Globe(), history);
const vertex = (index, part = 0) => ({ purpose: 'location', part, index });
const dragTo = (model, name, to) => model.perform('reshape', model.handles.find(name).drag(to));

const gestures = fc.record({
  act: fc.constantFrom('drag', 'drag', 'cancel', 'move', 'remove', 'extend', 'undo', 'undo', 'redo'),
  shape: fc.nat(1),
  handle: fc.nat(),
  pulls: fc.array(fc.tuple(numbers(0, 360), numbers(0, 8000), numbers(-2000, 2000)), {
    minLength: 1,
    maxLength: 3,
  }),
});

/** Returns whether a step went into the history. */
function perform(model, { act, handle: choice, pulls }) {
  const { handles, definition } = model;
  const all = handles.all();
  const handle = all[choice % all.length];
  if (act === 'remove' || act === 'extend') {
    const change =
      act === 'remove'
        ? handles.isVertex(handle) && handles.removal(handle)
        : handles.extension(handle)?.change;
    return typeof change === 'object' && model.perform('remove', change);
  }
  model.start('reshape');
  for (const [azimuth, distance, rise] of pulls) {
    const [longitude, latitude, altitude = 0] = handle.position;
    const to =
      handle.role === 'altitude'
        ? [longitude, latitude, altitude + rise]
        : destination(handle.position, azimuth, distance);
    const change =
      act === 'move' ? definition.move(handles.state, carryBetween(handle.position, to)) : handle.drag(to);
    if (change) model.step(change);
  }
  return act === 'cancel' ? model.cancel() : model.commit();
}

test('any sequence of edits, undos and redos on two shapes visits exactly the states that it made', () => {
  const kinds = fc.nat(samplesAround([0, 0]).length - 1);
  fc.assert(
    fc.property(
      places(89.9),
      fc.tuple(kinds, kinds),
      fc.array(gestures, { maxLength: 25, size: 'max' }),
      (center, chosen, steps) => {
        const history = new EditHistory();
        const models = chosen.map((kind) => modelOf(samplesAround(center)[kind].make(), history));
        const snapshot = () => models.map(({ shape }) => shape.toOptions());
        const states = [snapshot()];
        let at = 0;
        for (const step of steps) {
          if (step.act === 'undo') at -= Number(history.undo());
          else if (step.act === 'redo') at += Number(history.redo());
          else if (perform(models[step.shape], step)) states.splice(++at, Infinity, snapshot());
          expect(snapshot()).toEqual(states[at]);
          expect([history.canUndo, history.canRedo]).toEqual([at > 0, at < states.length - 1]);
          for (const legs of models.map(({ shape }) => shape.legs ?? []))
            legs.slice(1).forEach((leg, i) => expect(leg.start).toEqual(legs[i].end));
        }
      },
    ),
    { numRuns: 80 },
  );
});

test('a quad and a polygon keep their sides within 0.1% on the way to (120,70) and back', () => {
  const quad = new SurfaceQuad({ center: [0, 0], width: 200_000, height: 100_000, heading: 30 });
  const cornersOf = (shape) => shape.boundaries?.[0] ?? shape.getOutlines(1e4)[0];
  const sidesOf = (ring) => ring.map((corner, i) => distanceBetween(corner, ring[(i + 1) % 4]));
  const sides = sidesOf(cornersOf(quad));
  expect(sides.map((side) => Math.round(side / 1000)).sort()).toEqual([100, 100, 200, 200]);
  const route = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 7, 4, 0].map((tenths) => [12 * tenths, 7 * tenths]);
  for (const model of [modelOf(new SurfacePolygon({ boundaries: [cornersOf(quad)] })), modelOf(quad)]) {
    for (const stop of route) {
      const { state } = model.handles;
      model.perform(
        'move',
        model.definition.move(state, carryBetween(model.definition.center(state).position, stop)),
      );
      sidesOf(cornersOf(model.shape)).forEach((side, i) => expectRelative(side, sides[i], 0.001));
    }
  }
  dragTo(modelOf(quad), { purpose: 'width' }, destination(quad.center, 120, 150_000));
  expect([quad.width, quad.height, quad.heading]).toEqual([expect.closeTo(300_000, 3), 100_000, 30]);
});

test('the point by which a shape is grabbed lands on the pointer', () => {
  fc.assert(
    fc.property(
      places(70),
      places(70),
      numbers(0, 360),
      numbers(0, 300_000),
      (center, target, azimuth, distance) => {
        const moved = centerFor(center, destination(center, azimuth, distance), target);
        expectSamePlace(destination(moved, azimuth, distance), target, 1);
      },
    ),
  );
});

test('a track splits, extends and merges its legs, which keep their own widths', () => {
  const legs = [1, 2, 3].map((x) => new Box({ start: [x - 1, 0], end: [x, 0], leftWidth: x }));
  const track = new TrackAirspace({ legs: [...legs, { start: [5, 0], end: [6, 0], leftWidth: 9 }] });
  const model = modelOf(track);
  const after = (change) => {
    model.perform('reshape', change);
    const summary = track.legs.map(
      ({ start, end, leftWidth }) => `${+start[0].toFixed(3)}-${+end[0].toFixed(3)}:${leftWidth}`,
    );
    model.history.undo();
    return summary.join(' ');
  };
  const { handles } = model;
  expect(after(handles.find(vertex(1)).drag([1.5, 0]))).toBe('0-1.5:1 1.5-2:2 2-3:3 5-6:9');
  expect(after(handles.find({ purpose: 'insert', index: 1 }).drag([1.5, 0]))).toBe(
    '0-1:1 1-1.5:2 1.5-2:2 2-3:3 5-6:9',
  );
  expect(after(handles.extension(vertex(0)).change)).toBe('-0.1-0:1 0-1:1 1-2:2 2-3:3 5-6:9');
  expect(after(handles.removal(vertex(1)))).toBe('0-2:1 2-3:3 5-6:9');
  expect(after(handles.removal(vertex(2)))).toBe('0-1:1 1-3:3 5-6:9');
  expect(after(handles.removal(vertex(0, 1)))).toBe('0-1:1 1-2:2 2-3:3');
  expect(track.legs[0]).toBe(legs[0]);
  expect(modelOf(new TrackAirspace({ legs: [legs[0]] })).handles.removal(vertex(0))).toMatch(/At least 2/);
});

test('a ring that repeats its start stays closed, and holes turn with it', () => {
  const ring = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const hole = [
    [0, 0.2],
    [0.1, 0.4],
    [-0.1, 0.4],
  ];
  const shape = new SurfacePolygon({ boundaries: [[...ring, ring[0]], hole] });
  const model = modelOf(shape);
  dragTo(model, { purpose: 'rotation' }, [0, -2]);
  expectSamePlace(shape.boundaries[1][0], [0, -0.2], 0.01);
  model.history.undo();
  dragTo(model, vertex(0), [-2, -2]);
  expect(shape.boundaries[0]).toEqual([[-2, -2], ...ring.slice(1), [-2, -2]]);
  model.perform('remove', model.handles.removal(vertex(0)));
  expect(shape.boundaries[0]).toEqual([...ring.slice(1), ring[1]]);
});

test("a path's colours stay with their positions", () => {
  const path = new Path({
    positions: [
      [0, 0],
      [1, 0],
      [2, 0],
    ],
    positionColors: ['red', 'lime', 'blue'],
  });
  const model = modelOf(path);
  dragTo(model, { purpose: 'insert', index: 0 }, [0.5, 1]);
  model.perform('remove', model.handles.removal(vertex(2)));
  expect(path.positionColors).toEqual(['red', 'red', 'blue']);
});

test('sizes cannot cross: radii, the sides of a sector, a floor and a ceiling', () => {
  const tube = new CappedEllipticalCylinder({
    outerMajorRadius: 4000,
    outerMinorRadius: 2000,
    upperAltitude: 500,
  });
  const model = modelOf(tube);
  const drag = (purpose, to) => model.handles.find({ purpose }).drag(to);
  dragTo(model, { purpose: 'innerMajorRadius' }, destination([0, 0], 0, 2000));
  expect([tube.innerMajorRadius, tube.innerMinorRadius]).toEqual([
    expect.closeTo(2000),
    expect.closeTo(1000),
  ]);
  expect(drag('innerMajorRadius', destination([0, 0], 0, 4100))).toBeUndefined();
  expect(drag('outerMinorRadius', destination([0, 0], 90, 900))).toBeUndefined();
  expect(drag('innerMinorRadius', destination([0, 0], 270, 10))).toEqual({
    innerMajorRadius: 0,
    innerMinorRadius: 0,
  });
  expect(drag('lowerAltitude', [0, 0, 501])).toBeUndefined();

  const west = modelOf(new SurfaceSector({ sector: [170, 0, -170, 10] })).handles.find({ purpose: 'width' });
  expect([west.drag([-175, 3]), west.drag([-169, 3])]).toEqual([{ sector: [-175, 0, -170, 10] }, undefined]);
});

test("a curtain's own tops and a polygon's ground reference are edited with them", () => {
  const curtain = new Curtain({
    positions: [
      [0, 0, 100],
      [1, 0, 200],
    ],
    applyPositionAltitude: true,
  });
  const model = modelOf(curtain);
  dragTo(model, { purpose: 'altitude', index: 1 }, [1, 0, 900]);
  expect(curtain.positions).toEqual([
    [0, 0, 100],
    [1, 0, 900],
  ]);
  expect(model.handles.find({ purpose: 'upperAltitude' })).toBeUndefined();

  const { definition, handles } = modelOf(
    new PolygonAirspace({
      boundaries: [
        [
          [0, 0],
          [1, 0],
          [1, 1],
        ],
      ],
      groundReference: [0.5, 0.25],
    }),
  );
  expect(definition.move(handles.state, carryBetween([0, 0], [3, 0])).groundReference).toEqual([3.5, 0.25]);
});

test('labels give absolute altitudes above sea level or as flight levels, and others above the ground', () => {
  const format = new UnitsFormat({
    geoid: { heightAt: () => 50 },
    altitudeUnit: 'ft',
    decimals: 0,
    flightLevelsFrom: 1524,
  });
  const labelsOf = (shape) =>
    modelOf(shape)
      .handles.all()
      .filter(({ role }) => role === 'altitude')
      .map((handle) => handle.describe(format));
  const ends = [
    [8, 47],
    [9, 47],
  ];
  const wall = { positions: ends, lowerAltitude: 304.8, lowerTerrainConforming: true, upperAltitude: 2945.6 };
  expect(new Set(labelsOf(new Curtain(wall)))).toEqual(
    new Set(['Floor 1,000 ft above ground', 'Ceiling FL095']),
  );
  const positions = ends.map((end) => [...end, 354.8]);
  expect(labelsOf(new Path({ positions, altitudeMode: 'absolute' }))[0]).toBe('1,000 ft MSL');
  expect(labelsOf(new Path({ positions, altitudeMode: 'relativeToGround' }))[0]).toBe('1,164 ft');
});
