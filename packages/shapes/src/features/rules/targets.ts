/** What a style can set: every attribute, and some of a placemark's options. */
import { checkColor, declarationOf, quote } from '@westerly/core/internal';
import { ShapeAttributes } from '../../attributes.js';
import { Placemark } from '../../marker/placemark.js';

export const MARKER_OPTIONS = ['size', 'icon', 'iconColor', 'heading', 'rotation'] as const;

export interface Target {
  readonly name: string;
  /** Colours and numbers can be blended. The rest can only be chosen among. */
  readonly type: 'color' | 'number' | 'choice';
  /** Its place among the values of a `ShapeAttributes`. Undefined for a placemark's option. */
  readonly slot: number | undefined;
  readonly check: (name: string, value: unknown) => unknown;
}

const NUMBERS = ['outlineWidth', 'interiorOpacity', 'outlineOpacity', 'size', 'heading', 'rotation'];

let targets: Map<string, Target> | undefined;

function listTargets(): Map<string, Target> {
  const attributes = declarationOf(ShapeAttributes.prototype).options;
  const marker = declarationOf(Placemark.prototype).options;
  return new Map(
    [...attributes.keys(), ...MARKER_OPTIONS].map((name) => {
      const check = (attributes.get(name) ?? marker.get(name))?.check as Target['check'];
      const type = check === checkColor ? 'color' : NUMBERS.includes(name) ? 'number' : 'choice';
      return [name, { name, type, slot: attributes.get(name)?.slot, check }];
    }),
  );
}

export function targetNamed(name: string): Target {
  targets ??= listTargets();
  const target = targets.get(name);
  if (target) return target;
  throw new TypeError(`style has no attribute ${quote(name)}; it has ${[...targets.keys()].join(', ')}`);
}
