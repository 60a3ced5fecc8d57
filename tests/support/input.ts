/** Trusted input, sent through the browser's own pipeline. Points are CSS pixels from an element's top left. */
import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';
import { needAbility } from './engine.ts';
import { animationFrames } from './globe.ts';

/** Where a pointer aimed at a point lands in every browser. Chromium alone keeps fractions of a pixel. */
export const wholePixel = ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) });

/** Tests run in a frame, and input is sent to the page around it. */
function toPage(element, { x, y }) {
  const inner = element.getBoundingClientRect();
  const frame = window.frameElement.getBoundingClientRect();
  const scale = frame.width / window.innerWidth;
  return { x: frame.left + (inner.left + x) * scale, y: frame.top + (inner.top + y) * scale };
}

/** Frames held back. One that was asked for during a click may come due during the next. */
const due = [];

/** Sends steps with no frame between them, so that a slow frame cannot turn a tap into a long press. */
async function sendQuickly(steps) {
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((time) => (window.requestAnimationFrame === request ? callback(time) : due.push(callback)));
  try {
    await commands.sendInput(steps);
  } finally {
    window.requestAnimationFrame = request;
    for (const callback of due.splice(0)) request(callback);
  }
}

/** `keys` lists the modifiers held: 'alt', 'ctrl', 'meta' and 'shift'. */
export function mouseOn(element, device = 'mouse') {
  let held = 'none';
  let last = { x: 0, y: 0 };
  const step = (type, point, { keys = [], button = held, clickCount = type === 'move' ? 0 : 1 } = {}) => {
    needAbility(device);
    last = point;
    return { device, type, ...toPage(element, point), button, clickCount, keys };
  };
  const clickSteps = (point, { button = 'left', releaseAt, ...options } = {}) => [
    step('down', point, { button, ...options }),
    ...(releaseAt ? [step('move', releaseAt, { button, keys: options.keys })] : []),
    step('up', releaseAt ?? point, { button, ...options }),
  ];
  const mouse = {
    move: (point, { keys } = {}) => commands.sendInput([step('move', point, { keys })]),
    async down(point, { button = 'left', ...options } = {}) {
      await mouse.move(point, options);
      held = button;
      await commands.sendInput([step('down', point, options)]);
    },
    async up(point = last, options?) {
      if (point !== last) await mouse.move(point, options);
      const release = step('up', point, options);
      held = 'none';
      await commands.sendInput([release]);
    },
    /** With `releaseAt`, the pointer slips there while the button is down. */
    async click(point, options?) {
      await mouse.move(point, options);
      await sendQuickly(clickSteps(point, options));
    },
    /** The second click goes down at `againAt`, and up at `releaseAt`. */
    async doubleClick(point, { againAt, releaseAt, ...options } = {}) {
      await mouse.move(point, options);
      await sendQuickly([
        ...clickSteps(point, options),
        ...(againAt ? [step('move', againAt, options)] : []),
        ...clickSteps(againAt ?? point, { ...options, releaseAt, clickCount: 2 }),
      ]);
    },
    /** Moves in even steps from where the pointer is. */
    async glide(to, { steps = 4, ...options } = {}) {
      const from = last;
      for (let i = 1; i < steps; i++) {
        const share = i / steps;
        await mouse.move(
          { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share },
          options,
        );
      }
      await mouse.move(to, options);
    },
    async drag(from, to, options?) {
      await mouse.down(from, options);
      await mouse.glide(to, options);
      await mouse.up(to, options);
    },
    /** A positive `deltaY`, in pixels, zooms out. */
    wheel: (point, deltaY) => commands.sendInput([{ device: 'wheel', ...toPage(element, point), deltaY }]),
  };
  onTestFinished(() => (held === 'none' ? undefined : mouse.up()));
  return mouse;
}

export function fingersOn(element) {
  let touching = [];
  const step = (type, points = touching) => {
    needAbility('touch');
    touching = type === 'start' || type === 'move' ? points : [];
    return { device: 'touch', type, points: points.map((point) => toPage(element, point)) };
  };
  const tapSteps = (point, releaseAt?) => [
    step('start', [point]),
    ...(releaseAt ? [step('move', [releaseAt])] : []),
    step('end'),
  ];
  const fingers = {
    /** Each call lists every finger that is down. */
    down: (...points) => commands.sendInput([step('start', points)]),
    async move(...points) {
      await commands.sendInput([step('move', points)]);
      // Touch moves are delivered with the next animation frame.
      await animationFrames(2);
    },
    up: () => commands.sendInput([step('end')]),
    cancel: () => commands.sendInput([step('cancel')]),
    /** With `releaseAt`, the finger slips there before it lifts. */
    tap: (point, { releaseAt } = {}) => sendQuickly(tapSteps(point, releaseAt)),
    doubleTap: (point, second = point) => sendQuickly([...tapSteps(point), ...tapSteps(second)]),
  };
  onTestFinished(() => (touching.length > 0 ? fingers.cancel() : undefined));
  return fingers;
}

/** Lasts until the test ends. */
export async function setPixelRatio(ratio) {
  if (ratio === window.devicePixelRatio) return;
  needAbility('pixel ratio');
  const set = async (wanted) => {
    await commands.setPixelRatio(wanted);
    while (window.devicePixelRatio !== wanted) await animationFrames(1);
  };
  onTestFinished(() => set(1));
  await set(ratio);
}
