/** A window with a `LayerEditor`, and shapes that are placed by where they show. */
import { distanceBetween } from '@westerly/core';
import { LayerEditor } from '@westerly/editor';
import { SurfaceCircle, SurfacePolygon } from '@westerly/shapes';
import { expect } from 'vitest';
import { openGlobe } from './globe.ts';
import { fingersOn, mouseOn } from './input.ts';
import { keyboard } from './keyboard.ts';
import { fill, gap, gridOf } from './shapes.ts';

export const p = (x, y) => ({ x, y });
const corners = (left, top, right, bottom) => [
  p(left, bottom),
  p(right, bottom),
  p(right, top),
  p(left, top),
];

const hill = (x, y) => 500 + 900 * Math.exp(-((x - 8) ** 2 + (y - 46) ** 2) / 0.06 ** 2);

const SETTINGS = {
  flat: () => [{}, { center: [8, 46], range: 20_000 }],
  terrain: () => [
    { terrain: gridOf([7.5, 45.5, 8.5, 46.5], 65, hill) },
    { center: [8, 46], range: 20_000, tilt: 30 },
  ],
  'a map across 180°': () => [{ mode: '2d' }, { center: [180, 20], range: 400_000 }],
};

/** The same acts by mouse or by finger. */
function handOf(device, canvas, wwd) {
  if (device === 'mouse') {
    const mouse = mouseOn(canvas);
    return {
      click: (point) => mouse.click(point),
      toggle: (point) => mouse.click(point, { keys: ['shift'] }),
      async hold(first, ...rest) {
        await mouse.down(first);
        for (const point of rest) await mouse.move(point);
      },
      release: () => mouse.up(),
      abandon: () => keyboard.press('Escape').then(() => mouse.up()),
    };
  }
  const fingers = fingersOn(canvas);
  return {
    click: (point) => fingers.tap(point),
    async toggle(point) {
      const held = new Promise((resolve) => wwd.on('rightClick', resolve));
      await fingers.down(point);
      await held;
      await fingers.up();
    },
    async hold(first, ...rest) {
      await fingers.down(first);
      for (const point of rest) await fingers.move(point);
    },
    release: () => fingers.up(),
    abandon: () => fingers.cancel(),
  };
}

/** Two squares that share an edge, and a circle, on a canvas of 400 × 320. */
export async function editingLayer(setting = 'flat', device = 'mouse', options = {}) {
  const [globe, viewpoint] = SETTINGS[setting]();
  const opened = openGlobe({ width: 400, height: 320, ...globe });
  const { wwd, layer, look } = opened;
  await look(viewpoint);
  const at = (point) => wwd.toPosition(point).slice(0, 2);
  const square = (name, left, color) =>
    new SurfacePolygon({
      boundaries: [corners(left, 110, left + 80, 190).map(at)],
      attributes: fill(color),
      properties: { name },
    });
  const center = at(p(320, 250));
  const radius = distanceBetween(center, at(p(340, 250)));
  const shapes = {
    west: layer.add(square('West', 120, 'red')),
    east: layer.add(square('East', 200, 'blue')),
    circle: layer.add(new SurfaceCircle({ center, radius, attributes: fill('lime') })),
  };
  const editor = new LayerEditor(wwd, layer, options);
  const refusals = [];
  editor.on('refuse', ({ reason }) => refusals.push(reason));
  await look();

  const snapshot = () => [...layer].map((shape) => ({ shape, options: JSON.stringify(shape.toOptions()) }));
  const expectSnapshot = (wanted, label) => {
    const now = snapshot();
    expect(
      now.map(({ options }) => options),
      label,
    ).toEqual(wanted.map(({ options }) => options));
    expect(
      now.every(({ shape }, i) => shape === wanted[i].shape),
      label,
    ).toBe(true);
  };
  /** Makes a gesture, which must be one step that `validate` was asked about. It is redone, and left undone. */
  async function step(label, gesture) {
    const before = snapshot();
    let asked = 0;
    editor.validate = () => void asked++;
    editor.history.clear();
    await gesture();
    const after = snapshot();
    expect([editor.history.undoLabel, asked > 0, editor.tool]).toEqual([label, true, undefined]);
    expect([editor.undo(), editor.history.canUndo], label).toEqual([true, false]);
    expectSnapshot(before, label);
    editor.redo();
    expectSnapshot(after, label);
    editor.undo();
    editor.validate = undefined;
    await opened.nextFrame();
  }
  /** Makes a gesture that must leave no trace. */
  async function nothing(gesture) {
    const before = snapshot();
    editor.history.clear();
    await gesture();
    expectSnapshot(before, 'nothing changes');
    expect([editor.history.canUndo, editor.tool]).toEqual([false, undefined]);
  }
  const expectAt = (position, point, pixels = 1.5) =>
    expect(gap(wwd.toScreen(position.slice(0, 2)), point)).toBeLessThan(pixels);
  const hand = handOf(device, wwd.canvas, wwd);
  const drag = (...points) => hand.hold(...points).then(hand.release);
  return { ...opened, ...shapes, editor, refusals, at, step, nothing, expectAt, hand: { ...hand, drag } };
}
