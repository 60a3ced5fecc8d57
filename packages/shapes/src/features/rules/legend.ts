/** One row of a legend, or one tick of a ramp. */
export interface LegendItem {
  /** Plain text, which may come from the data: never put it in a page as markup. */
  readonly label: string;
  /** What the attribute is set to, such as a colour or a size. Undefined where shapes keep their own. */
  readonly value: unknown;
  /** Of a class, which holds `from` and not `to`. The first and last classes reach to the infinities. */
  readonly from?: number;
  readonly to?: number;
  /** Of a tick: how far along the ramp it is, from 0 to 1. */
  readonly place?: number;
  /** The features that it stands for. A tick has none. */
  readonly count?: number;
}

/** What one rule of a `FeatureLayer` means, as plain data. */
export interface FeatureLegend {
  /** What the rule sets, such as `interiorColor`. */
  readonly attribute: string;
  /** The property that it goes by. */
  readonly by: string;
  readonly type: 'ramp' | 'classes' | 'categories';
  readonly items: readonly LegendItem[];
  /** Of a ramp: what the attribute is set to at even steps from one end to the other, for painting a bar. */
  readonly gradient?: readonly unknown[];
  /** Present if some features are in no category. */
  readonly other?: LegendItem;
  /** Present if some features have no value that the rule can use. */
  readonly missing?: LegendItem;
}

/** A rule that has been fitted to a layer's features. */
export interface Scale {
  /** Equal for two fits of one rule that give the same. */
  readonly key: string;
  /** Undefined for a property that it cannot use. */
  valueFor(property: unknown): unknown;
  /** Takes the property of each feature. */
  describe(properties: readonly unknown[]): Description | undefined;
}

export interface Description extends Omit<FeatureLegend, 'attribute' | 'by' | 'missing'> {
  readonly missingCount: number;
}

/** With the fewest digits, from three up, that keep the numbers apart. */
export function formatNumbers(numbers: readonly number[]): string[] {
  for (let digits = 3; ; digits++) {
    const texts = numbers.map((number) => {
      const wholeDigits = Math.min(Math.floor(Math.log10(Math.abs(number) || 1)) + 1, 15);
      // Adding 0 turns -0 into 0.
      return (number + 0).toLocaleString('en-US', {
        maximumSignificantDigits: Math.max(digits, wholeDigits),
      });
    });
    if (digits === 15 || new Set(texts).size === new Set(numbers).size) return texts;
  }
}
