import { categoryColors } from '@westerly/core/internal';
import type { Scale } from './legend.js';
import { sampleRamp } from './ramps.js';
import { MOST_CLASSES, type AnyRule } from './rule.js';
import type { Target } from './targets.js';
import { toText } from './values.js';

const OTHER_COLOR = '#d4d0cb';

/** Undefined counts the missing values. */
function countEach(properties: readonly unknown[]): Map<string | undefined, number> {
  const counts = new Map<string | undefined, number>();
  for (const property of properties) {
    const category = toText(property);
    counts.set(category, (counts.get(category) ?? 0) + 1);
  }
  return counts;
}

/** The commonest values, as many as the ramp has room for. They are in alphabetical order, which counts do not disturb. */
function findCategories(rule: AnyRule, target: Target, properties: readonly unknown[]): Map<string, unknown> {
  const ramp = rule.ramp ?? categoryColors();
  const list = Array.isArray(ramp) ? (ramp as unknown[]) : undefined;
  const counts = countEach(properties);
  counts.delete(undefined);
  const names = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, list?.length ?? MOST_CLASSES)
    .map(([name]) => name as string)
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const values = list ?? sampleRamp(rule, target, names.length);
  return new Map(names.map((name, i) => [name, values[i]]));
}

/** Stands for the shape's own attribute, where undefined would mean that the value is missing. */
export const OWN: unique symbol = Symbol('own');

export function fitCategories(rule: AnyRule, target: Target, all: () => readonly unknown[]): Scale {
  const { categories = true, other = target.type === 'color' ? OTHER_COLOR : undefined } = rule;
  const table =
    categories === true ? findCategories(rule, target, all()) : new Map(Object.entries(categories));
  return {
    key: JSON.stringify([...table.keys()]),
    valueFor(property) {
      const category = toText(property);
      return category === undefined ? undefined : (table.get(category) ?? other ?? OWN);
    },
    describe(properties) {
      const counts = countEach(properties);
      const items = Array.from(table, ([label, value]) => ({ label, value, count: counts.get(label) ?? 0 }));
      const missingCount = counts.get(undefined) ?? 0;
      const count = items.reduce((left, item) => left - item.count, properties.length - missingCount);
      return {
        type: 'categories',
        items,
        missingCount,
        ...(count > 0 && { other: { label: 'Other', value: other, count } }),
      };
    },
  };
}
