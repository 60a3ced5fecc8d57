import type { LayerTool, ShapeEditor } from '@westerly/editor';
import { element } from '../shell/dom.ts';

/** A gesture, and what it does. Without a gesture, a plain sentence. */
export type Hint = readonly [gesture: string, effect: string];

const byTouch = (): boolean => matchMedia('(pointer: coarse)').matches;

const STEPS: Record<Exclude<LayerTool, 'draw'>, string> = {
  box: 'Drag a box, or click two corners.',
  lasso: 'Drag round the shapes, or click each corner.',
  cutHole: 'Click each corner of the hole.',
  addPart: 'Click each corner of the new part.',
  split: 'Click a line right across the shape.',
  deleteHole: 'Click inside the hole.',
  deletePart: 'Click inside the part.',
};

const selectingHints = (): Hint[] =>
  byTouch()
    ? [['Hold a shape', 'select more']]
    : [
        ['Shift-click', 'select more'],
        ['Shift-drag', 'box'],
        ['Alt-drag', 'lasso'],
      ];

export function idleHints(): Hint[] {
  return [['', 'Click a shape to edit it, or choose one to draw.'], ...selectingHints()];
}

export function selectionHints(): Hint[] {
  const keyHints: Hint[] = [
    ['Arrows', 'nudge'],
    ['R', 'turn'],
    ['E', 'enlarge'],
    ['Esc', 'let go'],
  ];
  return [['', 'Drag the shapes or a handle.'], ...selectingHints(), ...(byTouch() ? [] : keyHints)];
}

export function toolHints(tool: keyof typeof STEPS): Hint[] {
  if (tool === 'cutHole' || tool === 'addPart' || tool === 'split') return drawingHints(STEPS[tool]);
  return byTouch()
    ? [['', STEPS[tool].replace(/click/i, (word) => (word === 'Click' ? 'Tap' : 'tap'))]]
    : [
        ['', STEPS[tool]],
        ['Esc', 'cancel'],
      ];
}

export function drawingHints(steps: string): Hint[] {
  if (byTouch())
    return [
      ['', steps.replace('Click', 'Tap')],
      ['Double tap', 'finish'],
    ];
  return [
    ['', steps],
    ['Enter or double click', 'finish'],
    ['Backspace', 'take back'],
    ['Esc', 'cancel'],
    ['Shift', 'round angles'],
    ['250m<45', 'length, bearing'],
    ['Arrows, Space', 'aim, place'],
  ];
}

export function editingHints(editor: ShapeEditor): Hint[] {
  const state = editor.shape.toOptions();
  const hasVertices = ['positions', 'boundaries', 'polygons', 'legs'].some((key) => key in state);
  const vertexHints: Hint[] = byTouch()
    ? [
        ['Tap a white dot', 'add'],
        ['Hold a point', 'remove'],
      ]
    : [
        ['Click a white dot', 'add'],
        ['Alt-click', 'remove'],
        ['Ctrl', 'no snapping'],
      ];
  const keyHints: Hint[] = [
    ['[ ]', 'choose'],
    ['Arrows', 'nudge'],
    ['Esc', 'cancel'],
  ];
  return [
    ['', 'Drag the shape or a handle.'],
    ...(hasVertices ? vertexHints : []),
    ...selectingHints().slice(0, 1),
    ...(byTouch() ? [] : keyHints),
  ];
}

export function showHints(bar: HTMLElement, hints: readonly Hint[]): void {
  bar.replaceChildren(
    ...hints.map(([gesture, effect]) =>
      element('span', {}, ...(gesture ? [element('kbd', {}, gesture)] : []), effect),
    ),
  );
}
