import { azimuthBetween, destination, distanceBetween, interpolate } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { expect, test } from 'vitest';
import { differences, samplesAround } from '../support/editable-shapes.ts';
import { openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { gap, gridOf } from '../support/shapes.ts';

const SIZE = { width: 400, height: 320 };
const isAltitude = (purpose) => /altitude/i.test(purpose);

function solidImage() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 2 });
  canvas.getContext('2d').fillRect(0, 0, 2, 2);
  return canvas;
}

/** Somewhere that a handle can go: along its line, round its pivot, up, or anywhere for a vertex. */
function goalOf({ purpose, position }, origin, pivot, scale) {
  if (isAltitude(purpose)) return [position[0], position[1], position[2] + 450];
  if (purpose === 'location' || purpose === 'insert') return destination(position, 50, 700 * scale);
  const swings = purpose === 'rotation' || purpose.endsWith('Azimuth');
  const from = purpose === 'rotation' ? pivot : origin;
  const [azimuth, distance] = [azimuthBetween(from, position), distanceBetween(from, position)];
  const goal = destination(from, azimuth + (swings ? 18 : 0), distance + (swings ? 0 : 550 * scale));
  return [goal[0], goal[1], position[2]];
}

/** The mean of the vertices, where a shape has them, or else its centre. Over a few kilometres the ground is flat. */
function pivotOf(shape, editor, center) {
  const vertices = shape.legs
    ? shape.legs.flatMap((leg) => [leg.start, leg.end])
    : editor.controlPoints.filter(({ purpose }) => purpose === 'location').map(({ position }) => position);
  return vertices.reduce((mean, vertex, i) => interpolate(mean, vertex, 1 / (i + 1)), center);
}

/** A point on the shape with no handle near it. */
function bodyPoint(wwd, shape, editor) {
  const handles = editor.controlPoints.map(({ position }) => wwd.toScreen(position)).filter(Boolean);
  const points = [];
  for (let x = 60; x < SIZE.width - 60; x += 5)
    for (let y = 60; y < SIZE.height - 60; y += 5) points.push({ x, y });
  const middle = { x: SIZE.width / 2, y: SIZE.height / 2 };
  return points
    .sort((a, b) => gap(a, middle) - gap(b, middle))
    .find(
      (point) => handles.every((handle) => gap(handle, point) > 16) && wwd.pick(point)[0]?.object === shape,
    );
}

async function dragEveryHandle(
  { wwd, layer },
  mouse,
  sample,
  { center, conforming, scale, skip = () => false },
) {
  const shape = layer.add(sample.make(sample.kind === 'SurfaceImage' ? { image: solidImage() } : {}));
  const editor = new ShapeEditor(wwd, shape, { armed: true });
  const before = shape.toOptions();
  const purposes = new Set(editor.controlPoints.map(({ purpose }) => purpose));
  expect([...purposes, 'body'].sort(), sample.kind).toEqual(Object.keys(sample.changes).sort());
  const ground = (position) => wwd.globe.getElevation(position);
  const follows = conforming || sample.kind.startsWith('Surface');

  async function check(purpose, from, to, ended) {
    const name = `${sample.kind} ${purpose}`;
    await mouse.drag(from, to, { steps: 1 });
    expect.soft(differences(before, shape.toOptions()), name).toEqual(sample.changes[purpose].toSorted());
    expect.soft(gap(ended(), to), name).toBeLessThanOrEqual(2);
    editor.undo();
    expect(shape.toOptions(), name).toEqual(before);
    expect(editor.history.canUndo, name).toBe(false);
  }

  for (const purpose of [...purposes].filter((each) => !skip(each))) {
    const find = (wanted, index?) =>
      editor.controlPoints.find((each) => each.purpose === wanted && (index ?? each.index) === each.index);
    const start = find(purpose);
    const goal = goalOf(start, sample.origin, pivotOf(shape, editor, center), scale);
    if (follows && !isAltitude(purpose)) goal[2] += ground(goal) - ground(start.position);
    await check(purpose, wwd.toScreen(start.position), wwd.toScreen(goal), () =>
      wwd.toScreen((purpose === 'insert' ? find('location', start.index + 1) : find(purpose)).position),
    );
  }

  // The grabbed point keeps its distance and direction from any handle, so it can be found again by one.
  const from = bodyPoint(wwd, shape, editor);
  const grabbed = wwd.pick(from)[0].position;
  const [anchor, offset] = [editor.controlPoints[0].position, gap(from, wwd.toScreen(grabbed))];
  const shown = wwd.toScreen(grabbed);
  const press = offset > 1 && sample.kind !== 'Placemark' ? shown : from;
  if (!skip('body'))
    await check('body', press, { x: press.x + 24, y: press.y + 14 }, () => {
      const moved = editor.controlPoints[0].position;
      const [x, y] = destination(moved, azimuthBetween(anchor, grabbed), distanceBetween(anchor, grabbed));
      const now = wwd.toScreen([x, y, grabbed[2] + (follows ? ground([x, y]) - ground(grabbed) : 0)]);
      return { x: now.x + press.x - shown.x, y: now.y + press.y - shown.y };
    });
  editor.armed = false;
  layer.remove(shape);
}

async function run({ center, kinds, options, viewpoint, ground, conforming, skip, scale = 1 }) {
  const globe = openGlobe({ ...SIZE, ...options });
  const mouse = mouseOn(globe.wwd.canvas);
  await globe.look({
    center: [...center, (ground ?? 0) + 800],
    range: 12_500 * scale,
    tilt: 35,
    ...viewpoint,
  });
  const viewed = globe.wwd.viewpoint;
  for (const sample of samplesAround(center, { ground, conforming, scale }))
    if (kinds?.includes(sample.kind) ?? true)
      await dragEveryHandle(globe, mouse, sample, { center, conforming, scale, skip });
  expect(distanceBetween(globe.wwd.viewpoint.center, viewed.center), 'the camera').toBeLessThan(1);
}

test('every handle of every kind follows the pointer, changes only its own options, and is undone exactly', () =>
  run({ center: [8, 46] }));

test('across 180°', () =>
  run({ center: [179.995, -17], kinds: ['SurfaceSector', 'SurfacePolygon', 'Orbit'] }));

test('over a pole', () =>
  run({
    center: [30, 88],
    scale: 100,
    kinds: ['SurfaceEllipse', 'SurfacePolygon'],
    // North swings too much between one handle and the next to find the grabbed point by.
    skip: (purpose) => purpose === 'body',
  }));

test.each([
  { conforming: true, kinds: ['SurfaceQuad', 'CappedCylinder'] },
  { conforming: false, kinds: ['Path'] },
])('on an exaggerated slope with a tilted camera: $kinds', ({ conforming, kinds }) =>
  run({
    center: [8, 46],
    kinds,
    conforming,
    ground: 1500,
    viewpoint: { tilt: 50, heading: 20, range: 14_000 },
    options: {
      terrain: gridOf([7.8, 45.85, 8.2, 46.15], 33, (x, y) => 1500 + 4000 * (x - 8) + 4000 * (y - 46)),
      verticalExaggeration: 1.5,
    },
  }),
);

test('in 2D', () =>
  run({
    center: [8, 16],
    kinds: ['SurfacePolyline', 'PartialCappedCylinder'],
    options: { mode: '2d' },
    viewpoint: { tilt: 0 },
    skip: isAltitude,
  }));
