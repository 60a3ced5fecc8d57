import { RenderableLayer } from '@westerly/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Placemark } from '../../marker/placemark.js';
import { PointIndex } from './point-index.js';

const leavesOf = (cell) => (cell.count === 0 ? [] : (cell.split()?.flatMap(leavesOf) ?? [cell]));

test('after any edits, each placemark that shows is in one cell, at its place', () => {
  const place = fc.tuple(fc.constantFrom(-179.9, 0, 0.001, 179.9), fc.constantFrom(-89, 0, 45, 89));
  const edit = fc.tuple(fc.constantFrom('add', 'remove', 'move', 'toggle', 'look'), fc.nat(7), place);
  fc.assert(
    fc.property(
      fc.array(place, { minLength: 8, maxLength: 8 }),
      fc.array(edit, { maxLength: 30, size: 'max' }),
      (places, edits) => {
        const marks = places.map((position) => new Placemark({ position }));
        const layer = new RenderableLayer();
        layer.addAll(marks.slice(0, 6));
        const index = new PointIndex(layer, () => true);
        const look = () => {
          const cells = index.roots.flatMap(leavesOf);
          const numbers = (list) => list.map((mark) => marks.indexOf(mark)).sort();
          expect(numbers(cells.flatMap(({ members }) => members))).toEqual(
            numbers([...layer].filter(({ visible }) => visible)),
          );
          for (const cell of cells) {
            expect(cell.count).toBe(cell.members.length);
            for (const { position } of cell.members)
              expect(cell.mean.position).toEqual([...position, 0].map((value) => expect.closeTo(value, 7)));
          }
        };
        look();
        for (const [action, at, position] of edits) {
          const mark = marks[at];
          if (action === 'look') look();
          else if (action === 'add' && !layer.has(mark)) index.added(layer.add(mark));
          else if (action !== 'add' && layer.has(mark)) {
            if (action === 'remove') layer.remove(mark);
            else Object.assign(mark, action === 'move' ? { position } : { visible: !mark.visible });
            index.changed(mark);
          }
        }
        look();
      },
    ),
  );
});
