import { checkFunction, checkKeys, checkObject } from '@westerly/core/internal';
import type { FeatureStyle, LabelLook, LabelSource, PrioritySource } from '@westerly/shapes';
import { checkLabelLook, checkSource, checkStyle } from '@westerly/shapes/internal';
import type { VectorFeature } from '../vector-feature.js';

/** How the features of a source layer are drawn. Each option is as a `FeatureLayer`'s. */
export interface SourceLayerOptions {
  /** Constants, rules or functions. Default: the look of a new shape. */
  readonly style?: FeatureStyle<VectorFeature>;
  /** Features that fail it are neither drawn nor picked. Default: all pass. */
  readonly filter?: (feature: VectorFeature) => boolean;
  /** The name of a property, or a function that gives plain text. Default: no labels. */
  readonly label?: LabelSource<VectorFeature>;
  /** How the labels differ from white text. Default: not at all. */
  readonly labelStyle?: LabelLook;
  /** Of two labels that would overlap, the one with the higher number shows. Default 0. */
  readonly labelPriority?: PrioritySource<VectorFeature>;
}

export type SourceLayerTable = Readonly<Record<string, SourceLayerOptions>>;

const CHECKS: Record<keyof SourceLayerOptions, (name: string, value: never) => unknown> = {
  style: (_name, style) => checkStyle(style),
  filter: checkFunction,
  label: checkSource,
  labelStyle: checkLabelLook,
  labelPriority: checkSource,
};

export function checkSetting<Name extends keyof SourceLayerOptions>(
  name: Name,
  value: SourceLayerOptions[Name],
  path: string = name,
): SourceLayerOptions[Name] {
  return value === undefined ? undefined : (CHECKS[name](path, value as never) as SourceLayerOptions[Name]);
}

/** Returns a frozen copy. */
export function checkSourceLayers(table: SourceLayerTable): SourceLayerTable {
  const entries = Object.entries(checkObject('sourceLayers', table)).map(([layer, options]) => {
    const path = `sourceLayers.${layer}`;
    const names = Object.keys(checkKeys(path, options, Object.keys(CHECKS))) as (keyof SourceLayerOptions)[];
    const given = names.filter((name) => options[name] !== undefined);
    const checked = given.map((name) => [name, checkSetting(name, options[name], `${path}.${name}`)]);
    return [layer, Object.freeze(Object.fromEntries(checked) as SourceLayerOptions)] as const;
  });
  return Object.freeze(Object.fromEntries(entries));
}
