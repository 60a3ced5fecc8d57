import type { CDPSession, Page } from 'playwright';
import { heldButtons, type Driver, type InputStep, type Modifier } from './driver.ts';

const MODIFIER_BITS = { alt: 1, ctrl: 2, meta: 4, shift: 8 };
const KEY_CODES: Record<string, number> = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Escape: 27,
  ' ': 32,
  Delete: 46,
};
const MOUSE_TYPES = { move: 'mouseMoved', down: 'mousePressed', up: 'mouseReleased' };
const TOUCH_TYPES = { start: 'touchStart', move: 'touchMove', end: 'touchEnd', cancel: 'touchCancel' };

const bitsOf = (keys: readonly Modifier[]): number => keys.reduce((sum, key) => sum | MODIFIER_BITS[key], 0);

function commandFor(step: InputStep): [method: string, parameters: object] {
  switch (step.device) {
    case 'key':
      return [
        'Input.dispatchKeyEvent',
        {
          type: step.type === 'down' ? 'rawKeyDown' : 'keyUp',
          key: step.key,
          autoRepeat: step.repeat,
          modifiers: bitsOf(step.keys),
          windowsVirtualKeyCode: KEY_CODES[step.key],
        },
      ];
    case 'touch': {
      const staying = step.type === 'start' || step.type === 'move' ? step.points : [];
      const touchPoints = staying.map((point, id) => ({ id, ...point }));
      return ['Input.dispatchTouchEvent', { type: TOUCH_TYPES[step.type], touchPoints }];
    }
    case 'wheel':
      return [
        'Input.dispatchMouseEvent',
        { type: 'mouseWheel', x: step.x, y: step.y, deltaX: 0, deltaY: step.deltaY },
      ];
    default:
      return [
        'Input.dispatchMouseEvent',
        {
          type: MOUSE_TYPES[step.type],
          x: step.x,
          y: step.y,
          button: step.button,
          buttons: heldButtons(step),
          clickCount: step.clickCount,
          modifiers: bitsOf(step.keys),
          pointerType: step.device,
        },
      ];
  }
}

/** Drives Chromium through the DevTools protocol. */
export class ChromiumDriver implements Driver {
  readonly #page: Page;
  readonly #session: Promise<CDPSession>;

  constructor(page: Page) {
    this.#page = page;
    this.#session = page.context().newCDPSession(page);
  }

  async command(method: string, parameters: object): Promise<unknown> {
    const session = await this.#session;
    return session.send(method as Parameters<CDPSession['send']>[0], parameters);
  }

  async send(steps: readonly InputStep[]): Promise<void> {
    // The steps are stamped alike, however long a busy machine takes to deliver them.
    const timestamp = Date.now() / 1000;
    for (const [method, parameters] of steps.map(commandFor))
      await this.command(method, { ...parameters, timestamp });
  }

  async setPixelRatio(deviceScaleFactor: number): Promise<void> {
    const metrics = { ...this.#page.viewportSize(), deviceScaleFactor, mobile: false };
    await this.command('Emulation.setDeviceMetricsOverride', metrics);
  }

  async collectGarbage(): Promise<void> {
    await this.command('HeapProfiler.collectGarbage', {});
  }
}
