import {
  azimuthBetween,
  destination,
  type PickedObject,
  type Viewpoint,
  type WorldWindow,
} from '@westerly/core';
import { element, iconButton } from './dom.ts';

/** Right and forward. Letters go by their place on the keyboard, whatever its layout. */
const DIRECTIONS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  KeyA: [-1, 0],
  ArrowRight: [1, 0],
  KeyD: [1, 0],
  ArrowUp: [0, 1],
  KeyW: [0, 1],
  ArrowDown: [0, -1],
  KeyS: [0, -1],
};
const ZOOMS: Record<string, number | undefined> = { '+': 0.8, '=': 0.8, '-': 1.25, _: 1.25 };
/** What one key press moves by, as a share of the range, and turns by, in degrees. */
const [STEP, TURN] = [0.05, 5];
const STEEPEST_TILT = 80;
/** Metres. */
const [NEAREST, FARTHEST] = [5, 5e7];
/** Scenes choose their views for a canvas of this width over height. */
const DESIGNED_ASPECT = 1.2;

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** Steps back on a wide or a tall canvas: Cesium's angle of view is fixed along the longer side, and crops the other. */
export function fitToCanvas(wwd: WorldWindow): void {
  const aspect = wwd.view.width / wwd.view.height;
  const factor = Math.max(aspect / DESIGNED_ASPECT, 1 / aspect);
  if (factor > 1 && factor < Infinity) void wwd.goTo({ range: wwd.viewpoint.range * factor ** 0.75 });
}

function moved(wwd: WorldWindow, right: number, forward: number): Viewpoint {
  const from = wwd.viewpoint;
  const azimuth = from.heading + (Math.atan2(right, forward) * 180) / Math.PI;
  const [longitude, latitude] = destination(from.center, azimuth, STEP * from.range);
  // Past a pole, north is behind.
  const reversed =
    Math.cos(((azimuthBetween([longitude, latitude], from.center) - azimuth) * Math.PI) / 180) > 0;
  return {
    ...from,
    center: [longitude, latitude],
    heading: from.heading + (reversed && wwd.mode === '3d' ? 180 : 0),
  };
}

/** Buttons and keys that move the camera, with Enter to inspect what is at the middle. Home is the present view. */
export function controlCamera(
  wwd: WorldWindow,
  bar: HTMLElement,
  inspect: (picked?: PickedObject) => void,
): void {
  const home = wwd.viewpoint;
  const duration = matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 0.35;
  const zoom = (factor: number, seconds: number): Promise<void> =>
    wwd.goTo({ range: clamp(wwd.viewpoint.range * factor, NEAREST, FARTHEST), duration: seconds });
  const goHome = (): Promise<void> => wwd.goTo({ ...home, duration: 2 * duration });

  let angles = { heading: home.heading, tilt: home.tilt };
  const modes = (['3d', '2d'] as const).map((mode) => {
    const title = mode === '3d' ? '3D globe' : '2D map';
    const button = element(
      'button',
      { className: 'icon-button', title, ariaLabel: title },
      mode.toUpperCase(),
    );
    button.ariaPressed = `${mode === wwd.mode}`;
    button.onclick = () => {
      if (mode === wwd.mode) return;
      const { heading, tilt } = wwd.viewpoint;
      wwd.mode = mode;
      if (mode === '2d') angles = { heading, tilt };
      else void wwd.goTo(angles);
      for (const each of modes) each.ariaPressed = `${each === button}`;
    };
    return button;
  });
  const compass = iconButton('Face north', 'M8 2l4 12-4-3-4 3z', () => wwd.goTo({ heading: 0, duration }));
  wwd.on(
    'frame',
    () => ((compass.firstChild as SVGElement).style.rotate = `${-Math.round(wwd.viewpoint.heading)}deg`),
  );
  bar.replaceChildren(
    element('div', {}, ...modes),
    element(
      'div',
      {},
      iconButton('Zoom in', 'M3 8h10M8 3v10', () => zoom(0.5, duration)),
      iconButton('Zoom out', 'M3 8h10', () => zoom(2, duration)),
      compass,
      iconButton('Reset view', 'M2 8l6-5.5L14 8M4 7v6.5h8V7', goHome),
    ),
  );

  function act({ key, code, shiftKey }: KeyboardEvent): boolean {
    const [direction, factor] = [DIRECTIONS[key] ?? DIRECTIONS[code], ZOOMS[key]];
    const { heading, tilt } = wwd.viewpoint;
    if (factor) void zoom(factor, 0);
    else if (direction && shiftKey)
      void wwd.goTo({
        heading: heading + TURN * direction[0],
        tilt: clamp(tilt + TURN * direction[1], 0, STEEPEST_TILT),
      });
    else if (direction) void wwd.goTo(moved(wwd, ...direction));
    else if (key === 'Home') void goHome();
    else if (key === 'Enter') inspect(wwd.pick({ x: wwd.view.width / 2, y: wwd.view.height / 2 })[0]);
    else return false;
    return true;
  }
  // On the canvas's parent, so that the editor, which listens on the canvas, has first call on every key.
  wwd.canvas.parentElement?.addEventListener('keydown', (event) => {
    const taken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
    if (taken || !act(event)) return;
    event.preventDefault();
    wwd.canvas.classList.remove('pointed');
  });
}

/** Puts the globe in the tab order. An editing tool that finds it there leaves it there. */
export function makeFocusable({ canvas }: WorldWindow): void {
  Object.assign(canvas, { tabIndex: 0, role: 'application', ariaLabel: 'Globe' });
  canvas.setAttribute('aria-describedby', 'key-help');
  // Cesium cancels the press, and with it the browser's own focusing.
  canvas.addEventListener('pointerdown', () => {
    canvas.classList.add('pointed');
    canvas.focus({ preventScroll: true });
  });
  canvas.addEventListener('blur', () => canvas.classList.remove('pointed'));
}
