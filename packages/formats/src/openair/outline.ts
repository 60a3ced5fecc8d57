import { azimuthBetween, destination, distanceBetween, type Position } from '@westerly/core';
import { DEGREES, lerp, modulo, quote } from '@westerly/core/internal';
import type { Footprint } from '../feature.js';
import { requireDistinct, samePosition } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { parseAngle, parseDecimal } from '../text/numbers.js';

const METRES_PER_NAUTICAL_MILE = 1852;
/** Metres by which a chord may fall inside its arc. */
const ARC_TOLERANCE = 0.5;
/** Degrees of arc in one chord, at most. */
const WIDEST_STEP = 5;
/** Metres: a quarter of the way around the globe. */
const LARGEST_RADIUS = 1e7;

function parsePoint(text: string): Position {
  const given = text.trim();
  const halves =
    given.length > 100
      ? null
      : (/^([\d.][^NS]*[NS])[\s,;]*([\d.][^EW]*[EW])(?:\s+[^\d\s].*)?$/i.exec(given) ??
        /^([NS][^EW,]*)[\s,]*([EW].*)$/i.exec(given));
  // ICAO's run-together form, 465829N 0081529E.
  const spaced = (half = ''): string => half.replace(/^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?) ?(?=\D$)/, '$1:$2:$3');
  const [latitude, longitude] = [
    parseAngle(spaced(halves?.[1]), 'NS'),
    parseAngle(spaced(halves?.[2]), 'EW'),
  ];
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180))
    throw new Unusable(`${quote(given)} is not a position`);
  return [longitude, latitude];
}

function parseRadius(text: string): number {
  const radius = parseDecimal(text.replace(/NM$/i, '')) * METRES_PER_NAUTICAL_MILE;
  if (!(radius > 0 && radius <= LARGEST_RADIUS))
    throw new Unusable(`${quote(text)} is not a radius in nautical miles`);
  return radius;
}

/** Follows one airspace's drawing records. Each method throws `Unusable` for a record that it cannot follow. */
export class Outline {
  readonly #context: ReadContext;
  readonly #ring: Position[] = [];
  readonly #circles: Footprint[] = [];
  #center: Position | undefined;
  #clockwise = true;

  constructor(context: ReadContext) {
    this.#context = context;
  }

  apply(command: string, argument: string): void {
    if (command === 'V') this.#assign(argument);
    else if (command === 'DP') this.#add(parsePoint(argument));
    else if (command === 'DC') {
      this.#context.spend('positions', 1);
      this.#circles.push({ kind: 'circle', center: this.#requireCenter(), radius: parseRadius(argument) });
    } else if (command === 'DA') this.#arcByAngles(argument);
    else if (command === 'DB') this.#arcByEnds(argument);
    else throw new Unusable('airways drawn with DY are not supported');
  }

  footprints(): Footprint[] {
    if (this.#ring.length === 0) return this.#circles;
    const positions = this.#ring;
    if (positions.length > 1 && samePosition(positions[0], positions[positions.length - 1])) positions.pop();
    requireDistinct(positions, positions.length > 2 ? 3 : 2);
    return [{ kind: positions.length > 2 ? 'ring' : 'line', positions }, ...this.#circles];
  }

  #assign(argument: string): void {
    const equals = argument.indexOf('=');
    const [variable, value] = [
      argument.slice(0, Math.max(equals, 0)).trim().toUpperCase(),
      argument.slice(equals + 1).trim(),
    ];
    if (variable === 'X') this.#center = parsePoint(value);
    else if (variable === 'D' && (value === '+' || value === '-')) this.#clockwise = value === '+';
    // W is an airway's width, and Z a zoom level.
    else if (variable !== 'W' && variable !== 'Z')
      throw new Unusable(`${quote(argument)} sets no known variable`);
  }

  #requireCenter(): Position {
    if (!this.#center) throw new Unusable('no V X= gives the centre');
    return this.#center;
  }

  #add(position: Position): void {
    const last = this.#ring.at(-1);
    if (last && samePosition(last, position)) return;
    this.#context.spend('positions', 1);
    this.#ring.push(position);
  }

  #arcByAngles(argument: string): void {
    const parts = argument.split(argument.includes(',') ? ',' : /\s+/);
    const [from, to] = parts.slice(1).map(parseDecimal);
    if (parts.length !== 3 || !(Math.abs(from) <= 720 && Math.abs(to) <= 720)) {
      throw new Unusable(`${quote(argument)} is not a radius and two angles`);
    }
    const [center, radius] = [this.#requireCenter(), parseRadius(parts[0])];
    this.#add(destination(center, modulo(from, 360), radius));
    this.#sweep(from, to, radius, radius);
    this.#add(destination(center, modulo(to, 360), radius));
  }

  #arcByEnds(argument: string): void {
    const ends = /^([^EW]*[EW])[\s,]*([\d.].*)$/i.exec(argument.slice(0, 200));
    const parts = /^[NS]/i.test(argument) ? argument.split(',') : (ends?.slice(1) ?? []);
    if (parts.length !== 2) throw new Unusable(`${quote(argument)} is not two positions`);
    const [center, start, end] = [this.#requireCenter(), ...parts.map(parsePoint)];
    const [first, last] = [distanceBetween(center, start), distanceBetween(center, end)];
    this.#add(start);
    this.#sweep(azimuthBetween(center, start), azimuthBetween(center, end), first, last);
    this.#add(end);
  }

  /** Adds the positions between an arc's ends. The radius changes evenly, since published ends are rounded. */
  #sweep(from: number, to: number, firstRadius: number, lastRadius: number): void {
    const sign = this.#clockwise ? 1 : -1;
    const sweep = modulo(sign * (to - from), 360) || 360;
    const radius = Math.max(firstRadius, lastRadius, ARC_TOLERANCE);
    const steps = Math.ceil(
      sweep / Math.min(2 * Math.acos(1 - ARC_TOLERANCE / radius) * DEGREES, WIDEST_STEP),
    );
    for (let step = 1; step < steps; step++) {
      const fraction = step / steps;
      this.#add(
        destination(
          this.#requireCenter(),
          from + sign * sweep * fraction,
          lerp(firstRadius, lastRadius, fraction),
        ),
      );
    }
  }
}
