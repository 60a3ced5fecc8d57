import type { Clearance } from '@westerly/analytics';
import type { ElevationProfile, UnitsFormat, UnitSystem, WorldWindow } from '@westerly/core';
import { clamp, wrongType } from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, fill, hasFocus, svg } from '../base/dom.js';
import { measuringUnits, readUnits } from '../view/units.js';
import { PlaceMarker } from './place-marker.js';
import { isFlight, ProfilePlot, type Profile } from './profile-plot.js';

const STRINGS = {
  label: 'Profile',
  summary: '{length}, {climb} up, {descent} down',
  cursor: 'Place along the profile',
  ground: 'At {distance}: {height}',
  flight: 'At {distance}: {altitude}, ground {height}',
  unknown: 'unknown',
};

const STYLES = `
.westerly-profile-chart {
  --w-earth: light-dark(#a35a00, #ffb02e);
  width: 440px;
  max-width: 100%;
  padding: 6px 8px 2px;
  overflow: hidden;
}
.westerly-profile-chart > p { display: flex; gap: 12px; justify-content: space-between; white-space: nowrap; }
.westerly-profile-chart > p > span { overflow: hidden; text-overflow: ellipsis; font-variant-numeric: tabular-nums; }
.westerly-chart { height: clamp(80px, 20cqh, 120px); cursor: crosshair; touch-action: pan-y; user-select: none; }
.westerly-chart svg { display: block; width: 100%; height: 100%; stroke-linejoin: round; }
.westerly-chart text { fill: var(--w-quiet); font-size: 11px; }
.westerly-chart line { stroke: var(--w-line); }
.westerly-chart polyline { fill: none; stroke-width: 1.5; }
.westerly-chart-earth { fill: var(--w-earth); fill-opacity: 0.2; }
.westerly-chart-ground { stroke: var(--w-earth); }
.westerly-chart-path { stroke: light-dark(#0b63ce, #7ee0ff); }
.westerly-chart-airspace { fill-opacity: 0.3; }
.westerly-chart .westerly-chart-beside { stroke: var(--w-earth); stroke-width: 0.75; stroke-dasharray: 2 2; }
.westerly-chart .westerly-chart-low { stroke: light-dark(#d1122b, #ff3b4e); stroke-width: 4; }
.westerly-chart circle { fill: var(--w-text); stroke: var(--w-background); stroke-width: 2; }
`;

/** The share of the profile's points that each key moves the cursor by. */
const KEY_STEPS: Record<string, number | undefined> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

export interface ProfileChartOptions extends ControlOptions<typeof STRINGS> {
  /** What a `LengthMeasurer`, a `MeasureTool` or `clearance` gave. Default: none, which hides the chart. */
  readonly profile?: ElevationProfile | Clearance;
  /** Default `metric`. With a format that has a `geoid`, the cursor's heights are above sea level. */
  readonly units?: UnitSystem | UnitsFormat;
}

function checkProfile(name: string, value: unknown): void {
  const { points, climb } = (value ?? {}) as Partial<Profile>;
  if (!Array.isArray(points) || typeof climb !== 'number')
    throw wrongType(name, 'an elevation profile or a clearance', value);
}

/** The index of the point that is nearest to so many metres along. */
function nearestPoint({ points }: Profile, along: number): number {
  const next = points.findIndex(({ distance }) => distance >= along);
  if (next <= 0) return next === 0 ? 0 : points.length - 1;
  return along - points[next - 1].distance < points[next].distance - along ? next - 1 : next;
}

/**
 * The height of the ground along a line, or a flight over it. Its cursor marks the same place on the globe.
 * It docks at the bottom.
 *
 * @example
 * const chart = new ProfileChart(wwd);
 * chart.profile = (await new MeasureTool(wwd).measure('profile'))?.profile;
 */
export class ProfileChart extends Control<typeof STRINGS> {
  readonly #units: UnitsFormat;
  readonly #marker: PlaceMarker;
  readonly #caption = element('span', { className: 'westerly-quiet' });
  readonly #box = element('div', { className: 'westerly-chart', role: 'slider', tabIndex: 0 });
  readonly #drawing = svg('svg', { 'aria-hidden': 'true' });
  readonly #cursor = svg('circle', { r: 5 });
  #profile: Profile | undefined;
  #plot: ProfilePlot | undefined;
  /** The point that the cursor is on, or was last on. */
  #index = 0;
  #isPointing = false;

  constructor(wwd: WorldWindow, options: ProfileChartOptions = {}) {
    super(wwd, options, {
      name: 'ProfileChart',
      className: 'westerly-profile-chart westerly-panel',
      dock: 'bottom',
      strings: STRINGS,
      styles: STYLES,
      checks: {
        profile: checkProfile,
        units: readUnits,
      },
    });
    this.#units = measuringUnits(options.units);
    this.#marker = new PlaceMarker(wwd);
    this.#box.ariaLabel = this.strings.cursor;
    this.#box.append(this.#drawing);
    this.element.append(
      element('p', {}, element('strong', {}, this.strings.label), this.#caption),
      this.#box,
    );
    this.#listen();
    this.onDestroy(() => this.#marker.show(undefined));
    this.profile = options.profile;
  }

  /** Undefined hides the chart. Assign it again after a change of units. */
  get profile(): ElevationProfile | Clearance | undefined {
    return this.#profile;
  }
  set profile(value: ElevationProfile | Clearance | undefined) {
    if (value !== undefined) checkProfile('profile', value);
    this.#profile = value;
    this.element.hidden = !value?.points.length;
    this.#draw();
  }

  #listen(): void {
    const box = this.#box;
    const follow = ({ clientX }: PointerEvent): void => {
      if (!this.#profile || !this.#plot) return;
      const along = this.#plot.distanceAt(clientX - box.getBoundingClientRect().left);
      this.#pointAt(nearestPoint(this.#profile, along));
    };
    box.addEventListener('pointerdown', follow);
    box.addEventListener('pointermove', follow);
    box.addEventListener('pointerleave', ({ pointerType }) => {
      // A finger hides what it points at, so the cursor stays when it lifts.
      if (pointerType === 'touch') box.focus({ preventScroll: true });
      else this.#pointAt(undefined);
    });
    box.addEventListener('focus', () => this.#pointAt(this.#index));
    box.addEventListener('blur', () => this.#pointAt(undefined));
    box.addEventListener('keydown', (event) => {
      const share = KEY_STEPS[event.key];
      if (!share || !this.#profile) return;
      event.preventDefault();
      const step = Math.ceil(Math.abs(share) * this.#profile.points.length);
      this.#pointAt(this.#index + Math.sign(share) * step);
    });
    const resizes = new ResizeObserver(() => this.#draw());
    resizes.observe(box);
    this.onDestroy(() => resizes.disconnect());
  }

  #draw(): void {
    const profile = this.#profile;
    const { clientWidth, clientHeight } = this.#box;
    this.#plot = profile?.points.length ? new ProfilePlot(profile, clientWidth, clientHeight) : undefined;
    this.#drawing.replaceChildren(...(this.#plot?.marks(this.#units) ?? []), this.#cursor);
    this.#pointAt(this.#isPointing || hasFocus(this.#box) ? this.#index : undefined);
  }

  /** Undefined takes the cursor away. */
  #pointAt(index: number | undefined): void {
    const profile = this.#profile;
    const plot = this.#plot;
    if (!profile || !plot || this.destroyed) {
      this.#isPointing = false;
      return this.#marker.show(undefined);
    }
    this.#isPointing = index !== undefined;
    this.#index = clamp(index ?? this.#index, 0, profile.points.length - 1);
    const { position, distance, height } = profile.points[this.#index];
    const altitude = isFlight(profile) ? (position[2] ?? height) : height;
    const words = this.#describePoint(profile);

    this.#box.ariaValueMax = `${profile.points.length - 1}`;
    this.#box.ariaValueNow = `${this.#index}`;
    this.#box.ariaValueText = words;
    this.#caption.textContent = this.#isPointing ? words : this.#summarise(profile);
    this.#cursor.setAttribute('cx', `${plot.x(distance)}`);
    this.#cursor.setAttribute('cy', `${plot.y(altitude)}`);
    this.#cursor.setAttribute('visibility', this.#isPointing ? 'visible' : 'hidden');
    this.#marker.show(this.#isPointing ? [position[0], position[1], altitude || 0] : undefined);
  }

  #describePoint(profile: Profile): string {
    const { position, distance, height } = profile.points[this.#index];
    const inWords = (metres = NaN): string =>
      Number.isFinite(metres)
        ? this.#units.height([position[0], position[1], metres], 0)
        : this.strings.unknown;
    return fill(isFlight(profile) ? this.strings.flight : this.strings.ground, {
      distance: this.#units.length(distance, 1),
      height: inWords(height),
      altitude: inWords(position[2]),
    });
  }

  #summarise({ points, climb, descent }: Profile): string {
    const inWords = (metres: number): string =>
      Number.isFinite(metres) ? this.#units.altitude(metres, 0) : this.strings.unknown;
    return fill(this.strings.summary, {
      length: this.#units.length(points[points.length - 1].distance, 1),
      climb: inWords(climb),
      descent: inWords(descent),
    });
  }
}
