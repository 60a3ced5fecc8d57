/** Trusted input, sent through the browser's own pipeline. Points are CSS pixels from an element's top left. */
import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';
import { animationFrames } from './globe.ts';

const MODIFIERS = { alt: 1, ctrl: 2, meta: 4, shift: 8 };
const BUTTONS = { none: 0, left: 1, right: 2, middle: 4 };

export const modifierBits = (keys = []) => keys.reduce((bits, key) => bits | MODIFIERS[key], 0);

/** Tests run in a frame, and input is sent to the page around it. */
function toPage(element, { x, y }) {
  const [inner, frame] = [element.getBoundingClientRect(), window.frameElement.getBoundingClientRect()];
  const scale = frame.width / window.innerWidth;
  return { x: frame.left + (inner.left + x) * scale, y: frame.top + (inner.top + y) * scale };
}

export function mouseOn(element, pointerType = 'mouse') {
  let held = 'none';
  let last = { x: 0, y: 0 };
  const send = (type, point, { keys, button = held, clickCount = 0, timestamp } = {}) => {
    last = point;
    const buttons = BUTTONS[held];
    const modifiers = modifierBits(keys);
    return commands.devtools('Input.dispatchMouseEvent', {
      type,
      ...toPage(element, point),
      button,
      buttons,
      clickCount,
      modifiers,
      pointerType,
      timestamp,
    });
  };
  const mouse = {
    move: (point, options?) => send('mouseMoved', point, options),
    async down(point, { button = 'left', ...options } = {}) {
      await mouse.move(point, options);
      held = button;
      await send('mousePressed', point, { clickCount: 1, ...options });
    },
    up(point = last, options?) {
      const button = held;
      held = 'none';
      return send('mouseReleased', point, { button, clickCount: 1, ...options });
    },
    async click(point, options?) {
      await mouse.down(point, options);
      await mouse.up(point, options);
    },
    /** The clicks are stamped close together, however long a busy machine takes to deliver them. */
    async doubleClick(point, options?) {
      const start = Date.now() / 1000;
      await mouse.click(point, { ...options, timestamp: start });
      await mouse.click(point, { ...options, timestamp: start + 0.001, clickCount: 2 });
    },
    /** Moves in even steps from where the pointer is. */
    async glide(to, { steps = 4, ...options } = {}) {
      const from = last;
      for (let i = 1; i <= steps; i++) {
        await mouse.move(
          { x: from.x + ((to.x - from.x) * i) / steps, y: from.y + ((to.y - from.y) * i) / steps },
          options,
        );
      }
    },
    async drag(from, to, options?) {
      await mouse.down(from, options);
      await mouse.glide(to, options);
      await mouse.up(to, options);
    },
  };
  onTestFinished(() => (held === 'none' ? undefined : mouse.up()));
  return mouse;
}

export function fingersOn(element) {
  const send = async (type, points) => {
    const touchPoints = points.map((point, id) => ({ id, ...toPage(element, point) }));
    await commands.devtools('Input.dispatchTouchEvent', { type, touchPoints });
    // Touch moves are delivered with the next animation frame.
    if (type === 'touchMove') await animationFrames(2);
  };
  const fingers = {
    /** Each call lists every finger that is down. */
    down: (...points) => send('touchStart', points),
    move: (...points) => send('touchMove', points),
    up: () => send('touchEnd', []),
    cancel: () => send('touchCancel', []),
    async tap(point) {
      await fingers.down(point);
      await fingers.up();
    },
  };
  return fingers;
}

/** Lasts until the test ends. */
export async function setPixelRatio(deviceScaleFactor) {
  const set = (factor) =>
    commands.devtools('Emulation.setDeviceMetricsOverride', {
      width: window.top.innerWidth,
      height: window.top.innerHeight,
      deviceScaleFactor: factor,
      mobile: false,
    });
  onTestFinished(() => set(1));
  await set(deviceScaleFactor);
  while (window.devicePixelRatio !== deviceScaleFactor) await animationFrames(1);
}
