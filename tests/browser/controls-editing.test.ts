import { LayerEditor } from '@westerly/editor';
import { FeatureLayer, SurfaceCircle } from '@westerly/shapes';
import { EditToolbar, Inspector } from '@westerly/widgets';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { clickOn, expectAccessible, named, tapOn } from '../support/controls.ts';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fingersOn, mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const p = (x, y) => ({ x, y });

async function openEditor(layerOptions = {}) {
  const opened = openGlobe({ width: 600, height: 420 });
  const { wwd, look } = opened;
  const layer = wwd.layers.add(new FeatureLayer(layerOptions));
  await look({ center: [8, 46], range: 20_000 });
  return { ...opened, layer, editor: new LayerEditor(wwd, layer) };
}

/** As typing a value and leaving the box does. */
function enter(input, value) {
  input.value = value;
  input.dispatchEvent(new Event('change'));
}

const hintOf = (toolbar) => toolbar.element.querySelector('.westerly-hints').innerText;

test('the toolbar draws by mouse, says what to do, and undoes', async () => {
  const { wwd, layer, editor, element } = await openEditor();
  const toolbar = new EditToolbar(editor);
  const mouse = mouseOn(wwd.canvas);
  const polygon = named(element, 'Polygon');
  expect(named(element, 'Undo').ariaDisabled).toBe('true');
  await clickOn(polygon);
  expect([polygon.ariaPressed, hintOf(toolbar)]).toEqual([
    'true',
    expect.stringContaining('Click each point.'),
  ]);
  await expectAccessible(element);
  // The first lies under the hint, which lets the pointer through.
  const corners = [p(40, 60), p(400, 200), p(200, 300)];
  for (const corner of corners) await mouse.click(corner);
  await clickOn(named(element, 'Finish'));
  const [shape] = layer;
  expect(shape.boundaries[0].map((position) => wwd.toScreen(position))).toEqual(
    corners.map(({ x, y }) => p(expect.closeTo(x, 0), expect.closeTo(y, 0))),
  );
  expect([polygon.ariaPressed, editor.selection]).toEqual(['false', [shape]]);

  await clickOn(named(element, 'Undo'));
  expect([layer.size, document.activeElement]).toEqual([0, named(element, 'Undo')]);
  await keyboard.press('y', { keys: ['ctrl'] });
  expect(layer.size).toBe(1);
  await clickOn(polygon);
  await clickOn(polygon);
  expect(editor.tool).toBeUndefined();
});

test('the keyboard alone reaches a menu, draws from it, and sets an aid', async () => {
  const { layer, editor, element } = await openEditor();
  const toolbar = new EditToolbar(editor, { tools: ['point', 'ellipse', 'square', 'aids'] });
  const bar = [...toolbar.element.querySelectorAll('[role=toolbar] button')];
  expect(bar.map((button) => [button.ariaLabel, button.tabIndex])).toEqual([
    ['Point', 0],
    ['More shapes', -1],
    ['Aids', -1],
  ]);
  bar[0].focus();
  await userEvent.keyboard('{ArrowRight}{Enter}{ArrowDown}');
  expect([document.activeElement.textContent, bar[1].ariaExpanded]).toEqual(['Square', 'true']);
  await expectAccessible(element);
  await userEvent.keyboard('{Enter} {ArrowRight}{ArrowRight} ');
  expect([...layer].map(({ kind }) => kind)).toEqual(['SurfaceSquare']);

  editor.snapping = false;
  bar[2].focus();
  await userEvent.keyboard('{Enter}');
  expect(named(element, 'Snap').checked).toBe(false);
  await userEvent.keyboard('{ArrowDown} {Escape}');
  expect([editor.drawTool.freehand, bar[2].ariaExpanded, document.activeElement]).toEqual([
    true,
    'false',
    bar[2],
  ]);
});

test('a finger measures a profile, is spoken to of taps, and nothing is left afterwards', async () => {
  const { wwd, editor, element } = await openEditor();
  const layers = [...wwd.layers].length;
  const toolbar = new EditToolbar(editor, { strings: { measure: MARKUP, tapPoints: `Tap ${MARKUP}` } });
  await tapOn(named(element, MARKUP));
  await tapOn(named(element, 'Profile'));
  await animationFrames(2);
  expect(hintOf(toolbar)).toContain(`Tap ${MARKUP}`);
  expect(hintOf(toolbar)).not.toMatch(/click|Enter/i);
  for (const point of [p(200, 200), p(400, 200)]) await fingersOn(wwd.canvas).tap(point);
  await tapOn(named(element, 'Finish'));
  const kilometres = (toolbar.measureTool.result.length / 1000).toFixed(1);
  expect(element.querySelector('.westerly-profile-chart').innerText).toContain(`${kilometres} km`);
  expect(element.querySelector('.westerly img')).toBeNull();

  toolbar.destroy();
  expect([element.querySelector('.westerly'), [...wwd.layers].length]).toEqual([null, layers]);
});

test('every kind on the toolbar can be drawn, and has an inspector', async () => {
  const { wwd, layer, editor } = await openEditor();
  const toolbar = new EditToolbar(editor);
  const inspector = new Inspector(editor);
  const bar = [...toolbar.element.querySelectorAll('[role=toolbar] button')].slice(0, 4);
  const buttons = [...bar, ...toolbar.element.querySelector('.westerly-menu').querySelectorAll('button')];
  const press = (key) => wwd.canvas.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  for (const button of buttons) {
    button.click();
    press(' ');
    for (const bearing of [0, 100])
      if (editor.tool) editor.drawTool.addSegment(1000 - 5 * bearing, bearing + 20);
    editor.finish();
    const name = button.ariaLabel ?? button.textContent;
    expect(inspector.element.querySelector('.westerly-heading').textContent).toBe(name);
    expect(inspector.element.querySelectorAll('details [type=number]').length, name).toBeGreaterThan(2);
    expect(layer.remove(editor.selection[0]), name).toBe(true);
  }
  expect(buttons.length).toBe(23);
});

test('the inspector edits properties, geometry and look, each as one step, and says what it refuses', async () => {
  const { layer, editor, element } = await openEditor({ style: { outlineColor: 'white' } });
  const circle = (properties) => layer.add(new SurfaceCircle({ center: [8, 46], radius: 900, properties }));
  circle({ depth: 3, wet: true });
  const shape = circle({ [MARKUP]: MARKUP, tags: { a: 1 } });
  const inspector = new Inspector(editor);
  const alert = () => inspector.element.querySelector('[role=alert]').textContent;
  expect(inspector.element.hidden).toBe(true);
  editor.selection = [shape];
  await expectAccessible(element);
  expect([named(element, MARKUP).value, element.querySelector('.westerly img')]).toEqual([MARKUP, null]);
  expect([named(element, 'tags').value, named(element, 'tags').readOnly]).toEqual(['{"a":1}', true]);
  // The layer's style would hide any change to it.
  expect(() => named(element, 'Outline')).toThrow();

  await clickOn(named(element, 'depth'));
  await userEvent.keyboard('42{Enter}');
  named(element, 'New property').value = 'code';
  named(element, 'Add').click();
  enter(document.activeElement, '007');
  expect(shape.properties).toEqual({ [MARKUP]: MARKUP, tags: { a: 1 }, depth: 42, code: '007' });

  enter(named(element, 'Fill'), '#00ff00');
  enter(named(element, 'Radius, m'), '75');
  enter(named(element, 'Radius, m'), '-1');
  expect([shape.radius, named(element, 'Radius, m').value, alert()]).toEqual([
    75,
    '75',
    expect.stringMatching(/radius.*-1/),
  ]);
  editor.validate = () => 'Locked';
  enter(named(element, 'Radius, m'), '80');
  expect([shape.radius, alert()]).toEqual([75, 'Locked']);
  editor.validate = undefined;
  expect(shape.attributes.interiorColor).toMatch(/^#00ff00/);

  for (let i = 0; i < 4; i++) editor.undo();
  await animationFrames(1);
  expect([editor.history.canUndo, shape.properties]).toEqual([false, { [MARKUP]: MARKUP, tags: { a: 1 } }]);
  expect([named(element, 'Radius, m').value, named(element, 'depth').value]).toEqual(['900', '']);
});

test('the inspector has commands for several shapes, and hands the focus back to the globe', async () => {
  const { wwd, layer, editor, element } = await openEditor();
  for (const longitude of [8, 8.01]) layer.add(new SurfaceCircle({ center: [longitude, 46], radius: 900 }));
  const inspector = new Inspector(editor, { strings: { selected: '{count} Stück' } });
  editor.selectAll();
  expect(inspector.element.innerText).toContain('2 Stück');
  await tapOn(named(element, 'Merge'));
  expect([...layer].map(({ kind }) => kind)).toEqual(['SurfacePolygon']);
  await clickOn(named(element, 'Delete'));
  expect([layer.size, inspector.element.hidden, document.activeElement]).toEqual([0, true, wwd.canvas]);

  expect(() => new Inspector(wwd)).toThrow(/editor must be a LayerEditor/);
  expect(() => new Inspector(editor, { sections: ['style'] })).toThrow(/sections\[0\]/);
  expect(() => new EditToolbar(editor, { tools: ['point', 'pen'] })).toThrow(/tools\[1\]/);
  wwd.destroy();
  expect(inspector.destroyed).toBe(true);
});
