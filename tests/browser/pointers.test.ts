import { DrawTool, MeasureTool, PolygonShape, PolygonShapeEditor, ShapeEditor } from '@westerly/editor';
import { SurfacePolygon } from '@westerly/shapes';
import { ScreenSpaceEventHandler, ScreenSpaceEventType } from 'cesium';
import { describe, expect, onTestFinished, test } from 'vitest';
import { needAbility } from '../support/engine.ts';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';
import { gap } from '../support/shapes.ts';

const at = (x, y) => ({ x, y });
const by = ({ x, y }, right, down) => at(x + right, y + down);
const near = ({ x, y }) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });
const CORNERS = [at(60, 40), at(200, 40), at(200, 160), at(60, 160)];
const MIDDLE = at(140, 100);

/** A mouse, a pen and a finger, with the same verbs. */
function pointerOn(canvas, device) {
  if (device !== 'touch') return mouseOn(canvas, device);
  const fingers = fingersOn(canvas);
  return { ...fingers, click: fingers.tap };
}

async function open(device) {
  needAbility(device);
  const globe = openGlobe({ width: 280, height: 200 });
  const { wwd } = globe;
  await globe.look({ center: [0, 0], range: 2e5 });
  const pointer = pointerOn(wwd.canvas, device);
  const expectCameraStill = async (message?) => {
    await animationFrames(3);
    expect(gap(wwd.toScreen([0, 0]), MIDDLE), message).toBeLessThan(1e-6);
  };
  return {
    ...globe,
    pointer,
    expectCameraStill,
    corners: CORNERS.map((point) => wwd.toPosition(point).slice(0, 2)),
    shown: (positions) => [...positions].map((position) => wwd.toScreen(position)),
    async drag(from, ...through) {
      await pointer.down(from);
      for (const point of through) await pointer.move(point);
      await expectCameraStill('during the drag');
      await pointer.up();
      await expectCameraStill('after the drag');
    },
  };
}

/** `slip` is the farthest, in whole pixels, that the pointer may stray in a click. */
describe.each([
  { device: 'mouse', slip: 4 },
  { device: 'pen', slip: 7 },
  { device: 'touch', slip: 7 },
])('by $device', ({ device, slip }) => {
  test('a consumed press or drag leaves the camera still, off the canvas too, and the next drag moves it', async () => {
    const { wwd, pointer, drag } = await open(device);
    for (const type of ['press', 'drag']) {
      const kinds = new Set();
      const stop = wwd.on(type, (event) => {
        kinds.add(event.pointerEvent.pointerType);
        event.consume();
      });
      await drag(MIDDLE, by(MIDDLE, 30, 0), at(400, 300), by(MIDDLE, 60, 20));
      expect([...kinds]).toEqual([device]);
      stop();
    }
    wwd.on('drag', () => undefined);
    await pointer.down(MIDDLE);
    for (const right of [2, 20, 40]) await pointer.move(by(MIDDLE, right, 0));
    await animationFrames(3);
    expect(gap(wwd.toScreen([0, 0]), by(MIDDLE, 40, 0))).toBeLessThan(1);
  });

  test('the drags of every editor and tool follow the pointer, and leave the camera still', async () => {
    const { wwd, layer, pointer, drag, corners, shown, expectCameraStill } = await open(device);
    const polygon = layer.add(new SurfacePolygon({ boundaries: [corners] }));
    const editor = new ShapeEditor(wwd, polygon, { armed: true });
    await drag(CORNERS[0], at(40, 30), at(20, 20));
    expect(shown(polygon.boundaries[0]), 'a vertex').toEqual(CORNERS.with(0, at(20, 20)).map(near));
    editor.undo();
    await drag(at(95, 125), at(110, 125), at(125, 135));
    expect(shown(polygon.boundaries[0]), 'the body').toEqual(CORNERS.map((point) => near(by(point, 30, 10))));
    editor.undo();

    await pointer.down(CORNERS[2]);
    await pointer.move(at(230, 170));
    await keyboard.press('Escape');
    await pointer.move(at(260, 180));
    await expectCameraStill('after Escape');
    await pointer.up();
    expect(polygon.boundaries).toEqual([corners]);
    editor.armed = false;
    layer.clear();

    const contour = layer.add(new PolygonShape());
    for (const corner of corners) contour.continueStrip(corner);
    contour.endStrip();
    const contourEditor = new PolygonShapeEditor(wwd, contour, { armed: true, mode: 'translate' });
    await drag(at(20, 5), at(100, 50), at(240, 90));
    expect([...contour.selection.keys()].sort(), 'a box').toEqual([0, 1]);
    await drag(CORNERS[1], at(215, 45), at(230, 60));
    const moved = [at(90, 60), at(230, 60), ...CORNERS.slice(2)];
    expect(shown(contour.nodes.values()), 'nodes').toEqual(moved.map(near));
    contourEditor.armed = false;
    layer.clear();

    const tool = new MeasureTool(wwd);
    const measured = tool.measure('length');
    for (const point of CORNERS.slice(0, 2)) await pointer.click(point);
    await keyboard.press('Enter');
    await measured;
    await drag(CORNERS[1], at(220, 80), at(240, 120));
    expect(shown(tool.result.positions), 'a measure').toEqual([CORNERS[0], at(240, 120)].map(near));
    tool.clear();
  });

  test(`a click that slips ${slip} px is a click to every tool, and one that goes farther is a drag`, async () => {
    const { wwd, layer, pointer, shown, expectCameraStill } = await open(device);
    const slipOnto = (point) => pointer.click(by(point, -slip, 0), { releaseAt: point });
    const drawn = new DrawTool(wwd, layer).draw(new SurfacePolygon());
    for (const point of [...CORNERS, CORNERS[0]]) await slipOnto(point);
    expect(layer.size, 'closed by a click on its start').toBe(1);
    const polygon = await drawn;
    expect(shown(polygon.boundaries[0])).toEqual(CORNERS.map(near));

    const editor = new ShapeEditor(wwd, polygon, { armed: true });
    await slipOnto(by(CORNERS[2], 2, 0));
    expect(editor.history.canUndo, 'a vertex is not nudged').toBe(false);
    await slipOnto(at(133, 40));
    expect(shown(polygon.boundaries[0])).toEqual(CORNERS.toSpliced(1, 0, at(130, 40)).map(near));
    await pointer.click(CORNERS[3], { releaseAt: by(CORNERS[3], 0, 2 * slip + 10) });
    expect(wwd.toScreen(polygon.boundaries[0][4])).toEqual(near(by(CORNERS[3], 0, 2 * slip + 10)));
    editor.armed = false;

    const contour = layer.add(new PolygonShape());
    new PolygonShapeEditor(wwd, contour, { armed: true });
    for (const point of CORNERS.slice(0, 2)) await slipOnto(point);
    expect(shown(contour.nodes.values())).toEqual(CORNERS.slice(0, 2).map(near));
    await expectCameraStill();
  });
});

test("a mouse click counts exactly when Cesium's own handler counts it, in a scaled page too", async () => {
  const { wwd, element, pointer } = await open('mouse');
  const handler = new ScreenSpaceEventHandler(wwd.canvas);
  onTestFinished(() => handler.destroy());
  const heard = [];
  for (const type of ['LEFT_CLICK', 'RIGHT_CLICK'])
    handler.setInputAction(() => heard.push(type), ScreenSpaceEventType[type]);
  for (const type of ['click', 'rightClick']) wwd.on(type, () => heard.push(type));
  for (const scale of [1, 0.5]) {
    element.style.transform = `scale(${scale})`;
    for (const [button, right, down, expected] of [
      ['left', 4, 2, ['click', 'LEFT_CLICK']],
      ['left', 4, 3, []],
      ['right', 0, 4, ['rightClick', 'RIGHT_CLICK']],
      ['right', 0, 5, []],
    ]) {
      await pointer.click(at(60, 50), { button, releaseAt: at(60 + right, 50 + down) });
      expect(heard.splice(0), `${button} ${right} ${down} at scale ${scale}`).toEqual(expected);
    }
  }
});

test('a double click whose second click slips finishes a drawing, and adds no vertex', async () => {
  const { wwd, layer, pointer, shown } = await open('mouse');
  const drawn = new DrawTool(wwd, layer).draw(new SurfacePolygon());
  for (const point of CORNERS.slice(0, 2)) await pointer.click(point);
  await pointer.doubleClick(CORNERS[2], { againAt: by(CORNERS[2], 4, 0), releaseAt: by(CORNERS[2], 8, 0) });
  expect(layer.size).toBe(1);
  expect(shown((await drawn).boundaries[0])).toEqual(CORNERS.slice(0, 3).map(near));
});

test('a second finger during a drag of a handle neither pinches nor takes the handle', async () => {
  const { wwd, layer, pointer, corners, expectCameraStill } = await open('touch');
  const polygon = layer.add(new SurfacePolygon({ boundaries: [corners] }));
  new ShapeEditor(wwd, polygon, { armed: true });
  await pointer.down(CORNERS[0]);
  await pointer.move(at(40, 30));
  await pointer.down(at(40, 30), at(220, 100));
  await pointer.move(at(20, 20), at(260, 120));
  await expectCameraStill();
  await pointer.up();
  await expectCameraStill();
  expect(wwd.toScreen(polygon.boundaries[0][0])).toEqual(near(at(20, 20)));
});
