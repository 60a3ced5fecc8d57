/** What can have a legend, and how each kind gives it as plain data. */
import type { AnalyticSurface } from '@westerly/analytics';
import { ColorScale } from '@westerly/core';
import {
  COLOR_SCALE,
  formatColor,
  formatTick,
  LegendAxis,
  lookUpColor,
  RampTable,
  readRamp,
} from '@westerly/core/internal';
import type { FeatureLegend } from '@westerly/shapes';
import { classLabels } from '@westerly/shapes/internal';

/** A `FeatureLayer`, or anything else that has its `legend`; an `AnalyticSurface`; or a `ColorScale`. */
export type LegendSource = { readonly legend: readonly FeatureLegend[] } | AnalyticSurface | ColorScale;

const GRADIENT_STEPS = 64;
const MOST_TICKS = 6;

/** Each scale is described once, so that the same list means that nothing has changed. */
const described = new WeakMap<object, readonly FeatureLegend[]>();
const NONE: readonly FeatureLegend[] = [];

function describeRamp(table: RampTable): FeatureLegend {
  const axis = new LegendAxis(table);
  const common = { attribute: 'interiorColor', by: '' };
  if (table.stepped) {
    const breaks = axis.ticks(table.knots.length).map(({ value }) => value);
    const items = classLabels(breaks).map((label, i) => ({ label, value: formatColor(table.colors[i]) }));
    return { ...common, type: 'classes', items };
  }
  const colorOf = (value: number): string => formatColor(lookUpColor(table, value));
  return {
    ...common,
    type: 'ramp',
    items: axis
      .ticks(MOST_TICKS)
      .map(({ value, place }) => ({ label: formatTick(value), value: colorOf(value), place })),
    gradient: Array.from({ length: GRADIENT_STEPS + 1 }, (_, i) => colorOf(axis.valueAt(i / GRADIENT_STEPS))),
  };
}

function describeOnce(key: object, makeTable: () => RampTable): readonly FeatureLegend[] {
  const legend = described.get(key) ?? [describeRamp(makeTable())];
  described.set(key, legend);
  return legend;
}

/** A surface is known by a key and not by its class, so that an app with none bundles none of analytics. */
export function isLegendSource(value: unknown): value is LegendSource {
  if (typeof value !== 'object' || value === null) return false;
  return 'legend' in value || COLOR_SCALE in value || value instanceof ColorScale;
}

export function legendOf(source: LegendSource): readonly FeatureLegend[] {
  if ('legend' in source) return Array.isArray(source.legend) ? source.legend : NONE;
  if (!(COLOR_SCALE in source))
    return describeOnce(source, () => new RampTable(readRamp(source.ramp), source.range, source.rampScale));
  // With a colour for each point, the ramp is not what shows.
  if (source.colors) return NONE;
  const table = source[COLOR_SCALE];
  return describeOnce(table, () => table);
}
