import { checkNumber, wrongType } from '@westerly/core/internal';
import type { LabelLook } from '../../marker/label-look.js';
import type { Shape } from '../../shape.js';
import { toNumber, toText, type WithProperties } from '../rules/values.js';

/** The name of a property, or a function. A shape for which there is no text has no label from the layer. */
export type LabelSource<Feature = Shape> = string | ((feature: Feature) => string | number | undefined);
/** The name of a property, or a function. */
export type PrioritySource<Feature = Shape> = string | ((feature: Feature) => number | undefined);

/** A layer's options for labels, named as a placemark's are. */
export interface Labelling<Feature = Shape> {
  readonly label?: LabelSource<Feature>;
  readonly labelStyle?: LabelLook;
  readonly labelPriority?: PrioritySource<Feature>;
}

export function checkSource<Source>(name: string, value: Source): Source {
  if (value === undefined || typeof value === 'string' || typeof value === 'function') return value;
  throw wrongType(name, 'the name of a property, or a function', value);
}

export function textOf<Feature extends WithProperties>(
  { label }: Labelling<Feature>,
  shape: Feature,
): string | undefined {
  return toText(typeof label === 'string' ? shape.properties[label] : label?.(shape));
}

export function priorityOf<Feature extends WithProperties>(
  { labelPriority: source }: Labelling<Feature>,
  shape: Feature,
): number | undefined {
  const priority = typeof source === 'string' ? toNumber(shape.properties[source]) : source?.(shape);
  return priority === undefined || Number.isNaN(priority)
    ? undefined
    : checkNumber('labelPriority', priority);
}
