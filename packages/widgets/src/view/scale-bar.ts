import { distanceBetween, type UnitsFormat, type UnitSystem, type WorldWindow } from '@westerly/core';
import { addScaled, numberIn, type SceneView } from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, setText } from '../base/dom.js';
import { followView } from '../base/follow.js';
import { roundLength } from './round-length.js';
import { readUnits } from './units.js';

const STRINGS = { label: 'Scale at the middle of the view' };

const STYLES = `
.westerly.westerly-scale-bar {
  width: fit-content;
  padding: 1px 6px 5px;
  border-radius: calc(var(--w-radius) / 2);
  background: color-mix(in srgb, var(--w-background) 88%, transparent);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
  pointer-events: none;
}
.westerly-scale-rule { height: 5px; margin-top: -1px; border: solid; border-width: 0 1px 2px; }
`;

export interface ScaleBarOptions extends ControlOptions<typeof STRINGS> {
  /** A system, or a format whose `lengthUnit` is used. Default `metric`. */
  readonly units?: UnitSystem | UnitsFormat;
  /** CSS pixels that the bar is at most. Default 120. */
  readonly maxWidth?: number;
}

/**
 * Metres of the ellipsoid for each pixel from left to right, at the middle of the canvas. Undefined for the sky.
 * It takes a level step, since the ground under the next pixel may be a far ridge. On a map, a step
 * covers less ground the nearer it is to a pole.
 */
function scaleAtMiddle(view: SceneView): number | undefined {
  const middle = view.toPosition({ x: view.width / 2, y: view.height / 2 });
  if (!middle) return undefined;
  const point = view.toPoint(middle);
  const halfPixel = view.metresPerPixel(middle) / 2;
  const left = view.space.toPosition(addScaled(point, view.camera.right, -halfPixel));
  const right = view.space.toPosition(addScaled(point, view.camera.right, halfPixel));
  return distanceBetween([left[0], left[1]], [right[0], right[1]]);
}

/**
 * A round distance, as long as it looks from left to right at the middle of the view.
 * It hides while the middle shows the sky. It docks at the bottom left.
 *
 * @example
 * const scaleBar = new ScaleBar(wwd, { units: 'nautical' });
 */
export class ScaleBar extends Control<typeof STRINGS> {
  readonly #text = element('div', { dir: 'ltr' });
  readonly #rule = element('div', { className: 'westerly-scale-rule' });
  readonly #maxWidth: number;
  #units: UnitsFormat;

  constructor(wwd: WorldWindow, options: ScaleBarOptions = {}) {
    super(wwd, options, {
      name: 'ScaleBar',
      className: 'westerly-scale-bar',
      dock: 'bottom-left',
      strings: STRINGS,
      styles: STYLES,
      checks: { units: readUnits, maxWidth: numberIn(20) },
    });
    this.#maxWidth = options.maxWidth ?? 120;
    this.#units = readUnits('units', options.units ?? 'metric');
    this.element.append(this.#text, this.#rule);
    followView(wwd, (view) => this.#refresh(view), this.signal);
  }

  /** A change made within the format shows in the next frame. */
  get units(): UnitsFormat {
    return this.#units;
  }
  set units(value: UnitSystem | UnitsFormat) {
    this.#units = readUnits('units', value);
    if (!this.destroyed) this.#refresh();
  }

  #refresh(view = this.wwd.view as SceneView): void {
    const metresPerPixel = scaleAtMiddle(view);
    // It keeps its room, so that its neighbours stay where they are.
    this.element.style.visibility = metresPerPixel ? '' : 'hidden';
    if (!metresPerPixel) return;
    const { metres, text } = roundLength(this.#maxWidth * metresPerPixel, this.#units.lengthUnit);
    setText(this.#text, text);
    this.#rule.style.width = `${(metres / metresPerPixel).toFixed(2)}px`;
  }
}
