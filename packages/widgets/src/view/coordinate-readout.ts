import {
  formatMgrs,
  formatUtm,
  UnitsFormat,
  type Position,
  type ScreenPoint,
  type UnitSystem,
  type View,
  type WorldWindow,
} from '@westerly/core';
import { checkChoice, checkPositive } from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, fill, setText } from '../base/dom.js';
import { followView } from '../base/follow.js';
import { flightTime } from '../base/motion.js';
import { GO_TO_STRINGS, GO_TO_STYLES, goToForm } from './go-to-form.js';
import { readUnits } from './units.js';

const STRINGS = {
  label: 'Position',
  notation: 'Position format',
  degrees: 'Degrees',
  dms: 'DMS',
  utm: 'UTM',
  mgrs: 'MGRS',
  offGlobe: 'Off the globe',
  ground: 'Ground {height}',
  groundAboveSea: 'Ground {height} MSL',
  eye: 'Eye {height}',
};

const STYLES = `
.westerly.westerly-readout { flex: none; font-size: 12px; font-variant-numeric: tabular-nums; }
.westerly-readout-bar { display: flex; align-items: center; gap: 2px; }
.westerly-readout-bar > select { flex: none; height: var(--w-size); padding: 0; padding-inline-start: 4px; border: 0; color: var(--w-quiet); }
.westerly-readout-bar > div { display: flex; flex: 1; flex-wrap: wrap; gap: 0 12px; min-width: 0; padding: 2px 4px; line-height: 1.25; }
.westerly-readout-bar span { min-width: 0; overflow-wrap: anywhere; }
/* These keep the bar steady as the figures change. Unlike a min-width, they give way when room is short. */
.westerly-readout-bar span::after { display: block; max-width: 100%; content: ''; }
.westerly-readout-place::after { width: 21ch; }
.westerly-readout-ground::after { width: 14ch; }
.westerly-readout-eye::after { width: 13ch; }
@container (width < 760px) {
  .westerly-dock .westerly-readout-bar > div { max-width: 31ch; }
}
@container (width < 480px) {
  .westerly-dock .westerly-readout-bar > div { display: grid; }
  .westerly-dock .westerly-readout-eye { display: none; }
  /* Only its arrow shows. */
  .westerly-dock .westerly-readout-bar > select { width: 24px; text-indent: 24px; }
}
@container (width < 350px) {
  .westerly-dock .westerly-readout-ground { display: none; }
}
`;

const NOTATIONS = ['degrees', 'dms', 'utm', 'mgrs'] as const;
/** Metres, above which the eye's height is written as a distance is. */
const HIGH_EYE = 10_000;

export type CoordinateNotation = 'degrees' | 'dms' | 'utm' | 'mgrs';
const ALL_STRINGS = { ...STRINGS, ...GO_TO_STRINGS };
type Strings = typeof ALL_STRINGS;

export interface CoordinateReadoutOptions extends ControlOptions<Strings> {
  /** How positions are written, until the user chooses another way. Default `degrees`. */
  readonly notation?: CoordinateNotation;
  /** For heights: a system, or a format, which may have a geoid. Default `metric`. */
  readonly units?: UnitSystem | UnitsFormat;
  /** Metres from which a typed place is seen, unless the camera is already nearer. Default 50,000. */
  readonly goToRange?: number;
}

const checkNotation = (name: string, value: unknown): CoordinateNotation =>
  checkChoice(name, value, NOTATIONS);

function write([longitude, latitude]: Position, notation: CoordinateNotation): string {
  if (notation === 'utm') return formatUtm([longitude, latitude]);
  if (notation === 'mgrs') return formatMgrs([longitude, latitude]);
  const dms = notation === 'dms';
  return new UnitsFormat({ dms, angleDecimals: dms ? 1 : 5 }).position([longitude, latitude]);
}

/**
 * The place under the pointer, or else at the middle of the view, with the heights of the ground and the eye.
 * Its search button goes to typed coordinates. It docks at the bottom right.
 *
 * @example
 * const readout = new CoordinateReadout(wwd, { notation: 'mgrs', units: 'imperial' });
 */
export class CoordinateReadout extends Control<Strings> {
  readonly #notation = element('select');
  readonly #place = element('span', { className: 'westerly-readout-place', dir: 'auto' });
  readonly #ground = element('span', { className: 'westerly-readout-ground westerly-quiet' });
  readonly #eye = element('span', { className: 'westerly-readout-eye westerly-quiet' });
  #units: UnitsFormat;
  #pointer: ScreenPoint | undefined;

  constructor(wwd: WorldWindow, options: CoordinateReadoutOptions = {}) {
    super(wwd, options, {
      name: 'CoordinateReadout',
      className: 'westerly-readout westerly-panel',
      dock: 'bottom-right',
      strings: ALL_STRINGS,
      styles: [STYLES, GO_TO_STYLES],
      checks: { notation: checkNotation, units: readUnits, goToRange: checkPositive },
    });
    const { notation = 'degrees', units = 'metric', goToRange = 50_000 } = options;
    this.#units = readUnits('units', units);
    this.#notation.ariaLabel = this.strings.notation;
    this.#notation.append(...NOTATIONS.map((value) => element('option', { value }, this.strings[value])));
    this.#notation.addEventListener('change', () => this.#refresh());
    const { toggle, form } = goToForm(this.strings, (position) => this.#goTo(position, goToRange));
    const figures = element('div', {}, this.#place, this.#ground, this.#eye);
    const bar = element('div', { className: 'westerly-readout-bar' }, this.#notation, figures, toggle);
    this.element.append(form, bar);
    this.#followPointer();
    this.#notation.value = notation;
    followView(wwd, (view) => this.#refresh(view), this.signal);
  }

  /** How positions are written. The user can change it. */
  get notation(): CoordinateNotation {
    return this.#notation.value as CoordinateNotation;
  }
  set notation(value: CoordinateNotation) {
    this.#notation.value = checkNotation('notation', value);
    this.#refresh();
  }

  /** A change made within the format shows in the next frame. */
  get units(): UnitsFormat {
    return this.#units;
  }
  set units(value: UnitSystem | UnitsFormat) {
    this.#units = readUnits('units', value);
    this.#refresh();
  }

  #followPointer(): void {
    const { canvas } = this.wwd;
    const listening = { signal: this.signal, capture: true };
    const follow = (point?: ScreenPoint): void => {
      this.#pointer = point;
      this.#refresh();
    };
    // A finger leaves as it lifts. The place that it tapped stays, until a finger moves the map.
    const onMove = ({ pointerType, offsetX: x, offsetY: y }: PointerEvent): void =>
      follow(pointerType === 'touch' ? undefined : { x, y });
    const onLeave = ({ pointerType }: PointerEvent): void => {
      if (pointerType !== 'touch') follow();
    };
    canvas.addEventListener('pointermove', onMove, listening);
    canvas.addEventListener('pointerleave', onLeave, listening);
    canvas.addEventListener('keydown', () => follow(), listening);
    this.onDestroy(this.wwd.on('click', ({ point }) => follow(point)));
  }

  #goTo(center: Position, farthest: number): void {
    const { range, heading, tilt } = this.wwd.viewpoint;
    this.#pointer = undefined;
    void this.wwd.goTo({
      center,
      range: Math.min(range, farthest),
      heading,
      tilt,
      duration: flightTime(1.5),
    });
  }

  #refresh(given?: View): void {
    if (this.destroyed) return;
    const view = given ?? this.wwd.view;
    const position = view.toPosition(this.#pointer ?? { x: view.width / 2, y: view.height / 2 });
    setText(this.#place, position ? write(position, this.notation) : this.strings.offGlobe);
    setText(this.#ground, position ? this.#groundText(position) : '');
    const altitude = view.eyePosition[2] ?? 0;
    const height =
      altitude < HIGH_EYE ? this.#units.height(view.eyePosition, 0) : this.#units.length(altitude, 0);
    setText(this.#eye, fill(this.strings.eye, { height }));
  }

  /** Not `units.height`, which would give a mountain a flight level. */
  #groundText(position: Position): string {
    const { geoid } = this.#units;
    const metres = (position[2] ?? 0) - (geoid?.heightAt(position) ?? 0);
    const inLargeUnit = ['km', 'mi', 'nmi'].includes(this.#units.altitudeUnit);
    const height = this.#units.altitude(metres, inLargeUnit ? 2 : 0);
    return fill(geoid ? this.strings.groundAboveSea : this.strings.ground, { height });
  }
}
