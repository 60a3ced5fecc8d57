import { expect, test } from 'vitest';
import { EditHistory } from './history.js';

function counter(options?) {
  const history = new EditHistory(options);
  const count = { value: 0 };
  const add = (amount) => {
    count.value += amount;
    history.add({
      label: `Add ${amount}`,
      undo: () => (count.value -= amount),
      redo: () => (count.value += amount),
    });
  };
  return { history, count, add };
}

test('steps are undone last first, and a new step forgets those undone', () => {
  const { history, count, add } = counter();
  [1, 10, 100].forEach(add);
  expect([history.undo(), history.undo(), count.value]).toEqual([true, true, 1]);
  expect([history.undoLabel, history.redoLabel]).toEqual(['Add 1', 'Add 10']);
  expect([history.redo(), count.value]).toEqual([true, 11]);
  add(1000);
  expect([history.canRedo, history.redo(), count.value]).toEqual([false, false, 1011]);
});

test('the oldest steps go when there are too many', () => {
  const { history, count, add } = counter({ limit: 2 });
  [1, 10, 100].forEach(add);
  while (history.undo());
  expect(count.value).toBe(1);
  expect(() => (history.limit = -1)).toThrow(/limit.*-1/);
});

test('an unfinished gesture takes the undo, and bars redo', () => {
  const { history, count, add } = counter();
  [1, 10].forEach(add);
  history.undo();
  let takenBack = 0;
  const release = history.hold(() => takenBack++);
  expect([history.undo(), history.redo(), takenBack, count.value]).toEqual([true, false, 1, 1]);
  release();
  expect([history.redo(), count.value]).toEqual([true, 11]);
});

test('a step that throws does not bar the way to earlier ones', () => {
  const { history, count, add } = counter();
  add(1);
  history.add({ label: 'Broken', undo: () => JSON.parse('{'), redo() {} });
  expect(() => history.undo()).toThrow(SyntaxError);
  expect([history.undo(), count.value]).toEqual([true, 0]);
});
