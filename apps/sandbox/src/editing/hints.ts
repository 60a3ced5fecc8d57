import type { ShapeEditor } from '@westerly/editor';
import { element } from '../shell/dom.ts';

/** A gesture, and what it does. Without a gesture, a plain sentence. */
export type Hint = readonly [gesture: string, effect: string];

const byTouch = (): boolean => matchMedia('(pointer: coarse)').matches;

export const IDLE_HINTS: readonly Hint[] = [['', 'Click a shape to edit it, or choose one to draw.']];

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
        ['Shift-click', 'add or extend'],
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
