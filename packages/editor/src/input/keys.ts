import type { ScreenPoint, View } from '@westerly/core';
import { clamp } from '@westerly/core/internal';
import type { EditHistory } from '../history.js';

/** CSS pixels that an arrow key moves by, alone and with Shift. */
const STEP = 10;
const FINE_STEP = 1;

const ARROWS: Record<string, readonly [x: number, y: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Whether the key is part of a shortcut, which belongs to the browser or the application. */
export function isShortcut({ ctrlKey, metaKey, altKey }: KeyboardEvent | PointerEvent): boolean {
  return ctrlKey || metaKey || altKey;
}

/** How far an arrow key moves something. Undefined for any other key. */
export function arrowStep(event: KeyboardEvent): ScreenPoint | undefined {
  const direction = isShortcut(event) ? undefined : ARROWS[event.key];
  const size = event.shiftKey ? FINE_STEP : STEP;
  return direction && { x: direction[0] * size, y: direction[1] * size };
}

/** Acts on Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y, or the same with ⌘. Returns whether it undid or redid anything. */
export function replayByKey(event: KeyboardEvent, history: EditHistory): boolean {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return false;
  const key = event.key.toLowerCase();
  if (key === 'z') return event.shiftKey ? history.redo() : history.undo();
  return key === 'y' && history.redo();
}

/** Where the arrow keys aim after a step. They start from the middle of the canvas, and stay on it. */
export function aimedByKey(
  { width, height }: View,
  from: ScreenPoint = { x: width / 2, y: height / 2 },
  step: ScreenPoint = { x: 0, y: 0 },
): ScreenPoint {
  return { x: clamp(from.x + step.x, 0, width), y: clamp(from.y + step.y, 0, height) };
}
