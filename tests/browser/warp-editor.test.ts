import { Grid } from '@westerly/core';
import { SurfaceCircle } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { PolygonShape, PolygonShapeEditor, ShapeEditor } from '@westerly/editor';
import { openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';

const at = (x, y) => ({ x, y });
const near = ({ x, y }) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });
const SQUARE = [at(80, 60), at(160, 60), at(160, 140), at(80, 140)];
const marksIn = (picture, where) => picture.find([0xff, 0xe1, 0x4d]).filter(where).length;
const SHIFT = { keys: ['shift'] };

/** Far north and across 180°, where degrees make a poor plane. */
async function open(points, options?) {
  const globe = openGlobe({ width: 240, height: 200 });
  const { wwd, layer } = globe;
  await globe.look({ center: [180, 70], range: 4e4 });
  const shape = layer.add(new PolygonShape({ attributes: { outlineColor: 'red', outlineWidth: 4 } }));
  for (const point of points) shape.continueStrip(wwd.toPosition(point).slice(0, 2));
  shape.endStrip();
  const editor = new PolygonShapeEditor(wwd, shape, { armed: true, ...options });
  const points2d = () => [...shape.nodes.values()].map((node) => wwd.toScreen(node));
  const selected = () => [...shape.selection.keys()].sort();
  return { ...globe, shape, editor, shown: points2d, selected, mouse: mouseOn(wwd.canvas) };
}

test('strips are drawn, joined, cancelled and undone, and show and pick on the globe', async () => {
  const { wwd, shape, editor, mouse, shown, look } = await open([]);
  for (const point of SQUARE.slice(0, 3)) await mouse.click(point);
  await mouse.move(at(60, 140));
  expect([editor.state, editor.editEdge.map((end) => wwd.toScreen(end))]).toEqual([
    'drawing',
    [SQUARE[2], at(60, 140)].map(near),
  ]);
  expect(marksIn(await look(), ({ x, y }) => x < 140 && Math.abs(y - 140) < 2)).toBeGreaterThan(30);
  await keyboard.press('Backspace');
  await mouse.click(SQUARE[3]);
  await mouse.click(at(85, 63));
  expect([editor.state, shape.edges]).toEqual([
    'ready',
    [
      [0, 1],
      [1, 3],
      [3, 0],
    ],
  ]);

  await mouse.click(SQUARE[1]);
  await mouse.doubleClick(at(210, 100));
  await mouse.click(at(20, 20));
  await keyboard.press('Escape');
  expect([editor.state, shape.edges.at(-1)]).toEqual(['ready', [1, 4]]);
  expect(shown()).toEqual([SQUARE[0], SQUARE[1], SQUARE[3], at(210, 100)].map(near));

  const picture = await look();
  expect([at(120, 60), at(120, 80), at(20, 20)].map((point) => picture.nameAt(point))).toEqual([
    'red',
    'ground',
    'ground',
  ]);
  expect(wwd.pick(at(120, 64))[0].object).toBe(shape);
  expect(wwd.pick(SQUARE[3])[0]).toMatchObject({ object: shape, ordinal: 3 });
  expect(wwd.pick(at(110, 80))).toEqual([]);
  shape.select(3);
  expect((await look()).at(SQUARE[3])).toEqual([0xff, 0xe1, 0x4d]);

  while (editor.undo());
  expect((await look()).count('red')).toBe(0);
  while (editor.redo());
  expect([...shape.nodes.keys()]).toEqual([0, 1, 3, 4]);
});

test('nodes are selected by click, box and circle, with Shift to add and remove', async () => {
  const { wwd, editor, mouse, selected, shown, look } = await open(SQUARE, {
    mode: 'translate',
    nodeRadius: 12,
  });
  const drag = (from, to, options?) => mouse.drag(from, to, { steps: 1, ...options });
  for (const [act, keys] of [
    [() => mouse.click(at(69, 60)), [0]],
    [() => mouse.click(SQUARE[2], SHIFT), [0, 2]],
    [() => mouse.click(SQUARE[0], SHIFT), [2]],
    [() => mouse.click(at(67, 140)), []],
    [() => drag(at(40, 30), at(200, 90)), [0, 1]],
    [() => drag(at(200, 170), at(140, 120), SHIFT), [0, 1, 2]],
    [() => drag(at(40, 30), at(100, 90), SHIFT), [1, 2]],
    [() => ((editor.regionMode = 'circle'), drag(at(50, 100), at(50, 45))), [0, 3]],
    [() => mouse.doubleClick(at(120, 60)), [0, 1, 2, 3]],
  ]) {
    await act();
    expect(selected()).toEqual(keys);
  }
  await mouse.down(at(30, 30));
  await mouse.move(at(30, 90));
  expect(editor.state).toBe('selectingCircle');
  const onCircle = ({ x, y }) => x < 70 && Math.abs(Math.hypot(x - 30, y - 30) - 60) < 2;
  expect(marksIn(await look(), onCircle)).toBeGreaterThan(30);
  await keyboard.press('Escape');
  await mouse.up();
  expect([selected().length, shown()]).toEqual([4, SQUARE.map(near)]);
  expect(marksIn(await look(), onCircle)).toBe(0);

  editor.regionMode = 'off';
  const { center } = wwd.viewpoint;
  await mouse.drag(at(30, 30), at(30, 90));
  await expect.poll(() => wwd.viewpoint.center[1]).toBeGreaterThan(center[1] + 0.01);
});

test('the selection moves, scales and turns with the pointer, and any drag can be cancelled', async () => {
  const { wwd, shape, editor, mouse, shown, selected } = await open(SQUARE);
  shape.selectAll();
  const original = shape.nodes;
  for (const [mode, state, to, expected] of [
    ['translate', 'translating', at(180, 50), SQUARE.map(({ x, y }) => at(x + 20, y - 10))],
    ['scale', 'scaling', at(200, 80), [at(40, 80), at(200, 80), at(200, 120), at(40, 120)]],
    ['rotate', 'rotating', at(180, 160), [1, 2, 3, 0].map((i) => SQUARE[i])],
  ]) {
    editor.mode = mode;
    await mouse.down(SQUARE[1]);
    await mouse.glide(to, { steps: 2 });
    expect([editor.state, shown()]).toEqual([state, expected.map(near)]);
    await keyboard.press('Escape');
    await mouse.up();
    expect([shape.nodes, selected().length, editor.history.canUndo]).toEqual([original, 4, false]);
  }

  await mouse.drag(at(120, 100), at(120, 80), { steps: 1 });
  expect(wwd.toScreen(editor.center)).toEqual(near(at(120, 80)));
  await mouse.drag(SQUARE[1], at(80, 100), { steps: 2 });
  expect(shown()).toEqual(SQUARE.map(({ x, y }) => near(at(240 - x, 160 - y))));
  await keyboard.press('z', { keys: ['ctrl'] });
  expect(shape.nodes).toEqual(original);

  // Shift on a selected node unselects it only if no drag follows.
  editor.mode = 'translate';
  await mouse.drag(SQUARE[0], at(90, 60), { steps: 1, ...SHIFT });
  await keyboard.press('ArrowLeft');
  expect([selected().length, shown()]).toEqual([4, SQUARE.map(near)]);

  shape.clearSelection();
  const fingers = fingersOn(wwd.canvas);
  await fingers.down(at(120, 52));
  await fingers.move(at(120, 22));
  expect(shown()).toEqual([at(80, 30), at(160, 30), ...SQUARE.slice(2)].map(near));
  await fingers.cancel();
  await expect.poll(shown).toEqual(SQUARE.map(near));
});

test('restriction, modes, events and the menu; and one history with a ShapeEditor', async () => {
  const { wwd, layer, shape, editor, mouse } = await open(SQUARE);
  const heard = [];
  editor.on('modeChange', ({ mode }) => heard.push(mode));
  editor.on('regionModeChange', ({ regionMode }) => heard.push(regionMode));
  editor.on('shapeChange', () => heard.push('shape'));
  let menu;
  editor.on(
    'menu',
    ({ actions }) => (menu = Object.fromEntries(actions.map((action) => [action.id, action]))),
  );

  editor.previousMode();
  editor.nextMode();
  editor.restricted = true;
  editor.previousMode();
  expect(() => (editor.mode = 'draw')).toThrow(/restricted/);
  await mouse.click(SQUARE[0]);
  await keyboard.press('Delete');
  await mouse.click(at(20, 20), { button: 'right' });
  expect([menu.draw.enabled, menu.delete.enabled, menu.rotate.checked, shape.nodes.size]).toEqual([
    false,
    false,
    true,
    4,
  ]);
  menu.circle.run();
  editor.restricted = false;
  await mouse.click(at(20, 20), { button: 'right' });
  menu.delete.run();
  expect(heard).toEqual(['rotate', 'draw', 'translate', 'rotate', 'circle', 'shape']);

  const circle = layer.add(new SurfaceCircle({ center: [180, 70], radius: 100 }));
  const other = new ShapeEditor(wwd, circle, { history: editor.history });
  other.edit({ radius: 200 });
  editor.undo();
  expect([circle.radius, shape.nodes.size]).toEqual([100, 3]);
  other.undo();
  expect(shape.nodes.size).toBe(4);

  editor.armed = false;
  expect([[...wwd.layers], wwd.canvas.hasAttribute('role')]).toEqual([[layer], false]);
});

test('a node shows and stays under the pointer on a plateau seen at a slant, and on the flat map', async () => {
  const { wwd, shape, editor, mouse, look } = await open([]);
  wwd.terrain = new Grid({ sector: [9, 44, 11, 46], width: 2, height: 2, values: [1500, 1500, 1500, 1500] });
  for (const node of [
    [10, 45],
    [10.03, 45],
  ])
    shape.continueStrip(node);
  editor.mode = 'translate';
  for (const [mode, tilt, to] of [
    ['3d', 60, at(90, 130)],
    ['2d', 0, at(150, 60)],
  ]) {
    wwd.mode = mode;
    await look({ center: [10, 45], range: 2e4, tilt });
    await mouse.drag(wwd.toScreen(shape.getNode(0)), to, { steps: 1 });
    expect([wwd.toScreen(shape.getNode(0)), (await look()).at(to)]).toEqual([near(to), [0xff, 0xe1, 0x4d]]);
  }
});
