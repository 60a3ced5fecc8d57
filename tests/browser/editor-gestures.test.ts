import { distanceBetween, UnitsFormat } from '@westerly/core';
import { EditHistory, registerShapeKind, ShapeEditor } from '@westerly/editor';
import {
  CappedCylinder,
  Path,
  Polygon,
  ShapeAttributes,
  SurfaceCircle,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
} from '@westerly/shapes';
import { ScreenSpaceEventHandler } from 'cesium';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn, wholePixel } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';
import { fill, gap, gridOf, square, squareAround } from '../support/shapes.ts';

const BLUE = [0x1f, 0x6b, 0xff];
const SNAP_CUE = [0xff, 0x3d, 0xf0];
const by = ({ x, y }, right, down) => ({ x: x + right, y: y + down });

/** A window on the square from (0,0) to (1,1), with an armed editor on a shape. */
async function editing(shape, { viewpoint, globe, ...options } = {}) {
  const opened = openGlobe({ width: 400, height: 320, ...globe });
  const { wwd, layer, look } = opened;
  const editor = new ShapeEditor(wwd, layer.add(shape), { armed: true, ...options });
  const events = [];
  for (const type of ['start', 'commit', 'cancel', 'refuse'])
    editor.on(type, ({ action }) => events.push(`${type} ${action}`));
  await look({ center: [0.5, 0.5], range: 230_000, ...viewpoint });
  const handle = (purpose, index = 0, part = 0) =>
    wwd.toScreen(
      editor.controlPoints.find(
        (each) => each.purpose === purpose && each.index === index && each.part === part,
      ).position,
    );
  return { ...opened, editor, events, handle, mouse: mouseOn(wwd.canvas) };
}

const redSquare = (options?) =>
  new SurfacePolygon({ boundaries: [square(0, 0, 1)], attributes: fill('red'), ...options });

test.each([
  [SurfacePolygon, SurfacePolyline, 40],
  [Polygon, Path, 4],
])('a corner of a hole snaps exactly, and no height is lost (%#)', async (Area, Line, steps) => {
  const outer = square(0, 0, 1).map((corner, i) => [...corner, 100 * (i + 1)]);
  const hole = [
    [0.4, 0.4],
    [0.4, 0.6],
    [0.6, 0.6],
    [0.6, 0.4],
  ].map((corner) => [...corner, 250]);
  const shape = new Area({ boundaries: [outer, hole] });
  const { wwd, layer, editor, events, handle, mouse, nextFrame } = await editing(shape, {
    viewpoint: { range: 130_000 },
  });
  const start = [0.712345678901, 0.5, 250];
  layer.add(new Line({ positions: [start, [0.9, 0.5, 250]] }));
  const near = wholePixel(by(wwd.toScreen(start), -3, 3));

  await mouse.down(handle('location', 2, 1));
  await mouse.glide(near, { steps });
  expect((await nextFrame()).count(SNAP_CUE)).toBeGreaterThan(80);
  await mouse.up();
  expect(shape.boundaries).toEqual([outer, hole.with(2, start)]);
  expect([editor.undo(), editor.undo()]).toEqual([true, false]);
  expect(shape.boundaries).toEqual([outer, hole]);

  const corner = handle('location', 2, 1);
  const grip = wholePixel(corner);
  await mouse.down(grip);
  await mouse.move(near, { keys: ['ctrl'] });
  const unsnapped = by(corner, near.x - grip.x, near.y - grip.y);
  expect(gap(handle('location', 2, 1), unsnapped), 'with snapping suspended').toBeLessThan(0.5);
  await mouse.move(by(wwd.toScreen([0.8, 0.5]), 0, 6));
  expect(shape.boundaries[1][2][1], 'on the edge').toBeCloseTo(0.5, 5);
  expect(shape.boundaries[1][2][0]).toBeCloseTo(0.8, 2);
  await keyboard.press('Escape');
  await mouse.move(near);
  await mouse.up();
  expect(shape.boundaries).toEqual([outer, hole]);
  expect([editor.history.canUndo, editor.history.canRedo]).toEqual([false, true]);
  expect(events).toEqual(['start reshape', 'commit reshape', 'start reshape', 'cancel reshape']);
});

test('a vertex snaps to the rim of a circle', async () => {
  const shape = new SurfacePolyline({
    positions: [
      [0, 0],
      [0.2, 0.8],
    ],
  });
  const { wwd, layer, handle, mouse } = await editing(shape);
  layer.add(new SurfaceCircle({ center: [0.8, 0.5], radius: 30_000 }));
  await mouse.drag(handle('location', 1), by(wwd.toScreen([0.8 - 0.2695, 0.5]), -6, 0), { steps: 1 });
  // A quarter of a pixel is 170 m.
  expect(Math.abs(distanceBetween(shape.positions[1], [0.8, 0.5]) - 30_000)).toBeLessThan(170);
});

test('a drag shows in the next frame, over a shadow, and the shape gets its own attributes back', async () => {
  const attributes = new ShapeAttributes(fill('red'));
  const shape = redSquare({ attributes });
  const { wwd, editor, handle, mouse, nextFrame, look } = await editing(shape);
  const [left, reached] = [wwd.toScreen([0.1, 0.3]), wwd.toScreen([1.2, 0.3])];
  const grabbed = wwd.toScreen([0.3, 0.3]);
  await mouse.down(grabbed);
  await mouse.move(by(grabbed, 60, 0));
  const picture = await nextFrame();
  expect([editor.active, editor.activeOperation, wwd.canvas.style.cursor]).toEqual([
    true,
    'moving',
    'grabbing',
  ]);
  expect(picture.coverage(reached, 'red')).toBeCloseTo(0.7, 1);
  expect(picture.coverage(left, 'red')).toBeCloseTo(0.45, 1);
  expect(wwd.pick(left)).toEqual([]);
  expect(picture.at(handle('location'))).toEqual(BLUE);
  expect(attributes.interiorOpacity).toBe(1);
  await mouse.up();
  expect(shape.attributes).toBe(attributes);
  const after = await look();
  expect([after.nameAt(left), after.nameAt(reached)]).toEqual(['ground', 'red']);
});

test('handles have their colours, a line to the pivot and an annotation, and follow outside changes', async () => {
  const shape = new SurfaceQuad({
    center: [0.5, 0.5],
    width: 80_000,
    height: 100_000,
    attributes: fill('red'),
  });
  const { wwd, editor, handle, mouse, look, nextFrame } = await editing(shape, {
    unitsFormat: new UnitsFormat({ lengthUnit: 'nmi' }),
  });
  const picture = await look();
  const { sizeControlPointAttributes: size, angleControlPointAttributes: angle } = editor;
  expect([picture.at(handle('width')), picture.at(handle('rotation'))]).toEqual([
    [0, 0xd5, 0xf0],
    [0x1f, 0xc2, 0x4d],
  ]);
  expect(picture.at(wwd.toScreen([0.5, 0.7]))).toEqual([0x1f, 0xc2, 0x4d]);

  await mouse.move(handle('width'));
  expect([editor.annotation.text, wwd.canvas.style.cursor]).toEqual([
    expect.stringMatching(/^43\.197 /),
    'crosshair',
  ]);
  expect((await look()).differenceFrom(picture)).toBeGreaterThan(500);
  await mouse.move(wwd.toScreen([0.3, 0.3]));
  expect([editor.annotation.text, wwd.canvas.style.cursor]).toEqual(['0.5000°N 0.5000°E', 'grab']);
  await mouse.move({ x: 5, y: 5 });
  expect([editor.annotation.visible, wwd.canvas.style.cursor]).toEqual([false, '']);

  size.color = 'yellow';
  angle.size = 0;
  shape.width = 120_000;
  const changed = await nextFrame();
  expect([changed.nameAt(handle('width')), changed.nameAt(handle('rotation'))]).toEqual(['yellow', 'ground']);
  await wwd.idle();
});

test('on a plateau seen from low down, a handle stays under the pointer and rises with exaggeration', async () => {
  const shape = new SurfacePolygon({ boundaries: [squareAround([8, 46], 1500)] });
  const { wwd, layer, handle, mouse, look } = await editing(shape, {
    globe: { terrain: gridOf([7.5, 45.5, 8.5, 46.5], 3, () => 1500) },
    viewpoint: { center: [8, 46, 1500], range: 5000, tilt: 60 },
  });
  const to = by(handle('location'), -40, 25);
  await mouse.drag(handle('location'), to, { steps: 2 });
  expect(gap(wwd.toScreen([...shape.boundaries[0][0], 1500]), to)).toBeLessThan(1);

  const tower = layer.add(new CappedCylinder({ center: [8, 46], outerRadius: 400, upperAltitude: 2000 }));
  new ShapeEditor(wwd, tower, { armed: true }).sizeControlPointAttributes.color = 'yellow';
  const low = (await look()).centerOf('yellow');
  wwd.verticalExaggeration = 1.3;
  const high = (await look()).centerOf('yellow');
  expect(low.y - high.y).toBeGreaterThan(20);
  expect(high.y).toBeCloseTo(wwd.toScreen([8, 46, 2000]).y, -0.5);
});

test('Shift-click inserts and extends, Alt-click removes, and extensionEnabled gates them', async () => {
  const shape = new SurfacePolyline({
    positions: [
      [0, 0],
      [1, 0],
      [1, 1],
    ],
  });
  const { wwd, editor, events, handle, mouse } = await editing(shape);
  const [shift, alt] = [{ keys: ['shift'] }, { keys: ['alt'] }];
  const expectPositions = (...expected) =>
    expect(shape.positions).toEqual(
      expected.map((position) => position.map((degrees) => expect.closeTo(degrees, 2))),
    );

  await mouse.click(by(wwd.toScreen([0.25, 0]), 0, 3), shift);
  expectPositions([0, 0], [0.25, 0], [1, 0], [1, 1]);
  await mouse.click(handle('location', 3), shift);
  expectPositions([0, 0], [0.25, 0], [1, 0], [1, 1], [1, 1.1]);
  await mouse.drag(handle('location', 1), wwd.toScreen([0.25, 0.2]), { ...alt, steps: 2 });
  expectPositions([0, 0], [0.25, 0.2], [1, 0], [1, 1], [1, 1.1]);

  editor.extensionEnabled = false;
  await mouse.click(handle('location', 1), alt);
  await mouse.click(handle('location', 0), shift);
  await mouse.click(wwd.toScreen([1, 0.5]), shift);
  expect([shape.positions.length, editor.controlPoints.some(({ purpose }) => purpose === 'insert')]).toEqual([
    5,
    false,
  ]);

  editor.extensionEnabled = true;
  for (let i = 0; i < 4; i++) await mouse.click(handle('location', 0), alt);
  expectPositions([1, 1], [1, 1.1]);
  expect([events.at(-1), editor.annotation.text]).toEqual(['refuse remove', 'At least 2 points are needed']);
});

test('a refused step leaves the last allowed one, and shows the reason', async () => {
  const shape = new SurfaceCircle({ center: [0.5, 0.5], radius: 30_000 });
  const validate = ({ after }) => (after.radius > 50_000 ? '<b>Too</b> wide' : undefined);
  const { editor, events, handle, mouse } = await editing(shape, { validate });
  const start = handle('outerRadius');
  await mouse.down(start);
  await mouse.move(by(start, 20, 0));
  const allowed = shape.radius;
  await mouse.move(by(start, 90, 0));
  expect([shape.radius, editor.annotation.text]).toEqual([allowed, '<b>Too</b> wide']);
  await mouse.up();
  expect(events).toEqual(['start reshape', 'refuse reshape', 'commit reshape']);

  expect([editor.edit({ radius: 60_000 }), editor.edit({ radius: 10_000 })]).toEqual([false, true]);
  expect(() => editor.edit({ center: [1, 1], radius: -1 })).toThrow(/radius.*-1/);
  expect(() => editor.edit({ size: 1 })).toThrow(/"size"/);
  expect([shape.center, editor.active]).toEqual([[0.5, 0.5], false]);
  editor.undo();
  expect(shape.radius).toBe(allowed);
});

test('a finger and a pen drag, insert and remove; a cancelled touch frees the camera', async () => {
  const shape = redSquare();
  const { wwd, editor, handle } = await editing(shape);
  const fingers = fingersOn(wwd.canvas);
  await fingers.tap(handle('insert', 0));
  expect(shape.boundaries[0]).toHaveLength(5);
  await fingers.down(handle('location', 1));
  await vi.waitUntil(() => shape.boundaries[0].length === 4, 20_000);
  await fingers.up();
  expect(shape.boundaries).toEqual([square(0, 0, 1)]);

  // A finger lands beside a handle, and the handle keeps that offset.
  const corner = handle('location');
  await fingers.down(by(corner, -15, 0));
  await fingers.move(by(corner, -45, 10));
  expect(gap(handle('location'), by(corner, -30, 10))).toBeLessThan(1);
  await fingers.cancel();
  await vi.waitUntil(() => !editor.active, 20_000);
  expect(shape.boundaries).toEqual([square(0, 0, 1)]);

  await mouseOn(wwd.canvas, 'pen').drag(corner, { x: 450, y: 300 }, { steps: 2 });
  expect([editor.active, editor.history.undoLabel], 'released outside the canvas').toEqual([
    false,
    'Reshape',
  ]);
  // In Firefox, Cesium takes the mouse for an echo of the finger for a while after each touch.
  await new Promise((resolve) =>
    setTimeout(resolve, ScreenSpaceEventHandler.mouseEmulationIgnoreMilliseconds),
  );
  const { center } = wwd.viewpoint;
  await mouseOn(wwd.canvas).drag({ x: 20, y: 20 }, { x: 60, y: 20 });
  await vi.waitUntil(() => distanceBetween(wwd.viewpoint.center, center) > 5000, 20_000);
});

test('the keyboard alone chooses, nudges, inserts, deletes and undoes', async () => {
  const shape = redSquare();
  const { wwd, editor, handle } = await editing(shape);
  wwd.canvas.focus();
  const start = handle('location', 1);
  await keyboard.press(']', { times: 3 });
  await keyboard.press('ArrowRight');
  await keyboard.press('ArrowUp', { keys: ['shift'] });
  expect(gap(handle('location', 1), by(start, 10, -1))).toBeLessThan(0.1);
  expect(wwd.canvas.nextElementSibling.textContent).toMatch(/^location: 0\.00\d+°N 1\.\d+°E$/);
  await keyboard.press('z', { keys: ['ctrl'], times: 2 });
  expect([shape.boundaries, editor.history.canUndo]).toEqual([[square(0, 0, 1)], false]);

  await keyboard.press('[');
  await keyboard.press('Enter');
  expect(shape.boundaries[0]).toHaveLength(5);
  await keyboard.press('Delete');
  expect(shape.boundaries).toEqual([square(0, 0, 1)]);
  await keyboard.press('Escape');
  await keyboard.press('ArrowDown');
  expect([
    editor.history.undoLabel,
    shape.boundaries[0].every(([, y], i) => y < square(0, 0, 1)[i][1]),
  ]).toEqual(['Move', true]);

  // A key that is held down makes one step of the history.
  const { boundaries } = shape;
  await keyboard.press(']', { times: 3 });
  const before = handle('location', 1);
  for (const autoRepeat of [false, true, true]) await keyboard.down('ArrowRight', { autoRepeat });
  await keyboard.up('ArrowRight');
  expect(gap(handle('location', 1), by(before, 30, 0))).toBeLessThan(0.1);
  await keyboard.press('z', { keys: ['ctrl'] });
  expect(shape.boundaries).toEqual(boundaries);
});

test('two editors share a history, and a handle of one comes before the body of the other', async () => {
  const history = new EditHistory();
  const circle = new SurfaceCircle({ center: [0.3, 0.5], radius: 20_000 });
  const { wwd, layer, handle, mouse } = await editing(circle, { history });
  const cover = layer.add(redSquare());
  const other = new ShapeEditor(wwd, cover, { history, armed: true });
  await mouse.drag(handle('outerRadius'), by(handle('outerRadius'), 20, 0), { steps: 1 });
  expect([circle.radius > 25_000, cover.boundaries]).toEqual([true, [square(0, 0, 1)]]);
  other.edit({ pathType: 'rhumbLine' });
  await keyboard.press('z', { keys: ['ctrl'] });
  expect([circle.radius > 25_000, cover.pathType]).toEqual([true, 'greatCircle']);
  other.undo();
  expect(circle.radius).toBe(20_000);
});

test("a user's own kind is edited like any other", async () => {
  class Beacon extends SurfaceCircle {
    get kind() {
      return 'Beacon';
    }
  }
  const shape = new Beacon({ center: [0.5, 0.5], radius: 20_000 });
  expect(() => new ShapeEditor(openGlobe().wwd, shape)).toThrow(/editable kind; got "Beacon"/);
  onTestFinished(
    registerShapeKind('Beacon', {
      center: ({ center }) => ({ position: center }),
      move: ({ center }, carry) => ({ center: carry(center) }),
      handles: ({ center }) => [
        {
          purpose: 'range',
          role: 'size',
          position: [0.5, 0.8],
          drag: (to) => ({ radius: distanceBetween(center, to) }),
        },
      ],
    }),
  );
  const { wwd, handle, mouse } = await editing(shape);
  await mouse.drag(handle('range'), wwd.toScreen([0.5, 1]), { steps: 1 });
  expect(shape.radius / 55_287.5).toBeCloseTo(1, 2);
});

test('disarming leaves nothing behind: at rest, in mid-drag, and after the shape or the window has gone', async () => {
  const { wwd, layer, element, look } = openGlobe({ width: 400, height: 320 });
  const shape = layer.add(redSquare());
  const [bare, markup] = [await look({ center: [0.5, 0.5], range: 230_000 }), element.innerHTML];
  let subscriptions = 0;
  const on = wwd.on.bind(wwd);
  wwd.on = (type, listener) => {
    const off = on(type, listener);
    subscriptions++;
    return () => (subscriptions--, off());
  };
  const added = vi.spyOn(wwd.canvas, 'addEventListener');
  const [editor, mouse, corner] = [new ShapeEditor(wwd, shape), mouseOn(wwd.canvas), wwd.toScreen([0, 0])];
  const expectNothingLeft = async () => {
    editor.armed = false;
    expect([[...wwd.layers], subscriptions, element.innerHTML]).toEqual([[layer], 0, markup]);
    expect(added.mock.calls.filter(([, , { signal }]) => !signal.aborted)).toEqual([]);
    expect([shape.boundaries, shape.attributes.interiorOpacity, editor.history.canUndo]).toEqual([
      [square(0, 0, 1)],
      1,
      false,
    ]);
  };
  const beginDrag = async () => {
    editor.armed = true;
    await mouse.down(corner);
    await mouse.move(by(corner, -20, 10));
    expect([editor.active, wwd.layers.size]).toEqual([true, 5]);
  };

  await beginDrag();
  await expectNothingLeft();
  await mouse.move(by(corner, -40, 10));
  await mouse.up();
  expect((await look()).differenceFrom(bare)).toBe(0);

  await beginDrag();
  layer.remove(shape);
  expect([(await look()).count(BLUE), editor.active]).toEqual([0, false]);
  await mouse.up();
  await expectNothingLeft();

  layer.add(shape);
  await beginDrag();
  wwd.destroy();
  editor.armed = false;
  expect([subscriptions, shape.boundaries]).toEqual([0, [square(0, 0, 1)]]);
});

const equatorLine = () =>
  new SurfacePolyline({
    positions: [
      [0, 0],
      [1, 0],
    ],
  });

test('a double tap extends a line', async () => {
  const shape = equatorLine();
  const { wwd, handle } = await editing(shape);
  await fingersOn(wwd.canvas).doubleTap(handle('location', 1));
  expect(shape.positions).toEqual([
    [0, 0],
    [1, 0],
    [expect.closeTo(1.1, 9), expect.closeTo(0, 9)],
  ]);
});

test('a lost context cancels a drag', async () => {
  const shape = equatorLine();
  const { wwd, editor, events, handle, mouse } = await editing(shape);
  const { positions } = shape;
  const end = handle('location', 1);
  await mouse.down(end);
  await mouse.move(by(end, 0, -30));
  wwd.canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
  await vi.waitUntil(() => !editor.active, 20_000);
  expect([shape.positions, events.at(-1)]).toEqual([positions, 'cancel reshape']);
});
