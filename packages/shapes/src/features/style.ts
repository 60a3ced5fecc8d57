import { checkObject } from '@westerly/core/internal';
import { ShapeAttributes, type ShapeAttributesOptions } from '../attributes.js';
import type { PlacemarkOptions } from '../marker/placemark.js';
import type { Shape } from '../shape.js';
import { checkRule, isRule, type ColorRule, type StyleRule } from './rules/rule.js';
import { targetNamed, type MARKER_OPTIONS } from './rules/targets.js';

/** What a style can set: any attribute, and what a placemark's mark looks like. */
export interface StyleValues
  extends ShapeAttributesOptions, Pick<PlacemarkOptions, (typeof MARKER_OPTIONS)[number]> {}

/** For each thing that is set: a constant, a rule, or a function whose undefined leaves the shape's own. */
export type StyleTable<Feature = Shape> = {
  readonly [Name in keyof StyleValues]?:
    | StyleValues[Name]
    | ((feature: Feature) => StyleValues[Name] | undefined)
    | (Name extends `${string}Color` ? ColorRule : StyleRule<NonNullable<StyleValues[Name]>>);
};

export type FeatureStyle<Feature = Shape> =
  StyleTable<Feature> | ((feature: Feature) => StyleValues | undefined);

/** A table is copied and frozen, since a change within it could not be noticed. */
export function checkStyle<Feature>(style: FeatureStyle<Feature>): FeatureStyle<Feature> {
  if (typeof style === 'function') return style;
  const table = style instanceof ShapeAttributes ? style.toOptions() : checkObject('style', style);
  const entries = Object.entries(table).flatMap(([name, given]: [string, unknown]) => {
    const target = targetNamed(name);
    if (given === undefined) return [];
    if (typeof given === 'function') return [[name, given]];
    const path = `style.${name}`;
    return [[name, isRule(given) ? checkRule(path, given, target) : target.check(path, given)]];
  });
  return Object.freeze(Object.fromEntries(entries) as StyleTable<Feature>);
}
