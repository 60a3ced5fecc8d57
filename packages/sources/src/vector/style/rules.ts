import type { FeatureLegend, FeatureStyle, LegendItem } from '@westerly/shapes';
import { CompiledStyle } from '@westerly/shapes/internal';
import type { TileLayer } from '../data/tile-layer.js';
import type { VectorFeature } from '../vector-feature.js';

/** Ranges, breaks and categories are found from about this many features. */
const SAMPLE_SIZE = 4000;

function sampleOf(layers: readonly TileLayer[]): Record<string, unknown>[] {
  const stride = Math.max(layers.reduce((sum, { count }) => sum + count, 0) / SAMPLE_SIZE, 1);
  const sample: Record<string, unknown>[] = [];
  for (const layer of layers)
    for (let at = 0; at < layer.count; at += stride) sample.push(layer.propertiesAt(Math.floor(at)));
  return sample;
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

  constructor(style: FeatureStyle<VectorFeature>) {
    this.compiled = new CompiledStyle(style);
    const { rules, readsShapes } = this.compiled;
    this.properties = readsShapes ? undefined : [...new Set(rules.map(({ rule }) => rule.by))];
  }

  /** With `isComplete`, the layers are all that a view needs. Returns whether any feature now looks different. */
  fit(layers: readonly TileLayer[], isComplete: boolean): boolean {
    const { rules } = this.compiled;
    const isFound = (property: string): boolean =>
      layers.some(({ packed }) => packed.keys.includes(property));
    const hasValues = rules.map(({ rule }) => isFound(rule.by));
    if (this.state === 'provisional' && !hasValues.includes(true)) return false;
    let sample: Record<string, unknown>[] | undefined;
    const changed = rules.map((rule) => rule.fit(() => (sample ??= sampleOf(layers)))).includes(true);
    this.state = !sample || (isComplete && hasValues.includes(true)) ? 'final' : 'provisional';
    this.#describe(sample ?? []);
    return changed;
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
