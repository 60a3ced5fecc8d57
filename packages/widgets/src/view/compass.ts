import type { WorldWindow } from '@westerly/core';
import { DEGREES, viewpointOf, type SceneView } from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, fill, svg } from '../base/dom.js';
import { followView } from '../base/follow.js';
import { flightTime } from '../base/motion.js';

const STRINGS = {
  label: 'Compass',
  faceNorth: 'Face north',
  heading: 'Heading {degrees}°. Drag, or use the arrow keys, to turn.',
  north: 'N',
};

const STYLES = `
.westerly-compass button {
  display: block;
  width: calc(var(--w-size) + 2px);
  height: calc(var(--w-size) + 2px);
  padding: 0;
  border-radius: 50%;
  box-shadow: var(--w-shadow);
  touch-action: none;
}
.westerly-compass svg { display: block; width: 100%; height: 100%; }
.westerly-compass text { fill: currentColor; font-size: 9px; font-weight: 700; text-anchor: middle; }
.westerly-needle-north { fill: light-dark(#dc3038, #ff6b66); }
.westerly-needle-south { fill: var(--w-quiet); }
`;

/** Degrees clockwise for one press. */
const TURNS: Record<string, number | undefined> = { ArrowLeft: -15, ArrowRight: 15 };
/** CSS pixels that a press may stray and still be a click. */
const SLOP = 4;

export type CompassOptions = ControlOptions<typeof STRINGS>;

/**
 * Shows where north is. A click faces north; dragging it, or the arrow keys, turn the view. It docks at the top right.
 *
 * @example
 * const compass = new Compass(wwd, { dock: 'top-left' });
 */
export class Compass extends Control<typeof STRINGS> {
  readonly #rose = svg('svg', { viewBox: '-16 -16 32 32', 'aria-hidden': 'true' });
  readonly #button = element('button', { type: 'button' }, this.#rose);
  #shown: string | undefined;
  /** `angle` is the pointer's bearing from the middle at the press, plus the heading then. */
  #drag: { readonly press: PointerEvent; readonly angle: number; hasMoved: boolean } | undefined;

  constructor(wwd: WorldWindow, options: CompassOptions = {}) {
    super(wwd, options, {
      name: 'Compass',
      className: 'westerly-compass',
      dock: 'top-right',
      strings: STRINGS,
      styles: STYLES,
    });
    this.#rose.append(
      svg('text', { y: -7 }, this.strings.north),
      svg('path', { class: 'westerly-needle-north', d: 'M0-5.5l4 9h-8z' }),
      svg('path', { class: 'westerly-needle-south', d: 'M0 13l4-9h-8z' }),
    );
    const button = this.#button;
    button.ariaLabel = this.strings.faceNorth;
    button.addEventListener('pointerdown', (event) => this.#press(event));
    button.addEventListener('pointermove', (event) => this.#move(event));
    button.addEventListener('click', (event) => this.#click(event));
    button.addEventListener('keydown', (event) => this.#turnByKey(event));
    this.element.append(button);
    followView(wwd, (view) => this.#refresh(view), this.signal);
  }

  #refresh(view: SceneView): void {
    const { heading } = viewpointOf(view);
    const shown = heading.toFixed(1);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#rose.style.rotate = `-${shown}deg`;
    this.#button.title = fill(this.strings.heading, { degrees: Math.round(heading) % 360 });
  }

  #bearingOf({ clientX, clientY }: PointerEvent): number {
    const { left, top, width, height } = this.#button.getBoundingClientRect();
    return Math.atan2(clientX - left - width / 2, top + height / 2 - clientY) * DEGREES;
  }

  #press(press: PointerEvent): void {
    if (press.button !== 0) return;
    this.#button.setPointerCapture(press.pointerId);
    this.#drag = { press, angle: this.#bearingOf(press) + this.wwd.viewpoint.heading, hasMoved: false };
  }

  #move(event: PointerEvent): void {
    const drag = this.#drag;
    if (!drag || !this.#button.hasPointerCapture(event.pointerId)) return;
    drag.hasMoved ||=
      Math.hypot(event.clientX - drag.press.clientX, event.clientY - drag.press.clientY) > SLOP;
    if (drag.hasMoved) void this.wwd.goTo({ heading: drag.angle - this.#bearingOf(event) });
  }

  #click({ detail }: MouseEvent): void {
    // A drag ends in a click too. One from the keyboard has no `detail`.
    if (detail > 0 && this.#drag?.hasMoved) return;
    void this.wwd.goTo({ heading: 0, duration: flightTime(0.35) });
  }

  #turnByKey(event: KeyboardEvent): void {
    const turn = TURNS[event.key];
    if (!turn || event.altKey || event.metaKey) return;
    event.preventDefault();
    void this.wwd.goTo({ heading: this.wwd.viewpoint.heading + turn });
  }
}
