import { quote } from '@westerly/core/internal';
import type { FeatureLegend, FeatureStyle, LegendItem } from '@westerly/shapes';
import { CompiledStyle } from '@westerly/shapes/internal';
import type { TileLayer } from '../data/tile-layer.js';
import type { VectorFeature } from '../vector-feature.js';

/** Ranges, breaks and categories are found from about this many features. */
const SAMPLE_SIZE = 4000;
const MOST_NAMES = 40;

function sampleOf(layers: readonly TileLayer[]): Record<string, unknown>[] {
  const stride = Math.max(layers.reduce((sum, { count }) => sum + count, 0) / SAMPLE_SIZE, 1);
  const sample: Record<string, unknown>[] = [];
  for (const layer of layers)
    for (let at = 0; at < layer.count; at += stride) sample.push(layer.propertiesAt(Math.floor(at)));
  return sample;
}

function isIn(layers: readonly TileLayer[], property: string): boolean {
  return layers.some(({ packed }) => packed.keys.includes(property));
}

/** A sample's counts would be taken for the whole source's. */
function uncounted(item: LegendItem): LegendItem {
  const copy = { ...item };
  delete copy.count;
  return copy;
}

/**
 * One style, fitted to the tiles. No page sees all the data, so a rule that leaves its range, breaks or categories
 * open takes them from the first view that has loaded, and keeps them: colours must not shift as the camera moves.
 */
export class Rules {
  readonly compiled: CompiledStyle<VectorFeature>;
  /** The properties that the style goes by, if nothing else decides a feature's look. */
  readonly properties: readonly string[] | undefined;
  legend: readonly FeatureLegend[] = [];
  state: 'unfitted' | 'provisional' | 'final' = 'unfitted';
  readonly #warnedOf = new Set<string>();

  constructor(style: FeatureStyle<VectorFeature>) {
    this.compiled = new CompiledStyle(style);
    const { rules, readsShapes } = this.compiled;
    this.properties = readsShapes ? undefined : [...new Set(rules.map(({ rule }) => rule.by))];
  }

  /** With `isComplete`, the layers are all that a view needs. Returns whether any feature now looks different. */
  fit(layers: readonly TileLayer[], isComplete: boolean): boolean {
    const { rules } = this.compiled;
    const hasValues = rules.map(({ rule }) => isIn(layers, rule.by));
    if (this.state === 'provisional' && !hasValues.includes(true)) return false;
    let sample: Record<string, unknown>[] | undefined;
    const changed = rules.map((rule) => rule.fit(() => (sample ??= sampleOf(layers)))).includes(true);
    const isFinal = sample
      ? isComplete && hasValues.includes(true)
      : isComplete || !hasValues.includes(false);
    this.state = isFinal ? 'final' : 'provisional';
    this.#describe(sample ?? []);
    return changed;
  }

  /** A misspelt property would otherwise only turn the map grey. The console gets each once. */
  warnOfLacking(layers: readonly TileLayer[]): void {
    for (const { rule, target } of this.compiled.rules) {
      if (this.#warnedOf.has(rule.by) || isIn(layers, rule.by)) continue;
      this.#warnedOf.add(rule.by);
      const keys = [...new Set(layers.flatMap(({ packed }) => packed.keys))].slice(0, MOST_NAMES);
      const found = keys.map((key) => quote(key)).join(', ') || 'none';
      console.warn(
        `style.${target.name} goes by ${quote(rule.by)}, which no feature in sight has. The properties found are ${found}.`,
      );
    }
  }

  #describe(sample: readonly Record<string, unknown>[]): void {
    this.legend = this.compiled.rules
      .flatMap((rule) => rule.describe(sample) ?? [])
      .map(({ items, other, missing, ...legend }) => ({
        ...legend,
        items: items.map(uncounted),
        ...(other && { other: uncounted(other) }),
        ...(missing && { missing: uncounted(missing) }),
      }));
  }
}
