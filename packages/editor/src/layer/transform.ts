/** Moving, turning and scaling shapes together. */
import { destination, type Position, type Sector } from '@westerly/core';
import {
  carryBetween,
  clamp,
  sectorCenter,
  sectorWidth,
  survey,
  travel,
  withAltitudeOf,
  wrapLongitude,
  type Carry,
} from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { kindsOf, type ShapeKind } from '@westerly/shapes/internal';
import type { ShapeState } from '../definition.js';
import type { Change } from '../edit/handle-set.js';
import { quickCarry } from '../edit/quick-carry.js';
import { flat, normalAzimuth } from '../kinds/handles.js';
import { turned, type Wedge } from '../kinds/round-airspaces.js';
import type { SIGHT_KINDS } from '../kinds/sight.js';
import { definitionOf } from '../registry.js';
import type { GroupEdit } from './group-edit.js';
import type { LayerModel } from './layer-model.js';

/** What becomes of a pivot, and of all that is round it. */
export interface Transform {
  /** Where the pivot goes. Default: it stays. */
  readonly to?: Position;
  /** Degrees clockwise. Default 0. */
  readonly turn?: number;
  /** Multiplies distances along the ground. Default 1. */
  readonly factor?: number;
}

/** Changes the options that are angles and lengths, once the positions have been carried. */
type Adjuster = (state: ShapeState, turn: number, factor: number) => Change;

/** Metres north of a shape's centre: where that point goes tells how far the shape turns. */
const NEEDLE = 100;
/** A turn is rounded to this many parts of a degree, so that a plain move leaves a heading exactly as it was. */
const TURN_STEPS = 1e6;

const sizes =
  (...keys: string[]): Adjuster =>
  (state, _, factor) =>
    Object.fromEntries(keys.map((key) => [key, (state[key] as number) * factor]));

const headed =
  (...keys: string[]): Adjuster =>
  (state, turn, factor) => ({
    ...sizes(...keys)(state, turn, factor),
    ...(turn !== 0 &&
      state.heading !== undefined && { heading: normalAzimuth((state.heading as number) + turn) }),
  });

const swept =
  (...keys: string[]): Adjuster =>
  (state, turn, factor) => ({
    ...sizes(...keys)(state, turn, factor),
    ...(turn !== 0 && turned(state as unknown as Wedge, turn)),
  });

const wedge = swept('innerRadius', 'outerRadius');

const box = sizes('leftWidth', 'rightWidth');

const each =
  (key: string, adjust: Adjuster): Adjuster =>
  (state, turn, factor) => ({
    [key]: (state[key] as ShapeState[]).map((part) => ({ ...part, ...adjust(part, turn, factor) })),
  });

/** A sector cannot turn: it keeps to meridians and parallels. */
const sector: Adjuster = (state, _, factor) => {
  const old = state.sector as Sector | undefined;
  if (!old || factor === 1) return {};
  const [longitude, latitude] = sectorCenter(old);
  const across = (factor * sectorWidth(old)) / 2;
  const up = (factor * (old[3] - old[1])) / 2;
  const [west, east] =
    across >= 180 ? [-180, 180] : [longitude - across, longitude + across].map(wrapLongitude);
  return { sector: [west, clamp(latitude - up, -90, 90), east, clamp(latitude + up, -90, 90)] };
};

/** The kinds that have more than positions to them. */
const ADJUSTERS: Readonly<Record<string, Adjuster | undefined>> = {
  Placemark: headed(),
  SurfaceCircle: sizes('radius'),
  SurfaceEllipse: headed('majorRadius', 'minorRadius'),
  SurfaceQuad: headed('width', 'height'),
  SurfaceSquare: headed('size'),
  SurfaceText: headed('size'),
  SurfaceSector: sector,
  SurfaceImage: sector,
  Route: sizes('width'),
  Orbit: sizes('width'),
  Box: box,
  TrackAirspace: each('legs', box),
  CappedCylinder: sizes('innerRadius', 'outerRadius'),
  PartialCappedCylinder: wedge,
  CappedEllipticalCylinder: headed(
    'innerMajorRadius',
    'innerMinorRadius',
    'outerMajorRadius',
    'outerMinorRadius',
  ),
  SphereAirspace: sizes('radius'),
  Cake: each('layers', wedge),
  ViewshedShape: swept('radius'),
} satisfies { [Kind in ShapeKind | keyof typeof SIGHT_KINDS]?: Adjuster };

function exactCarry(from: Position, to: Position, turn: number, factor: number): Carry {
  if (factor === 1) return carryBetween(from, to, turn);
  return (position) => {
    const { distance, azimuth } = survey(from, position);
    return withAltitudeOf(
      distance === 0 ? to : travel(to, azimuth + turn, distance * factor).location,
      position,
    );
  };
}

/** Gives a shape's change for any carry. Away from the pivot, north turns by more or less than the carry does. */
function followerOf(shape: Shape, state: ShapeState): (carry: Carry, factor: number) => Change {
  const definition = definitionOf(shape);
  const kind = kindsOf(shape).find((name) => Object.hasOwn(ADJUSTERS, name));
  const adjust = definition.turnAndScale?.bind(definition) ?? (kind && ADJUSTERS[kind]);
  const center = adjust && definition.center(state)?.position;
  if (!adjust || !center) return (carry) => definition.move(state, carry);
  const needle = destination(flat(center), 0, NEEDLE);
  return (carry, factor) => {
    const moved = definition.move(state, carry);
    const turn = Math.round(survey(carry(center), carry(needle)).azimuth * TURN_STEPS) / TURN_STEPS;
    return turn === 0 && factor === 1 ? moved : { ...moved, ...adjust({ ...state, ...moved }, turn, factor) };
  };
}

/** One gesture that transforms shapes about a pivot. Each step is worked out afresh from their states at its start. */
export class Transforming {
  readonly #model: LayerModel;
  readonly #edit: GroupEdit;
  readonly #pivot: Position;
  readonly #followers: readonly ReturnType<typeof followerOf>[];
  #last: Transform | undefined;

  constructor(
    model: LayerModel,
    action: 'move' | 'rotate' | 'scale',
    shapes: readonly Shape[],
    pivot: Position,
  ) {
    this.#model = model;
    this.#pivot = flat(pivot);
    this.#edit = model.start(action, shapes);
    this.#followers = this.#orCancel(() => shapes.map((shape, i) => followerOf(shape, this.#edit.states[i])));
  }

  get isUnderway(): boolean {
    return this.#model.isUnderway(this.#edit);
  }

  /** Shows a close likeness of a transform. Returns whether that was allowed. */
  preview(transform: Transform): boolean {
    const allowed = this.#attempt(transform, quickCarry);
    if (allowed) this.#last = transform;
    return allowed;
  }

  /** Makes the last transform that was allowed exact, and commits it. */
  end(): void {
    if (this.#last) this.#attempt(this.#last, exactCarry);
    if (this.isUnderway) this.#model.commit();
  }

  /** The whole gesture at once. A size that a shape rejects throws, and changes nothing. */
  endWith(transform: Transform): boolean {
    this.#orCancel(() => this.#step(transform, exactCarry));
    return this.isUnderway && this.#model.commit();
  }

  cancel(): void {
    if (this.isUnderway) this.#model.cancel();
  }

  #attempt(transform: Transform, carrier: typeof exactCarry): boolean {
    try {
      return this.#step(transform, carrier);
    } catch (error) {
      // A size beyond what a shape allows is one more step to ignore.
      if (error instanceof RangeError) return false;
      this.cancel();
      throw error;
    }
  }

  #step({ to = this.#pivot, turn = 0, factor = 1 }: Transform, carrier: typeof exactCarry): boolean {
    if (!this.isUnderway) return false;
    const pivot = this.#pivot;
    const isStill = to[0] === pivot[0] && to[1] === pivot[1] && turn % 360 === 0 && factor === 1;
    const carry = carrier(pivot, to, turn, factor);
    return this.#model.step(this.#followers.map((follow) => (isStill ? {} : follow(carry, factor))));
  }

  #orCancel<Result>(act: () => Result): Result {
    try {
      return act();
    } catch (error) {
      this.cancel();
      throw error;
    }
  }
}

/** Copies of shapes, moved together from one place to another. */
export function movedCopies(shapes: readonly Shape[], from: Position, to: Position): Shape[] {
  const carry = carryBetween(from, to);
  return shapes.map((shape) => {
    const copy = shape.clone();
    return Object.assign(copy, followerOf(copy, copy.toOptions() as ShapeState)(carry, 1), {
      highlighted: false,
    });
  });
}
