import type {
  DrawContext,
  Invalidation,
  OptionsOf,
  Position,
  PreRenderable,
  PropertiesOf,
} from '@westerly/core';
import {
  checkChoice,
  checkColor,
  checkPositive,
  declareOptions,
  Emitter,
  groundHeight,
  OPTION_CHANGED,
  type BuiltInTable,
} from '@westerly/core/internal';
import { Shape, type Movable, type ShapeOptions } from '@westerly/shapes';
import { moveBy } from '@westerly/shapes/internal';
import type { Ground } from '../ground/ground.js';
import { altitudeOf, SIGHT_CHECKS } from '../sight/sight-options.js';
import { LiveResult, type Outcome, type Plan } from './live-result.js';

const OPTIONS = {
  /** What altitudes are measured from. A position without one is on the ground. Default `absolute`. */
  altitudeMode: { check: SIGHT_CHECKS.altitudeMode, default: 'absolute' },
  /** How far a ray bends, as a share of the Earth's curve: 0.13 for light and 0.25 for radio. Default 0. */
  refraction: { check: SIGHT_CHECKS.refraction, default: 0 },
  /** Metres between the heights that are read. Default: the terrain's own, or 30 for streamed terrain. */
  resolution: { check: (name: string, value: unknown): number => checkPositive(name, value) },
  /** Of what is seen. Default green. */
  seenColor: { check: checkColor, default: '#2fd673', invalidates: 'look' },
  /** Of what is hidden. Default red. */
  hiddenColor: { check: checkColor, default: '#f0384a', invalidates: 'look' },
} satisfies BuiltInTable;

export interface SightShapeOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

/** The keys of what each kind supplies, which keeps them out of the public API. */
export const PLAN: unique symbol = Symbol('plan');
export const GROUND_PARTS: unique symbol = Symbol('groundParts');
export const DRAW_ABOVE: unique symbol = Symbol('drawAbove');

/** CSS pixels. */
const DOT_SIZE = 9;

// The parameter is named only because a merged declaration must repeat the class's.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface SightShape<Result> extends PropertiesOf<typeof OPTIONS> {}

/**
 * What a `SightLine` and a `Viewshed` have in common. Each is worked out on the terrain of the window that draws it.
 * After a change, a coarse result shows in the next frame and then sharpens. `idle()` waits for that.
 */
export abstract class SightShape<Result> extends Shape implements PreRenderable, Movable {
  readonly #live = new LiveResult((ground) => this[PLAN](ground));
  readonly #events = new Emitter<{ result: undefined }>(['result']);
  readonly #drawn = new WeakMap<Outcome<Result>, { stateKey: number; parts: readonly PreRenderable[] }>();
  #latest: Outcome<Result> | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  /** What was last drawn. Undefined until a window has drawn the shape. */
  get result(): Result | undefined {
    return this.#latest?.result;
  }

  /** Whether `result` is a coarse one, which an exact one is to replace. */
  get isDraft(): boolean {
    return this.#latest?.isDraft ?? false;
  }

  /** The observer. */
  abstract get referencePosition(): Position;

  abstract moveTo(position: Position): void;

  move(delta: Parameters<Movable['move']>[0]): void {
    moveBy(this, delta);
  }

  /** Listens for a `change` of the options, or for a new `result`. Returns the function that removes the listener. */
  override on(type: 'change' | 'result', listener: () => void): () => void {
    checkChoice('type', type, ['change', 'result']);
    return type === 'change' ? super.on(type, listener) : this.#events.on(type, listener);
  }

  preRender(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    const outcome = this.#live.follow(dc);
    let drawn = this.#drawn.get(outcome);
    // Later, so that a listener may change shapes and cannot throw into the frame.
    if (!drawn) queueMicrotask(() => this.#events.emit('result', undefined));
    if (drawn?.stateKey !== this.stateKey)
      drawn = { stateKey: this.stateKey, parts: this[GROUND_PARTS](outcome.result) };
    this.#drawn.set(outcome, drawn);
    this.#latest = outcome;
    for (const part of drawn.parts) part.preRender(dc);
  }

  render(dc: DrawContext): void {
    if (this.beginDrawing(dc)) this[DRAW_ABOVE](dc, this.#live.follow(dc).result);
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (invalidates === 'all') this.#live.invalidate();
    super[OPTION_CHANGED](invalidates, name);
  }

  protected abstract [PLAN](ground: Ground): Plan<Result>;

  /** The shapes that show a result on the ground. They are made afresh, and never changed. */
  protected abstract [GROUND_PARTS](result: Result): readonly PreRenderable[];

  protected abstract [DRAW_ABOVE](dc: DrawContext, result: Result): void;
}

/** Draws an observer or a target as a dot on a post. Returns its position, with an absolute altitude. */
export function drawPost(dc: DrawContext, shape: SightShape<unknown>, position: Position): Position {
  const [longitude, latitude] = position;
  const ground = groundHeight(dc.globe, longitude, latitude);
  const top: Position = [longitude, latitude, altitudeOf(position, ground, shape)];
  const { outlineColor: color, outlineOpacity: opacity } = shape.activeAttributes;
  dc.drawLine({ positions: [[longitude, latitude, ground], top], color, opacity, width: 2 });
  dc.drawPoints({
    positions: [top],
    color,
    opacity,
    size: DOT_SIZE,
    outlineColor: '#000000aa',
    outlineWidth: 1,
  });
  return top;
}
