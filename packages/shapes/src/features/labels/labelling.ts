import { checkNumber, wrongType } from '@westerly/core/internal';
import type { LabelLook } from '../../marker/label-look.js';
import type { Shape } from '../../shape.js';
import { toNumber, toText } from '../rules/values.js';

/** The name of a property, or a function. A shape for which there is no text has no label from the layer. */
export type LabelSource = string | ((shape: Shape) => string | number | undefined);
/** The name of a property, or a function. */
export type PrioritySource = string | ((shape: Shape) => number | undefined);

/** A layer's options for labels, named as a placemark's are. */
export interface Labelling {
  readonly label?: LabelSource;
  readonly labelStyle?: LabelLook;
  readonly labelPriority?: PrioritySource;
}

export function checkSource<Source>(name: string, value: Source): Source {
  if (value === undefined || typeof value === 'string' || typeof value === 'function') return value;
  throw wrongType(name, 'the name of a property, or a function', value);
}

export function textOf({ label }: Labelling, shape: Shape): string | undefined {
  return toText(typeof label === 'string' ? shape.properties[label] : label?.(shape));
}

export function priorityOf({ labelPriority: source }: Labelling, shape: Shape): number | undefined {
  const priority = typeof source === 'string' ? toNumber(shape.properties[source]) : source?.(shape);
  return priority === undefined || Number.isNaN(priority)
    ? undefined
    : checkNumber('labelPriority', priority);
}
