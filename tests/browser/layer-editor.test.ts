import { azimuthBetween, distanceBetween, RenderableLayer } from '@westerly/core';
import { LayerEditor } from '@westerly/editor';
import { CappedCylinder, Placemark, SurfacePolygon } from '@westerly/shapes';
import { describe, expect, test } from 'vitest';
import { expectRelative, expectSameAngle } from '../support/geodesy.ts';
import { mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';
import { editingLayer, p } from '../support/layer-editing.ts';
import { gap } from '../support/shapes.ts';

const [IN_WEST, IN_EAST, IN_CIRCLE, NOWHERE] = [p(150, 170), p(250, 170), p(320, 250), p(40, 280)];
const [YELLOW, CYAN, GREEN] = [
  [0xff, 0xe1, 0x4d],
  [0x00, 0xd5, 0xf0],
  [0x1f, 0xc2, 0x4d],
];
const HOLE = [p(140, 170), p(180, 170), p(160, 130)];
const ISLAND = [p(40, 170), p(90, 170), p(60, 120)];

const names = (shapes) => shapes.map(({ properties, kind }) => properties.name ?? kind);
const southEdge = ({ boundaries: [ring] }) => [ring[0], ring[1]];

describe.each([
  ['mouse', 'terrain'],
  ['mouse', 'a map across 180°'],
  ['touch', 'terrain'],
  ['touch', 'a map across 180°'],
])('by %s, on %s', (device, setting) => {
  test('shapes are selected, moved, turned and scaled', async () => {
    const { wwd, editor, west, east, circle, hand, step, nothing, expectAt, look, at } = await editingLayer(
      setting,
      device,
    );
    await hand.click(IN_WEST);
    expect([editor.selection, editor.shapeEditor.shape]).toEqual([[west], west]);
    await hand.toggle(IN_CIRCLE);
    expect([editor.selection, editor.shapeEditor]).toEqual([[west, circle], undefined]);
    await hand.toggle(IN_WEST);
    expect(editor.selection).toEqual([circle]);
    await hand.click(NOWHERE);
    expect(editor.selection).toEqual([]);

    // The lasso's own bounds take in all three.
    const lassoed = editor.selectWith('lasso');
    await hand.drag(p(100, 140), p(140, 150), p(140, 230), p(360, 230), p(360, 290), p(100, 290));
    expect([await lassoed, names(editor.selection).sort()]).toEqual([true, ['SurfaceCircle', 'West']]);
    const boxed = editor.selectWith('box');
    await hand.drag(p(90, 80), p(150, 100), p(230, 130));
    expect([await boxed, names(editor.selection).sort()]).toEqual([true, ['East', 'West']]);
    const picture = await look();
    expect(picture.nameAt(IN_WEST)).toBe('red');
    expect(picture.count(YELLOW)).toBeGreaterThan(600);

    const side = distanceBetween(...southEdge(west));
    const bearing = azimuthBetween(...southEdge(west));
    const eastSide = distanceBetween(...southEdge(east));
    const { center } = wwd.viewpoint;
    await step('Move', async () => {
      await hand.drag(p(200, 186), p(190, 200), p(170, 216));
      expectAt(west.boundaries[0][1], p(170, 220), 2.5);
      expect(east.boundaries[0][0]).toEqual(west.boundaries[0][1]);
      expectRelative(distanceBetween(...southEdge(west)), side, 1e-5);
    });
    await nothing(() => hand.hold(IN_EAST, p(260, 200), p(270, 220)).then(hand.abandon));

    const pivot = wwd.toScreen(at(p(200, 150)));
    const knob = picture.centerOf(GREEN, 20);
    await step('Rotate', async () => {
      await hand.drag(knob, p(260, 90), p(310, pivot.y));
      expectSameAngle(azimuthBetween(...southEdge(west)), bearing + 90, 3);
    });
    const corner = picture.find(CYAN, 20).reduce((a, b) => (a.x + a.y > b.x + b.y ? a : b));
    await step('Scale', async () => {
      const target = p((corner.x + pivot.x) / 2, (corner.y + pivot.y) / 2);
      await hand.hold(p(corner.x - 3, corner.y - 3), p(280, 195), target);
      const handles = (await look()).find(CYAN, 20);
      await hand.release();
      expect(Math.min(...handles.map((pixel) => gap(pixel, target)))).toBeLessThan(3);
      const factor = distanceBetween(...southEdge(west)) / side;
      expect(factor).toBeLessThan(0.6);
      expectRelative(distanceBetween(...southEdge(east)), factor * eastSide, 1e-4);
    });

    Object.assign(editor, { selection: [], dragEnabled: true, showHandles: false });
    await step('Move', async () => {
      await hand.drag(IN_CIRCLE, p(300, 260), p(260, 270));
      expectAt(circle.center, p(260, 270));
      expect(editor.selection).toEqual([]);
    });
    expect(wwd.viewpoint.center).toEqual(center);
  });

  test('areas are cut, drawn and reshaped', async () => {
    const { wwd, layer, editor, west, east, hand, step, nothing, expectAt, look, at } = await editingLayer(
      setting,
      device,
    );
    const clickAll = async (points) => {
      for (const point of points) await hand.click(point);
    };
    const area = west.getArea();
    const areaOf = (points) => new SurfacePolygon({ boundaries: [points.map(at)] }).getArea();
    editor.selection = [west];

    await step('Cut hole', async () => {
      const cut = editor.cutHole();
      await clickAll([...HOLE, HOLE[0]]);
      expect([await cut, west.boundaries.length]).toEqual([true, 2]);
      expectRelative(west.getArea(), area - areaOf(HOLE), 1e-3);
      expect((await look()).nameAt(p(160, 157))).not.toBe('red');
    });
    editor.redo();
    await step('Delete hole', async () => {
      void editor.deleteHole();
      await hand.click(p(160, 157));
      expectRelative(west.getArea(), area, 1e-9);
    });
    await step('Add part', async () => {
      void editor.addPart();
      await clickAll([...ISLAND, ISLAND[0]]);
      expect([...layer][0]).toMatchObject({ kind: 'SurfaceMultiPolygon', properties: { name: 'West' } });
      expect((await look()).nameAt(p(62, 150))).toBe('red');
    });
    editor.redo();
    await step('Delete part', async () => {
      void editor.deletePart();
      await hand.click(p(130, 120));
      expectRelative([...layer][0].getArea(), areaOf(ISLAND), 1e-3);
    });
    layer.remove([...layer][0]);
    layer.add(west, 0);

    editor.selection = [east];
    await step('Split', async () => {
      void editor.split();
      await clickAll([p(240, 80), p(240, 220)]);
      editor.finish();
      expect(names([...layer])).toEqual(['West', 'East', 'East', 'SurfaceCircle']);
      expectRelative(editor.selection[0].getArea() + editor.selection[1].getArea(), east.getArea(), 1e-6);
    });
    await nothing(async () => {
      const cut = editor.cutHole();
      await hand.click(p(220, 170));
      editor.cancel();
      expect(await cut).toBe(false);
    });

    editor.sharedBorders = true;
    await look();
    await step('Reshape', async () => {
      await hand.drag(p(200, 110), p(205, 95), p(215, 80));
      expectAt(east.boundaries[0][3], p(215, 80));
      expect(west.boundaries[0]).toContainEqual(east.boundaries[0][3]);
    });
    await step('Add point', async () => {
      const middle = editor.shapeEditor.controlPoints.findLast(({ purpose }) => purpose === 'insert');
      await hand.drag(wwd.toScreen(middle.position), p(215, 150), p(230, 150));
      expectAt(east.boundaries[0][4], p(230, 150));
      expect(west.boundaries[0]).toContainEqual(east.boundaries[0][4]);
    });
    await nothing(() => hand.hold(p(200, 110), p(205, 95), p(215, 80)).then(hand.abandon));

    editor.drawTool.tracing = true;
    await step('Draw', async () => {
      const drawn = editor.draw(new SurfacePolygon());
      await clickAll([p(240, 112), p(320, 70), p(330, 160), p(282, 160), p(240, 112)]);
      const [ring] = (await drawn).boundaries;
      expect([ring.length, ring[4]]).toEqual([5, east.boundaries[0][2]]);
    });
    editor.drawTool.freehand = true;
    const stroke = [p(40, 230), p(60, 230), p(80, 230), p(100, 230), p(100, 290), p(40, 290), p(42, 233)];
    await step('Draw', async () => {
      const drawn = editor.draw(new SurfacePolygon());
      await hand.drag(...stroke);
      const [ring] = (await drawn).boundaries;
      expect(ring).toHaveLength(4);
      [0, 3, 4, 5].forEach((index, i) => expectAt(ring[i], stroke[index]));
    });
  });
});

test.each(['terrain', 'a map across 180°'])('with no pointer, on %s', async (setting) => {
  const { wwd, layer, editor, west, east, circle, step, nothing, expectAt, look } =
    await editingLayer(setting);
  const spoken = () => wwd.canvas.nextElementSibling.textContent;
  /** Aims from the middle of the canvas, or the last point, and places each point. */
  const place = async (...points) => {
    let from = p(200, 160);
    for (const to of points) {
      await keyboard.press(to.x < from.x ? 'ArrowLeft' : 'ArrowRight', {
        times: Math.abs(to.x - from.x) / 10,
      });
      await keyboard.press(to.y < from.y ? 'ArrowUp' : 'ArrowDown', { times: Math.abs(to.y - from.y) / 10 });
      await keyboard.press(' ');
      from = to;
    }
  };
  wwd.canvas.focus();
  await keyboard.press('.', { times: 2 });
  expect([editor.selection, spoken()]).toEqual([[east], 'East selected']);
  await keyboard.press('>', { keys: ['shift'] });
  expect([editor.selection, spoken()]).toEqual([[east], 'West, not selected']);
  await keyboard.press(' ');
  expect(editor.selection).toEqual([east, west]);
  await keyboard.press('a', { keys: ['ctrl'] });
  expect(editor.selection).toEqual([west, east, circle]);
  await keyboard.press('Escape', { times: 2 });
  await keyboard.press('l');
  await place(p(210, 160), p(230, 160), p(230, 180));
  await keyboard.press('Enter');
  expect(editor.selection).toEqual([east]);
  await keyboard.press('b');
  await place(p(190, 160), p(210, 170));
  expect(names(editor.selection).sort()).toEqual(['East', 'West']);

  const side = distanceBetween(...southEdge(west));
  const bearing = azimuthBetween(...southEdge(west));
  await step('Move', async () => {
    await keyboard.press('ArrowRight');
    expectAt(west.boundaries[0][1], p(210, 190), 2);
  });
  await step('Rotate', async () => {
    await keyboard.press('r');
    expectSameAngle(azimuthBetween(...southEdge(west)), bearing + 5, 0.1);
  });
  await step('Scale', async () => {
    await keyboard.press('E', { keys: ['shift'] });
    expectRelative(distanceBetween(...southEdge(west)), side / 1.1, 1e-4);
  });
  await nothing(async () => {
    await keyboard.down('r');
    await keyboard.press('Escape');
    await keyboard.up('r');
  });
  await step('Duplicate', async () => {
    await keyboard.press('d', { keys: ['ctrl'] });
    expect(names([...layer])).toEqual(['West', 'East', 'SurfaceCircle', 'West', 'East']);
    expect(editor.selection).toEqual([...layer].slice(3));
  });
  await step('Delete', async () => {
    await keyboard.press('Delete');
    expect([[...layer], editor.selection]).toEqual([[circle], []]);
  });
  expect(names(editor.selection).sort()).toEqual(['East', 'West']);

  editor.selection = [east];
  await step('Cut hole', async () => {
    void editor.cutHole();
    await place(p(220, 160), p(250, 160), p(250, 130));
    await keyboard.press('Enter');
    expect(east.boundaries).toHaveLength(2);
  });
  editor.redo();
  await step('Delete hole', async () => {
    void editor.deleteHole();
    await place(p(240, 150));
    expect(east.boundaries).toHaveLength(1);
  });
  editor.sharedBorders = true;
  await look();
  await step('Reshape', async () => {
    const isShared = (vertex) => west.boundaries[0].some((other) => `${other}` === `${vertex}`);
    const index = east.boundaries[0].findIndex(isShared);
    const before = east.boundaries[0][index];
    await keyboard.press(']', { times: 2 * index + 1 });
    await keyboard.press('ArrowLeft');
    expect([isShared(before), isShared(east.boundaries[0][index])]).toEqual([false, true]);
  });
});

test('Shift and Alt select by dragging, in the air too, and a plain drag moves the camera', async () => {
  const { wwd, layer, editor, west, east, circle, at, look } = await editingLayer('terrain');
  const mouse = mouseOn(wwd.canvas);
  const mark = layer.add(new Placemark({ position: [...at(p(60, 150)), 6000], altitudeMode: 'absolute' }));
  await look();
  const { x, y } = wwd.toScreen(mark.position);
  expect(gap(p(x, y), p(60, 150))).toBeGreaterThan(30);

  editor.selection = [west];
  await mouse.down(IN_WEST, { keys: ['shift'] });
  await mouse.glide(p(230, 260), { keys: ['shift'] });
  expect((await look()).at(p(190, 260))).toEqual(YELLOW);
  await mouse.up();
  expect([editor.selection, editor.history.canUndo]).toEqual([[west, east], false]);
  await mouse.down(p(x + 15, y - 10), { keys: ['alt'] });
  for (const point of [p(x, y + 15), p(x - 10, y - 10)]) await mouse.move(point, { keys: ['alt'] });
  await mouse.up();
  expect(editor.selection).toEqual([west, east, mark]);

  const { center } = circle;
  const viewpoint = wwd.viewpoint;
  await mouse.drag(IN_CIRCLE, p(300, 250));
  await look();
  expect([circle.center, editor.selection.length]).toEqual([center, 3]);
  expect(wwd.viewpoint.center).not.toEqual(viewpoint.center);
});

test('right angles, round bearings and typed segments are exact', async () => {
  const { wwd, editor, expectAt } = await editingLayer();
  const mouse = mouseOn(wwd.canvas);
  const type = async (text) => {
    for (const key of text) await keyboard.press(key);
    await keyboard.press('Enter');
  };
  const drawn = editor.draw(new SurfacePolygon());
  await mouse.click(p(30, 90));
  await type('3km<80');
  await mouse.click(p(75, 20), { keys: ['shift'] });
  await mouse.click(p(22, 34), { keys: ['shift'] });
  const [a, b, c, d] = editor.drawTool.points;
  expect(distanceBetween(a, b)).toBeCloseTo(3000, 5);
  expectSameAngle(azimuthBetween(a, b), 80, 1e-8);
  expectSameAngle(azimuthBetween(b, c), azimuthBetween(b, a) + 90, 1e-8);
  expectSameAngle(azimuthBetween(c, d), azimuthBetween(c, b) + 90, 1e-8);
  expectSameAngle(azimuthBetween(d, a), azimuthBetween(d, c) + 90, 1e-3);

  await type('5x');
  expect([editor.drawTool.points.length, wwd.canvas.nextElementSibling.textContent]).toEqual([
    4,
    expect.stringMatching(/^Type/),
  ]);
  await keyboard.press('Escape');
  await keyboard.press('Enter');
  expect((await drawn).boundaries[0]).toHaveLength(4);

  // With no bearing, a typed length runs towards the pointer. `roundAngles` stands in for Shift.
  void editor.draw(new SurfacePolygon());
  await mouse.click(p(30, 290));
  editor.drawTool.roundAngles = true;
  await mouse.move(p(82, 241));
  await type('1,5');
  expect(editor.drawTool.addSegment(200, 270)).toBe(true);
  const [start, next, last] = editor.drawTool.points;
  expectAt(start, p(30, 290));
  expect([distanceBetween(start, next), distanceBetween(next, last)]).toEqual([
    expect.closeTo(1500, 5),
    expect.closeTo(200, 5),
  ]);
  expectSameAngle(azimuthBetween(start, next), 45, 1e-8);
});

test('a refusal is shown and spoken, and a drag stays at the last step that was allowed', async () => {
  const { wwd, layer, editor, west, east, hand, refusals, nothing, expectAt, look } = await editingLayer(
    'flat',
    'mouse',
    {
      allowSelfCrossing: false,
    },
  );
  const spoken = () => wwd.canvas.nextElementSibling.textContent;
  editor.selection = [west];
  await look();
  await hand.drag(p(120, 110), p(140, 90), p(240, 150));
  expectAt(west.boundaries[0][3], p(140, 90));
  expect(refusals).toEqual([expect.stringMatching(/^Edges would cross at 45\.99\d+°N 8\.0000°E/)]);
  editor.undo();

  const drawn = editor.draw(new SurfacePolygon());
  for (const point of [p(30, 220), p(90, 220), p(30, 290), p(90, 290)]) await hand.click(point);
  await keyboard.press('Enter');
  expect([layer.size, editor.tool, spoken()]).toEqual([3, 'draw', refusals[1]]);
  await keyboard.press('Backspace');
  await keyboard.press('Enter');
  expect(editor.selection).toEqual([await drawn]);

  editor.selection = [west, east];
  editor.validate = ({ shape }) => (shape === east ? 'East is locked' : undefined);
  const quiet = (await look()).count('white');
  await nothing(() => hand.drag(IN_WEST, p(150, 200), p(150, 230)));
  await nothing(() => keyboard.press('Delete'));
  expect([spoken(), (await look()).count('white') > quiet + 500]).toEqual(['East is locked', true]);
});

test('other layers, locked shapes, shapes that leave, bad arguments and disarming', async () => {
  const { wwd, layer, editor, west, east, circle, hand, at, look } = await editingLayer();
  const other = wwd.layers.add(new RenderableLayer());
  const drum = other.add(new CappedCylinder({ center: at(p(60, 60)), outerRadius: 900, upperAltitude: 300 }));
  await look();
  await hand.click(p(60, 60));
  expect(editor.selection).toEqual([]);
  expect(() => (editor.selection = [west, drum])).toThrow(/selection\[1\] must be in the editor's layer/);
  expect(() => (editor.selection = west)).toThrow(/selection must be a list/);
  expect(() => editor.scale(0)).toThrow(/factor/);
  expect(() => editor.split([[0, 91]])).toThrow(/line\[0\]/);
  expect(() => new LayerEditor(wwd, layer, { sharedBorder: true })).toThrow(/sharedBorder/);

  editor.otherLayers = (each) => each === other;
  editor.editable = (shape) => shape !== circle;
  await hand.click(p(60, 60));
  await hand.toggle(IN_CIRCLE);
  await hand.toggle(IN_EAST);
  editor.duplicate();
  expect([layer.size, other.size]).toEqual([4, 2]);
  editor.undo();
  other.enabled = false;
  expect([editor.selection, editor.shapeEditor.shape]).toEqual([[east], east]);
  wwd.layers.remove(other);

  const split = editor.split();
  await hand.click(NOWHERE);
  editor.armed = false;
  expect([await split, [...wwd.layers], wwd.canvas.style.cursor, editor.history.canUndo]).toEqual([
    false,
    [layer],
    '',
    false,
  ]);
  editor.armed = true;
  const boxed = editor.selectWith('box');
  wwd.destroy();
  expect([await boxed, editor.armed]).toEqual([false, false]);
});
