import { RenderableLayer } from '@westerly/core';
import { LayerEditor } from '@westerly/editor';
import { FeatureLayer, Placemark, SurfaceCircle } from '@westerly/shapes';
import { AttributeTable } from '@westerly/widgets';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { clickOn, expectAccessible, middleOf, named, tapOn } from '../support/controls.ts';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';

const MARKUP = '<img src=x>';
const TOWNS = [
  { name: 'Zürich', people: 421_878 },
  { name: MARKUP, people: 9 },
  { name: 'Bern', people: 134_794 },
  { name: 'Aarau' },
];

const rowsOf = (table) => [...table.element.querySelectorAll('[role=rowgroup] > [role=row]')];
const cellsOf = (row) => [...row.children].map((cell) => cell.textContent);
const statusOf = (table) => table.element.querySelector('[role=status]').textContent;
const namesOf = (shapes) => shapes.map(({ properties }) => properties.name);

/** What is on the page, once the table has caught up. */
async function shown(table) {
  await table.listedShapes();
  return rowsOf(table).map((row) => cellsOf(row)[1]);
}

async function openTowns() {
  const opened = openGlobe({ width: 600, height: 480 });
  const layer = opened.wwd.layers.add(new FeatureLayer());
  const shapes = TOWNS.map((town, i) =>
    layer.add(new SurfaceCircle({ center: [7.94 + i * 0.04, 46.01], radius: 900, properties: { ...town } })),
  );
  await opened.look({ center: [8, 46], range: 20_000 });
  return { ...opened, layer, shapes };
}

test('a table sorts, searches, and follows its layer', async () => {
  const { wwd, layer, shapes, element } = await openTowns();
  const table = new AttributeTable(wwd, layer);
  expect(await shown(table)).toEqual(['Zürich', MARKUP, 'Bern', 'Aarau']);
  expect([element.querySelector('.westerly img'), statusOf(table)]).toEqual([null, '4 rows']);
  for (const [ariaSort, names] of [
    ['ascending', [MARKUP, 'Bern', 'Zürich', 'Aarau']],
    ['descending', ['Zürich', 'Bern', MARKUP, 'Aarau']],
    [null, ['Zürich', MARKUP, 'Bern', 'Aarau']],
  ]) {
    await clickOn(named(element, 'people'));
    expect([await shown(table), named(element, 'people').parentElement.ariaSort]).toEqual([names, ariaSort]);
  }
  await clickOn(named(element, 'Search'));
  await userEvent.keyboard('zur');
  expect([await shown(table), statusOf(table)]).toEqual([['Zürich'], '1 of 4']);
  table.search = 'nothing';
  await shown(table);
  await expectAccessible(element);

  Object.assign(table, { search: '', sort: { by: 'name' } });
  layer.remove(shapes[1]);
  layer.add(new Placemark({ properties: { name: 'Chur', canton: 'GR' } }));
  shapes[0].properties = { name: 'Baden' };
  expect(await shown(table)).toEqual(['Aarau', 'Baden', 'Bern', 'Chur']);
  expect(cellsOf(rowsOf(table)[3])).toEqual(['4', 'Chur', '', 'GR']);
  layer.filter = ({ properties }) => properties.name !== 'Bern';
  expect(await shown(table)).toEqual(['Aarau', 'Baden', 'Chur']);
  shapes[3].properties.name = 'Zug';
  layer.refresh();
  expect(await shown(table)).toEqual(['Baden', 'Chur', 'Zug']);

  // A move changes no row, so the very same elements stay.
  const [first] = rowsOf(table);
  shapes[0].radius = 10;
  await shown(table);
  expect(rowsOf(table)[0]).toBe(first);
  expect(() => (table.sort = { key: 'name' })).toThrow(/sort has no option .key/);
  expect(() => new AttributeTable(wwd, layer, { editor: {} })).toThrow(/editor must be a LayerEditor/);
});

test("its selection is its editor's, by mouse, keys and touch", async () => {
  const { wwd, layer, shapes, element } = await openTowns();
  const editor = new LayerEditor(wwd, layer);
  const table = new AttributeTable(wwd, layer, { editor });
  const marked = () => rowsOf(table).map((row) => Number(row.ariaSelected === 'true'));
  await shown(table);
  await mouseOn(wwd.canvas).click(wwd.toScreen(shapes[2].center));
  expect([marked(), statusOf(table)]).toEqual([[0, 0, 1, 0], '4 rows, 1 selected']);

  await clickOn(rowsOf(table)[0]);
  await keyboard.press('ArrowDown', { keys: ['shift'] });
  expect(namesOf(editor.selection)).toEqual(['Zürich', MARKUP]);
  await expectAccessible(element);
  await tapOn(rowsOf(table)[2].firstChild);
  await mouseOn(rowsOf(table)[0]).click(middleOf(rowsOf(table)[0]), { keys: ['ctrl'] });
  expect([namesOf(editor.selection), marked()]).toEqual([
    [MARKUP, 'Bern'],
    [0, 1, 1, 0],
  ]);
  await clickOn(named(element, 'List only the selection'));
  expect(await shown(table)).toEqual([MARKUP, 'Bern']);

  await clickOn(rowsOf(table)[1]);
  await keyboard.press('Enter');
  await expect.poll(() => wwd.viewpoint.center[0], { timeout: 20_000 }).toBeCloseTo(8.02, 3);
  editor.delete();
  expect([await shown(table), table.selection]).toEqual([[MARKUP], []]);
  await keyboard.press('z', { keys: ['ctrl'] });
  expect([await shown(table), table.selection]).toEqual([[MARKUP, 'Bern'], [shapes[2]]]);
});

test('without an editor, a click on the globe selects and highlights', async () => {
  const { wwd, layer, shapes } = await openTowns();
  const table = new AttributeTable(wwd, layer, { columns: ['people'] });
  const heard = [];
  table.on('select', ({ selection }) => heard.push(namesOf(selection)));
  await shown(table);
  expect(cellsOf(rowsOf(table)[0])).toEqual(['1', '421878']);
  const mouse = mouseOn(wwd.canvas);
  await mouse.click(wwd.toScreen(shapes[0].center));
  await mouse.click(wwd.toScreen(shapes[3].center), { keys: ['shift'] });
  expect(shapes.map(({ highlighted }) => highlighted)).toEqual([true, false, false, true]);
  layer.remove(shapes[0]);
  await shown(table);
  expect(heard).toEqual([['Zürich'], ['Zürich', 'Aarau'], ['Aarau']]);
  table.destroy();
  expect(shapes.some(({ highlighted }) => highlighted)).toBe(false);
});

test('100,000 rows have few elements, and the last can be reached at any row height', async () => {
  const { wwd } = openGlobe({ width: 600, height: 480 });
  const layer = new RenderableLayer();
  // 7,919 is prime, so the codes are each number below 100,000 once.
  for (let i = 0; i < 100_000; i++) layer.add(new Placemark({ properties: { code: (i * 7919) % 100_000 } }));
  const table = new AttributeTable(wwd, layer, { sort: { by: 'code' }, collapsed: true });
  expect(await table.listedShapes()).toEqual([]);
  table.collapsed = false;
  const listed = await table.listedShapes();
  expect([listed.length, listed.every(({ properties }, i) => properties.code === i)]).toEqual([
    100_000,
    true,
  ]);

  const grid = table.element.querySelector('[role=grid]');
  const codeAtFoot = () => {
    const { left, top } = grid.getBoundingClientRect();
    return document.elementFromPoint(left + 300, top + grid.clientHeight - 3).closest('[role=row]').lastChild
      .textContent;
  };
  expect(grid.ariaRowCount).toBe('100001');
  grid.focus();
  await keyboard.press('End');
  expect([codeAtFoot(), rowsOf(table).length < 25]).toEqual(['99999', true]);
  table.selection = [listed[50_000]];
  expect(
    rowsOf(table)
      .filter((row) => row.ariaSelected === 'true')
      .map((row) => cellsOf(row)[1]),
  ).toEqual(['50000']);

  // Rows of 400 px would be 40 million px in all, which no browser lays out.
  table.element.style.setProperty('--w-row', '400px');
  Object.assign(table.element.style, { height: '900px', position: 'fixed', bottom: '0', width: '600px' });
  await animationFrames(3);
  grid.scrollTop = grid.scrollHeight;
  await animationFrames(2);
  expect(codeAtFoot()).toBe('99999');
});
