/** Draws a profile as SVG. */
import type { Clearance, ClearancePoint } from '@westerly/analytics';
import type { ElevationProfile, LengthUnit, UnitsFormat } from '@westerly/core';
import { clamp, finiteRange, formatTick, metresIn, roundTicks } from '@westerly/core/internal';
import { svg } from '../base/dom.js';

export type Profile = ElevationProfile | Clearance;

/** Metres along, and metres up. The second is NaN where it is unknown. */
type Sample = readonly [distance: number, height: number];

/** CSS pixels round the plot, for the axes' numbers. */
const MARGIN = { left: 54, right: 8, top: 8, bottom: 20 };
/** CSS pixels that each number of an axis needs. */
const TICK_ROOM = { across: 60, up: 20 };

export const isFlight = (profile: Profile): profile is Clearance => 'crossings' in profile;

/** The runs of samples between unknown ones. */
function knownRuns(samples: readonly Sample[]): Sample[][] {
  const runs: Sample[][] = [[]];
  for (const sample of samples) {
    if (Number.isNaN(sample[1])) runs.push([]);
    else runs[runs.length - 1].push(sample);
  }
  return runs.filter((run) => run.length > 0);
}

/** Metres at the foot and the top of the plot. */
function heightRange(profile: Profile): [lowest: number, highest: number] {
  const heights = profile.points.map(({ height }) => height);
  if (isFlight(profile))
    for (const { position, highest } of profile.points) heights.push(position[2] ?? NaN, highest?.[2] ?? NaN);
  const [least, greatest] = finiteRange(heights) ?? [0, 0];
  const most = Math.max(greatest, least + 1);
  const relief = most - least;
  // Mountains are not shown from sea level.
  const lowest = least > relief ? least - relief / 10 : Math.min(least, 0);
  // A path has room over it for the airspaces that it is in.
  const headroom = isFlight(profile) ? 0.2 : 0.05;
  return [lowest, most + headroom * (most - lowest)];
}

interface Tick {
  readonly metres: number;
  readonly text: string;
}

/** Numbers that are round in the user's unit. The last has the unit's symbol. */
function ticksOf(from: number, to: number, unit: LengthUnit, most: number): Tick[] {
  const size = metresIn(unit) as number;
  const values = roundTicks([from / size, to / size], false, Math.max(Math.floor(most), 4));
  const symbol = unit === 'nmi' ? 'NM' : unit;
  return values.map((value, i) => {
    const number = formatTick(Number(value.toPrecision(6)));
    return { metres: value * size, text: i === values.length - 1 ? `${number} ${symbol}` : number };
  });
}

/** Hills and short walks read better in metres or feet than in fractions of a kilometre or a mile. */
function smallUnitFor(unit: LengthUnit): LengthUnit {
  const smaller: Partial<Record<LengthUnit, LengthUnit>> = { km: 'm', nmi: 'm', mi: 'ft' };
  return smaller[unit] ?? unit;
}

/** A profile laid out in a box of CSS pixels. */
export class ProfilePlot {
  readonly #profile: Profile;
  readonly #length: number;
  readonly #lowest: number;
  readonly #highest: number;
  readonly #width: number;
  readonly #height: number;

  constructor(profile: Profile, boxWidth: number, boxHeight: number) {
    this.#profile = profile;
    this.#length = profile.points[profile.points.length - 1].distance;
    [this.#lowest, this.#highest] = heightRange(profile);
    this.#width = Math.max(boxWidth - MARGIN.left - MARGIN.right, 1);
    this.#height = Math.max(boxHeight - MARGIN.top - MARGIN.bottom, 1);
  }

  x(distance: number): number {
    return MARGIN.left + (distance / this.#length || 0) * this.#width;
  }

  /** An unknown height is at the foot. */
  y(height: number): number {
    const share = (this.#highest - height) / (this.#highest - this.#lowest);
    return MARGIN.top + (Number.isNaN(share) ? 1 : clamp(share, 0, 1)) * this.#height;
  }

  distanceAt(x: number): number {
    return clamp((x - MARGIN.left) / this.#width, 0, 1) * this.#length;
  }

  marks(units: UnitsFormat): SVGElement[] {
    const profile = this.#profile;
    return [...this.#axes(units), ...this.#ground(), ...(isFlight(profile) ? this.#flight(profile) : [])];
  }

  #axes({ lengthUnit, altitudeUnit }: UnitsFormat): SVGElement[] {
    const right = MARGIN.left + this.#width;
    const foot = MARGIN.top + this.#height;
    const isShort = this.#length < (metresIn(lengthUnit) as number);
    const unitAlong = isShort ? smallUnitFor(lengthUnit) : lengthUnit;
    const along = ticksOf(0, this.#length, unitAlong, this.#width / TICK_ROOM.across);
    const up = ticksOf(this.#lowest, this.#highest, smallUnitFor(altitudeUnit), this.#height / TICK_ROOM.up);
    const marks: SVGElement[] = [];
    for (const { metres, text } of up) {
      const y = this.y(metres);
      marks.push(svg('line', { x1: MARGIN.left, x2: right, y1: y, y2: y }));
      marks.push(svg('text', { x: MARGIN.left - 6, y: y + 4, 'text-anchor': 'end' }, text));
    }
    for (const { metres, text } of along) {
      const x = this.x(metres);
      const anchor = right - x < TICK_ROOM.across / 3 ? 'end' : 'middle';
      marks.push(svg('line', { x1: x, x2: x, y1: foot, y2: foot + 4 }));
      marks.push(svg('text', { x, y: foot + 16, 'text-anchor': anchor }, text));
    }
    return marks;
  }

  #ground(): SVGElement[] {
    const samples = this.#profile.points.map(({ distance, height }): Sample => [distance, height]);
    const fills = knownRuns(samples).map((run) => {
      const outline: Sample[] = [[run[0][0], this.#lowest], ...run, [run[run.length - 1][0], this.#lowest]];
      return svg('polygon', { class: 'westerly-chart-earth', points: this.#pointsOf(outline) });
    });
    return [...fills, ...this.#lines(samples, 'westerly-chart-ground')];
  }

  /** A path, the highest ground beside it, its low stretches and the airspaces that it crosses. */
  #flight({ points, belowLimit, crossings }: Clearance): SVGElement[] {
    const flown = ({ distance, position }: ClearancePoint): Sample => [distance, position[2] ?? NaN];
    const airspaces = crossings.map(({ levels, airspace }) => {
      const floor = levels.map((level): Sample => [level.distance, level.floor]);
      const ceiling = levels.map((level): Sample => [level.distance, level.ceiling]);
      const outline = [...floor, ...ceiling.reverse()].filter(([, height]) => !Number.isNaN(height));
      const color = airspace.attributes.interiorColor;
      const look = { class: 'westerly-chart-airspace', fill: color, stroke: color };
      return svg('polygon', { ...look, points: this.#pointsOf(outline) });
    });
    const low = belowLimit.flatMap(({ startDistance, endDistance, positions }) => {
      const start: Sample = [startDistance, positions[0][2] ?? NaN];
      const end: Sample = [endDistance, positions[positions.length - 1][2] ?? NaN];
      const within = points.filter(({ distance }) => distance > startDistance && distance < endDistance);
      return this.#lines([start, ...within.map(flown), end], 'westerly-chart-low');
    });
    const beside = points.map(({ distance, highest }): Sample => [distance, highest?.[2] ?? NaN]);
    return [
      ...airspaces,
      ...this.#lines(beside, 'westerly-chart-beside'),
      ...this.#lines(points.map(flown), 'westerly-chart-path'),
      ...low,
    ];
  }

  #lines(samples: readonly Sample[], className: string): SVGElement[] {
    return knownRuns(samples).map((run) =>
      svg('polyline', { class: className, points: this.#pointsOf(run) }),
    );
  }

  #pointsOf(run: readonly Sample[]): string {
    return run
      .map(([distance, height]) => `${this.x(distance).toFixed(1)},${this.y(height).toFixed(1)}`)
      .join(' ');
  }
}
