import { alphaOf, checkObject, parseColor } from '@westerly/core/internal';
import { ShapeAttributes } from '../attributes.js';
import type { Shape } from '../shape.js';
import { FittedRule } from './rules/fitted-rule.js';
import { isRule } from './rules/rule.js';
import { targetNamed, type Target } from './rules/targets.js';
import type { WithProperties } from './rules/values.js';
import { lookWith, SharedLooks } from './shared-looks.js';
import type { FeatureStyle, StyleValues } from './style.js';

/** One thing that a style sets. Undefined leaves the shape's own. */
interface Setting<Feature> {
  readonly target: Target;
  readonly valueFor: (shape: Feature) => unknown;
}

/** The attributes that decide how far from its outline a shape is painted or picked, or what it must load. */
const REACHING = ['outlineWidth', 'drawInterior', 'interiorOpacity', 'interiorPattern', 'interiorColor'];

const isClear = (color: unknown): boolean => alphaOf(parseColor('color', color)) === 0;

/** Whether a setting of the interior colour leaves every shape with a fill. */
function alwaysFills(setting: unknown): boolean {
  if (!isRule(setting)) return typeof setting === 'string' && !isClear(setting);
  const { ramp, categories, other, missing, classes, breaks } = setting;
  if ((ramp ?? categories ?? classes ?? breaks) === undefined) return false;
  if (typeof ramp !== 'string' && ramp !== undefined && !Array.isArray(ramp)) return false;
  const listed: unknown[] = Array.isArray(ramp) ? ramp : Object.values(categories ?? {});
  return ![...listed, other, missing].some((color) => color !== undefined && isClear(color));
}

/** A checked style, ready to be asked about shapes. It keeps nothing for any one of them. */
export class CompiledStyle<Feature extends WithProperties = Shape> {
  readonly style: FeatureStyle<Feature>;
  readonly rules: FittedRule[] = [];
  /** Whether it has a function, whose answer any change to a shape may alter. */
  readonly readsShapes: boolean;
  readonly #settings = new Map<string, Setting<Feature>>();
  /** The attributes that differ from shape to shape. */
  readonly #varying: Setting<Feature>[] = [];
  readonly #setsAttributes: boolean;
  readonly #looks: SharedLooks;

  constructor(style: FeatureStyle<Feature>) {
    this.style = style;
    const covered: (number | undefined)[] = [];
    for (const [name, given] of Object.entries(typeof style === 'function' ? {} : style)) {
      const target = targetNamed(name);
      const rule = isRule(given) ? new FittedRule(given, target) : undefined;
      const call = typeof given === 'function' ? (given as Setting<Feature>['valueFor']) : undefined;
      const valueFor = rule ? (shape: Feature): unknown => rule.valueFor(shape.properties) : call;
      this.#settings.set(name, { target, valueFor: valueFor ?? ((): unknown => given) });
      if (rule) this.rules.push(rule);
      if (valueFor && target.slot !== undefined) this.#varying.push({ target, valueFor });
      if (!valueFor || rule?.coversAll) covered.push(target.slot);
    }
    this.readsShapes = [style, ...Object.values(style)].some((each) => typeof each === 'function');
    this.#setsAttributes = [...this.#settings.values()].some(({ target }) => target.slot !== undefined);
    this.#looks = new SharedLooks(covered);
  }

  attributesOver(shape: Feature, own: ShapeAttributes): ShapeAttributes {
    if (typeof this.style === 'function') return this.#lookFrom(this.style(shape), own);
    if (!this.#setsAttributes) return own;
    let branch = this.#looks.start(own);
    for (const { valueFor } of this.#varying) branch = this.#looks.step(branch, valueFor(shape));
    return (branch.look ??= withValues(
      own,
      Array.from(this.#settings, ([name, { valueFor }]) => [name, valueFor(shape)]),
    ));
  }

  /** Of a placemark's options. */
  optionOf(shape: Feature, name: string): unknown {
    const value: unknown =
      typeof this.style === 'function'
        ? this.style(shape)?.[name as keyof StyleValues]
        : this.#settings.get(name)?.valueFor(shape);
    return value === undefined ? undefined : targetNamed(name).check(`style.${name}`, value);
  }

  /** Whether going to it from another style, or from another fit of itself, lets no shape reach farther. */
  hasReachOf({ style: before, readsShapes }: CompiledStyle<Feature>): boolean {
    const { style } = this;
    // A shape that a function failed on is drawn again only after a visit.
    if (typeof style === 'function' || readsShapes) return false;
    return REACHING.every((name) => {
      const setting: unknown = Reflect.get(style, name);
      if (name === 'interiorColor' && alwaysFills(setting)) return true;
      return setting === Reflect.get(before, name) && typeof setting !== 'function' && !isRule(setting);
    });
  }

  #lookFrom(given: StyleValues | undefined, own: ShapeAttributes): ShapeAttributes {
    if (given === undefined) return own;
    if (given instanceof ShapeAttributes) return given;
    const values = Object.entries(checkObject('What the style function returns', given));
    let branch = this.#looks.start(own);
    for (const [name, value] of values) {
      if (targetNamed(name).slot !== undefined)
        branch = this.#looks.step(this.#looks.step(branch, name), value);
    }
    return (branch.look ??= withValues(own, values));
  }
}

function withValues(own: ShapeAttributes, values: readonly (readonly [string, unknown])[]): ShapeAttributes {
  const attributes = values.filter(
    ([name, value]) => value !== undefined && targetNamed(name).slot !== undefined,
  );
  return lookWith(own, Object.fromEntries(attributes));
}
