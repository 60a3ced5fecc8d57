import { fitCategories, OWN } from './category-scale.js';
import type { FeatureLegend, Scale } from './legend.js';
import { fitClasses, fitRamp } from './number-scales.js';
import { formOf, type AnyRule, type RuleForm } from './rule.js';
import type { Target } from './targets.js';
import { numbersOf, toNumber, type Properties } from './values.js';

const MISSING_COLOR = '#9aa3ad';

/** The property is the attribute. One that the attribute would refuse counts as missing. */
function directScale({ name, type, check }: Target): Scale {
  return {
    key: '',
    valueFor(property) {
      const value = type === 'number' ? toNumber(property) : property;
      if (value === undefined || value === null || Number.isNaN(value)) return undefined;
      try {
        return check(name, value);
      } catch {
        return undefined;
      }
    },
    describe: () => undefined,
  };
}

/** A rule, with the range, breaks or categories that it has found in a layer. */
export class FittedRule {
  readonly rule: AnyRule;
  readonly target: Target;
  readonly form: RuleForm;
  readonly #missing: unknown;
  #scale: Scale | undefined;
  /** False once it is known that the rule itself gives all that a fit would find. */
  #readsFeatures = true;

  constructor(rule: AnyRule, target: Target) {
    this.rule = rule;
    this.target = target;
    this.form = formOf(rule);
    const isGrey = target.type === 'color' && this.form !== 'direct';
    this.#missing = rule.missing ?? (isGrey ? MISSING_COLOR : undefined);
  }

  /** Whether no shape is left with its own attribute. */
  get coversAll(): boolean {
    return this.#missing !== undefined && (this.form !== 'categories' || this.target.type === 'color');
  }

  /** Returns whether it now gives anything different. */
  fit(features: () => readonly Properties[]): boolean {
    if (this.#scale && !this.#readsFeatures) return false;
    const before = this.#scale?.key;
    this.#readsFeatures = false;
    this.#scale = this.#scaleFor(() => {
      this.#readsFeatures = true;
      return features();
    });
    return before !== undefined && before !== this.#scale.key;
  }

  /** Undefined leaves the shape's own. */
  valueFor(properties: Properties): unknown {
    const value = this.#scale?.valueFor(properties[this.rule.by]) ?? this.#missing;
    return value === OWN ? undefined : value;
  }

  describe(features: readonly Properties[]): FeatureLegend | undefined {
    const { by } = this.rule;
    const described = this.#scale?.describe(features.map((properties) => properties[by]));
    if (!described) return undefined;
    const { missingCount: count, ...legend } = described;
    const missing = { label: 'No data', value: this.#missing, count };
    return { attribute: this.target.name, by, ...legend, ...(count > 0 && { missing }) };
  }

  #scaleFor(features: () => readonly Properties[]): Scale {
    const { rule, target, form } = this;
    if (form === 'direct') return directScale(target);
    if (form === 'categories')
      return fitCategories(rule, target, () => features().map((properties) => properties[rule.by]));
    return (form === 'ramp' ? fitRamp : fitClasses)(rule, target, () => numbersOf(features(), rule.by));
  }
}
