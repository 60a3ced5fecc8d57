import type { Framable, GoToOptions, Viewpoint, WorldWindow } from '@westerly/core';
import {
  checkArray,
  checkBoolean,
  checkChoice,
  checkNumber,
  checkObject,
  checkOptions,
  checkPosition,
  checkPositive,
  viewpointOf,
  type SceneView,
} from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, iconButton, setText } from '../base/dom.js';
import { followView } from '../base/follow.js';
import { listenToGlobeKeys } from '../base/globe-keys.js';
import { flightTime } from '../base/motion.js';
import { STEEPEST_TILT, stepForKey, tilted, zoomed } from './camera-steps.js';

const STRINGS = {
  label: 'Camera',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  tiltUp: 'Tilt towards the horizon',
  tiltDown: 'Tilt towards the ground',
  home: 'Reset view',
  map: '2D map',
  mapShort: '2D',
  globe: '3D globe',
  globeShort: '3D',
};

const STYLES = `
.westerly-view-controls { display: grid; grid-auto-rows: max-content; width: fit-content; }
.westerly.westerly-view-controls { flex: none; }
.westerly-view-controls > div { display: grid; }
.westerly-view-controls > div + div { border-top: 1px solid var(--w-line); }
.westerly-view-controls button { border-radius: 0; font-size: 12px; font-weight: 700; }
`;

const BUTTONS = ['zoom', 'tilt', 'home', 'mode'] as const;
/** Degrees for one press. */
const TILT_STEP = 20;
/** Seconds. */
const STEP_TIME = 0.3;
const HOME_TIME = 0.8;

export interface ViewControlsOptions extends ControlOptions<typeof STRINGS> {
  /** Which buttons it has, from the top. `mode` switches between 3D and 2D. Default: all four. */
  readonly buttons?: readonly ('zoom' | 'tilt' | 'home' | 'mode')[];
  /** Where home is: a viewpoint, a shape or a layer. Default: the view from which the user first moved. */
  readonly home?: Partial<Viewpoint> | Framable;
  /** Whether keys move the camera while the globe has the focus. Default true. */
  readonly keyboard?: boolean;
}

function checkButtons(name: string, value: unknown): void {
  checkArray(name, value).forEach((button, i) => checkChoice(`${name}[${i}]`, button, BUTTONS));
}

function checkHome(name: string, value: unknown): void {
  if ('getExtent' in checkObject(name, value as object)) return;
  checkOptions(name, value as Partial<Viewpoint>, {
    center: checkPosition,
    range: checkPositive,
    heading: checkNumber,
    tilt: (key, tilt) => checkNumber(key, tilt, 0, 180),
  });
}

/**
 * Buttons that zoom, tilt, go home and switch between 3D and 2D, and keys that move the camera.
 * It docks at the top right.
 *
 * @example
 * new ViewControls(wwd, { buttons: ['zoom', 'home'], home: { center: [8, 46], range: 400_000 } });
 */
export class ViewControls extends Control<typeof STRINGS> {
  readonly #tiltUp = iconButton(this.strings.tiltUp, 'M4.5 4h7l3.5 8H1zM8 4v8M3 7.5h10', () =>
    this.#tilt(TILT_STEP),
  );
  readonly #tiltDown = iconButton(this.strings.tiltDown, 'M2.5 2.5h11v11h-11zM8 2.5v11M2.5 8h11', () =>
    this.#tilt(-TILT_STEP),
  );
  readonly #mode = element('button', { type: 'button', className: 'westerly-icon-button' });
  #home: ViewControlsOptions['home'];
  /** Where a button's flight will end. A second press goes on from there. */
  #goal: Pick<Viewpoint, 'range' | 'tilt'> | undefined;
  /** What the 3D view had when the map replaced it. */
  #angles: Pick<Viewpoint, 'heading' | 'tilt'> | undefined;

  constructor(wwd: WorldWindow, options: ViewControlsOptions = {}) {
    super(wwd, options, {
      name: 'ViewControls',
      className: 'westerly-view-controls westerly-panel',
      dock: 'top-right',
      strings: STRINGS,
      styles: STYLES,
      checks: { buttons: checkButtons, home: checkHome, keyboard: checkBoolean },
    });
    const { buttons = BUTTONS, home, keyboard = true } = options;
    this.#home = home;
    this.#addButtons(buttons);
    if (keyboard) listenToGlobeKeys(wwd, (event) => this.#actOnKey(event), this.signal);
    const listening = { capture: true, passive: true, signal: this.signal };
    for (const type of ['pointerdown', 'wheel', 'keydown'])
      wwd.canvas.parentElement?.addEventListener(type, () => this.#settleHome(), listening);
    followView(wwd, (view) => this.#refresh(view), this.signal);
  }

  /** Where the home button goes. Undefined until the user first moves, unless it was given. */
  get home(): Partial<Viewpoint> | Framable | undefined {
    return this.#home;
  }
  set home(value: Partial<Viewpoint> | Framable | undefined) {
    if (value !== undefined) checkHome('home', value);
    this.#home = value;
  }

  #addButtons(names: NonNullable<ViewControlsOptions['buttons']>): void {
    const groups = {
      zoom: [
        iconButton(this.strings.zoomIn, 'M3 8h10M8 3v10', () => this.#zoom(0.5)),
        iconButton(this.strings.zoomOut, 'M3 8h10', () => this.#zoom(2)),
      ],
      tilt: [this.#tiltUp, this.#tiltDown],
      home: [iconButton(this.strings.home, 'M2 8l6-5.5L14 8M4 7v6.5h8V7', () => this.#goHome())],
      mode: [this.#mode],
    };
    this.#mode.addEventListener('click', () => this.#switchMode());
    for (const name of new Set(names)) {
      // A host's viewer may have been made with no map.
      if (name === 'mode' && this.wwd.scene.scene3DOnly) continue;
      this.element.append(element('div', {}, ...groups[name]));
    }
    this.element.hidden = !this.element.firstChild;
  }

  #refresh(view = this.wwd.view as SceneView): void {
    const isMap = this.wwd.mode === '2d';
    const { tilt } = viewpointOf(view);
    // A button that is `disabled` would drop the focus at the last of a run of presses.
    this.#tiltUp.ariaDisabled = `${isMap || tilt > STEEPEST_TILT - 0.1}`;
    this.#tiltDown.ariaDisabled = `${isMap || tilt < 0.1}`;
    const name = isMap ? this.strings.globe : this.strings.map;
    if (this.#mode.title === name) return;
    this.#mode.title = name;
    this.#mode.ariaLabel = name;
    setText(this.#mode, isMap ? this.strings.globeShort : this.strings.mapShort);
  }

  /** Apps add their controls first and choose their view later, so home waits for the user. */
  #settleHome(): GoToOptions | Framable {
    return (this.#home ??= this.wwd.viewpoint);
  }

  #zoom(factor: number): void {
    const { range, tilt } = this.#goal ?? this.wwd.viewpoint;
    void this.#fly({ range: zoomed(range, factor), tilt });
  }

  #tilt(degrees: number): void {
    const { range, tilt } = this.#goal ?? this.wwd.viewpoint;
    if (this.wwd.mode === '3d') void this.#fly({ range, tilt: tilted(tilt, degrees) });
  }

  async #fly(goal: Pick<Viewpoint, 'range' | 'tilt'>): Promise<void> {
    this.#settleHome();
    this.#goal = goal;
    await this.wwd.goTo({ ...goal, duration: flightTime(STEP_TIME) });
    if (this.#goal === goal) this.#goal = undefined;
  }

  #goHome(): void {
    void this.wwd.goTo(this.#settleHome(), { duration: flightTime(HOME_TIME) });
  }

  #switchMode(): void {
    const { wwd } = this;
    this.#settleHome();
    if (wwd.mode === '3d') {
      const { heading, tilt } = wwd.viewpoint;
      this.#angles = { heading, tilt };
      wwd.mode = '2d';
    } else {
      wwd.mode = '3d';
      if (this.#angles) void wwd.goTo(this.#angles);
    }
    this.#refresh();
  }

  #actOnKey(event: KeyboardEvent): boolean {
    if (event.key === 'Home') {
      this.#goHome();
      return true;
    }
    const step = stepForKey(this.wwd, event);
    if (step) void this.wwd.goTo(step);
    return step !== undefined;
  }
}
