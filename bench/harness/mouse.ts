import type { ScreenPoint } from '@westerly/core';
import type { Stage } from './stage.ts';

/** Gives the function that sends a stage's canvas an event of the left button, and returns once it is handled. */
export function syntheticMouse({ canvas }: Stage): (type: string, point: ScreenPoint) => void {
  // Cesium captures the pointer at each press, which a synthetic pointer may not allow.
  canvas.setPointerCapture = () => undefined;
  return (type, { x, y }) => {
    const pointer = { pointerId: 1, pointerType: 'mouse', isPrimary: true, bubbles: true };
    const button = type === 'pointermove' ? -1 : 0;
    const buttons = type === 'pointerup' ? 0 : 1;
    canvas.dispatchEvent(new PointerEvent(type, { ...pointer, button, buttons, clientX: x, clientY: y }));
  };
}
