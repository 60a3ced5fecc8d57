import type { Position } from '@westerly/core';
import {
  DEGREES,
  longitudeNear,
  meridianRadius,
  norm,
  normalRadius,
  RADIANS,
  ringArea,
  survey,
  travel,
  type Location,
} from '@westerly/core/internal';
import { outlineOfCurve } from './outline/build.js';
import type { Curve } from './outline/curve.js';
import { evenSteps, geodesicsAlong } from './outline/geodesics.js';
import { Outline } from './outline/outline.js';
import { globeArea, lengthOnGround } from './ring-measures.js';

/** Metres. Geodesics from one place start to cross each other just beyond this. */
const LONGEST_RADIUS = 19_970_000;
/** Metres: the ellipsoid's tightest curvature, so that angles worked out with it are never too small. */
const LEAST_EARTH_RADIUS = 6_335_439;
/** Metres. A piece this short is straight, even beside a pole. */
const SHORTEST_PIECE = 1e-5;
/** Degrees. A circle whose eighths stray by less is stored as just those. */
const SMALL_BOW = 0.02;
/** Metres. Up to this radius, one term for the Earth's curvature gives the area to ten digits. */
const SERIES_RADIUS = 20_000;
const TURN = 2 * Math.PI;

/**
 * An ellipse of true distances and azimuths from its centre, followed clockwise from the end of
 * the axis along `heading`. The parameter is the eccentric angle, in radians.
 */
export class EllipseCurve implements Curve {
  readonly #center: Position;
  readonly #along: number;
  readonly #across: number;
  readonly #heading: number;

  constructor(center: Position, along: number, across: number, heading: number) {
    this.#center = center;
    this.#along = Math.min(along, LONGEST_RADIUS);
    this.#across = Math.min(across, LONGEST_RADIUS);
    this.#heading = heading % 360;
  }

  at(parameter: number): Location {
    const angle = parameter % TURN;
    const [ahead, right] = [this.#along * Math.cos(angle), this.#across * Math.sin(angle)];
    return travel(this.#center, this.#heading + Math.atan2(right, ahead) * DEGREES, norm(ahead, right))
      .location;
  }

  /** An eighth of the step squared, times a bound on the second derivatives of longitude and latitude. */
  bow(_x0: number, y0: number, _x1: number, y1: number, start: number, end: number): number {
    const step = Math.abs(end - start);
    const reach = Math.max(this.#along, this.#across) / LEAST_EARTH_RADIUS;
    // In radians of arc. A circle shrinks again beyond a quarter of the way round the globe.
    let speed = Math.abs(Math.sin(reach)) + 0.01 * reach;
    let acceleration = speed;
    if (this.#along !== this.#across) {
      const middle = (start + end) / 2;
      const metres = norm(this.#along * Math.sin(middle), this.#across * Math.cos(middle));
      speed = Math.min(metres / LEAST_EARTH_RADIUS + (reach * step) / 2, reach);
      acceleration = reach + Math.min(reach, 1) * speed ** 2;
    }
    if (speed * step * LEAST_EARTH_RADIUS < SHORTEST_PIECE) return 0;
    const poleward = Math.max(Math.abs(y0), Math.abs(y1)) * RADIANS + (speed * step) / 2;
    if (poleward >= Math.PI / 2) return Infinity;
    return (
      (DEGREES * step ** 2 * (acceleration + speed ** 2 * Math.tan(poleward))) / (8 * Math.cos(poleward))
    );
  }

  toOutline(): Outline {
    return this.#smallCircle() ?? this.#withPoles(outlineOfCurve(this, evenSteps(TURN, 16), true));
  }

  toGeodesics(tolerance: number): Position[] {
    return geodesicsAlong((parameter) => this.at(parameter), evenSteps(TURN, 32), tolerance);
  }

  get area(): number {
    const [along, across, latitude] = [this.#along, this.#across, this.#center[1]];
    if (Math.max(along, across) <= SERIES_RADIUS || along * across === 0) {
      const curvature = 1 / (meridianRadius(latitude) * normalRadius(latitude));
      return Math.PI * along * across * Math.abs(1 - (curvature * (along ** 2 + across ** 2)) / 24);
    }
    // A ring is measured by its smaller side. A rough share tells whether that is the inside.
    const [whole, share] = [globeArea(), this.#shareOfSphere()];
    return this.#extrapolate((ring) => {
      const area = ringArea(ring, 'greatCircle');
      return share > 0.5 ? whole - area : area;
    });
  }

  get perimeter(): number {
    return this.#extrapolate((ring) => lengthOnGround(ring, 'greatCircle', true));
  }

  /** An inscribed polygon falls short with the square of its step, so two of them give the limit. */
  #extrapolate(measure: (ring: readonly Position[]) => number): number {
    const fine = evenSteps(TURN, 512)
      .slice(1)
      .map((parameter) => this.at(parameter));
    return (4 * measure(fine) - measure(fine.filter((_, i) => i % 2 === 1))) / 3;
  }

  /** The share of the globe inside, from the outline's own longitudes and latitudes. */
  #shareOfSphere(): number {
    const outline = this.toOutline();
    const poles = Number(outline.holdsNorthPole) + Number(outline.holdsSouthPole);
    return outline.zoneSum() / 720 + poles / 2;
  }

  /** Most circles are small and many, so they keep few points, and are divided further only when seen close up. */
  #smallCircle(): Outline | undefined {
    if (this.#along !== this.#across || this.#heading !== 0) return undefined;
    const poleward = Math.abs(this.#center[1]) + (DEGREES * this.#along) / LEAST_EARTH_RADIUS;
    const bow = this.bow(0, poleward, 0, poleward, 0, TURN / 8);
    if (bow > SMALL_BOW || poleward > 89) return undefined;
    const vertices = new Array<number>(27);
    for (let eighth = 0; eighth <= 8; eighth++) {
      // The western half mirrors the eastern.
      const twin = 3 * (8 - eighth);
      const [longitude, latitude] =
        eighth <= 4
          ? this.at((TURN * eighth) / 8)
          : [2 * this.#center[0] - vertices[twin], vertices[twin + 1]];
      vertices[3 * eighth] = longitudeNear(longitude, this.#center[0]);
      vertices[3 * eighth + 1] = latitude;
      vertices[3 * eighth + 2] = (TURN * eighth) / 8;
    }
    return new Outline({ vertices, parametric: true, closed: true, curve: this, bow });
  }

  /** The inside is on the right. Going by that stays true when rounding decides on which side a pole is passed. */
  #withPoles(outline: Outline): Outline {
    const { turn } = outline;
    const both = turn === 0 && this.#reaches(90) && this.#reaches(-90) && outline.zoneSum() < 0;
    if (turn === 0 && !both) return outline;
    const { vertices, bow } = outline;
    const poles = { north: both || turn < 0, south: both || turn > 0 };
    const ring = new Outline({ vertices, parametric: true, closed: true, curve: this, bow, poles });
    // An ellipse with no width has no right-hand side, and holds nothing.
    return Math.min(this.#along, this.#across) < SHORTEST_PIECE ? outline : ring;
  }

  /** Whether a pole is inside, or within a metre of it. */
  #reaches(pole: number): boolean {
    if (Math.max(this.#along, this.#across) < 1e7) return false;
    const { distance } = survey(this.#center, [this.#center[0], pole]);
    const angle = this.#heading * RADIANS;
    return distance * norm(Math.cos(angle) / (this.#along + 1), Math.sin(angle) / (this.#across + 1)) <= 1;
  }
}
